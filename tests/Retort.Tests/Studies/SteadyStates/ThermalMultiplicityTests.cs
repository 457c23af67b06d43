using Retort.Studies;
using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class ThermalMultiplicityTests
{
    private static readonly ExothermicTank Tank = new();

    [Theory]
    [MemberData(nameof(SeededDraw.Seeds), 60, MemberType = typeof(SeededDraw))]
    public void Random_tank_has_the_states_of_a_fine_scan(int seed)
    {
        var tank = ExothermicTank.Random(new SeededDraw(seed));
        double[] states = tank.States();

        Outcome outcome = Solve.Fully(tank.Case);

        outcome.HasStates("T", states);
        outcome.HasStates("X", [.. states.Select(tank.Conversion)]);
        Assert.Equal(states.Select(tank.Kind), outcome.Solutions.Select(solution => solution.Kind));
        Assert.All(outcome.Solutions, solution => Assert.NotEqual(Certainty.Searched, solution.Certainty));
        Assert.All(outcome.Solutions, solution => solution.ClosesItsEnergyBalance());
    }

    [Theory]
    [MemberData(nameof(SeededDraw.Seeds), 30, MemberType = typeof(SeededDraw))]
    public void A_pair_within_a_tenth_of_a_kelvin_of_a_fold_is_found_and_is_gone_just_beyond_it(int seed)
    {
        var draw = new SeededDraw(seed);
        var (tank, fold) = Enumerable
            .Range(0, 1000)
            .Select(_ => ExothermicTank.Random(draw))
            .SelectMany(candidate => candidate.Folds().Skip(seed % 2).Take(1).Select(t => (Tank: candidate, Fold: t)))
            .First(pair => pair.Tank.FeedFor(pair.Fold) > 200);
        double feed = tank.FeedFor(fold + draw.Between(0.01, 0.09));
        ExothermicTank inside = tank with { Feed = feed };
        ExothermicTank beyond = tank with { Feed = 2 * tank.FeedFor(fold) - feed };

        Assert.Equal(2, inside.States().Count(t => Math.Abs(t - fold) < 0.1));
        Solve.Fully(inside.Case).HasStates("T", inside.States());
        Solve.Fully(beyond.Case).HasStates("T", [Assert.Single(beyond.States())]);
    }

    [Theory]
    [InlineData(310, "stable node")]
    [InlineData(325, "stable focus")]
    [InlineData(345, "saddle")]
    [InlineData(368, "unstable node")]
    [InlineData(378, "unstable focus")]
    [InlineData(390, "stable focus")]
    public void Kind_of_state_follows_the_trace_and_determinant(double temperature, string kind)
    {
        var strong = new ExothermicTank
        {
            Cooling = 3,
            Rise = 280,
            DamkohlerAt350 = 1,
            Coolant = 315,
        };
        ExothermicTank tank = strong with { Feed = strong.FeedFor(temperature) };
        Assert.Equal(kind, tank.Kind(temperature));

        Solution state = Assert.Single(Solve.Fully(tank.Case).Solutions, s => Math.Abs(s["T"].In("K") - temperature) < 1e-3);

        Assert.Equal(kind, state.Kind);
        Assert.Equal(tank.IsStable(temperature), state.IsStable);
    }

    [Fact]
    public void Heat_curves_are_the_sigmoid_and_the_line_and_span_every_state()
    {
        Table? curves = Solve.Fully(Tank.Case).HeatCurves;

        Assert.NotNull(curves);
        var temperatures = curves["T"].In("K");
        foreach (var (t, generated, removed) in temperatures.Zip(curves["generated"].In("W"), curves["removed"].In("W")))
        {
            Close.To(4000 * Tank.Rise * Tank.Conversion(t), generated);
            Close.To(4000 * (t - Tank.Feed + Tank.Cooling * (t - Tank.Coolant)), removed, absolute: 1e-3);
        }
        Assert.All(Tank.States(), state => Assert.InRange(state, temperatures[0], temperatures[^1]));
    }

    [Fact]
    public void Two_tanks_in_series_have_every_state_of_the_second_for_each_state_of_the_first()
    {
        static IEnumerable<(double T, bool IsStable)> Onward(double first)
        {
            ExothermicTank second = Tank with { Feed = first, Rise = Tank.Rise * (1 - Tank.Conversion(first)) };
            return second.States().Select(t => (t, Tank.IsStable(first) && second.IsStable(t)));
        }
        var expected = Tank.States().SelectMany(Onward).Order().ToList();

        Outcome outcome = Solve.Fully(Tank.Case.With("reactor.series", "2"));

        Assert.True(expected.Count > 3);
        outcome.HasStates("T", expected.ConvertAll(state => state.T));
        outcome.HasStability([.. expected.Select(state => state.IsStable)]);
    }

    [Fact]
    public void Two_exothermic_steps_give_five_states()
    {
        static double Share(double t, double half) => 1 / (1 + Math.Exp(-15_000 * (1 / half - 1 / t)));
        double[] states = Roots(t => 300 + 100 * Share(t, 350) * (1 + 1.5 * Share(t, 480)) - t, 299, 551);

        Outcome outcome = Solve.Fully(
            Tank.Case.With("reactor.heat", "adiabatic")
                .With(
                    "reactions",
                    """
                    [{equation: A -> B, k: (0.01 1/s) * exp((15000 K) * (1 / (350 K) - 1 / T)), heat-of-reaction: -100 kJ/mol},
                     {equation: B -> C, k: (0.01 1/s) * exp((15000 K) * (1 / (480 K) - 1 / T)), heat-of-reaction: -150 kJ/mol}]
                    """
                )
        );

        outcome.HasStates("T", states);
        outcome.HasStability(true, false, true, false, true);
    }

    [Fact]
    public void Gas_tank_that_expands_with_heat_and_moles_has_three_states()
    {
        // F_A0 X = k V (P / R T) F_A / F_total. The heat capacities cancel in the reaction, and the feed carries 300 W/K.
        static double Balance(double x)
        {
            double t = 500 + 300 * x;
            return 0.5 * Math.Exp(-120_000 / R * (1 / t - 1 / 650.0)) * 2e5 / (R * t) * (1 - x) / (9 + x) - x;
        }

        Outcome outcome = Solve.Fully(
            """
            fluid: gas
            species: {A: {cp: 60 J/(mol*K)}, B: {cp: 30 J/(mol*K)}, N2: {cp: 30 J/(mol*K)}}
            reactions:
              - equation: A -> 2 B
                k: arrhenius(0.5 1/s, 120 kJ/mol, 650 K)
                heat-of-reaction: -90 kJ/mol
            feed: {temperature: 500 K, pressure: 2 bar, molar-flows: {A: 1 mol/s, N2: 8 mol/s}}
            reactor: {type: cstr, volume: 1 m^3, heat: adiabatic}
            report: {X: X_A}
            """
        );

        outcome.HasStates("X", Roots(Balance, 0, 1));
        outcome.HasStability(true, false, true);
    }
}
