using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>The sheets of a workbook for an uncertainty study. The samples themselves go to CSV.</summary>
internal static class SpreadSheets
{
    /// <summary>A row for each figure of each result.</summary>
    public static Sheet Statistics(IReadOnlyList<Solution> summaries) =>
        Of("Answers", summaries, ["result", "figure", "value", "standard error", "samples"], Figures);

    /// <summary>Null if no result has any.</summary>
    public static Sheet? Sobol(IReadOnlyList<Solution> summaries)
    {
        static IEnumerable<object?[]> Rows(Result result) =>
            result.Spread!.Sobol.Select(
                object?[] (s) => [result.Label, s.Input, s.FirstOrder, s.FirstOrderError, s.Total, s.TotalError]
            );

        string[] headings = ["result", "input", "first-order", "error of first-order", "total", "error of total"];
        return Of("Sobol indices", summaries, headings, Rows) is { Rows.Count: > 1 } sheet ? sheet : null;
    }

    /// <summary>The inputs of a sweep lead each row.</summary>
    private static Sheet Of(
        string name,
        IReadOnlyList<Solution> summaries,
        string[] headings,
        Func<Result, IEnumerable<object?[]>> rowsOf
    )
    {
        List<object?[]> rows =
        [
            [.. summaries[0].Swept().Select(input => Sheets.Heading(input.Label, input.Shown.Text)), .. headings],
        ];
        foreach (var summary in summaries)
        {
            foreach (
                object?[] row in summary.Error is null
                    ? summary.Sampled().SelectMany(rowsOf)
                    :
                    [
                        ["failed", summary.Error.Problem],
                    ]
            )
            {
                rows.Add([.. summary.Swept().Select(input => input.AsShown()), .. row]);
            }
        }

        return new Sheet(name, rows);
    }

    private static IEnumerable<object?[]> Figures(Result result)
    {
        Spread spread = result.Spread!;
        object?[] Row(string figure, Result value, Result error) =>
            [Sheets.Heading(result.Label, result.Shown.Text), figure, value.AsShown(), error.AsShown(), (double)spread.Samples];

        return spread.IsChance
            ? [Row("chance", result, spread.MeanError)]
            :
            [
                Row("mean", result, spread.MeanError),
                Row("deviation", spread.Deviation, spread.DeviationError),
                .. spread.Percentiles.Select(p => Row($"percentile {Prose.Number(p.Percent, 15)}", p.Value, p.Error)),
            ];
    }
}
