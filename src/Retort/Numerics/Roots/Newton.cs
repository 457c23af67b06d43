namespace Retort.Numerics;

/// <summary>Damped Newton iteration that keeps amounts non-negative and converges each unknown to its own digits.</summary>
/// <remarks>
/// Damping follows the natural monotonicity test of Deuflhard, Newton Methods for Nonlinear Problems (2004), 3.3.
/// </remarks>
internal sealed class Newton(IEquations system)
{
    private const int MostHalvings = 10;
    private const int MostIdleIterations = 4;
    private const double LongestLevelStep = 0.25;

    private readonly IReadOnlyList<Coordinate> coordinates = system.Coordinates;
    private int forgivenSteps;

    /// <summary>The root near a start; null if the iteration fails.</summary>
    public double[]? Solve(double[] start, int mostIterations = 100)
    {
        double[] x = Advance(start, new double[start.Length], 0);
        SparseLu? factors = null;
        double[]? step = null;
        double smallest = double.PositiveInfinity;
        int idle = 0;
        forgivenSteps = 0;
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            bool fresh = step is null;
            factors = fresh ? Factor(x) : factors;
            step ??= Correction(factors, x);
            if (step is null)
                return null;

            // What is left once the correction stops shrinking, this close to the root, is rounding.
            double unsettled = Unsettled(x, step);
            idle = unsettled < 0.75 * smallest ? 0 : idle + 1;
            smallest = Math.Min(smallest, unsettled);
            if (unsettled == 0 || (idle >= MostIdleIterations && unsettled < 1e3 * system.Accuracy))
                return Advance(x, step, 1);

            if (Damp(x, step, factors!) is var (next, nextStep))
                (x, step) = (next, Relative(next, nextStep) < 0.1 * Relative(x, step) ? nextStep : null);
            else if (fresh)
                return null;
            else
                step = null;
        }
        return null;
    }

    /// <summary>A root other than the known ones, which are made to repel the iteration.</summary>
    /// <remarks>Shifted deflation: Farrell, Birkisson and Funke (2015), SIAM J. Sci. Comput. 37, A2026–A2045.</remarks>
    public double[]? SolveAvoiding(double[] start, IReadOnlyList<double[]> known, int mostIterations)
    {
        double[] x = start;
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            if (Correction(Factor(x), x) is not { } step)
                return null;
            double length = Scaled(x, step);
            if (length < 1e-4)
                return Solve(x);
            double stretch = 1 / (1 - known.Sum(root => Repulsion(x, root, step)));
            x = Advance(x, step, Math.CopySign(Math.Min(Math.Abs(stretch), Math.Min(0.5 / length, Longest(x, step))), stretch));
        }
        return null;
    }

    public SparseLu? Factor(double[] x)
    {
        var jacobian = new SparseMatrix(x.Length);
        double[] magnitudes = [.. x.Select((value, i) => Math.Abs(value) + coordinates[i].Resolution)];
        return system.Jacobian(x, jacobian) ? SparseLu.Factor(jacobian, magnitudes) : null;
    }

    /// <summary>The change of ln(1 + 1/‖x − root‖²) along a step.</summary>
    private double Repulsion(double[] x, double[] root, double[] step)
    {
        double squared = 0;
        double along = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double scale = Math.Abs(root[i]) + coordinates[i].Scale;
            double offset = (x[i] - root[i]) / scale;
            squared += offset * offset;
            along += offset * step[i] / scale;
        }
        return -2 * along / (squared * (1 + squared));
    }

    private (double[] Next, double[] NextStep)? Damp(double[] x, double[] step, SparseLu factors)
    {
        double length = Scaled(x, step);
        double fraction = Math.Min(1, Longest(x, step));
        for (int halving = 0; halving <= MostHalvings; halving++, fraction /= 2)
        {
            double[] next = Advance(x, step, fraction);
            if (Correction(factors, next) is not { } nextStep)
                continue;
            if (length < 1e-7 || Scaled(x, nextStep) <= (1 - fraction / 4) * length || (halving == 0 && Forgives(x, next)))
                return (next, nextStep);
        }
        return null;
    }

    // Where a reactant runs out the equations have a kink, and the old Jacobian cannot judge a step across it.
    private bool Forgives(double[] x, double[] next) =>
        Enumerable.Range(0, x.Length).Any(i => coordinates[i].Kind == CoordinateKind.Amount && x[i] > 0 && next[i] == 0)
        && forgivenSteps++ < 6;

    private double[]? Correction(SparseLu? factors, double[] x)
    {
        var residual = new double[x.Length];
        if (factors is null || !system.Residual(x, residual))
            return null;
        double[] step = factors.Solve(Array.ConvertAll(residual, value => -value));
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }

    private double[] Advance(double[] x, double[] step, double fraction)
    {
        var next = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            double moved = x[i] + fraction * step[i];
            next[i] = coordinates[i].Kind == CoordinateKind.Amount ? Math.Max(0, moved) : moved;
        }
        return next;
    }

    private double Longest(double[] x, double[] step) =>
        LongestLevelStep / Largest(i => coordinates[i].Kind == CoordinateKind.Level ? step[i] / x[i] : 0);

    /// <summary>The size of a step against the natural sizes of the unknowns.</summary>
    private double Scaled(double[] x, double[] step) => Largest(i => step[i] / (Math.Abs(x[i]) + coordinates[i].Scale));

    /// <summary>The size of a step against the values themselves.</summary>
    private double Relative(double[] x, double[] step) => Largest(i => step[i] / (Math.Abs(x[i]) + coordinates[i].Resolution));

    /// <summary>The scaled size of a step in those unknowns that do not yet have all their digits.</summary>
    private double Unsettled(double[] x, double[] step) =>
        Largest(i =>
            Math.Abs(step[i]) <= system.Accuracy * (Math.Abs(x[i]) + coordinates[i].Resolution)
                ? 0
                : step[i] / (Math.Abs(x[i]) + coordinates[i].Scale)
        );

    private double Largest(Func<int, double> term)
    {
        double largest = 0;
        for (int i = 0; i < coordinates.Count; i++)
            largest = Math.Max(largest, Math.Abs(term(i)));
        return largest;
    }
}
