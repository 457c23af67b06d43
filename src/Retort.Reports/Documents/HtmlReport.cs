using System.Text;
using Retort.Studies;
using static Retort.Reports.Markup;

namespace Retort.Reports;

/// <summary>One file to read, print and sign. It has no script, and refers to nothing outside itself.</summary>
internal static class HtmlReport
{
    /// <param name="outcome">A solved case.</param>
    /// <param name="figures">Its charts.</param>
    /// <param name="inputs">What was asked.</param>
    public static string Of(Outcome outcome, IReadOnlyList<Figure> figures, RunInputs inputs)
    {
        string? derivation = outcome.ExplanationSource is { } explain ? DerivationWriter.AsHtml(explain().Derive()) : null;
        var page = new HtmlPage();
        new TextReport(page, drawsPlots: false).Write(outcome);
        return Document(
            outcome.Title ?? inputs.Name,
            Sections(page, [.. outcome.Errors, .. outcome.Warnings], figures, derivation),
            inputs
        );
    }

    public static string Of(
        Analysis analysis,
        IReadOnlyList<Diagnostic> warnings,
        IReadOnlyList<Figure> figures,
        RunInputs inputs
    )
    {
        var page = new HtmlPage();
        AnalysisText.Write(analysis, page);
        return Document(analysis.Title, Sections(page, warnings, figures, derivation: null), inputs);
    }

    /// <summary>The warnings come straight after the answers that they are about.</summary>
    private static IEnumerable<string> Sections(
        HtmlPage page,
        IReadOnlyList<Diagnostic> warnings,
        IReadOnlyList<Figure> figures,
        string? derivation
    )
    {
        yield return Section("Answers", page.Sections[0].Body.ToString());
        if (warnings.Count > 0)
            yield return Section("Warnings", string.Concat(warnings.Select(Warning)), "warnings");
        if (figures.Count > 0)
            yield return Section("Charts", $"<div class=\"charts\">\n{string.Concat(figures.Select(FigureOf))}</div>\n");
        foreach (var section in page.Sections.Skip(1))
            yield return Section(section.Heading, section.Body.ToString());
        if (derivation is not null)
            yield return Section("Derivation", derivation, "derivation");
    }

    private static string Section(string heading, string body, string? kind = null) =>
        $"<section{(kind is null ? "" : $" class=\"{kind}\"")}>\n<h2>{Escape(heading)}</h2>\n{body}</section>\n";

    private static string Warning(Diagnostic warning) => $"<p>{Escape(RunInputs.Located(warning))}</p>\n";

    private static string FigureOf(Figure figure)
    {
        Picture picture = Svg.Draw(figure);
        return $"<figure{(picture.Width > ChartDrawing.Width ? " class=\"wide\"" : "")}>\n{Svg.Element(picture)}</figure>\n";
    }

    private static string Inputs(RunInputs inputs)
    {
        var body = new StringBuilder($"<pre class=\"source\">{Escape(inputs.Text.TrimEnd())}</pre>\n");
        if (inputs.Settings.Count > 0)
        {
            string settings = string.Join('\n', inputs.Settings.Select(setting => $"--set {setting}"));
            body.Insert(
                0,
                $"<p>For this run, these replace what the file says:</p>\n<pre class=\"source\">{Escape(settings)}</pre>\n"
            );
        }
        return Section("Inputs", body.ToString());
    }

    private static string Document(string title, IEnumerable<string> sections, RunInputs inputs)
    {
        string changes = inputs.Settings.Count == 0 ? "" : $", with {string.Join("; ", inputs.Settings)}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{Escape(title)}</title>
            <style>
            {Style()}</style>
            </head>
            <body>
            <header>
            <h1>{Escape(title)}</h1>
            <p>{Escape($"{RunInputs.Program}, from {inputs.Name}{changes}")}</p>
            </header>
            <main>
            {string.Concat(sections)}{Inputs(inputs)}</main>
            </body>
            </html>

            """;
    }

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
