namespace Retort.Numerics;

/// <summary>An evaluated point of a problem on the unit cube.</summary>
internal interface ISqpPoint<TPoint>
    where TPoint : class, ISqpPoint<TPoint>
{
    double[] Position { get; }

    /// <summary>The objective, then the constraints that must be zero, then those that must not be positive.</summary>
    double[] Values { get; }

    /// <summary>The point at a nearby position, found from this one; null if there is none.</summary>
    TPoint? MoveTo(double[] position);
}

/// <summary>Finds a local minimum on the unit cube under constraints, or else the least violation of them.</summary>
/// <remarks>
/// Sequential quadratic programming with Powell's damped BFGS update, an ℓ₁ merit function and a second-order
/// correction: Nocedal and Wright, Numerical Optimization, 2nd ed., chapter 18. Gradients are differences.
/// </remarks>
internal sealed class Sqp<TPoint>(TPoint start, int equalities)
    where TPoint : class, ISqpPoint<TPoint>
{
    private const int MostIterations = 120;
    private const double DifferenceStep = 2e-5;
    private const double LongestStep = 0.25;
    private const double HighestPrice = 1e5;

    private readonly int size = start.Position.Length;
    private readonly double[] prices = new double[start.Values.Length - 1];
    private double[,] hessian = new double[0, 0];
    private double objectiveScale = 1;

    public TPoint Point { get; private set; } = start;

    /// <summary>Whether the search stopped because the points beyond do not exist, and not at an optimum.</summary>
    public bool IsBlocked { get; private set; }

    public static double Violation(double[] values, int equalities, int k) =>
        k < equalities ? Math.Abs(values[k + 1]) : Math.Max(0, values[k + 1]);

    public TPoint Run()
    {
        double[][] slopes = Slopes();
        objectiveScale = 1 / Math.Max(1e-300, Math.Max(slopes[0].Max(Math.Abs), 1e-6 * Math.Abs(Point.Values[0])));
        ResetHessian();
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (step, multipliers) = Subproblem(slopes, Point.Values);
            for (int k = 0; k < prices.Length; k++)
                prices[k] = Math.Max(1e-3 + 2 * Math.Abs(multipliers[k]), (prices[k] + 2 * Math.Abs(multipliers[k])) / 2);
            TPoint before = Point;
            if (step.Max(Math.Abs) < 1e-11 || LineSearch(slopes, step) is not { } next)
                break;
            Point = next;
            double[] moved = [.. next.Position.Select((value, i) => value - before.Position[i])];
            if (moved.Max(Math.Abs) < 1e-8)
                break;
            double[] oldGradient = LagrangianGradient(slopes, multipliers);
            slopes = Slopes();
            if (multipliers.Take(prices.Length).Any(multiplier => Math.Abs(multiplier) >= HighestPrice) && IsFeasibleSoon(slopes))
                ResetHessian();
            else
                UpdateHessian(moved, [.. LagrangianGradient(slopes, multipliers).Select((value, i) => value - oldGradient[i])]);
        }
        return Point;
    }

    // Curvature learnt while the constraints were out of reach is that of their price, and misleads once they are not.
    private bool IsFeasibleSoon(double[][] slopes) =>
        Enumerable.Range(0, prices.Length).All(k => Violation(Point.Values, equalities, k) <= slopes[k + 1].Sum(Math.Abs));

    private (double[] Step, double[] Multipliers) Subproblem(double[][] slopes, double[] values)
    {
        List<LinearConstraint> constraints =
        [
            .. prices.Select((_, k) => new LinearConstraint(values[k + 1], slopes[k + 1], k < equalities, HighestPrice)),
        ];
        var factors = new DenseLu(size);
        for (int i = 0; i < size; i++)
        {
            double[] Axis(double sign) => [.. Enumerable.Range(0, size).Select(j => j == i ? sign : 0)];

            constraints.Add(new(-Math.Min(LongestStep, 1 - Point.Position[i]), Axis(1), false, double.PositiveInfinity));
            constraints.Add(new(-Math.Min(LongestStep, Point.Position[i]), Axis(-1), false, double.PositiveInfinity));
            for (int j = 0; j < size; j++)
                factors[i, j] = hessian[i, j];
        }
        return factors.Factor()
            ? ElasticProgram.Solve(factors, Array.ConvertAll(slopes[0], slope => objectiveScale * slope), constraints)
            : (new double[size], new double[constraints.Count]);
    }

    private TPoint? LineSearch(double[][] slopes, double[] step)
    {
        double[] predicted = [.. Point.Values.Select((value, k) => value + DenseLu.Dot(slopes[k], step))];
        double merit = Merit(Point.Values);
        double expected = Math.Max(0, merit - Merit(predicted));
        IsBlocked = false;
        for (double fraction = 1; fraction * step.Max(Math.Abs) > 1e-11 && fraction > 1e-8; fraction *= 0.4)
        {
            bool Improves(TPoint? point) => point is not null && Merit(point.Values) < merit - 1e-4 * fraction * expected;

            TPoint? trial = Move(step, fraction);
            IsBlocked |= trial is null;
            if (Improves(trial))
                return trial;
            if (fraction < 1 || trial is null || prices.Length == 0)
                continue;

            // A step along curved constraints breaks them a little, and is worth a second try with that made good.
            double[] shifted = [.. trial.Values.Select((value, k) => value - DenseLu.Dot(slopes[k], step))];
            if (Move(Subproblem(slopes, shifted).Step, 1) is var corrected && Improves(corrected))
                return corrected;
        }
        return null;
    }

    private double Merit(double[] values) =>
        objectiveScale * values[0] + prices.Select((price, k) => price * Violation(values, equalities, k)).Sum();

    private TPoint? Move(double[] step, double fraction) =>
        Point.MoveTo([
            .. Point
                .Position.Select((value, i) => value + fraction * step[i])
                .Select(x =>
                    x < 1e-10 ? 0
                    : x > 1 - 1e-10 ? 1
                    : x
                ),
        ]);

    /// <summary>Central differences, or one-sided ones at the edge of the cube or of where points exist.</summary>
    private double[][] Slopes()
    {
        double[][] slopes = [.. Point.Values.Select(_ => new double[size])];
        for (int i = 0; i < size; i++)
        {
            TPoint Beside(double offset) =>
                Point.Position[i] + offset is >= 0 and <= 1 and var moved
                    ? Point.MoveTo([.. Point.Position.Select((value, j) => j == i ? moved : value)]) ?? Point
                    : Point;

            TPoint above = Beside(DifferenceStep);
            TPoint below = Beside(-DifferenceStep);
            for (int k = 0; k < slopes.Length && above != below; k++)
                slopes[k][i] = (above.Values[k] - below.Values[k]) / (above.Position[i] - below.Position[i]);
        }
        return slopes;
    }

    private double[] LagrangianGradient(double[][] slopes, double[] multipliers) =>
        [
            .. slopes[0]
                .Select((slope, i) => objectiveScale * slope + prices.Select((_, k) => multipliers[k] * slopes[k + 1][i]).Sum()),
        ];

    private void ResetHessian()
    {
        hessian = new double[size, size];
        for (int i = 0; i < size; i++)
            hessian[i, i] = 4;
    }

    private void UpdateHessian(double[] moved, double[] change)
    {
        double[] expected = [.. Enumerable.Range(0, size).Select(i => moved.Select((value, j) => hessian[i, j] * value).Sum())];
        double assumed = DenseLu.Dot(moved, expected);
        double found = DenseLu.Dot(moved, change);
        double weight = found >= 0.2 * assumed ? 1 : 0.8 * assumed / (assumed - found);
        double[] damped = [.. change.Select((value, i) => weight * value + (1 - weight) * expected[i])];
        double curvature = DenseLu.Dot(moved, damped);
        for (int i = 0; i < size && curvature > 0; i++)
        {
            for (int j = 0; j < size; j++)
                hessian[i, j] += damped[i] * damped[j] / curvature - expected[i] * expected[j] / assumed;
        }
    }
}
