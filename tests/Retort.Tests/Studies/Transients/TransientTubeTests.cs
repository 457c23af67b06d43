using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Tubes and beds of liquid in time.</summary>
public class TransientTubeTests
{
    [Fact]
    public void A_tube_holds_the_integral_of_its_profile()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 5 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("N_A", 10 * (1 - Exp(-0.5))), ("N_B", 5 - 10 * (1 - Exp(-0.5))), ("max_along(C_B)", 1 - Exp(-0.5)));
    }

    [Fact]
    public void Until_finds_when_a_front_arrives()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            until: C_A > 0.1 mol/m^3
            """
        );

        run.Gives(("t", 10));
    }

    [Fact]
    public void A_rate_constant_changes_all_along_a_tube_at_once()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 2 s, set: {k: 0.3 1/s}}]
            time: 5.3 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("C_A", Exp(-1.66)));
    }

    [Fact]
    public void A_zero_order_reaction_runs_out_inside_a_tube()
    {
        Transient run = Transient.Of(
            """
            fluid: liquid
            reactions: [{equation: A -> B, rate: 0.2 mol/(m^3*s)}]
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 15 s, set: {feed.concentrations.A: 3 mol/m^3}}]
            time: 30 s
            """
        ) with
        {
            Relative = 1e-5,
            Absolute = 1e-8,
        };

        run.Gives(("at(C_B, t = 20 s)", 1), ("at(C_A, t = 20 s)", 0), ("C_A", 1), ("C_B", 2));
    }

    [Fact]
    public void A_very_fast_reaction_is_over_at_the_inlet()
    {
        Transient run = Transient.Of(
            """
            fluid: liquid
            reactions: [{equation: A + B -> C, k: 1e8 m^3/(mol*s)}]
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (0.1 mol/(m^3*s)) * t, B: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 25 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("at(C_C, t = 15 s)", 0.5), ("C_C", 1), ("C_A", 0.5));
    }

    [Fact]
    public void A_bed_that_ages_evenly_lets_more_and_more_through()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor:
              type: packed-bed
              volume: 10 m^3
              catalyst: {mass: 20 kg, void-fraction: 0.5, deactivation: (0.02 1/s) * activity}
            time: 50 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("C_A", Exp(-20 * (Exp(-0.9) - Exp(-1)))), ("activity", Exp(-1)));
    }

    [Fact]
    public void A_poison_breaks_through_a_bed_as_Bohart_and_Adams_found()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor:
              type: packed-bed
              volume: 10 m^3
              catalyst: {mass: 50 kg, void-fraction: 0.5, deactivation: (0.1 m^3/(mol*s)) * C_A * activity}
            time: 45 s
            """
        ) with
        {
            Relative = 5e-4,
        };

        run.Gives(("C_A", Exp(4) / (Exp(4) + Exp(5) - 1)), ("activity", Exp(5) / (Exp(4) + Exp(5) - 1)));
    }

    [Fact]
    public void Until_waits_for_a_bed_to_age()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor:
              type: packed-bed
              volume: 10 m^3
              catalyst: {mass: 20 kg, void-fraction: 0.5, deactivation: (1e-6 1/s) * activity}
            until: X_A < 1 - exp(-1)
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("t", 1e6 * Log(2) + 2.5));
    }

    [Fact]
    public void Tubes_in_parallel_hold_the_whole_volume()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, length: 1 m, diameter: 1 m, tubes: 8}
            time: 20 s
            """
        ) with
        {
            Relative = 1e-5,
        };

        run.Gives(("at(t, C_A > 0.1 mol/m^3)", 2 * PI), ("N_A + N_B", 2 * PI));
    }

    [Fact]
    public void A_tube_damps_no_sine()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (1 mol/m^3) * (1 + sin(t / (1 s)))}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            time: 40 s
            """
        ) with
        {
            Relative = 2e-4,
            Warning = "oscillates",
        };

        run.Gives(("C_A", Exp(-1) * (1 + Sin(30))));
    }

    [Fact]
    public void A_high_conversion_keeps_its_digits_after_a_rich_start()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: pfr, volume: 150 m^3}
            time: 400 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("1e6 * C_A", 1e6 * Exp(-15)));
    }

    [Fact]
    public void The_tail_of_a_washout_keeps_its_digits_through_a_tube()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {B: 1 mol/m^3}}
            initial: {concentrations: {A: 1 mol/m^3}}
            network:
              R1: {type: cstr, volume: 10 m^3}
              R2: {type: pfr, volume: 10 m^3}
            until: C_A < 1e-6 mol/m^3
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("t", 10 + 10 * Log(1e6)));
    }

    [Fact]
    public void A_small_step_on_a_large_level_is_kept()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1000 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 2 s, set: {feed.concentrations.A: 1000.0005 mol/m^3}}]
            time: 30 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("at(t, C_A > 1000.00025 mol/m^3)", 12));
    }

    [Fact]
    public void A_run_of_no_length_shows_the_contents()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 2 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 0 s
            """
        );

        run.Gives(("C_A", 2), ("N_A", 20));
    }

    [Fact]
    public void Until_can_wait_for_the_time_itself()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            until: t = 5000 s
            """
        );

        run.Gives(("t", 5000));
    }
}
