using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>What a cell holds.</summary>
internal enum CellKind
{
    /// <summary>Nothing, or a mark for a missing value such as NaN.</summary>
    Empty,
    Number,

    /// <summary>A number that a workbook stores as such, so that its decimal mark is not in doubt.</summary>
    StoredNumber,
    Clock,
    Text,
}

/// <summary>The text of a cell, without quotes and outer blanks, and where it stands in the source.</summary>
internal readonly record struct Cell(string Text, int Start, int Length, CellKind Kind)
{
    public bool IsValue => Kind is CellKind.Number or CellKind.StoredNumber or CellKind.Clock;

    public bool IsText => Kind == CellKind.Text;

    public static Cell Of(string text, int start, int length)
    {
        text = text.Trim();
        CellKind kind =
            IsMissing(text) ? CellKind.Empty
            : Numeral.IsNumber(text) ? CellKind.Number
            : ClockTimes.IsClock(text) ? CellKind.Clock
            : CellKind.Text;
        return new Cell(text, start, length, kind);
    }

    private static bool IsMissing(string text) =>
        text.Length <= 4
        && text.ToUpperInvariant() is "" or "-" or "--" or "–" or "—" or "NAN" or "NA" or "N/A" or "#N/A" or "NULL";
}

/// <summary>One row of a <see cref="Grid"/>, which has a cell that is not blank.</summary>
internal sealed class GridRow(Cell[] cells)
{
    public Cell[] Cells => cells;

    public int Start => cells[0].Start;

    public int End => cells[^1].Start + cells[^1].Length;

    public bool IsComment => cells[0].IsText && cells[0].Text is ['#', ..] or ['/', '/', ..] && !IsSpreadsheetError;

    public bool HasValues => !IsComment && Array.Exists(cells, cell => cell.IsValue);

    /// <summary>The cells that are not blank, as one line.</summary>
    public string Text => string.Join(", ", cells.Select(cell => cell.Text).Where(text => text.Length > 0));

    // Such as #DIV/0! and #NAME?.
    private bool IsSpreadsheetError => cells[0].Text is [_, >= 'A' and <= 'Z', .., '!' or '?'];

    /// <summary>A row that ends early has empty cells from there on.</summary>
    public Cell this[int column] => column < cells.Length ? cells[column] : new Cell("", End, 0, CellKind.Empty);
}

/// <summary>The cells of a text file or a sheet, before it is known which are titles, headers or data.</summary>
/// <param name="Source">The text; for a sheet, a line of text for each of its rows.</param>
/// <param name="Rows">The rows that are not blank.</param>
/// <param name="Separator">What parts the cells of a text file; null for a sheet.</param>
internal sealed record Grid(SourceText Source, List<GridRow> Rows, char? Separator)
{
    public const int MostColumns = 1000;
    public const int MostCells = 2_000_000;

    public SourceSpan SpanOf(Cell cell) => new(Source, cell.Start, cell.Length);

    public SourceSpan SpanOf(GridRow row) => new(Source, row.Start, row.End - row.Start);

    public string LineOf(GridRow row) => Prose.Count(Source.LineOf(row.Start));

    public static SourceSpan WholeFile(string name) => new(new SourceText(name, ""), 0, 0);

    /// <summary>A user's text, short enough to quote in a message.</summary>
    public static string Quoted(string text) => $"'{(text.Length > 60 ? text[..57] + "..." : text).Replace('\n', ' ')}'";

    /// <exception cref="DiagnosticException">The table is past a limit.</exception>
    public static void CheckSize(string name, int columns, long cells)
    {
        if (columns <= MostColumns && cells <= MostCells)
            return;
        string limit = columns > MostColumns ? Prose.Plural(MostColumns, "column") : Prose.Plural(MostCells, "cell");
        throw new DiagnosticException(
            "limit",
            WholeFile(name),
            $"The table has more than {limit}.",
            "Save only the rows and columns that are needed."
        );
    }
}
