using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>What all tubes share, empty or packed: their geometry, their pressure drop and the coolant beside them.</summary>
internal abstract class TubularReactor : MarchingReactor
{
    // The share of the inlet pressure at which it counts as gone.
    private const double NoPressure = 1e-6;

    protected TubularReactor(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        bool needsMass = definition.PressureDrop?.Alpha is not null || system.Reactions.Any(reaction => reaction.Law.IsPerMass);
        Geometry = new TubeGeometry(Inputs, definition, Catalyst, needsMass);
        X = Geometry.IsMeasuredByMass ? NewUnknown("W", Dimension.Mass) : NewUnknown("V", Dimension.Volume);
        string keys =
            definition.Kind == ReactorKind.Pfr
                ? "volume, or length and diameter"
                : "catalyst.mass, volume, or length and diameter";
        Whole = Size(Geometry.Size, X.Name, X.Dimension, keys);
        Step = new Portion(
            Geometry.VolumePerStep,
            Geometry.MassPerStep,
            1 / Whole,
            1 / Whole,
            4 / Geometry.Diameter * Geometry.VolumePerStep
        );
        Pressure = definition.PressureDrop is null
            ? null
            : NewUnknown(Thermodynamics.IsGas ? "(P/P0)^2" : "P/P0", Dimension.None);
        Coolant = Wall?.Flow is null ? null : NewUnknown("T_coolant", Dimension.Temperature);
    }

    /// <summary>For a gas the state is y² = (P/P₀)², which stays smooth where the pressure runs out and y does not.</summary>
    public Unknown? Pressure { get; }

    /// <summary>The temperature of a coolant that flows.</summary>
    public Unknown? Coolant { get; }

    public Expr CrossSection => Geometry.Area;

    protected TubeGeometry Geometry { get; }

    /// <summary>How far along it is, by volume or by catalyst mass.</summary>
    protected Unknown X { get; }

    /// <summary>The value of <see cref="X"/> at the outlet.</summary>
    protected Expr Whole { get; }

    /// <summary>A unit of <see cref="X"/>.</summary>
    protected Portion Step { get; }

    /// <summary>The volume of fluid in a unit of <see cref="X"/>.</summary>
    protected Expr Voids => (IsPacked ? Geometry.VoidFraction : 1) * Geometry.VolumePerStep;

    protected bool IsPacked => Definition.Kind == ReactorKind.PackedBed;

    protected override TubeGeometry? Bed => IsPacked ? Geometry : null;

    protected Expr CoolantEntering => base.Entrance(Inlet).Localise(Wall!.Entering!);

    public override Place Entrance(ProcessStream stream)
    {
        Place place = base.Entrance(stream);
        place.Define(VariableKind.Length, Zero);
        return place;
    }

    /// <summary>The mixture at <see cref="X"/>.</summary>
    protected Place Fluid(Expr[] amounts)
    {
        Place fluid = Inlet.Becoming(System, amounts);
        HoldCatalyst(fluid);
        Prepare(fluid);
        fluid.Define(VariableKind.Volume, Geometry.VolumePerStep * X);
        fluid.Define(VariableKind.CatalystMass, Geometry.MassPerStep * X);
        fluid.Define(VariableKind.Length, Geometry.LengthPerStep * X);
        fluid.Define(VariableKind.CatalystDensity, Geometry.BulkDensity);
        fluid.Define(VariableKind.SpaceTime, _ => Geometry.VolumePerStep * X / Inlet.At(System).Space);
        if (Pressure is not null)
        {
            fluid.Define(
                VariableKind.Pressure,
                Inlet.P * (Thermodynamics.IsGas ? Sqrt(Max(Pressure, NoPressure * NoPressure)) : Pressure)
            );
        }

        if (Wall?.Entering is { } held)
            fluid.Define(VariableKind.CoolantTemperature, _ => Coolant ?? fluid.Localise(held));
        return fluid;
    }

    /// <summary>D/u in units of <see cref="X"/>: how far dispersion reaches against the flow. Null in plug flow.</summary>
    protected Expr? MixingLength(Place fluid)
    {
        if (Inputs.Local(Definition.Dispersion, Dimension.Area / Dimension.Time, Bound.Positive) is { } coefficient)
            return fluid.Localise(coefficient) * Voids / (Geometry.LengthPerStep * Geometry.LengthPerStep * fluid.Space);
        return Inputs.Local(Definition.Peclet, Dimension.None, Bound.Positive) is { } peclet
            ? Whole / fluid.Localise(peclet) * (Thermodynamics.IsGas ? AtOwnTemperature(Inlet).Space / fluid.Space : 1)
            : null;
    }

    /// <summary>Adds the pressure drop, and the coolant with its temperature at the tube's inlet.</summary>
    protected void AddSurroundings(Place fluid, Expr? coolantLeaving = null)
    {
        if (Pressure is not null)
            AddPressureDrop(Pressure, fluid, Definition.PressureDrop!);
        if (Coolant is null)
            return;

        // ṁ cp dT_coolant/dx = ∓Ua (T_coolant − T): minus with the flow, plus against it.
        Expr warming = fluid.Localise(-Wall!.Exchange(Step, Coolant) / (Wall.Flow! * Wall.CoolantHeatCapacity));
        AddTemperature(Coolant, coolantLeaving ?? CoolantEntering, Wall.IsCounterCurrent ? -warming : warming);
    }

    /// <summary>
    /// Adds the energy balance, and Q so far, which includes bringing the feed to an isothermal tube's temperature.
    /// </summary>
    protected void AddHeat(Place fluid)
    {
        Expr heat = AddEnergyBalance(fluid, X, Step, solid: 0, workVolume: 0);
        Expr preheating = Wall is null ? Inlet.HeatTo(System, AtOwnTemperature(Inlet).T) : 0;
        fluid.Define(VariableKind.Heat, TallyHeat(fluid, X, Step, preheating, heat));
    }

    private void AddPressureDrop(Unknown state, Place fluid, PressureDropDefinition drop)
    {
        Expr slope = drop.Alpha is { } alpha
            ? AlphaLaw(alpha, fluid)
            : -Resistance(fluid, drop)
                * fluid.Space
                / Geometry.Area
                * Geometry.LengthPerStep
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
        return -coefficient * (fluid.T / Inlet.T) * (fluid.Total / Sum(Inlet.Amounts)) * Geometry.MassPerStep;
    }

    /// <summary>
    /// −(dP/dz) / u, where u is the superficial velocity. At steady state the mass flux G = ρ u is the same all along.
    /// </summary>
    private Expr Resistance(Place fluid, PressureDropDefinition drop)
    {
        Expr flux = (System.IsIntensive ? fluid : Inlet.At(System)).Localise(Thermodynamics.Mass) / Geometry.Area;
        if (Inputs.Local(drop.FrictionFactor, Dimension.None, Bound.NonNegative) is { } fanning)
            return 2 * fluid.Localise(fanning) * flux / Geometry.Diameter;

        // Ergun (1952), Chem. Eng. Prog. 48, 89–94.
        Expr voids = Geometry.VoidFraction;
        Expr viscous = 150 * (1 - voids) * fluid.Localise(Thermodynamics.Viscosity) / Catalyst.Diameter;
        return (1 - voids) / (Pow(voids, 3) * Catalyst.Diameter) * (viscous + 1.75 * flux);
    }
}
