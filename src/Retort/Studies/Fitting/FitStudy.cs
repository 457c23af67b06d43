using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A case whose fit is checked and ready to run.</summary>
/// <param name="Binder">Its values.</param>
/// <param name="Problem">The fit.</param>
/// <param name="Predictor">Makes what predicts its experiments.</param>
/// <param name="Tolerance">That of its integrations.</param>
internal sealed record FitSubject(Binder Binder, FitProblem Problem, Func<IPredictor> Predictor, double Tolerance)
{
    public static FitSubject Of(Model model) =>
        new(model.Inputs.Binder, model.Fit!.Problem, () => new ReactorPredictor(model), model.Tolerance);

    public static FitSubject Of(Regression regression) =>
        new(regression.Binder, regression.Problem, () => regression, Effort.DefaultTolerance);

    /// <summary>The rivals of a case, each checked as a case of its own. What they share with it is reported only once.</summary>
    public static List<Named<FitSubject>> Rivals(CaseDefinition definition, DiagnosticBag diagnostics)
    {
        List<Named<FitSubject>> rivals = [];
        foreach (var (name, rival) in diagnostics.HasErrors ? [] : definition.Fit?.Rivals ?? [])
        {
            var own = new DiagnosticBag();
            FitSubject? subject = rival.IsRegression
                ? Regression.Derive(rival, own) is { } plain
                    ? Of(plain)
                    : null
                : Model.Derive(rival, own) is { } model
                    ? Of(model)
                    : null;
            diagnostics.AddRange(
                own.InOrder()
                    .Where(message => message.IsError)
                    .Select(error => Diagnostic.Error(error.Code, error.Span, $"In '{name}': {error.Problem}", error.Remedy))
            );
            rivals.AddRange(subject is null ? [] : [new Named<FitSubject>(name, subject)]);
        }

        return rivals;
    }
}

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

    public FitResult Conclude(List<Named<FitSubject>> rivals, DiagnosticBag diagnostics)
    {
        Adopt();
        var lack = LackOfFit.Of(Problem, statistics);
        diagnostics.AddRange(new FitCommentary(Problem, search, statistics).Warnings(lack));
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

    /// <summary>From here on, every frame of the case has the estimates, their errors and the sum of squares.</summary>
    private void Adopt()
    {
        double[] values = subject.Binder.Symbols.Nominal;
        foreach (var (parameter, value) in Problem.Parameters.Zip(Best))
            values[parameter.Symbol.Slot] = value;

        FitSymbols symbols = subject.Binder.Fit!;
        values[symbols.SumOfSquares.Slot] = statistics.Fit.SumOfSquares;
        foreach (var (error, of) in symbols.Errors)
        {
            values[error.Slot] = statistics.ErrorOf([
                .. Problem.Parameters.Select(parameter => of.Derivative(parameter.Symbol).Evaluate(values)),
            ]);
        }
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
        foreach (var (name, other) in rivals)
        {
            void LeaveOut(string reason) =>
                diagnostics.Warning("rival-left-out", name.Span, $"'{name}' is left out of the comparison. {reason}");

            if (!Readings(other.Problem).SequenceEqual(Readings(Problem)))
            {
                LeaveOut("It does not fit the same columns with the same sigmas.");
            }
            else if (
                Attempt.Or(() => new FitStudy(other, _ => { }, effort.Cancellation), error => LeaveOut(error.Problem)) is
                { } study
            )
            {
                fitted.Add(study.AsRival(name.Text));
            }
        }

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

    private static IEnumerable<double> Readings(FitProblem problem) =>
        problem.Experiments.SelectMany(row => row.Readings).Select(reading => reading.Value / reading.Sigma);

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
        if (search.Starts > 1)
            yield return $"This is the best of {Prose.Count(search.Starts)} starts.";
        if (!predictor.IsExact)
            yield return "For this model the derivatives are differences of solutions.";
        if (predictor is ReactorPredictor { HasChosen: true })
            yield return "Where a run has several steady states, the one nearest to its measurements is used.";
    }
}
