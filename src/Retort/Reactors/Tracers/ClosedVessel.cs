using MathNet.Numerics;
using Retort.Numerics;

namespace Retort.Reactors;

/// <summary>The residence times of axial dispersion between closed (Danckwerts) ends, against θ = t / mean.</summary>
/// <remarks>
/// The transfer function is 4a·exp(Pe/2) / ((1 + a)²·exp(a·Pe/2) − (1 − a)²·exp(−a·Pe/2)), with a² = 1 + 4s/Pe.
/// Early on, the first term of its expansion in reflections off the ends is inverted; later, its poles are summed.
/// They change over at θ = Pe/12, where the next reflection is below e⁻²⁴ and the sum loses under two digits.
/// </remarks>
internal sealed class ClosedVessel(double peclet)
{
    private readonly double[] roots = [.. Enumerable.Range(1, 20).Select(n => Root(n, peclet))];

    /// <summary>σ²/mean² = 2/Pe − 2/Pe²·(1 − exp(−Pe)).</summary>
    public static double Spread(double peclet) =>
        peclet < 1e-3 ? 1 - peclet / 3 + peclet * peclet / 12 : 2 / peclet * (1 - (1 - Math.Exp(-peclet)) / peclet);

    /// <summary>The Péclet number with a given σ²/mean²; NaN at 1 and above, which is wider than any dispersion.</summary>
    public static double PecletFor(double spread)
    {
        if (spread is not (> 0 and < 1))
            return double.NaN;
        double Excess(double peclet) => Spread(peclet) - spread;

        double high = 2 / spread;
        return ScalarSearch.Root(Excess, 0, high, Excess(0), Excess(high), 1e-13 * high);
    }

    public double E(double theta) =>
        theta <= 0 ? 0
        : theta < peclet / 12 ? FirstPassage(theta)
        : Poles(theta);

    // λ + 2·atan(2λ/Pe) = nπ.
    private static double Root(int n, double peclet)
    {
        double Excess(double lambda) => lambda + 2 * Math.Atan(2 * lambda / peclet) - n * Math.PI;

        double low = (n - 1) * Math.PI;
        return ScalarSearch.Root(Excess, low, low + Math.PI, Excess(low), Excess(low + Math.PI), 1e-15);
    }

    /// <summary>exp(z²)·erfc(z), by Laplace's continued fraction where the two factors would leave the range.</summary>
    private static double ScaledErfc(double z)
    {
        if (z < 4)
            return Math.Exp(z * z) * SpecialFunctions.Erfc(z);
        double fraction = z;
        for (int k = 30; k > 0; k--)
            fraction = z + k / 2.0 / fraction;
        return 1 / (Math.Sqrt(Math.PI) * fraction);
    }

    private double FirstPassage(double theta)
    {
        double h = Math.Sqrt(peclet) / 2;
        double direct = (1 + 2 * h * h * theta) / Math.Sqrt(Math.PI * theta);
        double heldBack = 2 * h * (1 + h * h * (1 + theta)) * ScaledErfc(h * (1 + theta) / Math.Sqrt(theta));
        return 4 * h * Math.Exp(-h * h * (1 - theta) * (1 - theta) / theta) * (direct - heldBack);
    }

    private double Poles(double theta)
    {
        double sum = 0;
        for (int k = 0; k < roots.Length; k++)
        {
            double square = 4 * roots[k] * roots[k];
            double weight = (k % 2 == 0 ? 2 : -2) * square / (square + peclet * (peclet + 4));
            sum += weight * Math.Exp(peclet / 2 - (peclet * peclet + square) * theta / (4 * peclet));
        }
        return sum;
    }
}
