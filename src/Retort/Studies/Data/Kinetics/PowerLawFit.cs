using MathNet.Numerics.Distributions;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Fits −dC/dt = k·Cⁿ to the concentrations of all runs at once, by unweighted least squares.</summary>
/// <remarks>
/// The first concentration of each run is fitted too, since its reading is no truer than the others. The parameters
/// are n, ln k at the largest concentration and a middle temperature, the logarithms of the first concentrations,
/// and E/(R·T) if temperatures differ. So they are all of order one, and but little correlated.
/// </remarks>
internal sealed class PowerLawFit
{
    private const double LowestOrder = -3;
    private const double HighestOrder = 8;
    private const int FirstStart = 2;

    private readonly BatchData data;
    private readonly CancellationToken cancellation;
    private readonly double scale;
    private readonly bool hasEnergy;
    private readonly LeastSquaresFit best;
    private readonly double[,]? covariance;

    /// <exception cref="DiagnosticException">There are too few readings, or no order fits them.</exception>
    public PowerLawFit(BatchData data, CancellationToken cancellation)
    {
        this.data = data;
        this.cancellation = cancellation;
        scale = data.Runs.Max(run => run.Concentrations.Max());
        hasEnergy = data.HasSeveralTemperatures;
        ReferenceTemperature = hasEnergy ? MiddleTemperature() : data.Runs[0].Temperature;
        int readings = data.Runs.Sum(run => run.Times.Length);
        int parameters = FirstStart + data.Runs.Count + (hasEnergy ? 1 : 0);
        Freedom = readings - parameters;
        if (Freedom < 1)
        {
            string problem = $"{Prose.Plural(readings, "reading")} are too few to fit {Prose.Count(parameters)} parameters.";
            throw new DiagnosticException("bad-batch-data", data.Table.Span, problem, "At least one more than that is needed.");
        }
        LeastSquares search = Search(Residuals, readings, parameters, firstIsOrder: true);
        best = ((double[])[1, 0.3, 2])
            .Select(order => search.Minimise(Guess(order), cancellation))
            .MinBy(fit => fit.SumOfSquares)!;
        if (best.Ending is FitEnding.FailedAtStart or FitEnding.OutOfSteps || Order is <= LowestOrder or >= HighestOrder)
        {
            throw new DiagnosticException(
                "no-fit",
                data.Table.Span,
                $"No order from {Prose.Number(LowestOrder)} to {Prose.Number(HighestOrder)} fits these data.",
                "Check that the column is a reactant that falls towards zero, or fit another rate law in a case."
            );
        }
        covariance = best.UnscaledCovariance();
    }

    public double Order => best.X[0];

    /// <summary>At the reference temperature.</summary>
    public double RateConstant => Math.Exp(best.X[1] + (1 - Order) * Math.Log(scale));

    /// <summary>In J/mol.</summary>
    public double ActivationEnergy => best.X[^1] * EnergyScale;

    /// <summary>The temperature of a run in the middle of the range, in the column's unit.</summary>
    public double ReferenceTemperature { get; }

    /// <summary>Readings less parameters.</summary>
    public int Freedom { get; }

    /// <summary>Fitted less measured, over the largest concentration, run after run.</summary>
    public double[] RelativeResiduals => best.Residuals;

    /// <summary>The standard deviation of a reading about the curve, over the largest concentration.</summary>
    public double RelativeDeviation => Math.Sqrt(best.SumOfSquares / Freedom);

    private double EnergyScale => Constants.GasConstant * data.Kelvin(ReferenceTemperature);

    /// <summary>C/C₀ after z = k·C₀ⁿ⁻¹·t, which is (1 + (n − 1)·z)^(1/(1 − n)), and 0 once the reactant has run out.</summary>
    public static double Remaining(double order, double z)
    {
        double u = (order - 1) * z;
        return u <= -1 ? 0 : Math.Exp(-z * (Math.Abs(u) < 1e-4 ? 1 - u / 2 + u * u / 3 : Math.Log(1 + u) / u));
    }

    /// <summary>The fitted concentration of a run at a time.</summary>
    public double At(int run, double time) => scale * Curve(best.X, run, [time])[0];

    /// <summary>The order, k, and the Arrhenius parameters if there are any, each with its error and interval.</summary>
    public IEnumerable<Finding> Estimates()
    {
        string unit = data.RateConstantUnit(Order);
        double logScale = Math.Log(scale);
        yield return Linear("order", "", Order, Error((0, 1)));
        yield return Logarithmic("k", unit, Math.Log(RateConstant), Error((0, -logScale), (1, 1)));
        if (!hasEnergy)
            yield break;
        int last = best.X.Length - 1;
        yield return new Finding("temperature of k", ReferenceTemperature, data.Temperature!.UnitText);
        yield return Linear("E", "kJ/mol", ActivationEnergy / 1000, Error((last, EnergyScale / 1000)));
        yield return Logarithmic("A", unit, Math.Log(RateConstant) + best.X[last], Error((0, -logScale), (1, 1), (last, 1)));
    }

    /// <summary>Each run's own k at the common order, and the chance that runs with one k would differ as much.</summary>
    public (double[] RateConstants, double Chance) RunByRun()
    {
        LeastSquaresFit Alone(BatchRun run, int index)
        {
            double[] Misfit(double[] x) => Residuals(run, Curve(Order, x[0], x[1], run, run.Times));

            return Search(Misfit, run.Times.Length, 2, firstIsOrder: false)
                .Minimise([LogRateConstant(best.X, run), best.X[FirstStart + index]], cancellation);
        }

        LeastSquaresFit[] fits = [.. data.Runs.Select(Alone)];
        int added = fits.Length - (hasEnergy ? 2 : 1);
        double own = fits.Sum(fit => fit.SumOfSquares);
        double ratio = (best.SumOfSquares - own) / added / (own / (Freedom - added));
        bool isTestable = added > 0 && Freedom > added && ratio > 0;
        double chance =
            !isTestable ? 1
            : double.IsFinite(ratio) ? 1 - FisherSnedecor.CDF(added, Freedom - added, ratio)
            : 0;
        return ([.. fits.Select(fit => Math.Exp(fit.X[0] + (1 - Order) * Math.Log(scale)))], chance);
    }

    private static LeastSquares Search(Func<double[], double[]> model, int readings, int parameters, bool firstIsOrder)
    {
        double[] Bounds(double order, double other) =>
            [firstIsOrder ? order : other, .. Enumerable.Repeat(other, parameters - 1)];

        return LeastSquares.ByDifferences(
            model,
            readings,
            Bounds(LowestOrder, double.MinValue),
            Bounds(HighestOrder, double.MaxValue)
        );
    }

    private static double[] Curve(double order, double logK, double logFirst, BatchRun run, double[] times)
    {
        double pace = Math.Exp(logK + (order - 1) * logFirst);
        return Array.ConvertAll(times, t => Math.Exp(logFirst) * Remaining(order, pace * (t - run.Times[0])));
    }

    private double[] Curve(double[] x, int run, double[] times) =>
        Curve(x[0], LogRateConstant(x, data.Runs[run]), x[FirstStart + run], data.Runs[run], times);

    private double LogRateConstant(double[] x, BatchRun run) => x[1] + (hasEnergy ? x[^1] * Warmth(run) : 0);

    private double Warmth(BatchRun run) => 1 - data.Kelvin(ReferenceTemperature) / data.Kelvin(run.Temperature);

    private double[] Residuals(double[] x) => [.. data.Runs.SelectMany((run, k) => Residuals(run, Curve(x, k, run.Times)))];

    private double[] Residuals(BatchRun run, double[] curve) =>
        [.. curve.Zip(run.Concentrations, (fitted, c) => fitted - c / scale)];

    private double MiddleTemperature()
    {
        double middle = data.Runs.Average(run => 1 / data.Kelvin(run.Temperature));
        return data.Runs.MinBy(run => Math.Abs(1 / data.Kelvin(run.Temperature) - middle))!.Temperature;
    }

    /// <summary>A start from the mean rate of each run down to half its fall.</summary>
    private double[] Guess(double order)
    {
        double LogK(BatchRun run)
        {
            double[] c = run.Concentrations;
            int half = Enumerable.Range(0, c.Length).First(i => run.Times[i] > run.Times[0] && c[i] <= (c[0] + c[^1]) / 2);
            double rate = (c[0] - c[half]) / scale / (run.Times[half] - run.Times[0]);
            return Math.Log(rate) - order * Math.Log((c[0] + Math.Max(0, c[half])) / 2 / scale);
        }

        double[] logs = [.. data.Runs.Select(LogK)];
        double[] firsts = [.. data.Runs.Select(run => Math.Log(run.Concentrations[0] / scale))];
        if (!hasEnergy)
            return [order, logs.Average(), .. firsts];
        var arrhenius = new StraightLine([.. data.Runs.Select(Warmth)], logs);
        return [order, arrhenius.Intercept, .. firsts, arrhenius.Slope];
    }

    /// <summary>The standard error of a weighted sum of the parameters; null if the data do not determine them.</summary>
    private double? Error(params (int Index, double Weight)[] sum) =>
        covariance is null
            ? null
            : RelativeDeviation * Math.Sqrt(sum.Sum(a => sum.Sum(b => a.Weight * b.Weight * covariance[a.Index, b.Index])));

    private Finding Linear(string label, string unit, double value, double? error)
    {
        double? reach = StudentT.InvCDF(0, 1, Freedom, 0.975) * error;
        return new Finding(label, value, unit)
        {
            StandardError = error,
            Interval = reach is { } r ? (value - r, value + r) : null,
        };
    }

    // The interval is that of the logarithm, and so never holds a negative rate constant.
    private Finding Logarithmic(string label, string unit, double logarithm, double? error) =>
        new Finding(label, Math.Exp(logarithm), unit)
        {
            StandardError = Math.Exp(logarithm) * error,
            Interval = Linear(label, unit, logarithm, error).Interval is var (low, high) ? (Math.Exp(low), Math.Exp(high)) : null,
        }.Unless("it is too large a number");
}
