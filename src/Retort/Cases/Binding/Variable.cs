using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Cases;

internal enum VariableKind
{
    // Of one species.
    Concentration,
    MoleFraction,
    PartialPressure,
    MolarFlow,
    Moles,

    /// <summary>The molar flow where the mixture flows, else the moles. Only Retort's own formulas use it.</summary>
    Amount,
    Conversion,
    SpeciesRate,

    // Of one reaction.
    ReactionRate,
    Extent,
    Effectiveness,
    Thiele,
    WeiszPrater,
    Mears,

    // Of the mixture or the reactor.
    TotalFlow,
    TotalMoles,
    Temperature,
    Pressure,
    CoolantTemperature,
    Time,
    Volume,
    CatalystMass,
    Length,
    VolumetricFlow,
    SpaceTime,
    Heat,
    Damkohler,
    Activity,

    /// <summary>The volumetric flow where the mixture flows, else its volume. Only Retort's own formulas use it.</summary>
    Space,

    /// <summary>The mass, or mass flow, of a gas whose density in the feed is given. Only Retort's own formulas use it.</summary>
    FeedMass,

    /// <summary>Catalyst mass per volume of reactor. Only Retort's own formulas use it.</summary>
    CatalystDensity,

    /// <summary>See <c>Place.Measure</c>. Only Retort's own formulas use it.</summary>
    Measure,

    /// <summary>The sum of all concentrations. Only Retort's own formulas use it.</summary>
    TotalConcentration,

    /// <summary>The time by which changes are judged; see <see cref="Moment"/>.</summary>
    Clock,
}

/// <summary>A variable of the case format, such as C_A. It gets a meaning only when the expression is put at a place.</summary>
/// <param name="kind">What it measures.</param>
/// <param name="index">Which species or reaction, counted from 0.</param>
/// <param name="text">Where the user wrote it.</param>
/// <param name="owner">The unit or stream before the dot, as in <c>R1.T</c>.</param>
internal sealed class Variable(VariableKind kind, int index = 0, Snippet? text = null, string? owner = null) : Expr
{
    public VariableKind Kind { get; } = kind;

    public int Index { get; } = index;

    public Snippet? Text { get; } = text;

    public string? Owner { get; } = owner;

    /// <summary>Whether it is proportional to the amount of one species.</summary>
    public bool IsAmount => Kind < VariableKind.Conversion;

    public override string ToString() => Text?.Text ?? Kind.ToString();
}

internal enum AggregateKind
{
    Start,
    Maximum,
    Minimum,
    MaximumAlong,
    Integral,
    At,
    AtMaximum,
    Yield,
    Selectivity,
    PointSelectivity,
}

/// <summary>A report function, which looks at the whole solution and not at one place in it.</summary>
internal sealed class Aggregate(AggregateKind kind, Snippet text, params Expr[] arguments) : Expr
{
    public AggregateKind Kind { get; } = kind;

    public Snippet Text { get; } = text;

    /// <summary>Its expressions. For a yield or a selectivity, only the stoichiometric factor, if that is given.</summary>
    public Expr[] Arguments { get; } = arguments;

    public Condition? Where { get; init; }

    public int Desired { get; init; }

    public int Reactant { get; init; }

    public override string ToString() => Text.Text;
}
