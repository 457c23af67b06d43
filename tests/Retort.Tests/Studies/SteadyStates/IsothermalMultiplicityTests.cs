using Retort.Studies;
using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class IsothermalMultiplicityTests
{
    private static readonly Case Tank = Case.Parse(
        """
        fluid: liquid
        reactions:
          - {equation: A -> B, rate: (1 L/(mol*s)) * C_A * C_B}
        feed: {volumetric-flow: 1 L/s, concentrations: {A: 1 mol/L}}
        reactor: {type: cstr, volume: 4 L}
        report: {X: X_A, V: V in L}
        """
    );

    private static readonly Case Cubic = Tank.With("reactions.1.rate", "(1 L^2/(mol^2*s)) * C_A * C_B^2");

    private static readonly Case Inhibited = Tank.With("reactions.1.rate", "(1 1/s) * C_A / (1 + (20 L/mol) * C_A)^2");

    [Fact]
    public void Autocatalysis_above_Damkohler_one_has_an_unstable_washout_and_a_stable_state()
    {
        Outcome outcome = Solve.Fully(Tank);

        outcome.HasStates("X", [0, 1 - 1 / 4.0], absolute: 1e-12);
        outcome.HasStability(false, true);
    }

    [Fact]
    public void Autocatalysis_below_Damkohler_one_only_washes_out()
    {
        Outcome outcome = Solve.Fully(Tank.With("reactor.volume", "0.99 L"));

        outcome.HasStates("X", [0], absolute: 1e-12);
        outcome.HasStability(true);
    }

    [Theory]
    [InlineData(4.0001)]
    [InlineData(9)]
    [InlineData(1e5)]
    public void Cubic_autocatalysis_has_a_threshold_between_washout_and_reaction(double damkohler)
    {
        // X = Da (1 − X) X².
        double spread = Math.Sqrt(1 - 4 / damkohler);

        Outcome outcome = Solve.Fully(Cubic.With("reactor.volume", damkohler, "L"));

        outcome.HasStates("X", [0, (1 - spread) / 2, (1 + spread) / 2], absolute: 1e-12);
        outcome.HasStability(true, false, true);
        Assert.All(outcome.Solutions, solution => Assert.Equal(Certainty.Proven, solution.Certainty));
    }

    [Fact]
    public void Substrate_inhibition_gives_three_states()
    {
        Outcome outcome = Solve.Fully(Inhibited.With("reactor.volume", "90 L"));

        outcome.HasStates("X", Roots(x => 90 * InhibitedRate(x) - x, 0, 1));
        outcome.HasStability(true, false, true);
    }

    [Fact]
    public void Chemostat_with_Haldane_growth_has_washout_and_both_roots_of_growth_equal_to_dilution()
    {
        // S / (0.02 + S + 5 S²) = 1/4, with S = 1 − X in mol/L.
        double spread = Math.Sqrt(9 - 4 * 5 * 0.02);

        Outcome outcome = Solve.Fully(
            Tank.With("reactions.1.rate", "(1 1/s) * C_B * C_A / ((0.02 mol/L) + C_A + (5 L/mol) * C_A^2)")
        );

        outcome.HasStates("X", [0, 1 - (3 + spread) / 10, 1 - (3 - spread) / 10], absolute: 1e-12);
        outcome.HasStability(true, false, true);
    }

    [Fact]
    public void In_a_series_autocatalysis_can_take_hold_in_any_tank_but_is_stable_only_from_the_first()
    {
        static double Next(double x) => (3 + Math.Sqrt(9 + 16 * x)) / 8;

        Outcome outcome = Solve.Fully(Tank.With("reactor.series", "3"));

        outcome.HasStates("X", [0, Next(0), Next(Next(0)), Next(Next(Next(0)))], absolute: 1e-12);
        outcome.HasStability(false, false, false, true);
    }

    [Fact]
    public void A_loop_through_a_tube_is_said_to_be_searched_and_not_proven() =>
        Assert.All(Solve.Fully(Tank.With("reactor", "{type: pfr, volume: 4 L, recycle-ratio: 1}")).Solutions, solution =>
            Assert.Equal(Certainty.Searched, solution.Certainty)
        );

    [Fact]
    public void Until_gives_every_size_that_meets_the_target()
    {
        // C_B = τ / ((1 + τ)(1 + τ/2)) = 1/4, so τ² − 5 τ + 2 = 0.
        Outcome outcome = Solve.Fully(
            Tank.With("reactions", "[{equation: A -> B, k: 1 1/s}, {equation: B -> C, k: 0.5 1/s}]")
                .With("reactor.volume", "")
                .With("until", "C_B = 0.25 mol/L")
        );

        outcome.HasStates("V", [(5 - Math.Sqrt(17)) / 2, (5 + Math.Sqrt(17)) / 2]);
    }

    [Theory]
    [InlineData(0.1, null)]
    [InlineData(0.35, "other-steady-states")]
    [InlineData(0.8, "unstable-target")]
    [InlineData(0.97, "other-steady-states")]
    [InlineData(0.995, null)]
    public void Until_warns_of_an_unstable_target_and_of_stable_neighbours(double conversion, string? warning)
    {
        // The tank has three states between 77 L and 110 L, and the middle one runs from X = 0.56 to 0.94.
        Outcome outcome = Solve.Fully(
            Inhibited.With("reactor.volume", "").With("until", FormattableString.Invariant($"X_A = {conversion}"))
        );

        outcome.HasStates("V", [conversion / InhibitedRate(conversion)]);
        outcome.HasStability(warning != "unstable-target");
        Assert.Equal(warning, outcome.Warnings.SingleOrDefault()?.Code);
    }

    private static double InhibitedRate(double x) => (1 - x) / Math.Pow(1 + 20 * (1 - x), 2);
}
