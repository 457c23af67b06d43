using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using static Retort.Studies.LinearPlot;

namespace Retort.Studies;

/// <summary>The integrated rate laws of one run, each plotted in the form that makes it a straight line.</summary>
internal sealed class IntegralMethods(BatchData data, BatchRun run)
{
    private readonly double first = run.Concentrations.Take(run.Times.Count(t => t == run.Times[0])).Average();

    public IEnumerable<Method> All(KineticsRequest request)
    {
        yield return OfOrder(0, Ordinate("C", 1, c => c), sign: -1);
        yield return OfOrder(1, Ordinate("ln C", 0, c => Math.Log(c)), sign: -1);
        yield return OfOrder(2, Ordinate("1/C", -1, c => 1 / Positive(c)), sign: 1);
        yield return OfBestOrder();
        if (request.Excess is { } excess and not 0)
            yield return UnequalStarts(excess);
        yield return Reversible(request.Equilibrium);
        foreach (var method in request.Expansion is { } expansion and not 0 ? VariableVolume(expansion) : [])
            yield return method;
        foreach (var method in Saturating())
            yield return method;
    }

    private Series Ordinate(string name, double power, Func<double, double> of) =>
        new(name, data.UnitOf(power, 0), Array.ConvertAll(run.Concentrations, c => of(c)));

    private LinearPlot AgainstTime(Series ordinate) => new(new Series("t", data.Time.UnitText, run.Times), ordinate);

    private Finding K(double value, double order) => new("k", Positive(value), data.RateConstantUnit(order));

    private Method OfOrder(int order, Series ordinate, int sign)
    {
        LinearPlot plot = AgainstTime(ordinate);
        return plot.As($"integral, order {Prose.Count(order)}", K(sign * plot.Line.Slope, order));
    }

    /// <summary>((C/C₀)¹⁻ⁿ − 1)/(n − 1) = k·C₀ⁿ⁻¹·t, at the order that makes it straightest.</summary>
    private Method OfBestOrder()
    {
        LinearPlot For(double n) =>
            AgainstTime(Ordinate("((C/C0)^(1-n) - 1)/(n - 1)", 0, c => FractionalLife.Span(Positive(c / first), n)));
        double Straightness(double n) => For(n).Line.RSquared is var share && double.IsFinite(share) ? share : -1;

        double coarse = Enumerable.Range(-4, 25).Select(k => k / 4.0).MaxBy(Straightness);
        double order = ScalarSearch.Maximum(Straightness, coarse - 0.25, coarse + 0.25);
        LinearPlot plot = For(order);
        order = order is > -1.2 and < 5.2 ? order : double.NaN;
        return plot.As("integral, order n", new Finding("order", order), K(plot.Line.Slope * Math.Pow(first, 1 - order), order));
    }

    /// <summary>−r_A = k·C_A·C_B with C_B − C_A constant: ln(C_B/C_A) rises at k·(C_B − C_A).</summary>
    private Method UnequalStarts(double excess)
    {
        LinearPlot plot = AgainstTime(Ordinate("ln(CB/CA)", 0, c => Math.Log((c + excess) / Positive(c))));
        return plot.As("integral, A + B", K(plot.Line.Slope / excess, 2));
    }

    /// <summary>A ⇌ B from pure A: ln(C − Cₑ) falls at k + k_reverse, and k / k_reverse = (C₀ − Cₑ)/Cₑ.</summary>
    private Method Reversible(double? given)
    {
        double end = given ?? Approach.Fit(new Samples(run.Times, run.Concentrations), level: null).Level;
        LinearPlot plot = AgainstTime(Ordinate("ln(C - Ce)", 0, c => Math.Log(c - end)));
        double atZero = end + Math.Exp(plot.Line.Intercept);
        double share = end > 1e-3 * first && end < first ? end / atZero : double.NaN;
        return plot.As(
            "integral, reversible",
            K(-plot.Line.Slope * (1 - share), 1),
            K(-plot.Line.Slope * share, 1) with
            {
                Label = "k reverse",
            },
            new Finding("equilibrium", double.IsNaN(share) ? double.NaN : end, data.Signal.UnitText)
        );
    }

    /// <summary>At constant pressure V = V₀(1 + εX), so X = (C₀ − C)/(C₀ + εC).</summary>
    private IEnumerable<Method> VariableVolume(double expansion)
    {
        Method Of(int order, string name, Func<double, double> integral)
        {
            LinearPlot plot = AgainstTime(Ordinate(name, 0, c => integral((first - c) / (first + expansion * c))));
            return plot.As(
                $"variable volume, order {Prose.Count(order)}",
                K(plot.Line.Slope * Math.Pow(first, 1 - order), order)
            );
        }

        yield return Of(0, "ln(1 + eps X)/eps", x => Math.Log(1 + expansion * x) / expansion);
        yield return Of(1, "-ln(1 - X)", x => -Math.Log(1 - x));
        yield return Of(2, "(1 + eps) X/(1 - X) + eps ln(1 - X)", x =>
            (1 + expansion) * x / (1 - x) + expansion * Math.Log(1 - x)
        );
    }

    /// <summary>
    /// −r = Vmax·C/(Km + C) and −r = k·C/(1 + K·(C₀ − C)) integrate to the same line, which falls for the first and
    /// rises for the second.
    /// </summary>
    private IEnumerable<Method> Saturating()
    {
        int[] later = [.. Enumerable.Range(0, run.Times.Length).Where(i => run.Times[i] > run.Times[0])];
        double[] PerTime(Func<double, double> of) =>
            Array.ConvertAll(later, i => of(run.Concentrations[i]) / (run.Times[i] - run.Times[0]));

        var plot = new LinearPlot(
            new Series("(C0 - C)/t", data.UnitOf(1, -1), PerTime(c => first - c)),
            new Series("ln(C0/C)/t", data.UnitOf(0, -1), PerTime(c => Math.Log(first / c)))
        );
        double km = Positive(-1 / plot.Line.Slope);
        yield return plot.As("Michaelis-Menten, integral", RateMethods.Saturation(data, plot.Line.Intercept * km, km));

        // The product is counted from the first reading on.
        double inhibition = Positive(plot.Line.Slope / (1 - plot.Line.Slope * first));
        double k = plot.Line.Intercept * (1 + inhibition * first);
        yield return plot.As(
            "product inhibition",
            K(k, 1),
            new Finding("K", k > 0 ? inhibition : double.NaN, data.UnitOf(-1, 0))
        );
    }
}
