using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class ReactionHeatTests
{
    // The adiabatic rise is 2 mol/L × 80 kJ/mol / (4 kJ/(L K)) = 40 K.
    private static readonly Case Liquid = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - equation: A -> B
            k: arrhenius(0.005 1/s, 40 kJ/mol, 300 K)
            heat-of-reaction: -80 kJ/mol
        feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 2 mol/L}}
        reactor: {type: pfr, heat: adiabatic}
        until: X_A = 0.75
        report: {T: T, V: V in L, Q: Q}
        """
    );

    private static readonly Case Gas = Case.Parse(
        """
        fluid: gas
        species:
          A: {enthalpy-of-formation: 20 kJ/mol, cp: {polynomial: [40, 0.05], unit: J/(mol*K)}}
          B: {enthalpy-of-formation: -15 kJ/mol, cp: {polynomial: [25, 0.01, 2e-5], unit: J/(mol*K)}}
          N2: {cp: 30 J/(mol*K)}
        reactions:
          - {equation: A -> 2 B, k: 0.1 1/s}
        feed: {temperature: 500 K, pressure: 1 bar, molar-flows: {A: 1 mol/s, N2: 4 mol/s}}
        reactor: {type: pfr, heat: adiabatic}
        until: X_A = 0.8
        report: {T: T, P: P}
        """
    );

    private static readonly Case ClosedGas = Gas.With("feed", "")
        .With("initial", "{temperature: 500 K, pressure: 1 bar, mole-fractions: {A: 0.2, N2: 0.8}}")
        .With("reactor", "{type: batch, volume: 1 L, heat: adiabatic}");

    [Fact]
    public void Adiabatic_tube_has_the_volume_of_the_design_integral_along_the_adiabatic_line()
    {
        Solution tube = Solve.One(Liquid);

        Close.To(330, tube["T"]);
        Close.To(Integral(x => 1 / (RateConstant(300 + 40 * x) * (1 - x)), 0, 0.75), tube["V"]);
        tube.ClosesItsEnergyBalance();
    }

    [Fact]
    public void Adiabatic_tank_works_at_its_outlet_temperature()
    {
        Solution tank = Solve.One(Liquid.With("reactor.type", "cstr"));

        Close.To(330, tank["T"]);
        Close.To(0.75 / (RateConstant(330) * 0.25), tank["V"]);
        tank.ClosesItsEnergyBalance();
    }

    [Theory]
    [InlineData("{phase: liquid, heat-capacity: 5 kJ/(kg*K), density: 800 kg/m^3}", "")]
    [InlineData("{phase: liquid, heat-capacity: 2 kJ/(mol*K)}", "")]
    [InlineData("liquid", "{A: {cp: 2 kJ/(mol*K)}, B: {cp: 2 kJ/(mol*K)}}")]
    public void The_same_heat_capacity_on_another_basis_gives_the_same_rise(string fluid, string species) =>
        Close.To(330, Solve.One(Liquid.With("fluid", fluid).With("species", species))["T"]);

    [Theory]
    [InlineData("-160 kJ/mol")]
    [InlineData("{value: -80 kJ/mol, per: A}")]
    [InlineData("{value: -160 kJ/mol, per: B}")]
    public void Heat_of_reaction_counts_per_mole_of_what_it_names(string heat) =>
        Close.To(
            330,
            Solve.One(
                Liquid.With("reactions", "[{equation: 2 A -> B, k: 0.01 L/(mol*s)}]").With("reactions.1.heat-of-reaction", heat)
            )["T"]
        );

    [Theory]
    [InlineData("pfr")]
    [InlineData("cstr")]
    public void Isothermal_duty_includes_bringing_the_feed_to_the_reactor_temperature(string type)
    {
        Solution reactor = Solve.One(Liquid.With("reactor", $"{{type: {type}, temperature: 345 K}}"));

        Close.To(4000 * 45 - 80_000 * 2 * 0.75, reactor["Q"]);
    }

    [Fact]
    public void Isothermal_duty_takes_the_heat_of_reaction_at_the_reactor_temperature()
    {
        Solution tube = Solve.One(Gas.With("reactor", "{type: pfr, temperature: 650 K}").With("report.Q", "Q"));

        Close.To(Enthalpy(650, 0.8) - Enthalpy(500, 0), tube["Q"]);
    }

    [Theory]
    [InlineData("pfr", "")]
    [InlineData("cstr", "")]
    [InlineData("pfr", "{value: -50 kJ/mol, at: 298.15 K}")]
    public void Adiabatic_gas_keeps_its_enthalpy_when_heat_capacities_vary(string type, string heat)
    {
        Solution reactor = Solve.One(Gas.With("reactor.type", type).With("reactions.1.heat-of-reaction", heat));

        Close.To(Root(t => Enthalpy(t, 0.8) - Enthalpy(500, 0), 500, 1500), reactor["T"]);
        reactor.ClosesItsEnergyBalance();
    }

    [Fact]
    public void A_constant_heat_holds_at_the_local_temperature_and_is_warned_of()
    {
        // (150 + 20 X) dT = 50000 dX, per mole of A fed.
        Outcome outcome = Solve.Fully(
            Gas.With("species", "{A: {cp: 30 J/(mol*K)}, B: {cp: 25 J/(mol*K)}, N2: {cp: 30 J/(mol*K)}}")
                .With("reactions.1.heat-of-reaction", "-50 kJ/mol")
        );

        outcome.HasStates("T", [500 + 50_000 / 20.0 * Math.Log(1 + 20 * 0.8 / 150)]);
        outcome.Warnings.Say("constant-heat", "at");
        outcome.Solutions[0].ClosesItsEnergyBalance();
    }

    [Fact]
    public void Rigid_vessel_keeps_its_internal_energy()
    {
        static double Energy(double t, double x) => Enthalpy(t, x) - (5 + x) * R * t;
        double end = Root(t => Energy(t, 0.8) - Energy(500, 0), 500, 1500);

        Solution vessel = Solve.One(ClosedGas);

        Close.To(end, vessel["T"]);
        Close.To(1e5 * 5.8 / 5 * end / 500, vessel["P"]);
        vessel.ClosesItsEnergyBalance();
    }

    [Fact]
    public void Vessel_at_constant_pressure_keeps_its_enthalpy() =>
        Close.To(
            Root(t => Enthalpy(t, 0.8) - Enthalpy(500, 0), 500, 1500),
            Solve.One(ClosedGas.With("reactor.constant", "pressure"))["T"]
        );

    [Fact]
    public void Isothermal_rigid_vessel_gives_off_the_change_of_internal_energy()
    {
        double charged = 0.2 * 1e5 * 1e-3 / (R * 500);

        Solution vessel = Solve.One(ClosedGas.With("reactor.heat", "isothermal").With("report.heat", "integral(Q)"));

        Close.To(charged * (Enthalpy(500, 0.8) - Enthalpy(500, 0) - 0.8 * R * 500), vessel["heat"]);
    }

    [Fact]
    public void Summary_gives_the_adiabatic_rise_of_complete_reaction()
    {
        Close.To(40, Solve.One(Liquid.With("report", ""))["adiabatic temperature rise"]);
        Close.To(
            Root(t => Enthalpy(t, 1) - Enthalpy(500, 0), 500, 1500) - 500,
            Solve.One(Gas.With("report", ""))["adiabatic temperature rise"]
        );
    }

    [Fact]
    public void Missing_heat_capacities_are_named_species_by_species_before_solving()
    {
        string said = Complaints(
            Gas.With("species", "{A: {cp: 30 J/(mol*K)}, N2: {}}")
                .With("reactions", "[{equation: A -> ketene + methane, k: 1 1/s, heat-of-reaction: 80 kJ/mol}]")
        );

        Assert.All(["cp", "ketene", "methane", "N2"], word => Assert.Contains(word, said, StringComparison.Ordinal));
        Assert.DoesNotMatch(@"\bA\b", said);
    }

    [Fact]
    public void A_missing_heat_of_reaction_names_the_species_that_lack_an_enthalpy()
    {
        string said = Complaints(Gas.With("species.B.enthalpy-of-formation", ""));

        Assert.Contains("enthalpy-of-formation of B", said, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\bA\b", said);
    }

    [Fact]
    public void Without_any_enthalpies_the_heat_of_reaction_is_asked_for() =>
        Assert.Matches("heat-of-reaction", Complaints(Liquid.With("reactions.1.heat-of-reaction", "")));

    private static string Complaints(Case problem) =>
        string.Join(' ', problem.Check().Where(message => message.IsError).Select(message => message.Message));

    private static double RateConstant(double t) => 0.005 * Math.Exp(-40_000 / R * (1 / t - 1 / 300.0));

    /// <summary>Of the gas that one mole of A and four of N2 have become at a conversion.</summary>
    private static double Enthalpy(double t, double x) =>
        (1 - x) * (20_000 + Integral(u => 40 + 0.05 * u, 298.15, t, panels: 1))
        + 2 * x * (-15_000 + Integral(u => 25 + 0.01 * u + 2e-5 * u * u, 298.15, t, panels: 1))
        + 4 * 30 * (t - 298.15);
}
