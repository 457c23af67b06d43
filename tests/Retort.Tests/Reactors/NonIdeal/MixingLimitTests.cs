using MathNet.Numerics;
using static System.FormattableString;
using static Retort.Tests.Scaled;

namespace Retort.Tests;

/// <summary>Numbers without a formula are from SciPy: quad, or solve_ivp on Zwietering's equation.</summary>
public class MixingLimitTests
{
    private const string OneTank = "{tanks: 1, mean: 1 s}";

    /// <summary>Each distribution with its Laplace transform at 2/s, and its mean.</summary>
    public static TheoryData<string, double, double> Distributions =>
        new()
        {
            { "{tanks: 0.05, mean: 1 s}", Math.Pow(41, -0.05), 1 },
            { "{tanks: 2.5, mean: 1 s}", Math.Pow(1.8, -2.5), 1 },
            { "{tanks: 10000, mean: 1 s}", Math.Pow(1.0002, -1e4), 1 },
            { "{laminar: 1 s}", SpecialFunctions.ExponentialIntegral(1, 1), 1 },
            { "{E: 7 * t * exp(-t / (0.5 s)), end: 1e4 s}", 0.25, 1 },
            { "{E: exp(-t / (2 s)) / sqrt(t), end: 80 s}", Math.Sqrt(0.2), 1 },
            { "{E: exp(-((t - (1 s)) / (0.01 s))^2 / 2), end: 60 s}", Math.Exp(-2 + 2e-4), 1 },
            { "{E: 'if(t > 1 s and t < 2 s, 3, 0)', end: 10 s}", (Math.Exp(-2) - Math.Exp(-4)) / 2, 1.5 },
            { "{E: {of: t, at: [1 s, 2 s, 3 s], values: [0, 4, 0]}}", Math.Pow((Math.Exp(-1) - Math.Exp(-3)) / 2, 2), 2 },
        };

    [Theory]
    [MemberData(nameof(Distributions))]
    public void First_order_does_not_feel_when_it_is_mixed(string rtd, double left, double mean)
    {
        Gives(Flow(FirstOrder(2), Segregated(rtd), "c: c, tau: tau"), left, mean);
        Gives(Flow(FirstOrder(2), Mixed(rtd), "c: c, tau: tau"), left, mean);
    }

    [Theory]
    [InlineData("pulse")]
    [InlineData("step")]
    public void A_tracer_test_of_two_tanks_predicts_their_conversion(string input)
    {
        double Signal(double t) => input == "pulse" ? 7 * t * Math.Exp(-2 * t) : 7 - 7 * (1 + 2 * t) * Math.Exp(-2 * t);
        using var folder = new ScratchFolder();
        var rows = Enumerable.Range(0, 400).Select(k => Invariant($"{0.02 * k},{Signal(0.02 * k)}\n"));
        folder.Write("tracer.csv", "t (s),c\n" + string.Concat(rows));

        string file = folder.Write("case.yaml", Flow(FirstOrder(2), Mixed($"{{data: tracer.csv, input: {input}}}")));

        Close.To(0.75, Solve.One(Case.Load(file))["x"], relative: 1e-3);
    }

    [Theory]
    [InlineData("0.4", 0.5770889160, 0.6153181760)]
    [InlineData("2.5", 0.3904980590, 0.4208445120)]
    public void Early_mixing_slows_second_order(string tanks, double segregated, double mixed)
    {
        Gives(Flow(Law($"2 * c^2"), Segregated($"{{tanks: {tanks}, mean: 1 s}}"), "c: c"), segregated);
        Gives(Flow(Law($"2 * c^2"), Mixed($"{{tanks: {tanks}, mean: 1 s}}"), "c: c"), mixed);
    }

    [Fact]
    public void Early_mixing_speeds_zero_order()
    {
        Gives(Flow(Law($"2"), Segregated(OneTank)), 2 * (1 - Math.Exp(-0.5)));
        Gives(Flow(Law($"2"), Mixed(OneTank)), 1);
    }

    [Fact]
    public void One_tank_of_maximum_mixedness_is_a_stirred_tank_however_slowly_that_settles()
    {
        // x = k (1 − x)(x + b), just above washout.
        double b = 1.05 * 0.999 - 1;
        double x = (b + Math.Sqrt(b * b + 4 * 1.05 * 1.05e-3)) / 2.1;

        Gives(Flow("{equation: A + B -> 2 B, k: 1.05 m^3/(mol*s)}", Mixed(OneTank), more: "B: 0.001 mol/m^3"), x);
    }

    [Fact]
    public void One_tank_of_maximum_mixedness_has_both_stable_states_of_a_stirred_tank()
    {
        HasStates(Flow(Exothermic(0.04, 20, 0.5), $"{Mixed(OneTank)}, heat: adiabatic"), 0.07836465677, 0.9639288275);
        HasStates(Flow("{equation: A + B -> 2 B, k: 4 m^3/(mol*s)}", Mixed(OneTank)), 0, 0.75);
    }

    [Fact]
    public void A_tail_that_holds_nothing_does_not_light_the_reactor() =>
        Gives(Flow(Exothermic(0.04, 20, 0.5), $"{Mixed("{E: exp(-t / (1 s)), end: 200 s}")}, heat: adiabatic"), 0.07836465677);

    [Fact]
    public void Segregated_parcels_ignite_one_by_one_and_mix_adiabatically() =>
        Gives(
            Flow(Exothermic(0.2, 20, 0.5), $"{Segregated(OneTank)}, heat: adiabatic", "x: X_A, t: T"),
            0.5792228278,
            644.8057069
        );

    [Theory]
    [InlineData("segregated")]
    [InlineData("maximum-mixedness")]
    public void A_gas_that_swells_needs_the_volume_of_its_outflow(string type) =>
        Gives(Flow(FirstOrder(2, "A -> 3 B"), $"type: {type}, rtd: {OneTank}", "x: X_A, v: V", fluid: "gas"), 2.0 / 3, 7.0 / 3);

    [Theory]
    [InlineData("segregated")]
    [InlineData("maximum-mixedness")]
    public void The_duty_warms_the_feed_and_takes_the_heat_of_reaction(string type)
    {
        const string Reaction = "{equation: A -> B, k: 2 1/s, heat-of-reaction: -60 J/mol}";

        Gives(Flow(Reaction, $"type: {type}, rtd: {OneTank}, temperature: 530 K", "q: Q"), 30 - 40);
    }

    [Fact]
    public void UA_is_that_of_the_whole_vessel_however_a_gas_swells()
    {
        const string Reaction = "{equation: A -> 3 B, k: 2 1/s, heat-of-reaction: -60 J/mol}";
        string cooled = $"{Mixed(OneTank)}, heat: {{UA: 3 W/K, coolant: {{temperature: 490 K}}}}";

        Gives(Flow(Reaction, cooled, "ua: Q / (T_coolant - T)", fluid: "{phase: gas, heat-capacity: 1 J/(mol*K)}"), 3);
    }

    [Theory]
    [InlineData("{E: 1 / t, end: 1 s}", "no finite area")]
    [InlineData("{E: 0, end: 1 s}", "no area")]
    [InlineData("{E: sin(t / (1 s)), end: 4 s}", "below zero at t = 3.142 s")]
    public void What_is_no_distribution_is_refused(string rtd, string words) =>
        Assert.Contains(
            words,
            Case.Parse(Flow(FirstOrder(2), Segregated(rtd))).Solve().Errors[0].Message,
            StringComparison.Ordinal
        );

    private static string Segregated(string rtd) => $"type: segregated, rtd: {rtd}";

    private static string Mixed(string rtd) => $"type: maximum-mixedness, rtd: {rtd}";
}
