namespace Retort.Tests;

/// <summary>Plain numerical methods that share no code with Retort, for expected values that have no closed form.</summary>
internal static class SecondRoute
{
    public const double R = 8.31446261815324;

    /// <summary>Bisection, on a bracket over which the function changes sign.</summary>
    public static double Root(Func<double, double> f, double low, double high)
    {
        bool startsPositive = f(low) > 0;
        Assert.True(startsPositive != f(high) > 0, "The reference's bracket holds no root.");
        for (int i = 0; i < 70; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = f(middle) > 0 == startsPositive ? (middle, high) : (low, middle);
        }
        return (low + high) / 2;
    }

    /// <summary>Every change of sign on an even grid, in rising order.</summary>
    public static double[] Roots(Func<double, double> f, double low, double high, int intervals = 20_000)
    {
        double[] x = [.. Enumerable.Range(0, intervals + 1).Select(i => low + (high - low) * i / intervals)];
        bool[] isPositive = Array.ConvertAll(x, point => f(point) > 0);
        var crossings = Enumerable.Range(0, intervals).Where(i => isPositive[i] != isPositive[i + 1]);
        return [.. crossings.Select(i => Root(f, x[i], x[i + 1]))];
    }

    /// <summary>Where a function with one valley in the range is least, by ternary search.</summary>
    public static double Least(Func<double, double> f, double low, double high)
    {
        for (int i = 0; i < 60; i++)
        {
            double third = (high - low) / 3;
            (low, high) = f(low + third) < f(high - third) ? (low, high - third) : (low + third, high);
        }
        return (low + high) / 2;
    }

    /// <summary>Simpson's rule.</summary>
    public static double Integral(Func<double, double> f, double from, double to, int panels = 1000)
    {
        double h = (to - from) / panels;
        return Enumerable.Range(0, panels).Select(i => from + i * h).Sum(x => h / 6 * (f(x) + 4 * f(x + h / 2) + f(x + h)));
    }

    /// <summary>The classical Runge–Kutta method with equal steps: the state at the start and after each step.</summary>
    public static List<double[]> March(Func<double[], double[]> slope, double[] start, double length, int steps = 2000)
    {
        static double[] Step(double[] y, double[] k, double by) => [.. y.Select((value, i) => value + by * k[i])];

        double h = length / steps;
        List<double[]> path = [start];
        while (path.Count <= steps)
        {
            double[] y = path[^1];
            double[] k1 = slope(y);
            double[] k2 = slope(Step(y, k1, h / 2));
            double[] k3 = slope(Step(y, k2, h / 2));
            double[] k4 = slope(Step(y, k3, h));
            path.Add([.. y.Select((value, i) => value + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]))]);
        }
        return path;
    }

    /// <summary>The share of the greatest possible heat that a counter-current exchanger passes.</summary>
    /// <param name="ua">Its conductance.</param>
    /// <param name="first">The heat-capacity flow of one side.</param>
    /// <param name="second">That of the other.</param>
    public static double CounterCurrentEffectiveness(double ua, double first, double second)
    {
        double ntu = ua / Math.Min(first, second);
        double ratio = Math.Min(first, second) / Math.Max(first, second);
        double decay = Math.Exp(-ntu * (1 - ratio));
        return ratio == 1 ? ntu / (1 + ntu) : (1 - decay) / (1 - ratio * decay);
    }
}
