using System.CommandLine;
using System.Text;
using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>--report</c>, <c>--plot</c> and <c>--xlsx</c>.</summary>
internal sealed class DocumentOptions
{
    private readonly Option<string?> report = new("--report")
    {
        Description = "Write a report with inputs, answers, charts and checks, as one file that works offline.",
        HelpName = "FILE.html",
    };

    private readonly Option<string?> plot = new("--plot")
    {
        Description = "Write the charts as one picture.",
        HelpName = "FILE.svg",
    };

    private readonly Option<string?> workbook = new("--xlsx")
    {
        Description = "Write the answers, the inputs and all tables as an Excel workbook.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        command.Add(report);
        command.Add(plot);
        command.Add(workbook);
    }

    public Documents Read(ParseResult parsed) => new(parsed.GetValue(report), parsed.GetValue(plot), parsed.GetValue(workbook));
}

/// <summary>The documents that are asked for. The libraries that make them are loaded only for those.</summary>
internal sealed class Documents(string? report, string? plot, string? workbook)
{
    public static Documents None { get; } = new(null, null, null);

    public bool AreAsked => (report ?? plot ?? workbook) is not null;

    public IEnumerable<string> Paths => new[] { report, plot, workbook }.OfType<string>();

    /// <summary>Returns why any of them is not written.</summary>
    /// <param name="outcome">A case with at least one solution.</param>
    /// <param name="inputs">What was asked.</param>
    public List<Diagnostic> Write(Outcome outcome, RunInputs inputs) =>
        Write(
            outcome.Title ?? inputs.Name,
            new(() => CaseCharts.Of(outcome)),
            figures => HtmlReport.Of(outcome, figures, inputs),
            () => Sheets.Of(outcome, inputs)
        );

    /// <summary>The same for an analysis of data.</summary>
    public List<Diagnostic> Write(Analysis analysis, IReadOnlyList<Diagnostic> warnings, RunInputs inputs) =>
        Write(
            analysis.Title,
            new(() => AnalysisCharts.Of(analysis)),
            figures => HtmlReport.Of(analysis, warnings, figures, inputs),
            () => Sheets.Of(analysis, warnings, inputs)
        );

    private List<Diagnostic> Write(
        string title,
        Lazy<List<Figure>> figures,
        Func<List<Figure>, string> html,
        Func<List<Sheet>> sheets
    )
    {
        Diagnostic?[] failures =
        [
            Save(report, () => Encoding.UTF8.GetBytes(html(figures.Value))),
            Save(plot, () => Encoding.UTF8.GetBytes(Plot(title, figures.Value))),
            Save(workbook, () => Xlsx.Of(sheets())),
        ];
        return [.. failures.OfType<Diagnostic>()];
    }

    private string Plot(string title, List<Figure> figures) =>
        figures.Count > 0
            ? Svg.Sheet(title, figures)
            : throw new DiagnosticException(
                "usage",
                null,
                $"'{plot}' is not written: this answer has no curve to draw.",
                "Sweep an input, or leave out --plot."
            );

    private static Diagnostic? Save(string? path, Func<byte[]> make)
    {
        Diagnostic? failure = null;
        return path is not null && Attempt.Or(make, problem => failure = problem) is { } bytes
            ? OutputFile.Write(path, file => file.BaseStream.Write(bytes), overwrite: true)
            : failure;
    }
}
