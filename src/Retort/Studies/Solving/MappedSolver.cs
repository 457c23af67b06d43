using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// A unit whose outlet is computed from its inlet by a procedure. Its residual is that outlet less the one assumed.
/// </summary>
internal abstract class MappedSolver(UnitModel unit) : UnitSolver(unit)
{
    public override bool Residual(double[] frame, Span<double> residual, Effort effort)
    {
        if (Map(frame, effort) is not { } outlet)
            return false;
        for (int i = 0; i < outlet.Length; i++)
            residual[i] = outlet[i] - frame[Unknowns[i].Slot];
        return true;
    }

    public override bool Jacobian(
        double[] frame,
        SparseMatrix matrix,
        int firstRow,
        Block block,
        Coordinate[] coordinates,
        Effort effort
    )
    {
        if (Map(frame, effort) is not { } outlet)
            return false;
        for (int i = 0; i < outlet.Length; i++)
            matrix.Add(firstRow + i, block.Columns[Unknowns[i]], -1);
        foreach (var inlet in MapInputs(frame).Where(block.Columns.ContainsKey))
        {
            int column = block.Columns[inlet];
            double value = frame[inlet.Slot];
            double step = 0.1 * Math.Sqrt(effort.Tolerance) * coordinates[column].Stride(value);
            frame[inlet.Slot] = value + step;
            double[]? moved = Map(frame, effort);
            frame[inlet.Slot] = value;
            if (moved is null)
                return false;
            for (int i = 0; i < outlet.Length; i++)
                matrix.Add(firstRow + i, column, (moved[i] - outlet[i]) / step);
        }
        return true;
    }

    /// <summary>The values that the unknowns should have, given those of <see cref="MapInputs"/> in a frame.</summary>
    protected virtual double[]? Map(double[] frame, Effort effort) => Follow(frame, effort)?.Values;

    protected virtual IEnumerable<Symbol> MapInputs(double[] frame) => Reads;
}
