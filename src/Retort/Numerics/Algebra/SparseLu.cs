namespace Retort.Numerics;

/// <summary>
/// Left-looking sparse LU with threshold pivoting. Its cost follows the entries, so a chain of units is linear.
/// </summary>
/// <remarks>
/// After Gilbert and Peierls (1988), SIAM J. Sci. Stat. Comput. 9, 862–874, with a heap in place of their search.
/// </remarks>
internal sealed class SparseLu
{
    // The diagonal is kept as pivot unless another entry is this much larger, which limits fill.
    private const double Threshold = 10;

    private readonly int size;
    private readonly double[] rowScale;
    private readonly int[] rowOfStep;
    private readonly int[] stepOfRow;
    private readonly double[] pivots;
    private readonly List<(int Row, double Value)>[] lower;
    private readonly List<(int Step, double Value)>[] upper;

    private SparseLu(SparseMatrix matrix, ReadOnlySpan<double> magnitudes)
    {
        size = matrix.Size;
        rowScale = new double[size];
        rowOfStep = new int[size];
        stepOfRow = new int[size];
        pivots = new double[size];
        lower = new List<(int, double)>[size];
        upper = new List<(int, double)>[size];
        Array.Fill(stepOfRow, -1);
        for (int j = 0; j < size; j++)
        {
            foreach (var (row, value) in matrix.Column(j))
                rowScale[row] = Math.Max(rowScale[row], Math.Abs(value) * magnitudes[j]);
        }
    }

    /// <summary>The sign of the determinant.</summary>
    public int Sign
    {
        get
        {
            int flips = pivots.Count(pivot => pivot < 0);
            int[] order = [.. rowOfStep];
            for (int i = 0; i < size; i++)
            {
                for (; order[i] != i; flips++)
                    (order[order[i]], order[i]) = (order[i], order[order[i]]);
            }
            return flips % 2 == 0 ? 1 : -1;
        }
    }

    /// <summary>Null if the matrix is singular. The magnitudes of the unknowns put the rows on one scale for pivoting.</summary>
    public static SparseLu? Factor(SparseMatrix matrix, ReadOnlySpan<double> magnitudes)
    {
        var factors = new SparseLu(matrix, magnitudes);
        var column = new Scatter(factors);
        for (int j = 0; j < matrix.Size; j++)
        {
            if (!factors.Eliminate(j, matrix.Column(j), column))
                return null;
        }
        return factors;
    }

    public double[] Solve(ReadOnlySpan<double> rightSide)
    {
        double[] b = [.. rightSide];
        var x = new double[size];
        for (int k = 0; k < size; k++)
        {
            x[k] = b[rowOfStep[k]];
            foreach (var (row, value) in lower[k])
                b[row] -= value * x[k];
        }
        for (int k = size - 1; k >= 0; k--)
        {
            x[k] /= pivots[k];
            foreach (var (step, value) in upper[k])
                x[step] -= value * x[k];
        }
        return x;
    }

    private bool Eliminate(int j, List<(int Row, double Value)> entries, Scatter column)
    {
        column.Reset();
        foreach (var (row, value) in entries)
            column.Add(row, value);
        upper[j] = [];
        while (column.Steps.TryDequeue(out int step, out _))
        {
            double above = column.Values[rowOfStep[step]];
            upper[j].Add((step, above));
            foreach (var (row, value) in lower[step])
                column.Add(row, -value * above);
        }

        int pivotRow = ChoosePivot(j, column);
        if (pivotRow < 0 || !double.IsFinite(column.Values[pivotRow]))
            return false;
        pivots[j] = column.Values[pivotRow];
        rowOfStep[j] = pivotRow;
        stepOfRow[pivotRow] = j;
        lower[j] = [];
        foreach (int row in column.Rows)
        {
            if (stepOfRow[row] < 0 && column.Values[row] != 0)
                lower[j].Add((row, column.Values[row] / pivots[j]));
        }
        return true;
    }

    private int ChoosePivot(int j, Scatter column)
    {
        int best = -1;
        double largest = 0;
        foreach (int row in column.Rows)
        {
            double merit = Math.Abs(column.Values[row]) / rowScale[row] * (row == j ? Threshold : 1);
            if (stepOfRow[row] < 0 && merit > largest)
                (best, largest) = (row, merit);
        }
        return best;
    }

    /// <summary>The column being eliminated, spread out, with the earlier steps that still have to act on it.</summary>
    private sealed class Scatter(SparseLu owner)
    {
        private readonly bool[] touched = new bool[owner.size];

        public double[] Values { get; } = new double[owner.size];

        public List<int> Rows { get; } = [];

        public PriorityQueue<int, int> Steps { get; } = new();

        public void Add(int row, double value)
        {
            Values[row] += value;
            if (touched[row])
                return;
            touched[row] = true;
            Rows.Add(row);
            if (owner.stepOfRow[row] is >= 0 and int step)
                Steps.Enqueue(step, step);
        }

        public void Reset()
        {
            foreach (int row in Rows)
                (Values[row], touched[row]) = (0, false);
            Rows.Clear();
        }
    }
}
