using Retort.Reports;

namespace Retort.Tests;

public class SpreadReportTests
{
    // The variances are 1 and 4.
    private static readonly Case Sum = Sampled
        .Reactor("cstr", "a: normal(0, 1), b: normal(10, 2)", 2000)
        .With("report", "{f: a + b}");
    private static readonly Lazy<Outcome> Solved = new(() => Solve.Fully(Sum));

    [Theory]
    [InlineData(62.96512, 0.0932, "62.965 ± 0.093")]
    [InlineData(-2136.4, 170.2, "-2140 ± 170")]
    [InlineData(-0.00001, 0.02, "0.000 ± 0.020")]
    [InlineData(1.2345e-9, 2.1e-11, "(1.235 ± 0.021)e-9")]
    [InlineData(0.9, 1e-12, "0.9")]
    [InlineData(double.NaN, 1, "-")]
    public void A_figure_ends_where_its_error_begins(double value, double error, string text) =>
        Assert.Equal(text, SpreadText.WithError(value * (1 + 1e-12), error));

    [Fact]
    public void A_histogram_holds_the_samples_where_the_distribution_has_them()
    {
        Trace bars = ((Chart)CaseCharts.Of(Solved.Value)[0]).Traces[0];

        foreach (int left in Enumerable.Range(0, bars.X.Length / 2).Select(bar => 2 * bar))
        {
            double Below(int edge) => 100 * MathNet.Numerics.Distributions.Normal.CDF(10, Math.Sqrt(5), bars.X[edge]);
            double expected = Below(left + 1) - Below(left);
            Close.To(expected, bars.Y[left], 0, 0.05 + 4 * Math.Sqrt(expected * 100 / 2000));
        }

        Close.To(99.8, bars.Y.Sum() / 2, 1e-3);
    }

    [Fact]
    public void Bars_and_sheet_have_the_shares_of_the_variance()
    {
        var bars = ((Chart)CaseCharts.Of(Solved.Value)[1]).Traces.Where(trace => trace.Mark == Mark.Area).ToList();
        Sheet sheet = Sheets.Of(Solved.Value, new RunInputs("case", "", [])).Single(sheet => sheet.Name == "Sobol indices");

        Assert.Equal(["a", "", "b", ""], bars.Select(bar => bar.Name));
        Assert.All(bars.Zip([0.2, 0.2, 0.8, 0.8]), pair => Close.To(pair.Second, pair.First.Y[0], 0, 0.06));
        Assert.Equal(["f", "b", bars[2].Y[0]], sheet.Rows[2][..3]);
    }

    [Fact]
    public void A_sweep_draws_the_mean_between_its_percentiles()
    {
        Case swept = Sum.With("sweep.c", "[100, 0]").With("report.f", "a + b + c").With("uncertainty.sobol", "false");

        var chart = (Chart)Assert.Single(CaseCharts.Of(Solve.Fully(swept)));

        double reach = 1.96 * Math.Sqrt(5);
        Assert.All(chart.Traces, trace => Assert.Equal([0, 100], trace.X));
        Assert.All(chart.Traces.Zip([110, 110 - reach, 110 + reach]), pair => Close.To(pair.Second, pair.First.Y[1], 0, 0.5));
    }
}
