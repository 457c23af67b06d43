using System.Text;
using static Retort.Reports.Markup;

namespace Retort.Reports;

/// <summary>Takes what is written for the terminal as sections of HTML, so that the two can never disagree.</summary>
internal sealed class HtmlPage() : Page((_, _) => { }, int.MaxValue)
{
    public List<HtmlSection> Sections { get; } = [];

    private StringBuilder Body => Sections[^1].Body;

    public override void Heading(string text) => Sections.Add(new HtmlSection(text, new StringBuilder()));

    public override void StreamHeading(string text) => Sections.Add(new HtmlSection(text, new()) { HoldsStreams = true });

    public override void Line(params (string Text, Ink Ink)[] pieces) =>
        Body.Append("<pre class=\"line\">").Append(Escape(string.Concat(pieces.Select(p => p.Text)).Trim())).Append("</pre>\n");

    public override void Sentence(string text) => Body.Append("<p>").Append(Escape(text)).Append("</p>\n");

    public override void Table(IReadOnlyList<string[]> rows, bool hasHeader, Ink values = Ink.Plain)
    {
        // As many columns as a sheet of paper holds; the rest go on below, under the same labels.
        const int MostColumns = 7;
        Sections[^1].HoldsAnswers |= values == Ink.Answer;
        foreach (int[] columns in Enumerable.Range(1, rows[0].Length - 1).Chunk(MostColumns))
        {
            Body.Append(values == Ink.Answer ? "<table class=\"answers\">\n" : "<table>\n");
            foreach (var (n, row) in rows.Index())
            {
                bool isHeader = hasHeader && n == 0;
                string tag = isHeader ? "th" : "td";
                string cells = string.Concat(columns.Prepend(0).Select(k => $"<{tag}>{Escape(row[k])}</{tag}>"));
                Body.Append(isHeader ? $"<thead><tr>{cells}</tr></thead>\n" : $"<tr>{cells}</tr>\n");
            }
            Body.Append("</table>\n");
        }
    }
}

/// <param name="Heading">Plain text.</param>
/// <param name="Body">Finished HTML.</param>
internal sealed record HtmlSection(string Heading, StringBuilder Body)
{
    public bool HoldsStreams { get; init; }

    public bool HoldsAnswers { get; set; }
}
