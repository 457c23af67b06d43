using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>The cells of one column. They become numbers only when asked, so an unused column may hold anything.</summary>
internal interface IColumnCells
{
    int Count { get; }

    /// <summary>Whether they are times such as 14:05:30, which <see cref="Read"/> gives in seconds.</summary>
    bool IsClock { get; }

    SourceSpan SpanOf(int row);

    /// <exception cref="DiagnosticException">A cell is neither empty nor a number.</exception>
    double?[] Read(DiagnosticBag messages);
}

/// <summary>One column of a <see cref="DataTable"/>.</summary>
internal sealed class DataColumn(ColumnHeading heading, IColumnCells cells)
{
    private static readonly Unit Second = new("s", Dimension.Time, 1);

    public ColumnHeading Heading => heading;

    /// <summary>The header without its unit. A column without a header is named by its place: 1, 2, ….</summary>
    public string Name => heading.Name;

    /// <summary>The unit of <see cref="Numbers"/>; null if the file gives none, or one that Retort does not know.</summary>
    public Unit? Unit => IsClock && heading.Unit?.Dimension != Dimension.Time ? Second : heading.Unit;

    /// <summary>The unit as it is written, known or not, such as <c>volts</c>; empty if there is none.</summary>
    public string UnitText => Unit?.Text ?? heading.UnitText;

    public bool IsClock => cells.IsClock;

    public int RowCount => cells.Count;

    public SourceSpan SpanOf(int row) => cells.SpanOf(row);

    /// <summary>The same column with the unit that the user states for it. Clock times are converted to that unit.</summary>
    public DataColumn In(Unit unit) => new(heading with { Unit = unit, UnitText = unit.Text }, cells);

    /// <summary>A number for each row, in <see cref="Unit"/>; null where the cell is empty.</summary>
    /// <param name="messages">Takes the warnings about cells that could be read in more than one way.</param>
    /// <exception cref="DiagnosticException">A cell is neither empty nor a number.</exception>
    public double?[] Numbers(DiagnosticBag messages)
    {
        double?[] numbers = cells.Read(messages);
        return IsClock ? Array.ConvertAll(numbers, seconds => seconds / Unit!.Factor) : numbers;
    }

    /// <summary>The numbers of one row in several columns, for each row that has them all. The others get a warning.</summary>
    public static List<DataRow> CompleteRows(IReadOnlyList<DataColumn> columns, DiagnosticBag messages)
    {
        double?[][] numbers = [.. columns.Select(column => column.Numbers(messages))];
        List<DataRow> complete = [];
        List<SourceSpan> gaps = [];
        for (int row = 0; row < columns[0].RowCount; row++)
        {
            int empty = Array.FindIndex(numbers, column => column[row] is null);
            if (empty < 0)
                complete.Add(new DataRow(row, Array.ConvertAll(numbers, column => column[row]!.Value)));
            else
                gaps.Add(columns[empty].SpanOf(row));
        }
        if (gaps.Count > 0)
        {
            string lines = Prose.List(gaps.Select(gap => Prose.Count(gap.Source.LineOf(gap.Start))));
            string rows = gaps.Count == 1 ? $"Row {lines} has" : $"Rows {lines} have";
            messages.Warning("empty-cell", gaps[0], $"{rows} an empty cell, and cannot be used.");
        }
        return complete;
    }
}

/// <summary>The numbers that some columns hold in the row with an index.</summary>
internal sealed record DataRow(int Index, double[] Numbers);
