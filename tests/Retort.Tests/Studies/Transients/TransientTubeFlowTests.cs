using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>Tubes and beds of liquid whose flow changes or stops.</summary>
public class TransientTubeFlowTests
{
    [Fact]
    public void Fluid_reacts_in_place_while_the_flow_is_stopped()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes:
              - {at: 2 s, set: {feed.volumetric-flow: 0}}
              - {at: 12 s, set: {feed.volumetric-flow: 1 m^3/s}}
            time: 17 s
            """
        ) with
        {
            Relative = 1e-3,
        };

        run.Gives(("C_A", Exp(-2)), ("at(C_A, t = 7 s)", Exp(-1.5)));
    }

    [Fact]
    public void A_slowing_flow_lengthens_the_stay()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: (1 m^3/s) * exp(-t / (20 s)), concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-4,
        };

        run.Gives(("C_A", Exp(-0.1 * (30 + 20 * Log(0.5 + Exp(-1.5))))));
    }

    [Fact]
    public void A_step_stays_sharp_in_a_tube_whose_flow_stops_later()
    {
        Transient run = Transient.Of(
            Inert,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 20 s, set: {feed.volumetric-flow: 0}}]
            time: 30 s
            """
        ) with
        {
            Relative = 0,
            Absolute = 1e-3,
        };

        run.Gives(("at(C_A, t = 9.7 s)", 0), ("at(C_A, t = 10.3 s)", 1), ("max(C_A)", 1));
    }

    [Fact]
    public void A_tube_that_never_flows_is_a_batch()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
            changes: [{at: 0 s, set: {feed.volumetric-flow: 0}}]
            initial: {concentrations: {A: 1 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 10 s
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("C_A", Exp(-1)), ("N_A", 10 * Exp(-1)));
    }

    [Fact]
    public void A_fall_to_a_fiftieth_of_the_flow_is_followed()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes: [{at: 2 s, set: {feed.volumetric-flow: 0.02 m^3/s}}]
            time: 12 s
            """
        ) with
        {
            Relative = 5e-4,
        };

        run.Gives(("C_A", Exp(-1.98)));
    }

    [Fact]
    public void A_short_pause_at_a_fiftieth_of_the_flow_is_followed()
    {
        Transient run = Transient.Of(
            Fed,
            """
            initial: steady
            reactor: {type: pfr, volume: 10 m^3}
            changes:
              - {at: 2 s, set: {feed.volumetric-flow: 0.02 m^3/s}}
              - {at: 4 s, set: {feed.volumetric-flow: 1 m^3/s}}
            time: 30 s
            """
        ) with
        {
            Relative = 1e-3,
            Warning = "coarse-tube",
        };

        run.Gives(("at(C_A, t = 8 s)", Exp(-1.196)), ("min(C_A)", Exp(-1.196)));
    }

    [Fact]
    public void A_liquid_bed_answers_a_step_of_flow_with_the_pressure_drop_of_Ergun()
    {
        Transient run = Transient.Of(
            """
            fluid: {phase: liquid, density: 1000 kg/m^3, viscosity: 1 cP}
            reactions: [{equation: A -> B, k: 0.1 1/s}]
            feed: {pressure: 10 bar, volumetric-flow: (pi / 400) * (1 m^3/s), concentrations: {A: 1 mol/m^3}}
            initial: steady
            reactor:
              type: packed-bed
              length: 1 m
              diameter: 1 m
              pressure-drop: ergun
              catalyst: {void-fraction: 0.5, particle-diameter: 1 mm}
            changes: [{at: 1 s, set: {feed.volumetric-flow: (pi / 200) * (1 m^3/s)}}]
            time: 5 s
            """
        );

        run.Gives(("(10 bar) - start(P)", 3000 + 700), ("(10 bar) - P", 6000 + 2800));
    }
}
