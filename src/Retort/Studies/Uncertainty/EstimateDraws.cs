using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Draws the estimates of a fit together, from a normal distribution with the fit's covariance.</summary>
/// <remarks>
/// A covariance is a local measure, and holds as well for the logarithm of an estimate as for the estimate. Further out
/// the two differ: A and E of a rate constant lie along a line only in ln A. So each is drawn in the form for which
/// the sum of squares, two errors away, is nearer to what the covariance foretells.
/// </remarks>
internal sealed class EstimateDraws
{
    private const double TrialErrors = 2;
    private const int MostAttempts = 1000;

    // The logarithm of the factor by which a trial may miss before that is worth a warning, and by which a failed one misses.
    private const double TolerableMiss = 0.7;
    private const double Hopeless = 20;

    private readonly FitProblem problem;
    private readonly FitStatistics statistics;
    private readonly Func<double[], double[][]> predict;
    private readonly double[] best;
    private readonly double[][] covariance;
    private readonly double[][] factor;
    private readonly bool[] inLogarithm;
    private readonly double worstMiss;

    /// <exception cref="DiagnosticException">The data do not determine an estimate.</exception>
    public EstimateDraws(FitProblem problem, FitStatistics statistics, Func<double[], double[][]> predict)
    {
        (this.problem, this.statistics, this.predict, best) = (problem, statistics, predict, statistics.Fit.X);
        double[][] units = [.. best.Select((_, k) => statistics.Unit(k))];
        if (problem.Parameters.Where((_, k) => double.IsNaN(statistics.ErrorOf(units[k]))).ToList() is [var first, ..] open)
        {
            throw new DiagnosticException(
                "undetermined",
                first.Input.Name.Span,
                $"No samples can be drawn from the fit: the data give no error for {Prose.List(open.Select(p => p.Name))}.",
                "Estimate fewer inputs, or add data. Without 'uncertainty' the fit says what is lacking."
            );
        }

        covariance = Array.ConvertAll(units, row => Array.ConvertAll(units, column => statistics.Covariance(row, column)));
        factor = Cholesky(covariance);
        inLogarithm = new bool[best.Length];
        worstMiss = IsWithinNoise ? 0 : ChooseLogarithms().Max();
    }

    /// <summary>Null if the covariance describes the fit well.</summary>
    public Diagnostic? Doubt =>
        worstMiss <= TolerableMiss
            ? null
            : Diagnostic.Warning(
                "curved-fit",
                problem.Definition.Span,
                "Two errors away from its estimates the fit is far from what its covariance foretells, "
                    + "so the samples that are drawn from it are only a rough guide.",
                "Compare the profile intervals with the linearised ones. More data, or other parameters, may help."
            );

    // Such errors are too small for the model to curve over, or for a trial to be told from the solver's own error.
    private bool IsWithinNoise => best.Select((x, k) => Math.Sqrt(covariance[k][k]) <= 1e-4 * Math.Abs(x)).All(small => small);

    /// <summary>A draw beyond the bounds of the fit is made again.</summary>
    public void Draw(Dice dice, Span<double> values)
    {
        Span<double> normals = stackalloc double[best.Length];
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            bool isInside = true;
            for (int k = 0; k < best.Length; k++)
            {
                normals[k] = dice.Normal();
                double step = 0;
                for (int j = 0; j <= k; j++)
                    step += factor[k][j] * normals[j];
                double drawn = Moved(k, step);
                values[k] = Bounded(k, drawn);
                isInside &= values[k] == drawn;
            }

            if (isInside)
                return;
        }
    }

    /// <summary>How one estimate is drawn, in words.</summary>
    public string Describe(int k)
    {
        FitParameter parameter = problem.Parameters[k];
        double error = Math.Sqrt(covariance[k][k]);
        var marginal = inLogarithm[k]
            ? new Marginal(parameter.Input, Cases.MarginalKind.Lognormal, best[k], error / Math.Abs(best[k]))
            : new Marginal(parameter.Input, Cases.MarginalKind.Normal, best[k], error);
        return $"from the fit: {marginal}" + (double.IsFinite(parameter.Low) ? ", within its bounds" : "");
    }

    private static double[][] Cholesky(double[][] matrix)
    {
        double[][] lower = Array.ConvertAll(matrix, row => new double[row.Length]);
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i][j];
                for (int k = 0; k < j; k++)
                    rest -= lower[i][k] * lower[j][k];
                lower[i][j] =
                    i == j ? Math.Sqrt(Math.Max(rest, 0))
                    : lower[j][j] > 0 ? rest / lower[j][j]
                    : 0;
            }
        }

        return lower;
    }

    private double Moved(int k, double step) => inLogarithm[k] ? best[k] * Math.Exp(step / best[k]) : best[k] + step;

    private double Bounded(int k, double value) => Math.Clamp(value, problem.Parameters[k].Low, problem.Parameters[k].High);

    /// <summary>Returns the misses that remain.</summary>
    private double[] ChooseLogarithms()
    {
        double[] misses = Misses();
        for (int k = 0; k < best.Length; k++)
        {
            if (!problem.Parameters[k].IsScale(best[k]))
                continue;
            inLogarithm[k] = true;
            double[] changed = Misses();
            inLogarithm[k] = changed.Sum() < misses.Sum() - 1e-3;
            misses = inLogarithm[k] ? changed : misses;
        }

        return misses;
    }

    private double[] Misses() => [.. best.SelectMany((_, k) => new[] { Miss(k, -TrialErrors), Miss(k, TrialErrors) })];

    /// <summary>
    /// One estimate moves by some errors, and the others follow. A linear model's misfit then rises by their square.
    /// </summary>
    private double Miss(int moved, double errors)
    {
        double reach = errors / Math.Sqrt(covariance[moved][moved]);
        double[] trial = [.. best.Select((_, k) => Moved(k, reach * covariance[k][moved]))];
        if (trial.Where((value, k) => Bounded(k, value) != value).Any())
            return 0;
        double misfit = Attempt.Or(() => predict(trial))?.Select((row, n) => problem.Experiments[n].Misfit(row)).Sum()
            ?? double.NaN;
        double rise = (misfit - statistics.Fit.SumOfSquares) / statistics.Variance;
        return double.MinNumber(Math.Abs(Math.Log(rise / (errors * errors))), Hopeless);
    }
}
