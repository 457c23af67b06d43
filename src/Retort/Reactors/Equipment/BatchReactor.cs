using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>A closed, well-mixed vessel: rigid, or for a gas under a piston.</summary>
internal sealed class BatchReactor : MarchingReactor
{
    private readonly Unknown time;
    private readonly Expr catalystMass;
    private readonly Expr? rigidVolume;

    public BatchReactor(ReactingSystem system, ReactorDefinition definition, ProcessStream charge)
        : base(system, definition, charge)
    {
        time = NewUnknown("t", Dimension.Time);
        Expr startVolume = charge.At(system).Space;
        catalystMass = Catalyst.Mass ?? (Catalyst.BulkDensity is { } loading ? loading * startVolume : Catalyst.Absent("mass"));
        rigidVolume = Thermodynamics.IsGas && !definition.HoldsPressure ? startVolume : null;

        Place contents = Contents(Amounts, time);
        Prepare(contents);
        Unknown? jacket = DefineJacket(contents);
        Portion whole = Whole(contents);

        AddMoleBalances(contents, whole);
        if (jacket is not null)
            AddJacket(jacket, contents, whole);
        Expr solid = catalystMass * contents.Localise(Catalyst.HeatCapacity);
        Expr heat = AddEnergyBalance(contents, time, whole, solid, rigidVolume ?? 0);
        contents.Define(VariableKind.Heat, heat);
        TallyHeat(contents, time, whole, 0, heat);
        Finish(
            contents,
            time,
            Size(Inputs.Fixed(Inputs.Case.Time, Dimension.Time, Bound.NonNegative), "t", Dimension.Time, "time"),
            whole
        );
        Start = Entrance(Inlet);

        // The account is kept in enthalpy, which a rigid vessel's pressure adds to and the catalyst takes from.
        Expr catalystHeat = catalystMass * Thermodynamics.OverTemperature(Catalyst.HeatCapacity, Start.T, contents.T);
        HeatReleased += (rigidVolume ?? 0) * (contents.P - Start.P) - contents.Localise(catalystHeat);
    }

    /// <summary>The contents at time zero.</summary>
    public Place Start { get; }

    /// <summary>Every variable at time zero is the same variable with the starting values put in.</summary>
    public override Place Entrance(ProcessStream stream)
    {
        var unit = (MarchingUnit)Stages[0].Unit;
        var initial = unit.System.States.ToDictionary(state => (Expr)state.Symbol, state => state.Initial);
        initial[time] = 0;
        Place start = Contents(stream.Amounts, 0);
        foreach (
            var kind in new[]
            {
                VariableKind.Temperature,
                VariableKind.CoolantTemperature,
                VariableKind.Heat,
                VariableKind.Extent,
            }
        )
        {
            start.Define(kind, j => End[kind, j].Substitute(leaf => initial.GetValueOrDefault(leaf)));
        }

        return start;
    }

    private Place Contents(Expr[] amounts, Expr now)
    {
        Place contents = Inlet.Becoming(System, amounts);
        if (rigidVolume is not null)
            contents.Confine(rigidVolume);
        contents.Define(VariableKind.Time, now);
        contents.Define(VariableKind.CatalystMass, catalystMass);
        contents.Define(VariableKind.CatalystDensity, _ => catalystMass / contents.Space);
        if (Wall?.Entering is not null)
            contents.Define(VariableKind.CoolantTemperature, _ => contents.Localise(Wall.SteadyJacket(Whole(contents))));
        return contents;
    }

    private Portion Whole(Place contents) => new(contents.Space, catalystMass, 1, 1);

    // m cp dT_coolant/dt = ṁ ∫cp dT − UA (T_coolant − T).
    private void AddJacket(Unknown jacket, Place contents, Portion whole)
    {
        Place charge = Contents(Inlet.Amounts, 0);
        Expr start = Wall!.JacketStart ?? charge.Localise(Wall.Entering!);
        AddTemperature(
            jacket,
            start,
            contents.Localise(Wall.JacketBalance(whole, jacket) / (Wall.JacketMass! * Wall.CoolantHeatCapacity))
        );
    }
}
