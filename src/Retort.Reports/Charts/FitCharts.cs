using Retort.Studies;
using Retort.Units;

namespace Retort.Reports;

/// <summary>The data with the fitted model, the residuals, and fitted against measured.</summary>
internal sealed class FitCharts(FitResult fit)
{
    // A whole formula has no room along an axis.
    private const int LongestName = 24;

    private readonly Table table = fit.Residuals;
    private readonly List<FitRun> runs = fit.Curves.Runs();

    public IEnumerable<Chart?> All()
    {
        int first = fit.Curves.ConditionCount;
        var responses = fit.Curves.Responses.Select(
            (name, r) =>
                new Measured(
                    name,
                    r,
                    table.Columns[first + 3 * r],
                    table.Columns[first + 3 * r + 1],
                    table.Columns[first + 3 * r + 2]
                )
        );

        // Responses in one unit share their charts, as long as each run of each can have a colour.
        var groups = responses
            .GroupBy(response => response.Data.Shown.Text)
            .SelectMany(alike => alike.Chunk(Chart.MostColours / Math.Max(1, runs.Count)));
        return groups.SelectMany(Of);
    }

    /// <summary>Fitted against measured, with the diagonal on which a perfect fit lies.</summary>
    public static Chart Parity(ChartAxis quantity, List<Trace> points)
    {
        double[] all = [.. points.SelectMany(trace => trace.Points).SelectMany(p => new[] { p.X, p.Y }).DefaultIfEmpty()];
        double[] ends = [all.Min(), all.Max()];
        return new Chart(
            "Parity",
            quantity with
            {
                Name = $"measured {quantity.Name}",
            },
            quantity with
            {
                Name = $"fitted {quantity.Name}",
            },
            [new Trace("", ends, ends, Mark.Guide), .. points]
        );
    }

    /// <summary>Measured less fitted, about the line of zero.</summary>
    public static Chart Residuals(ChartAxis x, string unit, List<Trace> points)
    {
        double[] all = [.. points.SelectMany(trace => trace.Points).Select(point => point.X).DefaultIfEmpty()];
        var zero = new Trace("", [all.Min(), all.Max()], [0, 0], Mark.Guide);
        return new Chart("Residuals", x, new ChartAxis("measured - fitted", unit), [zero, .. points]);
    }

    private IEnumerable<Chart?> Of(Measured[] responses)
    {
        var quantity = new ChartAxis(
            responses is [{ Name.Length: <= LongestName } only] ? only.Name : "response",
            responses[0].Data.Shown.Text
        );
        bool areNamed = fit.Curves.Responses.Count() > 1;
        List<FitRun> parts = runs.Count > 0 ? runs : [new FitRun("", [.. Enumerable.Range(0, table.RowCount)], null)];
        List<Set> sets = [.. responses.SelectMany(response => parts.Select(run => new Set(response, run, areNamed)))];
        List<Trace> Points(Func<Measured, Column> x, Func<Measured, Column> y) =>
            [.. sets.Select((set, k) => Trace.Of(set.Name, x(set.Response), y(set.Response), Mark.Points, k).At(set.Run.Rows))];

        if (runs.Count > 0)
        {
            Column x = table.Columns[fit.Curves.Abscissa!.Value];
            List<Trace> traces = [.. sets.Select((set, k) => Fitted(set, x, k)), .. Points(_ => x, response => response.Data)];
            var chart = new Chart("Data and fit", ChartAxis.Of(x), quantity, traces)
            {
                Note = runs.Exists(run => run.Curve is null) ? "Full points are measured, and open points are fitted." : null,
            };
            yield return chart;
            yield return Arrhenius(chart, x, responses[0].Data);
            yield return Residuals(chart.X, quantity.Unit, Points(_ => x, response => response.Residual));
        }
        else
        {
            ChartAxis fitted = quantity with { Name = $"fitted {quantity.Name}" };
            yield return Residuals(fitted, quantity.Unit, Points(response => response.Fitted, response => response.Residual));
        }
        yield return Parity(quantity, Points(response => response.Data, response => response.Fitted));
    }

    private static Trace Fitted(Set set, Column x, int colour) =>
        set.Run.Curve is { } curve
            ? Trace.Of("", curve.Columns[0], curve.Columns[1 + set.Response.Index], Mark.Line, colour)
            : Trace.Of("", x, set.Response.Fitted, Mark.OpenPoints, colour).At(set.Run.Rows);

    /// <summary>The same chart as ln y against 1/T, where a rate or a rate constant was measured against temperature.</summary>
    private static Chart? Arrhenius(Chart chart, Column x, Column y)
    {
        bool isRate = y.Shown.Dimension.Second == Dimension.Time.Pow(-1).Second;
        if (x.Shown.Dimension != Dimension.Temperature || !isRate)
            return null;
        Trace Straightened(Trace trace) =>
            trace with
            {
                X = [.. trace.X.Select(t => 1 / x.Shown.ToSI(t))],
                Y = [.. trace.Y.Select(rate => Math.Log(rate))],
            };

        return chart with
        {
            Title = "Arrhenius plot",
            X = new ChartAxis("1/T", "1/K"),
            Y = new ChartAxis($"ln({chart.Y.Name} in {chart.Y.Unit})"),
            Traces = [.. chart.Traces.Select(Straightened)],
        };
    }

    private sealed record Measured(string Name, int Index, Column Data, Column Fitted, Column Residual);

    /// <summary>One response in one run, which has a colour of its own.</summary>
    private sealed record Set(Measured Response, FitRun Run, bool NamesResponse)
    {
        public string Name => NamesResponse ? $"{Response.Name}, {Run.Label}".TrimEnd(',', ' ') : Run.Label;
    }
}
