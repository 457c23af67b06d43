using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class FeedTests
{
    // At 400 K, 4 mol/m³ of gas exert 13 303.140189 Pa.
    private const string Conditions = "temperature: 400 K, pressure: 13303.140189 Pa";

    private static Case Tank(string type) =>
        Gas(type, FirstOrder)
            .With("species", "{A: {molar-mass: 40 g/mol}, I: {molar-mass: 20 g/mol}}")
            .With("reactor.volume", "2 m^3");

    [Theory]
    [InlineData("molar-flows: {A: 2 mol/s, I: 6 mol/s}")]
    [InlineData("volumetric-flow: 2 m^3/s, concentrations: {A: 1 mM, I: 3 mM}")]
    [InlineData("molar-flow: 8 mol/s, mole-fractions: {A: 0.25, I: 0.75}")]
    [InlineData("mass-flow: 200 g/s, mole-fractions: {A: 25 %, I: 75 %}")]
    [InlineData("volumetric-flow: 2 m^3/s, mole-fractions: {A: 0.2505, I: 0.7515}")]
    public void Every_way_to_state_a_gas_feed_gives_the_same_stream(string stream)
    {
        Case tank = Tank("cstr").With("feed", $"{{{stream}, {Conditions}}}");

        Close.To(1, tank.Ask("F_B"));
        Close.To(0.125, tank.Ask("y_A"));
    }

    [Theory]
    [InlineData("concentrations: {A: 1 mM, I: 3 mM}")]
    [InlineData("moles: {A: 2 mol, I: 6 mol}")]
    [InlineData("mole-fractions: {A: 0.25, I: 0.75}")]
    [InlineData("partial-pressures: {A: 3325.785047 Pa, I: 9977.355142 Pa}")]
    public void Every_way_to_state_a_gas_charge_gives_the_same_batch(string charge) =>
        Close.To(2 / Math.E, Tank("batch").With("initial", $"{{{charge}, {Conditions}}}").With("time", "1 s").Ask("N_A"));

    [Fact]
    public void Fractions_that_do_not_sum_to_one_are_refused()
    {
        Case tank = Tank("cstr").With("feed", $"{{molar-flow: 1 mol/s, mole-fractions: {{A: 0.25, I: 0.7}}, {Conditions}}}");

        Assert.Equal("bad-fractions", tank.Mistake().Code);
    }

    [Fact]
    public void Pressure_gives_way_to_concentrations_within_rounding()
    {
        Case tank = Tank("cstr").With("feed.pressure", 1.003 * R * 400, "Pa");

        Close.To(1, tank.Ask("start(C_A)"));
        Close.To(R * 400, tank.Ask("P"));
    }

    [Fact]
    public void Several_feeds_mix_at_the_inlet()
    {
        Case tank = Liquid("cstr", 4, FirstOrder)
            .With("feed", "")
            .With("feeds.rich", "{volumetric-flow: 1 m^3/s, concentrations: {A: 5 mM}}")
            .With("feeds.lean", "{volumetric-flow: 3 m^3/s, concentrations: {A: 1 mM}}");

        Close.To(1, tank.Ask("C_A"));
    }

    [Fact]
    public void Temperature_may_be_left_out_until_something_needs_it()
    {
        Case tank = Liquid("cstr", 1, FirstOrder).With("feed.temperature", "");

        Close.To(0.5, tank.Ask("X_A"));
        Assert.Contains("temperature", tank.With("reactions.1.k", "arrhenius(1 1/s, 1 kJ/mol)").Mistake().Message);
    }
}
