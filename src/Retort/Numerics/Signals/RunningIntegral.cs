namespace Retort.Numerics;

/// <summary>The integral over time of one quantity of a signal, counted from its first node.</summary>
internal sealed class RunningIntegral
{
    private readonly Signal signal;
    private readonly int field;
    private readonly double[] sums;

    public RunningIntegral(Signal signal, int field)
    {
        this.signal = signal;
        this.field = field;
        sums = new double[signal.Count];
        for (int node = 1; node < sums.Length; node++)
            sums[node] = sums[node - 1] + (signal.Times[node] - signal.Times[node - 1]) * (Value(node - 1) + Value(node)) / 2;
    }

    public double At(double time)
    {
        int passed = signal.LastNode(time, after: true);
        int node = Math.Max(passed, 0);
        double elapsed = time - signal.Times[node];
        return sums[node] + elapsed * (Value(node) + elapsed * SlopeAfter(passed) / 2);
    }

    /// <summary>When the integral of a positive quantity reaches a sum.</summary>
    public double TimeOf(double sum)
    {
        int found = Array.BinarySearch(sums, sum);
        if (found >= 0)
            return signal.Times[found];

        int passed = ~found - 1;
        int node = Math.Max(passed, 0);
        double rest = sum - sums[node];
        double rate = Value(node);
        return signal.Times[node] + 2 * rest / (rate + Math.Sqrt(Math.Max(0, rate * rate + 2 * SlopeAfter(passed) * rest)));
    }

    /// <summary>How far two signals are apart in one quantity: the greatest mean of their difference over any window.</summary>
    /// <remarks>A front that comes a little late so counts by how late it is, and not by its height.</remarks>
    public static double Distance(Signal difference, int field, double window, double end)
    {
        var integral = new RunningIntegral(difference, field);
        window = Math.Min(window, end);
        if (window == 0)
            return 0;

        double Mean(double to) => Math.Abs(integral.At(to) - integral.At(to - window)) / window;

        double worst = Mean(end);
        foreach (double time in difference.Times)
            worst = Math.Max(worst, Math.Max(Mean(Math.Clamp(time, window, end)), Mean(Math.Clamp(time + window, window, end))));
        return worst;
    }

    private double Value(int node) => signal.Rows[node][field];

    private double SlopeAfter(int node) =>
        node < 0 || node + 1 == sums.Length ? 0 : (Value(node + 1) - Value(node)) / (signal.Times[node + 1] - signal.Times[node]);
}
