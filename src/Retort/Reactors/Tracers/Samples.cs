namespace Retort.Reactors;

/// <summary>Values at rising times, joined by straight lines.</summary>
internal sealed record Samples(double[] Times, double[] Values)
{
    public int Count => Times.Length;

    public double Duration => Times[^1] - Times[0];

    /// <summary>The mean time and the mean value, through which any straight trend of the values passes.</summary>
    public (double Time, double Value) Centre => (Times.Average(), Values.Average());

    public Samples this[Range range] => new(Times[range], Values[range]);

    public Samples Map(Func<double, double, double> value) => new(Times, [.. Times.Zip(Values, value)]);

    public Samples Then(Samples later) => new([.. Times, .. later.Times], [.. Values, .. later.Values]);

    /// <summary>The time that each sample stands for in the trapezoid rule.</summary>
    public double Weight(int i) => (Times[Math.Min(i + 1, Count - 1)] - Times[Math.Max(i - 1, 0)]) / 2;

    /// <summary>∫ f(t)·value dt by the trapezoid rule, which takes uneven steps as they come.</summary>
    public double Integral(Func<double, double> f) => Enumerable.Range(0, Count).Sum(i => Weight(i) * f(Times[i]) * Values[i]);

    public double Mean() => Integral(t => t) / Integral(_ => 1);

    public double Variance()
    {
        double mean = Mean();
        return Integral(t => (t - mean) * (t - mean)) / Integral(_ => 1);
    }

    /// <summary>The area up to each time.</summary>
    public double[] Cumulative()
    {
        var areas = new double[Count];
        for (int i = 1; i < Count; i++)
            areas[i] = areas[i - 1] + (Times[i] - Times[i - 1]) * (Values[i] + Values[i - 1]) / 2;
        return areas;
    }

    /// <summary>Each value averaged with up to <paramref name="reach"/> neighbours on either side.</summary>
    public double[] Smoothed(int reach)
    {
        var sums = new double[Count + 1];
        for (int i = 0; i < Count; i++)
            sums[i + 1] = sums[i] + Values[i];
        double Average(int from, int to) => (sums[to] - sums[from]) / (to - from);

        return reach == 0
            ? Values
            : [.. Values.Select((_, i) => Average(Math.Max(0, i - reach), Math.Min(Count, i + reach + 1)))];
    }

    /// <summary>The last part of the time since a sample, but no fewer than three samples.</summary>
    public Samples End(int since, double share)
    {
        double from = Times[^1] - share * (Times[^1] - Times[since]);
        return this[Math.Min(Array.FindIndex(Times, t => t >= from), Count - 3)..];
    }

    /// <summary>The first sample at which a decay that has sunk into the noise counts as over.</summary>
    /// <remarks>
    /// That is at the latest when it has gone on for as long again, lest an error in the baseline pass for a tail.
    /// </remarks>
    public int EndOfDecay(int start, int sunk, Func<int, bool> isOver) =>
        Enumerable
            .Range(sunk + 1, Count - sunk - 1)
            .FirstOrDefault(i => isOver(i) || Times[i] > 2 * Times[sunk] - Times[start], Count);

    /// <summary>The deviation of the noise, from how far the last samples lie off the line between their neighbours.</summary>
    /// <remarks>A short table gives 0, since its bends cannot be told from noise.</remarks>
    public double Noise()
    {
        double Square(int i)
        {
            double share = (Times[i] - Times[i - 1]) / (Times[i + 1] - Times[i - 1]);
            double off = Values[i] - double.Lerp(Values[i - 1], Values[i + 1], share);
            return off * off / (1 + share * share + (1 - share) * (1 - share));
        }

        return Count < 16 ? 0 : Math.Sqrt(Enumerable.Range(Count - 1 - Count / 4, Count / 4).Average(Square));
    }

    /// <summary>At most so many samples, each the centre of a run of neighbours.</summary>
    public Samples Thinned(int most)
    {
        int run = (Count + most - 1) / most;
        return new([.. Times.Chunk(run).Select(t => t.Average())], [.. Values.Chunk(run).Select(v => v.Average())]);
    }
}
