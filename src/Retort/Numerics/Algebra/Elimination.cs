namespace Retort.Numerics;

/// <summary>The order in which to eliminate a sparse matrix along its diagonal, and the entries that its factors have.</summary>
/// <remarks>
/// Markowitz (1957), Management Sci. 3, 255–269: the next pivot is the one with the least product of the entries in its row
/// and its column. A stiff step needs no other pivoting, since a shorter step always makes the diagonal dominate.
/// Rows and columns are numbered in the order of elimination.
/// </remarks>
internal sealed class Elimination
{
    /// <param name="pattern">For each row, the columns that have entries. The diagonal is added.</param>
    public Elimination(IReadOnlyList<IEnumerable<int>> pattern)
    {
        Size = pattern.Count;
        var graph = new Graph(pattern);
        Order = new int[Size];
        Rank = new int[Size];
        for (int k = 0; k < Size; k++)
        {
            Order[k] = graph.EliminateCheapest();
            Rank[Order[k]] = k;
        }

        Starts = new int[Size + 1];
        Diagonals = new int[Size];
        List<int> columns = [];
        for (int k = 0; k < Size; k++)
        {
            int[] row = [.. graph.Filled[Order[k]].Select(column => Rank[column])];
            Array.Sort(row);
            Diagonals[k] = columns.Count + Array.IndexOf(row, k);
            columns.AddRange(row);
            Starts[k + 1] = columns.Count;
        }

        Columns = [.. columns];
    }

    public int Size { get; }

    /// <summary>Which row of the matrix is eliminated at each stage.</summary>
    public int[] Order { get; }

    /// <summary>At which stage each row of the matrix is.</summary>
    public int[] Rank { get; }

    /// <summary>The column of each entry, row after row, rising within a row.</summary>
    public int[] Columns { get; }

    /// <summary>Where each row's entries start.</summary>
    public int[] Starts { get; }

    public int[] Diagonals { get; }

    /// <summary>The multiplications of one factoring.</summary>
    public long Work =>
        Enumerable.Range(0, Size).Sum(i => Columns[Starts[i]..Diagonals[i]].Sum(k => (long)(Starts[k + 1] - Diagonals[k])));

    /// <summary>Where an entry is, by the matrix's own row and column.</summary>
    public int IndexOf(int row, int column) =>
        Array.BinarySearch(Columns, Starts[Rank[row]], Starts[Rank[row] + 1] - Starts[Rank[row]], Rank[column]);

    /// <summary>What is left of the matrix.</summary>
    private sealed class Graph
    {
        private readonly HashSet<int>[] rows;
        private readonly HashSet<int>[] columns;
        private readonly List<int> left;

        public Graph(IReadOnlyList<IEnumerable<int>> pattern)
        {
            left = [.. Enumerable.Range(0, pattern.Count)];
            rows = [.. pattern.Select((row, i) => row.Append(i).ToHashSet())];
            columns = Array.ConvertAll(rows, _ => new HashSet<int>());
            Filled = Array.ConvertAll(rows, row => new List<int>(row));
            foreach (int i in left)
                Filled[i].ForEach(j => columns[j].Add(i));
        }

        /// <summary>All columns in which each row has ever had an entry.</summary>
        public List<int>[] Filled { get; }

        public int EliminateCheapest()
        {
            int pivot = left[0];
            foreach (int i in left)
                pivot = Cost(i) < Cost(pivot) ? i : pivot;
            left.Remove(pivot);
            columns[pivot].Remove(pivot);
            rows[pivot].Remove(pivot);
            int[] above = [.. rows[pivot]];
            foreach (int j in above)
                columns[j].Remove(pivot);
            foreach (int i in columns[pivot])
                Subtract(i, pivot, above);
            return pivot;
        }

        private long Cost(int i) => (rows[i].Count - 1L) * (columns[i].Count - 1);

        private void Subtract(int row, int pivot, int[] entries)
        {
            rows[row].Remove(pivot);
            foreach (int j in entries)
            {
                if (!rows[row].Add(j))
                    continue;
                columns[j].Add(row);
                Filled[row].Add(j);
            }
        }
    }
}
