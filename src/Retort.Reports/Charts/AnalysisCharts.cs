using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The charts of a tracer test, and those of each method for batch data.</summary>
internal static class AnalysisCharts
{
    private const int CurvePoints = 101;

    // More readings than this merge into a band, and are drawn as a line.
    private const int MostMarkers = 150;

    public static List<Figure> Of(Analysis analysis)
    {
        IEnumerable<Chart> all =
        [
            .. Distribution(analysis.Curve),
            .. analysis.Methods.SelectMany(method => Of(method, analysis)),
        ];
        return [.. all.Where(chart => !chart.IsEmpty)];
    }

    private static IEnumerable<Chart> Distribution(IReadOnlyList<Series> curve)
    {
        if (curve is not [var t, var e, var f, var tanks, var dispersion, var extrapolated])
            return [];
        int[] measured = [.. Enumerable.Range(0, t.Values.Length).Where(row => extrapolated.Values[row] == 0)];
        int[] tail = [.. Enumerable.Range(0, t.Values.Length).Except(measured)];
        Trace[] Data(Series y) =>
            [
                new Trace("data", t.Values, y.Values, measured.Length > MostMarkers ? Mark.Line : Mark.Points).At(measured),
                new Trace("extrapolated tail", t.Values, y.Values, Mark.Dashed).At(tail),
            ];

        Trace[] models =
        [
            new("tanks in series", t.Values, tanks.Values, Mark.Line, 1),
            new("dispersion", t.Values, dispersion.Values, Mark.Dashed, 2),
        ];
        return
        [
            new Chart("Residence-time distribution", ChartAxis.Of(t), ChartAxis.Of(e), [.. Data(e), .. models]),
            new Chart("Cumulative distribution", ChartAxis.Of(t), ChartAxis.Of(f), Data(f)),
        ];
    }

    private static IEnumerable<Chart> Of(Method method, Analysis analysis) =>
        method.Table switch
        {
            [var t, var c, { Name: "fitted" } fitted, var run] => Regression(t, c, fitted, run, analysis.Fitted!),
            [var x, var y, { Name: "line" } line] when line.Values.Any(double.IsFinite) => [Linearised(method, x, y, line)],
            _ => [],
        };

    private static Chart Linearised(Method method, Series x, Series y, Series line)
    {
        int[] rising =
        [
            .. Enumerable.Range(0, x.Values.Length).Where(i => double.IsFinite(y.Values[i])).OrderBy(i => x.Values[i]),
        ];
        var found = method.Results.Where(result => result.Reason is null);
        return new Chart(
            Prose.Capitalised(method.Name),
            ChartAxis.Of(x),
            ChartAxis.Of(y),
            [new Trace("", x.Values, line.Values, Mark.Line, 1).At(rising), new Trace("", x.Values, y.Values, Mark.Points)]
        )
        {
            Note = string.Join(
                ", ",
                found.Select(result => $"{result.Label} = {Prose.Number(result.Value, 4)} {result.Unit}".TrimEnd())
            ),
        };
    }

    private static IEnumerable<Chart> Regression(Series t, Series c, Series fitted, Series run, Func<int, double, double> model)
    {
        List<int[]> runs =
        [
            .. Enumerable.Range(0, t.Values.Length).GroupBy(row => run.Values[row]).Select(rows => rows.ToArray()),
        ];
        string NameOf(int k) => runs.Count is > 1 and <= Chart.MostColours ? $"run {Prose.Count(k + 1)}" : "";
        List<Trace> Points(double[] x, double[] y) =>
            [.. runs.Select((rows, k) => new Trace(NameOf(k), x, y, Mark.Points, k).At(rows))];
        Trace Curve(int[] rows, int k)
        {
            (double start, double end) = (t.Values[rows[0]], t.Values[rows[^1]]);
            double[] times = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(start, end, i / (CurvePoints - 1.0)))];
            return new Trace("", times, [.. times.Select(time => model(k, time))], Mark.Line, k);
        }

        double[] residuals = [.. c.Values.Zip(fitted.Values, (measured, predicted) => measured - predicted)];
        return
        [
            new Chart("Data and fit", ChartAxis.Of(t), ChartAxis.Of(c), [.. runs.Select(Curve), .. Points(t.Values, c.Values)]),
            FitCharts.Residuals(ChartAxis.Of(t), c.Unit, Points(t.Values, residuals)),
            FitCharts.Parity(ChartAxis.Of(c), Points(c.Values, fitted.Values)),
        ];
    }
}
