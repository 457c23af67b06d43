using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Solves a tube with a counter-current coolant, a boundary-value problem, by shooting on the coolant's outlet.
/// </summary>
internal sealed class CounterFlowSolver : MarchingSolver
{
    private const double MostGrowthInOneShot = 5;

    private readonly Kernel temperatures;

    // An error in the aim grows as exp(NTU of the coolant − NTU of the stream), or faster where a reaction holds T.
    private readonly Kernel growth;

    public CounterFlowSolver(MarchingUnit unit, Symbol adiabaticRise)
        : base(unit)
    {
        CounterFlow flow = unit.CounterFlow!;
        Coolant = unit.System.IndexOf(flow.Temperature);
        temperatures = new Kernel(flow.Entering, flow.Opposite, adiabaticRise);
        Expr TransferUnits(State side) => unit.End * side.Derivative.Derivative(flow.Temperature);

        Expr own = TransferUnits(unit.System.States[Coolant]);
        Expr other = Expr.Sum(unit.System.States.Where(s => s.Symbol.Dimension == Dimension.Temperature), TransferUnits) - own;
        growth = new Kernel(Expr.Max(own - Expr.Abs(other), own / 2.5));
    }

    /// <summary>Which state is the coolant's temperature.</summary>
    public int Coolant { get; }

    /// <summary>The coolant's inlet temperature, that of the other stream, and the adiabatic rise.</summary>
    public double[] Temperatures(double[] frame) => temperatures.Evaluate(frame);

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        var aim = new Shooter(this, frame, effort);
        var rough = new Shooter(this, frame, effort.Roughly);
        List<UnitState> states =
        [
            .. rough.Scan().Select(aim.Hit).OfType<UnitState>().DistinctBy(state => Math.Round(state.Values[^1], 5)),
        ];
        if (states.Count > 0)
            return (states, IsLinear ? Certainty.Unique : Certainty.Searched);
        throw aim.Failure is { } failure
            ? Explain(failure, frame, effort)
            : new DiagnosticException(
                "no-steady-state",
                Unit.Span,
                $"No temperature profile of {Unit.Name} meets the coolant's inlet temperature.",
                "Check the coolant's flow and heat capacity, and the heat transfer coefficient."
            );
    }

    public override UnitState? Follow(double[] frame, Effort effort) =>
        new Shooter(this, frame, effort).Hit(frame[Marching.CounterFlow!.Leaving.Slot]);

    /// <summary>
    /// Where one shot is not too sensitive, the solver of the loop or the branch does the aiming with its other unknowns.
    /// </summary>
    protected override double[]? Map(double[] frame, Effort effort)
    {
        if (IsSensitive(frame))
            return base.Map(frame, effort);
        var march = new March(Ode, frame, effort);
        MarchResult shot = march.Run(0, march.Initial, End(frame));
        double miss = shot.Last[Coolant + 1] - Temperatures(frame)[0];
        return shot.Ending == Ending.End ? [.. shot.Last, march.Initial[Coolant] - miss] : null;
    }

    protected override IEnumerable<Symbol> MapInputs(double[] frame) =>
        IsSensitive(frame) ? Reads : [.. Reads, Marching.CounterFlow!.Leaving];

    private bool IsSensitive(double[] frame) => !(growth.Evaluate(frame)[0] < MostGrowthInOneShot);
}
