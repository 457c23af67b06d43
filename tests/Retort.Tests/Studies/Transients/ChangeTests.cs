using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>When changes happen, and which of them holds.</summary>
public class ChangeTests
{
    [Fact]
    public void Changes_act_in_the_order_of_their_times()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch}
            changes:
              - {at: 6 s, set: {k: 0.3 1/s}}
              - {at: 2 s, set: {k: 0}}
              - {at: 4 s, set: {k: 0.2 1/s}}
            time: 7 s
            """
        );

        run.Gives(("C_A", Exp(-0.9)), ("k", 0.3), ("start(k)", 0.1));
    }

    [Fact]
    public void One_condition_can_follow_another()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch}
            changes:
              - {when: X_A > 0.75, set: {k: 0.4 1/s}}
              - {when: X_A > 0.5, set: {k: 0.2 1/s}}
            until: X_A = 0.875
            """
        );

        run.Gives(("t", 17.5 * Log(2)));
    }

    [Fact]
    public void A_timed_change_takes_over_from_an_earlier_condition()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch}
            changes:
              - {at: 10 s, set: {k: 0}}
              - {when: X_A > 0.5, set: {k: 0.2 1/s}}
            time: 20 s
            """
        );

        run.Gives(("C_A", 2 * Exp(-2)));
    }

    [Fact]
    public void A_condition_that_holds_at_the_start_acts_at_once()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: batch}
            changes: [{when: X_A < 0.5, set: {k: 0.2 1/s}}]
            time: 5 s
            """
        );

        run.Gives(("C_A", Exp(-1)));
    }

    [Fact]
    public void A_change_at_time_zero_comes_after_the_steady_start()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 0 s, set: {feed.concentrations.A: 3 mol/m^3}}]
            time: 5 s
            """
        );

        run.Gives(("start(C_A)", 0.5), ("start(X_A)", 0.5), ("C_A", 1.5 - Exp(-1)));
    }

    [Fact]
    public void A_change_can_feed_a_species_that_was_left_out()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 1 s, set: {feed.concentrations.B: 2 mol/m^3}}]
            time: 11 s
            """
        );

        run.Gives(("C_B", 2.5 - 2 * Exp(-1)));
    }

    [Fact]
    public void A_change_can_switch_on_a_duty_that_was_left_out()
    {
        Transient run = Transient.Of(
            Heated,
            """
            initial: {temperature: 300 K, concentrations: {B: 1 mol/m^3}}
            reactor: {type: batch, volume: 1 m^3, heat: {UA: 100 W/K, coolant: {temperature: 300 K}}}
            changes: [{at: 1 s, set: {reactor.heat.duty: 1 kW}}]
            time: 11 s
            """
        );

        run.Gives(("T", 310 - 10 * Exp(-1)));
    }

    [Fact]
    public void A_change_in_degrees_Celsius_is_a_temperature()
    {
        Transient run = Transient.Of(
            Heated,
            """
            initial: {temperature: 20 degC, concentrations: {B: 1 mol/m^3}}
            reactor: {type: batch, volume: 1 m^3, heat: {UA: 100 W/K, coolant: {temperature: 20 degC}}}
            changes: [{at: 1 s, set: {reactor.heat.coolant.temperature: 30 degC}}]
            time: 11 s
            """
        );

        run.Gives(("T", 303.15 - 10 * Exp(-1)));
    }

    [Fact]
    public void A_parameter_that_the_charge_uses_is_read_before_any_change()
    {
        Transient run = Transient.Of(
            Inert,
            """
            parameters: {c: 1 mol/m^3}
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: c}}
            initial: {concentrations: {A: c}}
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 0 s, set: {c: 2 mol/m^3}}]
            time: 10 s
            """
        );

        run.Gives(("C_A", 2 - Exp(-1)));
    }

    [Fact]
    public void A_condition_on_the_time_is_waited_for_when_nothing_else_moves()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{when: t > 5000 s, set: {feed.concentrations.A: 2 mol/m^3}}]
            until: C_A > 1.5 mol/m^3
            """
        );

        run.Gives(("t", 5010));
    }

    [Fact]
    public void A_change_can_stop_the_coolant()
    {
        Transient run = Transient.Of(
            Heated,
            """
            initial: {temperature: 400 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: batch
              volume: 1 m^3
              heat: {UA: 100 W/K, coolant: {temperature: 300 K, mass-flow: 0.1 kg/s, cp: 1 kJ/(kg*K)}}
            changes: [{at: 20 s, set: {reactor.heat.coolant.mass-flow: 0}}]
            time: 50 s
            """
        );

        run.Gives(("T", 300 + 100 * Exp(-1)));
    }
}
