using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Measurements as a file holds them: named columns of equal length, in the file's own units.</summary>
internal sealed class DataTable(SourceText source, IReadOnlyList<DataColumn> columns)
{
    private const string UnitKeyword = " in ";

    /// <summary>The file as a whole, for a message that is about no one cell.</summary>
    public SourceSpan Span { get; } = new(source, 0, 0);

    public IReadOnlyList<DataColumn> Columns => columns;

    public int RowCount => columns[0].RowCount;

    /// <summary>What was decided in reading the file, in words.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The lines of text that stood among the rows.</summary>
    public IReadOnlyList<RowRemark> Remarks { get; init; } = [];

    /// <summary>The column with a name, or else with that whole header.</summary>
    /// <exception cref="DiagnosticException">There is none, or there are several.</exception>
    public DataColumn Find(Snippet name) =>
        Matching(name.Text) switch
        {
            [var only] => only,
            [] => throw Unknown(name),
            var several => throw new DiagnosticException(
                "ambiguous-column",
                name.Span,
                $"{source.Name} has {Prose.Count(several.Count)} columns called '{name}': "
                    + $"{Prose.List(several.Select(column => $"'{column.Heading.Text}'"))}.",
                "Give the whole header, or rename one of them."
            ),
        };

    /// <summary>The column that <c>NAME</c> or <c>NAME in UNIT</c> asks for.</summary>
    /// <exception cref="DiagnosticException">There is no such column or unit.</exception>
    public DataColumn Select(Snippet request)
    {
        int keyword = request.Text.LastIndexOf(UnitKeyword, StringComparison.Ordinal);
        if (keyword < 0 || Matching(request.Text).Count > 0)
            return Find(request);
        Snippet unit = request.Slice(keyword + UnitKeyword.Length, request.Text.Length);
        return Find(request.Slice(0, keyword)).In(UnitParser.Parse(unit));
    }

    /// <summary>The column that is asked for, or else the first, unless the units show that the times are second.</summary>
    public DataColumn Times(Snippet? request) => Select(request, otherwise: AreTimesSecond() ? 1 : 0);

    /// <summary>The column that is asked for, or else the one of the first two that does not hold the times.</summary>
    public DataColumn Readings(Snippet? request) => Select(request, otherwise: AreTimesSecond() ? 0 : 1);

    private bool AreTimesSecond() =>
        columns is [{ Unit: { Dimension.IsNone: false } first }, { Unit: { } second }, ..]
        && first.Dimension != Dimension.Time
        && second.Dimension == Dimension.Time;

    private DataColumn Select(Snippet? request, int otherwise) =>
        request is not null ? Select(request)
        : otherwise < columns.Count ? columns[otherwise]
        : throw new DiagnosticException(
            "unknown-column",
            Span,
            $"The table has only {Prose.Plural(columns.Count, "column")}.",
            "It needs one of times and one of readings, parted by commas, semicolons, tabs or blanks."
        );

    private List<DataColumn> Matching(string name)
    {
        List<DataColumn> named = [.. columns.Where(column => column.Name == name)];
        return named.Count > 0 ? named : [.. columns.Where(column => column.Heading.Text == name)];
    }

    private DiagnosticException Unknown(Snippet name) =>
        new(
            "unknown-column",
            name.Span,
            $"{source.Name} has no column '{name}', only {Prose.List(columns.Select(column => $"'{column.Name}'"))}.",
            Spelling.Suggest(name.Text, columns.Select(column => column.Name), "Name a column by its header, without the unit.")
        );
}

/// <summary>A line of text among the rows, and the index of the row that follows it.</summary>
internal sealed record RowRemark(Snippet Text, int NextRow);
