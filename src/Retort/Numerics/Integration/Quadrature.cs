namespace Retort.Numerics;

/// <summary>Adaptive quadrature by the four-point Lobatto rule and its seven-point Kronrod extension.</summary>
/// <remarks>
/// Gander and Gautschi (2000), BIT 40, 84–101. The rule reads the ends too, so a jump close to one cannot hide.
/// They are read from just inside, where a ratio such as a selectivity is already defined.
/// </remarks>
internal static class Quadrature
{
    private static readonly double[] Nodes = [1 - 1e-12, Math.Sqrt(2.0 / 3), 1 / Math.Sqrt(5)];

    /// <summary>
    /// Halves the piece with the worst error until that is allowed. The limit keeps a noisy function from going on for ever.
    /// </summary>
    public static double Integrate(Func<double, double> function, double from, double to, double allowed, int mostHalvings)
    {
        List<Piece> pieces = [Estimate(function, from, to)];
        while (pieces.Count <= mostHalvings && pieces.MaxBy(piece => piece.Error) is { } worst && worst.Error > allowed)
        {
            double middle = (worst.From + worst.To) / 2;
            pieces.Remove(worst);
            pieces.AddRange([Estimate(function, worst.From, middle), Estimate(function, middle, worst.To)]);
        }
        return pieces.Sum(piece => piece.Integral);
    }

    private static Piece Estimate(Func<double, double> function, double from, double to)
    {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double Pair(int i) => function(middle - half * Nodes[i]) + function(middle + half * Nodes[i]);

        double ends = Pair(0);
        double inner = Pair(2);
        double coarse = half * (ends + 5 * inner) / 6;
        double fine = half * (77 * ends + 432 * Pair(1) + 625 * inner + 672 * function(middle)) / 1470;
        return new Piece(from, to, fine, Math.Abs(fine - coarse));
    }

    private sealed record Piece(double From, double To, double Integral, double Error);
}
