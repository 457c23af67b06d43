using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Retort.Numerics;

/// <summary>The linear model r + J·step of residuals about a point, reduced to the size of the parameters.</summary>
/// <remarks>
/// One QR factorisation of [J r] gives R and Qᵀr, and steps come from the singular values of R. So the work is linear
/// in the number of residuals, and the condition number is never squared.
/// </remarks>
internal sealed class Linearisation
{
    private const double Rounding = 1e-14;

    private readonly double[] residuals;
    private readonly double[,] jacobian;
    private readonly Matrix<double> triangle;
    private readonly Vector<double> projected;

    private Linearisation(double[] x, double[] residuals, double[,] jacobian, double[][] columns, double[] norms)
    {
        int n = x.Length;
        X = x;
        this.residuals = residuals;
        this.jacobian = jacobian;
        ColumnNorms = norms[..n];
        ResidualNorm = norms[n];

        // Columns of unit length keep the squares inside the factorisation in range.
        for (int j = 0; j <= n; j++)
        {
            for (int i = 0; norms[j] > 0 && i < residuals.Length; i++)
                columns[j][i] /= norms[j];
        }

        double[,] reduced = Householder.Triangle(columns);
        triangle = Matrix<double>.Build.Dense(n, n, (i, j) => reduced[i, j] * norms[j]);
        projected = Vector<double>.Build.Dense(n, i => reduced[i, n] * ResidualNorm);
        Gradient = [.. triangle.TransposeThisAndMultiply(projected)];
    }

    public double[] X { get; }

    public double[] ColumnNorms { get; }

    public double ResidualNorm { get; }

    /// <summary>Jᵀr.</summary>
    public double[] Gradient { get; }

    /// <summary>Null if a residual or a derivative is not finite.</summary>
    public static Linearisation? Of(double[] x, double[] residuals, double[,] jacobian)
    {
        double[][] columns = [.. Columns(jacobian), [.. residuals]];
        double[] norms = Array.ConvertAll(columns, Norm);
        return Array.TrueForAll(norms, double.IsFinite) ? new Linearisation(x, residuals, jacobian, columns, norms) : null;
    }

    public static double[][] Columns(double[,] matrix)
    {
        var columns = new double[matrix.GetLength(1)][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = new double[matrix.GetLength(0)];
            for (int i = 0; i < columns[j].Length; i++)
                columns[j][i] = matrix[i, j];
        }

        return columns;
    }

    /// <summary>The Euclidean length, without overflow or underflow of the squares.</summary>
    public static double Norm(double[] vector)
    {
        double largest = 0;
        foreach (double entry in vector)
            largest = Math.Max(largest, Math.Abs(entry));
        if (largest == 0)
            return 0;

        double sum = 0;
        foreach (double entry in vector)
            sum += entry / largest * (entry / largest);
        return largest * Math.Sqrt(sum);
    }

    public LeastSquaresFit Ending(FitEnding ending, int steps) => new(ending, X, residuals, jacobian, steps);

    /// <summary>‖J·step‖.</summary>
    public double Change(double[] step) => (triangle * Vector<double>.Build.Dense(step)).L2Norm();

    /// <summary>The share of the sum of squares that the model promises a step to remove.</summary>
    public double Gain(double[] step)
    {
        Vector<double> change = triangle * Vector<double>.Build.Dense(step) / ResidualNorm;
        return -change.DotProduct(2 * projected / ResidualNorm + change);
    }

    /// <summary>
    /// The share that other residuals have removed, summed as differences so that a small gain keeps its digits.
    /// </summary>
    public double GainTo(double[] others) =>
        residuals.Zip(others, (old, other) => (old - other) / ResidualNorm * ((old + other) / ResidualNorm)).Sum();

    /// <summary>The step of the free parameters that is best in the model, among those with ‖scale·step‖ ≤ radius.</summary>
    public double[] Step(double[] scale, bool[] isHeld, double radius)
    {
        int n = X.Length;
        Svd<double> svd = Matrix<double>.Build.Dense(n, n, (i, j) => isHeld[j] ? 0 : triangle[i, j] / scale[j]).Svd();
        Vector<double> along = svd.U.TransposeThisAndMultiply(projected);
        double[] singular = [.. svd.S];
        double[] Damped(double damping) =>
            [.. singular.Select((s, k) => s > Rounding * singular[0] ? -along[k] / (s + damping / s) : 0)];

        double[] rotated = Damped(0);
        double lambda = 0;
        for (int i = 0; i < 50 && Norm(rotated) is var length && length > 1.01 * radius; i++)
        {
            // Newton's method on 1/‖step‖, which is nearly linear in the damping, rises to the root from below.
            double slope = rotated
                .Select((p, k) => p == 0 ? 0 : p / length * (p / length) / (singular[k] * singular[k] + lambda))
                .Sum();
            lambda += (length / radius - 1) / slope;
            rotated = Damped(lambda);
        }
        Vector<double> scaled = svd.VT.TransposeThisAndMultiply(Vector<double>.Build.Dense(rotated));
        return [.. scaled.Select((entry, j) => isHeld[j] ? 0 : entry / scale[j])];
    }

    /// <summary>(JᵀJ)⁻¹; null if the columns of J are dependent to within what differences or a solver can resolve.</summary>
    public double[,]? UnscaledCovariance()
    {
        if (ColumnNorms.Contains(0))
            return null;
        Svd<double> svd = triangle.MapIndexed((_, j, entry) => entry / ColumnNorms[j]).Svd();
        if (svd.S[X.Length - 1] <= 1e-9 * svd.S[0])
            return null;
        Matrix<double> root = svd.VT.MapIndexed((k, j, entry) => entry / svd.S[k] / ColumnNorms[j], Zeros.Include);
        return root.TransposeThisAndMultiply(root).ToArray();
    }
}
