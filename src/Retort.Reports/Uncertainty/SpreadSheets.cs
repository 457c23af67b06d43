using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>The sheets of a workbook for an uncertainty study. The samples themselves go to CSV.</summary>
internal static class SpreadSheets
{
    /// <summary>A row for each figure of each result.</summary>
    public static Sheet Statistics(Solution means)
    {
        static IEnumerable<object?[]> Rows(Result result)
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

        object?[] headings = ["result", "figure", "value", "standard error", "samples"];
        return new Sheet("Answers", [headings, .. means.Inputs.Concat(means.Results).SelectMany(Rows)]);
    }

    public static Sheet? Sobol(Solution means)
    {
        List<object?[]> rows =
        [
            .. from result in means.Inputs.Concat(means.Results)
            from s in result.Spread!.Sobol
            select new object?[] { result.Label, s.Input, s.FirstOrder, s.FirstOrderError, s.Total, s.TotalError },
        ];
        object?[] headings = ["result", "input", "first-order", "error of first-order", "total", "error of total"];
        return rows.Count == 0 ? null : new Sheet("Sobol indices", [headings, .. rows]);
    }
}
