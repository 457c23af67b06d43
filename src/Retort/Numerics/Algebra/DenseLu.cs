namespace Retort.Numerics;

/// <summary>LU factors with partial pivoting, in storage that is filled and factored again at every step.</summary>
internal sealed class DenseLu(int size) : ILu
{
    private readonly double[] entries = new double[size * size];
    private readonly int[] pivots = new int[size];

    public ref double this[int row, int column] => ref entries[row * size + column];

    public void Clear() => Array.Clear(entries);

    public bool Factor()
    {
        for (int k = 0; k < size; k++)
        {
            Pivot(k);
            Span<double> pivotRow = Row(k);
            if (pivotRow[k] == 0 || !double.IsFinite(pivotRow[k]))
                return false;
            for (int i = k + 1; i < size; i++)
            {
                Span<double> row = Row(i);
                if (row[k] == 0)
                    continue;
                double multiple = row[k] /= pivotRow[k];
                for (int j = k + 1; j < size; j++)
                    row[j] -= multiple * pivotRow[j];
            }
        }
        return true;
    }

    public void Solve(Span<double> b)
    {
        for (int i = 0; i < size; i++)
        {
            (b[i], b[pivots[i]]) = (b[pivots[i]], b[i]);
            b[i] -= Dot(Row(i)[..i], b[..i]);
        }
        for (int i = size - 1; i >= 0; i--)
            b[i] = (b[i] - Dot(Row(i)[(i + 1)..], b[(i + 1)..size])) / this[i, i];
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private Span<double> Row(int i) => entries.AsSpan(i * size, size);

    private void Pivot(int k)
    {
        int best = k;
        for (int i = k + 1; i < size; i++)
        {
            if (Math.Abs(this[i, k]) > Math.Abs(this[best, k]))
                best = i;
        }
        pivots[k] = best;
        for (int j = 0; best != k && j < size; j++)
            (this[k, j], this[best, j]) = (this[best, j], this[k, j]);
    }
}
