using Retort.Reactors;
using static Retort.Studies.LinearPlot;

namespace Retort.Studies;

/// <summary>The methods that plot rates, which are taken as −ΔC/Δt between readings, at the mean of the two.</summary>
internal sealed class RateMethods(BatchData data, IReadOnlyList<Samples> runs)
{
    private readonly (double C, double Rate)[] points = [.. runs.SelectMany(Rates)];

    public Method Differential()
    {
        var plot = new LinearPlot(Axis("ln C", 0, 0, (c, _) => Math.Log(c)), Axis("ln(-dC/dt)", 0, 0, (_, r) => Math.Log(r)));
        double order = plot.Line.Slope;
        return plot.As(
            "differential",
            new("order", order),
            new("k", Math.Exp(plot.Line.Intercept), data.RateConstantUnit(order))
        );
    }

    /// <summary>The three straight forms of −r = Vmax·C/(Km + C).</summary>
    public IEnumerable<Method> MichaelisMenten()
    {
        var plot = new LinearPlot(Axis("1/C", -1, 0, (c, _) => 1 / c), Axis("1/r", -1, 1, (_, r) => 1 / r));
        yield return plot.As("Lineweaver-Burk", Saturation(data, 1 / plot.Line.Intercept, plot.Line.Slope / plot.Line.Intercept));
        plot = new LinearPlot(Axis("C", 1, 0, (c, _) => c), Axis("C/r", 0, 1, (c, r) => c / r));
        yield return plot.As("Hanes-Woolf", Saturation(data, 1 / plot.Line.Slope, plot.Line.Intercept / plot.Line.Slope));
        plot = new LinearPlot(Axis("r/C", 0, -1, (c, r) => r / c), Axis("r", 1, -1, (_, r) => r));
        yield return plot.As("Eadie-Hofstee", Saturation(data, plot.Line.Intercept, -plot.Line.Slope));
    }

    /// <summary>Vmax and Km, if both are positive and the data come anywhere near Km.</summary>
    public static Finding[] Saturation(BatchData data, double vmax, double km)
    {
        bool holds = vmax > 0 && km > 0 && km < 100 * data.Runs.Max(run => run.Concentrations[0]);
        return
        [
            new("Vmax", holds ? vmax : double.NaN, data.UnitOf(1, -1)),
            new("Km", holds ? km : double.NaN, data.UnitOf(1, 0)),
        ];
    }

    private static IEnumerable<(double C, double Rate)> Rates(Samples run) =>
        Enumerable
            .Range(1, run.Count - 1)
            .Select(i =>
                ((run.Values[i - 1] + run.Values[i]) / 2, (run.Values[i - 1] - run.Values[i]) / (run.Times[i] - run.Times[i - 1]))
            );

    private Series Axis(string name, double concentrationPower, double timePower, Func<double, double, double> of) =>
        new(name, data.UnitOf(concentrationPower, timePower), Array.ConvertAll(points, p => of(Positive(p.C), Positive(p.Rate))));
}
