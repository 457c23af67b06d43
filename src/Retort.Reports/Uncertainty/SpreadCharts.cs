using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>For each result of an uncertainty study, a histogram and the bars of its Sobol indices; in a sweep, a band.</summary>
internal static class SpreadCharts
{
    private const int MostResults = 12;
    private const int MostValues = 100_000;

    // A long tail would squeeze all the rest into one bar.
    private const double Tail = 0.001;

    public static IEnumerable<Figure?> Of(Outcome outcome) =>
        outcome.SweptInputs switch
        {
            0 => outcome
                .Solutions.SelectMany(means => means.Sampled().Take(MostResults))
                .SelectMany(result => new[] { Histogram(result, result.Spread!), Sobol(result.Label, result.Spread!.Sobol) }),
            1 => Bands([.. outcome.Solutions.OrderBy(point => point.Inputs[0].InSI)]),
            _ => new SweepCharts(outcome).All(),
        };

    /// <summary>
    /// Each mean against the swept input, between the outermost percentiles or the ends of a chance's interval.
    /// </summary>
    private static IEnumerable<Chart> Bands(List<Solution> points)
    {
        Result input = points[0].Inputs[0];
        double[] x = [.. points.Select(point => point.Inputs[0].AsShown())];
        foreach (var (k, result) in points.First(point => point.Error is null).Sampled().Take(MostResults).Index())
        {
            Trace Curve(string name, Mark mark, Func<Result, Result?> figure) =>
                new(
                    name,
                    x,
                    [.. points.Select(p => (p.Error is null ? figure(p.Sampled().ElementAt(k))?.AsShown() : null) ?? double.NaN)],
                    mark
                );

            Spread spread = result.Spread!;
            Mark middle = x.Length > 1 ? Mark.Line : Mark.Points;
            Mark edge = x.Length > 1 ? Mark.Dashed : Mark.OpenPoints;
            Trace[] band = spread switch
            {
                { IsChance: true } => [Curve("95 % interval", edge, r => r.Spread!.Low), Curve("", edge, r => r.Spread!.High)],
                { Percentiles: [var low, .., var high] } =>
                [
                    Curve($"percentiles {low.Value.Label} and {high.Value.Label}", edge, r => r.Spread!.Percentiles[0].Value),
                    Curve("", edge, r => r.Spread!.Percentiles[^1].Value),
                ],
                _ => [],
            };
            yield return new Chart(
                $"{result.Label} against {input.Label}",
                new ChartAxis(input.Label, input.Shown.Text)
                {
                    IsLogarithmic = x[0] > 0 && x[^1] >= 100 * x[0] && x[x.Length / 2] < x[^1] / 4,
                },
                new ChartAxis(result.Label, result.Shown.Text),
                [Curve(spread.IsChance ? "chance" : "mean", middle, r => r), .. band]
            );
        }
    }

    private static Chart? Histogram(Result result, Spread spread)
    {
        if (spread.Quantile is not { } quantile)
            return null;
        double At(double share) => result.Shown.FromSI(quantile(share));

        bool isCut = spread.Samples * Tail > 1 && At(1 - Tail) > At(Tail);
        (double low, double high) = isCut ? (At(Tail), At(1 - Tail)) : (At(0), At(1));
        var percents = new double[Math.Clamp((int)(2 * Math.Cbrt(spread.Samples)), 5, 60)];
        double width = (high - low) / percents.Length;
        int count = (int)Math.Min(spread.Samples, MostValues);
        for (int rank = 0; rank < count; rank++)
        {
            if (At(rank / (count - 1.0)) is var value && value >= low && value <= high)
                percents[Math.Min((int)((value - low) / width), percents.Length - 1)] += 100.0 / count;
        }

        double[] x = [.. percents.SelectMany((_, k) => new[] { low + k * width, low + (k + 1) * width })];
        double[] y = [.. percents.SelectMany(percent => new[] { percent, percent })];
        Trace Upright(string name, double at, Mark mark) => new(name, [at, at], [0, percents.Max()], mark, Palette.Black);
        return new Chart(
            $"Distribution of {result.Label}",
            new ChartAxis(result.Label, result.Shown.Text),
            new ChartAxis("share of the samples", "%") { Low = 0 },
            [
                new Trace("", x, y, Mark.Area),
                Upright("mean", result.AsShown(), Mark.Line),
                Upright("percentiles 5 and 95", At(0.05), Mark.Dashed),
                Upright("", At(0.95), Mark.Dashed),
            ]
        )
        {
            Note =
                $"Of {Prose.Count(spread.Samples)} samples." + (isCut ? " The outermost 0.1 % at each end are not drawn." : ""),
        };
    }

    private static Chart? Sobol(string label, IReadOnlyList<SobolIndices> all)
    {
        if (all.Count < 2)
            return null;

        // An input keeps its colour from chart to chart, as far as there are colours.
        List<SobolIndices> shown = [.. all.Intersect(all.OrderByDescending(indices => indices.Total).Take(Chart.MostColours))];
        double width = 0.8 / shown.Count;
        IEnumerable<Trace> Bar(string name, int group, int place, double value, double error)
        {
            double left = group - 0.4 + place * width;
            yield return new Trace(name, [left + 0.06 * width, left + 0.94 * width], [value, value], Mark.Area, place);
            yield return new Trace("", [left + width / 2, left + width / 2], [value - error, value + error], Mark.Guide);
        }

        var bars = shown.SelectMany(
            (s, k) => Bar(s.Input, 0, k, s.FirstOrder, s.FirstOrderError).Concat(Bar("", 1, k, s.Total, s.TotalError))
        );
        return new Chart(
            $"Sobol indices of {label}",
            new ChartAxis("Sobol index")
            {
                Low = -0.5,
                High = 1.5,
                Categories = ["first-order", "total"],
            },
            new ChartAxis("share of the variance") { Low = Math.Min(0, shown.Min(s => s.FirstOrder - s.FirstOrderError)) },
            [.. bars]
        )
        {
            Note =
                "The lines reach one standard error to either side."
                + (all.Count > shown.Count ? $" These are the {Prose.Count(shown.Count)} inputs that matter most." : ""),
        };
    }
}
