using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A well-mixed vessel without an outlet, rigid or for a gas under a piston. With feeds, it is a semibatch.</summary>
internal sealed class BatchReactor : MarchingReactor
{
    private readonly Timeline timeline;
    private readonly Expr catalystMass;
    private readonly Expr? rigidVolume;

    public BatchReactor(
        ReactingSystem system,
        ReactorDefinition definition,
        ProcessStream charge,
        IReadOnlyList<ProcessStream> feeds
    )
        : base(system, definition, charge)
    {
        timeline = Inputs.Binder.Timeline!;
        Expr startVolume = charge.At(system).Space;
        catalystMass = Catalyst.Mass ?? (Catalyst.BulkDensity is { } loading ? loading * startVolume : Catalyst.Absent("mass"));
        rigidVolume = Thermodynamics.IsGas && !definition.HoldsPressure ? startVolume : null;

        Expr[] inflows = [.. system.Species.Select(i => Sum(feeds, feed => feed.Amounts[i]))];
        Place contents = Contents(Fed(inflows, Sum(feeds, feed => feed.Bulk)), timeline.Now);
        Prepare(contents);
        Unknown? jacket = DefineJacket(contents);
        Unknown? activity = DefineActivity(contents);
        Portion whole = Whole(contents);

        AddMoleBalances(contents, whole, inflows);
        if (activity is not null)
            Add(Ageing(activity, contents));
        if (jacket is not null)
            AddJacket(jacket, contents, whole);

        OtherHeat = -Sum(feeds, feed => feed.HeatTo(system, contents.T));
        Expr solid = catalystMass * contents.Localise(Catalyst.HeatCapacity);
        Expr heat = AddEnergyBalance(contents, timeline.Time, whole, solid, rigidVolume ?? 0);
        contents.Define(VariableKind.Heat, heat);
        TallyHeat(contents, timeline.Time, whole, 0, heat);
        Finish(contents, timeline.Time, Duration(), whole);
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
        var initial = States.ToDictionary(state => (Expr)state.Symbol, state => state.Initial);
        initial[timeline.Time] = 0;
        initial[timeline.Early] = 1;

        Place start = Contents(stream, Moment.Start);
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

    /// <summary>The charge as it grows with what is fed.</summary>
    private ProcessStream Fed(Expr[] inflows, Expr bulkFlow)
    {
        Expr Growing(Expr initial, Expr inflow, string name, Dimension dimension, Expr scale, bool isTally)
        {
            if (inflow.IsZero)
                return initial;

            Unknown sum = NewUnknown(name, dimension);
            Add(new State(sum, initial, inflow, scale, 1e-6 * scale) { Purpose = MolePurpose, IsTally = isTally });
            return sum;
        }

        Expr Supplied(int i) =>
            Growing(Inlet.Amounts[i], inflows[i], $"{System.Names[i]} supplied", Dimension.Amount, System.Scale(i), true);
        return Inlet with
        {
            Amounts = Amounts,
            Bulk = Growing(
                Inlet.Bulk,
                bulkFlow,
                Thermodynamics.IsGas ? "mass" : "V",
                Thermodynamics.IsGas ? Dimension.Mass : Dimension.Volume,
                Inlet.Bulk,
                false
            ),
            Supplied = [.. System.Species.Select(Supplied)],
        };
    }

    private Place Contents(ProcessStream held, Moment moment)
    {
        Place contents = held.At(System);
        HoldCatalyst(contents);
        if (rigidVolume is not null)
            contents.Confine(rigidVolume);

        contents.Define(VariableKind.Time, moment.Time);
        contents.Define(VariableKind.Clock, moment.Clock);
        contents.Define(VariableKind.CatalystMass, catalystMass);
        contents.Define(VariableKind.CatalystDensity, _ => catalystMass / contents.Space);
        if (Wall?.Entering is not null)
            contents.Define(VariableKind.CoolantTemperature, _ => contents.Localise(Wall.SteadyJacket(Whole(contents))));
        return contents;
    }

    private Portion Whole(Place contents) => new(contents.Space, catalystMass, 1, 1);

    private void AddJacket(Unknown jacket, Place contents, Portion whole) =>
        AddTemperature(
            jacket,
            Wall!.JacketStart ?? Contents(Inlet, Moment.Start).Localise(Wall.Entering!),
            contents.Localise(Wall.JacketBalance(whole, jacket) / Wall.JacketCapacity(whole))
        );
}
