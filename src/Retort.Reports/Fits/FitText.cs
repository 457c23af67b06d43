using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>
/// A fit for a reader: the estimates with their intervals, how they hang together, and how well the model does.
/// </summary>
internal sealed class FitText(Page page, FitResult fit)
{
    private const int MostCorrelated = 12;

    public void Write()
    {
        page.Heading("Estimates");
        page.Table(
            [
                ["", "value", "standard error", "95 %, linearised", "95 %, by profile", ""],
                .. fit.Estimates.Select(Row),
            ],
            hasHeader: true,
            Ink.Answer
        );
        Correlations();
        Quality();
        Rivals();
        NextExperiment();
    }

    private static string Number(Result result, int digits, string otherwise = "-") =>
        result.Reason is null ? Prose.Number(result.Shown.FromSI(result.InSI), digits) : otherwise;

    private static string[] Row(Estimate estimate)
    {
        if (estimate.StandardError.Reason is not null)
            return [estimate.Value.Label, Number(estimate.Value, 6), "not determined", "-", "-", estimate.Value.Shown.Text];

        // Enough digits to tell the ends apart.
        int digits = Math.Clamp(3 + (int)Math.Log10(Math.Abs(estimate.Value.InSI / estimate.StandardError.InSI) + 1), 3, 9);
        string Range(Result low, Result high) =>
            low.Reason is not null && low.Reason == high.Reason && !IsOpen(low)
                ? "-"
                : $"{Number(low, digits, IsOpen(low) ? "no limit" : "?")} to "
                    + $"{Number(high, digits, IsOpen(high) ? "no limit" : "?")}";

        return
        [
            estimate.Value.Label,
            Number(estimate.Value, 6),
            Number(estimate.StandardError, 3),
            Range(estimate.Low, estimate.High),
            Range(estimate.ProfileLow, estimate.ProfileHigh),
            estimate.Value.Shown.Text,
        ];
    }

    private static bool IsOpen(Result end) => double.IsInfinity(end.InSI);

    private void Correlations()
    {
        string[] names = [.. fit.Estimates.Select(estimate => estimate.Value.Label)];
        if (names.Length is < 2 or > MostCorrelated || fit.Estimates.Count(estimate => estimate.StandardError.Reason is null) < 2)
            return;

        string Cell(int i, int j) =>
            j >= i ? ""
            : fit.Correlation(i, j) is var r && double.IsFinite(r) ? FormattableString.Invariant($"{r,7:F4}")
            : "-";
        page.Heading("Correlations");
        page.Table(
            [
                ["", .. names[..^1]],
                .. names
                    .Index()
                    .Skip(1)
                    .Select(string[] (row) => [row.Item, .. names[..^1].Select((_, j) => Cell(row.Index, j))]),
            ],
            hasHeader: true
        );
    }

    private void Quality()
    {
        page.Heading("The fit");
        string aicc = fit.Aicc is { } value ? $", and AICc is {Prose.Number(value, 5)}" : "";
        page.Sentence(
            $"{Prose.Plural(fit.Count, "measured value")}, {Prose.Plural(fit.Freedom, "degree")} of freedom. "
                + $"The sum of squares is {Prose.Number(fit.SumOfSquares)}{aicc}."
        );
        if (fit.LackOfFit is { } lack)
        {
            string freedom = $"{Prose.Count(lack.ModelFreedom)} and {Prose.Count(lack.PureFreedom)}";
            page.Sentence(
                $"Lack of fit against the replicates: F = {Prose.Number(lack.Ratio, 3)} on {freedom} degrees of freedom, "
                    + $"p = {Prose.Number(lack.Probability, 2)}."
            );
        }

        foreach (
            var column in fit
                .Residuals.Columns.Where(column => column.Name.EndsWith(" residual", StringComparison.Ordinal))
                .Take(MostCorrelated)
        )
        {
            page.Sentence(Scatter(column));
        }

        foreach (string note in fit.Notes)
            page.Sentence(note);
    }

    private string Scatter(Column residuals)
    {
        var cells = residuals.InSI.Index().Where(cell => double.IsFinite(cell.Item)).ToList();
        var (row, worst) = cells.MaxBy(cell => Math.Abs(cell.Item));
        double typical = Math.Sqrt(cells.Average(cell => cell.Item * cell.Item));
        return $"{residuals.Name}: typically {residuals.Shown.Show(typical, 3)}, "
            + $"and at worst {residuals.Shown.Show(worst, 3)} ({fit.Residuals.RowLabels![row]}).";
    }

    private void Rivals()
    {
        if (fit.Rivals.Count == 0)
            return;

        static string[] Row(Rival rival) =>
            [
                rival.Name,
                Prose.Number(rival.Weight, 3),
                rival.Aicc is { } aicc ? Prose.Number(aicc, 5) : "-",
                Prose.Number(rival.SumOfSquares, 4),
                string.Join(
                    ", ",
                    rival.Estimates.Select(estimate =>
                        $"{estimate.Value.Label} = {estimate.Value.Shown.Show(estimate.Value.InSI, 4)}"
                    )
                ),
            ];

        page.Heading("Rivals, best first");
        page.Table(
            [
                ["", "Akaike weight", "AICc", "sum of squares", "estimates"],
                .. fit.Rivals.Select(Row),
            ],
            hasHeader: true
        );
    }

    private void NextExperiment()
    {
        if (fit.Shrinkage is not { } share)
            return;

        page.Heading("Next experiment");
        page.Table(
            [.. fit.NextExperiment.Select(string[] (condition) => [condition.Label, condition.Shown.Show(condition.InSI, 4)])],
            hasHeader: false,
            Ink.Answer
        );
        page.Sentence(
            $"It would shrink the joint confidence region of the estimates to {Prose.Number(100 * share, 2)} % of its size."
        );
    }
}
