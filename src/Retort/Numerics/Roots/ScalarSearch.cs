namespace Retort.Numerics;

/// <summary>
/// Searches along one variable inside a bracket. They converge on jumps and kinks as well as on smooth functions.
/// </summary>
internal static class ScalarSearch
{
    private const int MostIterations = 200;

    /// <summary>
    /// Where a function changes sign: the end of the last bracket that lies on the side of <paramref name="b"/>.
    /// </summary>
    /// <remarks>
    /// Regula falsi with the Illinois weighting, and a bisection whenever three steps fail to halve the bracket.
    /// </remarks>
    public static double Root(Func<double, double> function, double a, double b, double fa, double fb, double tolerance)
    {
        bool rising = fa < 0;
        double checkpoint = Math.Abs(b - a);
        int side = 0;
        for (int i = 1; i <= MostIterations && fb != 0 && Math.Abs(b - a) > tolerance; i++)
        {
            double x = a + (b - a) * (fa / (fa - fb));
            bool slow = i % 4 == 0 && Math.Abs(b - a) > checkpoint / 2;
            checkpoint = i % 4 == 0 ? Math.Abs(b - a) : checkpoint;
            if (slow || !((x - a) * (b - x) > 0))
                x = (a + b) / 2;
            if (x == a || x == b)
                break;
            double fx = function(x);
            if (rising ? fx < 0 : fx > 0)
                (a, fa, fb, side) = (x, fx, side < 0 ? fb / 2 : fb, -1);
            else
                (b, fb, fa, side) = (x, fx, side > 0 ? fa / 2 : fa, 1);
        }
        return b;
    }

    /// <summary>
    /// The first zero of a falling function of a positive variable, in steps of a tenth from a start; NaN if there is none.
    /// </summary>
    public static double RootOfFalling(Func<double, double> function, double start, double lowest, double highest)
    {
        (double a, double fa) = (start, function(start));
        double factor = fa > 0 ? 1.1 : 1 / 1.1;
        while (a > lowest && a < highest && double.IsFinite(fa) && fa != 0)
        {
            double fb = function(a * factor);
            if (fa * fb <= 0)
                return Root(function, a, a * factor, fa, fb, 1e-13 * a);
            (a, fa) = (a * factor, fb);
        }
        return fa == 0 ? a : double.NaN;
    }

    /// <summary>
    /// The first place where a test that fails at <paramref name="a"/> and passes at <paramref name="b"/> passes.
    /// </summary>
    public static double Edge(Func<double, bool> test, double a, double b, double tolerance)
    {
        for (int i = 0; i < MostIterations && Math.Abs(b - a) > tolerance; i++)
        {
            double middle = (a + b) / 2;
            if (middle == a || middle == b)
                break;
            if (test(middle))
                b = middle;
            else
                a = middle;
        }
        return b;
    }

    /// <summary>The peak of a function that has one, by golden sections.</summary>
    public static double Maximum(Func<double, double> function, double a, double b)
    {
        const double Section = 0.6180339887498949;
        double left = b - Section * (b - a);
        double right = a + Section * (b - a);
        double atLeft = function(left);
        double atRight = function(right);
        for (int i = 0; i < 48; i++)
        {
            if (atLeft >= atRight)
            {
                (b, right, atRight) = (right, left, atLeft);
                left = b - Section * (b - a);
                atLeft = function(left);
            }
            else
            {
                (a, left, atLeft) = (left, right, atRight);
                right = a + Section * (b - a);
                atRight = function(right);
            }
        }
        return atLeft >= atRight ? left : right;
    }
}
