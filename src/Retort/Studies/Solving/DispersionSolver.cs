using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds the steady states of a tube with axial dispersion, which mixes back and so may have several.</summary>
internal sealed class DispersionSolver(MarchingUnit unit, Symbol strength) : MarchingSolver(unit)
{
    // The memory of the factors, in numbers.
    private const int MostStorage = 6_000_000;

    private readonly MeshKernel kernel = new(unit.Dispersion!);

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        List<UnitState> states = States(frame, effort, searches: !IsLinear && !effort.IsBrief);
        if (states.Count > 0)
            return (states, IsLinear ? Certainty.Unique : Certainty.Searched);

        // Plug flow can mostly say what is wrong, such as where the pressure runs out.
        MarchResult? plug = Marching.CounterFlow is null ? Integrate(frame, effort, End(frame), () => null) : null;
        throw plug is { Ending: not Ending.End }
            ? Explain(plug, frame, effort)
            : new DiagnosticException(
                "no-steady-state",
                Unit.Span,
                $"No steady state of {Unit.Name} with dispersion was found.",
                "Check that nothing grows without bound, and that no rate law jumps."
            );
    }

    /// <summary>The state that is reached from the feed, unless the frame holds an outlet that another is nearer to.</summary>
    public override UnitState? Follow(double[] frame, Effort effort)
    {
        Coordinate[] coordinates = [.. Coordinates(frame)];
        double[] held = Read(frame);
        double Distance(UnitState state) => Coordinate.Distance(coordinates, state.Values, held);

        UnitState? reached = States(frame, effort, searches: false).FirstOrDefault();
        bool mayBeAnother =
            reached is not null && !IsLinear && !effort.IsRough && held[0] == reached.Values[0] && Distance(reached) > 1;
        return mayBeAnother ? States(frame, effort, searches: true).MinBy(Distance) : reached;
    }

    private List<UnitState> States(double[] frame, Effort effort, bool searches)
    {
        MeshSolver Refine(MeshKernel.Bound problem) =>
            new(problem)
            {
                Tolerance = 30 * effort.Tolerance,
                LeastNodes = effort.IsRough ? 0 : 600,
                MostNodes = Math.Min(
                    effort.IsRough ? 600 : 30_000,
                    MostStorage / (kernel.Fields * (kernel.Band.Width + kernel.Band.Lower))
                ),
                Cancellation = effort.Cancellation,
            };

        var states = new MeshStates(kernel, frame, strength.Slot, effort.Cancellation).Find(Refine, searches);
        return [.. states.Select(solution => StateOf(solution, frame)).OfType<UnitState>()];
    }

    /// <summary>Null if it is past one of the tube's limits.</summary>
    private UnitState? StateOf(MeshSolution solution, double[] frame)
    {
        double size = End(frame);
        int count = Marching.System.States.Count;
        List<double[]> rows = new MeshKernel.Bound(kernel, frame).Profile(solution.Mesh);
        double[] leaving = Marching.CounterFlow is { } flow ? [rows[0][Marching.System.IndexOf(flow.Temperature)]] : [];
        rows[^1] =
        [
            .. solution.Sums.Take(count).Select((value, i) => Marching.System.States[i].IsAmount ? Math.Max(0, value) : value),
        ];

        Kernel.Bound margins = Ode.Margins.Bind(frame);
        margins.Arguments[0] = size;
        rows[^1].CopyTo(margins.Arguments[1..]);
        if (Enumerable.Range(0, Marching.System.Limits.Count).Any(k => !(margins.Evaluate(k) > 0)))
            return null;

        List<DenseStep> steps = [.. Trajectory.Resting(rows[0]).Steps];
        bool[] areAmounts = [.. Marching.System.States.Select(state => state.IsAmount)];
        steps.AddRange(NodalCurve.Through(Array.ConvertAll(solution.Mesh.X, x => size * x), rows, areAmounts));
        return new UnitState([size, .. rows[^1], .. leaving], new Trajectory(steps, new Position(steps.Count - 1, 1)))
        {
            Error = solution.Error,
        };
    }
}
