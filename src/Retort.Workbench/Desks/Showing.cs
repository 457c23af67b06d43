using System.Text;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Workbench;

/// <summary>A result, from the same writers as the terminal's text and the files of <c>retort run</c>.</summary>
/// <param name="Name">The file that it comes of.</param>
/// <param name="Sections">Its text. The first holds the answers.</param>
/// <param name="Figures">Its charts.</param>
internal sealed record Showing(string Name, List<HtmlSection> Sections, List<Figure> Figures)
{
    public required Func<string> Report { get; init; }

    public required Func<List<Sheet>> Workbook { get; init; }

    /// <summary>Null where its rows were too many to keep.</summary>
    public required Action<StreamWriter>? Csv { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    /// <summary>Null where there is no reactor.</summary>
    public Lazy<string>? Derivation { get; init; }

    /// <summary>Whether its answers are a long table, which the charts say better.</summary>
    public bool LeadsWithCharts { get; init; }

    /// <summary>The numbers that went into it, by their names.</summary>
    public Dictionary<string, string> Inputs { get; init; } = [];

    public static Showing Of(Outcome outcome, RunInputs inputs, MemoryStream? samples)
    {
        var page = new HtmlPage();
        new TextReport(page, drawsPlots: false).Write(outcome);
        List<Figure> figures = CaseCharts.Of(outcome);
        return new Showing(inputs.Name, page.Sections, figures)
        {
            Report = () => HtmlReport.Of(outcome, figures, inputs),
            Workbook = () => Sheets.Of(outcome, inputs),
            Csv =
                outcome.Sampling is null ? output => CsvReport.Write(outcome, output)
                : samples is null ? null
                : output => samples.WriteTo(output.BaseStream),
            Warnings = outcome.Warnings,
            Derivation = outcome.ExplanationSource is { } explain ? new(() => Derive(explain)) : null,
            LeadsWithCharts = outcome.IsSweep && figures.Count > 0,
        };
    }

    public static Showing Of(Analysis analysis, IReadOnlyList<Diagnostic> warnings, RunInputs inputs)
    {
        var page = new HtmlPage();
        AnalysisText.Write(analysis, page);
        List<Figure> figures = AnalysisCharts.Of(analysis);
        return new Showing(inputs.Name, page.Sections, figures)
        {
            Report = () => HtmlReport.Of(analysis, warnings, figures, inputs),
            Workbook = () => Sheets.Of(analysis, warnings, inputs),
            Csv = output => AnalysisCsv.Write(analysis, output),
            Warnings = warnings,
        };
    }

    /// <summary>Null for a kind that there is not.</summary>
    public Reply? Download(string kind)
    {
        (byte[]? content, string ending) = kind switch
        {
            "report" => (Encoding.UTF8.GetBytes(Report()), ".html"),
            "workbook" => (Xlsx.Of(Workbook()), "-results.xlsx"),
            "csv" when Csv is not null => (Written(Csv), "-results.csv"),
            _ => (null, ""),
        };
        return content is null ? null : Reply.File(Path.GetFileNameWithoutExtension(Name) + ending, content);
    }

    private static string Derive(Func<Explanation> explain)
    {
        string reason = "";
        return Attempt.Or(() => DerivationWriter.AsHtml(explain().Derive()), failure => reason = failure.Message)
            ?? FileView.Notice(reason).Source;
    }

    private static byte[] Written(Action<StreamWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes))
            write(text);
        return bytes.ToArray();
    }
}
