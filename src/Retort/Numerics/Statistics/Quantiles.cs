namespace Retort.Numerics;

/// <summary>The quantiles of a stream of independent values, in bounded memory.</summary>
/// <remarks>
/// They are exact for as many values as are kept. Beyond that, the kept values become the edges of bins of about equal
/// chance, and later ones are only counted. Interpolating in a bin errs by far less than the sampling does.
/// </remarks>
internal sealed class Quantiles(int mostKept = 100_000)
{
    private const int Bins = 4096;

    private List<double> kept = [];
    private bool isSorted;
    private double[]? edges;

    // Bin 2i holds what lies between edges i − 1 and i, and bin 2i + 1 what equals edge i, so a value that recurs stays exact.
    private long[] counts = [];
    private long[]? ranks;
    private double least = double.PositiveInfinity;
    private double greatest = double.NegativeInfinity;

    public long Count { get; private set; }

    public void Add(double value)
    {
        if (edges is null && kept.Count == mostKept)
            StartCounting();
        if (edges is null)
            kept.Add(value);
        else
            counts[BinOf(value)]++;
        (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        (isSorted, ranks) = (false, null);
        Count++;
    }

    /// <summary>The value below which a share of them lies, linear between neighbours; NaN if there are none.</summary>
    public double At(double share)
    {
        if (Count == 0)
            return double.NaN;
        double rank = Math.Clamp(share, 0, 1) * (Count - 1);
        double below = Ranked((long)rank);
        return below + (rank - (long)rank) * (Ranked(Math.Min((long)rank + 1, Count - 1)) - below);
    }

    /// <summary>Half the gap between the quantiles one binomial deviation to either side.</summary>
    public double ErrorAt(double share)
    {
        double reach = Math.Sqrt(share * (1 - share) / Count);
        return (At(share + reach) - At(share - reach)) / 2;
    }

    private double Ranked(long rank)
    {
        if (edges is null)
            return Sorted()[(int)rank];

        ranks ??= FirstRanks();
        int bin = Array.BinarySearch(ranks, rank);
        bin = bin < 0 ? ~bin - 1 : bin;
        while (counts[bin] == 0 || ranks[bin] + counts[bin] <= rank)
            bin++;
        if (bin % 2 == 1)
            return edges[bin / 2];
        double low = bin == 0 ? least : edges[bin / 2 - 1];
        double high = bin / 2 == edges.Length ? greatest : edges[bin / 2];
        return low + (high - low) * (rank - ranks[bin] + 1) / (counts[bin] + 1);
    }

    private long[] FirstRanks()
    {
        var first = new long[counts.Length];
        for (int bin = 1; bin < first.Length; bin++)
            first[bin] = first[bin - 1] + counts[bin - 1];
        return first;
    }

    private List<double> Sorted()
    {
        if (!isSorted)
            kept.Sort();
        isSorted = true;
        return kept;
    }

    // In the tails, where the density changes fastest, every kept value is an edge.
    private void StartCounting()
    {
        int stride = Math.Max(1, kept.Count / Bins);
        bool IsEdge(int rank) => rank % stride == 0 || Math.Min(rank, kept.Count - rank) < 16 * stride;

        edges = [.. Sorted().Where((_, rank) => IsEdge(rank)).Distinct()];
        counts = new long[2 * edges.Length + 1];
        foreach (double value in kept)
            counts[BinOf(value)]++;
        kept = [];
    }

    private int BinOf(double value) => edges.AsSpan().BinarySearch(value) is var found && found >= 0 ? 2 * found + 1 : 2 * ~found;
}
