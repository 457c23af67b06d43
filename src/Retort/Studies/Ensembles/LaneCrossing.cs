using Retort.Compilation;

namespace Retort.Studies;

/// <summary>Where a comparison first holds. Its gauges are the gap, which starts below zero, and the right side.</summary>
internal sealed class LaneCrossing : LaneLookout
{
    private const double MostMagnification = 1e5;

    private readonly double[] rises;
    private readonly double[] magnifications;

    /// <param name="march">The march.</param>
    /// <param name="table">The cases at their start.</param>
    /// <param name="gauge">The first of its gauges.</param>
    /// <param name="doubts">Marks the cases that it cannot settle.</param>
    /// <param name="magnifications">Is raised to the relative error of the place for each relative error of the sides.</param>
    public LaneCrossing(LaneMarch march, double[][] table, int gauge, bool[] doubts, double[] magnifications)
        : base(march, table, gauge, doubts)
    {
        (rises, this.magnifications) = (new double[doubts.Length], magnifications);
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
            double magnification = Math.Abs(to[Gauge + 1]) / rise * (1 - from[Position] / to[Position]);
            magnifications[row] = Math.Max(magnifications[row], magnification);
            Doubts[row] |= magnification > MostMagnification;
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
