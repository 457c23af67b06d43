using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Finds where the data start in a grid, and which of the rows above them are the header and the units.</summary>
internal sealed class TableHead
{
    private readonly List<GridRow> rows;

    // The columns that mostly hold values.
    private readonly int[] numeric;

    /// <exception cref="DiagnosticException">The grid holds no numbers.</exception>
    public TableHead(Grid grid)
    {
        rows = grid.Rows;
        numeric = NumericColumns(rows);
        int firstData = FirstData();
        if (firstData < 0)
        {
            throw new DiagnosticException(
                "bad-table",
                new SourceSpan(grid.Source, 0, 0),
                "There are no rows of numbers in this file.",
                "A table has a row for each measurement, with its cells parted by commas, semicolons, tabs or blanks."
            );
        }
        int header = HeaderAbove(firstData);
        TitleCount = header >= 0 ? header : rows.FindIndex(row => row.HasValues);
        Header = header >= 0 ? rows[header] : null;
        UnitRow = header >= 0 && IsUnitRow(rows[header + 1]) ? rows[header + 1] : null;
    }

    /// <summary>How many rows stand above the table.</summary>
    public int TitleCount { get; }

    public GridRow? Header { get; }

    public GridRow? UnitRow { get; }

    /// <summary>The index of the first row below the header and the units.</summary>
    public int BodyStart => TitleCount + (Header is null ? 0 : 1) + (UnitRow is null ? 0 : 1);

    /// <summary>Whether a row has words over the columns of numbers, as a header has.</summary>
    public bool IsLikeHeader(GridRow row) => Words(row) >= Math.Min(2, numeric.Length);

    private static int[] NumericColumns(List<GridRow> rows)
    {
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var values = new int[width];
        var words = new int[width];
        foreach (var row in rows.Where(row => row.HasValues))
        {
            foreach (var (k, cell) in row.Cells.Index())
            {
                values[k] += cell.IsValue ? 1 : 0;
                words[k] += cell.IsText ? 1 : 0;
            }
        }
        return [.. Enumerable.Range(0, width).Where(k => values[k] > words[k] || values[k] > 2 && 3 * values[k] > words[k])];
    }

    private static int Units(GridRow row) =>
        row.Cells.Count(cell => cell.IsText && ColumnHeading.Parse(cell.Text).Unit is not null);

    private static bool IsUnitRow(GridRow row) =>
        !row.Cells.Any(cell => cell.IsValue && cell.Text != "1")
        && row.Cells.Any(cell => cell.IsText && ColumnHeading.IsSurelyUnit(cell.Text))
        && !row.Cells.Any(cell => cell.Text is "t" or "T" or "time" or "Time");

    private int Words(GridRow row) => numeric.Count(k => row[k].IsText);

    private bool IsClean(GridRow row) => row.HasValues && Words(row) == 0;

    // A lone date or number among the titles does not start the table.
    private int FirstData()
    {
        int full = rows.FindIndex(row => IsClean(row) && numeric.Count(k => row[k].IsValue) >= Math.Min(2, numeric.Length));
        return full >= 0 ? full : rows.FindIndex(row => row.HasValues);
    }

    /// <summary>The row that names the most columns and gives the most units, or the lowest such; -1 if there is none.</summary>
    private int HeaderAbove(int firstData)
    {
        bool IsUnderHeader(int k) => k > 0 && IsUnitRow(rows[k]) && IsLikeHeader(rows[k - 1]) && Units(rows[k - 1]) == 0;
        int Rank(int k) => IsUnderHeader(k + 1) ? numeric.Length : Units(rows[k]);

        int[] candidates = [.. Enumerable.Range(0, firstData).Where(k => IsLikeHeader(rows[k]) && !IsUnderHeader(k))];
        if (candidates.Length > 0)
            return candidates.MaxBy(k => (Words(rows[k]), !rows[k].IsComment, Rank(k), k));

        // Columns may be headed by numbers, such as the temperatures of several runs.
        bool isHeaded = firstData > 0 && numeric.All(k => rows[firstData - 1][k].Kind != CellKind.Empty);
        return isHeaded ? firstData - 1 : -1;
    }
}
