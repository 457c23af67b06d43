using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class ThermalDesignTests
{
    // The adiabatic rise is 100 K.
    private static readonly Case Reversible = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 3 kJ/(L*K)}
        reactions:
          - equation: A <=> B
            k: arrhenius(0.05 1/s, 45 kJ/mol, 350 K)
            K: vant_hoff(8, -75 kJ/mol, 350 K)
            heat-of-reaction: -75 kJ/mol
        feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 4 mol/L}}
        report: {V: V in L, X: X_A}
        """
    );

    [Fact]
    public void Smallest_tank_runs_at_the_temperature_of_the_greatest_rate()
    {
        // ∂r/∂T = 0 where K = (E − ΔH) X / (E (1 − X)).
        double best = 1 / (1 / 350.0 + R / 75_000 * Math.Log(120.0 / 45 * 4 / 8));

        Solution tank = Solve.One(
            Reversible
                .With("reactor", "{type: cstr}")
                .With("until", "X_A = 0.8")
                .With("design", "{vary: {feed.temperature: [280 K, 420 K]}, minimize: V}")
        );

        Close.To(best, tank["feed.temperature"]);
        Close.To(0.8 / Rate(0.8, best), tank["V"]);
    }

    [Fact]
    public void Interstage_cooling_gives_the_least_volume_of_a_nested_search()
    {
        static double Bed(double inlet, double from, double to) =>
            Integral(x => 1 / Rate(x, inlet + 100 * (x - from)), from, to, 400);
        static double BestBed(double from, double to)
        {
            double hottest = Root(t => Rate(to, t), 280, 500) - 100 * (to - from);
            return Bed(Least(inlet => Bed(inlet, from, to), 270, hottest - 0.5), from, to);
        }
        double between = Least(x => BestBed(0, x) + BestBed(x, 0.8), 0.3, 0.7);

        Solution train = Solve.One(
            Reversible
                .With(
                    "network",
                    """
                    { R1: {type: pfr, volume: 20 L, heat: adiabatic},
                      Cooler: {type: heater, temperature: 300 K},
                      R2: {type: pfr, volume: 20 L, heat: adiabatic} }
                    """
                )
                .With(
                    "design",
                    """
                    { vary: {feed.temperature: [280 K, 380 K], Cooler.temperature: [280 K, 380 K],
                             R1.volume: [1 L, 200 L], R2.volume: [1 L, 200 L]},
                      such-that: [X_A = 0.8], minimize: V }
                    """
                )
                .With("report.between", "R1.X_A")
        );

        Close.To(BestBed(0, between) + BestBed(between, 0.8), train["V"]);
        Close.To(between, train["between"], relative: 1e-4);
    }

    [Fact]
    public void A_limit_on_the_hot_spot_sets_the_best_coolant_temperature()
    {
        static List<double[]> Tube(double coolant) =>
            March(y => [Rate(y[0], y[1]), 100 * Rate(y[0], y[1]) - 0.2 * (y[1] - coolant)], [0, 300], 40, steps: 8000);
        double coolant = Root(t => Tube(t).Max(y => y[1]) - 335, 300, 335);

        Solution tube = Solve.One(
            Reversible
                .With("reactor", "{type: pfr, volume: 40 L, heat: {Ua: 600 W/(L*K), coolant: {temperature: 300 K}}}")
                .With("design", "{vary: {reactor.heat.coolant.temperature: [280 K, 380 K]}, maximize: X_A}")
                .With("design.such-that", "[max(T) <= 335 K]")
        );

        Close.To(coolant, tube["reactor.heat.coolant.temperature"]);
        Close.To(Tube(coolant)[^1][0], tube["X"]);
        Assert.Contains(tube.Notes, line => line.Contains("max(T) <= 335 K", StringComparison.Ordinal));
    }

    [Fact]
    public void Design_prefers_a_stable_state_to_a_better_unstable_one_and_says_which_it_used()
    {
        // Only the middle branch passes through 345 K. The stable states come nearest at the ends of the range.
        var tank = new ExothermicTank();
        double nearest = new[] { 295.0, 305 }
            .SelectMany(feed => (tank with { Feed = feed }).States())
            .Where(tank.IsStable)
            .MinBy(t => Math.Abs(t - 345));

        Outcome outcome = Solve.Fully(
            tank.Case.With(
                "design",
                """
                {vary: {feed.temperature: [295 K, 305 K]}, minimize: (T / (345 K) - 1)^2}
                """
            )
        );

        outcome.HasStates("T", [nearest]);
        outcome.HasStability(true);
        outcome.Warnings.Say("other-steady-states", "3 steady states", "stable");
    }

    [Fact]
    public void A_design_that_only_an_unstable_state_meets_is_given_with_a_warning()
    {
        var tank = new ExothermicTank();

        Outcome outcome = Solve.Fully(
            tank.Case.With("design", "{vary: {feed.temperature: [260 K, 340 K]}, such-that: [T = 345 K]}")
        );

        outcome.HasStates("feed.temperature", [tank.FeedFor(345)]);
        outcome.HasStability(false);
        outcome.Warnings.Say("unstable-design", "unstable");
    }

    /// <summary>dX/dτ, in 1/s.</summary>
    private static double Rate(double x, double t)
    {
        double colder = (1 / t - 1 / 350.0) / R;
        return 0.05 * Math.Exp(-45_000 * colder) * (1 - x - x / (8 * Math.Exp(75_000 * colder)));
    }
}
