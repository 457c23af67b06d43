using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Solves one design: samples the whole range, refines the most promising points, and keeps the best.</summary>
/// <remarks>
/// Every steady state of a sample is a candidate. A refinement stays on its branch, and on the stable part of it.
/// </remarks>
internal sealed class DesignSearch(Model model, IOperation operation, Measurement measurement, Effort effort)
{
    private const int SamplesPerInput = 24;
    private const int MostSamples = 400;
    private const int MostStarts = 12;

    /// <summary>Starts closer together than this share of the range would end at the same optimum.</summary>
    private const double Neighbourhood = 0.12;

    // Gradients are differences of solutions, so those need a digit more than usual.
    private readonly DesignSpace space = new(
        model,
        operation,
        measurement,
        effort with
        {
            Tolerance = Math.Min(effort.Tolerance, 1e-10),
            IsBrief = true,
        }
    );
    private readonly DesignCommentary commentary = new(model, effort);

    private DesignProblem Problem => space.Problem;

    private int Size => Problem.Inputs.Count;

    /// <exception cref="DiagnosticException">No inputs in the range meet the constraints.</exception>
    public (PlantState State, List<string> Notes) Run(double[] frame, Action<double> progress)
    {
        double[] own = [.. Problem.Inputs.Select(input => input.Position(frame[input.Input.Symbol.Slot]))];
        var sampled = Work.Map(
            [own, .. SamplePositions()],
            position => space.Sample(frame, position),
            done => progress(done / 2),
            effort.Cancellation
        );
        List<DesignPoint> samples = [.. sampled.SelectMany(points => points)];
        if (samples.Count == 0)
            throw commentary.NeverSolved(space.FirstFailure);
        space.Scales = [.. Problem.Constraints.Select((_, k) => Scale(samples, k))];

        List<DesignPoint> starts = [.. samples.GroupBy(point => point.IsUnstable).SelectMany(group => Promising([.. group]))];
        DesignPoint[] refined = Work.Map(starts, Refine, done => progress(0.5 + done / 2), effort.Cancellation);
        DesignPoint[] feasible = Array.FindAll(refined, point => point.TotalViolation <= DesignPoint.Slack);
        if (feasible.Length == 0)
            throw commentary.Infeasible(refined.MinBy(point => point.TotalViolation)!);

        DesignPoint best = feasible
            .OrderBy(point => point.IsUnstable)
            .ThenBy(point => Problem.Objective is null ? point.DistanceTo(own) : point.Objective)
            .First();
        best.State.Warnings.AddRange(commentary.Warnings(best, feasible));
        return (best.State, [.. commentary.Notes(best)]);
    }

    /// <summary>An even grid for one input; for more, a Halton sequence and the two far corners.</summary>
    private IEnumerable<double[]> SamplePositions()
    {
        int count = Math.Min(SamplesPerInput * (Size + 1), MostSamples);
        double[] Position(int i) =>
            i == count ? [.. Enumerable.Repeat(1.0, Size)]
            : Size == 1 ? [(double)i / count]
            : Halton.Point(i, Size);

        return Enumerable.Range(0, count + 1).Select(Position);
    }

    /// <summary>How much of a gap matters: the size of its limit, or its usual size over the range if that is less.</summary>
    private static double Scale(List<DesignPoint> samples, int k)
    {
        double usual = samples.Select(point => Math.Abs(point.Gap(k))).Order().ElementAt(samples.Count / 2);
        double limit = samples.Min(point => Math.Abs(point.Limit(k)));
        return new[] { Math.Max(usual, 0.01 * limit), limit }.Where(size => size > 0).DefaultIfEmpty(1).Min();
    }

    /// <summary>The best few points that lie apart: half by the constraints above all, half by the objective as much.</summary>
    private List<DesignPoint> Promising(List<DesignPoint> points)
    {
        var ranks = Digraph.Ranks(points.OrderBy(point => point.Objective));
        double Rank(DesignPoint point) => Problem.Objective is null ? 0 : (double)ranks[point] / points.Count;

        List<DesignPoint> chosen = [];
        void Choose(int quota, double weightOfConstraints)
        {
            foreach (var point in points.OrderBy(point => weightOfConstraints * point.TotalViolation + Rank(point)))
            {
                if (chosen.Count < quota && !chosen.Exists(other => AreAlike(point, other)))
                    chosen.Add(point);
            }
        }

        int most = Math.Min(4 + 2 * Size, MostStarts);
        Choose(most / 2, 1e3);
        Choose(most, 1);
        return chosen;
    }

    // Two states at one position are on different branches, and so are neighbours whose constraints differ widely.
    private static bool AreAlike(DesignPoint a, DesignPoint b) =>
        a == b
        || (
            a.Position != b.Position
            && a.DistanceTo(b.Position) < Neighbourhood
            && a.Values.Zip(b.Values).Skip(1).All(pair => Math.Abs(pair.First - pair.Second) < 1)
        );

    private DesignPoint Refine(DesignPoint start)
    {
        var search = new Sqp<DesignPoint>(start, Problem.Equalities);
        DesignPoint end = search.Run();
        end.IsAtEdge = search.IsBlocked;
        return end;
    }
}
