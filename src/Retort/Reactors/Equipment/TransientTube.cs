using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>
/// Plug flow in time. Its states are the composition and the flow apart, since only the first is carried along.
/// </summary>
/// <remarks>
/// A gas's flow follows from ε ∂c/∂t + ∂F/∂x = Σ rᵢ. Where a front of temperature passes, the density changes, and what
/// stays the same across the front is the volumetric flow times the gas's share of the heat capacity. That is the state.
/// </remarks>
internal sealed class TransientTube : TubularReactor
{
    private readonly Unknown flow;
    private readonly bool solidHoldsHeat;

    public TransientTube(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet, Filling filling)
        : base(system, definition, inlet)
    {
        flow = NewUnknown("flow", Dimension.VolumetricFlow);
        solidHoldsHeat = Temperature is not null && !Catalyst.HeatCapacity.IsZero;
        filling.Fill(Voids * Whole, inlet);
        Filling.State start = filling.Of(0);

        Place sample = Fluid([.. Composition]);
        Expr share = GasShare(start);
        Expr perMole = sample.Space / sample.Total * share;
        Expr carrier = Thermodynamics.IsGas ? flow / (perMole * sample.Total) : inlet.Bulk;
        Place fluid = Fluid(Array.ConvertAll(Composition, part => part * carrier));
        Unknown? activity = DefineActivity(fluid);

        Expr[] formed = AddExtents(fluid, Step);
        AddComposition(fluid, formed);
        AddSurroundings(fluid);
        OtherHeat = HeldHeat(fluid);
        AddHeat(fluid);
        AddFlow(fluid, formed, perMole);
        Unknown[] held = AddHoldups(fluid);
        Unknown? decay = activity is null ? null : AddActivity(activity, fluid);
        Finish(fluid, X, Whole, Step);

        var unit = (MarchingUnit)Stages[0].Unit;
        Model = new TubeModel(unit, flow, share * Voids, Starts(unit, filling, held, perMole), filling.Steady?.Stages[0].Unit)
        {
            Held = held,
            Temperature = Temperature,
            ThermalPace = solidHoldsHeat ? share * (Voids + Solid(fluid) / PerVolume(fluid)) : null,
            FluidCapacity = solidHoldsHeat ? fluid.Localise(Thermodynamics.HeatCapacity) / fluid.Measure : 1,
            OpposedCoolant = Wall is { IsCounterCurrent: true } ? Coolant : null,
            Mixing = MixingLength(fluid) is { } length
                ? new AxialMixing(
                    length * fluid.Space * share,
                    fluid.Measure / fluid.Space,
                    Temperature is null ? 1 : PerVolume(fluid)
                )
                : null,
            Activity = activity,
            Decay = decay,

            // One more than the case asks for, for the hot spot of the summary.
            Watches =
            [
                .. Enumerable
                    .Range(0, Inputs.Binder.Expressions.CallsAlong + 1)
                    .Select(_ => new Watch(NewUnknown("greatest", Dimension.None))),
            ],
        };
    }

    public TubeModel Model { get; }

    private Expr Solid(Place place) => Step.Mass * place.Localise(Catalyst.HeatCapacity);

    private Expr PerVolume(Place place) => place.Localise(Thermodynamics.HeatCapacity) / place.Space;

    /// <summary>The gas's share of the heat capacity, or 1 where that does not matter.</summary>
    /// <remarks>It is that of the first feed, which overtakes every front of temperature, or else of the contents.</remarks>
    private Expr GasShare(Filling.State start)
    {
        if (!solidHoldsHeat || !Thermodynamics.IsGas)
            return 1;

        Expr[] composition = Array.TrueForAll(Inlet.Amounts, Inputs.IsTimed)
            ? Array.ConvertAll(Inlet.Amounts, amount => amount.Substitute(Inputs.Binder.Timeline!.Time, 0))
            : start.Composition;
        Place reference = (Inlet with { T = start.T }).Becoming(System, composition);
        return 1 / (1 + Solid(reference) / (Voids * PerVolume(reference)) * Temperature! / start.T);
    }

    // v dCᵢ/dx = rᵢ in a liquid, and F dyᵢ/dx = rᵢ − yᵢ Σr in a gas.
    private void AddComposition(Place fluid, Expr[] formed)
    {
        Expr dilution = Thermodynamics.IsGas ? Sum(formed) / Sum(Composition) : 0;
        Expr entering = Inlet.At(System).Measure;
        foreach (var (i, part) in Composition.Index())
            Add(AmountState(part, i, Inlet.Amounts[i] / entering, (formed[i] - part * dilution) / fluid.Measure));
    }

    /// <summary>The work of a rising pressure, less the heat that an isothermal tube takes to follow its temperature.</summary>
    private Expr HeldHeat(Place fluid) =>
        (Thermodynamics.IsGas ? Voids * Trend.Of(Inlet.P, []) : 0)
        - (Voids * PerVolume(fluid) + Solid(fluid)) * SetTemperatureTrend();

    private Expr SetTemperatureTrend() => Wall is null ? Trend.Of(AtOwnTemperature(Inlet).T, []) : 0;

    private void AddFlow(Place fluid, Expr[] formed, Expr perMole)
    {
        Expr entering = Inlet.Bulk;
        Expr slope = 0;
        if (Thermodynamics.IsGas)
        {
            Expr packing =
                Voids * fluid.Total / fluid.Space * (Trend.Of(Inlet.P, []) / fluid.P - SetTemperatureTrend() / fluid.T);
            entering =
                Sum(Inlet.Amounts)
                * perMole.Substitute(leaf => leaf == X ? 0 : States.FirstOrDefault(s => s.Symbol == leaf)?.Initial);
            slope = perMole * (Sum(formed) - packing) + fluid.Total * Change(perMole, X);
        }

        Add(new State(flow, entering, slope, entering, 1e-6 * entering) { Purpose = MolePurpose });
    }

    private Unknown[] AddHoldups(Place fluid)
    {
        Unknown[] held = Array.ConvertAll(System.Names, name => NewUnknown($"N_{name}", Dimension.Amount));
        foreach (var (i, moles) in held.Index())
        {
            Expr scale =
                System.Scale(i)
                * Voids
                * Whole
                * (Thermodynamics.IsGas ? Inlet.P / (Constants.GasConstant * AtOwnTemperature(Inlet).T) : 1);
            Add(
                new State(moles, 0, Voids * fluid.Amounts[i] / fluid.Space, scale, scale)
                {
                    Purpose = $"the holdup of {Name}",
                    IsTally = true,
                }
            );
        }

        fluid.Held = [.. held];
        return held;
    }

    private Unknown AddActivity(Unknown activity, Place fluid)
    {
        State ageing = Ageing(activity, fluid);
        Unknown decay = NewUnknown("decay", Dimension.None);
        Add(ageing with { Derivative = 0 });
        Add(
            ageing with
            {
                Symbol = decay,
                Initial = 0,
                Derivative = -ageing.Derivative,
                Resolution = 1e-12 * Whole,
                IsTally = true,
            }
        );
        return decay;
    }

    /// <summary>What the tube holds is given; all else follows from it at once, so the inlet's values do to start with.</summary>
    private Expr[] Starts(MarchingUnit unit, Filling filling, Unknown[] held, Expr perMole)
    {
        Filling.State start = filling.Of(0);
        var known = unit.System.States.ToDictionary(state => (Expr)state.Symbol, state => state.Initial);
        void Set(Unknown? symbol, Expr? value)
        {
            if (symbol is not null && value is not null)
                known[symbol] = value;
        }

        Expr AtOutlet(Expr expr) => expr.Substitute(leaf => leaf == X ? Whole : known.GetValueOrDefault(leaf));

        foreach (int i in System.Species)
            Set(Composition[i], start.Composition[i]);
        Set(Temperature, start.T);
        Set(Pressure, (filling.Steady as TubularReactor)?.Pressure);
        Set(Coolant, (filling.Steady as TubularReactor)?.Coolant);
        Set(flow, Thermodynamics.IsGas && start.Steady is { } steady ? steady.Total * AtOutlet(perMole) : null);
        foreach (var moles in held)
            Set(moles, Whole * AtOutlet(unit.System.States[unit.System.IndexOf(moles)].Derivative));
        return [.. unit.System.States.Select(state => known[state.Symbol])];
    }
}
