using MathNet.Numerics;
using static System.FormattableString;
using static Retort.Tests.Scaled;

namespace Retort.Tests;

/// <summary>Numbers without a formula are from SciPy: shooting from the centre, or solve_bvp.</summary>
public class PelletTests
{
    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.3)]
    [InlineData(7)]
    [InlineData(300)]
    [InlineData(1e4)]
    public void First_order_effectiveness_has_six_digits_in_every_shape(double phi)
    {
        double bessel = phi < 500 ? SpecialFunctions.BesselI1(phi) / SpecialFunctions.BesselI0(phi) : 1 - 0.5 / phi;

        Gives(Pellet(FirstOrder(phi * phi), $"{Pores}, shape: slab"), Math.Tanh(phi) / phi);
        Gives(Pellet(FirstOrder(phi * phi), $"{Pores}, shape: cylinder"), 2 * bessel / phi);
        Gives(Pellet(FirstOrder(phi * phi)), Sphere(phi));
    }

    [Fact]
    public void Film_and_pores_are_resistances_in_series()
    {
        double eta = 1 / (1 / Sphere(5) + 25.0 / 9);
        string report = "e: eta_1, t: Thiele_1, w: WeiszPrater_1, m: Mears_1";

        Gives(Pellet(FirstOrder(25), $"{Pores}, film-coefficient: 3 m/s", report), eta, 5, 25 * Sphere(5), eta * 25 / 3);
    }

    [Fact]
    public void A_film_alone_brings_what_the_surface_uses()
    {
        // 9 (1 − c) = 25 c².
        double c = (Math.Sqrt(81 + 900) - 9) / 50;

        Gives(Pellet(Law($"25 * c^2"), "film-coefficient: 3 m/s"), c * c);
    }

    [Theory]
    [InlineData("slab", 0.5, 0)]
    [InlineData("slab", 0.999, 0)]
    [InlineData("cylinder", 0.85, 0)]
    [InlineData("sphere", 0.3, 0)]
    [InlineData("slab", 0.96, 0.25)]
    [InlineData("cylinder", 0.6, 0.25)]
    [InlineData("sphere", 0.999996, 0.25)]
    public void Zero_order_runs_only_outside_a_dead_core(string shape, double core, double filmResistance)
    {
        var (m, fall) = shape switch
        {
            "slab" => (0, Math.Pow(1 - core, 2) / 2),
            "cylinder" => (1, (1 - core * core) / 4 + core * core * Math.Log(core) / 2),
            _ => (2, Math.Pow(1 - core, 2) * (1 + 2 * core) / 6),
        };
        double alive = 1 - Math.Pow(core, m + 1);
        double k = 1 / (fall + filmResistance * alive / (m + 1));
        string film = filmResistance > 0 ? Invariant($", film-coefficient: {1 / filmResistance} m/s") : "";

        Gives(Pellet(Law($"{k}"), $"{Pores}, shape: {shape}{film}"), alive);
    }

    [Theory]
    [InlineData("slab", "100 * c^0.5", 0.1154700538)]
    [InlineData("cylinder", "100 * c^0.5", 0.2192001600)]
    [InlineData("sphere", "100 * c^0.5", 0.3118879048)]
    [InlineData("sphere", "400 * c^2", 0.1165133368)]
    public void Other_orders_agree_with_shooting(string shape, string law, double eta) =>
        Gives(Pellet(Law($"{law}"), $"{Pores}, shape: {shape}"), eta);

    [Fact]
    public void A_reversible_reaction_feels_the_diffusivity_of_its_product() =>
        Gives(Pellet("{equation: A <=> B, k: 9 1/s, K: 2}", "diffusivity: {A: 1 m^2/s, B: 0.25 m^2/s}"), Sphere(Math.Sqrt(27)));

    [Theory]
    [InlineData(16, 3)]
    [InlineData(1, 1e8)]
    public void An_intermediate_reacts_on_before_it_gets_out(double k1, double k2)
    {
        double made = k1 / (k2 - 0.4 * k1);
        string reactions = $"{FirstOrder(k1)}, {FirstOrder(k2, "B -> C")}";

        Gives(
            Pellet(reactions, "diffusivity: {A: 1 m^2/s, B: 0.4 m^2/s}", "r: r_2"),
            k2 * made * (Sphere(Math.Sqrt(k1)) - Sphere(Math.Sqrt(k2 / 0.4)))
        );
    }

    [Fact]
    public void Parallel_reactions_compete_for_their_reactant()
    {
        const string Reactions = "{equation: A + B -> C, k: 30 m^3/(mol*s)}, {equation: 2 A -> D, k: 5 m^3/(mol*s)}";

        Gives(
            Pellet(Reactions, "diffusivity: {A: 1 m^2/s, B: 0.4 m^2/s}", "a: -r_A, b: -r_B", "B: 2 mol/m^3"),
            17.93168498,
            15.27222154
        );
    }

    [Theory]
    [InlineData(0.4, 0.6, new[] { 1.158826264, 6.757880020, 44.54730453 })]
    [InlineData(0.03, 0.8, new[] { 1.001383994, 1396.493317, 5736.873486 })]
    public void A_hot_sphere_has_the_three_states_of_Weisz_and_Hicks(double phi, double beta, double[] states) =>
        HasStates(Pellet(Exothermic(phi * phi, 50 * beta - 10, beta), $"{Pores}, conductivity: 1 W/(m*K)"), states);

    [Fact]
    public void Films_give_a_hot_slab_five_states()
    {
        const string Films = "film-coefficient: 300 m/s, film-heat-coefficient: 30 W/(m^2*K)";
        string slab = Pellet(Exothermic(0.04, 27, 1.0 / 3), $"{Pores}, conductivity: 1 W/(m*K), shape: slab, {Films}");

        HasStates(slab, 1.149913538, 22.14981431, 41.08277566, 1551.615504, 7127.682209);
    }

    [Fact]
    public void A_reactant_that_hinders_itself_gives_three_states_without_heat() =>
        HasStates(Pellet(Law($"500 * c / (1 + 30 * c)^2"), $"{Pores}, shape: slab"), 1.310860975, 2.573576837, 3.181541058);

    [Theory]
    [InlineData("A + B -> 2 B, k: 3 m^3/(mol*s)", "sphere", new[] { 0.0 })]
    [InlineData("A + B -> 2 B, k: 30 m^3/(mol*s)", "sphere", new[] { 0, 5.218630077 })]
    [InlineData("A + 2 B -> 3 B, k: 20 m^6/(mol^2*s)", "slab", new[] { 0, 0.2462233914, 1.804086689 })]
    public void Autocatalysis_keeps_itself_going_inside_if_it_is_fast(string reaction, string shape, double[] rates) =>
        HasStates(Pellet($"{{equation: {reaction}}}", $"{Pores}, shape: {shape}", "r: r_1"), rates);

    [Fact]
    public void What_breeds_faster_than_it_diffuses_has_no_steady_state() =>
        Assert.Equal("no-steady-state", Solve.Errors(Pellet(FirstOrder(100, "A -> 2 A")), Status.NoSolution)[0].Code);

    [Fact]
    public void The_profile_in_a_slab_is_a_hyperbolic_cosine()
    {
        Table profile = Solve.One(Pellet(FirstOrder(9), $"{Pores}, shape: slab")).PelletProfile!;

        foreach (var (x, c) in profile["radius"].In("m").Zip(profile["C_A"].In("mol/m^3")))
            Close.To(Math.Cosh(3 * x) / Math.Cosh(3), c, relative: 1e-3);
    }

    [Theory]
    [InlineData("0.01 * c", Pores, "The reaction at the surface controls the rate")]
    [InlineData("900 * c", Pores, "Diffusion in the pores controls the rate: of the resistance, 90 % is the pores' and 10 %")]
    [InlineData("25 * c", Pores + ", film-coefficient: 3 m/s", "57 % is the film's, 22 % the pores' and 21 % the surface's")]
    [InlineData("25 * c^2", "film-coefficient: 3 m/s", "80 % is the film's and 20 % the surface's")]
    public void The_verdict_shares_out_the_resistance(string law, string catalyst, string words) =>
        Assert.Contains(words, Assert.Single(Solve.One(Pellet(Law($"{law}"), catalyst)).Remarks), StringComparison.Ordinal);

    [Fact]
    public void The_film_controls_a_fast_reaction_close_to_equilibrium_too()
    {
        string text = Pellet(
            "{equation: A <=> B, k: 1e6 1/s, K: 1}",
            $"{Pores}, film-coefficient: 1 m/s",
            more: "B: 0.9 mol/m^3"
        );

        Assert.StartsWith("Transfer through the film controls", Assert.Single(Solve.One(text).Remarks), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_of_rates_must_reach_the_concentrations_inside()
    {
        static string From(double c) =>
            Invariant($"{{equation: A -> B, rate: {{of: c, at: [{c}, 1], values: [{9 * c}, 9], unit: mol/(m^3*s)}}}}");

        Gives(Pellet(From(0)), Sphere(3));
        Assert.Equal("outside-table", Case.Parse(Pellet(From(0.5))).Solve().Errors[0].Code);
    }

    [Theory]
    [InlineData("diffusivity: 1 m/s", "e: eta_1", "wrong-dimension")]
    [InlineData("diffusivity: {B: 1 m^2/s}", "e: eta_1", "missing-data")]
    [InlineData(Pores + ", conductivity: 1 W/(m*K)", "e: eta_1", "missing-data")]
    [InlineData(Pores, "m: Mears_1", "not-available")]
    [InlineData(Pores, "centre: min(C_A)", "not-available")]
    public void Mistakes_are_refused_with_their_line(string catalyst, string report, string code)
    {
        Diagnostic error = Assert.Single(Solve.Errors(Pellet(FirstOrder(1), catalyst, report), Status.InvalidInput));

        Assert.Equal(code, error.Code);
        Assert.NotNull(error.Line);
    }
}
