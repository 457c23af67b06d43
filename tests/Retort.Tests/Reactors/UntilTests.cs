using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class UntilTests
{
    public static TheoryData<string> Types => ["batch", "pfr", "cstr"];

    public static MatrixTheoryData<string, double> Conversions => new(["batch", "pfr", "cstr"], [1e-6, 0.9, 0.999999]);

    [Theory]
    [MemberData(nameof(Conversions))]
    public void First_order_reactor_is_sized_for_any_conversion(string type, double x) =>
        Close.To(
            type == "cstr" ? x / (1 - x) : -Math.Log(1 - x),
            Liquid(type, FirstOrder).With("until", $"X_A = {Text(x)}").Ask(Clock(type))
        );

    [Theory]
    [InlineData("batch", 0, 1)]
    [InlineData("batch", 0.5, 2)]
    [InlineData("pfr", 0, 1)]
    [InlineData("pfr", 0.5, 2)]
    [InlineData("cstr", 0, 1)]
    public void Full_conversion_takes_a_finite_time_below_first_order(string type, double order, double seconds) =>
        Close.To(seconds, Liquid(type, OfOrder(order)).With("until", "X_A = 1").Ask(Clock(type)));

    [Theory]
    [MemberData(nameof(Types))]
    public void Full_conversion_is_out_of_reach_at_first_order(string type) =>
        Assert.Equal("unreachable", Refusal(Liquid(type, FirstOrder), "X_A = 1").Code);

    [Theory]
    [InlineData("C_A <= 0.25 mol/m^3", 4)]
    [InlineData("C_B = C_A", 2)]
    [InlineData("X_A > 0.9 or C_B > 0.5 mol/m^3", 2)]
    [InlineData("X_A > 0.9 and C_B > 0.5 mol/m^3", 10)]
    [InlineData("not X_A < 0.8", 5)]
    public void Any_condition_ends_a_batch(string condition, double dilution) =>
        Close.To(Math.Log(dilution), Liquid("batch", FirstOrder).With("until", condition).Ask("t"));

    [Theory]
    [InlineData("batch", 0.5)]
    [InlineData("batch", 5)]
    [InlineData("pfr", 0.5)]
    [InlineData("pfr", 5)]
    public void Run_with_both_an_end_and_a_target_stops_at_the_earlier(string type, double end) =>
        Close.To(Math.Min(end, Math.Log(2)), Liquid(type, end, FirstOrder).With("until", "X_A = 0.5").Ask(Clock(type)));

    [Fact]
    public void Equal_tanks_in_series_are_sized_together() =>
        Close.To(3, Liquid("cstr", FirstOrder).With("reactor.series", "3").With("until", "X_A = 0.875").Ask("V"));

    [Theory]
    [MemberData(nameof(Types))]
    public void Target_beyond_equilibrium_names_it_and_the_best_conversion(string type)
    {
        string message = Refusal(Liquid(type, "{equation: A <=> B, k: 1 1/s, K: 3}"), "X_A = 0.9").Message;

        Assert.Contains("equilibrium", message);
        Assert.Contains("0.75", message);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Target_beyond_the_limiting_reactant_names_it_and_the_best_conversion(string type)
    {
        Case lean = Liquid(type, "{equation: A + NaOH -> C, k: 1 m^3/(mol*s)}", "A: 1 mol/m^3, NaOH: 0.4 mol/m^3");

        string message = Refusal(lean, "X_A = 0.9").Message;

        Assert.Contains("NaOH", message);
        Assert.Contains("0.4", message);
    }

    [Fact]
    public void Target_above_a_peak_gives_the_height_of_the_peak() =>
        Assert.Contains("0.5 mol/m^3", Refusal(Liquid("batch", Series), "C_B = 0.6 mol/m^3").Message);

    [Fact]
    public void Target_just_below_a_peak_is_not_stepped_over()
    {
        // CB = 2·(u − u²) with u = exp(−t/2), so CB = 0.5 − 2·δ² at u = 0.5 + δ.
        Close.To(-2 * Math.Log(0.501), Liquid("batch", Series).With("until", "C_B = 0.499998 mol/m^3").Ask("t"), relative: 1e-5);
    }

    private static Diagnostic Refusal(Case problem, string target) =>
        Assert.Single(Solve.Errors(problem.With("until", target), Status.NoSolution));

    private static string Text(double number) => FormattableString.Invariant($"{number:R}");
}
