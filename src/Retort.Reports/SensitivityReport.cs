using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>A reaction, counted from 1, and d ln y / d ln k for it.</summary>
internal sealed record Influence(int Reaction, string Equation, double Value)
{
    public string Label => $"{Prose.Count(Reaction)}: {Equation}";
}

/// <summary>Shows which reactions matter to a result.</summary>
internal static class SensitivityReport
{
    private const int MostShown = 10;

    // Below this, a difference may be the solver's noise.
    private const double Least = 1e-4;

    /// <summary>Every reaction, from the most telling down. Any without a value come last.</summary>
    public static List<Influence> Ranked(Table table, Column result) =>
        [
            .. result
                .InSI.Select((value, j) => new Influence(j + 1, table.RowLabels![j], value))
                .OrderByDescending(each => Math.Abs(each.Value)),
        ];

    public static void Write(Page page, IReadOnlyList<Solution> solutions)
    {
        foreach (var (title, leading, count) in Rankings(solutions))
        {
            page.Heading(title);
            if (leading.Count == 0)
            {
                page.Sentence("No rate constant is seen to change it.");
                continue;
            }

            var rows = leading.Select(string[] (each) => [each.Label, (each.Value > 0 ? "+" : "") + Prose.Number(each.Value, 3)]);
            page.Table(
                [
                    ["reaction", "% for 1 % more k"],
                    .. rows,
                ],
                hasHeader: true,
                Ink.Answer
            );
            if (leading.Count < count)
            {
                page.Sentence(
                    $"The leading {Prose.Count(leading.Count)} of {Prose.Count(count)} are shown. --json has them all."
                );
            }
        }
    }

    public static IEnumerable<Chart> Charts(IReadOnlyList<Solution> solutions) =>
        Rankings(solutions).Where(ranking => ranking.Leading.Count > 0).Select(ChartOf);

    private static Chart ChartOf(Ranking ranking)
    {
        List<Influence> upward = [.. Enumerable.Reverse(ranking.Leading)];
        var stems = upward.Select((each, k) => new Trace("", [0, each.Value], [k, k], Mark.Line, each.Value > 0 ? 1 : 0));
        var heads = stems.Select(stem => stem.At([1]) with { Mark = Mark.Points });
        return new Chart(
            ranking.Title,
            new ChartAxis("% for 1 % more k"),
            new ChartAxis("")
            {
                Categories = upward.ConvertAll(each => each.Label),
                Low = -0.6,
                High = upward.Count - 0.4,
            },
            [new Trace("", [0, 0], [-0.6, upward.Count - 0.4], Mark.Guide), .. stems, .. heads]
        );
    }

    private static IEnumerable<Ranking> Rankings(IReadOnlyList<Solution> solutions) =>
        solutions.SelectMany(
            (solution, n) =>
                solution
                    .Sensitivities?.Columns.Where(result => result.InSI.Any(double.IsFinite))
                    .Select(result => new Ranking(
                        $"Sensitivity of {result.Name}{(solutions.Count > 1 ? $" in state {Prose.Count(n + 1)}" : "")}",
                        [.. Ranked(solution.Sensitivities, result).Where(each => Math.Abs(each.Value) >= Least).Take(MostShown)],
                        result.InSI.Length
                    ))
                ?? []
        );

    private sealed record Ranking(string Title, List<Influence> Leading, int Count);
}
