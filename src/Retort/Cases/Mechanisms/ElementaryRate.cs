namespace Retort.Cases;

/// <summary>The rate of a reaction from a mechanism file: a rate constant times powers of the concentrations.</summary>
/// <param name="Constant">The forward rate constant.</param>
/// <param name="Orders">The power of each concentration in the forward rate.</param>
/// <param name="ReverseOrders">The same in the reverse rate.</param>
internal sealed record ElementaryRate(
    RateCoefficient Constant,
    IReadOnlyList<Participant> Orders,
    IReadOnlyList<Participant> ReverseOrders
)
{
    /// <summary>
    /// What M stands for. It multiplies the rate, except where it sets the pressure of a <see cref="Falloff"/>.
    /// </summary>
    public ThirdBody? Collider { get; init; }

    /// <summary>The reverse rate constant, where it is not to follow from the equilibrium.</summary>
    public Arrhenius? Reverse { get; init; }

    public bool IsMarkedDuplicate { get; init; }
}

/// <summary>A sum of all concentrations, each weighted by the efficiency of its species as a partner in collisions.</summary>
internal sealed record ThirdBody(double DefaultEfficiency, IReadOnlyDictionary<string, double> Efficiencies)
{
    public static ThirdBody Only(string species) => new(0, new Dictionary<string, double> { [species] = 1 });

    public double Efficiency(string species) => Efficiencies.GetValueOrDefault(species, DefaultEfficiency);
}

internal abstract record RateCoefficient;

/// <summary>k = A Tᵇ exp(−θ/T), where θ = E/R.</summary>
internal sealed record Arrhenius(double A, double B, double Theta) : RateCoefficient
{
    public double At(double temperature) => A * Math.Pow(temperature, B) * Math.Exp(-Theta / temperature);
}

/// <summary>Lindemann's blend of the limits at low and at high pressure.</summary>
internal sealed record Falloff(Arrhenius Low, Arrhenius High, Broadening? Broadening) : RateCoefficient
{
    /// <summary>Whether collisions slow the reaction down, as they do one that is chemically activated.</summary>
    public bool IsActivated { get; init; }
}

internal abstract record Broadening;

/// <summary>
/// F at the centre is (1 − A) exp(−T/T₃) + A exp(−T/T₁) + exp(−T₂/T). A term whose temperature is 0 is left out.
/// </summary>
internal sealed record Troe(double A, double T3, double T1, double T2) : Broadening;

/// <summary>Troe's shape with A + B T at the centre.</summary>
internal sealed record Tsang(double A, double B) : Broadening;

/// <summary>F = D (A exp(−B/T) + exp(−T/C))ˣ Tᴱ, where x = 1 / (1 + log₁₀² Pr).</summary>
internal sealed record Sri(double A, double B, double C, double D, double E) : Broadening;

/// <summary>PLOG: ln k is linear in ln P between the levels, and constant beyond them.</summary>
internal sealed record PressureTable(IReadOnlyList<PressureLevel> Levels) : RateCoefficient
{
    /// <summary>Terms at one pressure add up.</summary>
    public static PressureTable Of(IEnumerable<PressureLevel> levels) =>
        new([
            .. levels
                .GroupBy(level => level.Pressure)
                .Select(same => new PressureLevel(same.Key, [.. same.SelectMany(level => level.Terms)]))
                .OrderBy(level => level.Pressure),
        ]);
}

internal sealed record PressureLevel(double Pressure, IReadOnlyList<Arrhenius> Terms);

/// <summary>k = Unit × 10^(Σ Coefficients[t][p] φₜ(1/T) φₚ(ln P)), with both arguments scaled to run from −1 to 1.</summary>
internal sealed record Chebyshev(double[] Temperatures, double[] Pressures, double[][] Coefficients, double Unit)
    : RateCoefficient;
