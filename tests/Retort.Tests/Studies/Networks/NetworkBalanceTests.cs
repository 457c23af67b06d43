using static System.FormattableString;

namespace Retort.Tests;

/// <summary>Random chains of reactors and heaters with bypasses and recycles, checked from their stream tables.</summary>
public class NetworkBalanceTests
{
    [Theory]
    [MemberData(nameof(SeededDraw.Seeds), 24, MemberType = typeof(SeededDraw))]
    public void Every_unit_of_a_random_network_conserves_matter_and_energy(int seed)
    {
        var draw = new SeededDraw(seed);
        List<string>[] inlets = Wiring(draw);
        string[] kinds = Array.ConvertAll(inlets, _ => draw.OneOf("cstr", "cstr", "pfr", "heater"));
        kinds[0] = draw.OneOf("cstr", "pfr");

        Solution network = Solve.One(Network(draw, inlets, kinds));

        Table streams = network.Streams!;
        double Read(string column, string unit, string stream) =>
            streams[column].In(unit)[streams.RowLabels!.ToList().IndexOf(stream)];
        double Flow(string species, string stream) => Read($"F_{species}", "mol/s", stream);
        double Matter(string stream) => Flow("A", stream) + Flow("B", stream) / 2 + Flow("C", stream);
        double Enthalpy(string stream) =>
            200 * Matter(stream) * Read("T", "K", stream) - 2000 * Flow("B", stream) - 7000 * Flow("C", stream);

        foreach (var (n, sources) in inlets.Index())
        {
            Close.To(sources.Sum(Matter), Matter($"U{n}"));
            Close.To(sources.Sum(Enthalpy) + network[$"Q{n}"].In("W"), Enthalpy($"U{n}"));
            Close.To(Matter($"U{n}"), Matter($"S{n}.side") + Matter($"S{n}.on"));
        }
        Close.To(0.1, network["matter"]);
        Assert.InRange(network.MoleClosure, -1e-6, 1e-6);
        network.ClosesItsEnergyBalance();
    }

    /// <summary>The streams into each unit. A splitter follows each, and its side stream goes to any unit or leaves.</summary>
    private static List<string>[] Wiring(SeededDraw draw)
    {
        int count = draw.Whole(2, 5);
        List<string>[] inlets =
        [
            ["feed"],
            .. Enumerable.Range(0, count - 1).Select(n => new List<string> { $"S{n}.on" }),
        ];
        for (int n = 0; n < count; n++)
            inlets.ElementAtOrDefault(draw.Whole(0, count))?.Add($"S{n}.side");
        return inlets;
    }

    private static string Network(SeededDraw draw, List<string>[] inlets, string[] kinds)
    {
        string Keys(string kind) =>
            kind == "heater"
                ? Invariant($"temperature: {draw.Between(380, 430)} K")
                : Invariant($"volume: {draw.Between(1, 10)} L, heat: {{duty: {draw.Between(-50, 50)} W}}");
        var units = kinds.Select(
            (kind, n) =>
                Invariant(
                    $$"""
                      U{{n}}: {type: {{kind}}, {{Keys(kind)}}, from: [{{string.Join(", ", inlets[n])}}]}
                      S{{n}}: {type: splitter, fractions: {side: {{draw.Between(0.1, 0.7)}}, on: rest} }
                    """
                )
        );

        return $$"""
            fluid: {{draw.OneOf("gas", "liquid")}}
            species:
              A: {cp: 200 J/(mol*K), enthalpy-of-formation: 0 kJ/mol}
              B: {cp: 100 J/(mol*K), enthalpy-of-formation: -2 kJ/mol}
              C: {cp: 200 J/(mol*K), enthalpy-of-formation: -7 kJ/mol}
            reactions:
              - equation: A -> 2 B
                k: arrhenius(0.1 1/s, 30 kJ/mol, 400 K)
              - {equation: 2 B -> C, k: 0.4 L/(mol*s)}
            feed: {temperature: 400 K, volumetric-flow: 1 L/s, concentrations: {A: 0.1 mol/L} }
            network:
            {{string.Join('\n', units)}}
            report:
              matter: F_A + F_B / 2 + F_C
            {{string.Join('\n', kinds.Select((_, n) => $"  Q{n}: U{n}.Q"))}}
            """;
    }
}
