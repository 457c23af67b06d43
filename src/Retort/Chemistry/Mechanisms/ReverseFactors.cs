using Retort.Symbolics;
using static Retort.Symbolics.Expr;
using static Retort.Units.Constants;

namespace Retort.Chemistry;

/// <summary>The reactants or the products of a reaction.</summary>
internal sealed record Side(List<Side.Term> Terms)
{
    internal sealed record Term(int Species, double Coefficient);
}

/// <summary>1/Kc = exp(Σ νᵢ μᵢ), where μᵢ = gᵢ/RT − ln C°. It turns a forward rate constant into the reverse one.</summary>
internal sealed class ReverseFactors(Thermodynamics thermodynamics)
{
    private readonly Dictionary<int, Potential> potentials = [];

    private readonly Expr logStandard =
        Math.Log(StandardPressure / GasConstant) - thermodynamics.Terms.Log - Ln(thermodynamics.Compressibility);

    public Expr Logarithm(Side left, Side right) => Total(right) - Total(left);

    /// <summary>
    /// The factor from one exponential for each species, of which there are far fewer than reactions. Null if a part of
    /// that product could overflow. The coefficients must be whole.
    /// </summary>
    public Expr? Product(Side left, Side right) =>
        StaysInRange(left, out double before)
        && StaysInRange(right, out double after)
        && Math.Abs(after - before) < RateCoefficients.LargestExponent
            ? Expr.Product(Each(left).Select(mu => mu.Falling)) * Expr.Product(Each(right).Select(mu => mu.Rising))
            : null;

    private Expr Total(Side side) => Sum(side.Terms, term => term.Coefficient * Of(term.Species).Value);

    private IEnumerable<Potential> Each(Side side) =>
        side.Terms.SelectMany(term => Enumerable.Repeat(Of(term.Species), (int)term.Coefficient));

    private bool StaysInRange(Side side, out double sum)
    {
        sum = 0;
        foreach (var mu in Each(side))
        {
            sum += mu.WhenCold;
            if (!(Math.Max(Math.Abs(sum), Math.Abs(mu.WhenCold)) < RateCoefficients.LargestExponent))
                return false;
        }

        return true;
    }

    private Potential Of(int species)
    {
        if (potentials.TryGetValue(species, out var known))
            return known;
        Expr gibbs = thermodynamics.Gibbs(species);
        Expr mu = gibbs - logStandard;
        Expr cold = Thermodynamics.At(gibbs, RateCoefficients.Coldest);
        Expr rising = Exp(mu);
        return potentials[species] = new Potential(mu, rising, 1 / rising, cold.IsConstant ? cold.Value : double.NaN);
    }

    /// <summary>μ, exp(μ), exp(−μ), and the size of μ at the lowest temperature, where it is greatest.</summary>
    private sealed record Potential(Expr Value, Expr Rising, Expr Falling, double WhenCold);
}
