using Retort.Numerics;

namespace Retort.Compilation;

/// <summary>Writes the LU factors of a sparse matrix, and solutions with them, as straight-line code.</summary>
internal sealed class LaneLu
{
    private readonly Elimination order;

    // L, the inverse of the diagonal, and U.
    private readonly Lane[] entries;

    /// <param name="order">The pattern.</param>
    /// <param name="entries">The matrix, in the places that the pattern gives.</param>
    public LaneLu(Elimination order, Lane[] entries)
    {
        (this.order, this.entries) = (order, entries);
        var row = new Lane[order.Size];
        for (int i = 0; i < order.Size; i++)
        {
            for (int p = order.Starts[i]; p < order.Starts[i + 1]; p++)
                row[order.Columns[p]] = entries[p];
            for (int p = order.Starts[i]; p < order.Diagonals[i]; p++)
                Eliminate(row, order.Columns[p]);
            row[i] = 1 / row[i];
            for (int p = order.Starts[i]; p < order.Starts[i + 1]; p++)
                entries[p] = row[order.Columns[p]];
        }
    }

    /// <summary>Solves for a right side that may be shorter than the matrix, and is zero beyond.</summary>
    public Lane[] Solve(Lane[] rightSide)
    {
        var x = new Lane[order.Size];
        for (int i = 0; i < order.Size; i++)
        {
            x[i] = order.Order[i] < rightSide.Length ? rightSide[order.Order[i]] : 0;
            for (int p = order.Starts[i]; p < order.Diagonals[i]; p++)
                x[i] -= entries[p] * x[order.Columns[p]];
        }

        for (int i = order.Size - 1; i >= 0; i--)
        {
            for (int p = order.Starts[i + 1] - 1; p > order.Diagonals[i]; p--)
                x[i] -= entries[p] * x[order.Columns[p]];
            x[i] *= entries[order.Diagonals[i]];
        }

        var solution = new Lane[rightSide.Length];
        for (int i = 0; i < solution.Length; i++)
            solution[i] = x[order.Rank[i]];
        return solution;
    }

    private void Eliminate(Lane[] row, int pivot)
    {
        row[pivot] *= entries[order.Diagonals[pivot]];
        for (int q = order.Diagonals[pivot] + 1; q < order.Starts[pivot + 1]; q++)
            row[order.Columns[q]] -= row[pivot] * entries[q];
    }
}
