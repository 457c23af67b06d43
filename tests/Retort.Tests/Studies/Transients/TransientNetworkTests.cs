using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Networks and loops in time.</summary>
public class TransientNetworkTests
{
    [Fact]
    public void A_recycle_round_a_tank_changes_nothing()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3, recycle-ratio: 3}
            time: 5 s
            """
        );

        run.Gives(("C_A", 0.5 * (1 - Exp(-1))));
    }

    [Fact]
    public void A_recycle_round_an_adiabatic_gas_tank_changes_nothing()
    {
        Transient run = Transient.Of(
            Splitting,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s, I: 1 mol/s}}
            initial: {temperature: 350 K, mole-fractions: {I: 1}}
            reactor: {type: cstr, volume: 1 m^3, heat: adiabatic, recycle-ratio: 2}
            time: 10 s
            """
        );

        // From SciPy, on the tank without its loop.
        run.Gives(("y_A", 0.1627579313), ("T", 395.0757514), ("F_total", 2.825427282));
    }

    [Fact]
    public void A_recycle_round_a_tube_climbs_a_staircase()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3, recycle-ratio: 1}
            time: 17 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("C_A", Exp(-0.5) / 2 + Exp(-1) / 4 + Exp(-1.5) / 8), ("at(C_A, t = 7 s)", Exp(-0.5) / 2));
    }

    [Fact]
    public void A_bypass_arrives_at_once_and_each_reactor_has_its_own_start()
    {
        Transient run = Transient.Of(
            Fed,
            """
            network:
              S: {type: splitter, fractions: {a: 0.5, b: 0.25, c: rest}}
              R1: {type: cstr, volume: 5 m^3, from: S.a, initial: steady}
              R2: {type: pfr, volume: 5 m^3, from: S.b, initial: {concentrations: {A: 4 mol/m^3}}}
            time: 10 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("C_A", 0.5 + Exp(-1)), ("R1.C_A", 0.5));
    }

    [Fact]
    public void An_exchanger_returns_the_heat_of_a_tank_to_its_feed()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 400 K, concentrations: {B: 1 mol/m^3}}
            network:
              E: {type: exchanger, cold: feed, hot: R1, UA: 1 kW/K}
              R1: {type: cstr, volume: 10 m^3, from: E.cold, heat: adiabatic}
            time: 20 s
            """
        );

        run.Gives(("R1.T", 300 + 100 * Exp(-1)), ("T", 300 + 50 * Exp(-1)));
    }

    [Fact]
    public void A_heater_follows_its_set_point_at_once()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            network:
              H: {type: heater, temperature: 320 K}
              R1: {type: pfr, volume: 5 m^3, heat: adiabatic}
              R2: {type: cstr, volume: 10 m^3, heat: adiabatic}
            changes: [{at: 5 s, set: {H.temperature: 350 K}}]
            time: 20 s
            """
        );

        run.Gives(("T", 350 - 30 * Exp(-1)), ("H.Q", 50e3));
    }

    [Fact]
    public void A_loop_of_gas_round_a_tube_climbs_the_same_staircase()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, volumetric-flow: 1 m^3/s, mole-fractions: {A: 1}}
            initial: {mole-fractions: {B: 1}}
            reactor: {type: pfr, volume: 10 m^3, recycle-ratio: 1}
            time: 17 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("y_A", 0.875), ("v", 1));
    }

    [Fact]
    public void A_condition_on_a_tube_changes_the_feed_of_the_tank_before_it()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            network:
              R1: {type: cstr, volume: 10 m^3}
              R2: {type: pfr, volume: 10 m^3}
            changes: [{when: C_A > 0.5 mol/m^3, set: {feed.concentrations.A: 0}}]
            time: 40 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("max(C_A)", 1 - 0.5 * Exp(-1)), ("C_A", (1 - 0.5 * Exp(-1)) * 2 * Exp(-2)));
    }

    [Fact]
    public void An_isothermal_tank_after_a_tube_feels_its_front()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            network:
              R1: {type: pfr, volume: 10 m^3}
              R2: {type: cstr, volume: 10 m^3}
              R3: {type: pfr, volume: 10 m^3}
            time: 25 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("C_A", 0.5 * Exp(-2) * (1 - Exp(-1))), ("R2.N_A", 5 * Exp(-1) * (1 - Exp(-3))));
    }

    [Fact]
    public void A_mixer_weighs_temperatures_by_the_flows_of_the_moment()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feeds:
              a: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
              b: {temperature: 400 K, volumetric-flow: 0 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3, heat: adiabatic}
            changes: [{at: 1 s, set: {feeds.b.volumetric-flow: 1 m^3/s}}]
            time: 6 s
            """
        );

        run.Gives(("T", 350 - 50 * Exp(-1)));
    }

    [Fact]
    public void A_separator_returns_the_reactant_to_its_tank()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            network:
              R1: {type: cstr, volume: 10 m^3, from: [feed, S.back]}
              S: {type: separator, fractions: {back: {A: 0.75}, out: rest}, volume-fractions: {back: 0.5, out: 0.5}}
            time: 10 s
            """
        );

        run.Gives(("R1.C_A", (1 - Exp(-1.5)) / 1.5));
    }

    [Fact]
    public void A_gas_tank_after_a_tube_is_flushed_when_the_front_arrives()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, volumetric-flow: 1 m^3/s, mole-fractions: {A: 1}}
            initial: {temperature: 300 K, mole-fractions: {B: 1}}
            network:
              R1: {type: pfr, volume: 10 m^3, heat: adiabatic}
              R2: {type: cstr, volume: 10 m^3, heat: adiabatic}
            time: 20 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("1 / T", 1 / 400.0 + Exp(-1) / 1200), ("v", 1));
    }

    [Fact]
    public void Two_liquid_feeds_that_both_stop_leave_a_batch()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feeds:
              a: {volumetric-flow: "if(t < 5 s, 0.5 m^3/s, 0)", concentrations: {A: 2 mol/m^3}}
              b: {volumetric-flow: "if(t < 5 s, 0.5 m^3/s, 0)", concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3, recycle-ratio: 1}
            time: 15 s
            """
        );

        run.Gives(("reactor.C_A", 0.5 * Exp(-1)), ("C_A", 0.5 * Exp(-1)));
    }
}
