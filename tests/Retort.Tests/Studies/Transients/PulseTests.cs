using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Short events in long runs are not missed, wherever they act.</summary>
public class PulseTests
{
    [Fact]
    public void A_pulse_keeps_its_height_in_a_long_tube_whose_flow_stops_later()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: "if(t < 9 h, 1 m^3/s, 0)", concentrations: {A: "if(t > 100 s and t < 101 s, 1 mol/m^3, 0)"}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 1000 m^3}
            time: 10 h
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("max(C_A)", 1), ("integral(F_A)", 1));
    }

    [Fact]
    public void A_pulse_of_the_rate_constant_reaches_all_that_a_tube_holds()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes:
              - {at: 20000 s, set: {k: 1.1 1/s}}
              - {at: 20001 s, set: {k: 0.1 1/s}}
            time: 10 h
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("min(C_A)", Exp(-2)));
    }

    [Fact]
    public void A_pulse_of_flow_pushes_its_volume_through_a_tube()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: "if(t > 20000 s and t < 20001 s, 6 m^3/s, 1 m^3/s)", concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            time: 10 h
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("max(C_A)", Exp(-0.5)));
    }

    [Fact]
    public void A_pulse_of_temperature_passes_a_tube()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3, heat: adiabatic}
            changes:
              - {at: 20000 s, set: {feed.temperature: 350 K}}
              - {at: 20001 s, set: {feed.temperature: 300 K}}
            time: 10 h
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("integral(T - (300 K))", 50));
    }

    [Fact]
    public void A_pulse_of_feed_temperature_shows_in_the_duty_of_an_isothermal_tank()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3, temperature: 300 K}
            changes:
              - {at: 20000 s, set: {feed.temperature: 350 K}}
              - {at: 20001 s, set: {feed.temperature: 300 K}}
            time: 10 h
            """
        );

        run.Gives(("integral(Q)", -50e3));
    }

    [Fact]
    public void A_pulse_in_a_heater_after_the_last_reactor_is_seen()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            network:
              R1: {type: cstr, volume: 10 m^3, heat: adiabatic}
              H: {type: heater, temperature: "if(t > 20000 s and t < 20001 s, 350 K, 300 K)"}
            time: 10 h
            """
        );

        run.Gives(("max(T)", 350), ("integral(H.Q)", 50e3));
    }

    [Fact]
    public void A_pulse_in_a_price_that_only_the_report_reads_is_seen()
    {
        Transient run = Transient.Of(
            Inert,
            """
            parameters: {price: 0}
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes:
              - {at: 20000 s, set: {price: 2}}
              - {at: 20001 s, set: {price: 0}}
            time: 10 h
            """
        );

        run.Gives(("integral(price * F_A)", 2));
    }

    [Fact]
    public void A_condition_on_the_time_alone_catches_a_window()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{when: t > 20000 s and t < 20001 s, set: {feed.concentrations.A: 2 mol/m^3}}]
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", 51990));
    }

    [Fact]
    public void A_pulse_that_the_report_itself_writes_is_seen()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("integral(if(t > 20000 s and t < 20001 s, F_A, 0))", 1));
    }

    [Fact]
    public void A_pulse_from_a_tank_passes_a_tube_whole()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 0 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            network:
              R1: {type: cstr, volume: 1 m^3}
              R2: {type: pfr, volume: 100 m^3}
            changes:
              - {at: 20000 s, set: {feed.concentrations.A: 1 mol/m^3}}
              - {at: 20001 s, set: {feed.concentrations.A: 0}}
            time: 10 h
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("integral(F_A)", 1), ("max(C_A)", 1 - Exp(-1)));
    }

    [Fact]
    public void A_pulse_of_a_trace_with_sharp_flanks_is_seen()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (1e-9 mol/m^3) * exp(-abs(t - (20000 s)) / (0.5 s))}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("1e9 * integral(F_A)", 1));
    }

    [Fact]
    public void A_pulse_that_a_sine_repeats_is_seen_each_time()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: "if(sin(2 * pi * t / (1 h)) > cos(pi / 3600), 1 mol/m^3, 0)"}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        ) with
        {
            Warning = "oscillates",
        };

        run.Gives(("integral(F_A)", 10));
    }

    [Fact]
    public void A_pulse_of_pressure_compresses_a_gas_tank()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: "if(t > 20000 s and t < 20001 s, 2 bar, 1 bar)", molar-flows: {A: 1 mol/s}}
            initial: steady
            reactor: {type: cstr, volume: 1 m^3, heat: adiabatic}
            time: 10 h
            """
        ) with
        {
            Warning = "gas-step",
        };

        run.Gives(("max(T)", 400 * Pow(2, R / 30)));
    }

    [Fact]
    public void A_pulse_in_the_activation_of_a_batch_is_seen()
    {
        Transient run = Transient.Of(
            Heated,
            """
            initial: {temperature: 300 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: batch
              volume: 1 m^3
              temperature: {of: t, at: [0 s, 20000 s, 20000.5 s, 20001 s, 10 h], values: [300, 300, 310, 300, 300], unit: K}
            time: 10 h
            """
        );

        run.Gives(("max(T)", 310), ("max(Q)", 20e3));
    }

    [Fact]
    public void A_sine_in_step_with_the_sampling_is_not_taken_for_a_constant()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed:
              temperature: (300 K) + (10 K) * sin(2 * pi * t / (1 s))
              volumetric-flow: 1 m^3/s
              concentrations: {B: 1 mol/m^3}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3, temperature: 300 K}
            time: 800 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("at(Q, t = 500.25 s)", -10e3), ("max(Q * t) / (799.75 s)", 10e3));
    }

    [Fact]
    public void A_pulse_in_a_run_without_an_end_is_waited_for()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: "if(t > 20000 s and t < 20001 s, 1 mol/m^3, 0)"}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            until: C_A > 0.5 mol/m^3
            """
        );

        run.Gives(("t", 20010));
    }
}
