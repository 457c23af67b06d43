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
