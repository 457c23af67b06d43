using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The order and rate constant of batch data by regression, beside what the classical methods make of them.</summary>
internal sealed class KineticsAnalysis(BatchData data, PowerLawFit fit, KineticsRequest request, DiagnosticBag messages)
{
    // Differences between readings that lie closer than this would be mostly noise.
    private const int MostRatePoints = 40;

    // Of the largest concentration: a misfit below this is of no consequence, however systematic.
    private const double Negligible = 1e-3;

    /// <exception cref="DiagnosticException">A number in the request is impossible.</exception>
    public Analysis Run()
    {
        CheckRequest();
        List<Finding> results = [.. fit.Estimates()];
        WarnOfFit(results[0]);
        Samples[] alike = [.. data.Runs.Where(run => run.Temperature == data.Runs[0].Temperature).Select(Averaged)];
        var rates = new RateMethods(data, alike);
        Method[] methods =
        [
            Regression(results),
            .. data.Runs.Count > 1 ? AcrossRuns() : [],
            rates.Differential(),
            FractionalLife.Of("half-life", 0.5, data, alike),
            FractionalLife.Of("fractional life, to 80 %", 0.8, data, alike),
            .. new IntegralMethods(data, data.Runs[0]).All(request),
            .. rates.MichaelisMenten(),
        ];
        return new Analysis(
            "Rate law -dC/dt = k C^n, by nonlinear regression",
            results,
            methods,
            [.. data.Table.Notes, .. Notes()]
        )
        {
            Fitted = fit.At,
        };
    }

    private static Samples Averaged(BatchRun run)
    {
        var moments = run.Times.Zip(run.Concentrations).GroupBy(reading => reading.First, reading => reading.Second).ToList();
        return new Samples([.. moments.Select(m => m.Key)], [.. moments.Select(m => m.Average())]).Thinned(MostRatePoints);
    }

    private void CheckRequest()
    {
        double first = data.Runs[0].Concentrations[0];
        string? fault =
            request.Expansion <= -1 ? "The expansion must be above -1, or no volume would be left."
            : request.Expansion is not (null or 0) && data.Runs[0].Times[0] != 0 ? "A variable volume needs a reading at time 0."
            : request.Excess <= -first ? "With this excess there would be no B at the start."
            : request.Equilibrium <= 0 || request.Equilibrium >= first
                ? "The equilibrium must lie between 0 and the first reading."
            : null;
        if (fault is not null)
            throw new DiagnosticException("bad-value", data.Table.Span, fault, "Correct the option, or leave it out.");
        if (request is not { Excess: null or 0, Equilibrium: null, Expansion: null or 0 })
        {
            Warn(
                "kinetics-apparent",
                "The order and k of the regression are apparent ones: they ignore the excess, equilibrium or expansion.",
                "Read the method for that rate law, or fit it in a case."
            );
        }
    }

    private Method Regression(List<Finding> results)
    {
        double largest = data.Runs.Max(run => run.Concentrations.Max());
        string unit = data.Signal.UnitText;
        Series[] table =
        [
            new("t", data.Time.UnitText, [.. data.Runs.SelectMany(run => run.Times)]),
            new("C", unit, [.. data.Runs.SelectMany(run => run.Concentrations)]),
            new("fitted", unit, [.. data.Runs.SelectMany((run, k) => run.Times.Select(t => fit.At(k, t)))]),
            new("run", "", [.. data.Runs.SelectMany((run, k) => run.Times.Select(_ => k + 1.0))]),
        ];
        return new Method(
            "regression",
            "C against t",
            [results[0], results[1], new("deviation", largest * fit.RelativeDeviation, unit)],
            table
        );
    }

    private IEnumerable<Method> AcrossRuns()
    {
        (double[] constants, double chance) = fit.RunByRun();
        if (chance < 0.01 && fit.RelativeDeviation > Negligible)
        {
            Warn(
                "kinetics-runs",
                "The runs differ in k by more than their scatter and their temperatures explain, so no one law fits them all.",
                "Something else differs between them, such as another reactant. Analyse one run, or fit a fuller law in a case."
            );
        }
        string unit = data.RateConstantUnit(fit.Order);
        Series[] temperatures = data.Temperature is { } column
            ? [new("T", column.UnitText, [.. data.Runs.Select(run => run.Temperature)])]
            : [];
        yield return new Method(
            "run by run",
            "k of each run, at the common order",
            [new("lowest k", constants.Min(), unit), new("highest k", constants.Max(), unit)],
            [new("run", "", [.. data.Runs.Select((_, k) => k + 1.0)]), new("k", unit, constants), .. temperatures]
        );
        if (data.HasSeveralTemperatures)
            yield return Arrhenius(constants, unit);
    }

    private Method Arrhenius(double[] constants, string unit)
    {
        var plot = new LinearPlot(
            new Series("1/T", "1/K", [.. data.Runs.Select(run => 1 / data.Kelvin(run.Temperature))]),
            new Series("ln k", "", Array.ConvertAll(constants, k => Math.Log(k)))
        )
        {
            AllowsTwoPoints = true,
        };
        double energy = -plot.Line.Slope * Constants.GasConstant / 1000;
        return plot.As(
            "Arrhenius plot",
            new Finding("E", energy, "kJ/mol"),
            new Finding("A", Math.Exp(plot.Line.Intercept), unit)
        );
    }

    private void WarnOfFit(Finding order)
    {
        if (order.Interval is not var (low, high) || high - low > 1)
            Warn("kinetics-order", "These data hardly determine the order.", "Follow the reaction further, or vary its start.");
        if (fit.RelativeDeviation > Negligible && SignChangeScore(fit.RelativeResiduals) < -2.33)
        {
            Warn(
                "kinetics-misfit",
                "The readings lie on one side of the curve for long stretches, so the intervals are too narrow.",
                "A power law may not suit these data: compare the other methods."
            );
        }
    }

    /// <summary>
    /// Wald and Wolfowitz's runs test: how many deviations the number of stretches of one sign is above chance.
    /// </summary>
    private static double SignChangeScore(double[] residuals)
    {
        bool[] signs = [.. residuals.Where(r => r != 0).Select(r => r > 0)];
        double n = signs.Length;
        double above = signs.Count(sign => sign);
        double expected = 1 + 2 * above * (n - above) / n;
        int stretches = 1 + signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
        return (stretches - expected) / Math.Sqrt((expected - 1) * (expected - 2) / (n - 1));
    }

    private void Warn(string code, string problem, string remedy) => messages.Warning(code, data.Table.Span, problem, remedy);

    private IEnumerable<string> Notes()
    {
        yield return $"Time is column '{data.Time.Name}', and the concentration is '{data.Signal.Name}'.";
        if (data.Time.UnitText.Length == 0 || data.Signal.UnitText.Length == 0)
            yield return "A column has no unit, so the results are in whatever units the columns are in.";
        yield return "Each run is an isothermal batch of constant volume, with a fitted start. All readings weigh alike.";
        if (request.Run is { } chosen)
            yield return $"Only run {Prose.Count(chosen)} is used.";
        if (data.Runs.Count > 1)
        {
            string rows = Prose.List(
                data.Runs.Select(run => data.Time.SpanOf(run.Rows[0])).Select(s => Prose.Count(s.Source.LineOf(s.Start)))
            );
            yield return $"The table holds {Prose.Count(data.Runs.Count)} runs, from rows {rows}. The regression uses them all, "
                + "the integral methods the first, and the methods of rates and lives those at the first's temperature.";
        }
        if (data.Runs.Any(run => run.Temperature == data.Runs[0].Temperature && run.Times.Distinct().Count() > MostRatePoints))
            yield return $"For rates and lives, neighbouring readings are averaged to {Prose.Count(MostRatePoints)} or fewer.";
    }
}
