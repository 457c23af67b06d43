using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Symbolics;

/// <summary>A function given by points, linear between them. A point given twice makes a step.</summary>
/// <remarks>
/// Beyond its ends the table keeps its last value, so that a solver's trial steps stay finite.
/// An answer that rests on such a value is refused afterwards; see <see cref="Evaluation.FirstFault"/>.
/// </remarks>
internal sealed class LookupTable(double[] points, double[] values, Snippet argument, Dimension argumentDimension)
{
    public IReadOnlyList<double> Points => points;

    public IReadOnlyList<double> Values => values;

    /// <summary>What the table is a function of, as the user wrote it.</summary>
    public Snippet Argument { get; } = argument;

    public Dimension ArgumentDimension { get; } = argumentDimension;

    public bool Covers(double x)
    {
        double rounding = 1e-8 * (points[^1] - points[0]);
        return x >= points[0] - rounding && x <= points[^1] + rounding;
    }

    public double At(double x)
    {
        if (double.IsNaN(x))
            return x;
        int i = PieceOf(x);
        return i < 0 ? values[0]
            : i == points.Length - 1 ? values[i]
            : values[i] + Slope(i) * (x - points[i]);
    }

    public double SlopeAt(double x) => Slope(x == points[^1] ? points.Length - 2 : PieceOf(x));

    /// <summary>The slope from point i to the next; zero outside the table and across a step.</summary>
    public double Slope(int i) =>
        i < 0 || i >= points.Length - 1 || points[i] == points[i + 1]
            ? 0
            : (values[i + 1] - values[i]) / (points[i + 1] - points[i]);

    /// <summary>The last point at or before x, or −1.</summary>
    public int PieceOf(double x)
    {
        int low = -1;
        int high = points.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (points[middle] <= x)
                low = middle;
            else
                high = middle;
        }
        return low;
    }
}
