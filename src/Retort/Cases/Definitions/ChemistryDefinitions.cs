using Retort.Diagnostics;

namespace Retort.Cases;

internal sealed record FluidDefinition(SourceSpan Span, bool IsGas)
{
    public Value? Density { get; init; }

    public Value? Viscosity { get; init; }

    public Value? HeatCapacity { get; init; }

    public Value? Compressibility { get; init; }
}

internal sealed record SpeciesDefinition(Snippet Name)
{
    /// <summary>What a file says of it. Whatever the case itself says comes first.</summary>
    public SpeciesData? Data { get; init; }

    public Snippet? Formula { get; init; }

    public Value? MolarMass { get; init; }

    public Value? FormationEnthalpy { get; init; }

    public Value? Entropy { get; init; }

    public Value? HeatCapacity { get; init; }
}

/// <summary>A species with its coefficient, on one side of an equation.</summary>
internal sealed record Participant(Snippet Species, double Coefficient)
{
    /// <summary>In a surface step, the sites that it takes up: its stars. A free site is a star alone.</summary>
    public int Sites => Species.Text.Length - Species.Text.TrimEnd('*').Length;
}

/// <summary>One step on a surface. That with a rate constant limits the rate.</summary>
internal sealed record StepDefinition(ChemicalEquation Equation, Value? RateConstant, Value? Equilibrium);

internal sealed record ChemicalEquation(
    Snippet Text,
    IReadOnlyList<Participant> Left,
    IReadOnlyList<Participant> Right,
    bool IsReversible
)
{
    public IEnumerable<Participant> Participants => Left.Concat(Right);

    /// <summary>The stoichiometric number: negative for a reactant.</summary>
    public double Nu(string species) => Coefficient(Right, species) - Coefficient(Left, species);

    private static double Coefficient(IReadOnlyList<Participant> side, string species) =>
        side.Where(participant => participant.Species.Text == species).Sum(participant => participant.Coefficient);
}

/// <summary>The rate of one species in a reaction: <c>-r_A</c> has sign −1, and <c>r_C</c> has +1.</summary>
internal sealed record SpeciesRate(Snippet Key, string Species, int Sign);

internal sealed record HeatOfReactionDefinition(Value Value, Snippet? Per, Value? At);

internal sealed record ReactionDefinition(ChemicalEquation Equation)
{
    /// <summary>A rate law: of the reaction as written, or of the species in <see cref="RateOf"/>.</summary>
    public Value? Rate { get; init; }

    public SpeciesRate? RateOf { get; init; }

    public Value? RateConstant { get; init; }

    public Value? ReverseRateConstant { get; init; }

    public Value? ConcentrationEquilibrium { get; init; }

    public Value? PressureEquilibrium { get; init; }

    public HeatOfReactionDefinition? Heat { get; init; }

    /// <summary>The rate that a mechanism file gives it.</summary>
    public ElementaryRate? Elementary { get; init; }

    /// <summary>A surface mechanism, from which the rate law is derived.</summary>
    public IReadOnlyList<StepDefinition> Steps { get; init; } = [];
}

/// <summary>How a feed or a charge says what it is made of.</summary>
internal enum CompositionKind
{
    /// <summary>Moles, or molar flows.</summary>
    Amounts,
    Concentrations,
    MoleFractions,
    PartialPressures,
}

/// <summary>A feed, or the contents of a vessel at the start.</summary>
internal sealed record MixtureDefinition(
    Snippet Name,
    InputPath Path,
    CompositionKind Kind,
    IReadOnlyList<Named<Value>> Composition
)
{
    public Value? Temperature { get; init; }

    public Value? Pressure { get; init; }

    public Value? VolumetricFlow { get; init; }

    public Value? MolarFlow { get; init; }

    public Value? MassFlow { get; init; }
}
