using Retort.Compilation;

namespace Retort.Studies;

/// <summary>Where a key is greatest: at the start, at the end or at a peak. Its gauges are the key's fall, and the key.</summary>
internal sealed class LaneSummit : LaneLookout
{
    private readonly double[][] start;
    private readonly Heights[] heights;
    private readonly bool needsPlace;

    /// <param name="march">The march.</param>
    /// <param name="table">The cases at their start.</param>
    /// <param name="gauge">The first of its gauges.</param>
    /// <param name="doubts">Marks the cases that it cannot settle.</param>
    /// <param name="needsPlace">Whether it matters which of two places that are nearly as high is taken.</param>
    public LaneSummit(LaneMarch march, double[][] table, int gauge, bool[] doubts, bool needsPlace)
        : base(march, table, gauge, doubts)
    {
        (start, this.needsPlace) = (Copy(table), needsPlace);
        heights = Array.ConvertAll(table[Key], key => new Heights(key, key, double.NegativeInfinity, double.NegativeInfinity));
    }

    private int Key => Gauge + 1;

    public override void See(int row, LaneImage from, LaneImage to)
    {
        ref Heights seen = ref heights[row];
        (seen.Least, seen.Greatest) = (Math.Min(seen.Least, to[Key]), Math.Max(seen.Greatest, to[Key]));
        if (!(from[Gauge] < 0 && to[Gauge] >= 0))
            return;

        double ceiling = Math.Max(from[Key], to[Key]) + (to[Position] - from[Position]) * Math.Max(-from[Gauge], to[Gauge]);
        seen.RivalCeiling = Math.Max(seen.RivalCeiling, Math.Min(seen.Ceiling, ceiling));
        if (ceiling > seen.Ceiling)
            Note(row, from, to);
        seen.Ceiling = Math.Max(seen.Ceiling, ceiling);
    }

    public override double[][] Places(double[][] end, CancellationToken cancellation)
    {
        double[][] places = Zeros(cancellation);
        for (int row = 0; row < Doubts.Length; row++)
        {
            (double first, double last) = (start[Key][row], end[Key][row]);
            double peak = IsFound[row] ? places[Key][row] : double.NegativeInfinity;
            Doubts[row] |= !IsClear(heights[row], [first, last, peak]);
            double[][] highest =
                peak > Math.Max(first, last) ? places
                : first >= last ? start
                : end;
            for (int cell = Position; cell < places.Length; cell++)
                places[cell][row] = highest[cell][row];
        }

        return places;
    }

    private bool IsClear(Heights seen, Span<double> candidates)
    {
        candidates.Sort();
        (double second, double best) = (candidates[^2], candidates[^1]);
        return Math.Max(seen.Greatest, seen.RivalCeiling) <= best + 1e-8 * Math.Abs(best)
            && (!needsPlace || Math.Max(second, seen.RivalCeiling) < best - 1e-4 * (best - seen.Least));
    }

    /// <param name="Least">Of the key at the ends of steps.</param>
    /// <param name="Greatest">Of the same.</param>
    /// <param name="Ceiling">The most that the key can be in the step that is noted.</param>
    /// <param name="RivalCeiling">The same for any other step with a peak.</param>
    private record struct Heights(double Least, double Greatest, double Ceiling, double RivalCeiling);
}
