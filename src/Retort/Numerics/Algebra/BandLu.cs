using System.Numerics;

namespace Retort.Numerics;

/// <summary>A square matrix that is filled, factored and solved again and again in the same storage.</summary>
internal interface ILu
{
    ref double this[int row, int column] { get; }

    void Clear();

    /// <summary>Replaces the matrix by its factors; false if it is singular.</summary>
    bool Factor();

    /// <summary>Replaces a right side by the solution.</summary>
    void Solve(Span<double> b);
}

/// <summary>The number of diagonals that a matrix has below its main one, and above.</summary>
internal sealed record Band(int Lower, int Upper)
{
    public int Width => Lower + Upper + 1;

    /// <summary>Where an entry is, when the band is stored row by row.</summary>
    public int IndexOf(int row, int column) => row * Width + column - row + Lower;
}

/// <summary>LU factors of a band matrix with partial pivoting, whose cost is linear in the size.</summary>
internal sealed class BandLu(int size, Band band) : ILu
{
    // Exchanging rows widens the upper band by the lower.
    private readonly Band stored = band with { Upper = band.Upper + band.Lower };
    private readonly double[] entries = new double[size * (band.Width + band.Lower)];
    private readonly int[] pivots = new int[size];

    // How far to the right of the diagonal each row of U really reaches.
    private readonly int[] reach = new int[size];

    public ref double this[int row, int column] => ref entries[stored.IndexOf(row, column)];

    public void Clear() => Array.Clear(entries);

    public bool Factor()
    {
        for (int k = 0; k < size; k++)
        {
            int last = Math.Min(size - 1, k + band.Lower);
            Pivot(k, last);
            double pivot = this[k, k];
            if (pivot == 0 || !double.IsFinite(pivot))
                return false;

            reach[k] = Right(k, k, Math.Min(stored.Upper, size - 1 - k)).LastIndexOfAnyExcept(0.0) + 1;
            for (int i = k + 1; i <= last; i++)
            {
                if (this[i, k] != 0)
                    Subtract(Right(i, k, reach[k]), this[i, k] /= pivot, Right(k, k, reach[k]));
            }
        }

        return true;
    }

    public void Solve(Span<double> b)
    {
        for (int k = 0; k < size; k++)
        {
            (b[k], b[pivots[k]]) = (b[pivots[k]], b[k]);
            for (int i = Math.Min(size - 1, k + band.Lower); i > k; i--)
                b[i] -= this[i, k] * b[k];
        }

        for (int k = size - 1; k >= 0; k--)
            b[k] = (b[k] - DenseLu.Dot(Right(k, k, reach[k]), b[(k + 1)..])) / this[k, k];
    }

    private static void Subtract(Span<double> row, double multiple, ReadOnlySpan<double> other)
    {
        int j = 0;
        for (; j + Vector<double>.Count <= row.Length; j += Vector<double>.Count)
            (new Vector<double>(row[j..]) - multiple * new Vector<double>(other[j..])).CopyTo(row[j..]);
        for (; j < row.Length; j++)
            row[j] -= multiple * other[j];
    }

    /// <summary>The entries of a row that follow a column.</summary>
    private Span<double> Right(int row, int column, int count) => entries.AsSpan(stored.IndexOf(row, column) + 1, count);

    private void Pivot(int k, int last)
    {
        int best = k;
        for (int i = k + 1; i <= last; i++)
        {
            if (Math.Abs(this[i, k]) > Math.Abs(this[best, k]))
                best = i;
        }

        pivots[k] = best;
        for (int j = Math.Min(size - 1, k + stored.Upper); best != k && j >= k; j--)
            (this[k, j], this[best, j]) = (this[best, j], this[k, j]);
    }
}
