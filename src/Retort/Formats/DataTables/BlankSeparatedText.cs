using System.Text.RegularExpressions;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Cuts lines into cells at blanks. Headers and notes have blanks of their own, which are kept.</summary>
internal static partial class BlankSeparatedText
{
    public static List<GridRow> Rows(SourceText source)
    {
        List<GridRow> rows = [];
        long count = 0;
        foreach (var line in Line().EnumerateMatches(source.Text))
        {
            GridRow row = Cut(source, line.Index, line.Length, Word());
            count += row.Cells.Length;
            Grid.CheckSize(source.Name, row.Cells.Length, count);
            rows.Add(row);
        }
        var widths = rows.Where(row => row.HasValues).CountBy(row => row.Cells.Length).ToList();
        int width = widths.Count == 0 ? 1 : widths.MaxBy(pair => pair.Value).Key;
        return rows.ConvertAll(row => IsData(row, width) ? row : Words(source, row, width));
    }

    private static bool IsData(GridRow row, int width) => row.HasValues && (!row.Cells[0].IsText || row.Cells.Length == width);

    /// <summary>A line of text as a header of the right width if it can be one, and else as one cell.</summary>
    private static GridRow Words(SourceText source, GridRow row, int width)
    {
        int start = row.Cells is [{ Text: "#" }, var second, ..] ? second.Start : row.Start;
        Regex[] ways = [Phrase(), WordWithUnit(), Word()];
        return ways.Select(way => Cut(source, start, row.End - start, way))
            .FirstOrDefault(cut => cut.Cells.Length == width && !cut.HasValues)
            ?? new GridRow([new Cell(source.Text[row.Start..row.End], row.Start, row.End - row.Start, CellKind.Text)]);
    }

    private static GridRow Cut(SourceText source, int start, int length, Regex piece)
    {
        List<Cell> cells = [];
        foreach (var match in piece.EnumerateMatches(source.Text.AsSpan(start, length)))
        {
            cells.Add(
                Cell.Of(source.Text.Substring(start + match.Index, match.Length).Trim('"'), start + match.Index, match.Length)
            );
            Grid.CheckSize(source.Name, cells.Count, 0);
        }
        return new GridRow([.. cells]);
    }

    [GeneratedRegex(@"\S.*")]
    private static partial Regex Line();

    [GeneratedRegex(
        """
            "[^"]{0,200}"|\S+
            """
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\S+( \([^)]{0,60}\)+| \[[^\]]{0,60}\]| / \S+)?")]
    private static partial Regex WordWithUnit();
}
