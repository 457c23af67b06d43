using Retort.Diagnostics;
using Retort.Numerics;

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
    private const double RoughTolerance = 1e-5;

    private readonly FitProblem problem;
    private readonly IPredictor predictor;
    private readonly FitResiduals exact;
    private readonly FitResiduals rough;
    private readonly Effort effort;
    private readonly double[] guess;
    private readonly int count;

    public FitSearch(FitProblem problem, IPredictor predictor, Effort effort)
    {
        (this.problem, this.predictor, this.effort) = (problem, predictor, effort);
        bool hasTangents = predictor.IsExact && !IsFormula;
        exact = new FitResiduals(problem, predictor.Over(problem.Experiments, effort), hasTangents);

        // Differences of rough solutions would be noise, but tangents are as good as the solution that they go with.
        Effort loosely = effort.Roughly with { Tolerance = Math.Max(effort.Tolerance, RoughTolerance) };
        rough = hasTangents ? new FitResiduals(problem, predictor.Over(problem.Experiments, loosely), isEager: true) : exact;
        count = problem.Count;

        Lower = Array.ConvertAll(problem.Parameters, p =>
            p.Low < 0 && p.Start >= 0 && !predictor.Allows(p, -p.Start - 1e-30) ? 0 : p.Low
        );
        Upper = Array.ConvertAll(problem.Parameters, p => p.High);
        guess = [.. problem.Parameters.Select((p, k) => Math.Clamp(p.Start, Lower[k], Upper[k]))];

        Spread = problem.Readings.GroupBy(reading => reading.Response).Sum(readings => Reading.Scatter([.. readings]));
    }

    /// <summary>The bounds: those given, and zero for what cannot be negative.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Where each start ended.</summary>
    public List<LeastSquaresFit> Optima { get; } = [];

    /// <summary>The sum of squares that is left if each response is taken to be its mean.</summary>
    public double Spread { get; }

    private bool IsFormula => predictor is Regression;

    /// <exception cref="DiagnosticException">The model has no solution at any start.</exception>
    public LeastSquaresFit Run(Action<double> progress)
    {
        // A formula's parameters are often of either sign, so it is first searched as it is written.
        LeastSquaresFit best = IsFormula ? Better(Linear(guess), Descend(guess)) : Descend(guess);
        Optima.Add(best);
        var others = new FitStarts(problem.Parameters, predictor, guess, Lower, Upper);
        void Try(double[] start)
        {
            Optima.Add(Descend(start));
            best = Better(best, Optima[^1]);
        }

        List<double[]> starts = (IsFormula && count < 2000) || LeavesDoubt(best) ? Promising(others.Scattered()) : [];
        foreach (var (k, start) in starts.Index())
        {
            progress((k + 1.0) / (starts.Count + 1));
            Try(start);
        }

        // A second response nearly always tells two rate constants apart.
        if (!IsFormula && !predictor.IsCostly && problem.Responses.Length == 1)
            others.Exchanged(best.X).ToList().ForEach(Try);
        return best.Ending == FitEnding.FailedAtStart ? throw NoStart()
            : double.IsFinite(best.SumOfSquares) ? best
            : throw new DiagnosticException(
                "undefined",
                problem.Definition.Span,
                "The model is so far from the data that the sum of squares is too large to hold.",
                "Check the powers of ten and the units, in the case and in the table."
            );
    }

    /// <summary>The best fit with one parameter held, starting near a given point.</summary>
    public LeastSquaresFit Holding(int held, double[] start)
    {
        double[] Bounds(double[] free) => [.. free.Select((bound, k) => k == held ? start[k] : bound)];
        return new LeastSquares(exact.Evaluate, count)
        {
            Lower = Bounds(Lower),
            Upper = Bounds(Upper),
            Tolerance = Math.Max(1e-4, predictor.Accuracy),
            MostSteps = 80,
        }.Minimise(start, effort.Cancellation);
    }

    /// <summary>The responses of every experiment, in SI.</summary>
    public double[][] Predict(double[] parameters) => exact.Predict(parameters);

    // A gain within rounding would only swap terms that are alike, such as two exponentials.
    private LeastSquaresFit Better(LeastSquaresFit first, LeastSquaresFit second) =>
        second.SumOfSquares < first.SumOfSquares * (1 - 1e-6) - 1e-16 * Spread ? second : first;

    private bool LeavesDoubt(LeastSquaresFit fit) =>
        fit.Ending != FitEnding.Converged
        || fit.SumOfSquares > (predictor.IsCostly ? 0.2 : 0.01) * Spread
        || (fit.UnscaledCovariance() is null && !predictor.IsCostly);

    private LeastSquaresFit Descend(double[] start) => Logarithmic(start) is { } near ? Linear(near) : Linear(start);

    private LeastSquaresFit Linear(double[] start) =>
        new LeastSquares(exact.Evaluate, count)
        {
            Lower = Lower,
            Upper = Upper,
            Tolerance = IsFormula ? 1e-10 : Math.Max(1e-6, predictor.Accuracy),
            MostSteps =
                IsFormula ? 2000
                : predictor.IsCostly ? 25
                : 150,
        }.Minimise(start, effort.Cancellation);

    /// <summary>Each coordinate is 1 at the start, so that the first steps change a parameter by about its own size.</summary>
    private double[]? Logarithmic(double[] start)
    {
        bool[] isScale = [.. start.Select((value, k) => problem.Parameters[k].IsScale(value))];
        double[] Values(double[] x) =>
            [.. x.Select((u, k) => Math.Clamp(isScale[k] ? start[k] * Math.Exp(u - 1) : u, Lower[k], Upper[k]))];
        double Coordinate(double value, int k) =>
            !isScale[k] ? value : 1 + Math.Clamp(Math.Log(Math.Max(0, value / start[k])), -60, 60);
        bool Mapped(double[] x, double[] residuals, double[,]? jacobian)
        {
            double[] values = Values(x);
            if (!rough.Evaluate(values, residuals, jacobian))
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
            Tolerance = Math.Max(rough == exact ? 1e-3 : 1e-4, 10 * predictor.Accuracy),
            MostSteps = predictor.IsCostly ? 25 : 100,
        };
        LeastSquaresFit fit = search.Minimise([.. start.Select(Coordinate)], effort.Cancellation);
        return fit.Ending == FitEnding.FailedAtStart ? null : Values(fit.X);
    }

    private List<double[]> Promising(IEnumerable<double[]> points) =>
        [
            .. points
                .Select(point => new Trial(point, rough.SumOfSquares(point)))
                .Where(trial => double.IsFinite(trial.SumOfSquares))
                .OrderBy(trial => trial.SumOfSquares)
                .Take(predictor.IsCostly ? 1 : FurtherStarts)
                .Select(trial => trial.Parameters),
        ];

    private DiagnosticException NoStart() =>
        exact.Failure is { } failure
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

    private sealed record Trial(double[] Parameters, double SumOfSquares);
}
