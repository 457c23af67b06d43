using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;
using static Retort.Units.Constants;

namespace Retort.Chemistry;

/// <summary>The functions of one temperature that all species' polynomials and all rate constants share.</summary>
internal sealed class TemperatureTerms
{
    public TemperatureTerms(Expr t)
    {
        T = t;
        Log = Ln(t);
        Inverse = 1 / t;
        Expr u2 = Inverse * Inverse;
        Expr t2 = t * t;
        Expr t3 = t2 * t;
        Expr t4 = t2 * t2;
        HeatCapacity = [u2, Inverse, 1, t, t2, t3, t4, 0, 0];
        Enthalpy = [-Inverse, Log, t, t2 / 2, t3 / 3, t4 / 4, t4 * t / 5, 1, 0];
        Gibbs = [-0.5 * u2, (Log + 1) * Inverse, 1 - Log, -0.5 * t, t2 / -6, t3 / -12, t4 / -20, Inverse, -1];
    }

    public Expr T { get; }

    public Expr Log { get; }

    public Expr Inverse { get; }

    /// <summary>What each of NASA's nine coefficients multiplies in cp/R.</summary>
    public Expr[] HeatCapacity { get; }

    /// <summary>The same in h/R.</summary>
    public Expr[] Enthalpy { get; }

    /// <summary>The same in g/RT.</summary>
    public Expr[] Gibbs { get; }
}

/// <summary>The thermodynamics that a file gives for one species, as formulas in the temperature.</summary>
/// <remarks>
/// The range chooses the coefficients, and not the results, so each polynomial is evaluated once. Beyond the data the
/// nearest range goes on. McBride, Zehe and Gordon (2002), NASA/TP-2002-211556, define the form.
/// </remarks>
internal sealed class SpeciesPolynomials
{
    private static readonly TemperatureTerms Standard = new(StandardTemperature);

    private readonly SpeciesData data;

    public SpeciesPolynomials(SpeciesData data, TemperatureTerms terms)
    {
        this.data = data;
        Expr[] a = Coefficients(terms.T);
        HeatCapacity = GasConstant * Dot(a, terms.HeatCapacity);
        Enthalpy = GasConstant * Dot(a, terms.Enthalpy);
        Gibbs = Dot(a, terms.Gibbs);

        a = Coefficients(StandardTemperature);
        StandardEnthalpy = GasConstant * Dot(a, Standard.Enthalpy).Value;
        StandardEntropy = StandardEnthalpy / StandardTemperature - GasConstant * Dot(a, Standard.Gibbs).Value;
    }

    public Expr HeatCapacity { get; }

    /// <summary>It includes the enthalpy of formation.</summary>
    public Expr Enthalpy { get; }

    /// <summary>g/RT at 1 bar.</summary>
    public Expr Gibbs { get; }

    /// <summary>At 298.15 K.</summary>
    public double StandardEnthalpy { get; }

    /// <summary>At 298.15 K and 1 bar.</summary>
    public double StandardEntropy { get; }

    /// <summary>By how much the enthalpy jumps, in all, where the ranges meet.</summary>
    public double Mismatch =>
        data
            .Ranges.Zip(data.Ranges.Skip(1), (below, above) =>
                Math.Abs(
                    GasConstant
                        * Dot(
                            [.. below.Coefficients.Zip(above.Coefficients, (a, b) => (Expr)(a - b))],
                            new TemperatureTerms(below.High).Enthalpy
                        ).Value
                )
            )
            .Sum();

    private static Expr Dot(Expr[] coefficients, Expr[] terms) => Sum(coefficients.Select((a, k) => a * terms[k]));

    private Expr[] Coefficients(Expr t)
    {
        Expr[] chosen = AtOneBar(data.Ranges[^1]);
        foreach (var range in data.Ranges.Reverse().Skip(1))
        {
            Expr isWithin = range.IncludesHigh ? LessOrEqual(t, range.High) : Less(t, range.High);
            chosen = [.. AtOneBar(range).Select((a, k) => chosen[k].Is(a.Value) ? a : If(isWithin, a, chosen[k]))];
        }

        return chosen;
    }

    private Expr[] AtOneBar(ThermoRange range) =>
        [.. range.Coefficients[..^1], range.Coefficients[^1] + Math.Log(data.ReferencePressure / StandardPressure)];
}
