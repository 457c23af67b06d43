namespace Retort.Tests;

/// <summary>Cases with many points, for the command.</summary>
internal static class StudyFiles
{
    /// <summary>X = 1 − exp(−k·V/v), with V from 1 to 100 L.</summary>
    public const string Sweep = """
        fluid: liquid
        parameters: {k: 0.1 1/min}
        reactions: [{equation: A -> B, k: k}]
        feed: {volumetric-flow: 10 L/min, concentrations: {A: 2 mol/L}}
        reactor: {type: pfr, volume: 100 L}
        sweep:
          reactor.volume: {from: 1 L, to: 100 L, points: 100}
        report: {conversion: X_A}
        """;

    public const string Uncertainty = """
        fluid: liquid
        parameters: {k: 0.1 1/min}
        reactions: [{equation: A -> B, k: k}]
        feed: {volumetric-flow: 10 L/min, concentrations: {A: 2 mol/L}}
        reactor: {type: pfr, volume: 100 L}
        uncertainty:
          samples: 301
          inputs:
            k: lognormal(0.1 1/min, 0.3)
            reactor.volume: normal(100 L, 5 L)
        report: {conversion: X_A in %, enough: X_A > 0.6}
        """;

    public static double[][] Numbers(string csv) =>
        [
            .. File.ReadLines(csv)
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell =>
                        double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)
                    )
                ),
        ];
}
