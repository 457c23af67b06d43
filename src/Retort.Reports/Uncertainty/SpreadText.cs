using System.Globalization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>
/// An uncertainty study for a reader. Each figure has its sampling error, and only the digits that this leaves.
/// </summary>
internal sealed class SpreadText(Page page, IReadOnlyList<Solution> summaries, SamplePlan plan)
{
    private const int MostSweepRows = 60;

    private readonly List<Result> results = [.. summaries.First(summary => summary.Error is null).Sampled()];

    public void Write()
    {
        if (plan.IsSwept)
            Sweep();
        else
            Answers();
        Sampling();
    }

    private void Answers()
    {
        List<Result> numbers = results.FindAll(result => !result.Spread!.IsChance);
        List<Result> chances = results.FindAll(result => result.Spread!.IsChance);
        if (numbers.Count > 0)
            Numbers(numbers);
        if (numbers.Count > 0 && chances.Count > 0)
            page.Line();
        if (chances.Count > 0)
            Chances(chances);
        if (plan.Factors.Length > 1 && results.Exists(result => result.Spread!.Sobol.Count > 0))
            Sobol();
    }

    /// <summary>A row for each point.</summary>
    private void Sweep()
    {
        static string[] Headings(Result result) =>
            result.Spread!.IsChance ? [$"{result.Label} (%)"] : [Sheets.Heading(result.Label, result.Shown.Text), "deviation"];
        static string[] Cells(Result result) =>
            result.Spread is { IsChance: false } spread
                ? [WithError(result, spread.MeanError), WithError(spread.Deviation, spread.DeviationError)]
                : [WithError(100 * result.InSI, 100 * result.Spread!.MeanError.InSI)];
        string[] Row(Solution point) =>
            [
                .. point.Swept().Select(input => Prose.Number(input.AsShown())),
                .. point.Error is null ? point.Sampled().SelectMany(Cells) : results.SelectMany(Headings).Select(_ => "failed"),
            ];

        int stride = (summaries.Count + MostSweepRows - 1) / MostSweepRows;
        List<Solution> shown = [.. summaries.Where((_, n) => n % stride == 0 || n == summaries.Count - 1)];
        string[] headings =
        [
            .. shown[0].Swept().Select(s => Sheets.Heading(s.Label, s.Shown.Text)),
            .. results.SelectMany(Headings),
        ];
        page.Table([headings, .. shown.Select(Row)], hasHeader: true);
        string which =
            shown.Count < summaries.Count ? $" at {Prose.Count(shown.Count)} of {Prose.Count(summaries.Count)} points" : "";
        page.Sentence($"These are the means{which}. --json and --xlsx have all figures, with percentiles and Sobol indices.");
    }

    private void Sampling()
    {
        page.Heading("Sampling");
        page.Table([.. plan.Inputs.Select(input => new[] { input.Name.Text, input.Item })], hasHeader: false);
        string runs = plan.RunsPerSample > 1 ? $", in {Prose.Count(plan.Runs)} runs for the sake of the Sobol indices" : "";
        page.Sentence(
            $"{Prose.Count(plan.Definition.Samples)} samples{(plan.IsSwept ? " at each point," : "")} "
                + $"with seed {Prose.Count(plan.Definition.Seed)}{runs}."
        );
        page.Sentence("Each ± is one standard error of the sampling. Four times the samples halve it.");
        if (plan.HasDesign)
            page.Sentence("Each sample has a design of its own. To test one design, write its values into the case.");
        foreach (string remark in plan.IsSwept ? [] : summaries[0].Remarks)
            page.Sentence(remark);
    }

    /// <summary>Both end at the second digit of the error, unless that is beyond what the solver gives.</summary>
    public static string WithError(double value, double error)
    {
        if (!double.IsFinite(value))
            return "-";
        if (!(error > 1e-7 * Math.Abs(value)) || double.IsInfinity(error))
            return Prose.Number(value);

        int last = (int)Math.Floor(Math.Log10(error)) - 1;
        int lead = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(value), error)));
        int shift = lead is < -4 or > 6 ? lead : 0;
        string Rounded(double x) =>
            (Math.Round(x / Math.Pow(10, last)) * Math.Pow(10, last - shift) + 0.0).ToString(
                "F" + Prose.Count(Math.Max(0, shift - last)),
                CultureInfo.InvariantCulture
            );

        string both = $"{Rounded(value)} ± {Rounded(error)}";
        return shift == 0 ? both : $"({both})e{Prose.Count(shift)}";
    }

    private static string WithError(Result value, Result error) => WithError(value.AsShown(), error.AsShown());

    private static string Percent(double share, int digits) =>
        double.IsFinite(share) ? $"{Prose.Number(100 * share, digits)} %" : "-";

    /// <summary>A column for each result.</summary>
    private void Numbers(List<Result> numbers)
    {
        string[] Row(string label, Func<Result, Spread, string> cell) => [label, .. numbers.Select(r => cell(r, r.Spread!))];

        List<string[]> rows =
        [
            Row("", (result, _) => Sheets.Heading(result.Label, result.Shown.Text)),
            Row("mean", (result, spread) => WithError(result, spread.MeanError)),
            Row("deviation", (_, spread) => WithError(spread.Deviation, spread.DeviationError)),
            .. plan.Definition.Percents.Select(
                (percent, k) =>
                    Row($"{Prose.Number(percent, 15)} % are below", (_, spread) =>
                        WithError(spread.Percentiles[k].Value, spread.Percentiles[k].Error)
                    )
            ),
        ];
        if (numbers.Exists(result => result.Spread!.Samples < plan.Definition.Samples))
            rows.Add(Row("samples with a value", (_, spread) => Prose.Count(spread.Samples)));
        page.Table(rows, hasHeader: true, Ink.Answer);
    }

    /// <summary>With enough digits to tell it from 0 and from 100 %.</summary>
    private static string End(Result end)
    {
        double room = Math.Min(end.InSI, 1 - end.InSI);
        int decimals = room > 0 ? Math.Min(15, 2 - (int)Math.Floor(Math.Log10(room))) : 0;
        return Percent(Math.Round(end.InSI, decimals), digits: 12);
    }

    private void Chances(List<Result> chances)
    {
        static string[] Row(Result chance) =>
            [
                chance.Label,
                Percent(chance.InSI, digits: (int)Math.Ceiling(Math.Log10(chance.Spread!.Samples + 2))),
                $"{End(chance.Spread.Low)} to {End(chance.Spread.High)}",
                Prose.Count(chance.Spread.Samples),
            ];

        page.Table(
            [
                ["", "chance", "95 % interval", "of samples"],
                .. chances.Select(Row),
            ],
            hasHeader: true,
            Ink.Answer
        );
    }

    private void Sobol()
    {
        static string Share(double value, double error) =>
            FormattableString.Invariant($"{Math.Round(value, 3) + 0.0:F3} ± {error:F3}");
        static IEnumerable<string[]> Rows(Result result) =>
            result
                .Spread!.Sobol.OrderByDescending(indices => indices.Total)
                .Select(
                    string[] (s, k) =>
                        [
                            k == 0 ? result.Label : "",
                            s.Input,
                            Share(s.FirstOrder, s.FirstOrderError),
                            Share(s.Total, s.TotalError),
                        ]
                );

        page.Heading("Shares of the variance (Sobol indices)");
        page.Table(
            [
                ["", "input", "first-order", "total"],
                .. results.SelectMany(Rows),
            ],
            hasHeader: true
        );
    }
}
