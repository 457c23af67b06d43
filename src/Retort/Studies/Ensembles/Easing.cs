using Retort.Compilation;

namespace Retort.Studies;

/// <summary>Finds how little care gives a large ensemble its six digits, and checks on every batch that it does.</summary>
/// <remarks>
/// A single run cannot know how its errors add up, and so spends three more digits than it promises. An ensemble can
/// measure that: a few of its points are solved again more finely. Which those are depends on the batch alone.
/// </remarks>
/// <param name="solver">The solver.</param>
/// <param name="tolerance">That of a single run, at which nothing needs checking.</param>
/// <param name="loosest">The most that is ever allowed, however little the checked points mind.</param>
internal sealed class Easing(LaneSolver solver, double tolerance, double loosest)
{
    /// <summary>The greatest error that a checked point may have.</summary>
    public const double Allowed = 6e-7;

    private const double Aim = 3.5e-7;
    private const int AuditSpacing = 128;
    private const int FewestEvenlySpaced = 4;
    private const int MostResultsAudited = 12;

    /// <summary>The care with which a sample of the points takes the least work.</summary>
    /// <param name="sample">Their inputs.</param>
    /// <param name="rows">How many they are.</param>
    /// <param name="isStiff">The method.</param>
    /// <param name="isThorough">Whether the ensemble is so large that many trials pay.</param>
    public Care Choose(double[][] sample, int rows, bool isStiff, bool isThorough)
    {
        Care Tuned(double share, int rounds)
        {
            var care = new Care(isStiff, loosest, share);
            for (int round = 0; round < rounds && !IsExact(care); round++)
            {
                double error = Error(solver.Solve(sample, rows, care), null, solver.Solve(sample, rows, care.Finer()));
                care = Scaled(care, round == 0 || error > Aim ? Aim / error : 1);
            }

            return care;
        }

        return isThorough
            ? new[] { Tuned(1e-2, 3), Tuned(1e-5, 3), Tuned(1e-8, 3) }.MinBy(care =>
                solver.Solve(sample, rows, care).Attempts.Sum()
            )!
            : Tuned(1e-6, 1);
    }

    /// <summary>Solves a batch, and again with more care until its checked points agree.</summary>
    /// <returns>The answers, and the worst error among the checked points if any were.</returns>
    public (LaneAnswers Answers, double? Error) Solve(double[][] inputs, int rows, Care care)
    {
        for (int round = 0; ; round++)
        {
            LaneAnswers answers = solver.Solve(inputs, rows, care);
            List<int> audited = IsExact(care) ? [] : Suspects(answers, rows);
            if (audited.Count == 0)
                return (answers, null);

            double error = Error(answers, audited, solver.Solve(Columns.Rows(inputs, audited), audited.Count, care.Finer()));
            if (error <= Allowed)
                return (answers, error);
            care = Scaled(care with { Share = care.Share / 100 }, round == 0 ? Aim / error : 0);
        }
    }

    /// <summary>The greatest relative difference. A point that only the finer run doubts has no digit right.</summary>
    private static double Error(LaneAnswers coarse, List<int>? rows, LaneAnswers fine)
    {
        double worst = 0;
        for (int i = 0; i < fine.Doubts.Length; i++)
        {
            int row = rows?[i] ?? i;
            for (int k = 0; k < fine.Results.Length && !coarse.Doubts[row]; k++)
            {
                double gap = Math.Abs(coarse.Results[k][row] - fine.Results[k][i]);
                worst = Math.Max(
                    worst,
                    fine.Doubts[i] ? 1
                        : gap == 0 ? 0
                        : gap / Math.Abs(fine.Results[k][i])
                );
            }
        }

        return worst;
    }

    /// <summary>
    /// Evenly spaced points, those with the most steps and the flattest crossing, and the extremes of each result.
    /// </summary>
    private static List<int> Suspects(LaneAnswers answers, int rows)
    {
        List<int> sound = new(rows);
        for (int row = 0; row < rows; row++)
        {
            if (!answers.Doubts[row])
                sound.Add(row);
        }

        if (sound.Count == 0)
            return sound;
        HashSet<int> picked = [sound[^1], Extremes(answers.Attempts, sound)[1], Extremes(answers.Magnifications, sound)[1]];
        for (int i = 0; i < sound.Count; i += Math.Clamp(sound.Count / FewestEvenlySpaced, 1, AuditSpacing))
            picked.Add(sound[i]);
        foreach (double[] result in answers.Results.Take(MostResultsAudited))
            picked.UnionWith(Extremes(result, sound));
        return [.. picked];
    }

    /// <summary>The rows with the least size, the greatest, and the greatest relative change from the row before.</summary>
    private static int[] Extremes(double[] values, List<int> rows)
    {
        (int least, int greatest, int steepest) = (rows[0], rows[0], rows[0]);
        (double before, double change) = (values[rows[0]], 0);
        foreach (int row in rows)
        {
            double size = Math.Abs(values[row]);
            least = size < Math.Abs(values[least]) ? row : least;
            greatest = size > Math.Abs(values[greatest]) ? row : greatest;
            if (Math.Abs(values[row] - before) > change * size)
                (steepest, change) = (row, Math.Abs(values[row] - before) / size);
            before = values[row];
        }

        return [least, greatest, steepest, rows[Math.Max(0, rows.BinarySearch(steepest) - 1)]];
    }

    private bool IsExact(Care care) => care.Tolerance <= tolerance;

    private Care Scaled(Care care, double factor) =>
        Math.Min(care.Tolerance * factor, loosest) is var eased && eased > tolerance
            ? care with
            {
                Tolerance = eased,
            }
            : new Care(care.IsStiff, tolerance, 0);
}
