namespace Retort.Numerics;

/// <summary>The triangle R of a QR factorisation, by reflections. Q, which is as large as the data, is never formed.</summary>
/// <remarks>Golub and Van Loan, Matrix Computations, 5.2.</remarks>
internal static class Householder
{
    /// <param name="columns">Of one length, with squares that do not overflow. They are overwritten.</param>
    /// <returns>A square matrix, with rows of zeros where the columns are too short to fill it.</returns>
    public static double[,] Triangle(double[][] columns)
    {
        var triangle = new double[columns.Length, columns.Length];
        for (int k = 0; k < Math.Min(columns.Length, columns[0].Length); k++)
        {
            Span<double> normal = columns[k].AsSpan(k);
            double length = Math.CopySign(Math.Sqrt(Dot(normal, normal)), normal[0]);
            normal[0] += length;
            triangle[k, k] = -length;
            for (int j = k + 1; j < columns.Length; j++)
            {
                Span<double> column = columns[j].AsSpan(k);
                double share = length == 0 ? 0 : Dot(normal, column) / length / normal[0];
                for (int i = 0; i < column.Length; i++)
                    column[i] -= share * normal[i];
                triangle[k, j] = column[0];
            }
        }

        return triangle;
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int i = 0; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }
}
