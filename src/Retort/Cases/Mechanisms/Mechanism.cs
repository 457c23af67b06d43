using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>The species and reactions of a Cantera or Chemkin file, in the file's order and in SI with moles.</summary>
internal sealed record Mechanism(IReadOnlyList<SpeciesData> Species, IReadOnlyList<ReactionDefinition> Reactions);

/// <summary>What a file says of one ideal gas.</summary>
/// <param name="Name">Its name, where its data stand.</param>
/// <param name="Atoms">How many it has of each element, spelt as in the periodic table. E is the electron.</param>
/// <param name="Ranges">Its thermodynamics, by rising temperature.</param>
internal sealed record SpeciesData(Snippet Name, IReadOnlyDictionary<string, double> Atoms, IReadOnlyList<ThermoRange> Ranges)
{
    /// <summary>The pressure at which the entropy holds.</summary>
    public double ReferencePressure { get; init; } = Units.Constants.Atmosphere;

    /// <summary>The atomic weights that the file itself defines, in g/mol.</summary>
    public IReadOnlyDictionary<string, double>? AtomicWeights { get; init; }

    public static string Element(string symbol) => Prose.Capitalised(symbol.ToLowerInvariant());
}

/// <summary>
/// One range of temperatures in NASA's form with nine coefficients, which holds every other form that is read:
/// cp/R = a₀/T² + a₁/T + a₂ + a₃T + a₄T² + a₅T³ + a₆T⁴, and a₇ and a₈ are the constants of h/R and of s/R.
/// </summary>
internal sealed record ThermoRange(double Low, double High, double[] Coefficients)
{
    /// <summary>Whether <see cref="High"/> itself belongs to this range, as NASA's older form has it, or to the next.</summary>
    public bool IncludesHigh { get; init; }

    public static ThermoRange Nasa7(double low, double high, ReadOnlySpan<double> coefficients) =>
        new(low, high, [0, 0, .. coefficients]) { IncludesHigh = true };
}
