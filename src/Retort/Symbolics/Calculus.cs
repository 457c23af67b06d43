using static Retort.Symbolics.Expr;

namespace Retort.Symbolics;

/// <summary>
/// Integrals and implicit functions as ordinary expressions, which can be differentiated and compiled like any other.
/// </summary>
internal static class Calculus
{
    // Sixteen Gauss points give 1/T² from 298 K to 2000 K to nine digits.
    private const int GaussPoints = 16;
    private const int NewtonSteps = 10;

    /// <summary>∫ f dx by Gauss's rule between the kinks of f. It is exact for polynomials and tables.</summary>
    /// <param name="function">Builds f at a given x.</param>
    /// <param name="from">The lower limit.</param>
    /// <param name="to">The upper limit.</param>
    /// <param name="frame">The values from which the order of the kinks is judged.</param>
    public static Expr Integral(Func<Expr, Expr> function, Expr from, Expr to, double[] frame)
    {
        if (from == to)
            return Zero;
        var x = new Dummy();
        Expr integrand = function(x);
        int points = (int)Math.Min(GaussPoints, Math.Floor(Degree(integrand, x) / 2) + 1);
        List<Expr> kinks = [.. Kinks(integrand, x).Where(IsFixed)];
        if (kinks.Count > 1)
            kinks = [.. kinks.DistinctBy(kink => kink.Evaluate(frame)).OrderBy(kink => kink.Evaluate(frame))];

        Expr Clamp(Expr limit, int piece)
        {
            limit = piece > 0 ? Max(limit, kinks[piece - 1]) : limit;
            return piece < kinks.Count ? Min(limit, kinks[piece]) : limit;
        }

        return Sum(Enumerable.Range(0, kinks.Count + 1), piece =>
            Gauss(integrand, x, Clamp(from, piece), Clamp(to, piece), points)
        );
    }

    /// <summary>
    /// The x at which a gently curved residual is zero, by a fixed number of Newton steps; undefined if they fail.
    /// </summary>
    public static Expr Root(Func<Expr, Expr> residual, Expr guess)
    {
        var x = new Dummy();
        Expr value = residual(x);
        Expr slope = value.Derivative(x);
        if (!slope.Contains(x))
            return -value.Substitute(x, Zero) / slope;

        Expr step = value / slope;
        Expr root = guess;
        for (int i = 0; i < NewtonSteps; i++)
            root -= step.Substitute(x, root);
        return If(LessOrEqual(Abs(step.Substitute(x, root)), 1e-11 * Abs(root)), root, double.NaN);
    }

    /// <summary>Expressions that change sign where one of the functions has a kink or a jump.</summary>
    public static IEnumerable<Expr> Switches(IEnumerable<Expr> functions) =>
        ExprGraph
            .InOrder(functions)
            .SelectMany(node =>
                node.Op switch
                {
                    Op.Less or Op.LessOrEqual or Op.Equal or Op.Min or Op.Max => [node.Operands[0] - node.Operands[1]],
                    Op.Abs => [node.Operands[0]],
                    Op.Lookup => node.Table!.Points.Select(point => node.Operands[0] - point),
                    _ => [],
                }
            );

    /// <summary>The x at which an expression that is linear in x is zero; null for any other expression.</summary>
    public static Expr? LinearRoot(Expr function, Expr x)
    {
        Expr slope = function.Derivative(x);
        bool linear = !slope.IsZero && !slope.Contains(x) && !Switches([function]).Any(inner => inner.Contains(x));
        return linear ? -function.Substitute(x, Zero) / slope : null;
    }

    private static IEnumerable<Expr> Kinks(Expr function, Expr x) =>
        Switches([function]).Select(gap => LinearRoot(gap, x)).OfType<Expr>();

    private static bool IsFixed(Expr kink) => ExprGraph.InOrder([kink]).All(node => node.Op != Op.Leaf || node is Input);

    private static Expr Gauss(Expr integrand, Expr x, Expr from, Expr to, int points)
    {
        Expr width = to - from;
        var (nodes, weights) = GaussRule.Of(points);
        return width * Sum(Enumerable.Range(0, points), i => weights[i] * integrand.Substitute(x, from + nodes[i] * width));
    }

    /// <summary>The degree in x between kinks; infinite for anything but a polynomial.</summary>
    private static double Degree(Expr function, Expr x) =>
        function.Fold<double>(
            (node, degrees) =>
                node.Op switch
                {
                    Op.Constant or Op.Leaf => node == x ? 1 : 0,
                    _ when Array.TrueForAll(degrees, degree => degree == 0) => 0,
                    Op.Add or Op.Subtract or Op.Negate => degrees.Max(),
                    Op.Multiply => degrees[0] + degrees[1],
                    Op.Divide when degrees[1] == 0 => degrees[0],
                    Op.Power when node.Operands[1] is { IsConstant: true, Value: > 0 } n && double.IsInteger(n.Value) => degrees[
                        0
                    ] * n.Value,
                    Op.Lookup when node.Operands[0] == x => 1,
                    _ => double.PositiveInfinity,
                }
        );

    /// <summary>A variable of integration or iteration, which never reaches a frame.</summary>
    private sealed class Dummy : Expr;

    /// <summary>Gauss–Legendre nodes and weights on [0, 1].</summary>
    private static class GaussRule
    {
        public static (double[] Nodes, double[] Weights) Of(int points) =>
            points switch
            {
                1 => ([0.5], [1]),
                2 => ([0.5 - Math.Sqrt(3) / 6, 0.5 + Math.Sqrt(3) / 6], [0.5, 0.5]),
                _ => FromLibrary(points),
            };

        // Kept apart so that the usual cubic heat capacity does not pay for loading the library.
        private static (double[] Nodes, double[] Weights) FromLibrary(int points)
        {
            var rule = new MathNet.Numerics.Integration.GaussLegendreRule(0, 1, points);
            return (rule.Abscissas, rule.Weights);
        }
    }
}
