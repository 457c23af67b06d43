using BenchmarkDotNet.Attributes;

namespace Retort.Benchmarks;

/// <summary>How time grows with the number of units: a network of second-order tanks, from its text to its answer.</summary>
public class TankTrains
{
    private string line = "";
    private string loop = "";

    [Params(10, 100, 1000)]
    public int Tanks { get; set; }

    [GlobalSetup]
    public void Write()
    {
        string Network(string firstInlet) =>
            $$$"""
                fluid: liquid
                reactions: [{equation: 2 A -> B, k: 0.05 L/(mol*min)}]
                feed: {volumetric-flow: 10 L/min, concentrations: {A: 2 mol/L}}
                report: {conversion: X_A}
                network:
                {{{string.Concat(
                    Enumerable.Range(1, Tanks).Select(n =>
                        $"  R{n}: {{type: cstr, volume: (1 m^3) / {Tanks}{(n == 1 ? firstInlet : "")}}}\n"
                    )
                )}}}
                """;

        line = Network("");
        loop = Network(", from: [feed, S.back]") + "  S: {type: splitter, fractions: {back: 0.5, out: rest}}";
    }

    [Benchmark]
    public double InSeries() => Conversion(line);

    [Benchmark]
    public double InOneLoop() => Conversion(loop);

    private static double Conversion(string text) => Case.Parse(text).Solve().Solutions.Single()["conversion"].In("");
}
