using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The outcome of a Polymath program for a reader, in the tables that its users know.</summary>
internal static class ProgramReport
{
    public static void Write(Page page, Outcome outcome)
    {
        IReadOnlyList<Solution> solutions = outcome.Solutions;
        page.Heading(outcome.Title ?? "Results");
        if (solutions[0].Extremes is { } extremes)
            page.Table(Extremes(extremes), hasHeader: true, Ink.Answer);
        else
            page.Table(Values(solutions), hasHeader: true, Ink.Answer);

        List<string> remarks = [.. solutions.SelectMany(solution => solution.Remarks), .. Completeness(solutions)];
        if (remarks.Count > 0)
            page.Heading("Remarks");
        remarks.ForEach(page.Sentence);
    }

    private static List<string[]> Extremes(Table table) =>
        [
            ["variable", .. table.Columns.Select(column => column.Name)],
            .. table.RowLabels!.Select(
                string[] (name, row) => [name, .. table.Columns.Select(column => Number(column.InSI[row]))]
            ),
        ];

    private static List<string[]> Values(IReadOnlyList<Solution> solutions) =>
        [
            ["variable", .. solutions.Select((_, n) => solutions.Count > 1 ? $"root {Prose.Count(n + 1)}" : "value")],
            .. solutions[0]
                .Results.Select(string[] (first, k) => [first.Label, .. solutions.Select(s => Number(s.Results[k].InSI))]),
        ];

    private static string[] Completeness(IReadOnlyList<Solution> solutions) =>
        solutions[0].Certainty switch
        {
            Certainty.Proven => ["Interval arithmetic shows that the bracket holds no other root."],
            Certainty.Searched => ["The equations may have other solutions."],
            _ => [],
        };

    private static string Number(double value) => double.IsFinite(value) ? Prose.Number(value) : "undefined";
}
