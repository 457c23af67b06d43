using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A condition with the sides of its comparisons as a flat list: left, right, left, right.</summary>
internal sealed class FlatCondition(Condition condition)
{
    public Condition Condition { get; } = condition;

    public Comparison[] Comparisons { get; } = [.. condition.Comparisons];

    public Expr[] Sides => [.. Comparisons.SelectMany(comparison => new[] { comparison.Left, comparison.Right })];

    public static double Gap(double[] sides, int k) => sides[2 * k] - sides[2 * k + 1];

    /// <summary>Whether it holds, given the values of the sides.</summary>
    /// <param name="sides">The values.</param>
    /// <param name="rounding">The share by which a comparison may fail and still count as met.</param>
    /// <param name="turning">A comparison that is known to be just met.</param>
    public bool Holds(double[] sides, double rounding = 0, int turning = -1) =>
        Condition.Holds(comparison =>
        {
            int k = Array.IndexOf(Comparisons, comparison);
            bool isClose = Math.Abs(Gap(sides, k)) < rounding * Math.Abs(sides[2 * k + 1]) && comparison.Original is null;
            return k == turning || comparison.HoldsAt(isClose ? 0 : Gap(sides, k));
        });
}

/// <summary>Finds where along a path a condition first holds.</summary>
/// <param name="condition">The condition.</param>
/// <param name="sidesAt">The values of its sides at a place.</param>
internal sealed class ConditionSearch(FlatCondition condition, Func<Trajectory, Position, double[]> sidesAt) : IWatcher
{
    /// <summary>The rounding of units and sums, by which a condition at the very start or end may be missed.</summary>
    public const double Rounding = 1e-11;

    /// <summary>Reads the outputs of a kernel whose arguments are the variables of the path.</summary>
    public static Func<Trajectory, Position, double[]> Reader(Kernel.Bound kernel, int outputs) =>
        (path, position) =>
        {
            var values = new double[outputs];
            path.Read(position, kernel.Arguments);
            kernel.Evaluate(values);
            return values;
        };

    public Position? Stop(Trajectory path) => InStep(path, path.End.Step);

    public double[] Progress(Trajectory path) => sidesAt(path, path.End);

    public Position? First(Trajectory path)
    {
        for (int step = 0; step <= path.End.Step; step++)
        {
            if (InStep(path, step) is { } found)
                return found;
        }
        return condition.Holds(sidesAt(path, path.End), 1e-9) ? path.End : null;
    }

    public Position? InStep(Trajectory path, int step)
    {
        var first = new Position(step, 0);
        var last = new Position(step, path.ThetaLimit(step));
        if (step == 0)
            return condition.Holds(sidesAt(path, first), Rounding) ? first : null;

        if (path.Steps[step].FollowsBreak && IsMetByJump(sidesAt(path, new Position(step - 1, 1)), sidesAt(path, first)))
            return first;

        Position? found = null;
        for (int k = 0; k < condition.Comparisons.Length; k++)
        {
            double Gap(Position position) => FlatCondition.Gap(sidesAt(path, position), k);

            // A ratio also changes sign at a pole, where it is further from the target than at either end of the step.
            bool IsMet(Position zero) =>
                condition.Holds(sidesAt(path, zero), turning: k)
                && !(
                    condition.Comparisons[k].Relation == Relation.Equal
                    && Math.Abs(Gap(zero)) > 1e3 * (Math.Abs(Gap(first)) + Math.Abs(Gap(last)))
                );

            foreach (var zero in TrajectorySearch.Zeros(step, last.Theta, Gap))
            {
                if (!(found?.Theta < zero.Theta) && IsMet(zero))
                    found = zero;
            }
        }

        // A side that had no value at the start of the step can come to hold without a change of sign.
        bool HoldsAt(double theta) => condition.Holds(sidesAt(path, first with { Theta = theta }));

        return found ?? (HoldsAt(last.Theta) ? first with { Theta = ScalarSearch.Edge(HoldsAt, 0, last.Theta, 1e-15) } : null);
    }

    /// <summary>A side that jumps over the other counts as having met it.</summary>
    private bool IsMetByJump(double[] before, double[] after) =>
        condition.Holds(after)
        || Enumerable
            .Range(0, condition.Comparisons.Length)
            .Any(k =>
                FlatCondition.Gap(before, k) * FlatCondition.Gap(after, k) < 0
                && condition.Comparisons[k].Relation == Relation.Equal
                && condition.Holds(after, turning: k)
            );
}
