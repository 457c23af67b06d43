using static Retort.Tests.Mechanisms;

namespace Retort.Tests;

/// <summary>Each form of rate in both formats, against its definition worked by hand in SI.</summary>
public class RateFormTests
{
    private const double Atmospheres = Pressure / 101325;

    // A → B with limits of 50 1/s and 2e6 cm³/(mol s), where D counts three times as a third body.
    private const double Reduced = 2 * (6 * C) / 50;
    private const string Limits = "A(+M)=>B(+M) 50 0 0\nLOW/2E6 0 0/ D/3/\n";
    private const string YamlLimits =
        "{equation: A (+M) => B (+M), type: falloff, high-P-rate-constant: [50, 0, 0], low-P-rate-constant: [2e6, 0, 0], "
        + "efficiencies: {D: 3}";

    private static void Both(double expected, string chemkin, string cantera)
    {
        Close.To(expected, Rate(Chemkin(chemkin)), 1e-12);
        Close.To(expected, Rate(Cantera(cantera)), 1e-12);
    }

    [Fact]
    public void A_reversible_rate_takes_its_equilibrium_from_the_species() =>
        Both(
            3 * Math.Sqrt(T) * Math.Exp(-2) * (C - C / Math.Exp(1 + 0.5)),
            "A=B 3 0.5 2000",
            "{equation: A <=> B, rate-constant: {A: 3, b: 0.5, Ea: 2000}}"
        );

    [Fact]
    public void An_equilibrium_that_changes_the_moles_is_at_one_atmosphere() =>
        Both(
            5e-6 * (6 * C) * (C * C - C * 101325 / (Ideal.R * T) / Math.Exp(3 - 2)) * 1e-6,
            "2X+M=D+M 5 0 0\nD/3/",
            "{equation: 2 X + M <=> D + M, type: three-body, rate-constant: [5, 0, 0], efficiencies: {D: 3}}"
        );

    [Fact]
    public void A_heat_too_large_for_a_product_of_exponentials_gives_the_same_law()
    {
        string hot = Chemkin("A=B 3 0 200000")
            .Replace(Card("B", "C   1", -1000, 0.5), Card("B", "C   1", 200_000, 0.5), StringComparison.Ordinal);

        Close.To(3 * C * (Math.Exp(-200) - Math.Exp(-0.5)), Rate(hot), 1e-12);
    }

    [Fact]
    public void Lindemann_falloff_blends_its_limits() => Both(50 * Reduced / (1 + Reduced) * C, Limits, YamlLimits + "}");

    [Fact]
    public void Troe_falloff_is_broadened()
    {
        double centre = Math.Log10(0.4 * Math.Exp(-T / 200) + 0.6 * Math.Exp(-T / 1500) + Math.Exp(-5000 / T));
        double x = Math.Log10(Reduced) - 0.4 - 0.67 * centre;
        double f = Math.Pow(10, centre / (1 + Math.Pow(x / (0.75 - 1.27 * centre - 0.14 * x), 2)));

        Both(
            50 * f * Reduced / (1 + Reduced) * C,
            Limits + "TROE/0.6 200 1500 5000/",
            YamlLimits + ", Troe: {A: 0.6, T3: 200, T1: 1500, T2: 5000}}"
        );
    }

    [Fact]
    public void Sri_falloff_is_broadened()
    {
        double power = 1 / (1 + Math.Pow(Math.Log10(Reduced), 2));
        double f = 1.2 * Math.Pow(0.5 * Math.Exp(-700 / T) + Math.Exp(-T / 900), power) * Math.Pow(T, 0.1);

        Both(
            50 * f * Reduced / (1 + Reduced) * C,
            Limits + "SRI/0.5 700 900 1.2 0.1/",
            YamlLimits + ", SRI: {A: 0.5, B: 700, C: 900, D: 1.2, E: 0.1}}"
        );
    }

    [Fact]
    public void Plog_is_linear_in_the_logarithms_and_adds_the_terms_of_one_level() =>
        Both(
            4 * Math.Pow(100 / 4.0, Math.Log10(Atmospheres / 0.1)) * C,
            "A=>B 1 0 0\nPLOG/0.1 1 0 0/\nPLOG/1 100 0 0/\nPLOG/0.1 3 0 0/",
            "{equation: A => B, type: pressure-dependent-Arrhenius, rate-constants: [{P: 0.1 atm, A: 1, b: 0, Ea: 0}, "
                + "{P: 0.1 atm, A: 3, b: 0, Ea: 0}, {P: 1 atm, A: 100, b: 0, Ea: 0}]}"
        );

    [Fact]
    public void Chebyshev_is_a_double_series()
    {
        double t = (2 / T - 1 / 500.0 - 1 / 2000.0) / (1 / 2000.0 - 1 / 500.0);
        double p = Math.Log10(Atmospheres) / 2;

        Both(
            1e-6 * Math.Pow(10, 1 + 0.5 * p + 0.3 * t + 0.2 * t * p + 0.1 * (2 * t * t - 1)) * C * C,
            "2X(+M)=>D(+M) 1 0 0\nTCHEB/500 2000/ PCHEB/0.01 100/\nCHEB/3 2 1 0.5 0.3/\nCHEB/0.2 0.1 0/",
            "{equation: 2 X => D, type: Chebyshev, temperature-range: [500, 2000], pressure-range: [0.01 atm, 100 atm], "
                + "data: [[1, 0.5], [0.3, 0.2], [0.1, 0]]}"
        );
    }

    [Fact]
    public void Custom_orders_set_the_unit_of_the_constant() =>
        Both(
            7 * Math.Pow(C * 1e-6, 0.5 + 0.25) * 1e6,
            "A=>B 7 0 0\nFORD/A 0.5/ FORD/X 0.25/",
            "{equation: A => B, rate-constant: [7, 0, 0], orders: {A: 0.5, X: 0.25}, nonreactant-orders: true}"
        );

    [Fact]
    public void An_explicit_reverse_rate_replaces_the_equilibrium() =>
        Close.To(5e-6 * C * C - 3 * Math.Exp(-1) * C, Rate(Chemkin("2X=D 5 0 0\nREV/3 0 1000/")), 1e-12);

    [Theory]
    [InlineData("", "{length: cm, quantity: mol, activation-energy: cal/mol}", 1e-6, 4.184)]
    [InlineData("KJOULES/MOLE", "{length: cm, quantity: mol, activation-energy: kJ/mol}", 1e-6, 1000)]
    [InlineData("MOLECULES JOULES/MOLE", "{length: cm, quantity: molec, activation-energy: J/mol}", 6.02214076e17, 1)]
    public void Each_file_has_its_own_units(string chemkin, string cantera, double size, double joules)
    {
        double expected = 5 * size * Math.Exp(-40 * joules / (Ideal.R * T)) * C * C;

        Close.To(expected, Rate(Chemkin("2X=>D 5 0 40", chemkin)), 1e-12);
        Close.To(expected, Rate(Cantera("{equation: 2 X => D, rate-constant: [5, 0, 40]}", cantera)), 1e-12);
    }

    [Theory]
    [InlineData("{model: NASA9, temperature-ranges: [200, 4000], data: [[0, 0, 3.5, 0, 0, 0, 0, -1000, 0.5]]}")]
    [InlineData(
        "{model: constant-cp, T0: 1, h0: 20786.1565454 J/kmol, s0: 4.15723130908 J/mol/K, cp0: 29.1006191635 J/mol/K}",
        2.5 - 3.5
    )]
    [InlineData(
        "{model: Shomate, temperature-ranges: [200, 4000], data: [[29.1006191635, 0, 0, 0, 0, -8.31446261815, 205.177186958]]}"
    )]
    public void Each_form_of_species_data_gives_its_Gibbs_energy(string thermo, double enthalpy = -1000)
    {
        string file = Cantera("{equation: A <=> B, rate-constant: [1, 0, 0]}")
            .Replace(
                "{model: NASA7, temperature-ranges: [200, 4000], data: [[3.5, 0, 0, 0, 0, -1000, 0.5]]}",
                thermo,
                StringComparison.Ordinal
            );

        Assert.Contains(thermo, file, StringComparison.Ordinal);
        Close.To(C - C / Math.Exp(0.5 - enthalpy / T), Rate(file), 1e-8);
    }
}
