using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class RateLawTests
{
    [Theory]
    [InlineData("k: 1 m^3/(mol*s)")]
    [InlineData("rate: (1 m^3/(mol*s)) * C_A^2")]
    [InlineData("-r_A: (2 m^3/(mol*s)) * C_A^2")]
    [InlineData("r_B: (3 m^3/(mol*s)) * C_A^2")]
    public void Every_way_to_state_a_rate_follows_the_coefficients(string law)
    {
        // −rA = 2·CA², so CA = 1/(1 + 2t).
        Close.To(1.5 * (1 - 1.0 / 3), Liquid("batch", 1, $"{{equation: 2 A -> 3 B, {law}}}").Ask("C_B"));
    }

    [Theory]
    [InlineData("A -> 0.5 B")]
    [InlineData("A => 1/2 B")]
    [InlineData("A → 0.5B")]
    [InlineData("A->0.25 B + 0.25 B")]
    public void Arrows_and_coefficients_are_read_as_people_write_them(string equation) =>
        Close.To(0.25, Liquid("cstr", 1, $"{{equation: {equation}, k: 1 1/s}}").Ask("C_B"));

    [Theory]
    [InlineData("A <=> B, K: 4")]
    [InlineData("A ⇌ B, k-reverse: 0.25 1/s")]
    [InlineData("A ⇄ B, Kp: 4")]
    public void Reversible_reaction_relaxes_at_the_sum_of_its_constants(string reaction) =>
        Close.To(0.8 * (1 - Math.Exp(-1.25)), Gas("batch", $"{{equation: {reaction}, k: 1 1/s}}").With("time", "1 s").Ask("X_A"));

    [Fact]
    public void Reversible_reaction_runs_backward_from_its_product() =>
        Close.To(
            0.2 * (1 - Math.Exp(-1.25)),
            Liquid("batch", 1, "{equation: A <=> B, k: 1 1/s, K: 4}", "B: 1 mol/m^3").Ask("C_A")
        );

    [Fact]
    public void Kp_is_met_in_partial_pressures() =>
        Close.To(5000, Gas("batch", "{equation: A <=> 2 B, k: 1 1/s, Kp: 5 kPa}").With("time", "100 s").Ask("P_B^2 / P_A"));

    [Fact]
    public void Rate_per_catalyst_mass_scales_with_the_catalyst_in_a_tank()
    {
        Case slurry = Liquid("cstr", 7, "{equation: A -> B, rate: (0.1 m^3/(kg cat*s)) * C_A}")
            .With("reactor.catalyst.mass", "30 kg");

        Close.To(0.75, slurry.Ask("X_A"));
    }

    [Fact]
    public void Michaelis_Menten_batch_follows_its_integrated_form()
    {
        Case batch = Liquid("batch", 0.9 + 0.2 * Math.Log(10), "{equation: A -> B, rate: (1 mol/(m^3*s)) * C_A / (Km + C_A)}");

        Close.To(0.1, batch.With("parameters.Km", "0.2 mol/m^3").Ask("C_A"));
    }

    [Fact]
    public void Species_whose_name_is_no_identifier_is_written_in_brackets() =>
        Close.To(0.5, Liquid("cstr", 1, "{equation: A -> CH2(S), k: 1 1/s}").Ask("C[\"CH2(S)\"]"));

    [Theory]
    [InlineData("{equation: A B, k: 1 1/s}", "bad-equation")]
    [InlineData("{equation: A -> B -> C, k: 1 1/s}", "bad-equation")]
    [InlineData("{equation: A -> B}", "missing-key")]
    [InlineData("{equation: A <=> B, k: 1 1/s}", "missing-key")]
    [InlineData("{equation: A -> B, k: 1 1/s, rate: 1 mol/(m^3*s)}", "conflict")]
    [InlineData("{equation: A -> B, rate: (1 1/s) * C_A^2}", "wrong-dimension")]
    public void Incomplete_or_contradictory_reaction_is_refused(string reaction, string code) =>
        Assert.Equal(code, Liquid("cstr", 1, reaction).Mistake().Code);

    [Fact]
    public void Unlisted_species_in_the_feed_is_not_taken_for_an_inert() =>
        Assert.Equal("unknown-species", Liquid("cstr", 1, FirstOrder, "A: 1 M, N2: 1 M").Mistake().Code);

    [Fact]
    public void Elements_must_balance_where_every_formula_is_known()
    {
        Case problem = Liquid("cstr", 1, FirstOrder).With("species", "{A: {formula: C2H5OH}, B: {formula: C2H4}}");

        Assert.Equal("unbalanced", problem.Mistake().Code);
    }

    [Fact]
    public void Formula_with_brackets_gives_the_molar_mass()
    {
        Case problem = Gas("cstr", FirstOrder)
            .With("species", "{A: {formula: (CH3)2CO}, B: {formula: C3H6O}}")
            .With("feed", "{mole-fractions: {A: 1}, mass-flow: 58.08 g/s, temperature: 400 K, pressure: 1 bar}")
            .With("reactor.volume", "1 L");

        Close.To(1, problem.Ask("F_total"), relative: 1e-4);
    }
}
