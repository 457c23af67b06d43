namespace Retort.Tests;

/// <summary>The beginnings of cases, in SI with round numbers so that their closed forms stay short.</summary>
internal static class TransientCases
{
    public const double R = 8.31446261815324;

    /// <summary>A liquid in which A turns into B with k = 0.1/s.</summary>
    public const string FirstOrder = """
        fluid: liquid
        parameters: {k: 0.1 1/s}
        reactions: [{equation: A -> B, k: k}]
        """;

    /// <summary>The same, fed with 1 m³/s of 1 mol/m³ of A.</summary>
    public const string Fed = """
        fluid: liquid
        parameters: {k: 0.1 1/s}
        reactions: [{equation: A -> B, k: k}]
        feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
        """;

    /// <summary>A liquid in which nothing reacts.</summary>
    public const string Inert = """
        fluid: liquid
        reactions: [{equation: A -> B, k: 0 1/s}]
        """;

    /// <summary>First order, with an adiabatic rise of 50 K for 1 mol/m³.</summary>
    public const string Warm = """
        fluid: {phase: liquid, heat-capacity: 1 kJ/(m^3*K)}
        reactions: [{equation: A -> B, k: 0.1 1/s, heat-of-reaction: -50 kJ/mol}]
        """;

    /// <summary>A gas in which nothing reacts, with cp = 30 J/(mol K).</summary>
    public const string Nitrogen = """
        fluid: gas
        species: {A: {cp: 30 J/(mol*K)}, B: {cp: 30 J/(mol*K)}}
        reactions: [{equation: A -> B, k: 0 1/s, heat-of-reaction: 0 J/mol}]
        """;

    /// <summary>A gas that gains moles and gives off heat.</summary>
    public const string Splitting = """
        fluid: gas
        species: {A: {cp: 60 J/(mol*K)}, B: {cp: 30 J/(mol*K)}, I: {cp: 30 J/(mol*K)}}
        reactions: [{equation: A -> 2 B, k: "arrhenius(0.1 1/s, 20 kJ/mol, 400 K)", heat-of-reaction: -10 kJ/mol}]
        """;

    /// <summary>A liquid that only carries heat.</summary>
    public const string Heated = """
        fluid: {phase: liquid, heat-capacity: 1 kJ/(m^3*K)}
        reactions: [{equation: B -> A, k: 0 1/s, heat-of-reaction: 0 J/mol}]
        """;

    /// <summary>First order, per mass of catalyst.</summary>
    public const string Catalysed = """
        fluid: liquid
        reactions: [{equation: A -> B, rate: (0.1 m^3/(kg*s)) * C_A}]
        """;

    /// <summary>A feed that gives an adiabatic tank of 10 m³ three steady states, the middle one at 350 K.</summary>
    public const string Igniting = """
        fluid: {phase: liquid, heat-capacity: 1 kJ/(m^3*K)}
        reactions: [{equation: A -> B, k: "arrhenius(0.1 1/s, 100 kJ/mol, 350 K)", heat-of-reaction: -100 kJ/mol}]
        feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
        """;
}
