using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Heat in tubes and beds of liquid in time.</summary>
public class TransientTubeHeatTests
{
    [Fact]
    public void A_step_of_composition_and_temperature_stays_sharp()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {B: 2 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3, heat: adiabatic}
            time: 30 s
            """
        ) with
        {
            Warning = "outlet-only",
        };

        run.Gives(
            ("at(T, t = 9.7 s)", 300),
            ("at(T, t = 10.3 s)", 350),
            ("at(C_B, t = 9.7 s)", 2),
            ("at(C_B, t = 10.3 s)", 1),
            ("max(T)", 350),
            ("min(C_B)", 1)
        );
    }

    [Fact]
    public void A_wall_cools_the_first_contents_as_they_pass()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 400 K, concentrations: {B: 1 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3, heat: {Ua: 100 W/(m^3*K), coolant: {temperature: 300 K}}}
            time: 5 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("T", 300 + 100 * Exp(-0.5)), ("Q", -50e3));
    }

    [Fact]
    public void Heat_travels_through_a_liquid_bed_slower_than_the_fluid()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {B: 2 mol/m^3}}
            reactor:
              type: packed-bed
              volume: 10 m^3
              heat: adiabatic
              catalyst: {mass: 16 kg, void-fraction: 0.4, cp: 1 kJ/(kg*K)}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-5,
            Warning = "outlet-only",
        };

        run.Gives(("at(t, C_B < 1.5 mol/m^3)", 4), ("at(t, T > 325 K)", 20), ("max(T)", 350));
    }

    [Fact]
    public void The_heat_of_a_reaction_outruns_the_thermal_front_of_a_bed()
    {
        Transient run = Transient.Of(
            Warm,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {A: 0 mol/m^3}}
            reactor:
              type: packed-bed
              volume: 10 m^3
              heat: adiabatic
              catalyst: {mass: 16 kg, void-fraction: 0.4, cp: 1 kJ/(kg*K)}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("at(T, t = 12 s)", 300 + 50 * (Exp(-0.5) - Exp(-1))), ("T", 350 - 50 * Exp(-1)));
    }

    [Fact]
    public void A_co_current_coolant_cools_a_tube_from_its_start()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 350 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: pfr
              volume: 10 m^3
              heat: {Ua: 100 W/(m^3*K), coolant: {temperature: 300 K, mass-flow: 2 kg/s, cp: 1 kJ/(kg*K), direction: co-current}}
            time: 6 s
            """
        ) with
        {
            Relative = 2e-5,
        };

        // From NumPy: 1000 and 2000 upwind cells, extrapolated.
        run.Gives(("T", 332.8769698));
    }

    [Fact]
    public void A_counter_current_coolant_cools_a_tube_from_its_start()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 350 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: pfr
              volume: 10 m^3
              heat:
                Ua: 100 W/(m^3*K)
                coolant: {temperature: 300 K, mass-flow: 2 kg/s, cp: 1 kJ/(kg*K), direction: counter-current}
            time: 6 s
            """
        ) with
        {
            Relative = 2e-5,
        };

        // From NumPy: 1000 and 2000 upwind cells, extrapolated.
        run.Gives(("T", 329.7455843));
    }

    [Fact]
    public void A_counter_current_tube_stays_at_its_steady_start()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 350 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor:
              type: pfr
              volume: 10 m^3
              heat:
                Ua: 100 W/(m^3*K)
                coolant: {temperature: 300 K, mass-flow: 1 kg/s, cp: 1 kJ/(kg*K), direction: counter-current}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-4,
            Warning = "outlet-only",
        };

        run.Gives(("min(T)", 325), ("max(T)", 325), ("Q", -25e3));
    }

    [Fact]
    public void A_step_stays_sharp_beside_a_counter_current_coolant()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {B: 2 mol/m^3}}
            reactor:
              type: pfr
              volume: 10 m^3
              heat:
                Ua: 100 W/(m^3*K)
                coolant: {temperature: 290 K, mass-flow: 1 kg/s, cp: 1 kJ/(kg*K), direction: counter-current}
            time: 30 s
            """
        ) with
        {
            Relative = 0,
            Absolute = 1e-3,
            Warning = "coarse-tube",
        };

        run.Gives(("at(C_B, t = 9.7 s)", 2), ("at(C_B, t = 10.3 s)", 1), ("min(C_B)", 1));
    }

    [Fact]
    public void A_step_of_the_coolant_reaches_the_whole_tube_at_once()
    {
        Transient run = Transient.Of(
            Heated,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3, heat: {Ua: 100 W/(m^3*K), coolant: {temperature: 300 K}}}
            changes: [{at: 1 s, set: {reactor.heat.coolant.temperature: 400 K}}]
            time: 6 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("T", 400 - 100 * Exp(-0.5)));
    }

    [Fact]
    public void A_change_that_waits_for_the_hot_spot_finds_it_inside()
    {
        Transient run = Transient.Of(
            Warm,
            """
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3, heat: adiabatic}
            until: max_along(T) > 325 K
            """
        ) with
        {
            Relative = 3e-3,
        };

        run.Gives(("t", 10 * Log(2)));
    }

    [Fact]
    public void A_warm_front_that_steepens_moves_at_the_speed_of_its_enthalpy()
    {
        Transient run = Transient.Of(
            """
            fluid: {phase: liquid, heat-capacity: (10 J/(m^3*K^2)) * (T - (250 K))}
            reactions: [{equation: B -> A, k: 0 1/s, heat-of-reaction: 0 J/mol}]
            feed: {temperature: 400 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 300 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: packed-bed
              volume: 10 m^3
              heat: adiabatic
              catalyst: {mass: 16 kg, void-fraction: 0.4, cp: 1 kJ/(kg*K)}
            time: 60 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("integral((T - (250 K))^2 - (150 K)^2)", 20 * -20000), ("at(t, T > 350 K)", 20));
    }

    [Fact]
    public void A_cold_front_that_spreads_still_takes_out_the_heat_of_the_bed()
    {
        Transient run = Transient.Of(
            """
            fluid: {phase: liquid, heat-capacity: (10 J/(m^3*K^2)) * (T - (250 K))}
            reactions: [{equation: B -> A, k: 0 1/s, heat-of-reaction: 0 J/mol}]
            feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {temperature: 400 K, concentrations: {B: 1 mol/m^3}}
            reactor:
              type: packed-bed
              volume: 10 m^3
              heat: adiabatic
              catalyst: {mass: 16 kg, void-fraction: 0.4, cp: 1 kJ/(kg*K)}
            time: 60 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("integral((T - (250 K))^2 - (50 K)^2)", 20 * 20000), ("at(t, T < 375 K)", 4 + 16 / 1.25));
    }
}
