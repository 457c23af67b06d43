namespace Retort.Numerics;

/// <summary>The least-squares line through points. What too few points cannot give is NaN.</summary>
internal sealed class StraightLine
{
    private readonly double meanX;
    private readonly double spreadX;
    private readonly double spreadY;
    private readonly int count;

    public StraightLine(double[] x, double[] y)
    {
        count = x.Length;
        meanX = x.Sum() / count;
        double meanY = y.Sum() / count;
        spreadX = x.Sum(value => (value - meanX) * (value - meanX));
        spreadY = y.Sum(value => (value - meanY) * (value - meanY));
        Slope = x.Zip(y, (a, b) => (a - meanX) * (b - meanY)).Sum() / spreadX;
        Intercept = meanY - Slope * meanX;
        SumOfSquares = x.Zip(y, (a, b) => Math.Pow(b - meanY - Slope * (a - meanX), 2)).Sum();
    }

    public double Slope { get; }

    public double Intercept { get; }

    public double SumOfSquares { get; }

    public double RSquared => 1 - SumOfSquares / spreadY;

    public double SlopeError => count > 2 ? Math.Sqrt(SumOfSquares / (count - 2) / spreadX) : double.NaN;

    public double At(double x) => Intercept + Slope * x;
}
