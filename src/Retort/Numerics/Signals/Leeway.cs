namespace Retort.Numerics;

/// <summary>How far straight lines may stray from each quantity of a signal.</summary>
/// <remarks>
/// One error for the whole signal would not do: over hours, a tail that is a millionth too high outweighs a short pulse.
/// So the error shrinks with a value that is far below its peak, and with a range that is far below its level.
/// </remarks>
internal sealed class Leeway
{
    private const double SmallValue = 0.01;
    private const double LeastForValue = 1e-5;
    private const double SmallRange = 0.01;
    private const double LeastForRange = 0.01;

    private readonly double[] errors;
    private readonly double[] peaks;

    /// <summary>The same errors everywhere.</summary>
    public Leeway(double[] errors)
    {
        this.errors = errors;
        peaks = new double[errors.Length];
    }

    /// <summary>Errors that hold near each quantity's peak.</summary>
    public Leeway(double[] errors, double[] peaks)
    {
        this.errors = errors;
        this.peaks = peaks;
    }

    /// <summary>Errors that hold near the peaks of a signal, if it varies by much of its level.</summary>
    public static Leeway For(Signal signal, double[] errors)
    {
        (double[] lows, double[] highs) = signal.Bounds();
        var peaks = new double[errors.Length];
        var narrowed = new double[errors.Length];
        for (int i = 0; i < errors.Length; i++)
        {
            peaks[i] = Math.Max(Math.Abs(lows[i]), Math.Abs(highs[i]));
            narrowed[i] = errors[i] * Share(highs[i] - lows[i], SmallRange * peaks[i], LeastForRange);
        }

        return new Leeway(narrowed, peaks);
    }

    public double At(int field, double value) => errors[field] * Share(Math.Abs(value), SmallValue * peaks[field], LeastForValue);

    public bool Agree(double[] a, double[] b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (Math.Abs(a[i] - b[i]) > At(i, a[i]))
                return false;
        }

        return true;
    }

    /// <summary>Whether the middle of three evenly spaced rows lies on the line between the others.</summary>
    /// <param name="left">The first row.</param>
    /// <param name="middle">The second.</param>
    /// <param name="right">The third.</param>
    /// <param name="levels">The values by which the errors go: the middle row, unless the rows are only changes.</param>
    public bool IsStraight(double[] left, double[] middle, double[] right, double[] levels)
    {
        for (int i = 0; i < middle.Length; i++)
        {
            if (Math.Abs((left[i] + right[i]) / 2 - middle[i]) > At(i, levels[i]))
                return false;
        }

        return true;
    }

    private static double Share(double part, double whole, double least) => part < whole ? Math.Max(part / whole, least) : 1;
}
