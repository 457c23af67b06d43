using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

/// <summary>A first-order reaction with an adiabatic rise of 200 K, in a stream of 1 L/s that carries 4000 W/K.</summary>
public class CooledTubeTests
{
    private static readonly Case Tube = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - equation: A -> B
            k: (0.01 1/s) * exp((10000 K) * (1 / (350 K) - 1 / T))
            heat-of-reaction: -200 kJ/mol
        feed: {temperature: 330 K, volumetric-flow: 1 L/s, concentrations: {A: 4 mol/L}}
        reactor:
          type: pfr
          volume: 100 L
          heat:
            Ua: 1200 W/(L*K)
            coolant: {temperature: 330 K}
        """
    );

    [Fact]
    public void Summary_gives_the_hot_spot_and_its_place()
    {
        // At a constant k, T − Tc = 200 k (exp(−k τ) − exp(−h τ)) / (h − k), with h = Ua / (ρ cp).
        const double k = 0.05;
        const double h = 0.3;
        double tau = Math.Log(h / k) / (h - k);

        Solution tube = Solve.One(Tube.With("reactions.1.k", k, "1/s"));

        Close.To(330 + 200 * k * (Math.Exp(-k * tau) - Math.Exp(-h * tau)) / (h - k), tube["hot spot"]);
        Close.To(tau, tube["place of the hot spot"].In("L"));
        tube.ClosesItsEnergyBalance();
    }

    [Fact]
    public void Counter_current_tube_with_reaction_matches_shooting_on_the_coolant_outlet()
    {
        static double[] Outlet(double leaving) => March(y => Slope(y, 0.02, -4000 / 12_000.0), [0, 330, leaving], 100)[^1];
        double leaving = Root(t => Outlet(t)[2] - 300, 300, 318);

        Outcome outcome = Solve.Fully(
            Tube.With("reactor.heat.Ua", "80 W/(L*K)")
                .With(
                    "reactor.heat.coolant",
                    "{temperature: 300 K, mass-flow: 3 kg/s, cp: 4 kJ/(kg*K), direction: counter-current}"
                )
                .With("report", "{X: X_A, T: T, leaving: start(T_coolant)}")
        );

        Close.To(leaving, outcome.Solutions[0]["leaving"]);
        Close.To(Outlet(leaving)[0], outcome.Solutions[0]["X"]);
        Assert.All(outcome.Solutions, solution => solution.ClosesItsEnergyBalance());
    }

    [Fact]
    public void Counter_current_coolant_carries_heat_back_to_the_inlet_and_gives_three_states()
    {
        // From SciPy: solve_ivp (Radau, rtol 1e-11), shot with brentq on the coolant's outlet, scanned from 300 K to 360 K.
        double[] leaving = [300.23930191, 341.30458312, 312.20857867];

        Outcome outcome = Solve.Fully(
            Tube.With("feed", "{temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 1.2 mol/L}}")
                .With("reactor.heat.Ua", "320 W/(L*K)")
                .With(
                    "reactor.heat.coolant",
                    "{temperature: 300 K, mass-flow: 1 kg/s, cp: 4 kJ/(kg*K), direction: counter-current}"
                )
                .With("report", "{leaving: start(T_coolant)}")
        );

        outcome.HasStates("leaving", leaving);
    }

    [Fact]
    public void Co_current_tube_with_reaction_matches_a_plain_integration()
    {
        double[] end = March(y => Slope(y, 0.3, 4000 / 12_000.0), [0, 330, 330], 100)[^1];

        Solution tube = Solve.One(
            Tube.With("reactor.heat.coolant", "{temperature: 330 K, mass-flow: 3 kg/s, cp: 4 kJ/(kg*K)}")
                .With("report", "{X: X_A, T: T, coolant: T_coolant}")
        );

        Close.To(end[0], tube["X"]);
        Close.To(end[1], tube["T"]);
        Close.To(end[2], tube["coolant"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Runaway_is_warned_of_two_kelvin_below_the_edge(bool isBatch)
    {
        double edge = Root(t => Peak(t) - t - 60, 340, 372);

        Assert.Contains(Solve.Fully(At(edge - 2, isBatch)).Warnings, warning => warning.Code == "runaway");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Runaway_is_not_warned_of_where_the_peak_just_follows_the_coolant(bool isBatch)
    {
        Assert.InRange((Peak(335) - Peak(330)) / 5, 1, 1.3);

        Assert.Empty(Solve.Fully(At(330, isBatch)).Warnings);
    }

    private static Case At(double temperature, bool isBatch)
    {
        Case cooled = Tube.With("reactor.heat.coolant.temperature", temperature, "K");
        return !isBatch
            ? cooled.With("feed.temperature", temperature, "K")
            : cooled
                .With("feed", "")
                .With("initial", "{concentrations: {A: 4 mol/L}}")
                .With("initial.temperature", temperature, "K")
                .With("reactor.type", "batch")
                .With("time", "100 s");
    }

    /// <summary>The greatest temperature with feed and coolant alike. A runaway is cut off 100 K above them.</summary>
    private static double Peak(double start) =>
        March(y => y[1] > start + 100 ? [0, 0, 0] : Slope(y, 0.3, 0), [0, start, start], 30, steps: 1500).Max(y => y[1]);

    /// <summary>Of X, T and Tc over space time. The ratio of heat-capacity flows is negative if counter-current.</summary>
    private static double[] Slope(double[] y, double cooling, double ratio)
    {
        double rate = 0.01 * Math.Exp(10_000 * (1 / 350.0 - 1 / y[1])) * (1 - y[0]);
        double exchange = cooling * (y[1] - y[2]);
        return [rate, 200 * rate - exchange, ratio * exchange];
    }

    [Fact]
    public void Of_three_states_of_a_counter_current_tube_the_half_lit_one_is_unstable()
    {
        Outcome outcome = Solve.Fully(
            """
            fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
            reactions:
              - equation: A -> B
                k: arrhenius(1e-4 1/s, 80 kJ/mol, 300 K)
                heat-of-reaction: -240 kJ/mol
            feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 2 M}}
            reactor:
              type: pfr
              volume: 60 L
              heat:
                Ua: 0.4 kW/(L*K)
                coolant: {temperature: 300 K, mass-flow: 1 kg/s, cp: 4 kJ/(kg*K), direction: counter-current}
            report: {leaving: start(T_coolant)}
            """
        );

        // By shooting with SciPy's Radau at rtol 1e-11; in the order of the outlet temperature.
        double[] leaving = [300.3258831, 387.1415936, 313.4891839];
        Assert.Equal([null, null, false], outcome.Solutions.Select(solution => solution.IsStable));
        Assert.All(outcome.Solutions.Zip(leaving), state => Close.To(state.Second, state.First["leaving"]));
    }
}
