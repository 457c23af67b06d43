namespace Retort.Numerics;

/// <summary>The mean and the deviation of a stream of independent values, with their standard errors.</summary>
/// <remarks>The central moments are updated without cancellation: Pébay (2008), Sandia report SAND2008-6212.</remarks>
internal sealed class RunningMoments
{
    private double squares;
    private double cubes;
    private double fourths;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>NaN for fewer than two values.</summary>
    public double Deviation => Count > 1 ? Math.Sqrt(squares / (Count - 1)) : double.NaN;

    public double MeanError => Deviation / Math.Sqrt(Count);

    /// <summary>From the variance of the sample variance, which needs no normal distribution.</summary>
    public double DeviationError
    {
        get
        {
            double n = Count;
            double kurtosis = n * (fourths / squares) / squares;
            return Deviation == 0 ? 0 : Deviation / 2 * Math.Sqrt((kurtosis - (n - 3) / (n - 1)) / n);
        }
    }

    public void Add(double value)
    {
        double n = ++Count;
        double gap = value - Mean;
        double shift = gap / n;
        double gain = gap * shift * (n - 1);
        Mean += shift;
        fourths += gain * shift * shift * (n * n - 3 * n + 3) + 6 * shift * shift * squares - 4 * shift * cubes;
        cubes += gain * shift * (n - 2) - 3 * shift * squares;
        squares += gain;
    }
}
