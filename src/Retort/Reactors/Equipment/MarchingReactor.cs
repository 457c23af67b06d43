using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>The balances that a batch and a tube share: a parcel of mixture reacts as time, or the reactor, goes by.</summary>
internal abstract class MarchingReactor : Reactor
{
    private readonly Dictionary<Expr, State> states = [];

    private readonly Unknown[] extents;
    private readonly Symbol startShift;

    protected MarchingReactor(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        Composition = NewAmounts();
        Temperature = Wall is null ? null : NewUnknown("T", Dimension.Temperature);
        extents =
        [
            .. system
                .Reactions.Where(_ => Inputs.Binder.Expressions.Names.UsesExtents)
                .Select(r => NewUnknown($"extent_{r.Number}", Composition[0].Dimension)),
        ];
        startShift = Inputs.Symbols.Setting("start shift", Dimension.Temperature, 0);
    }

    protected List<Limit> Limits { get; } = [];

    /// <summary>The states that say how much there is of each species.</summary>
    protected Unknown[] Composition { get; }

    /// <summary>Null when isothermal.</summary>
    protected Unknown? Temperature { get; }

    protected IEnumerable<State> States => states.Values;

    /// <summary>The amounts in the parcel.</summary>
    protected Expr[] Amounts => [.. Composition.Select(amount => System.Basis * amount)];

    /// <summary>The heat that the parcel gets in a unit of x, other than from the reactions and through the wall.</summary>
    protected Expr OtherHeat { get; set; } = 0;

    protected string MolePurpose => $"the mole balance of {Name}";

    protected string EnergyPurpose => $"the energy balance of {Name}";

    /// <summary>Gives the parcel its temperature and its extents.</summary>
    protected void Prepare(Place parcel)
    {
        HoldTemperature(parcel);
        if (Temperature is not null)
            parcel.Define(VariableKind.Temperature, Temperature);
        parcel.Define(VariableKind.Extent, j => System.Basis * extents[j]);
    }

    protected void Add(State state) => states.Add(state.Symbol, state);

    protected void AddTemperature(Unknown symbol, Expr initial, Expr derivative) =>
        Add(new State(symbol, initial, derivative, 100, 1) { Purpose = EnergyPurpose });

    /// <summary>dnᵢ/dx = Σⱼ νᵢⱼ rⱼ + inflow, with each rate taken over the volume or the catalyst in a unit of x.</summary>
    protected void AddMoleBalances(Place parcel, Portion portion, Expr[]? inflows = null)
    {
        Expr[] formed = AddExtents(parcel, portion);
        foreach (int i in System.Species)
            Add(AmountState(Composition[i], i, Inlet.Amounts[i] / System.Basis, formed[i] + (inflows?[i] ?? 0)));
    }

    /// <summary>Adds up the extents, where a report needs them, and returns how fast each species is formed.</summary>
    protected Expr[] AddExtents(Place parcel, Portion portion)
    {
        Expr[] rates =
        [
            .. System.Stoichiometry.Reactions.Select(j => parcel.Turnover(j, portion.Volume, portion.Mass) / System.Basis),
        ];
        foreach (var (j, extent) in extents.Index())
        {
            Expr scale =
                System.TypicalFlow
                * System.Species.Where(i => System.Reactions[j].Nu[i] != 0).Select(System.Scale).Aggregate(Min);
            Add(new State(extent, 0, rates[j], scale, 1e-6 * scale) { Purpose = MolePurpose, IsTally = true });
        }

        Expr space = System.Strength * portion.Volume / System.Basis;
        return
        [
            .. System.Species.Select(i =>
                System.IsDetailed ? space * parcel[VariableKind.SpeciesRate, i] : parcel.Formation(i, j => rates[j])
            ),
        ];
    }

    /// <summary>
    /// (Σ nᵢ cpᵢ + solid) dT/dx = Q + Σⱼ (−ΔHⱼ) rⱼ + V dP/dx. Returns Q, which is what an isothermal reactor is solved for.
    /// </summary>
    /// <param name="parcel">The mixture.</param>
    /// <param name="x">The independent variable.</param>
    /// <param name="portion">What a unit of it holds.</param>
    /// <param name="solid">The heat capacity of what is warmed with the mixture.</param>
    /// <param name="workVolume">The volume of a closed gas, on which a rising pressure does work; else zero.</param>
    protected Expr AddEnergyBalance(Place parcel, Unknown x, Portion portion, Expr solid, Expr workVolume)
    {
        Expr capacity = parcel.Localise(Thermodynamics.HeatCapacity) + solid;
        Expr sources = Generated(parcel, portion) + workVolume * Change(parcel.P, x);
        if (Temperature is null)
            return capacity * Change(parcel.T, x) - sources;

        Expr received = parcel.Localise(Wall!.HeatInto(portion));
        Expr inertia = capacity - workVolume * parcel.P.Derivative(Temperature);
        AddTemperature(Temperature, Inlet.T + startShift, (received + sources) / inertia);
        Limits.AddRange(ThermalLimits(Temperature, inertia));
        return received;
    }

    /// <summary>Adds up the heat received, if the data allow, and returns the sum so far.</summary>
    protected Expr TallyHeat(Place parcel, Unknown x, Portion portion, Expr initial, Expr received)
    {
        if (!(initial + received / System.Basis).IsKnown())
            return HeatReceived = initial + received;
        Expr generated = Generated(parcel, portion);
        HeatReceived = Tally("Q", initial, received, 1e-6);
        if (System.IsIntensive)
            return HeatReceived;

        // By Hess's law, the change of composition tells what a closed parcel has released.
        if (
            System.IsDetailed
            && Definition is { Kind: not ReactorKind.Semibatch, Distribution: null, Dispersion: null, Peclet: null }
        )
        {
            Expr[] enthalpies = Thermodynamics.EnthalpiesAt(System.Datum);
            HeatReleased = Sum(System.Species, i => (Inlet.Amounts[i] - parcel.Amounts[i]) * enthalpies[i]);
            return HeatReceived;
        }

        // Sensible heat also changes because the species do, and that is counted with the heat that the reactions release.
        Expr sensible = parcel.Localise(Thermodynamics.SensibleHeat(System.Datum, Thermodynamics.T));
        Expr released = generated + Change(sensible, x) - parcel.Localise(Thermodynamics.HeatCapacity) * Change(parcel.T, x);
        HeatReleased = (released / System.Basis).IsKnown() ? Tally("heat released", 0, released, 1e3) : released;
        return HeatReceived;
    }

    protected void Finish(
        Place parcel,
        Unknown x,
        Expr end,
        Portion portion,
        CounterFlow? counterFlow = null,
        Func<OdeSystem, MeshProblem>? dispersion = null
    )
    {
        // The amounts come first, wherever their equations were written.
        var system = new OdeSystem(x, [.. States.OrderBy(state => !state.IsAmount)], Limits);
        IEnumerable<Sought> unknowns = Sought.Ends(system, end);
        var unit = new MarchingUnit
        {
            Name = Name,
            Span = Span,
            Unknowns =
            [
                .. counterFlow is null
                    ? unknowns
                    : unknowns.Append(Sought.Temperature(counterFlow.Leaving, counterFlow.Entering)),
            ],
            Terms = Rates(parcel),
            System = system,
            End = end,
            Length = parcel[VariableKind.Length],
            CounterFlow = counterFlow,
            Dispersion = dispersion?.Invoke(system),
            Cooling =
                Wall?.Entering is null || dispersion is not null || Definition.Distribution is not null
                    ? null
                    : new Cooling(Temperature!, startShift, Wall.Shift),
        };
        Stages.Add(new Stage(unit, parcel, portion));
    }

    private Expr Generated(Place parcel, Portion portion) => OtherHeat + HeatGenerated(parcel, portion);

    /// <summary>How fast something changes with x, through the states that have their equations so far.</summary>
    protected Expr Change(Expr quantity, Unknown x) =>
        quantity.RateOfChange(leaf =>
            leaf == x ? One
            : states.TryGetValue(leaf, out var state) ? state.Derivative
            : Zero
        );

    private Expr Tally(string name, Expr initial, Expr rate, double resolution)
    {
        // Heats are of the order of a kilojoule for each mole that reacts.
        Expr scale = 1e3 * System.TypicalFlow * System.Species.Select(System.Scale).Aggregate(Min);
        Unknown sum = NewUnknown(name, Inlet.Flows ? Dimension.Power : Dimension.Energy);
        Add(new State(sum, initial, rate / System.Basis, scale, resolution * scale) { Purpose = EnergyPurpose, IsTally = true });
        return System.Basis * sum;
    }
}
