using static Retort.Tests.SecondRoute;

namespace Retort.Tests;

public class LoopTests
{
    private static readonly Case FirstOrder = Case.Parse(
        """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - {equation: A -> B, k: 0.1 1/s}
        feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 1 mol/L}}
        report: {X: X_A, V: V in L}
        """
    );

    [Theory]
    [InlineData(0.5)]
    [InlineData(30)]
    [InlineData(10_000)]
    public void Recycle_tube_has_the_overall_and_per_pass_conversions_of_the_closed_form(double ratio)
    {
        double left = Math.Exp(-2 / (1 + ratio));

        Solution loop = Solve.One(
            FirstOrder
                .With("reactor", "{type: pfr, volume: 20 L}")
                .With("reactor.recycle-ratio", ratio, "")
                .With("report.pass", "reactor.X_A")
        );

        Close.To(1 - left / (1 + ratio - ratio * left), loop["X"]);
        Close.To(1 - left, loop["pass"]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(500)]
    public void Until_sizes_a_recycle_tube_for_the_overall_conversion(double ratio)
    {
        Solution loop = Solve.One(
            FirstOrder.With("reactor", "{type: pfr}").With("reactor.recycle-ratio", ratio, "").With("until", "X_A = 0.9")
        );

        Close.To((1 + ratio) / 0.1 * Math.Log((1 + ratio * 0.1) / ((1 + ratio) * 0.1)), loop["V"]);
    }

    [Fact]
    public void A_loop_inside_a_loop_multiplies_out_like_transfer_functions()
    {
        // The outer loop carries 2 L/s and the inner one 8 L/s.
        static double Closed(double pass, double back) => (1 - back) * pass / (1 - back * pass);
        double inner = Closed(Math.Exp(-0.1 * 30 / 8), 0.75);

        Solution network = Solve.One(
            FirstOrder.With(
                "network",
                """
                { Tank: {type: cstr, volume: 10 L, from: [feed, Outer.back]},
                  Tube: {type: pfr, volume: 30 L, from: [Tank, Inner.back]},
                  Inner: {type: splitter, fractions: {back: 0.75, on: rest}},
                  Outer: {type: splitter, from: Inner.on, fractions: {back: 0.5, out: rest}} }
                """
            )
        );

        Close.To(1 - Closed(inner / (1 + 0.1 * 10 / 2), 0.5), network["X"]);
        Close.To(40, network["V"]);
    }

    [Fact]
    public void Gas_recycle_tube_obeys_the_design_integral_with_expansion()
    {
        // V = (R + 1) F_A0 ∫ dX / (−r_A) from R X / (R + 1) to X, with ε = 2.
        double volume = 4 * Integral(x => (1 + 2 * x) / (0.1 * (1 - x)), 0.75 * 0.8, 0.8);

        Solution loop = Solve.One(
            FirstOrder
                .With("fluid", "gas")
                .With("reactions.1.equation", "A -> 3 B")
                .With("reactor", "{type: pfr, recycle-ratio: 3}")
                .With("reactor.volume", volume, "L")
        );

        Close.To(0.8, loop["X"]);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.001)]
    public void An_inert_builds_up_until_the_purge_carries_what_is_fed(double purge)
    {
        // The tank's outlet holds a of A, 1 − purge × a of B, and the argon; k V P / (R T) is 5 mol/s.
        double argon = 0.02 / purge;
        double a = Root(f => 1 - purge * f - 5 * f / (f + 1 - purge * f + argon), 0, 1 / purge);

        Solution loop = Solve.One(
            Case.Parse(
                    """
                    fluid: gas
                    species: {Ar: {}}
                    reactions:
                      - {equation: A -> B, rate: (5 mol/(m^3*s)) * y_A}
                    feed: {temperature: 500 K, pressure: 5 bar, molar-flows: {A: 1 mol/s, Ar: 0.02 mol/s}}
                    network:
                      R1: {type: cstr, volume: 1 m^3, from: [feed, Purge.back]}
                      Flash: {type: separator, fractions: {gas: {A: 1, Ar: 1}, product: rest}}
                      Purge: {type: splitter, from: Flash.gas, fractions: {vent: 0.5, back: rest}}
                    report: {argon: R1.F_Ar, X: X_A}
                    """
                )
                .With("network.Purge.fractions.vent", purge, "")
        );

        Close.To(argon, loop["argon"]);
        Close.To(1 - purge * a, loop["X"]);
    }

    [Fact]
    public void A_reactor_may_take_only_the_product_of_a_loop_that_returns_all_the_reactant()
    {
        Solution network = Solve.One(
            FirstOrder
                .With("fluid", "gas")
                .With("reactions.2", "{equation: B -> C, k: 0.001 1/s}")
                .With("report", "{looping: R1.F_A, entering: Flash.out.F_B, leaving: F_B}")
                .With(
                    "network",
                    """
                    { R1: {type: cstr, volume: 40 L, from: [feed, Flash.back]},
                      Flash: {type: separator, fractions: {back: {A: 1}, out: rest}},
                      R2: {type: pfr, volume: 500 L, from: Flash.out} }
                    """
                )
        );

        // In the tank, k V C y_A = 1 mol/s gives y_A = 1/4, so 4/3 mol/s flow out; B is made at 1 and lost at 0.04 y_B mol/s.
        double made = 1 / (1 + 0.04 * 0.75);
        Close.To(1 / 3.0, network["looping"]);
        Close.To(made, network["entering"]);
        Close.To(made * Math.Exp(-0.5), network["leaving"]);
    }

    [Fact]
    public void Recycle_keeps_an_autocatalytic_reaction_alight_in_a_tube_that_also_can_wash_out()
    {
        // The logistic curve from X_in = R X / (R + 1) gives (1 + R − R X) / (R (1 − X)) = exp(Da / (R + 1)); here R = 2, Da = 6.
        double growth = Math.Exp(2);

        Outcome outcome = Solve.Fully(
            FirstOrder
                .With("reactions", "[{equation: A -> B, rate: (1 L/(mol*s)) * C_A * C_B}]")
                .With("reactor", "{type: pfr, volume: 6 L, recycle-ratio: 2}")
        );

        outcome.HasStates("X", [0, (2 * growth - 3) / (2 * growth - 2)], absolute: 1e-10);
    }

    [Fact]
    public void Cubic_autocatalysis_in_a_recycle_tube_has_washout_and_two_more_states()
    {
        double[] alight = Roots(x => 3 * Integral(u => 1 / ((1 - u) * u * u), 2 * x / 3, x, panels: 300) - 7, 0.01, 0.99, 200);

        Outcome outcome = Solve.Fully(
            FirstOrder
                .With("reactions", "[{equation: A -> B, rate: (1 L^2/(mol^2*s)) * C_A * C_B^2}]")
                .With("reactor", "{type: pfr, volume: 7 L, recycle-ratio: 2}")
        );

        Assert.Equal(2, alight.Length);
        outcome.HasStates("X", [0, .. alight], absolute: 1e-10);
    }

    [Fact]
    public void Adiabatic_recycle_tube_has_three_states()
    {
        // Mixing keeps the stream on the adiabatic line T = 300 K + 60 K × X.
        static double Rate(double x) => 0.001 * Math.Exp(-80_000 / R * (1 / (300 + 60 * x) - 1 / 300.0)) * (1 - x);
        double[] states = Roots(x => 4 * Integral(u => 1 / Rate(u), 0.75 * x, x, panels: 300) - 65, 0.001, 0.999, 200);

        Outcome outcome = Solve.Fully(
            FirstOrder
                .With("reactions.1.k", "arrhenius(0.001 1/s, 80 kJ/mol, 300 K)")
                .With("reactions.1.heat-of-reaction", "-240 kJ/mol")
                .With("reactor", "{type: pfr, volume: 65 L, heat: adiabatic, recycle-ratio: 3}")
        );

        Assert.Equal(3, states.Length);
        outcome.HasStates("X", states);
    }

    [Fact]
    public void Preheating_its_feed_gives_an_adiabatic_tank_the_states_of_a_larger_rise()
    {
        // A balanced exchanger of NTU 2 hands back two thirds of T − T0, which trebles the rise of 30 K.
        var same = new ExothermicTank { Rise = 90, Cooling = 0 };

        Outcome outcome = Solve.Fully(
            (same with { Rise = 30 })
                .Case.With("reactor", "")
                .With("report", "{T: R1.T}")
                .With(
                    "network",
                    """
                    { E: {type: exchanger, hot: R1, cold: feed, UA: 8 kW/K},
                      R1: {type: cstr, volume: 100 L, heat: adiabatic, from: E.cold} }
                    """
                )
        );

        Assert.Equal(3, same.States().Length);
        outcome.HasStates("T", same.States());
        Assert.False(outcome.Solutions[1].IsStable);
    }
}
