using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class EquilibriumReactorTests
{
    private static readonly Case Liquid = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - {equation: A <=> B, k: 1 1/s, K: 3}
        feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 2 mol/L}}
        reactor: {type: equilibrium}
        report: {X: X_A, T: T, A: C_A in mol/L, B: C_B in mol/L}
        """
    );

    private static readonly Case Dissociation = Case.Parse(
        """
        fluid: gas
        species:
          N2O4: {formula: N2O4, enthalpy-of-formation: 9.16 kJ/mol, entropy: 304.3 J/(mol*K), cp: 79 J/(mol*K)}
          NO2: {formula: NO2, enthalpy-of-formation: 33.18 kJ/mol, entropy: 240.1 J/(mol*K), cp: 37 J/(mol*K)}
        reactions:
          - {equation: N2O4 <=> 2 NO2, k: 1 1/s}
        feed: {temperature: 350 K, pressure: 3 bar, molar-flows: {N2O4: 1 mol/s}}
        reactor: {type: equilibrium}
        report: {X: F_NO2 / (2 mol/s), T: T}
        """
    );

    [Fact]
    public void Isomers_settle_in_the_ratio_of_their_equilibrium_constant() => Close.To(0.75, Solve.One(Liquid)["X"]);

    [Fact]
    public void A_feed_beyond_equilibrium_reacts_backwards() =>
        Close.To(2.5, Solve.One(Liquid.With("feed.concentrations", "{A: 1 mol/L, B: 9 mol/L}"))["A"]);

    [Fact]
    public void Coupled_reactions_are_all_at_rest()
    {
        // B = 3 A, C = 0.5 B², and A + B + 2 C = 2 mol/L.
        double a = (-4 + Math.Sqrt(16 + 4 * 9 * 2)) / 18;

        Solution mixture = Solve.One(
            Liquid.With(
                "reactions",
                """
                [{equation: A <=> B, k: 1 1/s, K: 3}, {equation: 2 B <=> C, k: 1e-9 L/(mol*s), K: 0.5 L/mol}]
                """
            )
        );

        Close.To(a, mixture["A"]);
        Close.To(3 * a, mixture["B"]);
    }

    [Theory]
    [InlineData(1e8)]
    [InlineData(1e30)]
    [InlineData(1e-30)]
    public void A_trace_species_keeps_six_digits_at_an_extreme_constant(double k)
    {
        Solution mixture = Solve.One(Liquid.With("reactions.1.K", k, ""));

        Close.To(2 / (1 + k), mixture["A"]);
        Close.To(2 * k / (1 + k), mixture["B"]);
    }

    [Fact]
    public void Reactants_fed_in_proportion_leave_equal_traces()
    {
        Solution mixture = Solve.One(
            Liquid
                .With("reactions", "[{equation: A + B <=> C, k: 1 L/(mol*s), K: 2e16 L/mol}]")
                .With("feed.concentrations.B", "2 mol/L")
        );

        Close.To(1e-8, mixture["A"]);
        Close.To(1e-8, mixture["B"]);
    }

    [Theory]
    [InlineData("adiabatic", 0)]
    [InlineData("{duty: -100 kW}", -25)]
    public void Equilibrium_lies_where_the_energy_balance_crosses_the_equilibrium_line(string heat, double shift)
    {
        static double Conversion(double t) => 1 / (1 + 1 / (500 * Math.Exp(120_000 / R * (1 / t - 1 / 300.0))));
        double end = Root(t => 300 + shift + 60 * Conversion(t) - t, 270, 370);

        Solution mixture = Solve.One(
            Liquid
                .With("reactions.1.K", "vant_hoff(500, -120 kJ/mol, 300 K)")
                .With("reactions.1.heat-of-reaction", "-120 kJ/mol")
                .With("reactor.heat", heat)
        );

        Close.To(end, mixture["T"]);
        Close.To(Conversion(end), mixture["X"]);
        mixture.ClosesItsEnergyBalance();
    }

    [Fact]
    public void An_irreversible_reaction_is_left_out_with_a_warning()
    {
        Outcome outcome = Solve.Fully(Liquid.With("reactions.2", "{equation: B -> C, k: 1 1/s}"));

        outcome.HasStates("B", [1.5]);
        outcome.Warnings.Say("left-out", "irreversible");
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(50)]
    public void Pressure_holds_back_a_dissociation_as_Kp_says(double bars) =>
        Close.To(
            Math.Sqrt(2 / (2 + 4 * bars)),
            Solve.One(Dissociation.With("reactions.1.Kp", "2 bar").With("feed.pressure", bars, "bar"))["X"]
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Species_data_give_the_equilibrium_with_or_without_a_written_reaction(bool isWritten) =>
        Close.To(Dissociated(350), Solve.One(Dissociating(isWritten))["X"]);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Adiabatic_dissociation_cools_the_gas_at_constant_enthalpy(bool isWritten)
    {
        double end = Root(t => 79 * (t - 350) + Dissociated(t) * HeatOfDissociation(t), 250, 350);

        Solution gas = Solve.One(Dissociating(isWritten).With("reactor.heat", "adiabatic"));

        Close.To(end, gas["T"]);
        Close.To(Dissociated(end), gas["X"]);
    }

    [Fact]
    public void Least_Gibbs_energy_keeps_the_elements_and_meets_every_mass_action_law()
    {
        // Equal heat capacities per atom keep ΔH and ΔS of every reaction at their values for 298.15 K.
        static double Constant(double heat, double entropy) => Math.Exp(entropy / R - heat / (R * 1000));

        Solution gas = Solve.One(
            """
            fluid: gas
            species:
              CH4: {formula: CH4, enthalpy-of-formation: -75 kJ/mol, entropy: 186 J/(mol*K), cp: 70 J/(mol*K)}
              H2O: {formula: H2O, enthalpy-of-formation: -242 kJ/mol, entropy: 189 J/(mol*K), cp: 42 J/(mol*K)}
              CO: {formula: CO, enthalpy-of-formation: -111 kJ/mol, entropy: 198 J/(mol*K), cp: 28 J/(mol*K)}
              CO2: {formula: CO2, enthalpy-of-formation: -394 kJ/mol, entropy: 214 J/(mol*K), cp: 42 J/(mol*K)}
              H2: {formula: H2, enthalpy-of-formation: 0 kJ/mol, entropy: 131 J/(mol*K), cp: 28 J/(mol*K)}
              O2: {formula: O2, enthalpy-of-formation: 0 kJ/mol, entropy: 205 J/(mol*K), cp: 28 J/(mol*K)}
            feed: {temperature: 1000 K, pressure: 5 bar, molar-flows: {CH4: 1 mol/s, H2O: 3 mol/s}}
            reactor: {type: equilibrium}
            report:
              carbon: F_CH4 + F_CO + F_CO2
              hydrogen: 4 * F_CH4 + 2 * F_H2O + 2 * F_H2
              oxygen: F_H2O + F_CO + 2 * F_CO2 + 2 * F_O2
              reforming: P_CO * P_H2^3 / (P_CH4 * P_H2O) in bar^2
              shift: P_CO2 * P_H2 / (P_CO * P_H2O)
              splitting: P_O2 * P_H2^2 / P_H2O^2 in bar
            """
        );

        Close.To(1, gas["carbon"]);
        Close.To(10, gas["hydrogen"]);
        Close.To(3, gas["oxygen"]);
        Close.To(Constant(206_000, 216), gas["reforming"]);
        Close.To(Constant(-41_000, -42), gas["shift"]);
        Close.To(Constant(484_000, 89), gas["splitting"]);
    }

    private static Case Dissociating(bool isWritten) => isWritten ? Dissociation : Dissociation.With("reactions", "");

    private static double HeatOfDissociation(double t) => 2 * 33_180 - 9160 + (2 * 37 - 79) * (t - 298.15);

    /// <summary>From Kp = 4 X² P / (1 − X²), at 3 bar.</summary>
    private static double Dissociated(double t)
    {
        double entropy = 2 * 240.1 - 304.3 + (2 * 37 - 79) * Math.Log(t / 298.15);
        double kp = Math.Exp(entropy / R - HeatOfDissociation(t) / (R * t));
        return Math.Sqrt(kp / (kp + 4 * 3));
    }
}
