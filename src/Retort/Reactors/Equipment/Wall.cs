using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>The part of a reactor that a balance is written for: one stage of tanks, or a unit length of all tubes.</summary>
/// <param name="Volume">Its volume.</param>
/// <param name="Mass">Its catalyst.</param>
/// <param name="Vessels">How many vessels it is, for what the case gives per vessel.</param>
/// <param name="Share">Its share of what the case gives for the whole reactor.</param>
/// <param name="WallArea">The area of a tube's wall in it.</param>
internal sealed record Portion(Expr Volume, Expr Mass, Expr Vessels, Expr Share, Expr? WallArea = null);

/// <summary>
/// How heat reaches a reactor: from a coolant through its wall, and as a fixed duty. All are formulas, yet to be placed.
/// </summary>
internal sealed class Wall
{
    private static readonly Variable CoolantTemperature = new(VariableKind.CoolantTemperature);

    private readonly Inputs inputs;
    private readonly Thermodynamics thermodynamics;
    private readonly HeatDefinition heat;

    public Wall(ReactingSystem system, HeatDefinition heat, bool isTube)
    {
        inputs = system.Inputs;
        thermodynamics = system.Thermodynamics;
        this.heat = heat;
        Shift = inputs.Symbols.Setting("coolant shift", Dimension.Temperature, 0);
        if (heat.Coolant is not { } coolant)
            return;
        Entering = inputs.Local(coolant.Temperature, Dimension.Temperature, Bound.Positive)! + Shift;
        Bound flowing = isTube ? Bound.Positive : Bound.NonNegative;
        Flow = inputs.Local(coolant.MassFlow, Dimension.MassFlow, flowing)
            ?? inputs.Local(coolant.MolarFlow, Dimension.MolarFlow, flowing);
        if (Flow is null)
            return;
        Dimension basis =
            coolant.MassFlow is null && coolant.Mass is null ? Dimension.MolarHeatCapacity : Dimension.SpecificHeatCapacity;
        SpecificHeat = inputs.Local(coolant.HeatCapacity, basis, Bound.Positive)!;
        JacketMass = inputs.Fixed(coolant.Mass, Dimension.Mass, Bound.Positive);
        JacketStart = inputs.At(Moment.Start).Timed(coolant.InitialTemperature, Dimension.Temperature, Bound.Positive);
        if (coolant is { MolarFlow: { } molar, Mass: not null })
        {
            inputs.Diagnostics.Error(
                "conflict",
                molar.Span,
                "A jacket with a mass needs the coolant's flow as a mass too.",
                "Give mass-flow."
            );
        }
    }

    /// <summary>See <see cref="Cooling.CoolantShift"/>.</summary>
    public Symbol Shift { get; }

    /// <summary>The coolant's temperature as it enters, or everywhere if it has no flow. Null without a coolant.</summary>
    public Expr? Entering { get; }

    /// <summary>The coolant's total flow; null if its temperature is held.</summary>
    public Expr? Flow { get; }

    /// <summary>The coolant in the jacket of one tank; null if the jacket follows the tank at once.</summary>
    public Expr? JacketMass { get; }

    public Expr? JacketStart { get; }

    public bool IsCounterCurrent => Flow is not null && heat.Coolant!.IsCounterCurrent;

    /// <summary>The coolant's heat capacity at its own temperature.</summary>
    public Expr CoolantHeatCapacity => Thermodynamics.At(SpecificHeat, CoolantTemperature);

    private Expr SpecificHeat { get; } = 0;

    /// <summary>The heat that flows into a portion.</summary>
    public Expr HeatInto(Portion portion) =>
        Exchange(portion, CoolantTemperature) + (inputs.Local(heat.Duty, Dimension.Power) ?? 0) * portion.Share;

    /// <summary>UA (T_coolant − T).</summary>
    public Expr Exchange(Portion portion, Expr coolant) =>
        Entering is null ? 0 : Conductance(portion) * (coolant - Thermodynamics.T);

    /// <summary>
    /// The heat that gathers in a well-mixed jacket at a given temperature: what its flow brings, less what the wall takes.
    /// </summary>
    public Expr JacketBalance(Portion portion, Expr jacket) =>
        Flow! * portion.Share * thermodynamics.OverTemperature(SpecificHeat, jacket, Entering!) - Exchange(portion, jacket);

    /// <summary>m cp in m cp dT_coolant/dt = ṁ ∫cp dT − UA (T_coolant − T).</summary>
    public Expr JacketCapacity(Portion portion) => portion.Vessels * JacketMass! * CoolantHeatCapacity;

    /// <summary>The coolant's temperature round a tank whose jacket holds no heat.</summary>
    public Expr SteadyJacket(Portion portion) =>
        Flow is null ? Entering! : Calculus.Root(jacket => JacketBalance(portion, jacket), Entering!);

    private Expr Conductance(Portion portion)
    {
        if (heat.Conductance is not { } given)
        {
            Expr coefficient = inputs.Local(heat.Coefficient, Dimension.Conductance / Dimension.Area, Bound.NonNegative) ?? 0;
            return coefficient
                * (portion.WallArea ?? (inputs.Local(heat.Area, Dimension.Area, Bound.NonNegative) ?? 0) * portion.Vessels);
        }
        Dimension perVolume = Dimension.Conductance / Dimension.Volume;
        Dimension perMass = Dimension.Conductance / Dimension.Mass;
        Dimension dimension = portion.WallArea is null
            ? inputs.Choose(given, Dimension.Conductance, perVolume, perMass)
            : inputs.Choose(given, perVolume, perMass, Dimension.Conductance);
        if (dimension == Dimension.Conductance && portion.WallArea is not null)
            inputs.Assume("UA is that of all tubes together, spread evenly along them.");
        Expr size =
            dimension == perVolume ? portion.Volume
            : dimension == perMass ? portion.Mass
            : portion.Vessels;
        return inputs.Local(given, dimension, Bound.NonNegative)! * size;
    }
}
