using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Solves maximum mixedness with an exponential tail. That starts from a stirred tank, which may be out or alight.
/// </summary>
internal sealed class MixednessSolver(MarchingUnit unit, Symbol strength) : MarchingSolver(unit)
{
    // How much faster the chemistry is made to light the tank.
    private const double Boost = 1e6;
    private const double SameState = 1e-4;

    // How much of the distribution is passed is a state too, but one that the chemistry does not touch.
    private readonly State[] mixture =
    [
        .. unit.System.States.Where(s => s.IsAmount || s.Symbol.Dimension == Dimension.Temperature),
    ];

    public override bool IsLinear =>
        AreLinear([.. mixture.SelectMany(s => new[] { s.Derivative, s.Initial })], [.. mixture.Select(s => s.Symbol), .. Reads]);

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        var (states, certainty) = base.Solve(frame, effort);
        if (IsLinear)
            return (states, certainty);

        Coordinate[] coordinates = [.. Coordinates(frame)];
        bool Differs(UnitState other, int k) =>
            Math.Abs(other.Values[k] - states[0].Values[k]) > SameState * coordinates[k].Stride(states[0].Values[k]);

        if (Lit(frame, effort) is { } lit && mixture.Any(state => Differs(lit, 1 + Marching.System.IndexOf(state.Symbol))))
            states.Add(lit);
        return (states, Certainty.Searched);
    }

    private UnitState? Lit(double[] frame, Effort effort)
    {
        double[] hastened = [.. frame];
        hastened[strength.Slot] *= Boost;
        var lighting = new March(Ode, hastened, effort with { IsRough = true });

        // A trace of every species is there, for a product that speeds its own formation.
        double[] scales = Ode.Start(frame).Scales;
        double[] Seeded(double[] state) =>
            [.. state.Select((value, i) => Marching.System.States[i].IsAmount ? Math.Max(value, 1e-6 * scales[i]) : value)];

        if (lighting.Run(0, Seeded(lighting.Initial), Marching.LeadIn / 50) is not { Ending: Ending.End } burnt)
            return null;

        var march = new March(Ode, frame, effort);
        double[] start = [.. march.Initial.Select((value, i) => Marching.System.States[i].IsTally ? value : burnt.Last[i + 1])];
        return march.Run(0, start, End(frame)) is { Ending: Ending.End } result ? StateOf(result) : null;
    }
}
