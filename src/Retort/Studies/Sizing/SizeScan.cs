using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Finds all steady states at sizes a decade apart, and follows them in between to where a target is met.</summary>
internal sealed class SizeScan(SizeSearch owner, double[] frame, Effort effort)
{
    // Textbook problems fold or meet their targets at round Damköhler numbers, where a station would start badly.
    private const double OffRoundNumbers = 0.123;

    private readonly Effort rough = effort.Roughly with { IsBrief = true };
    private readonly List<(double[] Frame, double[] Sides)> visited = [];
    private Diagnostic? failure;

    private Plant Plant => owner.Plant;

    private Target Target => owner.Target;

    public List<PlantState> Run(double typical, double limit)
    {
        bool wantsAll = Plant.Whole.IsAlgebraic;
        var tracer = new BranchTracer(Plant.Whole, new Parameter(owner.Size, IsLogarithmic: true), rough);
        List<PlantState> found = [];
        Station? low = null;
        bool hasMoved = false;
        int first = wantsAll ? -SizeSearch.Decades : -SizeSearch.Decades / 2;
        for (int decade = first; decade <= SizeSearch.Decades && (wantsAll || found.Count == 0); decade++)
        {
            Station high = StationAt(typical * Math.Pow(10, decade + OffRoundNumbers));
            bool moves = low is not null && Moves(low, high);
            if (moves)
                found.AddRange(tracer.Trace(low!, high).SelectMany(Crossings));
            bool isOver = hasMoved && !wantsAll && (!moves || high.States.Count == 0);
            if (isOver || high.Frame[owner.Size.Slot] > limit)
                break;
            (low, hasMoved) = (high, hasMoved || moves);
        }
        var distinct = found
            .OrderBy(state => state.Frame[owner.Size.Slot])
            .DistinctBy(state => Math.Round(Math.Log(state.Frame[owner.Size.Slot]), 6));
        return [.. wantsAll ? distinct : distinct.Take(1)];
    }

    public DiagnosticException Unreachable(double typical)
    {
        if (visited.Count == 0)
            Run(typical, double.PositiveInfinity);
        if (visited.Count == 0)
            return new(failure!);
        if (Target.Condition.Holds(visited[0].Sides))
        {
            return new(
                "target-met-at-once",
                Target.Text.Span,
                $"{Target.Text} holds without any reactor.",
                "Check the direction of the comparison."
            );
        }

        var furthest = visited.MaxBy(point => point.Frame[owner.Size.Slot]);
        string Closest(int k)
        {
            double Miss(double[] sides) =>
                Math.Abs(FlatCondition.Gap(sides, k)) is var gap && double.IsNaN(gap) ? double.PositiveInfinity : gap;
            var best = visited.MinBy(point => Miss(point.Sides));
            bool isLimit = Miss(furthest.Sides) <= Miss(best.Sides) + 1e-6 * Math.Abs(best.Sides[2 * k]);
            return Target.ShowSubject(k, best.Sides[2 * owner.Comparisons + k])
                + (isLimit ? "" : $", near {Target.ShowSize(best.Frame[owner.Size.Slot])}");
        }

        string closest = string.Join("; ", Enumerable.Range(0, owner.Comparisons).Select(Closest));
        return failure is { Code: not "no-steady-state" }
            ? new(
                failure.Code,
                failure.Span,
                $"The target {Target.Text} cannot be reached. {failure.Problem} The closest is {closest}.",
                failure.Remedy
            )
            : Target.Unreachable(closest, furthest.Frame);
    }

    private Station StationAt(double size)
    {
        double[] sized = owner.At(frame, size);
        List<PlantState> states = Attempt.Or(() => Plant.Solve(sized, rough), error => failure ??= error) ?? [];
        states.ForEach(state => Sides(state.Frame));
        return new Station(
            Math.Log(size),
            states.FirstOrDefault()?.Frame ?? sized,
            states.ConvertAll(state => Plant.Whole.Read(state.Frame))
        );
    }

    /// <summary>Whether anything can happen between two sizes: the outlet changes, or a comparison turns.</summary>
    private bool Moves(Station low, Station high)
    {
        if (low.States.Count != 1 || high.States.Count != 1)
            return low.States.Count + high.States.Count > 0;
        double[] before = Sides(low.Frame);
        double[] after = Sides(high.Frame);
        return Enumerable
                .Range(0, owner.Comparisons)
                .Any(k => FlatCondition.Gap(before, k) * FlatCondition.Gap(after, k) <= 0 || IsClosingIn(before, after, k))
            || SizeSearch.Differ(owner.Outlet.Values(new(low.Frame), rough), owner.Outlet.Values(new(high.Frame), rough), 1e-4);
    }

    // A side that is still closing in by orders of magnitude, such as a trace, may yet get there.
    private bool IsClosingIn(double[] before, double[] after, int k) =>
        !Plant.Whole.IsAlgebraic && Math.Abs(FlatCondition.Gap(after, k)) < 0.5 * Math.Abs(FlatCondition.Gap(before, k));

    private double[] Sides(double[] solved)
    {
        double[] sides = owner.Sides.Values(new PlantState(solved), rough);
        visited.Add((solved, sides));
        return sides;
    }

    private IEnumerable<PlantState> Crossings(Branch branch)
    {
        List<double[]> sides = branch.Points.ConvertAll(point => Sides(branch.FrameAt(point)));
        var crossings =
            from i in Enumerable.Range(1, Math.Max(0, sides.Count - 1))
            from k in Enumerable.Range(0, owner.Comparisons)
            from zero in Zeros(branch, i, k, sides).OfType<CurvePoint>()
            select Confirm(branch.FrameAt(zero), k);
        return crossings.OfType<PlantState>();
    }

    /// <summary>The solution where one comparison turns, with all its digits; null unless the whole target holds there.</summary>
    private PlantState? Confirm(double[] solved, int k)
    {
        if (!Target.Condition.Holds(Sides(solved), turning: k))
            return null;
        bool isExact = Plant.Whole.IsAlgebraic;
        PlantState? state = isExact ? new PlantState(solved) : owner.Follow(solved, effort);
        state?.Certainty = !isExact && Plant.Whole.Solvers.All(solver => solver.IsLinear) ? Certainty.Unique : Certainty.Searched;
        return state;
    }

    /// <summary>Where a comparison turns between two points. Close to the target it may turn twice, round a peak.</summary>
    private CurvePoint?[] Zeros(Branch branch, int i, int k, List<double[]> sides)
    {
        double Gap(CurvePoint? point) => point is null ? double.NaN : FlatCondition.Gap(Sides(branch.FrameAt(point)), k);

        (CurvePoint a, CurvePoint b) = (branch.Points[i - 1], branch.Points[i]);
        (double atA, double atB) = (FlatCondition.Gap(sides[i - 1], k), FlatCondition.Gap(sides[i], k));
        if (atA * atB < 0 || (atB == 0 && atA != 0))
            return [branch.Curve.Zero(a, b, Gap)];

        double sign = atA < 0 ? -1 : 1;
        double Shortfall(double share) => sign * Gap(branch.Curve.Between(a, b, share));

        bool isClose = Math.Min(sign * atA, sign * atB) < 0.02 * Math.Abs(sides[i][2 * k + 1]);
        bool peaksBetween = isClose && Shortfall(0.01) < sign * atA && Shortfall(0.99) < sign * atB;
        if (!peaksBetween)
            return [];
        CurvePoint? peak = branch.Curve.Between(a, b, ScalarSearch.Maximum(share => -Shortfall(share), 0, 1));
        return sign * Gap(peak) < 0 ? [branch.Curve.Zero(a, peak!, Gap), branch.Curve.Zero(peak!, b, Gap)] : [];
    }
}
