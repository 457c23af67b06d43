namespace Retort.Numerics;

/// <summary>The shares of the variance of one function that each of its independent inputs causes.</summary>
/// <remarks>
/// The design of Saltelli et al. (2010), Comput. Phys. Commun. 181, 259–270, with the estimators of Jansen (1999), ibid. 117,
/// 35–43. The variance comes from the same pairs, so an idle input gets exactly 0 and a lone cause exactly 1.
/// Only differences enter, so a large mean costs no digits.
/// </remarks>
internal sealed class SobolSums(int inputs)
{
    private readonly Ratio[] firstOrder = new Ratio[inputs];
    private readonly Ratio[] total = new Ratio[inputs];

    public long Count { get; private set; }

    /// <param name="values">At a point A, at an independent B, and at A with each input in turn taken from B.</param>
    public void Add(ReadOnlySpan<double> values)
    {
        static double Square(double x) => x * x;

        double whole = Square(values[0] - values[1]);
        for (int i = 0; i < inputs; i++)
        {
            firstOrder[i].Add(whole - Square(values[1] - values[i + 2]), whole);
            total[i].Add(Square(values[0] - values[i + 2]), whole);
        }

        Count++;
    }

    /// <summary>What an input causes by itself.</summary>
    public (double Value, double Error) FirstOrder(int input) => firstOrder[input].Estimate();

    /// <summary>What it causes by itself and together with others.</summary>
    public (double Value, double Error) Total(int input) => total[input].Estimate();

    /// <summary>The ratio of two means, with its standard error by the delta method.</summary>
    private struct Ratio
    {
        private double above;
        private double below;
        private double aboveSquares;
        private double belowSquares;
        private double products;

        public void Add(double numerator, double denominator)
        {
            above += numerator;
            below += denominator;
            aboveSquares += numerator * numerator;
            belowSquares += denominator * denominator;
            products += numerator * denominator;
        }

        public readonly (double Value, double Error) Estimate()
        {
            double ratio = above / below;
            return (ratio, Math.Sqrt(Math.Max(0, aboveSquares - 2 * ratio * products + ratio * ratio * belowSquares)) / below);
        }
    }
}
