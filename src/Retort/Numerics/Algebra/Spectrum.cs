using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Retort.Numerics;

/// <summary>Eigenvalues of the Jacobians of reacting systems, whose rates can span twenty decades.</summary>
internal static class Spectrum
{
    private const double WidestSpread = 1e8;

    // Looking for native libraries costs more than all of the small problems solved here.
    static Spectrum() => Control.UseManaged();

    /// <summary>Null if the matrix is not finite.</summary>
    /// <remarks>Rounding drowns the eigenvalues that are far below the largest, so those are taken from the inverse.</remarks>
    public static Complex[]? Of(double[,] matrix)
    {
        if (Plain(matrix) is not { } values)
            return null;
        if (values.Length < 2 || values[^1].Magnitude < WidestSpread * values[0].Magnitude)
            return values;
        if (Plain(DenseMatrix.OfArray(matrix).Inverse().ToArray()) is not { } reciprocals)
            return values;
        double divide = Math.Sqrt(values[^1].Magnitude / reciprocals[^1].Magnitude);
        Complex[] slow = [.. reciprocals.Reverse().Select(Complex.Reciprocal).TakeWhile(v => v != 0 && v.Magnitude < divide)];
        return [.. slow, .. values.Skip(slow.Length)];
    }

    /// <summary>The finite eigenvalues of M dx/dt = J x, where M may be singular.</summary>
    public static Complex[]? Of(double[,] jacobian, double[,] mass)
    {
        Complex[]? reciprocals = Plain(DenseMatrix.OfArray(jacobian).Solve(DenseMatrix.OfArray(mass)).ToArray());
        return reciprocals?.Where(v => v.Magnitude > 1e-6 * reciprocals[^1].Magnitude).Select(Complex.Reciprocal).ToArray();
    }

    /// <summary>The eigenvalues by rising magnitude.</summary>
    private static Complex[]? Plain(double[,] matrix)
    {
        foreach (double entry in matrix)
        {
            if (!double.IsFinite(entry))
                return null;
        }
        if (matrix.Length <= 1)
            return matrix.Length == 0 ? [] : [matrix[0, 0]];
        try
        {
            return [.. Balanced(matrix).Evd(Symmetricity.Asymmetric).EigenValues.OrderBy(value => value.Magnitude)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }

    // Osborne's balancing, which the library leaves out: it removes the effect of the units of the unknowns.
    private static DenseMatrix Balanced(double[,] entries)
    {
        var matrix = DenseMatrix.OfArray(entries);
        for (int sweep = 0; sweep < 4; sweep++)
        {
            for (int i = 0; i < matrix.RowCount; i++)
            {
                double column = matrix.Column(i).L1Norm() - Math.Abs(matrix[i, i]);
                double row = matrix.Row(i).L1Norm() - Math.Abs(matrix[i, i]);
                if (!(column > 0 && row > 0))
                    continue;
                int exponent = Math.ILogB(Math.Sqrt(row / column));
                matrix.SetColumn(i, matrix.Column(i) * Math.ScaleB(1, exponent));
                matrix.SetRow(i, matrix.Row(i) * Math.ScaleB(1, -exponent));
            }
        }
        return matrix;
    }
}
