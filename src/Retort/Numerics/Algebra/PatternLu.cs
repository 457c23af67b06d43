using System.Numerics;
using System.Runtime.CompilerServices;

namespace Retort.Numerics;

/// <summary>Real or complex LU factors in the fixed pattern of an <see cref="Elimination"/>, and in its numbering.</summary>
internal sealed class PatternLu<T>(Elimination order)
    where T : struct, INumberBase<T>
{
    private readonly T[] row = new T[order.Size];

    /// <summary>The matrix; once it is factored, L, the inverse of the diagonal, and U.</summary>
    public T[] Entries { get; } = new T[order.Columns.Length];

    /// <summary>False if a pivot is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        (int[] columns, int[] starts, int[] diagonals) = (order.Columns, order.Starts, order.Diagonals);
        for (int i = 0; i < row.Length; i++)
        {
            for (int p = starts[i]; p < starts[i + 1]; p++)
                row[columns[p]] = Entries[p];
            for (int p = starts[i]; p < diagonals[i]; p++)
                Eliminate(columns[p]);
            if (!T.IsFinite(row[i] = T.One / row[i]))
                return false;
            for (int p = starts[i]; p < starts[i + 1]; p++)
                Entries[p] = row[columns[p]];
        }

        return true;
    }

    /// <summary>Replaces a right side by the solution.</summary>
    public void Solve(T[] b)
    {
        for (int i = 0; i < b.Length; i++)
            b[i] -= Dot(order.Starts[i], order.Diagonals[i], b);
        for (int i = b.Length - 1; i >= 0; i--)
            b[i] = (b[i] - Dot(order.Diagonals[i] + 1, order.Starts[i + 1], b)) * Entries[order.Diagonals[i]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivot)
    {
        (T[] target, int first) = (row, order.Diagonals[pivot] + 1);
        T multiple = target[pivot] *= Entries[first - 1];
        ReadOnlySpan<int> columns = order.Columns.AsSpan(first..order.Starts[pivot + 1]);
        ReadOnlySpan<T> values = Entries.AsSpan(first, columns.Length);
        for (int q = 0; q < columns.Length; q++)
            target[columns[q]] -= multiple * values[q];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Dot(int first, int end, T[] x)
    {
        ReadOnlySpan<int> columns = order.Columns.AsSpan(first..end);
        ReadOnlySpan<T> values = Entries.AsSpan(first, columns.Length);
        T sum = T.Zero;
        for (int q = 0; q < columns.Length; q++)
            sum += values[q] * x[columns[q]];
        return sum;
    }
}
