using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class IdealLiquidTests
{
    public static MatrixTheoryData<string, double> PlugFlowOrders => new(["batch", "pfr"], [0, 0.5, 1, 1.5, 2, 3]);

    [Theory]
    [MemberData(nameof(PlugFlowOrders))]
    public void Batch_and_tube_follow_the_integrated_rate_law(string type, double n)
    {
        double exact = n == 1 ? Math.Exp(-0.8) : Math.Pow(1 + (n - 1) * 0.8, 1 / (1 - n));

        Close.To(exact, Liquid(type, 0.8, OfOrder(n)).Ask("C_A"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Stirred_tank_obeys_its_design_equation(double n)
    {
        // τ = (CA0 − CA)/(k·CAⁿ), here for CA = 0.3.
        Close.To(0.3, Liquid("cstr", 0.7 / Math.Pow(0.3, n), OfOrder(n)).Ask("C_A"));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(100)]
    public void Each_tank_in_series_divides_a_first_order_reactant_by_one_plus_k_tau(int tanks)
    {
        Case cascade = Liquid("cstr", 3.0 / tanks, FirstOrder).With("reactor.series", tanks, "");

        Close.To(Math.Pow(1 + 3.0 / tanks, -tanks), cascade.Ask("C_A"));
        Close.To(3, cascade.Ask("V"));
    }

    [Fact]
    public void Tanks_in_parallel_share_the_feed() =>
        Close.To(1 / (1 + 4 * 0.5), Liquid("cstr", 0.5, FirstOrder).With("reactor.parallel", "4").Ask("F_A"));

    [Fact]
    public void Length_and_diameter_are_those_of_one_tube()
    {
        Case bundle = Liquid("pfr", FirstOrder).With("reactor", "{type: pfr, length: 3 m, diameter: 10 cm, tubes: 50}");

        Close.To(Math.Exp(-50 * 3 * Math.PI * 0.05 * 0.05), bundle.Ask("C_A"));
        Close.To(3, bundle.Ask("z"));
    }

    [Theory]
    [InlineData("batch")]
    [InlineData("pfr")]
    public void Second_order_reaction_with_an_excess_follows_the_logarithmic_law(string type)
    {
        // ln(CB/(M·CA)) = (M − 1)·k·CA0·t, with M = 3.
        Case problem = Liquid(type, 0.7, "{equation: A + B -> C, k: 1 m^3/(mol*s)}", "A: 1 mol/m^3, B: 3 mol/m^3");

        Close.To(2 / (3 * Math.Exp(2 * 0.7) - 1), problem.Ask("C_A"));
    }

    [Fact]
    public void Autocatalysis_from_a_trace_follows_the_logistic_curve()
    {
        const double Total = 1 + 1e-9;
        Case problem = Liquid("batch", 20, "{equation: A + B -> 2 B, k: 1 m^3/(mol*s)}", "A: 1 mol/m^3, B: 1e-9 mol/m^3");

        Close.To(Total / (1 + 1e9 * Math.Exp(-Total * 20)), problem.Ask("C_B"));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-6)]
    [InlineData(1e3)]
    public void Picomolar_micromolar_and_kilomolar_cases_get_the_same_digits(double molar)
    {
        Case Scaled(string type) =>
            Liquid(type, 2, "{equation: A -> B, rate: k * C_A^2}", "A: C0")
                .With("parameters.C0", molar, "M")
                .With("parameters.k", 1 / molar, "1/(M*s)");

        Close.To(molar / 3, Scaled("batch").Ask("C_A in M"));
        Close.To(molar / 3, Scaled("pfr").Ask("C_A in M"));
        Close.To(molar / 2, Scaled("cstr").Ask("C_A in M"));
    }

    [Fact]
    public void Micromolar_reactant_keeps_its_digits_beside_a_solvent()
    {
        Case problem = Liquid("batch", 5, FirstOrder, "A: 1 uM, H2O: 55 M").With("species", "{H2O: {}}");

        Close.To(Math.Exp(-5), problem.Ask("C_A in uM"));
    }

    [Fact]
    public void Short_lived_intermediate_keeps_its_digits()
    {
        Case stiff = Liquid("batch", 2, FirstOrder + ", {equation: B -> C, k: 1e9 1/s}");

        Close.To(Math.Exp(-2) / (1e9 - 1), stiff.Ask("C_B"));
    }

    [Fact]
    public void Fast_equilibrium_is_followed_between_the_steps_too()
    {
        // A stays at its equilibrium value 1/(1 + K), with K = 2 + cos t.
        Case stiff = Liquid("batch", 600, "{equation: A <=> B, k: (1e9 1/s) * (2 + cos(t / (1 s))), k-reverse: 1e9 1/s}");

        Close.To(1 / (3 + Math.Cos(40)), stiff.Ask("at(C_A, t = 40 s)"));
        Close.To(0.25, stiff.Ask("min(C_A)"));
    }

    [Theory]
    [InlineData("if(t > 500 s and t < 500.01 s, 100 1/s, 0)")]
    [InlineData("if(abs(t - (500 s)) < 0.005 s, 100 1/s, 0)")]
    [InlineData("{of: t, at: [0 s, 500 s, 500.01 s, 500.02 s, 1000 s], values: [0, 0, 100, 0, 0], unit: 1/s}")]
    public void Short_pulse_is_not_stepped_over(string k)
    {
        // Each pulse has ∫k dt = 1.
        Case problem = Liquid("batch", 1000, "{equation: A -> B, rate: k * C_A}").With("parameters.k", k);

        Close.To(Math.Exp(-1), problem.Ask("C_A"));
    }

    [Fact]
    public void Thin_active_zone_in_a_tube_is_not_stepped_over()
    {
        Case problem = Liquid("pfr", 1000, "{equation: A -> B, rate: k * C_A}")
            .With("parameters.k", "if(V > 500 m^3 and V < 500.01 m^3, 100 1/s, 0)");

        Close.To(Math.Exp(-1), problem.Ask("C_A"));
    }
}
