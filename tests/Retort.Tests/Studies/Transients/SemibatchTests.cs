using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Vessels without an outlet: semibatches, and batches whose catalyst ages.</summary>
public class SemibatchTests
{
    [Fact]
    public void Second_order_decay_slows_a_batch_logarithmically()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch, volume: 1 m^3, catalyst: {mass: 1 kg, deactivation: (0.2 1/s) * activity^2}}
            time: 15 s
            """
        );

        run.Gives(("C_A", 0.5), ("activity", 0.25));
    }

    [Fact]
    public void A_catalyst_that_decays_at_a_fixed_rate_stays_dead()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch, volume: 1 m^3, catalyst: {mass: 1 kg, deactivation: 0.1 1/s}}
            time: 30 s
            """
        ) with
        {
            Absolute = 1e-8,
        };

        run.Gives(("C_A", Exp(-0.5)), ("activity", 0));
    }

    [Fact]
    public void An_empty_semibatch_fills_with_its_feed()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: semibatch, volume: 0 m^3}
            time: 10 s
            """
        );

        run.Gives(("V", 10), ("C_A", 1 - Exp(-1)), ("X_A", Exp(-1)));
    }

    [Fact]
    public void Two_feeds_bring_their_volume_and_their_heat()
    {
        Transient run = Transient.Of(
            Warm,
            """
            feeds:
              one: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
              two: {temperature: 350 K, volumetric-flow: "if(t < 4 s, 2 m^3/s, 0)", concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 320 K, concentrations: {A: 0 mol/m^3}}
            reactor: {type: semibatch, volume: 2 m^3, heat: adiabatic}
            time: 10 s
            """
        );

        run.Gives(("V", 20), ("N_B", 8 + 10 * Exp(-1)), ("T", (640 + 3000 + 2800 + 500 * Exp(-1)) / 20));
    }

    [Fact]
    public void Filling_a_rigid_vessel_turns_the_enthalpy_of_the_feed_into_internal_energy()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 10 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, pressure: 1 bar, mole-fractions: {B: 1}}
            reactor: {type: semibatch, volume: 1 m^3, heat: adiabatic}
            time: 40 s
            """
        );

        run.Gives(("P", 1e5 + R * 40 * 400 * 30 / (30 - R)));
    }

    [Fact]
    public void Gas_fed_under_a_piston_mixes_at_constant_enthalpy()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, pressure: 1 bar, mole-fractions: {B: 1}}
            reactor: {type: semibatch, volume: 1 m^3, constant: pressure, heat: adiabatic}
            time: 40 s
            """
        );

        run.Gives(("V", 1 + 40 * R * 400 / 1e5), ("P", 1e5));
    }

    [Fact]
    public void A_semibatch_stops_dosing_when_it_is_full()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: semibatch, volume: 2 m^3}
            changes: [{when: V > 12 m^3, set: {feed.volumetric-flow: 0}}]
            until: X_A = 0.9
            """
        );

        run.Gives(("V", 12), ("t", 10 + 10 * Log(10 * (1 - Exp(-1)))));
    }

    [Fact]
    public void An_isothermal_rigid_vessel_gives_off_the_flow_work_of_its_feed()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 300 K, pressure: 10 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, pressure: 1 bar, mole-fractions: {B: 1}}
            reactor: {type: semibatch, volume: 1 m^3}
            time: 40 s
            """
        );

        run.Gives(("Q", -R * 300), ("P", 1e5 + 40 * R * 300));
    }

    [Fact]
    public void The_heat_of_a_batch_sinters_its_catalyst()
    {
        Transient run = Transient.Of(
            """
            fluid: {phase: liquid, heat-capacity: 1 kJ/(m^3*K)}
            reactions: [{equation: A -> B, rate: (0.1 m^3/(kg*s)) * C_A, heat-of-reaction: -50 kJ/mol}]
            initial: {temperature: 300 K, concentrations: {A: 1 mol/m^3}}
            reactor:
              type: batch
              volume: 1 m^3
              heat: adiabatic
              catalyst: {mass: 1 kg, deactivation: "arrhenius(0.02 1/s, 50 kJ/mol, 300 K) * activity"}
            time: 20 s
            """
        );

        // From SciPy.
        run.Gives(("C_A", 0.3326331582), ("activity", 0.1403260704));
    }

    [Fact]
    public void A_dose_that_grows_from_nothing_keeps_its_digits()
    {
        Transient run = Transient.Of(
            """
            fluid: liquid
            reactions: [{equation: A + B -> C, rate: 1e-9 mol/(m^3*s)}]
            feed: {volumetric-flow: (1e-9 m^3/s^2) * t, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {B: 1e4 mol/m^3}}
            reactor: {type: semibatch, volume: 1 m^3}
            time: 11 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("1e9 * N_A", 50));
    }
}
