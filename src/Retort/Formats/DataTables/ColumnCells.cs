using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Turns the cells of one column into numbers, with the decimal mark that the column or the file shows.</summary>
internal sealed class ColumnCells(Grid grid, List<GridRow> rows, int index, ColumnHeading heading) : IColumnCells
{
    public int Count => rows.Count;

    public bool IsClock { get; } =
        2 * rows.Count(row => row[index].Kind == CellKind.Clock) > rows.Count(row => row[index].IsValue);

    private IEnumerable<Cell> Cells => rows.Select(row => row[index]);

    public SourceSpan SpanOf(int row) => grid.SpanOf(rows[row][index]);

    public double?[] Read(DiagnosticBag messages)
    {
        foreach (var cell in Cells.Where(cell => cell.Kind != CellKind.Empty))
        {
            if (cell.IsText || IsClock != (cell.Kind == CellKind.Clock))
                throw Bad(cell, IsClock ? "is not a clock time like the others" : "is not a number");
            if (cell.Text.EndsWith('%') && heading.UnitText != "%")
                throw Bad(cell, "is a percentage, unlike the rest of the column");
        }
        if (IsClock)
            return new ClockTimes(grid, [.. Cells], heading).Seconds(messages);
        Cell doubtful = Cells.FirstOrDefault(IsDoubtful);
        DecimalMarks mark = doubtful.IsValue ? Settle(doubtful, messages) : DecimalMarks.Point;
        return [.. Cells.Select(cell => cell.IsValue ? Number(cell, mark) : (double?)null)];
    }

    // 1.234 and 1,234 are each a little over one, or over a thousand.
    private static bool IsDoubtful(Cell cell) =>
        cell.Kind == CellKind.Number
        && cell.Text.AsSpan().ContainsAny('.', ',')
        && Numeral.MarksOf(cell.Text) == DecimalMarks.Either;

    /// <summary>The marks that some cells use beyond doubt.</summary>
    private static DecimalMarks Shown(IEnumerable<Cell> cells) =>
        cells
            .Where(cell => cell.Kind == CellKind.Number)
            .Select(cell => Numeral.MarksOf(cell.Text))
            .Where(marks => marks != DecimalMarks.Either)
            .Aggregate(DecimalMarks.None, (all, marks) => all | marks);

    private double Number(Cell cell, DecimalMarks settled)
    {
        DecimalMarks own = cell.Kind == CellKind.StoredNumber ? DecimalMarks.Point : Numeral.MarksOf(cell.Text);
        double number = Numeral.Parse(cell.Text, own == DecimalMarks.Either ? settled : own);
        return double.IsFinite(number) ? number : throw Bad(cell, "is too large a number");
    }

    /// <summary>The mark by which to read the doubtful cells, of which <paramref name="first"/> is the first.</summary>
    private DecimalMarks Settle(Cell first, DiagnosticBag messages)
    {
        DecimalMarks written = first.Text.Contains(',') ? DecimalMarks.Comma : DecimalMarks.Point;
        DecimalMarks shown = Shown(Cells);
        if (shown == DecimalMarks.None)
            shown = Shown(rows.SelectMany(row => row.Cells));
        if (shown == DecimalMarks.Either)
            throw Ambiguous(first);
        DecimalMarks mark = shown == DecimalMarks.None ? Usual(first, written) : shown;

        char grouping = mark == DecimalMarks.Comma ? '.' : ',';
        Cell grouped = Cells.FirstOrDefault(cell => IsDoubtful(cell) && cell.Text.Contains(grouping));
        if (grouped.IsValue)
            WarnOfReading(grouped, mark, messages);
        else if (shown == DecimalMarks.None && grid.Separator == ';')
            WarnOfReading(first, mark, messages);
        return mark;
    }

    // Semicolons part the cells where the comma is the decimal mark.
    private DecimalMarks Usual(Cell first, DecimalMarks written) =>
        written == DecimalMarks.Point || grid.Separator == ';' ? written : throw Ambiguous(first);

    private void WarnOfReading(Cell cell, DecimalMarks mark, DiagnosticBag messages) =>
        messages.Warning(
            "ambiguous-number",
            grid.SpanOf(cell),
            $"{Place(cell)} is read as {Prose.Number(Numeral.Parse(cell.Text, mark), 12)}, and others like it likewise.",
            "If that is wrong, save the numbers with one decimal mark and no thousands separator."
        );

    private DiagnosticException Ambiguous(Cell cell) =>
        new(
            "ambiguous-number",
            grid.SpanOf(cell),
            $"{Place(cell)} may be {Prose.Number(Numeral.Parse(cell.Text, DecimalMarks.Comma))} "
                + $"or {Prose.Number(Numeral.Parse(cell.Text, DecimalMarks.Point))}, and the file does not show which.",
            "Save the numbers with a decimal point and no thousands separator."
        );

    private DiagnosticException Bad(Cell cell, string fault) =>
        new(
            "bad-cell",
            grid.SpanOf(cell),
            $"{Place(cell)} {fault}.",
            "Correct the cell or empty it, or start the row with # to leave it out."
        );

    private string Place(Cell cell) =>
        $"In row {Prose.Count(grid.Source.LineOf(cell.Start))} of column '{heading.Name}', {Grid.Quoted(cell.Text)}";
}
