using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Steady plug flow through a bank of tubes, empty or packed.</summary>
internal sealed class Tube : MarchingReactor
{
    // The share of the inlet pressure at which it counts as gone.
    private const double NoPressure = 1e-6;

    private readonly TubeGeometry geometry;
    private readonly CounterFlow? counterFlow;

    public Tube(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        bool needsMass = definition.PressureDrop?.Alpha is not null || system.Reactions.Any(reaction => reaction.Law.IsPerMass);
        geometry = new TubeGeometry(Inputs, definition, Catalyst, needsMass);
        Unknown x = geometry.IsMeasuredByMass ? NewUnknown("W", Dimension.Mass) : NewUnknown("V", Dimension.Volume);
        string keys =
            definition.Kind == ReactorKind.Pfr
                ? "volume, or length and diameter"
                : "catalyst.mass, volume, or length and diameter";
        Expr size = Size(geometry.Size, x.Name, x.Dimension, keys);
        var step = new Portion(
            geometry.VolumePerStep,
            geometry.MassPerStep,
            1 / size,
            1 / size,
            4 / geometry.Diameter * geometry.VolumePerStep
        );

        Place fluid = inlet.Becoming(system, Amounts);
        Prepare(fluid);
        DefinePosition(fluid, x);
        Unknown? pressure = definition.PressureDrop is null ? null : DefinePressure(fluid);
        Unknown? coolant = Wall?.Flow is null ? null : NewUnknown("T_coolant", Dimension.Temperature);
        if (Wall?.Entering is { } held)
            fluid.Define(VariableKind.CoolantTemperature, _ => coolant ?? fluid.Localise(held));

        AddMoleBalances(fluid, step);
        if (pressure is not null)
            AddPressureDrop(pressure, fluid, definition.PressureDrop!);
        if (coolant is not null)
            counterFlow = AddCoolant(coolant, fluid, step);
        Expr heat = AddEnergyBalance(fluid, x, step, solid: 0, workVolume: 0);
        Expr preheating = Wall is null ? inlet.HeatTo(system, AtOwnTemperature(inlet).T) : 0;
        fluid.Define(VariableKind.Heat, TallyHeat(fluid, x, step, preheating, heat));
        Finish(fluid, x, size, step, counterFlow);
    }

    public override Place Entrance(ProcessStream stream)
    {
        Place place = base.Entrance(stream);
        place.Define(VariableKind.Length, Zero);
        if (counterFlow is not null)
            place.Define(VariableKind.CoolantTemperature, counterFlow.Leaving);
        return place;
    }

    private void DefinePosition(Place fluid, Unknown x)
    {
        fluid.Define(VariableKind.Volume, geometry.VolumePerStep * x);
        fluid.Define(VariableKind.CatalystMass, geometry.MassPerStep * x);
        fluid.Define(VariableKind.Length, geometry.LengthPerStep * x);
        fluid.Define(VariableKind.CatalystDensity, geometry.BulkDensity);
        fluid.Define(VariableKind.SpaceTime, _ => geometry.VolumePerStep * x / Inlet.At(System).Space);
    }

    // For a gas the state is y² = (P/P₀)², which stays smooth where the pressure runs out and y does not.
    private Unknown DefinePressure(Place fluid)
    {
        Unknown state = NewUnknown(Thermodynamics.IsGas ? "(P/P0)^2" : "P/P0", Dimension.None);
        fluid.Define(VariableKind.Pressure, Inlet.P * (Thermodynamics.IsGas ? Sqrt(Max(state, NoPressure * NoPressure)) : state));
        return state;
    }

    private void AddPressureDrop(Unknown state, Place fluid, PressureDropDefinition drop)
    {
        Expr slope = drop.Alpha is { } alpha
            ? AlphaLaw(alpha, fluid)
            : -Resistance(fluid, drop)
                * fluid.Space
                / geometry.Area
                * geometry.LengthPerStep
                / Inlet.P
                * (Thermodynamics.IsGas ? 2 * fluid.P / Inlet.P : 1);
        Add(new State(state, 1, slope, 1, 1e-4) { Purpose = $"the pressure drop of {Name}" });
        Limits.Add(
            new Limit(
                state - (Thermodynamics.IsGas ? NoPressure * NoPressure : 0),
                "pressure-runs-out",
                "the pressure runs out",
                "The flow cannot get further: raise the inlet pressure, lower the flow, or use a shorter, "
                    + "wider or coarser bed or tube.",
                drop.Span
            )
        );
    }

    // d(y²)/dW = −α (T/T₀) (F/F₀).
    private Expr AlphaLaw(Value alpha, Place fluid)
    {
        if (!Thermodynamics.IsGas)
        {
            return Inputs.Binder.Refuse(
                Diagnostic.Error(
                    "not-applicable",
                    alpha.Span,
                    "Alpha describes the pressure drop of a gas.",
                    "For a liquid, use ergun."
                )
            );
        }

        Expr coefficient = fluid.Localise(Inputs.Local(alpha, Dimension.None / Dimension.Mass, Bound.NonNegative)!);
        return -coefficient * (fluid.T / Inlet.T) * (fluid.Total / Sum(Inlet.Amounts)) * geometry.MassPerStep;
    }

    /// <summary>−(dP/dz) / u, where u is the superficial velocity. The mass flux G = ρ u is the same all along.</summary>
    private Expr Resistance(Place fluid, PressureDropDefinition drop)
    {
        Expr flux = Inlet.At(System).Localise(Thermodynamics.Mass) / geometry.Area;
        if (Inputs.Local(drop.FrictionFactor, Dimension.None, Bound.NonNegative) is { } fanning)
            return 2 * fluid.Localise(fanning) * flux / geometry.Diameter;

        // Ergun (1952), Chem. Eng. Prog. 48, 89–94.
        Expr voids = geometry.VoidFraction;
        Expr viscous = 150 * (1 - voids) * fluid.Localise(Thermodynamics.Viscosity) / Catalyst.Diameter;
        return (1 - voids) / (Pow(voids, 3) * Catalyst.Diameter) * (viscous + 1.75 * flux);
    }

    // ṁ cp dT_coolant/dx = ∓Ua (T_coolant − T): minus with the flow, plus against it.
    private CounterFlow? AddCoolant(Unknown coolant, Place fluid, Portion step)
    {
        Expr entering = base.Entrance(Inlet).Localise(Wall!.Entering!);
        Expr warming = fluid.Localise(-Wall.Exchange(step, coolant) / (Wall.Flow! * Wall.CoolantHeatCapacity));
        if (!Wall.IsCounterCurrent)
        {
            AddTemperature(coolant, entering, warming);
            return null;
        }
        Unknown leaving = NewUnknown("T_coolant leaving", Dimension.Temperature);
        AddTemperature(coolant, leaving, -warming);
        return new CounterFlow(coolant, leaving, entering, Inlet.T);
    }
}
