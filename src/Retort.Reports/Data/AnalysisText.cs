using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>An analysis of data for a reader: the answers, the methods side by side, and what was done to the data.</summary>
internal static class AnalysisText
{
    public static void Write(Analysis analysis, Page page)
    {
        page.Heading(analysis.Title);
        page.Table([.. analysis.Results.Select(result => new[] { result.Label, Answer(result) })], hasHeader: false, Ink.Answer);
        page.Heading("Methods");
        int width = analysis.Methods.Max(method => method.Name.Length);
        foreach (var method in analysis.Methods)
            page.Line(($"  {method.Name.PadRight(width)}   {Summary(method)}", Ink.Plain));
        page.Heading("Assumptions");
        foreach (string note in analysis.Notes)
            page.Sentence(note);
    }

    private static string Answer(Finding result)
    {
        if (result.Reason is not null)
            return $"undefined: {result.Reason}";
        string answer = $"{Prose.Number(result.Value)} {result.Unit}".TrimEnd();
        return result is { StandardError: { } error, Interval: var (low, high) }
            ? $"{answer}   (standard error {Prose.Number(error, 2)}; 95 %: {Prose.Number(low)} to {Prose.Number(high)})"
            : answer;
    }

    private static string Summary(Method method)
    {
        static string Brief(Finding result) =>
            result.Reason is null
                ? $"{result.Label} {Prose.Number(result.Value, 4)} {result.Unit}".TrimEnd()
                : $"{result.Label} -";

        return method.Results.All(result => result.Reason is not null)
            ? $"undefined: {method.Results[0].Reason}"
            : string.Join(", ", method.Results.Select(Brief));
    }
}
