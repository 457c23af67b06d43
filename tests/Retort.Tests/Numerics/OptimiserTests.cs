using Retort.Numerics;

namespace Retort.Tests;

public class OptimiserTests
{
    [Fact]
    public void Simplex_finds_the_best_corner() =>
        AssertAt(
            [2, 6],
            Simplex.Maximise(
                [3, 5],
                [
                    [1, 0],
                    [0, 2],
                    [3, 2],
                ],
                [4, 12, 18]
            ),
            1e-12
        );

    [Fact]
    public void Simplex_does_not_cycle_on_Beales_problem()
    {
        double[][] rows =
        [
            [0.25, -60, -0.04, 9],
            [0.5, -90, -0.02, 3],
            [0, 0, 1, 0],
        ];

        AssertAt([0.04, 0, 1, 0], Simplex.Maximise([0.75, -150, 0.02, -6], rows, [0, 0, 1]), 1e-12);
    }

    [Fact]
    public void Unbounded_linear_program_has_no_answer() =>
        Assert.Null(
            Simplex.Maximise(
                [1, 1],
                [
                    [1, -1],
                ],
                [1]
            )
        );

    [Fact]
    public void Sqp_follows_Rosenbrocks_valley() =>
        AssertAt([1, 1], Minimise(x => [100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2)], [-1.2, 1], -2, 2), 1e-4);

    [Fact]
    public void Sqp_solves_Hock_and_Schittkowskis_problem_71()
    {
        static double[] Problem(double[] x) =>
            [x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], x.Sum(value => value * value) - 40, 25 - x[0] * x[1] * x[2] * x[3]];

        AssertAt([1, 4.7429996, 3.8211500, 1.3794083], Minimise(Problem, [1, 5, 5, 1], 1, 5, equalities: 1), 1e-5);
    }

    [Fact]
    public void Sqp_creeps_round_a_curved_constraint_without_stalling()
    {
        // The example of the Maratos effect.
        static double[] Problem(double[] x) => [2 * (x[0] * x[0] + x[1] * x[1] - 1) - x[0], x[0] * x[0] + x[1] * x[1] - 1];

        AssertAt([1, 0], Minimise(Problem, [0, 1], -2, 2, equalities: 1), 1e-5);
    }

    [Fact]
    public void Sqp_ignores_a_constraint_that_does_not_bind() =>
        AssertAt([0.3], Minimise(x => [Math.Pow(x[0] - 0.3, 2), x[0] - 0.8], [0.95], 0, 1), 1e-6);

    [Fact]
    public void Sqp_ends_at_the_least_violation_of_a_constraint_that_cannot_be_met() =>
        AssertAt([1], Minimise(x => [x[0], 2 - x[0]], [0.2], 0, 1), 1e-9);

    private static double[] Minimise(
        Func<double[], double[]> problem,
        double[] start,
        double low,
        double high,
        int equalities = 0
    )
    {
        double[] FromCube(double[] position) => [.. position.Select(share => low + share * (high - low))];
        var first = new Point(position => problem(FromCube(position)), [.. start.Select(x => (x - low) / (high - low))]);
        return FromCube(new Sqp<Point>(first, equalities).Run().Position);
    }

    private static void AssertAt(double[] expected, double[]? actual, double tolerance)
    {
        Assert.NotNull(actual);
        Assert.All(expected, (x, i) => Assert.Equal(x, actual[i], tolerance));
    }

    private sealed record Point(Func<double[], double[]> Problem, double[] Position) : ISqpPoint<Point>
    {
        public double[] Values => Problem(Position);

        public Point MoveTo(double[] position) => this with { Position = position };
    }
}
