using Retort.Studies;

namespace Retort.Reports;

/// <summary>Something to be drawn, as plain data. Every text in it is literal, and never markup.</summary>
internal abstract record Figure(string Title);

internal sealed record FlowsheetFigure(FlowGraph Graph) : Figure("Flowsheet");

/// <summary>Traces against two axes. Their numbers are in the units of the axes.</summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Trace> Traces) : Figure(Title)
{
    /// <summary>As many traces as there are colours that everyone can tell apart.</summary>
    public const int MostColours = 8;

    /// <summary>What must be known to read it rightly.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the colours stand for a sequence, such as times, and not for different things.</summary>
    public bool IsOrdered { get; init; }

    public bool IsEmpty => !Traces.Any(trace => trace.Mark != Mark.Guide && trace.Points.Any());
}

internal sealed record ChartAxis(string Name, string Unit = "")
{
    /// <summary>Where it ends; null to fit the traces.</summary>
    public double? Low { get; init; }

    /// <inheritdoc cref="Low"/>
    public double? High { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>Words in place of the numbers 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public static ChartAxis Of(Column column) => new(column.Name, column.Shown.Text);

    public static ChartAxis Of(Series column) => new(column.Name, column.Unit);
}

internal enum Mark
{
    Line,
    Dashed,

    /// <summary>A thin grey line to compare with, such as the diagonal.</summary>
    Guide,
    Points,
    OpenPoints,

    /// <summary>A line, filled down to zero.</summary>
    Area,
}

/// <summary>One series of a chart. A NaN leaves a gap.</summary>
/// <param name="Name">Its entry in the legend; empty for none.</param>
/// <param name="X">The abscissae.</param>
/// <param name="Y">The ordinates.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Colour">Its place in the palette. Traces of one thing share it.</param>
internal sealed record Trace(string Name, double[] X, double[] Y, Mark Mark = Mark.Line, int Colour = 0)
{
    /// <summary>Whether it is of an earlier result, and only there to compare with.</summary>
    public bool IsPale { get; init; }

    public IEnumerable<(double X, double Y)> Points => X.Zip(Y).Where(p => double.IsFinite(p.First) && double.IsFinite(p.Second));

    public static Trace Of(string name, Column x, Column y, Mark mark = Mark.Line, int colour = 0) =>
        new(name, x.AsShown(), y.AsShown(), mark, colour);

    /// <summary>Only some of its points.</summary>
    public Trace At(IReadOnlyList<int> rows) => this with { X = [.. rows.Select(i => X[i])], Y = [.. rows.Select(i => Y[i])] };
}
