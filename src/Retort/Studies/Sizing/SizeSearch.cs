using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Finds the sizes that meet a target where the whole solution depends on the size: tanks, loops, counter-flow.
/// </summary>
/// <remarks>
/// For one tank the size is one more unknown of the interval search, which proves the list complete. Otherwise all
/// steady states are found at sizes a decade apart and followed in between. Tanks give every size, tubes the first.
/// </remarks>
internal sealed class SizeSearch : IOperation
{
    /// <summary>How far sizes are tried on either side of the typical one.</summary>
    public const int Decades = 12;

    private readonly Model model;
    private readonly Kernel speeds;
    private readonly Lazy<(IntervalKernel Proof, AlgebraicSolver Companion)>? single;

    public SizeSearch(Model model, Target target)
    {
        this.model = model;
        Target = target;
        Sides = new Measurement(model.Plant, [.. target.Condition.Sides, .. target.Subjects]);
        var product = model.Sites.Whole.End.Mixture;
        Outlet = new Measurement(
            model.Plant,
            [.. model.System.Species.Select(i => product.Amounts[i] / model.System.Scale(i)), product.T / 100]
        );

        Portion portion = target.Size.Reactor.Stages[0].Portion;
        var origin = model.Sites.Whole.Start.Origin;
        speeds = new Kernel([
            .. model.System.Species.Select(i =>
                origin.Formation(i, j => origin.Turnover(j, portion.Volume, portion.Mass)) / model.System.Scale(i)
            ),
        ]);
        if (
            Plant.Whole.Solvers is [TankSolver { IsFormula: true } tank]
            && !Sides.HasProbes
            && !model.Case.HasMechanism
            && target.Condition.Comparisons is [var only]
        )
        {
            Sought size = new(Size, Size, Size, 1e-20 * Size, CoordinateKind.Level);
            single = new(() => (tank.Proof([Size], [only.Gap]), tank.Companion([size], [only.Gap])));
        }
    }

    public Target Target { get; }

    /// <summary>The sides of the target's comparisons, then their subjects.</summary>
    public Measurement Sides { get; }

    /// <summary>The flows and the temperature that leave, each on its own scale.</summary>
    public Measurement Outlet { get; }

    public Plant Plant => model.Plant;

    public Symbol Size => Target.Size.Symbol;

    public int Comparisons => Target.Condition.Comparisons.Length;

    public List<PlantState> Solve(double[] frame, Effort effort)
    {
        double limit = Target.Limit(frame);
        double typical = TypicalSize(frame);
        var scan = new SizeScan(this, frame, effort);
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
        double limit = Target.Limit(frame);
        (double Size, double Gap)? previous = null;
        for (int iteration = 0; iteration < 40 && Plant.Follow(frame, effort) is { } state; iteration++)
        {
            double[] sides = Sides.Values(state, effort);
            double gap = FlatCondition.Gap(
                sides,
                Enumerable.Range(0, Comparisons).MinBy(k => Math.Abs(FlatCondition.Gap(sides, k) / sides[2 * k + 1]))
            );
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

    public double[] At(double[] frame, double size)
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
        && Target.IsOnlyApproached(Sides.Values(state, effort), Sides.Values(smaller, effort));

    private List<PlantState> AtLimit(double[] frame, double limit, Effort effort)
    {
        List<PlantState> states = Plant.Solve(At(frame, limit), effort);
        foreach (var state in states)
        {
            double[] sides = Sides.Values(state, effort);
            state.Warnings.Add(
                Target.Condition.Holds(sides) ? Target.MetAtOnce() : Target.NotReachedInTime(limit, sides[2 * Comparisons])
            );
        }
        return states;
    }

    /// <summary>
    /// A size meets the target only if the reactor will run at that state, and not at another that it also has.
    /// </summary>
    private void WarnOfNeighbours(PlantState state, Effort effort)
    {
        bool? IsStable(PlantState other) => Stability.Of(Plant, model.System, other.Frame, effort).IsStable;

        string size = Target.ShowSize(state.Frame[Size.Slot]);
        double[] own = Outlet.Values(state, effort);
        var rivals = (Attempt.Or(() => Plant.Solve(state.Frame, effort)) ?? []).Where(other =>
            Differ(own, Outlet.Values(other, effort), 1e-5) && IsStable(other) != false
        );
        List<string> others = [.. rivals.Select(other => Target.ShowSubject(0, Sides.Values(other, effort)[2 * Comparisons]))];
        if (IsStable(state) == false)
        {
            string fate = others.Count > 0 ? $"it would move to {Prose.List(others, "or")}" : "it would oscillate round it";
            state.Warnings.Add(
                Diagnostic.Warning(
                    "unstable-target",
                    Target.Text.Span,
                    $"At {size} the state that meets the target is unstable: {fate}.",
                    "It can be held only by feedback control. Choose another target, feed temperature or cooling."
                )
            );
        }
        else if (others.Count > 0)
        {
            state.Warnings.Add(
                Diagnostic.Warning(
                    "other-steady-states",
                    Target.Text.Span,
                    $"At {size} there is another stable steady state, which a start-up may reach instead: {Prose.List(others)}.",
                    "Start from contents close to the state that is wanted."
                )
            );
        }
    }

    public static bool Differ(double[] a, double[] b, double share) =>
        a.Zip(b).Any(pair => Math.Abs(pair.First - pair.Second) > share * (1e-3 + Math.Abs(pair.First)));
}
