using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds the sizes that meet a target where the whole solution depends on the size: tanks, loops, counter-flow.</summary>
/// <remarks>
/// For one tank the size is one more unknown of the interval search, which proves the list complete. Otherwise all
/// steady states are found at sizes a decade apart and followed in between. Tanks give every size, tubes the first.
/// </remarks>
internal sealed class SizeSearch : IOperation
{
    private const int Decades = 12;

    private readonly Model model;
    private readonly Target target;
    private readonly Measurement measurement;
    private readonly Measurement outlet;
    private readonly Kernel speeds;
    private readonly Lazy<(IntervalKernel Proof, AlgebraicSolver Companion)>? single;

    public SizeSearch(Model model, Target target)
    {
        this.model = model;
        this.target = target;
        measurement = new Measurement(model.Plant, [.. target.Condition.Sides, .. target.Subjects]);
        var product = model.Sites.Whole.End.Mixture;
        outlet = new Measurement(model.Plant, [.. model.System.Species.Select(i => product.Amounts[i] / model.System.Scale(i)), product.T / 100]);

        Portion portion = target.Size.Reactor.Stages[0].Portion;
        var origin = model.Sites.Whole.Start.Origin;
        speeds = new Kernel([.. model.System.Species.Select(i => origin.Formation(i, j => origin.Turnover(j, portion.Volume, portion.Mass)) / model.System.Scale(i))]);
        if (Plant.Whole.Solvers is [TankSolver tank] && !measurement.HasProbes && target.Condition.Comparisons is [var only])
        {
            Sought size = new(Size, Size, Size, 1e-20 * Size, CoordinateKind.Level);
            single = new(() => (tank.Proof([Size], [only.Gap]), tank.Companion([size], [only.Gap])));
        }
    }

    private Plant Plant => model.Plant;

    private Symbol Size => target.Size.Symbol;

    private int Comparisons => target.Condition.Comparisons.Length;

    public List<PlantState> Solve(double[] frame, Effort effort)
    {
        double limit = target.Limit(frame);
        double typical = TypicalSize(frame);
        var scan = new Scan(this, frame, effort);
        List<PlantState> found = Proven(frame, typical, effort) is { Count: > 0 } proven ? proven : scan.Run(typical, limit);
        found.RemoveAll(state => state.Frame[Size.Slot] > limit * (1 + 1e-9) || IsOnlyApproached(state, effort));
        if (found.Count == 0)
            return double.IsFinite(limit) ? AtLimit(frame, limit, effort) : throw scan.Unreachable(typical);
        if (!effort.IsBrief)
            found.ForEach(state => WarnOfNeighbours(state, effort));
        return found;
    }

    /// <summary>Secant steps in the logarithm of the size, on the comparison that is nearest to being met.</summary>
    public PlantState? Follow(double[] frame, Effort effort)
    {
        double limit = target.Limit(frame);
        (double Size, double Gap)? previous = null;
        for (int iteration = 0; iteration < 40 && Plant.Follow(frame, effort) is { } state; iteration++)
        {
            double[] sides = measurement.Values(state, effort);
            double gap = FlatCondition.Gap(sides, Enumerable.Range(0, Comparisons).MinBy(k => Math.Abs(FlatCondition.Gap(sides, k) / sides[2 * k + 1])));
            double size = frame[Size.Slot];
            double step = previous is var (before, gapBefore) ? -gap * Math.Log(size / before) / (gap - gapBefore) : -1e-5;
            if (gap == 0 || Math.Abs(step) < Math.Max(1e-11, effort.Tolerance / 10) || (size == limit && step > 0))
                return state;
            if (double.IsNaN(step))
                break;
            previous = (size, gap);
            frame[Size.Slot] = Math.Min(limit, size * Math.Exp(Math.Clamp(step, -1, 1)));
        }
        return null;
    }

    private double[] At(double[] frame, double size)
    {
        double[] sized = [.. frame];
        sized[Size.Slot] = size;
        return sized;
    }

    /// <summary>The size at which the Damköhler number is about 1.</summary>
    private double TypicalSize(double[] frame) =>
        1 / speeds.Evaluate(At(frame, 1)).Max(Math.Abs) is var size and > 1e-100 and < 1e100 ? size : 1;

    private List<PlantState>? Proven(double[] frame, double typical, Effort effort)
    {
        if (single is null)
            return null;
        var tank = (TankSolver)Plant.Whole.Solvers[0];
        double[] work = At(frame, typical);
        Interval range = new(typical * Math.Pow(10, -1.5 * Decades), typical * Math.Pow(10, Decades));
        var (roots, isProven) = tank.Enclose(single.Value.Proof, single.Value.Companion, [range], work, effort, root => root);
        return isProven ? [.. roots.Where(root => tank.HoldsHeat(root, At(work, root[^1]))).Select(State)] : null;

        PlantState State(double[] root)
        {
            double[] solved = At(frame, root[^1]);
            tank.Write(solved, tank.Refine(root, solved, effort));
            return new PlantState(solved) { Certainty = Certainty.Proven };
        }
    }

    private bool IsOnlyApproached(PlantState state, Effort effort) =>
        Plant.Follow(At(state.Frame, 0.9 * state.Frame[Size.Slot]), effort) is { } smaller
        && target.IsOnlyApproached(measurement.Values(state, effort), measurement.Values(smaller, effort));

    private List<PlantState> AtLimit(double[] frame, double limit, Effort effort)
    {
        List<PlantState> states = Plant.Solve(At(frame, limit), effort);
        foreach (var state in states)
        {
            double[] sides = measurement.Values(state, effort);
            state.Warnings.Add(target.Condition.Holds(sides) ? target.MetAtOnce() : target.NotReachedInTime(limit, sides[2 * Comparisons]));
        }
        return states;
    }

    /// <summary>A size meets the target only if the reactor will run at that state, and not at another that it also has.</summary>
    private void WarnOfNeighbours(PlantState state, Effort effort)
    {
        bool? IsStable(PlantState other) => Stability.Of(Plant, model.System, other.Frame, effort).IsStable;

        string size = target.ShowSize(state.Frame[Size.Slot]);
        double[] own = outlet.Values(state, effort);
        var rivals = (Attempt.Or(() => Plant.Solve(state.Frame, effort)) ?? []).Where(other => Differ(own, outlet.Values(other, effort), 1e-5) && IsStable(other) != false);
        List<string> others = [.. rivals.Select(other => target.ShowSubject(0, measurement.Values(other, effort)[2 * Comparisons]))];
        if (IsStable(state) == false)
        {
            string fate = others.Count > 0 ? $"it would move to {Prose.List(others, "or")}" : "it would oscillate round it";
            state.Warnings.Add(Diagnostic.Warning("unstable-target", target.Text.Span, $"At {size} the state that meets the target is unstable: {fate}.",
                "It can be held only by feedback control. Choose another target, feed temperature or cooling."));
        }
        else if (others.Count > 0)
        {
            state.Warnings.Add(Diagnostic.Warning("other-steady-states", target.Text.Span,
                $"At {size} there is another stable steady state, which a start-up may reach instead: {Prose.List(others)}.",
                "Start from contents close to the state that is wanted."));
        }
    }

    private static bool Differ(double[] a, double[] b, double share) => a.Zip(b).Any(pair => Math.Abs(pair.First - pair.Second) > share * (1e-3 + Math.Abs(pair.First)));

    /// <summary>One pass over the sizes, from small to large.</summary>
    private sealed class Scan(SizeSearch owner, double[] frame, Effort effort)
    {
        private readonly Effort rough = effort.Roughly with { IsBrief = true };
        private readonly List<(double[] Frame, double[] Sides)> visited = [];
        private Diagnostic? failure;

        private Plant Plant => owner.Plant;

        private Target Target => owner.target;

        public List<PlantState> Run(double typical, double limit)
        {
            bool wantsAll = Plant.Whole.IsAlgebraic;
            var tracer = new BranchTracer(Plant.Whole, new Parameter(owner.Size, IsLogarithmic: true), rough);
            List<PlantState> found = [];
            Station? low = null;
            bool hasMoved = false;
            for (int decade = wantsAll ? -Decades : -Decades / 2; decade <= Decades && (wantsAll || found.Count == 0); decade++)
            {
                Station high = StationAt(typical * Math.Pow(10, decade + 0.123));
                bool moves = low is not null && Moves(low, high);
                if (moves)
                    found.AddRange(tracer.Trace(low!, high).SelectMany(Crossings));
                bool isOver = hasMoved && !wantsAll && (!moves || high.States.Count == 0);
                if (isOver || high.Frame[owner.Size.Slot] > limit)
                    break;
                (low, hasMoved) = (high, hasMoved || moves);
            }
            var distinct = found.OrderBy(state => state.Frame[owner.Size.Slot]).DistinctBy(state => Math.Round(Math.Log(state.Frame[owner.Size.Slot]), 6));
            return [.. wantsAll ? distinct : distinct.Take(1)];
        }

        public DiagnosticException Unreachable(double typical)
        {
            if (visited.Count == 0)
                Run(typical, double.PositiveInfinity);
            if (visited.Count == 0)
                return new(failure!);
            if (Target.Condition.Holds(visited[0].Sides))
                return new("target-met-at-once", Target.Text.Span, $"{Target.Text} holds without any reactor.", "Check the direction of the comparison.");
            var furthest = visited.MaxBy(point => point.Frame[owner.Size.Slot]);
            string Closest(int k)
            {
                double Miss(double[] sides) => Math.Abs(FlatCondition.Gap(sides, k)) is var gap && double.IsNaN(gap) ? double.PositiveInfinity : gap;
                var best = visited.MinBy(point => Miss(point.Sides));
                bool isLimit = Miss(furthest.Sides) <= Miss(best.Sides) + 1e-6 * Math.Abs(best.Sides[2 * k]);
                return Target.ShowSubject(k, best.Sides[2 * owner.Comparisons + k]) + (isLimit ? "" : $", near {Target.ShowSize(best.Frame[owner.Size.Slot])}");
            }

            string closest = string.Join("; ", Enumerable.Range(0, owner.Comparisons).Select(Closest));
            return failure is { Code: not "no-steady-state" }
                ? new(failure.Code, failure.Span, $"The target {Target.Text} cannot be reached. {failure.Problem} The closest is {closest}.", failure.Remedy)
                : Target.Unreachable(closest, furthest.Frame);
        }

        private Station StationAt(double size)
        {
            double[] sized = owner.At(frame, size);
            List<PlantState> states = Attempt.Or(() => Plant.Solve(sized, rough), error => failure ??= error) ?? [];
            states.ForEach(state => Sides(state.Frame));
            return new Station(Math.Log(size), states.FirstOrDefault()?.Frame ?? sized, states.ConvertAll(state => Plant.Whole.Read(state.Frame)));
        }

        /// <summary>Whether anything can happen between two sizes: the outlet changes, or a comparison turns.</summary>
        private bool Moves(Station low, Station high)
        {
            if (low.States.Count != 1 || high.States.Count != 1)
                return low.States.Count + high.States.Count > 0;
            double[] before = Sides(low.Frame);
            double[] after = Sides(high.Frame);
            return Enumerable.Range(0, owner.Comparisons).Any(k => FlatCondition.Gap(before, k) * FlatCondition.Gap(after, k) <= 0 || IsSize(before, after, k))
                || Differ(owner.outlet.Values(new(low.Frame), rough), owner.outlet.Values(new(high.Frame), rough), 1e-4);
        }

        // A side that is still closing in by orders of magnitude, such as a trace, may yet get there.
        private bool IsSize(double[] before, double[] after, int k) =>
            !Plant.Whole.IsAlgebraic && Math.Abs(FlatCondition.Gap(after, k)) < 0.5 * Math.Abs(FlatCondition.Gap(before, k));

        private double[] Sides(double[] solved)
        {
            double[] sides = owner.measurement.Values(new PlantState(solved), rough);
            visited.Add((solved, sides));
            return sides;
        }

        private IEnumerable<PlantState> Crossings(Branch branch)
        {
            List<double[]> sides = branch.Points.ConvertAll(point => Sides(branch.FrameAt(point)));
            for (int i = 1; i < sides.Count; i++)
            {
                for (int k = 0; k < owner.Comparisons; k++)
                {
                    foreach (var zero in Zeros(branch, i, k, sides))
                    {
                        double[] solved = branch.FrameAt(zero);
                        if (Target.Condition.Holds(Sides(solved), turning: k) && (Plant.Whole.IsAlgebraic ? new(solved) : owner.Follow(solved, effort)) is { } state)
                        {
                            state.Certainty = Plant.Whole.Solvers.All(solver => solver.IsLinear) && !Plant.Whole.IsAlgebraic ? Certainty.Unique : Certainty.Searched;
                            yield return state;
                        }
                    }
                }
            }
        }

        /// <summary>Where a comparison turns between two points. Close to the target it may turn twice, round a peak.</summary>
        private IEnumerable<CurvePoint> Zeros(Branch branch, int i, int k, List<double[]> sides)
        {
            double Gap(CurvePoint? point) => point is null ? double.NaN : FlatCondition.Gap(Sides(branch.FrameAt(point)), k);

            (CurvePoint a, CurvePoint b) = (branch.Points[i - 1], branch.Points[i]);
            (double atA, double atB) = (FlatCondition.Gap(sides[i - 1], k), FlatCondition.Gap(sides[i], k));
            if (atA * atB < 0 || (atB == 0 && atA != 0))
                return new[] { branch.Curve.Zero(a, b, Gap) }.OfType<CurvePoint>();
            double sign = Math.Sign(double.IsNaN(atA) ? 0 : atA);
            bool isClose = Math.Min(sign * atA, sign * atB) < 0.02 * Math.Abs(sides[i][2 * k + 1]);
            if (!isClose || !(sign * Gap(branch.Curve.Between(a, b, 0.01)) < sign * atA && sign * Gap(branch.Curve.Between(a, b, 0.99)) < sign * atB))
                return [];
            CurvePoint? peak = branch.Curve.Between(a, b, ScalarSearch.Maximum(share => -sign * Gap(branch.Curve.Between(a, b, share)), 0, 1));
            return sign * Gap(peak) < 0 ? new[] { branch.Curve.Zero(a, peak!, Gap), branch.Curve.Zero(peak!, b, Gap) }.OfType<CurvePoint>() : [];
        }
    }
}
