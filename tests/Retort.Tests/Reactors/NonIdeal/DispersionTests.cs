using static System.FormattableString;
using static Retort.Tests.Scaled;

namespace Retort.Tests;

/// <summary>Numbers without a formula are from SciPy: shooting from the outlet, or solve_bvp.</summary>
public class DispersionTests
{
    public static TheoryData<double> Peclets => [0.01, 30, 1e3, 1e5];

    [Theory]
    [MemberData(nameof(Peclets))]
    public void First_order_follows_the_closed_vessel_formula(double peclet) =>
        Gives(Flow(FirstOrder(12), Tube(peclet), "c: c"), Left(peclet, 12));

    [Theory]
    [MemberData(nameof(Peclets))]
    public void Zero_order_does_not_feel_mixing_and_stops_when_it_runs_out(double peclet)
    {
        Gives(Flow(Law($"0.7"), Tube(peclet)), 0.7);
        Gives(Flow(Law($"1.7"), Tube(peclet), "b: F_B"), 1);
    }

    [Theory]
    [MemberData(nameof(Peclets))]
    public void A_short_lived_intermediate_keeps_its_digits(double peclet) =>
        Gives(
            Flow($"{FirstOrder(2)}, {FirstOrder(1e6, "B -> C")}", Tube(peclet), "b: C_B"),
            2 / (1e6 - 2) * (Left(peclet, 2) - Left(peclet, 1e6))
        );

    [Fact]
    public void Half_order_agrees_with_shooting() => Gives(Flow(Law($"1.5 * c^0.5"), Tube(20), "c: c"), 0.08467603574);

    [Fact]
    public void In_a_gas_that_swells_the_mole_fractions_disperse() =>
        Gives(Flow(FirstOrder(2, "A -> 2 B"), Tube(5), fluid: "gas"), 0.6935807869);

    [Theory]
    [InlineData(2, new[] { 0.06017202943, 0.4377451859, 0.9986872716 })]
    [InlineData(5, new[] { 0.05449186664 })]
    public void Enough_back_mixing_keeps_an_adiabatic_tube_alight(double peclet, double[] conversions) =>
        HasStates(Flow(Exothermic(0.04, 20, 0.5), $"{Tube(peclet)}, heat: adiabatic"), conversions);

    [Fact]
    public void Back_mixing_keeps_autocatalysis_going_without_a_seed() =>
        HasStates(Flow("{equation: A + B -> 2 B, k: 4 m^3/(mol*s)}", Tube(2)), 0, 0.8194648558);

    [Theory]
    [InlineData("", 0.6113691529, 503.2709700, 0.28857)]
    [InlineData(", mass-flow: 2 kg/s, cp: 1 J/(kg*K), direction: counter-current", 0.6699701686, 514.0780931, 0.40769)]
    public void A_cooled_tube_has_its_hot_spot_between_the_nodes(string coolant, double conversion, double peak, double place)
    {
        string tube = $"{Tube(8)}, heat: {{Ua: 3 W/(m^3*K), coolant: {{temperature: 490 K{coolant}}}}}";

        Solution solution = Solve.One(Flow(Exothermic(1, 10, 0.12), tube, "x: X_A, peak: max(T), place: 'at_max(V, T)'"));

        Close.To(conversion, solution["x"]);
        Close.To(peak, solution["peak"]);
        Close.To(place, solution["place"], absolute: 1e-5);
    }

    [Fact]
    public void In_a_bed_the_velocity_is_that_between_the_particles()
    {
        const string Bed = "type: packed-bed, volume: 1 m^3, length: 1 m, dispersion: 0.5 m^2/s, catalyst: {void-fraction: 0.4}";

        Gives(Flow(FirstOrder(2), Bed, "c: c"), Left(1 / 0.4 / 0.5, 2));
    }

    [Fact]
    public void A_tube_can_be_sized_looped_or_empty()
    {
        double pass = Left(5, 2.0 / 3);
        string target = Invariant($"until: c = {Left(5, 3)}");

        Gives(Flow(FirstOrder(2), "type: pfr, peclet: 5", "v: V") + target, 1.5);
        Gives(Flow(FirstOrder(2), $"{Tube(5)}, recycle-ratio: 2", "c: c"), pass / (3 - 2 * pass));
        Gives(Flow(FirstOrder(2), "type: pfr, volume: 0 L, peclet: 5"), 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void A_step_comes_out_with_the_moments_of_a_closed_vessel(double peclet)
    {
        double variance = 2 / peclet - 2 * (1 - Math.Exp(-peclet)) / (peclet * peclet);
        string text = Flow(FirstOrder(0), Tube(peclet), "mean: integral(1 - c), square: integral(2 * t * (1 - c))");

        Solution solution = Solve.One(text + "initial: {concentrations: {B: 1 mol/m^3}}\ntime: 20 s");

        Close.To(1, solution["mean"], relative: 1e-3);
        Close.To(1 + variance, solution["square"], relative: 1e-3);
    }

    private static string Tube(double peclet) => Invariant($"type: pfr, volume: 1 m^3, peclet: {peclet}");

    private static double Left(double peclet, double da)
    {
        double q = Math.Sqrt(1 + 4 * da / peclet);
        return 4 * q * Math.Exp(peclet * (1 - q) / 2) / ((1 + q) * (1 + q) - (1 - q) * (1 - q) * Math.Exp(-q * peclet));
    }
}
