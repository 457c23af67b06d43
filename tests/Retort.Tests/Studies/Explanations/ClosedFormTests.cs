using Retort.Studies;

namespace Retort.Tests;

/// <summary>Each closed form that a derivation shows must be there, and give what the solver gives by its own route.</summary>
public class ClosedFormTests
{
    private const string Batch = "initial: {concentrations: {A: 2 mol/L, B: 5 mol/L}}\nreactor: {type: batch}\ntime: 3 min";
    private const string Feed = "feed: {concentrations: {A: 2 mol/L, B: 5 mol/L}, volumetric-flow: 10 L/min}\n";
    private const string Tank = Feed + "reactor: {type: cstr, volume: 30 L}";
    private const string Tube = Feed + "reactor: {type: pfr, volume: 30 L}";
    private const string GasFeed = "feed: {molar-flows: {A: 2 mol/min, N2: 1 mol/min}, temperature: 500 K, pressure: 4 atm}\n";

    private static readonly string[] Laws =
    [
        "0.3 mol/(L*min)",
        "0.9 mol/(L*min)",
        "(0.4 1/min) * C_A",
        "(0.2 L/(mol*min)) * C_A^2",
        "(0.3 (mol/L)^0.5/min) * C_A^0.5",
        "(0.1 L^2/(mol^2*min)) * C_A^3",
        "(0.05 L/(mol*min)) * C_A * C_B",
        "(0.4 1/min) * C_A - (0.15 1/min) * C_P",
        "(0.7 mol/(L*min)) * C_A / ((1.5 mol/L) + C_A)",
        "(0.7 mol/(L*min)) * C_A / ((1.5 mol/L) * (1 + C_P / (0.6 mol/L)) + C_A)",
        "(0.4 1/min) * C_A / (1 + (0.8 L/mol) * C_P)",
    ];

    private static readonly string[] GasLaws = ["0.01 mol/(L*min)", "(0.4 1/min) * C_A", "(6 L/(mol*min)) * C_A^2"];

    public static TheoryData<string, string> LiquidCases =>
        [.. Laws.SelectMany(law => new[] { Batch, Tank, Tube }.Select(reactor => (law, reactor)))];

    [Theory]
    [MemberData(nameof(LiquidCases))]
    public void One_reaction_in_a_liquid(string law, string reactor) =>
        Agrees(
            $"fluid: liquid\nreactions:\n  - equation: A + 2 B {(law.Contains(" - ") ? "<=>" : "->")} P\n"
                + $"    -r_A: {law}\n{reactor}"
        );

    [Theory]
    [InlineData("(0.4 1/min) * C_A", "{type: cstr, volume: 10 L, series: 3}")]
    [InlineData("(0.4 1/min) * C_A", "{type: pfr, volume: 30 L, recycle-ratio: 2.5}")]
    [InlineData("(0.2 L/(mol*min)) * C_A^2", "{type: pfr, volume: 30 L, recycle-ratio: 2.5}")]
    public void Tanks_in_series_and_recycle(string law, string reactor) =>
        Agrees($"fluid: liquid\nreactions:\n  - equation: A -> B\n    -r_A: {law}\n{Feed}reactor: {reactor}");

    public static TheoryData<string, string> GasCases =>
        [
            .. GasLaws.SelectMany(law =>
                new[]
                {
                    GasFeed + "reactor: {type: pfr, volume: 60 L}",
                    GasFeed + "reactor: {type: cstr, volume: 60 L}",
                    "initial: {moles: {A: 2 mol, N2: 1 mol}, temperature: 500 K, pressure: 4 atm}\n"
                        + "reactor: {type: batch, constant: pressure}\ntime: 2 min",
                }.Select(reactor => (law, reactor))
            ),
        ];

    [Theory]
    [MemberData(nameof(GasCases))]
    public void A_gas_that_expands(string law, string reactor) =>
        Agrees($"fluid: gas\nspecies: {{N2: {{}}}}\nreactions:\n  - equation: A -> 3 B\n    -r_A: {law}\n{reactor}");

    [Theory]
    [InlineData("(2 L/(kg*min)) * C_A")]
    [InlineData("(30 L^2/(mol*kg*min)) * C_A^2")]
    public void A_bed_with_pressure_drop(string law) =>
        Agrees(
            $"fluid: gas\nspecies: {{N2: {{}}}}\nreactions:\n  - equation: A -> B\n    -r_A: {law}\n{GasFeed}"
                + "reactor: {type: packed-bed, catalyst: {mass: 20 kg}, pressure-drop: {alpha: 0.03 1/kg}}",
            forms: 2
        );

    [Theory]
    [InlineData("0.15", Batch)]
    [InlineData("0.15", Tank)]
    [InlineData("0.15", Tube)]
    [InlineData("0.4", Batch)]
    [InlineData("0.4", Tank)]
    public void Two_reactions_in_series(string second, string reactor) => Agrees(Series(second, reactor), forms: 3);

    [Theory]
    [InlineData("0.15", Tube)]
    [InlineData("0.4", Tube)]
    [InlineData("0.15", Tank)]
    public void The_optimum_of_a_series_is_the_one_that_a_search_finds(string second, string reactor)
    {
        string text = Series(second, reactor);
        Solution best = Solve.One(
            text + "\ndesign: {vary: {reactor.volume: [1 L, 500 L]}, maximize: C_R}\nreport: {tau: tau, most: C_R}"
        );

        List<Equality> forms = Forms(text);
        Close.To(Worked.Value(forms[^2].Right), best["tau"], 1e-4);
        Close.To(Worked.Value(forms[^1].Right), best["most"]);
    }

    [Fact]
    public void A_reactor_with_an_energy_balance_has_no_closed_form()
    {
        Outcome outcome = Solve.Fully(Case.Load(Repository.PathOf("examples/jacketed-batch.yaml")));

        Assert.DoesNotContain(outcome.ExplanationSource!().Derive().Parts, part => part.Heading == "Closed form");
    }

    private static string Series(string second, string reactor) =>
        "fluid: liquid\nspecies: {B: {}}\nreactions:\n  - {equation: A -> R, k: 0.4 1/min}\n"
        + $"  - {{equation: R -> S, k: {second} 1/min}}\n{reactor}";

    private static List<Equality> Forms(string text) =>
        [
            .. Assert
                .Single(Solve.Fully(text).ExplanationSource!().Derive().Parts, part => part.Heading == "Closed form")
                .Passages.OfType<Equality>(),
        ];

    private static void Agrees(string text, int forms = 1)
    {
        List<Equality> compared = Forms(text).FindAll(form => !double.IsNaN(((Glyph)form.Left).Number));

        Assert.Equal(forms, compared.Count);
        Assert.All(compared, form => Close.To(Worked.Value(form.Right), ((Glyph)form.Left).Number));
    }
}
