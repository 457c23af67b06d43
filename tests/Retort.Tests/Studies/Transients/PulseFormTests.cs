using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>A pulse of one second in ten hours is not missed, however it is written.</summary>
public class PulseFormTests
{
    [Fact]
    public void A_pulse_of_one_second_written_as_changes_passes_a_tank()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: 0 mol/m^3
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            changes:
              - {at: 20000 s, set: {feed.concentrations.A: 1 mol/m^3}}
              - {at: 20001 s, set: {feed.concentrations.A: 0 mol/m^3}}
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", 0.5), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_changes_passes_a_tube()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: 0 mol/m^3
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            changes:
              - {at: 20000 s, set: {feed.concentrations.A: 1 mol/m^3}}
              - {at: 20001 s, set: {feed.concentrations.A: 0 mol/m^3}}
            time: 10 h
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("integral(F_A)", Exp(-1)), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_a_table_passes_a_tank()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: {of: t, at: [0 s, 20000 s, 20000.5 s, 20001 s, 10 h], values: [0, 0, 2, 0, 0], unit: mol/m^3}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", 0.5), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_a_table_passes_a_tube()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: {of: t, at: [0 s, 20000 s, 20000.5 s, 20001 s, 10 h], values: [0, 0, 2, 0, 0], unit: mol/m^3}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 10 h
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("integral(F_A)", Exp(-1)), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_an_if_passes_a_tank()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: if(t > 20000 s and t < 20001 s, 1 mol/m^3, 0)
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", 0.5), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_an_if_passes_a_tube()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: if(t > 20000 s and t < 20001 s, 1 mol/m^3, 0)
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 10 h
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("integral(F_A)", Exp(-1)), ("integral(F_A + F_B)", 1));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_a_bell_passes_a_tank()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: (1 mol/m^3) * exp(-((t - (20000 s)) / (0.5 s))^2)
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", 0.5 * Sqrt(PI) / 2), ("integral(F_A + F_B)", Sqrt(PI) / 2));
    }

    [Fact]
    public void A_pulse_of_one_second_written_as_a_bell_passes_a_tube()
    {
        Transient run = Transient.Of(
            FirstOrder,
            """
            feed:
              volumetric-flow: 1 m^3/s
              concentrations:
                A: (1 mol/m^3) * exp(-((t - (20000 s)) / (0.5 s))^2)
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: pfr, volume: 10 m^3}
            time: 10 h
            """
        ) with
        {
            Relative = 2e-4,
        };

        run.Gives(("integral(F_A)", Exp(-1) * Sqrt(PI) / 2), ("integral(F_A + F_B)", Sqrt(PI) / 2));
    }

    [Fact]
    public void A_bell_written_as_a_product_is_seen()
    {
        Transient run = Transient.Of(
            Inert,
            """
            parameters: {x: (t - (20000 s)) / (0.5 s)}
            feed: {volumetric-flow: 1 m^3/s, concentrations: {A: (1 mol/m^3) * exp(-x * x)}}
            initial: {concentrations: {A: 0 mol/m^3}}
            reactor: {type: cstr, volume: 10 m^3}
            time: 10 h
            """
        );

        run.Gives(("integral(F_A)", Sqrt(PI) / 2));
    }
}
