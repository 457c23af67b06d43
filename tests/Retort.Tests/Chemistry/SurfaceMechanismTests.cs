namespace Retort.Tests;

/// <summary>Each law is derived on paper, at pressures in bar of A = 0.5, B = 0.2 and the inert I = 0.3.</summary>
public class SurfaceMechanismTests
{
    private const string K = "k: 2 mol/(kg*s)";
    private const string KPerBar = "k: 2 mol/(kg*s*bar)";
    private const string Adsorption = "A + * <=> A*, K: 3 1/bar";
    private const string Surface = "A* <=> B*, K: 5";
    private const string Desorption = "B* <=> B + *, K: 0.25 bar";

    [Fact]
    public void A_limiting_surface_step_is_hindered_by_all_that_adsorbs() =>
        HasRate(
            2 * (1.5 - 0.8 / 5) / (1 + 1.5 + 0.8 + 2.1),
            Bed("A <=> B", Adsorption, $"{Surface}, {K}", Desorption, "I + * <=> I*, K: 7 1/bar")
        );

    [Fact]
    public void Limiting_adsorption_leaves_the_surface_in_equilibrium_with_the_product() =>
        HasRate(2 * (0.5 - 0.8 / 15) / (1 + 0.8 / 5 + 0.8), Bed("A <=> B", $"{Adsorption}, {KPerBar}", Surface, Desorption));

    [Fact]
    public void Limiting_desorption_leaves_it_in_equilibrium_with_the_reactant() =>
        HasRate(2 * (7.5 - 0.8) / (1 + 1.5 + 7.5), Bed("A <=> B", Adsorption, Surface, $"{Desorption}, {K}"));

    [Fact]
    public void A_step_that_occurs_twice_after_dissociation_gives_half_its_rate() =>
        HasRate(Math.Sqrt(1.5) / (1 + Math.Sqrt(1.5)), Bed("A -> 2 B", "A + 2 * <=> 2 X*, K: 3 1/bar", $"X* -> B + *, {K}"));

    [Fact]
    public void Eley_Rideal_is_first_order_in_what_strikes_from_the_gas() =>
        HasRate(2 * 1.5 * 0.2 / 2.5, Bed("A + B -> C", Adsorption, $"A* + B -> C*, {KPerBar}", "C* -> C + *"));

    [Fact]
    public void A_species_on_two_sites_makes_the_balance_of_sites_quadratic() =>
        HasRate(3 * Math.Pow((Math.Sqrt(13) - 1) / 6, 2), Bed("A -> B", "A + 2 * <=> A**, K: 3 1/bar", $"A** -> B + 2 *, {K}"));

    [Fact]
    public void Without_the_other_product_limiting_desorption_runs_from_a_full_surface()
    {
        Case bed = Bed("A <=> B + C", Adsorption, "A* <=> B* + C, K: 5 bar", $"{Desorption}, {K}");

        HasRate(2, bed);
        HasRate(0, bed.With("feed.mole-fractions", "{I: 1}"));
    }

    [Fact]
    public void Constants_follow_the_temperature()
    {
        const string Warm = "A + * <=> A*, K: 'vant_hoff(3 1/bar, -R * (4500 K), 450 K)'";

        HasRate(2 * 1.5 / (Math.E + 1.5), Bed("A -> B", Warm, $"A* -> B + *, {K}"));
    }

    [Fact]
    public void In_a_pellet_in_a_liquid_the_steps_take_the_concentrations_inside()
    {
        const string Steps =
            "{equation: A + * <=> A*, K: 5 m^3/mol}, {equation: A* -> B*, k: 30 mol/(m^3*s)}, "
            + "{equation: B* <=> B + *, K: 0.5 mol/m^3}";

        // By shooting in SciPy.
        Scaled.Gives(Scaled.Pellet($"{{equation: A -> B, steps: [{Steps}]}}"), 0.5344755704);
    }

    [Fact]
    public void Two_reactions_are_told_not_to_share_their_sites()
    {
        const string Reactions =
            $"{{equation: A -> B, steps: [{{equation: {Adsorption}}}, {{equation: A* -> B + *, {K}}}]}}, "
            + $"{{equation: B -> C, steps: [{{equation: {Desorption}}}, {{equation: B* -> C + *, {K}}}]}}";

        Outcome outcome = Solve.Fully(Scaled.Flow(Reactions, "type: packed-bed, catalyst: {mass: 1 kg}", fluid: "gas"));

        Assert.Contains(outcome.Assumptions, line => line.Contains("reaction 1 are not taken by B*", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Surface, "No step of reaction 1 has a rate constant")]
    [InlineData($"A* -> B, {K}", "1 sites on the left and 0 on the right")]
    [InlineData($"A* -> B*, {K}", "do not add up")]
    public void Steps_that_give_no_law_are_refused(string second, string words) =>
        Assert.Contains(Solve.Errors(Bed("A -> B", Adsorption, second), Status.InvalidInput), error =>
            error.Message.Contains(words, StringComparison.Ordinal)
        );

    private static void HasRate(double expected, Case bed) => Close.To(expected, Solve.One(bed)["rate"]);

    private static Case Bed(string equation, params string[] steps) =>
        Case.Parse(
            $$$"""
            fluid: gas
            species: {I: {}}
            reactions:
              - equation: {{{equation}}}
                steps: [{{{string.Join(", ", steps.Select(step => $"{{equation: {step}}}"))}}}]
            feed: {temperature: 500 K, pressure: 1 bar, molar-flow: 1 mol/s, mole-fractions: {A: 0.5, B: 0.2, I: 0.3}}
            reactor: {type: packed-bed, catalyst: {mass: 0.1 kg}}
            report: {rate: start(r_1)}
            """
        );
}
