using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class DesignTests
{
    private static readonly Case Series = Case.Parse(
        """
        fluid: liquid
        parameters: {k1: 0.5 1/s, k2: 0.2 1/s}
        reactions:
          - {equation: A -> B, k: k1}
          - {equation: B -> C, k: k2}
        feed: {volumetric-flow: 1 L/s, concentrations: {A: 1 mol/L}}
        reactor: {type: cstr, volume: 1 L}
        design:
          vary: {reactor.volume: [0.1 L, 50 L]}
        report: {V: V in L, B: C_B in mol/L}
        """
    );

    [Fact]
    public void One_equality_fixes_one_input() =>
        Close.To(0.9 / (0.5 * 0.1), Solve.One(Series.With("design.such-that", "[X_A = 0.9]"))["V"]);

    [Fact]
    public void Two_measurements_of_a_pilot_tank_fix_two_rate_constants()
    {
        Solution pilot = Solve.One(
            Series.With(
                "design",
                """
                {vary: {k1: [0.01 1/s, 100 1/s], k2: [0.01 1/s, 100 1/s]}, such-that: [X_A = 0.8, C_B = 0.5 mol/L]}
                """
            )
        );

        Close.To(4, pilot["k1"]);
        Close.To(0.6, pilot["k2"]);
    }

    [Fact]
    public void An_equality_with_two_answers_gives_one_and_says_so()
    {
        // 0.5 τ = 0.25 (1 + 0.5 τ)(1 + 0.2 τ), so τ² − 13 τ + 10 = 0.
        Outcome outcome = Solve.Fully(Series.With("design.such-that", "[C_B = 0.25 mol/L]"));

        outcome.HasStates("V", [(13 - Math.Sqrt(129)) / 2]);
        outcome.Warnings.Say("design-not-unique", "12.17");
    }

    [Fact]
    public void Best_space_time_for_an_intermediate_is_the_geometric_mean_in_a_tank_and_the_log_mean_in_a_tube()
    {
        Case best = Series.With("design.maximize", "C_B");

        Close.To(1 / Math.Sqrt(0.5 * 0.2), Solve.One(best)["V"]);
        Close.To(Math.Log(0.5 / 0.2) / (0.5 - 0.2), Solve.One(best.With("reactor.type", "pfr"))["V"]);
    }

    [Theory]
    [InlineData("[0.1 L, 50 L]", "", 3.1622776602, "No bound or inequality is active")]
    [InlineData("[0.1 L, 2 L]", "", 2, "upper bound of reactor.volume")]
    [InlineData("[5 L, 50 L]", "", 5, "lower bound of reactor.volume")]
    [InlineData("[0.1 L, 50 L]", "[X_A >= 0.8]", 8, "constraint X_A >= 0.8")]
    [InlineData("[0.1 L, 50 L]", "[X_A >= 0.1]", 3.1622776602, "No bound or inequality is active")]
    public void Notes_say_which_bounds_and_constraints_are_active(string range, string constraints, double litres, string note)
    {
        Solution best = Solve.One(
            Series.With("design", $"{{vary: {{reactor.volume: {range}}}, maximize: C_B}}").With("design.such-that", constraints)
        );

        Close.To(litres, best["V"]);
        Assert.Contains(best.Notes, line => line.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void The_better_of_two_optima_is_found_from_a_start_at_the_worse()
    {
        // In the tube, B comes quickly from A, and again much later from a larger supply of D by way of E.
        // Each term of the Bateman solution is divided by the differences between its own k and the others.
        static double Made(double tau) =>
            5 / 4.0 * (Math.Exp(-tau) - Math.Exp(-5 * tau))
            + 40 * 0.1 * 0.05 * (Math.Exp(-0.05 * tau) / 0.0475 - Math.Exp(-0.1 * tau) / 0.045 + Math.Exp(-tau) / 0.855);
        double early = Least(tau => -Made(tau), 0.1, 1.5);
        double late = Least(tau => -Made(tau), 5, 100);
        Assert.True(Made(late) > Made(early) && Made(early) > Made(2));

        Solution best = Solve.One(
            Series
                .With("parameters", "")
                .With(
                    "reactions",
                    """
                    [{equation: A -> B, k: 5 1/s}, {equation: B -> C, k: 1 1/s},
                     {equation: D -> E, k: 0.1 1/s}, {equation: E -> B, k: 0.05 1/s}]
                    """
                )
                .With("feed.concentrations.D", "40 mol/L")
                .With("reactor.type", "pfr")
                .With("reactor.volume", early, "L")
                .With("design.maximize", "C_B")
        );

        Close.To(Made(late), best["B"]);
        Close.To(late, best["V"], relative: 1e-5);
    }

    [Fact]
    public void Least_total_volume_of_a_first_order_train_has_equal_tanks()
    {
        Solution train = Solve.One(
            Series
                .With("reactor", "")
                .With("network", "{R1: {type: cstr, volume: 1 L}, R2: {type: cstr, volume: 9 L}, R3: {type: cstr, volume: 30 L}}")
                .With(
                    "design",
                    """
                    { vary: {R1.volume: [1 L, 40 L], R2.volume: [1 L, 40 L], R3.volume: [1 L, 40 L]},
                      such-that: [X_A = 0.992], minimize: V }
                    """
                )
        );

        Close.To(24, train["V"]);
        Assert.All(train.Inputs, tank => Close.To(8, tank.In("L"), relative: 1e-5));
    }

    [Fact]
    public void Best_recycle_ratio_is_found_with_the_size_left_to_until()
    {
        static double Volume(double ratio) => (1 + ratio) * Math.Log((1 + ratio * 0.05) / (ratio * 0.05));
        double ratio = Least(Volume, 0.01, 10);

        Solution loop = Solve.One(
            Series
                .With("parameters", "")
                .With("reactions", "[{equation: A -> B, rate: (1 L/(mol*s)) * C_A * C_B}]")
                .With("reactor", "{type: pfr, recycle-ratio: 5}")
                .With("until", "X_A = 0.95")
                .With("design", "{vary: {reactor.recycle-ratio: [0.01, 10]}, minimize: V}")
        );

        Close.To(Volume(ratio), loop["V"]);
        Close.To(ratio, loop["reactor.recycle-ratio"], relative: 1e-5);
    }

    [Fact]
    public void A_sweep_solves_the_design_at_each_point() =>
        Solve
            .Fully(Series.With("design.maximize", "C_B").With("sweep", "{k2: [0.02 1/s, 0.5 1/s, 2 1/s]}"))
            .HasStates("V", [10, 2, 1]);

    [Fact]
    public void An_impossible_design_names_the_constraint_and_the_closest_reached() =>
        // The largest tank has Da = 25, so X = 25/26.
        Solve
            .Errors(Series.With("design.such-that", "[X_A = 0.99]"), Status.NoSolution)
            .Say("design-infeasible", "X_A = 0.99", "0.9615", "50 L");

    [Fact]
    public void The_closest_reached_may_lie_inside_the_range() =>
        // C_B peaks at 1 / (1 + √(k2/k1))² mol/L.
        Solve
            .Errors(Series.With("design.such-that", "[C_B >= 0.5 mol/L]"), Status.NoSolution)
            .Say("design-infeasible", "C_B >= 0.5 mol/L", "0.3752");
}
