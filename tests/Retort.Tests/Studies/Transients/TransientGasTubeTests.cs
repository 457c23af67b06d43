using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Tubes and beds of gas in time.</summary>
public class TransientGasTubeTests
{
    [Fact]
    public void A_hot_gas_warms_a_bed_as_fast_as_it_brings_the_heat()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, mole-fractions: {A: 1}}
            reactor:
              type: packed-bed
              volume: 1 m^3
              heat: adiabatic
              catalyst: {mass: 3 kg, void-fraction: 0.5, cp: 1 kJ/(kg*K)}
            time: 200 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("at(t, T > 350 K)", 100 + 0.5e5 / (R * 400)), ("integral(F_A)", 200 + 0.5e5 / R * (1 / 300.0 - 1 / 400.0)));
    }

    [Fact]
    public void Hot_gas_pushes_cold_gas_out_at_its_own_volumetric_flow()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, mole-fractions: {B: 1}}
            reactor: {type: pfr, volume: 1 m^3, heat: adiabatic}
            time: 60 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("at(t, T > 350 K)", 1e5 / (R * 400)), ("at(F_total, t = 10 s)", 4 / 3.0));
    }

    [Fact]
    public void A_rising_pressure_compresses_the_gas_in_a_tube_isentropically()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: (1 bar) + (1 kPa/s) * t, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 400 K, mole-fractions: {B: 1}}
            reactor: {type: pfr, volume: 1 m^3, heat: adiabatic}
            time: 20 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("T", 400 * Pow(1.2, R / 30)), ("v", (R * 400 - 1000 * (1 - R / 30)) / 1.2e5));
    }

    [Fact]
    public void A_pressure_drop_shortens_the_stay_of_a_gas()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: steady
            reactor:
              type: packed-bed
              volume: 1 m^3
              pressure-drop: {alpha: 0.075 1/kg}
              catalyst: {mass: 10 kg, void-fraction: 0.5}
            changes: [{at: 1 s, set: {feed.molar-flows.A: 0, feed.molar-flows.B: 1 mol/s}}]
            time: 30 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("at(t, y_B > 0.5)", 1 + 0.5e5 / (R * 400) * 7 / 9), ("P", 0.5e5));
    }

    [Fact]
    public void A_gas_that_makes_moles_pushes_the_front_ahead_of_it()
    {
        Transient run = Transient.Of(
            """
            fluid: gas
            species: {I: {}}
            reactions: [{equation: A -> 2 B, k: 0.1 1/s}]
            feed: {temperature: 400 K, pressure: 1 bar, volumetric-flow: 1 m^3/s, mole-fractions: {A: 1}}
            initial: {mole-fractions: {I: 1}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 20 s
            """
        ) with
        {
            Relative = 2e-4,
        };

        // The front is at V = 2 t − 10 (1 − exp(−t/10)).
        run.Gives(("at(t, y_I < 0.5)", 7.68039047), ("at(v, t = 5 s)", 2 - Exp(-0.5)));
    }

    [Fact]
    public void A_gas_tube_that_is_heated_expels_gas()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {mole-fractions: {A: 1}}
            reactor: {type: pfr, volume: 1 m^3, temperature: (400 K) + (1 K/s) * t}
            time: 100 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("F_total", 1 + 1e5 / (R * 500 * 500)), ("Q", 3000 + 30 * 1e5 / (R * 500)));
    }

    [Fact]
    public void A_gas_tube_whose_feed_stops_breathes_out_what_it_makes()
    {
        Transient run = Transient.Of(
            """
            fluid: gas
            reactions: [{equation: A -> 2 B, k: 0.1 1/s}]
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            changes: [{at: 0 s, set: {feed.molar-flows.A: 0}}]
            initial: {mole-fractions: {A: 1}}
            reactor: {type: pfr, volume: 1 m^3}
            time: 10 s
            """
        ) with
        {
            Relative = 3e-4,
        };

        run.Gives(("y_A", 1 / (2 * Exp(1) - 1)));
    }

    [Fact]
    public void A_front_in_a_gas_bed_conserves_enthalpy_when_the_gas_is_exchanged()
    {
        Transient run = Transient.Of(
            """
            fluid: gas
            species: {A: {cp: 90 J/(mol*K)}, B: {cp: 30 J/(mol*K)}}
            reactions: [{equation: A -> B, k: 0 1/s, heat-of-reaction: {value: 0 J/mol, at: 300 K}}]
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: {temperature: 300 K, mole-fractions: {B: 1}}
            reactor:
              type: packed-bed
              volume: 1 m^3
              heat: adiabatic
              catalyst: {mass: 3 kg, void-fraction: 0.5, cp: 1 kJ/(kg*K)}
            time: 200 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(
            ("at(t, T > 350 K)", 3000 / 90.0 + 0.5e5 / (R * 400)),
            ("integral(F_A)", 200 - 0.5e5 / (R * 400)),
            ("integral(F_B)", 0.5e5 / (R * 300))
        );
    }

    [Fact]
    public void A_gas_tube_whose_flow_doubles_clears_twice_as_fast()
    {
        Transient run = Transient.Of(
            Nitrogen,
            """
            feed: {temperature: 400 K, pressure: 1 bar, volumetric-flow: 1 m^3/s, mole-fractions: {A: 1}}
            initial: {mole-fractions: {B: 1}}
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 4 s, set: {feed.volumetric-flow: 2 m^3/s}}]
            time: 20 s
            """
        );

        run.Gives(("at(t, y_A > 0.5)", 7));
    }

    [Fact]
    public void A_slug_of_another_gas_crosses_a_bed_in_the_time_of_its_voids()
    {
        Transient run = Transient.Of(
            """
            fluid: gas
            species: {A: {cp: 90 J/(mol*K)}, B: {cp: 30 J/(mol*K)}}
            reactions: [{equation: A -> B, k: 0 1/s, heat-of-reaction: {value: 0 J/mol, at: 300 K}}]
            feed: {temperature: 400 K, pressure: 1 bar, molar-flows: {A: 1 mol/s}}
            initial: steady
            reactor:
              type: packed-bed
              volume: 1 m^3
              heat: adiabatic
              catalyst: {mass: 3 kg, void-fraction: 0.5, cp: 1 kJ/(kg*K)}
            changes:
              - {at: 2 s, set: {feed.molar-flows.A: 0, feed.molar-flows.B: 1 mol/s}}
              - {at: 7 s, set: {feed.molar-flows.A: 1 mol/s, feed.molar-flows.B: 0}}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("at(t, y_B > 0.5)", 2 + 0.5e5 / (R * 400)), ("integral(F_B)", 5), ("max(F_total)", 1));
    }
}
