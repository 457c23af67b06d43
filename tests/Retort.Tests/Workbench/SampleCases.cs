namespace Retort.Tests;

internal static class SampleCases
{
    /// <summary>k tau = 3, so X = 3/4.</summary>
    public const string Tank = """
        fluid: liquid
        parameters: {k: 0.3 1/min}
        reactions:
          - {equation: A -> B, k: k}
        feed: {volumetric-flow: 10 L/min, concentrations: {A: 2 mol/L}}
        reactor: {type: cstr, volume: 100 L}
        report: {conversion: X_A}

        """;

    public const string Batch = """
        fluid: liquid
        parameters: {k: 0.3 1/min}
        reactions:
          - {equation: A -> B, k: k}
        initial: {concentrations: {A: 8 mol/L}}
        reactor: {type: batch}
        time: 3 min

        """;

    /// <summary>It halves every minute, so k = ln 2 per minute.</summary>
    public const string Halving = "t (min),CA (mol/L)\n0,8\n1,4\n2,2\n3,1\n4,0.5\n5,0.25\n";

    public static string Fit(string data) =>
        Batch + $"fit: {{data: '{data}', conditions: {{t: t}}, measured: {{C_A: CA}}, estimate: [k]}}\n";
}
