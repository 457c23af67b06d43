using Retort.Compilation;

namespace Retort.Studies;

/// <summary>Looks for one place in each case of a march: it notes the step in which a gauge rises through zero.</summary>
/// <remarks>The place is then found by taking that step again, shorter. Whatever is not clear-cut is left in doubt.</remarks>
internal abstract class LaneLookout
{
    private const int MostTrials = 12;

    private readonly LaneMarch march;
    private readonly double[][] before;
    private readonly double[] farEnds;
    private readonly double[] farGauges;

    protected LaneLookout(LaneMarch march, double[][] table, int gauge, bool[] doubts)
    {
        (this.march, Gauge, Doubts) = (march, march.Step.Gauges[gauge].Index, doubts);
        Position = march.Step.Position.Index;
        before = Copy(table);
        (farEnds, farGauges, IsFound) = (new double[doubts.Length], new double[doubts.Length], new bool[doubts.Length]);
    }

    public bool[] IsFound { get; }

    /// <summary>The cell of the gauge that passes zero. That after it holds what a kind of lookout needs besides.</summary>
    protected int Gauge { get; }

    protected int Position { get; }

    protected bool[] Doubts { get; }

    public abstract void See(int row, LaneImage from, LaneImage to);

    /// <summary>The cases at their places, given them at the end of the march.</summary>
    public abstract double[][] Places(double[][] end, CancellationToken cancellation);

    protected double[][] Copy(double[][] table) => [.. table.Select((column, cell) => cell < Position ? column : [.. column])];

    protected void Note(int row, LaneImage from, LaneImage to)
    {
        for (int cell = Position; cell < before.Length; cell++)
            before[cell][row] = from[cell];
        (farEnds[row], farGauges[row], IsFound[row]) = (to[Position], to[Gauge], true);
    }

    /// <summary>The cases where the gauge is zero, for those that have a step noted.</summary>
    protected double[][] Zeros(CancellationToken cancellation)
    {
        double[][] table = Copy(before);
        before[Position].CopyTo(table[march.Step.Stop.Index], 0);
        List<Secant> open = [];
        for (int row = 0; row < IsFound.Length; row++)
        {
            if (IsFound[row] && !Doubts[row])
                open.Add(new Secant(row, before[Position][row], before[Gauge][row], farEnds[row], farGauges[row]));
        }

        for (int trial = 0; trial < MostTrials && open.Count > 0; trial++)
        {
            open.ForEach(search => Aim(table, search));
            march.Run(table, null, cancellation);
            open.RemoveAll(search =>
                table[march.Step.Signal.Index][search.Row] == LaneStep.Arrived
                && search.IsSettled(table[Gauge][search.Row], table[march.Step.Tolerance.Index][search.Row])
            );
        }

        open.ForEach(search => Doubts[search.Row] = true);
        return table;
    }

    private void Aim(double[][] table, Secant search)
    {
        for (int cell = Position; cell < table.Length; cell++)
            table[cell][search.Row] = before[cell][search.Row];
        table[march.Step.Stop.Index][search.Row] = search.Next;
    }

    /// <summary>The secant method within one step. It never settles on a jump or a pole.</summary>
    private sealed class Secant(int row, double low, double atLow, double high, double atHigh)
    {
        private readonly double rise = atHigh - atLow;
        private (double X, double Gauge) last = -atLow < atHigh ? (low, atLow) : (high, atHigh);

        public int Row => row;

        public double Next { get; private set; } = low - atLow * (high - low) / (atHigh - atLow);

        public bool IsSettled(double gauge, double tolerance)
        {
            double change = gauge == 0 ? 0 : -gauge * (Next - last.X) / (gauge - last.Gauge);
            double share = Math.Max(1e-3 * tolerance, 1e-10);
            if (Math.Abs(change) <= 10 * share * (high - low) && Math.Abs(gauge) <= 100 * share * rise && high > low)
                return true;
            last = (Next, gauge);
            Next = Math.Clamp(Next + change, low, high);
            return false;
        }
    }
}

/// <summary>Where a comparison first holds. Its gauges are the gap, which starts below zero, and the right side.</summary>
internal sealed class LaneCrossing : LaneLookout
{
    private readonly double[] rises;

    public LaneCrossing(LaneMarch march, double[][] table, int gauge, bool[] doubts)
        : base(march, table, gauge, doubts)
    {
        rises = new double[doubts.Length];
        for (int row = 0; row < doubts.Length; row++)
            doubts[row] |= !(table[Gauge][row] < -1e-9 * Math.Abs(table[Gauge + 1][row]));
    }

    public override void See(int row, LaneImage from, LaneImage to)
    {
        double rise = to[Gauge] - from[Gauge];
        if (IsFound[row] || rise == 0)
            return;
        if (to[Gauge] >= 0)
        {
            // A gap that only creeps up to zero may have been carried over it by the error of the steps.
            Note(row, from, to);
            Doubts[row] |= rise * to[Position] < 1e-5 * Math.Abs(to[Gauge + 1]) * (to[Position] - from[Position]);
        }

        // One that turns back close to zero may have touched it between the ends of a step.
        Doubts[row] |= double.IsNaN(rise) || (rise < 0 && rises[row] > 0 && from[Gauge] + rises[row] - rise > 0);
        rises[row] = rise;
    }

    public override double[][] Places(double[][] end, CancellationToken cancellation)
    {
        for (int row = 0; row < Doubts.Length; row++)
            Doubts[row] |= !IsFound[row];
        return Zeros(cancellation);
    }
}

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
            double[][] highest = peak > Math.Max(first, last) ? places : first >= last ? start : end;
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

/// <param name="lookouts">All that watch one march.</param>
/// <param name="endsWhenFound">Whether nothing after their places matters.</param>
internal sealed class LaneWatch(LaneLookout[] lookouts, bool endsWhenFound) : ILaneWatcher
{
    public bool IsDone(int row, LaneImage before, LaneImage after)
    {
        bool isDone = endsWhenFound;
        foreach (var lookout in lookouts)
        {
            lookout.See(row, before, after);
            isDone &= lookout.IsFound[row];
        }

        return isDone;
    }
}
