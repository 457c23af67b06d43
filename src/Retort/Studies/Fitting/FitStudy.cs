using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Runs a fit, makes its estimates the case's own values, and says how far they can be trusted.</summary>
internal sealed class FitStudy
{
    private readonly FitSubject subject;
    private readonly Effort effort;
    private readonly IPredictor predictor;
    private readonly FitSearch search;
    private readonly FitStatistics statistics;

    /// <exception cref="DiagnosticException">The fit cannot start.</exception>
    public FitStudy(FitSubject subject, Action<double> progress, CancellationToken cancellation)
    {
        this.subject = subject;
        effort = new Effort(subject.Tolerance, subject.Binder.Units, cancellation);
        predictor = subject.Predictor();
        search = new FitSearch(Problem, predictor, effort);
        statistics = new FitStatistics(Problem, search.Run(progress), predictor.Accuracy);
    }

    private FitProblem Problem => subject.Problem;

    private double[] Best => statistics.Fit.X;

    private FitCommentary Commentary => new(Problem, search, statistics);

    public FitResult Conclude(List<Named<FitSubject>> rivals, DiagnosticBag diagnostics)
    {
        var lack = LackOfFit.Of(Problem, statistics);
        diagnostics.AddRange(Commentary.Warnings(lack));
        diagnostics.AddRange(IdleConditions());

        // The terms of a formula can often change places, which means nothing.
        if (predictor is not Regression && Commentary.SecondOptimum() is { } second)
            diagnostics.Add(second);
        var next =
            Problem.Definition.NextExperiment.Count == 0
                ? null
                : new NextExperiment(Problem, predictor, statistics, subject.Binder.Symbols.NewFrame(), effort).Suggest();
        if (Problem.Definition.NextExperiment is [var range, ..] && next is null)
        {
            diagnostics.Warning(
                "undefined-result",
                range.Input.Span,
                "No experiment is suggested: the model has no solution within these ranges."
            );
        }

        return new FitResult(statistics.Correlation, new(() => Residuals(search.Predict(Best))))
        {
            Estimates = [.. Problem.Parameters.Select(EstimateOf)],
            SumOfSquares = statistics.Fit.SumOfSquares,
            Count = statistics.Count,
            Freedom = statistics.Freedom,
            Aicc = double.IsFinite(statistics.Aicc) ? statistics.Aicc : null,
            LackOfFit = lack,
            Curves = new FitCurves(Problem, predictor, Best, effort with { Cancellation = default }),
            Rivals = rivals.Count == 0 ? [] : Rank(rivals, diagnostics),
            NextExperiment = next?.Conditions ?? [],
            Shrinkage = next?.Shrinkage,
            Notes = [.. Notes()],
            DataNames = [.. Problem.Definition.Data.Select(file => file.Name)],
        };
    }

    /// <summary>From here on, every frame of a case has the estimates, their errors and the sum of squares.</summary>
    public void GiveEstimatesTo(FitSubject heir)
    {
        double[] values = heir.Binder.Symbols.Nominal;
        foreach (var (parameter, value) in heir.Problem.Parameters.Zip(Best))
            values[parameter.Symbol.Slot] = value;

        FitSymbols symbols = heir.Binder.Fit!;
        values[symbols.SumOfSquares.Slot] = statistics.Fit.SumOfSquares;
        foreach (var (error, of) in symbols.Errors)
        {
            values[error.Slot] = statistics.ErrorOf([
                .. heir.Problem.Parameters.Select(parameter => of.Derivative(parameter.Symbol).Evaluate(values)),
            ]);
        }
    }

    /// <exception cref="DiagnosticException">The data do not determine an estimate.</exception>
    public EstimateDraws Draws() => new(Problem, statistics, search.Predict);

    /// <summary>A column that sets what nothing uses leaves its effect to be taken for scatter.</summary>
    private IEnumerable<Diagnostic> IdleConditions()
    {
        foreach (var (k, condition) in Problem.Conditions.Index())
        {
            if (condition.Target is Input or Variable { Kind: VariableKind.Temperature } && IsIdle(k))
            {
                yield return Diagnostic.Warning(
                    "idle-condition",
                    condition.Name.Span,
                    $"{condition.Name} differs from row to row, but nothing that is measured depends on it.",
                    "Use it in the case, or name the input that was set, such as initial.concentrations.A."
                );
            }
        }
    }

    private bool IsIdle(int k)
    {
        double first = Problem.Experiments[0].Conditions[k];
        if (Problem.Experiments.TrueForAll(row => row.Conditions[k] == first))
            return false;

        Experiment Levelled(Experiment row) => row with { Conditions = [.. row.Conditions.Select((x, j) => j == k ? first : x)] };
        bool AreAlike(double[] levelled, double[] real) =>
            levelled.Zip(real).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-7 * Math.Abs(pair.Second));

        Prediction predict = predictor.Over(Problem.Experiments.ConvertAll(Levelled), effort);
        return Attempt.Or(() => predict(Best, withSlopes: false))?.Zip(search.Predict(Best), AreAlike).All(alike => alike)
            == true;
    }

    private Estimate EstimateOf(FitParameter parameter, int k)
    {
        double error = statistics.ErrorOf(statistics.Unit(k));
        Result Value(string label, double value, string reason = FitLines.Undetermined) =>
            Result.Of(label, value, parameter.Input.Unit, reason);
        Result Profile(string label, int side) =>
            double.IsNaN(error) ? Value(label, double.NaN)
            : predictor.IsCostly ? Value(label, double.NaN, "it is not worked out for a model that takes this long")
            : new ProfileLikelihood(search, statistics).End(k, side) is var end && double.IsNaN(end)
                ? Value(label, end, "it was not found")
            : Value(label, end, "the data set no limit");

        return new Estimate(parameter.Source, new(() => Profile("profile-low", -1)), new(() => Profile("profile-high", 1)))
        {
            Value = Value(parameter.Name, Best[k]),
            StandardError = Result.Of("stderr", error, parameter.Input.Unit, FitLines.Undetermined, isDifference: true),
            Low = Value("low", Best[k] - statistics.Reach * error),
            High = Value("high", Best[k] + statistics.Reach * error),
        };
    }

    private Table Residuals(double[][] predicted)
    {
        List<Experiment> rows = Problem.Experiments;
        IEnumerable<Column> Of(Response response, int r)
        {
            double[] measured =
            [
                .. rows.Select(row =>
                    Array.Find(row.Readings, reading => reading.Response == r) is { } cell
                        ? cell.Unit.ToSI(cell.Value)
                        : double.NaN
                ),
            ];
            yield return new Column($"{response.Text} measured", response.Unit, measured);
            yield return new Column($"{response.Text} fitted", response.Unit, Array.ConvertAll(predicted, row => row[r]));
            yield return new Column(
                $"{response.Text} residual",
                response.Unit.AsDifference,
                [.. measured.Select((value, row) => value - predicted[row][r])]
            );
        }

        var conditions = Problem.Conditions.Select(
            (condition, k) => new Column(condition.Name.Text, condition.Unit, [.. rows.Select(row => row.Conditions[k])])
        );
        return new Table(
            [.. conditions, .. Problem.Responses.SelectMany(Of)],
            [
                .. rows.Select(row =>
                    $"{Path.GetFileName(row.Span.Source.Name)}:{Prose.Count(row.Span.Source.LineOf(row.Span.Start))}"
                ),
            ]
        );
    }

    /// <summary>Akaike weights: each model's share of exp(−AICc/2). They compare fits of the very same numbers only.</summary>
    private List<Rival> Rank(List<Named<FitSubject>> rivals, DiagnosticBag diagnostics)
    {
        List<Rival> fitted = [AsRival("as written")];
        fitted.AddRange(rivals.Select(rival => Fitted(rival.Name, rival.Item, diagnostics)).OfType<Rival>());
        if (fitted.Exists(rival => rival.Aicc is null))
        {
            diagnostics.Warning(
                "no-freedom",
                Problem.Definition.Span,
                "A model with so few more values than parameters has no AICc, and gets no weight."
            );
        }

        double Odds(Rival rival) => Math.Exp(((fitted.Min(other => other.Aicc) - rival.Aicc) ?? double.NegativeInfinity) / 2);
        return
        [
            .. fitted
                .Select(rival => rival.Weighed(Odds(rival) > 0 ? Odds(rival) / fitted.Sum(Odds) : 0))
                .OrderBy(rival => rival.Aicc ?? double.PositiveInfinity),
        ];
    }

    private Rival? Fitted(Snippet name, FitSubject other, DiagnosticBag diagnostics)
    {
        void LeaveOut(string reason) =>
            diagnostics.Warning("rival-left-out", name.Span, $"'{name}' is left out of the comparison. {reason}");

        if (!Weighted(other.Problem).SequenceEqual(Weighted(Problem)))
        {
            LeaveOut("It does not fit the same columns with the same sigmas.");
            return null;
        }

        FitStudy? study = Attempt.Or(() => new FitStudy(other, _ => { }, effort.Cancellation), error => LeaveOut(error.Problem));
        if (study is null)
            return null;

        foreach (var warning in study.Commentary.OnSearch())
            diagnostics.Warning(warning.Code, name.Span, $"In '{name}': {warning.Problem}", warning.Remedy);
        if (study.Best.SequenceEqual(Best) && study.statistics.Fit.SumOfSquares == statistics.Fit.SumOfSquares)
        {
            LeaveOut("What it sets changes nothing, so it would only take a share of the weight. Check the names under 'set'.");
            return null;
        }

        return study.AsRival(name.Text);
    }

    private static IEnumerable<double> Weighted(FitProblem problem) =>
        problem.Readings.Select(reading => reading.Value / reading.Sigma);

    private Rival AsRival(string name) =>
        new(
            name,
            [.. Problem.Parameters.Select(EstimateOf)],
            statistics.Fit.SumOfSquares,
            double.IsFinite(statistics.Aicc) ? statistics.Aicc : null,
            0
        );

    private IEnumerable<string> Notes()
    {
        foreach (string note in Problem.Definition.Data.SelectMany(file => file.Item.Notes).Distinct())
            yield return note;
        yield return statistics.IsAbsolute
            ? "Each sigma is taken as the true deviation."
            : "The errors follow from the scatter of the residuals, which are taken as independent.";
        if (search.Optima.Count > 1)
            yield return $"This is the best of {Prose.Count(search.Optima.Count)} starts.";
        if (!predictor.IsExact)
            yield return "For this model the derivatives are differences of solutions.";
        if (predictor is ReactorPredictor { InnerPlace: { } place })
            yield return $"{place.Name} is a place inside the one tube, and not the size of another.";
        if (predictor is ReactorPredictor { EndsAtTarget: true })
            yield return "Each row is a run that ends where 'until' says.";
        if (predictor is ReactorPredictor { HasChosen: true })
            yield return "Where a run has several steady states, the one nearest to its measurements is used.";
    }
}
