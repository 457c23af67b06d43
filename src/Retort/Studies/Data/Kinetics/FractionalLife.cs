using Retort.Reactors;

namespace Retort.Studies;

/// <summary>The time in which C falls to a fraction of itself goes as C¹⁻ⁿ. Every reading serves as a start.</summary>
internal static class FractionalLife
{
    /// <summary>k·C₀ⁿ⁻¹·t when C/C₀ has reached a fraction: (fraction¹⁻ⁿ − 1)/(n − 1), which is −ln(fraction) at n = 1.</summary>
    public static double Span(double fraction, double order)
    {
        double u = (1 - order) * Math.Log(fraction);
        return -Math.Log(fraction) * (Math.Abs(u) < 1e-5 ? 1 + u / 2 : (Math.Exp(u) - 1) / u);
    }

    public static Method Of(string name, double fraction, BatchData data, IReadOnlyList<Samples> runs)
    {
        var lives = runs.SelectMany(run => run.Values.Select((c, i) => (Start: c, Life: Life(run, i, fraction))))
            .Where(point => point.Life > 0)
            .ToList();
        var plot = new LinearPlot(
            new Series("ln C", "", [.. lives.Select(point => Math.Log(point.Start))]),
            new Series("ln(life)", "", [.. lives.Select(point => Math.Log(point.Life))])
        );
        double order = 1 - plot.Line.Slope;
        double k = Span(fraction, order) / Math.Exp(plot.Line.Intercept);
        return plot.As(name, new Finding("order", order), new Finding("k", k, data.RateConstantUnit(order)));
    }

    /// <summary>NaN if the run ends first.</summary>
    private static double Life(Samples run, int start, double fraction)
    {
        double[] c = run.Values;
        double target = fraction * c[start];
        int after = target > 0 ? Array.FindIndex(c, start, value => value <= target) : -1;
        if (after < 0 || c[after] <= 0)
            return double.NaN;
        double share = Math.Log(c[after - 1] / target) / Math.Log(c[after - 1] / c[after]);
        return double.Lerp(run.Times[after - 1], run.Times[after], share) - run.Times[start];
    }
}
