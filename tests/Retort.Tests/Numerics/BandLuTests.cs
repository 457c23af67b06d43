using Retort.Numerics;

namespace Retort.Tests;

public class BandLuTests
{
    private const int Size = 30;

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(2, 5)]
    public void It_finds_the_vector_that_made_the_right_side_even_with_an_empty_diagonal(int lower, int upper)
    {
        var lu = new BandLu(Size, new Band(lower, upper));
        var b = new double[Size];
        for (int row = 0; row < Size; row++)
        {
            for (int column = Math.Max(0, row - lower); column <= Math.Min(Size - 1, row + upper); column++)
            {
                lu[row, column] = row == column ? 0 : 2 + Math.Sin(7 * row + 3 * column * column);
                b[row] += lu[row, column] * (column + 1);
            }
        }

        Assert.True(lu.Factor());
        lu.Solve(b);

        Assert.All(b, (value, k) => Close.To(k + 1, value));
    }

    [Fact]
    public void A_matrix_with_two_equal_rows_is_singular()
    {
        var lu = new BandLu(2, new Band(1, 1));
        (lu[0, 0], lu[0, 1], lu[1, 0], lu[1, 1]) = (1, 2, 1, 2);

        Assert.False(lu.Factor());
    }
}
