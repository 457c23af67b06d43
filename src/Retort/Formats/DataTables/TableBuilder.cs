using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Makes a table of a grid, and accounts for every row that does not become data.</summary>
internal sealed class TableBuilder(Grid grid, DiagnosticBag messages)
{
    private const int MostWarnings = 10;

    private readonly TableHead head = new(grid);
    private readonly List<GridRow> data = [];
    private readonly List<RowRemark> remarks = [];

    public DataTable Build(IEnumerable<string> notes)
    {
        foreach (var row in grid.Rows.Skip(head.BodyStart))
            Take(row);
        if (data.Count == 0)
            throw new DiagnosticException("bad-table", grid.SpanOf(grid.Rows[^1]), "The table has no rows of numbers.");
        WarnOfRowsLeftOut();
        int width = Math.Max(head.Header?.Cells.Length ?? 0, data.Max(row => row.Cells.Length));
        Grid.CheckSize(grid.Source.Name, width, (long)width * data.Count);
        int[] filled =
        [
            .. Enumerable.Range(0, width).Where(k => Header(k).Length > 0 || data.Exists(row => row[k].Text.Length > 0)),
        ];
        return new DataTable(grid.Source, [.. filled.Select(Column)]) { Notes = [.. notes, .. Notes()], Remarks = remarks };
    }

    private static bool IsSummary(GridRow row) =>
        Array.Find(row.Cells, cell => cell.Text.Length > 0).Text.TrimEnd(':').ToUpperInvariant()
            is "TOTAL"
                or "SUM"
                or "MEAN"
                or "AVERAGE";

    private void Take(GridRow row)
    {
        bool isRemark = row.HasValues ? IsSummary(row) : row.Cells.Any(cell => cell.IsText);
        if (isRemark)
        {
            RefuseSecondTable(row);
            remarks.Add(new RowRemark(new Snippet(row.Text, grid.SpanOf(row)), data.Count));
            return;
        }
        RefuseShiftedCells(row);
        data.Add(row);
    }

    // Rows under another header may be other quantities, or the same in other units.
    private void RefuseSecondTable(GridRow row)
    {
        bool isRepeat = row.Text == head.Header?.Text || row.Text == head.UnitRow?.Text;
        if (isRepeat || row.IsComment || data.Count == 0 || !head.IsLikeHeader(row))
            return;
        bool HasUnit(Cell cell) => ColumnHeading.Parse(cell.Text).Unit is not null || ColumnHeading.IsSurelyUnit(cell.Text);

        if (row.Cells.Any(HasUnit) || row[0].Text == head.Header?[0].Text && row[0].IsText)
        {
            throw new DiagnosticException(
                "bad-table",
                grid.SpanOf(row),
                $"Row {grid.LineOf(row)} looks like the header of a second table.",
                "Give each table a file or a sheet of its own. If this row is a note, start it with #."
            );
        }
    }

    // With a cell too many, or one too few between blanks, the numbers could be under the wrong headers.
    private void RefuseShiftedCells(GridRow row)
    {
        int width = (head.Header ?? data.FirstOrDefault() ?? row).Cells.Length;
        bool isLong = grid.Separator is not null && row.Cells.Skip(width).Any(cell => cell.IsValue);
        bool isShort = grid.Separator == ' ' && row.Cells.Length < width;
        if (!isLong && !isShort)
            return;
        throw new DiagnosticException(
            "bad-table",
            grid.SpanOf(row),
            $"Row {grid.LineOf(row)} has {Prose.Plural(row.Cells.Length, "cell")}, "
                + $"but the {(head.Header is null ? "first row" : "header")} has {Prose.Count(width)}.",
            isShort ? "Write NaN for a missing value."
                : grid.Separator == ','
                    ? "If commas are also decimal marks here, part the cells by semicolons. Else head every column."
                : "Give every column a header, and part the cells by one separator each."
        );
    }

    private void WarnOfRowsLeftOut()
    {
        foreach (var remark in remarks.Take(MostWarnings))
            WarnOfRow(remark.Text.Span, $"{Grid.Quoted(remark.Text.Text)} is taken as a note, not as data.");
        if (remarks.Count > MostWarnings)
        {
            WarnOfRow(
                remarks[MostWarnings].Text.Span,
                $"This and {Prose.Count(remarks.Count - MostWarnings - 1)} later rows are notes too."
            );
        }

        if (grid.Rows.Take(head.TitleCount).FirstOrDefault(row => row.Cells.Count(cell => cell.IsValue) > 1) is { } numbers)
            WarnOfRow(grid.SpanOf(numbers), "These numbers stand above the header, and are not taken as data.");
        if (head.Header is { HasValues: true } header)
            WarnOfRow(grid.SpanOf(header), "This row is taken as the header, though it holds numbers.");
    }

    private void WarnOfRow(SourceSpan span, string problem) => messages.Warning("row-left-out", span, problem);

    private IEnumerable<string> Notes()
    {
        if (head.TitleCount == 1)
            yield return $"Row {grid.LineOf(grid.Rows[0])}, {Grid.Quoted(grid.Rows[0].Text)}, is taken as a title.";
        if (head.TitleCount > 1)
            yield return $"Rows {grid.LineOf(grid.Rows[0])} to {grid.LineOf(grid.Rows[head.TitleCount - 1])} are titles.";
        if (head.Header is null)
            yield return "The table has no header, so its columns are called 1, 2 and so on.";
        if (head.UnitRow is not null)
            yield return $"Row {grid.LineOf(head.UnitRow)} gives the units.";
    }

    private string Header(int k) =>
        head.Header?[k].Text is ['#', _, ..] marked && k == 0 ? marked[1..] : head.Header?[k].Text ?? "";

    private DataColumn Column(int k)
    {
        ColumnHeading heading = ColumnHeading.Parse(Header(k).Length > 0 ? Header(k) : Prose.Count(k + 1));
        if (head.UnitRow is not null)
            heading = heading.WithUnit(head.UnitRow[k].Text);
        var values = data.Select(row => row[k]).Where(cell => cell.IsValue);
        if (heading.UnitText is "" or "-" && values.Any() && values.All(cell => cell.Text.EndsWith('%')))
            heading = heading.WithUnit("%");
        return new DataColumn(heading, new ColumnCells(grid, data, k, heading));
    }
}
