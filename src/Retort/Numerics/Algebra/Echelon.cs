namespace Retort.Numerics;

/// <summary>The reduced row echelon form of a matrix of small numbers, such as stoichiometric coefficients.</summary>
/// <param name="Rows">The independent rows. Row k has a 1 in column <c>Pivots[k]</c>, where all others have 0.</param>
/// <param name="Pivots">The column of each row's pivot.</param>
/// <param name="Width">The number of columns.</param>
internal sealed record Echelon(IReadOnlyList<double[]> Rows, IReadOnlyList<int> Pivots, int Width)
{
    private const double Negligible = 1e-10;

    /// <param name="matrix">The rows to reduce.</param>
    /// <param name="width">The number of columns.</param>
    /// <param name="columnOrder">The columns in the order in which they are preferred as pivots.</param>
    public static Echelon Of(IEnumerable<double[]> matrix, int width, IEnumerable<int>? columnOrder = null)
    {
        List<double[]> open = [.. matrix.Select(row => row.ToArray())];
        List<double[]> done = [];
        List<int> pivots = [];
        foreach (int column in columnOrder ?? Enumerable.Range(0, width))
        {
            double[]? pivotRow = open.MaxBy(row => Math.Abs(row[column]));
            if (pivotRow is null || pivotRow[column] == 0)
                continue;
            open.Remove(pivotRow);
            pivotRow = Array.ConvertAll(pivotRow, entry => entry / pivotRow[column]);
            foreach (var row in open.Concat(done))
                Subtract(row, row[column], pivotRow);
            done.Add(pivotRow);
            pivots.Add(column);
        }
        return new Echelon(done, pivots, width);
    }

    /// <summary>A basis of the vectors that every row is orthogonal to: one for each column that has no pivot.</summary>
    public List<double[]> NullSpace()
    {
        List<double[]> basis = [];
        foreach (int free in Enumerable.Range(0, Width).Except(Pivots))
        {
            var vector = new double[Width];
            vector[free] = 1;
            for (int k = 0; k < Rows.Count; k++)
                vector[Pivots[k]] = 0 - Rows[k][free];
            basis.Add(vector);
        }
        return basis;
    }

    /// <summary>row −= multiple × other, where what cancels to rounding becomes exactly zero.</summary>
    public static void Subtract(double[] row, double multiple, double[] other)
    {
        for (int j = 0; multiple != 0 && j < row.Length; j++)
        {
            double difference = row[j] - multiple * other[j];
            row[j] = Math.Abs(difference) < Negligible * Math.Abs(row[j]) ? 0 : difference;
        }
    }
}
