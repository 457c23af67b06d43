namespace Retort.Tests;

/// <summary>A case file as a user would type it. With k·τ = 1, half of A reacts.</summary>
internal static class SampleTank
{
    public const string Text = """
        title: Tank
        fluid: liquid
        parameters:
          k1: 0.1 1/min
        reactions:
          - equation: A -> B
            k: k1
        feed:
          temperature: 25 °C
          volumetric-flow: 10 L/min
          concentrations: {A: 2 mol/L}
        reactor:
          type: cstr
          volume: 100 L
        report:
          conversion: X_A
          left: C_A in mol/L

        """;

    public static string With(string old, string replacement)
    {
        Assert.Contains(old, Text);
        return Text.Replace(old, replacement);
    }

    public static void AssertHalfConverted(Case problem) => Close.To(0.5, Solve.One(problem)["conversion"]);
}
