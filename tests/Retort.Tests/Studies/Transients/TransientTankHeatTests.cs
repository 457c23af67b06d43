using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>The energy balance of tanks of liquid in time.</summary>
public class TransientTankHeatTests
{
    [Fact]
    public void A_jacket_with_mass_lags_behind_its_tank()
    {
        Transient run = Transient.Of(
            Warm,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {temperature: 320 K, concentrations: {A: 0 mol/m^3}}
            reactor:
              type: cstr
              volume: 5 m^3
              parallel: 2
              heat:
                UA: 1 kW/K
                coolant: {temperature: 280 K, mass-flow: 0.5 kg/s, cp: 1 kJ/(kg*K), mass: 4 kg, initial-temperature: 350 K}
            time: 12 s
            """
        );

        // From SciPy, on one tank of twice the size.
        run.Gives(("T", 317.5683015), ("T_coolant", 312.4078662), ("Q", -10320.87044));
    }

    [Fact]
    public void An_isothermal_tank_needs_the_heat_of_its_reaction_and_of_its_feed()
    {
        Transient run = Transient.Of(
            Warm,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {temperature: 320 K, concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 5 s
            """
        );

        run.Gives(("T", 320), ("Q", 20e3 - 25e3 * (1 - Exp(-1))));
    }

    [Fact]
    public void The_middle_steady_state_is_the_second_to_start_from()
    {
        Transient run = Transient.Of(
            Igniting,
            """
            initial: {steady: 2}
            reactor: {type: cstr, volume: 10 m^3, heat: adiabatic}
            changes: [{at: 1 s, set: {feed.temperature: 301 K}}]
            time: 1000 s
            """
        );

        // The hot state is from SciPy's brentq.
        run.Gives(("start(T)", 350), ("T", 399.6164449));
    }

    [Fact]
    public void A_cooled_tank_can_run_round_a_limit_cycle()
    {
        Transient run = Transient.Of(
            """
            fluid: {phase: liquid, heat-capacity: 1 kJ/(m^3*K)}
            reactions: [{equation: A -> B, k: "arrhenius(0.1 1/s, 100 kJ/mol, 350 K)", heat-of-reaction: -300 kJ/mol}]
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {temperature: 320 K, concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 100 m^3, heat: {UA: 9 kW/K, coolant: {temperature: 315 K}}}
            time: 3000 s
            """
        ) with
        {
            Relative = 1e-5,
            Warning = "oscillates",
        };

        // From SciPy.
        run.Gives(("T", 336.1936296), ("C_A", 0.5671036327));
    }

    [Fact]
    public void An_isothermal_tank_with_no_temperature_of_its_own_follows_its_feed()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 1 s, set: {feed.temperature: 350 K}}]
            time: 5 s
            """
        ) with
        {
            Warning = "heat-step",
        };

        run.Gives(("T", 350), ("Q", 0));
    }

    [Fact]
    public void A_catalyst_adds_its_heat_capacity_to_a_tank()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 400 K, concentrations: {B: 1 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3, heat: adiabatic, catalyst: {mass: 10 kg, cp: 1 kJ/(kg*K)}}
            time: 20 s
            """
        );

        run.Gives(("T", 300 + 100 * Exp(-1)));
    }
}
