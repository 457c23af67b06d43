using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Retort.Numerics;

namespace Retort.Tests;

public class AlgebraTests
{
    [Fact]
    public void Sparse_and_dense_factors_recover_a_known_solution() => Assert.All(Enumerable.Range(1, 40), size =>
        {
            var (sparse, matrix) = Scattered(size);
            double[] exact = [.. Enumerable.Range(1, size).Select(i => (double)i)];
            double[] right = [.. matrix * CreateVector.Dense(exact)];
            var dense = new DenseLu(size);
            foreach (var (row, column, value) in matrix.EnumerateIndexed())
                dense[row, column] = value;

            double[] bySparse = SparseLu.Factor(sparse, exact)!.Solve(right);
            Assert.True(dense.Factor());
            dense.Solve(right);

            Assert.All(exact, (x, i) => Close.To(x, right[i], relative: 1e-10));
            Assert.All(right, (x, i) => Close.To(x, bySparse[i], relative: 1e-10));
        });

    [Fact]
    public void Sparse_factors_know_the_sign_of_the_determinant() => Assert.All(Enumerable.Range(1, 40), size =>
        {
            var (sparse, matrix) = Scattered(size);

            Assert.Equal(Math.Sign(matrix.Determinant()), SparseLu.Factor(sparse, [.. Enumerable.Repeat(1.0, size)])!.Sign);
        });

    [Fact]
    public void Singular_matrix_has_no_factors()
    {
        var sparse = new SparseMatrix(2);
        var dense = new DenseLu(2);
        for (int k = 0; k < 4; k++)
            sparse.Add(k / 2, k % 2, dense[k / 2, k % 2] = 1 + k % 2);

        Assert.Null(SparseLu.Factor(sparse, [1, 1]));
        Assert.False(dense.Factor());
    }

    [Fact]
    public void Damped_oscillator_has_a_complex_pair()
    {
        Complex[] pair =
        [
            .. Spectrum
                .Of(
                    new double[,]
                    {
                        { 0, 1 },
                        { -5, -2 },
                    }
                )!
                .OrderBy(value => value.Imaginary),
        ];

        Assert.InRange((pair[0] - new Complex(-1, -2)).Magnitude + (pair[1] - new Complex(-1, 2)).Magnitude, 0, 1e-12);
    }

    [Fact]
    public void Slow_eigenvalue_survives_beside_one_twenty_decades_faster()
    {
        // The trace is −1e12 and the determinant −1e4.
        double[] values =
        [
            .. Spectrum
                .Of(
                    new double[,]
                    {
                        { -1e12, 1e2 },
                        { 1e2, 0 },
                    }
                )!
                .Select(value => value.Real)
                .Order(),
        ];

        Close.To(-1e12, values[0]);
        Close.To(1e-8, values[1]);
    }

    [Fact]
    public void Algebraic_equation_adds_no_eigenvalue()
    {
        // x′ = −x + y with 0 = x − 4y.
        Complex[]? values = Spectrum.Of(
            new double[,]
            {
                { -1, 1 },
                { 1, -4 },
            },
            new double[,]
            {
                { 1, 0 },
                { 0, 0 },
            }
        );

        Close.To(-0.75, Assert.Single(values!).Real);
    }

    [Fact]
    public void Matrix_that_is_not_finite_has_no_spectrum() =>
        Assert.Null(
            Spectrum.Of(
                new double[,]
                {
                    { double.NaN },
                }
            )
        );

    // A dominant entry in each row, off the diagonal, makes the matrix regular but forces pivoting.
    private static (SparseMatrix Sparse, Matrix<double> Dense) Scattered(int size)
    {
        var random = new Random(size);
        int[] columns = [.. Enumerable.Range(0, size)];
        random.Shuffle(columns);
        var sparse = new SparseMatrix(size);
        for (int row = 0; row < size; row++)
        {
            sparse.Add(row, columns[row], random.Next(2) == 0 ? 3 : -3);
            sparse.Add(row, random.Next(size), random.NextDouble());
            sparse.Add(row, random.Next(size), -random.NextDouble());
        }
        return (sparse, CreateMatrix.DenseOfArray(sparse.ToDense()));
    }
}
