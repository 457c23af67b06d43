using static Retort.Tests.Scaled;

namespace Retort.Tests;

/// <summary>Pellets in beds and tanks. Numbers without a formula are from SciPy's solve_ivp and solve_bvp.</summary>
public class CatalyticReactorTests
{
    private const string PerMass = "{equation: A -> B, k: 0.009 m^3/(kg*s)}";
    private const string Particles = "particle-diameter: 2 m, particle-density: 1000 kg/m^3, void-fraction: 0.4";
    private const string Charge = $"catalyst: {{mass: 200 kg, {Particles}, {Pores}}}";
    private const string Bed = $"type: packed-bed, {Charge}";

    // The Thiele modulus is 3.
    private static readonly double Da = 1.8 * Sphere(3);

    [Fact]
    public void A_bed_is_slowed_by_the_effectiveness_factor_on_either_basis()
    {
        Gives(Flow(PerMass, Bed, "x: X_A, e: eta_1, t: start(Thiele_1)"), 1 - Math.Exp(-Da), Sphere(3), 3);
        Gives(Flow(FirstOrder(5.4), Bed), 1 - Math.Exp(-Da));
    }

    [Fact]
    public void Fast_diffusion_gives_the_ideal_bed() =>
        Gives(
            Flow(Law($"6 * c^2"), $"type: packed-bed, catalyst: {{mass: 200 kg, {Particles}, diffusivity: 1e9 m^2/s}}"),
            2.0 / 3
        );

    [Fact]
    public void Sphericity_shrinks_a_sphere_and_leaves_a_stated_shape_alone()
    {
        static string Of(string shape) =>
            Flow(
                PerMass,
                $"type: packed-bed, catalyst: {{mass: 1 kg, {Particles}, {Pores}, sphericity: 0.5, shape: {shape}}}",
                "e: eta_1"
            );

        Gives(Of("sphere"), Sphere(1.5));
        Gives(Of("slab"), Math.Tanh(3) / 3);
    }

    [Fact]
    public void Effectiveness_stays_the_same_where_next_to_nothing_is_left() =>
        Gives(Flow(PerMass, $"type: packed-bed, catalyst: {{mass: 2e4 kg, {Particles}, {Pores}}}", "e: eta_1"), Sphere(3));

    [Fact]
    public void Zero_order_behind_pores_is_half_order_along_a_bed()
    {
        // In a slab with a dead core the rate is √(2 D k c) / L, so dc/dW = −0.004 √c.
        string bed = $"type: packed-bed, catalyst: {{shape: slab, {Particles}, {Pores}}}";

        Gives(Flow("{equation: A -> B, rate: 0.008 mol/(kg*s)}", bed, "w: W") + "until: X_A = 0.99", 450);
    }

    [Fact]
    public void Tanks_and_loops_see_the_same_slower_constant()
    {
        double pass = Math.Exp(-Da / 3);

        Gives(Flow(PerMass, $"type: cstr, volume: 1 m^3, series: 3, {Charge}"), 1 - Math.Pow(1 + Da, -3));
        Gives(Flow(PerMass, $"{Bed}, recycle-ratio: 2"), 1 - pass / (3 - 2 * pass));
        Gives(Flow(PerMass, $"type: cstr, catalyst: {{{Particles}, {Pores}}}", "w: W") + "until: X_A = 0.9", 1800 / Da);
    }

    [Fact]
    public void A_catalyst_that_ages_is_less_hindered_by_its_pores()
    {
        string tank =
            $"type: cstr, volume: 1 m^3, catalyst: {{mass: 1 kg, {Particles}, {Pores}, deactivation: (1 1/s) * activity}}";

        Gives(Flow(PerMass, tank, "e: eta_1") + "initial: steady\ntime: 1 s", Sphere(3 * Math.Exp(-0.5)));
    }

    [Fact]
    public void An_adiabatic_bed_follows_the_modulus_as_it_warms()
    {
        const string Warming =
            "{equation: A -> B, k: 'arrhenius(0.009 m^3/(kg*s), 60 kJ/mol, 500 K)', heat-of-reaction: -100 J/mol}";

        Gives(Flow(Warming, $"{Bed}, heat: adiabatic"), 0.9699102418);
    }

    [Fact]
    public void A_cooled_bed_with_hot_pellets_films_and_Ergun_agrees_with_SciPy()
    {
        string text = File.ReadAllText(Repository.PathOf("benchmarks/pellet-bed.yaml"));

        Gives(text + "report: {a: F_A, b: F_B, t: T, p: P}", 0.009444181158, 0.02380855804, 605.9564534, 153162.0727);
    }

    [Fact]
    public void Particles_that_ignite_along_a_bed_burn_it_out_and_are_warned_of()
    {
        // At the inlet φ = 0.25, below the range of three states, which the warming fluid then passes through.
        string bed =
            $"type: packed-bed, volume: 3 m^3, heat: adiabatic, catalyst: {{{Particles}, {Pores}, conductivity: 1 W/(m*K)}}";

        Outcome outcome = Solve.Fully(Flow(Exothermic(0.0375, 20, 0.6), bed));

        Close.To(1, Assert.Single(outcome.Solutions)["x"]);
        Assert.Contains(outcome.Warnings, warning => warning.Code == "pellet-states");
    }
}
