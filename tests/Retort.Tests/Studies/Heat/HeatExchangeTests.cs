namespace Retort.Tests;

/// <summary>With a reaction that releases no heat, a reactor is a heat exchanger, and those have closed forms.</summary>
public class HeatExchangeTests
{
    // The stream carries 4000 W/K.
    private static readonly Case Flowing = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - {equation: A -> B, k: 0.01 1/s, heat-of-reaction: 0 kJ/mol}
        feed: {temperature: 360 K, volumetric-flow: 1 L/s, concentrations: {A: 1 mol/L}}
        reactor:
          type: pfr
          volume: 100 L
          heat:
            Ua: 60 W/(L*K)
            coolant: {temperature: 300 K}
        report: {T: T, Q: Q}
        """
    );

    // The contents hold 400 kJ/K.
    private static readonly Case Batch = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - {equation: A -> B, k: 0.01 1/s, heat-of-reaction: 0 kJ/mol}
        initial: {temperature: 360 K, concentrations: {A: 1 mol/L}}
        reactor:
          type: batch
          volume: 100 L
          heat:
            U: 500 W/(m^2*K)
            area: 2 m^2
            coolant: {temperature: 300 K}
        time: 300 s
        report: {T: T, jacket: T_coolant, heat: integral(Q)}
        """
    );

    [Fact]
    public void Tube_approaches_a_held_coolant_exponentially()
    {
        double outlet = 300 + 60 * Math.Exp(-6000.0 / 4000);

        Solution tube = Solve.One(Flowing);

        Close.To(outlet, tube["T"]);
        Close.To(4000 * (outlet - 360), tube["Q"]);
    }

    [Fact]
    public void Tubes_exchange_heat_through_all_their_inner_walls()
    {
        double ua = 800 * 20 * Math.PI * 0.03 * 4;

        Solution bundle = Solve.One(
            Flowing.With(
                "reactor",
                """
                {type: pfr, length: 4 m, diameter: 3 cm, tubes: 20, heat: {U: 800 W/(m^2*K), coolant: {temperature: 300 K}}}
                """
            )
        );

        Close.To(300 + 60 * Math.Exp(-ua / 4000), bundle["T"]);
    }

    [Theory]
    [InlineData(40_000)]
    [InlineData(4000)]
    [InlineData(100)]
    [InlineData(1)]
    public void Co_current_coolant_follows_the_effectiveness_formula(double coolant)
    {
        double resistance = 1 / 4000.0 + 1 / coolant;
        double heat = 60 * (1 - Math.Exp(-6000 * resistance)) / resistance;

        Solution tube = Solve.One(WithCoolantFlow(Flowing, coolant).With("report.coolant", "T_coolant"));

        Close.To(-heat, tube["Q"]);
        Close.To(360 - heat / 4000, tube["T"]);
        Close.To(300 + heat / coolant, tube["coolant"]);
    }

    [Theory]
    [InlineData(60, 40_000)]
    [InlineData(60, 4000)]
    [InlineData(60, 1500)]
    [InlineData(60, 120)] // NTU 50
    [InlineData(60, 12)] // NTU 500
    [InlineData(4000, 4000)] // NTU 100 on both sides
    [InlineData(4000, 8000)]
    public void Counter_current_coolant_follows_the_effectiveness_formula(double uaPerLitre, double coolant)
    {
        double heat = SecondRoute.CounterCurrentEffectiveness(100 * uaPerLitre, 4000, coolant) * Math.Min(4000, coolant) * 60;

        Solution tube = Solve.One(
            WithCoolantFlow(Flowing, coolant)
                .With("reactor.heat.Ua", uaPerLitre, "W/(L*K)")
                .With("reactor.heat.coolant.direction", "counter-current")
                .With("report", "{T: T, Q: Q, entering: T_coolant, leaving: start(T_coolant)}")
        );

        Close.To(-heat, tube["Q"]);
        Close.To(360 - heat / 4000, tube["T"]);
        Close.To(300, tube["entering"]);
        Close.To(300 + heat / coolant, tube["leaving"]);
        tube.ClosesItsEnergyBalance();
    }

    [Theory]
    [InlineData("{type: pfr, volume: 100 L}")]
    [InlineData("{type: pfr, volume: 100 L, tubes: 7}")]
    [InlineData("{type: cstr, volume: 100 L}")]
    [InlineData("{type: cstr, volume: 100 L, series: 3}")]
    [InlineData("{type: cstr, volume: 100 L, parallel: 4}")]
    public void A_duty_is_the_total_over_all_tubes_or_tanks(string reactor)
    {
        Solution heated = Solve.One(Flowing.With("reactor", reactor).With("reactor.heat", "{duty: 50 kW}"));

        Close.To(360 + 50_000.0 / 4000, heated["T"]);
        Close.To(50_000, heated["Q"]);
    }

    [Fact]
    public void A_duty_adds_to_the_exchange_of_a_tank()
    {
        Solution tank = Solve.One(Flowing.With("reactor.type", "cstr").With("reactor.heat.duty", "50 kW"));

        Close.To((4000 * 360 + 6000 * 300 + 50_000) / 10_000.0, tank["T"]);
    }

    [Fact]
    public void A_mixed_jacket_and_the_wall_of_a_tank_are_resistances_in_series()
    {
        double heat = 60 / (1 / 4000.0 + 1 / 6000.0 + 1 / 2500.0);

        Solution tank = Solve.One(WithCoolantFlow(Flowing, 2500).With("reactor.type", "cstr").With("report.jacket", "T_coolant"));

        Close.To(360 - heat / 4000, tank["T"]);
        Close.To(300 + heat / 2500, tank["jacket"]);
    }

    [Fact]
    public void Each_tank_in_a_series_has_the_given_UA()
    {
        Solution train = Solve.One(
            Flowing.With(
                "reactor",
                """
                {type: cstr, volume: 10 L, series: 4, heat: {UA: 1 kW/K, coolant: {temperature: 300 K}}}
                """
            )
        );

        Close.To(300 + 60 / Math.Pow(1.25, 4), train["T"]);
    }

    [Fact]
    public void Batch_in_a_held_jacket_cools_by_Newtons_law()
    {
        double end = 300 + 60 * Math.Exp(-1000.0 * 300 / 400_000);

        Solution batch = Solve.One(Batch);

        Close.To(end, batch["T"]);
        Close.To(400_000 * (end - 360), batch["heat"]);
    }

    [Fact]
    public void A_jacket_without_mass_is_at_steady_state_at_every_moment()
    {
        double conductance = 1 / (1 / 1000.0 + 1 / 500.0);
        double excess = 60 * Math.Exp(-conductance * 300 / 400_000);

        Solution batch = Solve.One(WithCoolantFlow(Batch, 500));

        Close.To(300 + excess, batch["T"]);
        Close.To(300 + conductance * excess / 500, batch["jacket"]);
    }

    [Theory]
    [InlineData("", 300)]
    [InlineData("380 K", 380)]
    public void A_jacket_with_mass_lags_from_its_own_starting_temperature(string given, double start)
    {
        static double[] Slope(double[] y) =>
            [1000 * (y[1] - y[0]) / 400_000, (500 * (300 - y[1]) - 1000 * (y[1] - y[0])) / (150 * 1000)];
        double[] end = SecondRoute.March(Slope, [360, start], 300)[^1];

        Solution batch = Solve.One(
            WithCoolantFlow(Batch, 500)
                .With("reactor.heat.coolant.mass", "150 kg")
                .With("reactor.heat.coolant.initial-temperature", given)
        );

        Close.To(end[0], batch["T"]);
        Close.To(end[1], batch["jacket"]);
        batch.ClosesItsEnergyBalance();
    }

    [Fact]
    public void Taking_more_heat_than_a_tank_receives_has_no_solution() =>
        Solve
            .Errors(Flowing.With("reactor", "{type: cstr, volume: 1 L, heat: {duty: -2 MW}}"), Status.NoSolution)
            .Say("no-steady-state", "heat");

    private static Case WithCoolantFlow(Case problem, double wattsPerKelvin) =>
        problem.With("reactor.heat.coolant.mass-flow", wattsPerKelvin, "g/s").With("reactor.heat.coolant.cp", "1 J/(g*K)");
}
