using CsCheck;
using static Retort.Tests.Ideal;
using static Retort.Tests.Seeded;

namespace Retort.Tests;

public class InvarianceTests
{
    private const int Draws = 6;

    private static readonly string[] Steps =
    [
        "{equation: C2H6 <=> C2H4 + H2, k: k1, K: 2 mol/m^3}",
        "{equation: 2 C2H4 -> C4H8, k: k2}",
        "{equation: C2H6 + H2 -> 2 CH4, k: k3}",
    ];

    private static readonly string[] Species = ["C2H6", "C2H4", "H2", "C4H8", "CH4"];

    private static readonly Gen<double[]> Constants = Between(-1, 1).Select(power => Math.Pow(10, power)).Array[3];

    public static MatrixTheoryData<string, string> Plants => new(["batch", "pfr", "cstr"], ["liquid", "gas"]);

    [Theory]
    [MemberData(nameof(Plants))]
    public void Answer_does_not_depend_on_the_units(string type, string fluid) => Constants.ForAll(Draws, k =>
        {
            const double LbmolPerCubicFoot = 453.59237 / (0.3048 * 0.3048 * 0.3048);
            string start = type == "batch" ? "initial" : "feed";
            Case imperial = Cracker(type, fluid, k)
                .With("k1", k[0] * 3600, "1/h")
                .With("k2", k[1] * LbmolPerCubicFoot * 60, "ft^3/(lbmol*min)")
                .With("k3", k[2] * 1000, "L mol-1 s-1")
                .With($"{start}.concentrations.C2H6", 1 / LbmolPerCubicFoot, "lbmol/ft3")
                .With($"{start}.temperature", "260.33 degF");

            AssertSame(Cracker(type, fluid, k), imperial);
        });

    [Theory]
    [MemberData(nameof(Plants))]
    public void Answer_does_not_depend_on_the_order_of_species_or_reactions(string type, string fluid) =>
        Gen.Select(Constants, Gen.Int)
            .ForAll(Draws, draw =>
            {
                var random = new Random(draw.Item2);
                string Shuffled(IEnumerable<string> items) => string.Join(", ", items.OrderBy(_ => random.Next()));
                Case plant = Cracker(type, fluid, draw.Item1);

                AssertSame(
                    plant,
                    plant
                        .With("reactions", $"[{Shuffled(Steps)}]")
                        .With("species", $"{{{Shuffled(Species.Select(name => $"{name}: {{formula: {name}}}"))}}}")
                );
            });

    [Theory]
    [MemberData(nameof(Plants))]
    public void Answer_does_not_depend_on_the_scale_of_the_plant(string type, string fluid) =>
        Gen.Select(Constants, Between(-12, 6))
            .ForAll(Draws, draw =>
            {
                double scale = Math.Pow(10, draw.Item2);
                Case plant = Cracker(type, fluid, draw.Item1);
                Case scaled = plant.With("reactor.volume", 2 * scale, "m^3");

                AssertSame(plant, type == "batch" ? scaled : scaled.With("feed.volumetric-flow", scale, "m^3/s"));
            });

    [Fact]
    public void Batch_and_liquid_tube_agree() =>
        Constants.ForAll(3 * Draws, k => AssertSame(Cracker("batch", "liquid", k), Cracker("pfr", "liquid", k)));

    [Theory]
    [MemberData(nameof(Plants))]
    public void Carbon_and_hydrogen_are_conserved(string type, string fluid) => Constants.ForAll(Draws, k =>
        {
            Case plant = Cracker(type, fluid, k);
            Result Atoms(string sum) => plant.Ask(sum.Replace("#", type == "batch" ? "N_" : "F_"));

            Close.To(2, Atoms("2 * #C2H6 + 2 * #C2H4 + 4 * #C4H8 + #CH4"), relative: 1e-9);
            Close.To(6, Atoms("6 * #C2H6 + 4 * #C2H4 + 2 * #H2 + 8 * #C4H8 + 4 * #CH4"), relative: 1e-9);
        });

    private static Case Cracker(string type, string fluid, double[] k) =>
        Liquid(type, 2, string.Join(", ", Steps), "C2H6: 1 mol/m^3")
            .With("fluid", fluid)
            .With("parameters.k1", k[0], "1/s")
            .With("parameters.k2", k[1], "m^3/(mol*s)")
            .With("parameters.k3", k[2], "m^3/(mol*s)")
            .With("report", $"{{{string.Join(", ", Species.Select(name => $"{name}: C_{name}"))}}}");

    private static void AssertSame(Case first, Case second)
    {
        Solution expected = Solve.One(first);
        Solution actual = Solve.One(second);
        Assert.All(Species, name => Close.To(expected[name].In("mol/m^3"), actual[name]));
    }
}
