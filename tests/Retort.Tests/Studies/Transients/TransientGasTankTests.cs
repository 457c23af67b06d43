using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Tanks of gas in time, whose outflow follows their moles, temperature and pressure.</summary>
public class TransientGasTankTests
{
    [Fact]
    public void A_rising_pressure_warms_a_gas_tank_and_holds_back_its_outflow()
    {
        Transient run = Transient.Of(
            Splitting,
            """
            feed: {temperature: 400 K, pressure: (1 bar) + (2 kPa/s) * t, molar-flows: {A: 1 mol/s, I: 1 mol/s}}
            initial: {temperature: 350 K, mole-fractions: {I: 1}}
            reactor: {type: cstr, volume: 1 m^3, heat: {UA: 50 W/K, coolant: {temperature: 380 K}}}
            time: 10 s
            """
        );

        // From SciPy, on the balances of y_A and T.
        run.Gives(("y_A", 0.1436145503), ("T", 407.1640078), ("F_total", 2.379988505), ("Q", -1358.200392));
    }

    [Fact]
    public void A_step_of_pressure_compresses_a_gas_tank_adiabatically()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: steady
            reactor: {type: cstr, volume: 1 m^3, heat: adiabatic}
            changes: [{at: 2 s, set: {feed.pressure: 2 bar}}]
            time: 5 s
            """
        ) with
        {
            Warning = "gas-step",
        };

        // The end is from SciPy.
        run.Gives(("max(T)", 400 * Pow(2, R / 30)), ("T", 479.7741621), ("start(T)", 400));
    }

    [Fact]
    public void A_step_of_pressure_at_time_zero_compresses_it_too()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: steady
            reactor: {type: cstr, volume: 1 m^3, heat: adiabatic}
            changes: [{at: 0 s, set: {feed.pressure: 2 bar}}]
            time: 3 s
            """
        ) with
        {
            Warning = "gas-step",
        };

        // The end is from SciPy.
        run.Gives(("max(T)", 400 * Pow(2, R / 30)), ("T", 479.7741621), ("start(T)", 400));
    }

    [Fact]
    public void An_isothermal_gas_tank_gives_off_the_work_of_compression()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: (1 bar) + (1 kPa/s) * t, molar-flows: {A: 1 mol/s}}
            initial: {mole-fractions: {B: 1}}
            reactor: {type: cstr, volume: 1 m^3}
            time: 20 s
            """
        );

        run.Gives(("Q", -1000), ("F_total", 1 - 1000 / (R * 400)), ("y_B", Pow(1.2, -R * 400 / 1000)));
    }

    [Fact]
    public void A_gas_tank_answers_a_ramp_of_its_set_temperature()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {mole-fractions: {A: 1}}
            reactor: {type: cstr, volume: 1 m^3, temperature: (400 K) + (1 K/s) * t}
            time: 100 s
            """
        );

        run.Gives(("F_total", 1 + 1e5 / (R * 500 * 500)), ("Q", 3000 + 30 * 1e5 / (R * 500)));
    }

    [Fact]
    public void Gas_tanks_in_series_pass_on_what_they_expel()
    {
        Transient run = Transient.Of(
            Splitting,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s, I: 1 mol/s}}
            initial: {temperature: 350 K, mole-fractions: {I: 1}}
            reactor: {type: cstr, volume: 1 m^3, series: 2, heat: adiabatic}
            time: 25 s
            """
        );

        // From SciPy.
        run.Gives(("y_A", 0.05851430737), ("T", 441.6793687), ("F_total", 3.44051905));
    }

    [Fact]
    public void A_gas_tank_whose_feed_stops_breathes_out_what_it_makes()
    {
        Transient run = Transient.Of(
            """
            fluid: gas
            reactions: [{equation: A -> 2 B, k: 0.1 1/s}]
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            changes: [{at: 0 s, set: {feed.molar-flows.A: 0}}]
            initial: {mole-fractions: {A: 1}}
            reactor: {type: cstr, volume: 1 m^3}
            time: 10 s
            """
        );

        run.Gives(("y_A", 1 / (2 * Exp(1) - 1)));
    }

    [Fact]
    public void A_gas_flow_that_grows_from_nothing_flushes_a_tank()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: (1e-9 mol/s^2) * t}}
            initial: {mole-fractions: {B: 1}}
            reactor: {type: cstr, volume: 1e-9 m^3}
            time: 10 s
            """
        );

        run.Gives(("y_B", Exp(-50 * R * 400 / 1e5)));
    }
}
