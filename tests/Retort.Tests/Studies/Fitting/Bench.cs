namespace Retort.Tests;

/// <summary>A first-order reaction with k = 0.1/min in a batch or a tank, and tables of data to fit it to.</summary>
internal sealed class Bench : IDisposable
{
    public const string BatchText = """
        fluid: liquid
        parameters: {k: 1 1/min}
        reactions: [{equation: A -> B, k: k}]
        initial: {temperature: 300 K, concentrations: {A: 1 M}}
        reactor: {type: batch}
        fit:
          data: runs.csv
          conditions: {t: t}
          measured: {C_A: CA}
          estimate: [k]
        """;

    public static readonly double[] Times = [1, 2, 4, 6, 9, 13, 18, 25];

    public ScratchFolder Folder { get; } = new();

    /// <summary>A scatter of 0.001 with no trend, so that errors exist.</summary>
    public static double Decay(double t) => Math.Exp(-0.1 * t) + 0.001 * Math.Cos(2.3 * t);

    public static string Table(Func<double, double> concentration) => LabData.Csv("t (min),CA (M)", Times, concentration);

    public static Diagnostic Warning(Outcome outcome, string code) => Assert.Single(outcome.Warnings, w => w.Code == code);

    public Case Over(string table, string text)
    {
        Folder.Write("runs.csv", table);
        return Case.Parse(text, Folder.PathOf("case.yaml"));
    }

    public Case Batch(string? table = null) => Over(table ?? Table(Decay), BatchText);

    /// <summary>A tank of 1 L, with exact data for the flows that <see cref="Times"/> lists in L/min.</summary>
    public Case Tank(string? table = null) =>
        Batch(table ?? LabData.Csv("v (L/min),CA (M)", Times, v => 1 / (1 + 0.1 / v)))
            .With("initial", "")
            .With("feed", "{volumetric-flow: 1 L/min, concentrations: {A: 1 M}}")
            .With("reactor", "{type: cstr, volume: 1 L}")
            .With("fit.conditions", "{v: v}");

    public void Dispose() => Folder.Dispose();
}
