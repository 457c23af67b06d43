using System.Globalization;
using System.Numerics;
using Retort.Numerics;
using static System.Numerics.Complex;

namespace Retort.Tests;

public class LeastSquaresTests
{
    private static readonly Dictionary<string, Func<Complex[], double[], Complex>> Nist = new()
    {
        ["Bennett5"] = (b, x) => b[0] * Exp(-Log(b[1] + x[1]) / b[2]),
        ["BoxBOD"] = (b, x) => b[0] * (1 - Exp(-b[1] * x[1])),
        ["Chwirut1"] = (b, x) => Exp(-b[0] * x[1]) / (b[1] + b[2] * x[1]),
        ["DanWood"] = (b, x) => b[0] * Exp(b[1] * Math.Log(x[1])),
        ["Eckerle4"] = (b, x) => b[0] / b[1] * Bell(x[1] - b[2], b[1] * Math.Sqrt(2)),
        ["ENSO"] = (b, x) => b[0] + Wave(x[1], 12, b[1], b[2]) + Wave(x[1], b[3], b[4], b[5]) + Wave(x[1], b[6], b[7], b[8]),
        ["Gauss1"] = Peaks,
        ["Gauss2"] = Peaks,
        ["Hahn1"] = (b, x) => Cubic(b[..4], x[1]) / Cubic([1, .. b[4..]], x[1]),
        ["Lanczos1"] = Decays,
        ["Lanczos3"] = Decays,
        ["MGH10"] = (b, x) => b[0] * Exp(b[1] / (x[1] + b[2])),
        ["MGH17"] = (b, x) => b[0] + b[1] * Exp(-x[1] * b[3]) + b[2] * Exp(-x[1] * b[4]),
        ["Misra1a"] = (b, x) => b[0] * (1 - Exp(-b[1] * x[1])),
        ["Misra1c"] = (b, x) => b[0] * (1 - 1 / Sqrt(1 + 2 * b[1] * x[1])),
        ["Nelson"] = (b, x) => b[0] - b[1] * x[1] * Exp(-b[2] * x[2]),
        ["Rat42"] = (b, x) => b[0] / (1 + Exp(b[1] - b[2] * x[1])),
        ["Roszman1"] = (b, x) => b[0] - b[1] * x[1] - Arctangent(b[2] / (x[1] - b[3])) / Math.PI,
    };

    public static MatrixTheoryData<string, int> NistStarts => new(Nist.Keys, [1, 2]);

    [Theory]
    [MemberData(nameof(NistStarts))]
    public void Certified_values_of_NIST_are_reached_from_both_starts(string name, int start)
    {
        string[] lines = File.ReadAllLines(LabData.Public($"nist/{name}.dat"));
        double[][] certified =
        [
            .. lines[40..60].TakeWhile(line => line.Contains('=')).Select(line => Numbers(line.Split('=')[1])),
        ];
        double[][] rows = [.. lines[60..].Select(Numbers).Where(row => row.Length > 0)];
        Complex[] Residuals(Complex[] b) =>
            [.. rows.Select(row => Nist[name](b, row) - (name == "Nelson" ? Math.Log(row[0]) : row[0]))];

        LeastSquaresFit fit = new LeastSquares(Exact(Residuals), rows.Length).Minimise([.. certified.Select(b => b[start - 1])]);

        Assert.Equal(FitEnding.Converged, fit.Ending);
        double variance = fit.SumOfSquares / (rows.Length - certified.Length);
        foreach (var (j, b) in certified.Index())
        {
            Close.To(b[2], fit.X[j]);

            // The residuals of Lanczos1 are rounding errors.
            Close.To(b[3], Math.Sqrt(variance * fit.UnscaledCovariance()![j, j]), name == "Lanczos1" ? 1e-2 : 1e-5);
        }
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void Valley_of_Rosenbrock_is_followed_to_its_end_or_to_a_bound(double highest, double x, double y)
    {
        var search = new LeastSquares(Exact(Rosenbrock), 2) { Upper = [highest, double.PositiveInfinity] };

        LeastSquaresFit fit = search.Minimise([-1.2, 1]);

        Assert.Equal(FitEnding.Converged, fit.Ending);
        Close.To(x, fit.X[0], 1e-9);
        Close.To(y, fit.X[1], 1e-9);
    }

    [Fact]
    public void Parameter_leaves_the_bound_that_it_starts_on()
    {
        var search = new LeastSquares(Exact(b => [b[0] + b[1] - 3, b[0] - b[1] - 1]), 2) { Lower = [0, 0], Upper = [9, 9] };

        Assert.Equal([2, 1], search.Minimise([-5, 20]).X, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Step_is_shortened_where_the_model_fails()
    {
        int failures = 0;
        ResidualFunction logarithm = Exact(b => [Log(b[0] - 9) + 5]);
        var search = new LeastSquares((x, r, jacobian) => x[0] > 9 ? logarithm(x, r, jacobian) : ++failures < 0, 1);

        Close.To(9 + Math.Exp(-5), search.Minimise([12]).X[0], 1e-10);
        Assert.NotEqual(0, failures);
        Assert.Equal(FitEnding.FailedAtStart, search.Minimise([1]).Ending);
    }

    [Fact]
    public void Parameters_that_act_only_as_a_product_have_no_covariance()
    {
        LeastSquaresFit fit = new LeastSquares(Exact(b => [b[0] * b[1] - 5, b[0] * b[1] - 7, 0]), 3).Minimise([1, 2]);

        Close.To(6, fit.X[0] * fit.X[1]);
        Assert.Null(fit.UnscaledCovariance());
    }

    [Fact]
    public void Search_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => new LeastSquares(Exact(Rosenbrock), 2).Minimise([0, 0], new(true)));

    /// <summary>Derivatives by a tiny imaginary step, which are exact to rounding.</summary>
    private static ResidualFunction Exact(Func<Complex[], Complex[]> model) =>
        (x, residuals, jacobian) =>
        {
            const double Step = 1e-40;
            for (int j = 0; j < (jacobian is null ? 1 : x.Length); j++)
            {
                foreach (var (i, value) in model([.. x.Select((b, k) => new Complex(b, k == j ? Step : 0))]).Index())
                {
                    residuals[i] = value.Real;
                    jacobian?[i, j] = value.Imaginary / Step;
                }
            }
            return true;
        };

    private static double[] Numbers(string line) =>
        [
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
        ];

    private static Complex[] Rosenbrock(Complex[] b) => [10 * (b[1] - b[0] * b[0]), 1 - b[0]];

    private static Complex Bell(Complex offset, Complex width) => Exp(-offset * offset / (width * width));

    private static Complex Cubic(Complex[] c, double x) => c[0] + x * (c[1] + x * (c[2] + x * c[3]));

    private static Complex Arctangent(Complex z) => new(Math.Atan(z.Real), z.Imaginary / (1 + z.Real * z.Real));

    private static Complex Wave(double x, Complex period, Complex a, Complex b)
    {
        Complex turn = Math.Tau * x / period;
        (double sin, double cos) = Math.SinCos(turn.Real);
        return a * new Complex(cos, -sin * turn.Imaginary) + b * new Complex(sin, cos * turn.Imaginary);
    }

    private static Complex Peaks(Complex[] b, double[] x) =>
        b[0] * Exp(-b[1] * x[1]) + b[2] * Bell(x[1] - b[3], b[4]) + b[5] * Bell(x[1] - b[6], b[7]);

    private static Complex Decays(Complex[] b, double[] x) =>
        b[0] * Exp(-b[1] * x[1]) + b[2] * Exp(-b[3] * x[1]) + b[4] * Exp(-b[5] * x[1]);
}
