using Retort.Numerics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>A unit whose outlet is computed from its inlet by a procedure. Its residual is that outlet less the one assumed.</summary>
internal abstract class MappedSolver(UnitModel unit) : UnitSolver(unit)
{
    public override bool Residual(double[] frame, Span<double> residual, Effort effort)
    {
        if (Follow(frame, effort) is not { Values: var outlet })
            return false;
        for (int i = 0; i < outlet.Length; i++)
            residual[i] = outlet[i] - frame[Unknowns[i].Slot];
        return true;
    }

    public override bool Jacobian(double[] frame, SparseMatrix matrix, int firstRow, Block block, Coordinate[] coordinates, Effort effort)
    {
        if (Follow(frame, effort) is not { Values: var outlet })
            return false;
        for (int i = 0; i < outlet.Length; i++)
            matrix.Add(firstRow + i, block.Columns[Unknowns[i]], -1);
        foreach (var inlet in Reads.Where(block.Columns.ContainsKey))
        {
            int column = block.Columns[inlet];
            double value = frame[inlet.Slot];
            double step = 0.1 * Math.Sqrt(effort.Tolerance) * coordinates[column].Stride(value);
            frame[inlet.Slot] = value + step;
            UnitState? moved = Follow(frame, effort);
            frame[inlet.Slot] = value;
            if (moved is null)
                return false;
            for (int i = 0; i < outlet.Length; i++)
                matrix.Add(firstRow + i, column, (moved.Values[i] - outlet[i]) / step);
        }
        return true;
    }
}
