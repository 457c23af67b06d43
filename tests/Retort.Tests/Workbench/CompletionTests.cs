using Retort.Workbench;

namespace Retort.Tests;

/// <summary>A bar marks the caret. Most of these texts are not yet YAML.</summary>
public class CompletionTests
{
    private const string Chemistry = "parameters:\n  k1: 2\nspecies: [N2]\nreactions:\n  - equation: 2 NO + O2 -> 2 NO2\n";

    [Theory]
    [InlineData("rea|", "reactions")]
    [InlineData("reactions:\n- equation: A -> B\nrea|", "reactor")]
    [InlineData("reactor:\n  type: |", "batch")]
    [InlineData("reactor:\n  type: pa|  # a bed", "packed-bed")]
    [InlineData("reactor:\n  heat:\n    coolant: {temperature: 300 K, dir|", "direction")]
    [InlineData("reactor:\n  heat:\n    coolant:\n      mass: 1 kg\n  Recycle_|\ntime: 1 s", "recycle-ratio")]
    [InlineData("network:\n  S: {type: splitter, fr|, from: feed}", "fractions")]
    [InlineData(
        "network:\n  S: {type: splitter, fractions: {back: 0.5, out: rest}}\n  R: {type: pfr, from: [feed, S.b|]}",
        "S.back"
    )]
    [InlineData("reactions:\n  - eq|", "equation")]
    [InlineData("fit:\n  data: r|", "runs.csv")]
    [InlineData("feed: {concentrations: {\n    A: 1 M,\n  },\n  volu|", "volumetric-flow")]
    [InlineData("feed: {temperature: 3\nreactor:\n  tu|", "tubes")]
    [InlineData(Chemistry + "    -r_O|", "-r_O2")]
    [InlineData(Chemistry + "    rate: k1 * C_O|", "C_O2")]
    [InlineData(Chemistry + "    rate: 2 * k|", "k1")]
    [InlineData(Chemistry + "    k: arr|", "arrhenius")]
    [InlineData(Chemistry + "    k: arrhenius(1 1/s, 50 kJ/m|)", "kJ/mol")]
    [InlineData(Chemistry + "feed:\n  molar-flows: {NO: 1 mol/s, O|}", "O2")]
    [InlineData(Chemistry + "report:\n  size: V in ga|", "gal")]
    [InlineData(Chemistry + "sweep:\n  k|", "k1")]
    [InlineData("feed:\n  volumetric-flow: 3 gal/ho|", "hour")]
    public void The_first_suggestion_fits_the_place(string text, string first) => Assert.Equal(first, Labels(text)[0]);

    [Fact]
    public void Units_are_those_of_the_dimension_of_the_key()
    {
        Assert.Equal(["K", "degC", "degF", "degR"], Labels("feed:\n  temperature: 300 |").Take(4));
        Assert.DoesNotContain("kg", Labels("reactor:\n  volume: 5 |"));
    }

    [Fact]
    public void Species_come_from_the_equations_and_the_inerts() =>
        Assert.Equal(["NO", "O2", "NO2", "N2"], Labels(Chemistry + "feed:\n  concentrations:\n    |"));

    [Fact]
    public void A_unit_of_a_network_is_offered_the_keys_of_its_type_that_it_lacks() =>
        Assert.Equal(["cold", "UA"], Labels("network:\n  E:\n    type: exchanger\n    hot: feed\n    |"));

    [Fact]
    public void Enter_may_complete_a_key_but_never_changes_a_unit_or_a_name()
    {
        Assert.True(At("reactor:\n  vol|").IsClosed);
        Assert.False(At("reactor:\n  volume: 5 m|").IsClosed);
        Assert.False(At(Chemistry + "  - equation: NO -> N|").IsClosed);
    }

    [Fact]
    public void Any_place_in_a_case_that_is_cut_short_can_be_completed()
    {
        string text = File.ReadAllText(Repository.PathOf("examples/interstage-cooling.yaml")) + "}]{[:,: - \n\t- - {a: [";

        Assert.All(Enumerable.Range(0, text.Length), end => Assert.InRange(At(text[..end] + "|").Typed, 0, end));
    }

    private static Suggestions At(string text) => Completion.At(text.Split('|')[0], text.Split('|')[1], null, () => ["runs.csv"]);

    private static List<string> Labels(string text) => At(text).Items.ConvertAll(item => item.Label);
}
