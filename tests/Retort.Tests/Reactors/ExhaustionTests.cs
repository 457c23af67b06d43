using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class ExhaustionTests
{
    private const string ZeroOrderSink = FirstOrder + ", {equation: B -> C, rate: 0.5 mol/(m^3*s)}";

    public static TheoryData<string> Types => ["batch", "pfr", "cstr"];

    [Theory]
    [InlineData("batch", 0)]
    [InlineData("batch", 0.1)]
    [InlineData("batch", 0.5)]
    [InlineData("batch", 0.9)]
    [InlineData("batch", -1)]
    [InlineData("pfr", 0)]
    [InlineData("pfr", 0.5)]
    [InlineData("cstr", 0)]
    public void Reaction_below_first_order_stops_when_its_reactant_is_gone(string type, double order)
    {
        Case problem = Liquid(type, 50, OfOrder(order));

        AssertGone(problem, "A");
        Close.To(1, problem.Ask("C_B"));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Reactant_that_is_absent_from_the_rate_law_still_limits(string type)
    {
        Case problem = Liquid(type, 10, "{equation: A + 2 B -> C, rate: (1 1/s) * C_A}", "A: 1 mol/m^3, B: 0.6 mol/m^3");

        AssertGone(problem, "B");
        Close.To(0.7, problem.Ask("C_A"));
        Close.To(0.3, problem.Ask("C_C"));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Reaction_never_starts_without_one_of_its_reactants(string type) =>
        Close.To(0, Liquid(type, 10, "{equation: A + B -> C, rate: (1 1/s) * C_A}").Ask("C_C"), absolute: 1e-12);

    [Theory]
    [MemberData(nameof(Types))]
    public void Two_zero_order_reactions_share_a_reactant_by_their_rates(string type) =>
        Close.To(0.75, Liquid(type, 10, OfOrder(0) + ", {equation: A -> C, rate: 3 mol/(m^3*s)}").Ask("C_C"));

    [Theory]
    [InlineData("batch")]
    [InlineData("pfr")]
    public void Intermediate_builds_up_while_its_supply_outruns_a_zero_order_sink(string type) =>
        Close.To(1 - Math.Exp(-1) - 0.5, Liquid(type, 1, ZeroOrderSink).Ask("C_B"));

    [Theory]
    [MemberData(nameof(Types))]
    public void Starved_zero_order_reaction_runs_as_fast_as_its_supply(string type)
    {
        double left = type == "cstr" ? 1.0 / 4 : Math.Exp(-3);
        Case problem = Liquid(type, 3, ZeroOrderSink);

        AssertGone(problem, "B");
        Close.To(1 - left, problem.Ask("C_C"));
        Close.To(left, problem.Ask("r_2"));
    }

    [Fact]
    public void Starved_reactant_returns_when_its_supply_overtakes_the_sink()
    {
        // The supply t passes the sink 0.5 at t = 0.5; from then on CB = (t − 0.5)²/2.
        const string Reactions = "{equation: A -> B, rate: (1 mol/(m^3*s^2)) * t}, {equation: B -> C, rate: 0.5 mol/(m^3*s)}";

        Close.To(1.125, Liquid("batch", 2, Reactions, "A: 10 mol/m^3").Ask("C_B"));
    }

    [Fact]
    public void Half_order_tank_keeps_the_digits_of_what_little_is_left()
    {
        // √CA is the positive root of s² + kτ·s − CA0.
        double root = 2 / (1e4 + Math.Sqrt(1e8 + 4));

        Close.To(root * root, Liquid("cstr", 1e4, OfOrder(0.5)).Ask("C_A"));
    }

    [Fact]
    public void Tanks_after_the_one_that_empties_do_nothing() =>
        Close.To(1, Liquid("cstr", 0.4, OfOrder(0)).With("reactor.series", "5").Ask("C_B"));

    [Fact]
    public void Profile_never_shows_a_negative_amount()
    {
        Table profile = Solve.One(Liquid("batch", 5, OfOrder(0))).Profile!;

        Assert.All(profile["C_A"].In("mol/m^3"), amount => Assert.True(amount >= 0));
    }

    private static void AssertGone(Case problem, string species) =>
        Assert.InRange(problem.Ask($"C_{species}").In("mol/m^3"), 0, 1e-9);
}
