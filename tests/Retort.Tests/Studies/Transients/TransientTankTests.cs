using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Tanks of liquid in time.</summary>
public class TransientTankTests
{
    [Fact]
    public void A_tank_starts_up_with_the_time_constant_of_flow_and_reaction()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 5 s
            """
        );

        run.Gives(
            ("C_A", 0.5 * (1 - Exp(-1))),
            ("N_A", 5 * (1 - Exp(-1))),
            ("integral(F_A)", 2.5 * Exp(-1)),
            ("at(t, C_A = 0.25 mol/m^3)", 5 * Log(2)),
            ("start(X_A)", 1)
        );
    }

    [Fact]
    public void Parallel_tanks_share_the_feed()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 5 m^3, parallel: 2}
            time: 5 s
            """
        );

        run.Gives(("C_A", 0.5 * (1 - Exp(-1))), ("N_A", 5 * (1 - Exp(-1))), ("V", 10));
    }

    [Fact]
    public void Two_hundred_stiff_tanks_answer_a_step_with_the_gamma_distribution()
    {
        Transient run = Transient.Of(
            """
            fluid: liquid
            reactions: [{equation: A -> B, k: 1e6 1/s}]
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 0.05 m^3, series: 200}
            time: 10 s
            """
        );

        // From scipy.special.gammainc(200, 200).
        run.Gives(("C_B", 0.509403418));
    }

    [Fact]
    public void A_tank_whose_feed_stops_is_a_batch()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 5 s, set: {feed.volumetric-flow: 0}}]
            time: 15 s
            """
        );

        run.Gives(("C_A", 0.5 * Exp(-1)), ("N_B", 10 - 5 * Exp(-1)), ("F_A", 0));
    }

    [Fact]
    public void A_tank_damps_a_sine_and_is_said_to_oscillate()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (1 mol/m^3) * (1 + sin(t / (5 s)))}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            time: 200 s
            """
        ) with
        {
            Warning = "oscillates",
        };

        run.Gives(("C_A", 0.5 + 0.25 * (Sin(40) - Cos(40))));
    }

    [Fact]
    public void A_feed_that_grows_from_nothing_keeps_its_digits()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (1e-12 mol/(m^3*s)) * t}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 5 s
            """
        );

        run.Gives(("C_A * 1e12", 2.5 * Exp(-1)));
    }

    [Fact]
    public void A_zero_order_tank_holds_nothing_until_the_feed_outruns_the_rate()
    {
        Transient run = Transient.Of(
            """
            fluid: liquid
            reactions: [{equation: A -> B, rate: 0.2 mol/(m^3*s)}]
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            changes: [{at: 10 s, set: {feed.concentrations.A: 3 mol/m^3}}]
            time: 20 s
            """
        );

        run.Gives(("C_A", 1 - Exp(-1)), ("at(C_B, t = 10 s)", 1 - Exp(-1)));
    }

    [Fact]
    public void Until_finds_the_time_of_a_tank()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            until: C_A = 0.25 mol/m^3
            """
        );

        run.Gives(("t", 5 * Log(2)));
    }

    [Fact]
    public void A_design_finds_the_volume_that_a_start_up_needs()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 1 m^3}
            time: 5 s
            design: {vary: {reactor.volume: [1 m^3, 50 m^3]}, such-that: [C_A = 0.5 mol/m^3]}
            """
        );

        run.Gives(("V", 5 / Log(2)));
    }

    [Fact]
    public void A_reactant_poisons_the_catalyst_of_a_tank()
    {
        Transient run = Transient.Of(
            Catalysed,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3, catalyst: {mass: 10 kg, deactivation: (0.05 m^3/(mol*s)) * C_A * activity}}
            time: 30 s
            """
        );

        // From SciPy.
        run.Gives(("C_A", 0.6218405871), ("activity", 0.5013570502));
    }

    [Fact]
    public void Yield_in_time_counts_the_flows_of_the_moment()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 500 s
            """
        );

        run.Gives(("yield(B, A)", 0.5), ("selectivity(B, A)", 1), ("tau", 10), ("Da", 1));
    }

    [Fact]
    public void A_flow_that_grows_from_nothing_fills_a_tank()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: (0.2 m^3/s^2) * t, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 s
            """
        );

        run.Gives(("C_A", 1 - Exp(-1)));
    }

    [Fact]
    public void Until_can_wait_for_an_integral()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: cstr, volume: 10 m^3}
            until: integral(F_A) = 50 mol
            """
        );

        run.Gives(("t", 50));
    }
}
