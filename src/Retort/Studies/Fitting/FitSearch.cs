using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Finds the parameters with the least sum of squares, from guesses that may be decades off.</summary>
/// <remarks>
/// Constants are first moved by their logarithms and energies as they are, which makes the valley along a pre-exponential
/// factor and its activation energy straight. A last search in the parameters themselves lets them reach zero or pass it.
/// Further starts are tried where the result leaves doubt, and always where they cost little.
/// </remarks>
internal sealed class FitSearch
{
    private const int FurtherStarts = 4;

    private readonly FitProblem problem;
    private readonly IPredictor predictor;
    private readonly Prediction predict;
    private readonly Effort effort;
    private readonly double[] guess;
    private readonly double spread;
    private readonly int count;

    // A search asks for the derivatives at nearly every point that it has just tried.
    private Evaluated? last;

    public FitSearch(FitProblem problem, IPredictor predictor, Effort effort)
    {
        (this.problem, this.predictor, this.effort) = (problem, predictor, effort);
        predict = predictor.Over(problem.Experiments, effort);
        count = problem.Count;

        Lower = Array.ConvertAll(problem.Parameters, p =>
            p.Low < 0 && p.Start >= 0 && !predictor.Allows(p, -p.Start - 1e-30) ? 0 : p.Low
        );
        Upper = Array.ConvertAll(problem.Parameters, p => p.High);
        guess = [.. problem.Parameters.Select((p, k) => Math.Clamp(p.Start, Lower[k], Upper[k]))];

        var responses = problem.Experiments.SelectMany(row => row.Readings).GroupBy(reading => reading.Response);
        spread = responses.Sum(readings => Scatter([.. readings]));
    }

    /// <summary>The bounds: those given, and zero for what cannot be negative.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>How many starts it took.</summary>
    public int Starts { get; private set; } = 1;

    private Diagnostic? Failure { get; set; }

    private bool IsFormula => predictor is Regression;

    /// <summary>The weighted sum of squares of some readings about their mean.</summary>
    public static double Scatter(Reading[] readings)
    {
        double Weight(Reading reading) => Math.Pow(reading.Sigma * reading.Unit.Factor, -2);
        double mean = readings.Sum(reading => Weight(reading) * reading.Unit.ToSI(reading.Value)) / readings.Sum(Weight);
        return readings.Sum(reading => Math.Pow(reading.Residual(mean), 2));
    }

    /// <exception cref="DiagnosticException">The model has no solution at any start.</exception>
    public LeastSquaresFit Run(Action<double> progress)
    {
        // A formula's parameters are often of either sign, so it is first searched as it is written.
        LeastSquaresFit best = IsFormula ? Better(Linear(guess), Descend(guess)) : Descend(guess);
        if ((IsFormula && count < 2000) || LeavesDoubt(best))
        {
            List<double[]> starts = Promising();
            foreach (var (k, start) in starts.Index())
            {
                progress((k + 1.0) / (starts.Count + 1));
                best = Better(best, Descend(start));
                Starts++;
            }
        }

        return best.Ending != FitEnding.FailedAtStart ? best : throw NoStart();
    }

    /// <summary>The best fit with one parameter held, starting near a given point.</summary>
    public LeastSquaresFit Holding(int held, double[] start)
    {
        double[] Bounds(double[] free) => [.. free.Select((bound, k) => k == held ? start[k] : bound)];
        return new LeastSquares(Residuals, count)
        {
            Lower = Bounds(Lower),
            Upper = Bounds(Upper),
            Tolerance = Math.Max(1e-4, predictor.Accuracy),
            MostSteps = 80,
        }.Minimise(start, effort.Cancellation);
    }

    /// <summary>The responses of every experiment, in SI.</summary>
    public double[][] Predict(double[] parameters) => predict(parameters, withSlopes: false);

    // A gain within rounding would only swap terms that are alike, such as two exponentials.
    private LeastSquaresFit Better(LeastSquaresFit first, LeastSquaresFit second) =>
        second.SumOfSquares < first.SumOfSquares * (1 - 1e-6) - 1e-16 * spread ? second : first;

    private bool LeavesDoubt(LeastSquaresFit fit) =>
        fit.Ending != FitEnding.Converged
        || fit.SumOfSquares > (predictor.IsCostly ? 0.2 : 0.01) * spread
        || (fit.UnscaledCovariance() is null && !predictor.IsCostly);

    private LeastSquaresFit Descend(double[] start) => Logarithmic(start) is { } near ? Linear(near) : Linear(start);

    private LeastSquaresFit Linear(double[] start) =>
        new LeastSquares(Residuals, count)
        {
            Lower = Lower,
            Upper = Upper,
            Tolerance = IsFormula ? 1e-10 : Math.Max(1e-6, predictor.Accuracy),
            MostSteps =
                IsFormula ? 2000
                : predictor.IsCostly ? 25
                : 150,
        }.Minimise(start, effort.Cancellation);

    private bool IsScale(int k, double value) =>
        value != 0
        && problem.Parameters[k].Symbol.Dimension is var dimension
        && dimension != Dimension.MolarEnergy
        && dimension != Dimension.Temperature;

    /// <summary>Each coordinate is 1 at the start, so that the first steps change a parameter by about its own size.</summary>
    private double[]? Logarithmic(double[] start)
    {
        bool[] isScale = [.. start.Select((value, k) => IsScale(k, value))];
        double[] Values(double[] x) =>
            [.. x.Select((u, k) => Math.Clamp(isScale[k] ? start[k] * Math.Exp(u - 1) : u, Lower[k], Upper[k]))];
        double Coordinate(double value, int k) =>
            !isScale[k] ? value : 1 + Math.Clamp(Math.Log(Math.Max(0, value / start[k])), -60, 60);
        bool Mapped(double[] x, double[] residuals, double[,]? jacobian)
        {
            double[] values = Values(x);
            if (!Residuals(values, residuals, jacobian))
                return false;
            for (int k = 0; jacobian is not null && k < x.Length; k++)
            {
                for (int i = 0; isScale[k] && i < count; i++)
                    jacobian[i, k] *= values[k];
            }

            return true;
        }

        (double[] low, double[] high) = ([.. Lower.Select(Coordinate)], [.. Upper.Select(Coordinate)]);
        var search = new LeastSquares(Mapped, count)
        {
            Lower = [.. low.Zip(high, Math.Min)],
            Upper = [.. low.Zip(high, Math.Max)],
            Tolerance = Math.Max(1e-3, 10 * predictor.Accuracy),
            MostSteps = predictor.IsCostly ? 25 : 100,
        };
        LeastSquaresFit fit = search.Minimise([.. start.Select(Coordinate)], effort.Cancellation);
        return fit.Ending == FitEnding.FailedAtStart ? null : Values(fit.X);
    }

    /// <summary>The best of many points: all constants scaled together by powers of ten, and each by itself.</summary>
    private List<double[]> Promising()
    {
        int size = guess.Length;
        double Moved(int k, double position)
        {
            if (double.IsFinite(Upper[k] - Lower[k]))
                return new DesignInput(problem.Parameters[k].Input, Lower[k], Upper[k]).Value(position);

            bool isConstant = IsScale(k, guess[k]) && (IsFormula || !problem.Parameters[k].Symbol.Dimension.IsNone);
            return Math.Clamp(guess[k] * Math.Pow(isConstant ? 1e3 : 2, 2 * position - 1), Lower[k], Upper[k]);
        }

        double[] Scaled(int decades) =>
            [
                .. guess.Select(
                    (value, k) =>
                        IsScale(k, value) && !problem.Parameters[k].Symbol.Dimension.Second.IsZero
                            ? Math.Clamp(value * Math.Pow(10, decades), Lower[k], Upper[k])
                            : value
                ),
            ];
        var together = Enumerable
            .Range(-12, 25)
            .Where(decades => decades != 0 && (!predictor.IsCostly || decades % 3 == 0))
            .Select(Scaled)
            .Where(point => !point.SequenceEqual(guess));
        var apart = Enumerable
            .Range(1, predictor.IsCostly ? 8 : 16 + 8 * size)
            .Select(i => Halton.Point(i, size).Select((position, k) => Moved(k, position)).ToArray());
        return
        [
            .. together
                .Concat(apart)
                .Select(point => new Evaluated(
                    point,
                    [
                        [SumOfSquares(point)],
                    ]
                ))
                .Where(trial => double.IsFinite(trial.Rows[0][0]))
                .OrderBy(trial => trial.Rows[0][0])
                .Take(predictor.IsCostly ? 1 : FurtherStarts)
                .Select(trial => trial.Parameters),
        ];
    }

    private double SumOfSquares(double[] parameters) =>
        Attempt
            .Or(() => Predict(parameters))
            ?.Zip(problem.Experiments, (row, experiment) =>
                experiment.Readings.Sum(reading => Math.Pow(reading.Residual(row[reading.Response]), 2))
            )
            .Sum()
        ?? double.NaN;

    private bool Residuals(double[] parameters, double[] residuals, double[,]? jacobian)
    {
        bool withSlopes = jacobian is not null || (predictor.IsExact && !IsFormula);
        double[][]? rows =
            last is { } known && known.Parameters.AsSpan().SequenceEqual(parameters)
                ? known.Rows
                : Attempt.Or(() => predict(parameters, withSlopes), error => Failure ??= error);
        if (rows is null)
            return false;
        if (withSlopes)
            last = new Evaluated([.. parameters], rows);

        int responses = problem.Responses.Length;
        for (int row = 0, i = 0; row < rows.Length; row++)
        {
            foreach (var reading in problem.Experiments[row].Readings)
            {
                for (int k = 0; jacobian is not null && k < parameters.Length; k++)
                    jacobian[i, k] = -rows[row][(k + 1) * responses + reading.Response] / (reading.Unit.Factor * reading.Sigma);
                residuals[i] = reading.Residual(rows[row][reading.Response]);
                if (!double.IsFinite(residuals[i++]))
                    Failure ??= Undefined(row, reading);
            }
        }

        return true;
    }

    private Diagnostic Undefined(int row, Reading reading) =>
        Diagnostic.Error(
            "undefined",
            problem.Experiments[row].Span,
            $"{problem.Responses[reading.Response].Text} has no value at the conditions of this row.",
            "Check the row, and the starting values."
        );

    private DiagnosticException NoStart() =>
        Failure is { } failure
            ? new(
                failure.Code,
                failure.Span,
                $"The fit cannot start, from the case's values or from any others that were tried. {failure.Problem}",
                failure.Remedy
            )
            : new(
                "undefined",
                problem.Definition.Span,
                "The fit cannot start: a response has no derivative at the case's values.",
                "Start from values that are not zero."
            );

    private sealed record Evaluated(double[] Parameters, double[][] Rows);
}
