using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class NetworkUnitTests
{
    private static readonly Case TwoStreams = Case.Parse(
        """
        fluid: gas
        species: {A: {cp: 40 J/(mol*K)}, B: {cp: 40 J/(mol*K)}, N2: {cp: 30 J/(mol*K)}}
        reactions:
          - {equation: A -> B, k: 1 1/s, heat-of-reaction: 0 kJ/mol}
        feeds:
          warm: {temperature: 700 K, pressure: 3 bar, molar-flows: {A: 3 mol/s}}
          cool: {temperature: 300 K, pressure: 2 bar, molar-flows: {N2: 4 mol/s}}
        network:
          E: {type: exchanger, hot: warm, cold: cool, UA: 200 W/K}
        report: {hot: E.hot.T, cold: E.cold.T, T: T, P: P}
        """
    );

    private static readonly Case VaryingCp = TwoStreams.With("species.A.cp", "{polynomial: [10, 0.08], unit: J/(mol*K)}");

    private static readonly Case Tabulated = Case.Parse(
        """
        fluid: liquid
        reactions:
          - equation: A -> B
            -r_A: {of: X_A, at: [0, 0.4, 0.9], values: [0.5, 0.3, 0.05], unit: mol/(m^3*s)}
        feed: {volumetric-flow: 1 L/s, concentrations: {A: 2 mol/L}}
        network:
          R1: {type: cstr, volume: 2 m^3}
          R2: {type: pfr}
        until: X_A = 0.8
        report: {first: R1.X_A, second: R2.X_A, V: V}
        """
    );

    [Theory]
    [InlineData(200, 4)]
    [InlineData(200, 1)]
    [InlineData(200, 20)]
    [InlineData(20_000, 1)]
    [InlineData(20_000, 20)]
    public void Exchanger_follows_the_effectiveness_formula(double ua, double nitrogen)
    {
        double heat = CounterCurrentEffectiveness(ua, 120, 30 * nitrogen) * Math.Min(120, 30 * nitrogen) * 400;

        Solution exchanger = Solve.One(
            TwoStreams.With("network.E.UA", ua, "W/K").With("feeds.cool.molar-flows.N2", nitrogen, "mol/s")
        );

        Close.To(700 - heat / 120, exchanger["hot"]);
        Close.To(300 + heat / (30 * nitrogen), exchanger["cold"]);
    }

    [Fact]
    public void Exchanger_with_varying_heat_capacity_needs_the_UA_of_the_integral_over_its_heat()
    {
        // UA = ∫ dQ / (T_hot − T_cold), for a hot stream that is to leave at 480 K.
        static double Cold(double hot) => 300 + 3 * (EnthalpyOfA(hot) - EnthalpyOfA(480)) / 120;
        double ua = Integral(hot => 3 * (10 + 0.08 * hot) / (hot - Cold(hot)), 480, 700);

        Solution exchanger = Solve.One(VaryingCp.With("network.E.UA", ua, "W/K"));

        Close.To(480, exchanger["hot"]);
        Close.To(Cold(700), exchanger["cold"]);
    }

    [Fact]
    public void Streams_mix_at_constant_enthalpy_and_the_lowest_pressure()
    {
        Solution mixed = Solve.One(VaryingCp);

        Close.To(Root(t => 3 * (EnthalpyOfA(t) - EnthalpyOfA(700)) + 120 * (t - 300), 300, 700), mixed["T"]);
        Close.To(2e5, mixed["P"]);
    }

    [Fact]
    public void Heater_duty_is_the_change_of_enthalpy()
    {
        Solution heater = Solve.One(
            VaryingCp.With("network", "{H: {type: heater, from: [warm, cool], temperature: 600 K}}").With("report", "{Q: H.Q}")
        );

        Close.To(3 * (EnthalpyOfA(600) - EnthalpyOfA(700)) + 120 * 300, heater["Q"]);
    }

    [Fact]
    public void A_rate_table_reads_the_overall_conversion_across_a_tank_and_a_tube()
    {
        // The rate is 0.5 (1 − X) throughout, so the tank reaches X = 1/3.
        Solution train = Solve.One(Tabulated);

        Close.To(1 / 3.0, train["first"]);
        Close.To(1 - 0.2 / (2 / 3.0), train["second"]);
        Close.To(2 + 4 * Math.Log(2 / 3.0 / 0.2), train["V"]);
    }

    [Fact]
    public void A_rate_table_reads_the_overall_conversion_in_a_tank_after_a_tube()
    {
        Solution train = Solve.One(Tabulated.With("network", "{R1: {type: pfr, volume: 2 m^3}, R2: {type: cstr}}"));

        Close.To(2 + 2 * (0.8 - (1 - Math.Exp(-0.5))) / 0.1, train["V"]);
    }

    private static double EnthalpyOfA(double t) => 10 * t + 0.04 * t * t;
}
