using static System.FormattableString;

namespace Retort.Tests;

/// <summary>
/// Cases in which the radius, the diffusivity, the flow and the concentration of A are all 1 in SI, so that each number is
/// one of the textbook's dimensionless groups: k is φ² in a pellet and Da in a tube, and a film coefficient is a Biot number.
/// </summary>
internal static class Scaled
{
    public const string Pores = "diffusivity: 1 m^2/s";
    public const string Liquid = "{phase: liquid, heat-capacity: 1 J/(m^3*K)}";

    public static string Pellet(string reactions, string catalyst = Pores, string report = "e: eta_1", string more = "") =>
        Flow(reactions, $"type: pellet, catalyst: {{particle-diameter: 2 m, {catalyst}}}", report, more);

    /// <summary>A is fed at 500 K, with <paramref name="more"/> beside it; c is its concentration as a pure number.</summary>
    public static string Flow(
        string reactions,
        string reactor,
        string report = "x: X_A",
        string more = "",
        string fluid = Liquid
    ) =>
        $$$"""
            fluid: {{{fluid}}}
            parameters: {c: C_A / (1 mol/m^3)}
            reactions: [{{{reactions}}}]
            feed: {temperature: 500 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3, {{{more}}} }}
            reactor: { {{{reactor}}} }
            report: { {{{report}}} }

            """;

    public static string FirstOrder(double k, string equation = "A -> B") => Invariant($"{{equation: {equation}, k: {k} 1/s}}");

    /// <summary>A -> B at a rate that is a formula in c.</summary>
    public static string Law(FormattableString rate) => $"{{equation: A -> B, rate: (1 mol/(m^3*s)) * {Invariant(rate)}}}";

    /// <summary>First order, with γ = E/RT and the share β by which complete reaction raises the temperature.</summary>
    public static string Exothermic(double k, double gamma, double beta) =>
        Invariant($"{{equation: A -> B, k: 'arrhenius({k} 1/s, {gamma} * R * (500 K), 500 K)', ")
        + Invariant($"heat-of-reaction: {-500 * beta} J/mol}}");

    /// <summary>The effectiveness factor of a sphere at first order.</summary>
    public static double Sphere(double phi) => phi < 0.01 ? 1 - phi * phi / 15 : 3 * (phi / Math.Tanh(phi) - 1) / (phi * phi);

    /// <summary>Asserts the first result of each steady state, and that there is no other state.</summary>
    public static void HasStates(string text, params double[] expected)
    {
        IReadOnlyList<Solution> states = Solve.Fully(text).Solutions;

        Assert.Equal(expected.Length, states.Count);
        foreach (var (value, state) in expected.Zip(states))
            Close.To(value, state.Results[0], absolute: 1e-15);
    }

    /// <summary>Asserts that there is one steady state, and each of its results.</summary>
    public static void Gives(string text, params double[] expected)
    {
        Solution solution = Solve.One(text);

        Assert.Equal(expected.Length, solution.Results.Count);
        foreach (var (value, result) in expected.Zip(solution.Results))
            Close.To(value, result, absolute: 1e-15);
    }
}
