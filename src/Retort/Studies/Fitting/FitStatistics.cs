using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>What the data say of the estimates, from the model made linear at the optimum.</summary>
/// <remarks>Seber and Wild, Nonlinear Regression (1989), chapters 2 and 5.</remarks>
internal sealed class FitStatistics
{
    private readonly double[] norms;
    private readonly double[] singular;

    // Row k is the k-th singular vector, for columns of the Jacobian of unit length.
    private readonly double[][] vectors;
    private readonly double accuracy;

    public FitStatistics(FitProblem problem, LeastSquaresFit fit, double accuracy)
    {
        (Fit, this.accuracy, IsAbsolute) = (fit, accuracy, problem.Definition.SigmaIsAbsolute);
        Count = fit.Residuals.Length;
        double[][] columns = Linearisation.Columns(fit.Jacobian);
        norms = Array.ConvertAll(columns, Linearisation.Norm);
        double signal = Linearisation.Norm([.. problem.Readings.Select(reading => reading.Value / reading.Sigma)]);
        for (int k = 0; k < columns.Length; k++)
        {
            bool isMute = IsMute(problem.Parameters[k], fit.X[k], norms[k] / signal);
            double norm = norms[k] = isMute ? 1 / (Math.Abs(fit.X[k]) + 1e-100) : norms[k];
            columns[k] = Array.ConvertAll(columns[k], entry => isMute ? 0 : entry / norm);
        }

        Svd<double> svd = Matrix<double>.Build.DenseOfArray(Householder.Triangle(columns)).Svd();
        (singular, vectors) = ([.. svd.S], svd.VT.ToRowArrays());
        Rank = singular.Count(value => value > Math.Min(100 * accuracy, 3e-3));
        Freedom = Count - Rank;
        Variance =
            IsAbsolute ? 1
            : Freedom > 0 ? fit.SumOfSquares / Freedom
            : double.NaN;
        Reach =
            IsAbsolute ? Normal.InvCDF(0, 1, 0.975)
            : Freedom > 0 ? StudentT.InvCDF(0, 1, Freedom, 0.975)
            : double.NaN;
    }

    public LeastSquaresFit Fit { get; }

    /// <summary>The number of measured values.</summary>
    public int Count { get; }

    /// <summary>How many parameters, or combinations of them, the data determine.</summary>
    public int Rank { get; }

    public int Freedom { get; }

    public bool IsAbsolute { get; }

    /// <summary>s², the variance of a residual.</summary>
    public double Variance { get; }

    /// <summary>How many standard errors a 95 % interval reaches to either side.</summary>
    public double Reach { get; }

    /// <summary>Akaike's criterion for small samples, in which an estimated variance is one more parameter.</summary>
    public double Aicc
    {
        get
        {
            int k = Fit.X.Length + (IsAbsolute ? 0 : 1);
            double misfit = IsAbsolute ? Fit.SumOfSquares : Count * Math.Log(Math.Max(Fit.SumOfSquares, 1e-300) / Count);
            return Count > k + 1 ? misfit + 2 * k + 2.0 * k * (k + 1) / (Count - k - 1) : double.NaN;
        }
    }

    /// <summary>The directions in which the parameters can move without changing the fit.</summary>
    public IEnumerable<double[]> Blind => vectors.Skip(Rank).Select(Unscaled);

    /// <summary>The direction in which they can move furthest.</summary>
    public double[] Weakest => Unscaled(vectors[Rank - 1]);

    public double[] Unit(int parameter) => [.. Fit.X.Select((_, k) => k == parameter ? 1.0 : 0)];

    /// <summary>
    /// The standard error of a function of the parameters with a given gradient; NaN if the data do not determine it.
    /// </summary>
    public double ErrorOf(double[] gradient) => IsBlindTo(gradient) ? double.NaN : Math.Sqrt(Covariance(gradient, gradient));

    public double Covariance(double[] one, double[] other) => Variance * Product(one, other, Rank);

    /// <summary>The covariance over s², in which what the data do not determine counts as all but unknown.</summary>
    public double Information(double[] one, double[] other) => Product(one, other, singular.Length);

    public bool Determines(int parameter) => !IsBlindTo(Unit(parameter));

    public double Correlation(int i, int j) =>
        Math.Clamp(Covariance(Unit(i), Unit(j)) / (ErrorOf(Unit(i)) * ErrorOf(Unit(j))), -1, 1);

    private bool IsBlindTo(double[] gradient)
    {
        double[] scaled = Unscaled(gradient);
        double noise = Math.Clamp(1e3 * accuracy, 1e-4, 0.03) * Linearisation.Norm(scaled);
        return vectors.Skip(Rank).Any(vector => Math.Abs(DenseLu.Dot(vector, scaled)) > noise);
    }

    private double Product(double[] one, double[] other, int directions)
    {
        (double[] a, double[] b) = (Unscaled(one), Unscaled(other));
        return Enumerable
            .Range(0, directions)
            .Sum(k => DenseLu.Dot(vectors[k], a) * DenseLu.Dot(vectors[k], b) / Math.Pow(k < Rank ? singular[k] : 1e-4, 2));
    }

    /// <summary>Whether the whole value of a parameter moves nothing by more than the model's own error.</summary>
    private bool IsMute(FitParameter parameter, double value, double effect)
    {
        // One that has merely come out near zero, such as an offset, still moves the fit by a change of its usual size.
        bool isNearZero = value == 0 || Math.Abs(value) < 1e-3 * Math.Abs(parameter.Start);
        return !(effect > 0) || (!isNearZero && effect * Math.Abs(value) < Math.Min(10 * accuracy, 1e-5));
    }

    private double[] Unscaled(double[] vector) => [.. vector.Zip(norms, (entry, norm) => entry / norm)];
}

/// <summary>The F test of whether the model misses the means of replicates by more than they scatter.</summary>
internal sealed record LackOfFit(double Ratio, int ModelFreedom, int PureFreedom, double Probability)
{
    /// <summary>Null without replicates, or without more distinct conditions than parameters.</summary>
    public static LackOfFit? Of(FitProblem problem, FitStatistics statistics)
    {
        List<Reading[]> replicates =
        [
            .. problem
                .Experiments.GroupBy(row => row.Conditions, SameConditions.Instance)
                .Where(rows => rows.Count() > 1)
                .SelectMany(rows =>
                    rows.SelectMany(row => row.Readings)
                        .GroupBy(reading => reading.Response)
                        .Select(readings => readings.ToArray())
                ),
        ];
        int pure = replicates.Sum(readings => readings.Length - 1);
        double scatter = replicates.Sum(Reading.Scatter);
        int rest = statistics.Freedom - pure;
        if (pure == 0 || rest <= 0 || !(scatter > 1e-20 * statistics.Fit.SumOfSquares))
            return null;

        double ratio = Math.Max(0, statistics.Fit.SumOfSquares - scatter) / rest / (scatter / pure);
        return new LackOfFit(ratio, rest, pure, 1 - FisherSnedecor.CDF(rest, pure, ratio));
    }
}
