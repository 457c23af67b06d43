using Retort.Reports;

namespace Retort.Workbench;

/// <summary>The answers, charts, streams and derivation, and the bar above them.</summary>
internal static class ResultView
{
    public const string Stopped = "The solve was cancelled.";
    public const string SeeMessages = "The case has no answer as it stands: see the message under it.";

    private static readonly (string Kind, string Label)[] Downloads =
    [
        ("csv", "CSV"),
        ("workbook", "Workbook"),
        ("report", "Report"),
    ];

    public static Html Tools(Display display)
    {
        Html Tab(string tab) =>
            Html.Of(
                $"""<button id="tab-{tab}" data-do="tab" data-tab="{tab}" aria-pressed="{tab == TabOf(display)}">{tab}</button>"""
            );
        bool IsReady(string kind) => display.IsFresh && (kind != "csv" || display.Current!.Csv is not null);
        Html Link(string kind, string label, bool isReady = true) =>
            isReady
                ? Html.Of($"""<a id="download-{kind}" href="download/{display.Page}/{kind}" download>{label}</a>""")
                : Html.Of($"""<a role="link" aria-disabled="true">{label}</a>""");

        return Html.Of(
            $"""
            <div class="tabs" role="group" aria-label="What to show">{Tabs(display.Current).Select(Tab)}</div>
            <button id="pin" data-do="pin" title="Keep this result, to compare the next with it"{Html.If(
                !display.IsFresh,
                $" disabled"
            )}>Pin</button>
            <div class="downloads" role="group" aria-label="Download"><span aria-hidden="true">Download</span>
            {Link("case", "Case")}{Downloads.Select(file => Link(file.Kind, file.Label, IsReady(file.Kind)))}</div>
            """
        );
    }

    public static Html Obstacle(Display display) =>
        Html.If(
            display.Obstacle is not null,
            $"""
            <p>{Html.If(display.Current is not null, $"<strong>This is the last good result.</strong> ")}{display.Obstacle}
            {Html.If(display.Obstacle == Stopped, $"""<button data-do="again">Solve again</button>""")}</p>
            """
        );

    public static Html Progress(double share) =>
        share is > 0 and < 1
            ? Html.Of($"""<progress aria-label="Solving" value="{share}"></progress> {(int)(100 * share)} %""")
            : Html.Of($"""<progress aria-label="Solving"></progress>""");

    public static Html Body(Display display)
    {
        if (display.Current is not { } showing)
            return Html.None;
        Html content = TabOf(display) switch
        {
            Display.Streams => Html.Of($"{showing.Sections.Where(section => section.HoldsStreams).Select(Section)}"),
            Display.Derivation => Html.Of($"""<div class="derivation">{new Html(showing.Derivation!.Value)}</div>"""),
            _ => Results(display, showing),
        };
        return Html.Of($"<h2>{showing.Sections[0].Heading}</h2>{content}");
    }

    /// <summary>A dot on the picked point, and its numbers on the side that has room.</summary>
    public static Html Reading(Plot plot)
    {
        if (plot.Reading is not var (x, y, lines))
            return Html.None;
        (double left, double top) = (100 * x / plot.Picture.Width, 100 * y / plot.Picture.Height);
        return Html.Of(
            $"""
            <div class="dot {(left > 55 ? "right" : "left")}" style="left: {left}%; top: {top}%">
            <p><strong>{lines[0]}</strong>{lines.Skip(1).Select(line => Html.Of($" <span>{line}</span>"))}</p></div>
            """
        );
    }

    private static IEnumerable<string> Tabs(Showing? showing)
    {
        yield return Display.Results;
        if (showing?.Sections.Exists(section => section.HoldsStreams) == true)
            yield return Display.Streams;
        if (showing?.Derivation is not null)
            yield return Display.Derivation;
    }

    private static string TabOf(Display display) => Tabs(display.Current).Contains(display.Tab) ? display.Tab : Display.Results;

    private static Html Results(Display display, Showing showing)
    {
        Html answers = Html.Of(
            $"""<div class="cards">{Card(showing, "Answers", Html.None)}{Pinned(display.Pinned, showing)}</div>"""
        );
        var warnings = showing.Warnings.Select(warning => Html.Of($"""<p class="warning">{RunInputs.Located(warning)}</p>"""));
        Html charts = Html.If(
            display.Plots.Count > 0,
            $"""
            <div class="charts">{display.Plots.Select(Figure)}</div>
            <p class="hint" id="chart-keys">Point at a curve to read it, and drag a box to zoom.
            By keyboard: the arrows, + and −.</p>
            """
        );
        Html[] top = showing.LeadsWithCharts ? [.. warnings, charts, answers] : [answers, .. warnings, charts];
        var rest = showing.Sections.Skip(1).Where(section => !section.HoldsStreams).Except(Answers(showing));
        return Html.Of($"{top}{rest.Select(Section)}");
    }

    /// <summary>The first section, and any other whose numbers are answers too, such as the estimates of a fit.</summary>
    private static IEnumerable<HtmlSection> Answers(Showing showing) =>
        showing.Sections.Where((section, k) => k == 0 || section.HoldsAnswers);

    private static Html Card(Showing showing, string label, Html caption)
    {
        var parts = Answers(showing).Select((section, k) => k == 0 ? new Html(section.Body.ToString()) : Section(section));
        return Html.Of($"""<div class="card" role="group" aria-label="{label}" tabindex="0">{parts}{caption}</div>""");
    }

    private static Html Pinned(Showing? pinned, Showing showing)
    {
        if (pinned is null)
            return Html.None;
        var differences = pinned.Inputs.Where(input => showing.Inputs.GetValueOrDefault(input.Key, input.Value) != input.Value);
        string source =
            pinned.Name != showing.Name ? pinned.Name : string.Join(", ", differences.Select(d => $"{d.Key} = {d.Value}"));
        return Card(
            pinned,
            "Pinned answers",
            Html.Of(
                $"""
                <p class="pinned"><span><strong>Pinned</strong> {source}</span>
                <button id="unpin" data-do="unpin">Unpin</button></p>
                """
            )
        );
    }

    private static Html Section(HtmlSection section) =>
        Html.Of($"<section><h3>{section.Heading}</h3>{new Html(section.Body.ToString())}</section>");

    private static Html Figure(Plot plot, int k)
    {
        var picture = new Html(Svg.Element(plot.Picture));
        if (plot.Chart is null)
            return Html.Of($"""<figure class="wide">{picture}</figure>""");
        return Html.Of(
            $"""
            <figure id="plot-{k}" data-plot="{k}" tabindex="0" aria-label="{plot.Picture.Title}" aria-describedby="chart-keys">
            {picture}
            <div id="reading-{k}" class="reading" aria-live="polite"></div><div class="box" hidden></div>
            {Html.If(plot.IsZoomed, $"""<button data-do="unzoom" data-plot="{k}">Show all</button>""")}</figure>
            """
        );
    }
}
