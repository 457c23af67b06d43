using Retort.Compilation;

namespace Retort.Studies;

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
