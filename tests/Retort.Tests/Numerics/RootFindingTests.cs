using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Tests;

public class RootFindingTests
{
    private static readonly Coordinate Free = new(1, 1e-12, CoordinateKind.Free);

    [Fact]
    public void Smooth_root_takes_fewer_evaluations_than_bisection()
    {
        int calls = 0;
        double Function(double x)
        {
            calls++;
            return x * x * x - 2;
        }

        Close.To(Math.Cbrt(2), ScalarSearch.Root(Function, 0, 2, -2, 6, 1e-13), relative: 1e-12);
        Assert.InRange(calls, 1, 25);
    }

    [Fact]
    public void Scalar_searches_converge_on_jumps_and_kinks()
    {
        Close.To(0.3, ScalarSearch.Root(x => x < 0.3 ? -1e-9 : 1e9, 0, 1, -1e-9, 1e9, 1e-12), relative: 1e-10);
        Close.To(0.3, ScalarSearch.Edge(x => x >= 0.3, 0, 1, 1e-12), relative: 1e-10);
        Close.To(0.3, ScalarSearch.Maximum(x => -Math.Abs(x - 0.3), 0, 1));
    }

    [Fact]
    public void Smooth_peak_is_placed_to_six_digits() => Close.To(1, ScalarSearch.Maximum(x => x * Math.Exp(-x), 0, 5));

    [Fact]
    public void Falling_function_is_followed_to_its_zero_or_found_to_have_none()
    {
        Close.To(700, ScalarSearch.RootOfFalling(x => 700 - x, 300, 10, 5000));
        Assert.Equal(double.NaN, ScalarSearch.RootOfFalling(x => 1 / x, 300, 10, 5000));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.1)]
    public void Continuation_goes_round_both_folds_of_an_S_curve(double a)
    {
        // p = x³ − 3a²x turns at x = ∓a, where p = ±2a³.
        double edge = 27 - 9 * a * a;

        List<CurvePoint> points = [.. new Continuation(new Cubic(a), -edge, edge).Trace([-3, -edge], direction: 1)];

        Assert.Collection(
            points.Where(point => point.IsFold),
            fold => Close.To(2 * a * a * a, fold.Parameter),
            fold => Close.To(-2 * a * a * a, fold.Parameter)
        );
        Close.To(3, points[^1].X[0]);
    }

    [Fact]
    public void Interval_search_finds_all_nine_stationary_points_of_Himmelblaus_function()
    {
        var (roots, isComplete) = Search(10_000, HimmelblauGradient);

        Assert.True(isComplete);
        Assert.Equal(9, roots.Count);
        Assert.Contains((3, 2), roots);
    }

    [Fact]
    public void Interval_search_parts_two_roots_that_nearly_touch() =>
        Assert.Equal([(-1e-4, 1e-8), (1e-4, 1e-8)], Search(10_000, (x, y) => [y - x * x, y - 1e-8], digits: 9).Roots.Order());

    [Fact]
    public void Interval_search_proves_that_a_line_misses_a_circle()
    {
        var (roots, isComplete) = Search(10_000, (x, y) => [x * x + y * y - 1, x + y - 1.415]);

        Assert.True(isComplete);
        Assert.Empty(roots);
    }

    [Fact]
    public void Interval_search_admits_it_when_its_budget_runs_out() => Assert.False(Search(3, HimmelblauGradient).IsComplete);

    private static Expr[] HimmelblauGradient(Expr x, Expr y)
    {
        Expr height = Expr.Pow(x * x + y - 11, 2) + Expr.Pow(x + y * y - 7, 2);
        return [height.Derivative(x), height.Derivative(y)];
    }

    private static (List<(double, double)> Roots, bool IsComplete) Search(
        int budget,
        Func<Expr, Expr, Expr[]> system,
        int digits = 5
    )
    {
        var symbols = new SymbolTable();
        Symbol[] x = [symbols.Unknown("x", Dimension.None), symbols.Unknown("y", Dimension.None)];
        var search = new IntervalSearch(new IntervalKernel(x, system(x[0], x[1]), []).Bind(symbols.NewFrame()), [Free, Free]);
        var (boxes, isComplete) = search.Run([new(-5, 5), new(-5, 5)], budget, CancellationToken.None);
        return ([.. boxes.Select(box => (Math.Round(box[0], digits), Math.Round(box[1], digits))).Distinct()], isComplete);
    }

    private sealed class Cubic(double a) : IEquations
    {
        public IReadOnlyList<Coordinate> Coordinates => [Free, Free];

        public double Accuracy => 1e-14;

        public bool Residual(ReadOnlySpan<double> x, Span<double> residual)
        {
            residual[0] = x[0] * (x[0] * x[0] - 3 * a * a) - x[1];
            return true;
        }

        public bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian)
        {
            jacobian.Add(0, 0, 3 * (x[0] * x[0] - a * a));
            jacobian.Add(0, 1, -1);
            return true;
        }
    }
}
