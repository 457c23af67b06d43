namespace Retort.Numerics;

/// <summary>A square matrix held column by column. Entries added at the same place sum.</summary>
internal sealed class SparseMatrix
{
    private readonly List<(int Row, double Value)>[] columns;

    public SparseMatrix(int size)
    {
        columns = new List<(int, double)>[size];
        for (int j = 0; j < size; j++)
            columns[j] = [];
    }

    public int Size => columns.Length;

    public List<(int Row, double Value)> Column(int j) => columns[j];

    public void Add(int row, int column, double value)
    {
        if (value != 0)
            columns[column].Add((row, value));
    }

    public double[,] ToDense()
    {
        var dense = new double[Size, Size];
        for (int j = 0; j < Size; j++)
        {
            foreach (var (row, value) in columns[j])
                dense[row, j] += value;
        }
        return dense;
    }
}
