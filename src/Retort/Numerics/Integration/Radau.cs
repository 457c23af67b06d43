namespace Retort.Numerics;

/// <summary>
/// Implicit Radau IIA step of order 5 for stiff systems. It is L-stable; its dense output is the collocation cubic.
/// </summary>
/// <remarks>
/// Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8. The three stages are decoupled into one real
/// and one complex system. The error estimate has the
/// order of the dense output and is used as it is. It overlooks stiff components, whose ends are right at any step size,
/// so the cubic is also checked inside the step, and values between steps are as good as the tolerance says.
/// A large sparse system cannot afford digits to spare: its tolerance is eased, and its factors are kept while they serve.
/// </remarks>
internal sealed class Radau : IStepper
{
    private const int MostIterations = 8;
    private const int FewestStatesIfLarge = 40;

    // An iteration that gains this much each time can go on with an old Jacobian.
    private const double FastContraction = 0.03;

    private static readonly double Root6 = Math.Sqrt(6);
    private static readonly double[] Nodes = [(4 - Root6) / 10, (4 + Root6) / 10, 1];
    private static readonly double[] ErrorWeights = [(-13 - 7 * Root6) / 3, (-13 + 7 * Root6) / 3, -1.0 / 3];

    // The eigenvalues γ and α ± iβ of the inverse of the Runge–Kutta matrix, and its eigenvectors.
    private static readonly double Gamma = 3 + Math.Cbrt(9) - Math.Cbrt(3);
    private static readonly double Alpha = 3 + (Math.Cbrt(3) - Math.Cbrt(9)) / 2;
    private static readonly double Beta = (Math.Pow(3, 5.0 / 6) + Math.Pow(3, 7.0 / 6)) / 2;

    private static readonly double[][] FromEigenbasis =
    [
        [0.09443876248897524, -0.14125529502095421, 0.03002919410514742],
        [0.25021312296533332, 0.20412935229379994, -0.38294211275726192],
        [1, 1, 0],
    ];

    private static readonly double[][] ToEigenbasis =
    [
        [4.17871859155190428, 0.32768282076106237, 0.52337644549944951],
        [-4.17871859155190428, -0.32768282076106237, 0.47662355450055044],
        [0.50287263494578682, -2.57192694985560522, 0.59603920482822492],
    ];

    private static readonly double[] LinearTerm = [(13 + 7 * Root6) / 3, (13 - 7 * Root6) / 3, 1.0 / 3];
    private static readonly double[] CubicTerm = [10.0 / 3 + 5 * Root6, 10.0 / 3 - 5 * Root6, 10.0 / 3];

    private readonly IOdeFunction function;
    private readonly Tolerance tolerance;
    private readonly int size;
    private readonly bool isLarge;
    private readonly double[] slope;
    private readonly double[] allowed;
    private readonly double[] point;
    private readonly double[] realPart;
    private readonly double[] complexPart;
    private readonly double[][] increments;
    private readonly double[][] stageSlopes;
    private readonly IStageSystems systems;
    private DenseStep? previous;

    // The step for which the systems are factored, and whether their Jacobian is that of the present point.
    private double factoredStep = double.NaN;
    private bool isFresh;
    private double contraction;

    public Radau(IOdeFunction function, Tolerance tolerance)
    {
        this.function = function;
        size = tolerance.Floor.Length;
        isLarge = function.Sparsity is not null && size >= FewestStatesIfLarge;
        this.tolerance = isLarge ? Eased(tolerance) : tolerance;
        slope = new double[size];
        allowed = new double[size];
        point = new double[size];
        realPart = new double[size];
        complexPart = new double[2 * size];
        increments = [new double[size], new double[size], new double[size]];
        stageSlopes = [new double[size], new double[size], new double[size]];
        systems = IStageSystems.For(function, allowed);
    }

    public int ErrorOrder => 4;

    public bool PrefersSameStep => isLarge && !isFresh;

    public void Restart(double t, double[] y)
    {
        previous = null;
        function.Derivatives(t, y, slope);
        Linearise(t, y);
    }

    public double Attempt(double t, double[] y, double h)
    {
        Predict(y, h);
        if (Factor(h) && SolveStages(t, y, h))
            return Math.Max(EstimateError(t, y, h), InterpolationError(t, y, h));
        if (isFresh)
        {
            previous = null;
            return double.NaN;
        }

        Linearise(t, y);
        return Attempt(t, y, h);
    }

    public DenseStep Accept(double t, double[] y, double h)
    {
        var last = new double[size];
        var bulge = new double[3 * size];
        for (int i = 0; i < size; i++)
        {
            last[i] = y[i] + increments[2][i];
            (bulge[3 * i], bulge[3 * i + 1]) = Bulge(i);
        }
        function.Derivatives(t + h, last, slope);
        isFresh = false;
        if (!isLarge || contraction > FastContraction)
            Linearise(t + h, last);
        return previous = new DenseStep(t, h, y, last, bulge);
    }

    // The estimate goes with h⁴ and the true error of a step with h⁶, as Hairer and Wanner's own code also allows for.
    private static Tolerance Eased(Tolerance tolerance) =>
        tolerance with
        {
            Relative = Math.Max(tolerance.Relative, 0.7 * Math.Pow(tolerance.Relative, 2.0 / 3)),
        };

    private void Predict(double[] y, double h)
    {
        for (int s = 0; s < 3; s++)
        {
            previous?.Interpolate(1 + Nodes[s] * h / previous.Width, point);
            for (int i = 0; i < size; i++)
                increments[s][i] = previous is null ? 0 : point[i] - y[i];
        }
        for (int i = 0; i < size; i++)
            allowed[i] = tolerance.Allowed(i, Math.Abs(y[i]) + Math.Abs(increments[2][i]));
    }

    private void Linearise(double t, double[] y)
    {
        systems.Linearise(t, y);
        (isFresh, factoredStep) = (true, double.NaN);
    }

    private bool Factor(double h)
    {
        if (h != factoredStep || !isLarge)
            factoredStep = systems.Factor(Gamma / h, new System.Numerics.Complex(Alpha / h, -Beta / h)) ? h : double.NaN;
        return h == factoredStep;
    }

    private bool SolveStages(double t, double[] y, double h)
    {
        // Below this, corrections are rounding noise and tell nothing about convergence.
        double noise = 1e-15 / tolerance.Relative;
        double before = double.NaN;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double correction = Iterate(t, y, h);
            contraction = correction / before;
            if (correction <= noise || (contraction < 1 && contraction / (1 - contraction) * correction < 0.01))
                return true;
            if (!double.IsFinite(correction) || (iteration > 1 && contraction >= 1))
                return false;
            before = correction;
        }
        return false;
    }

    /// <summary>One simplified Newton iteration; returns the size of its correction.</summary>
    private double Iterate(double t, double[] y, double h)
    {
        for (int s = 0; s < 3; s++)
        {
            for (int i = 0; i < size; i++)
                point[i] = y[i] + increments[s][i];
            function.Derivatives(t + Nodes[s] * h, point, stageSlopes[s]);
        }
        for (int i = 0; i < size; i++)
        {
            double w0 = Combine(ToEigenbasis[0], increments, i) / h;
            double w1 = Combine(ToEigenbasis[1], increments, i) / h;
            double w2 = Combine(ToEigenbasis[2], increments, i) / h;
            realPart[i] = (Combine(ToEigenbasis[0], stageSlopes, i) - Gamma * w0) / allowed[i];
            complexPart[2 * i] = (Combine(ToEigenbasis[1], stageSlopes, i) - Alpha * w1 - Beta * w2) / allowed[i];
            complexPart[2 * i + 1] = (Combine(ToEigenbasis[2], stageSlopes, i) + Beta * w1 - Alpha * w2) / allowed[i];
        }
        systems.SolveReal(realPart);
        systems.SolveComplex(complexPart);
        return Correct(y);
    }

    private double Correct(double[] y)
    {
        double worst = 0;
        for (int i = 0; i < size; i++)
        {
            double largest = 0;
            for (int s = 0; s < 3; s++)
            {
                double[] row = FromEigenbasis[s];
                double change =
                    allowed[i] * (row[0] * realPart[i] + row[1] * complexPart[2 * i] + row[2] * complexPart[2 * i + 1]);
                increments[s][i] += change;
                largest = Math.Max(largest, Math.Abs(change));
            }
            worst = Math.Max(worst, largest / tolerance.Allowed(i, Math.Max(Math.Abs(y[i]), Math.Abs(y[i] + increments[2][i]))));
        }
        return worst;
    }

    // A state that starts off its slow manifold spoils the first estimate; a second pass filters that out.
    private double EstimateError(double t, double[] y, double h)
    {
        double error = FilteredError(slope, y, h);
        if (error <= 1)
            return error;
        for (int i = 0; i < size; i++)
            point[i] = y[i] + realPart[i];
        function.Derivatives(t, point, stageSlopes[0]);
        return FilteredError(stageSlopes[0], y, h);
    }

    private double FilteredError(double[] startSlope, double[] y, double h)
    {
        for (int i = 0; i < size; i++)
            realPart[i] = (startSlope[i] + Combine(ErrorWeights, increments, i) / h) / allowed[i];
        return ErrorOfDefect(y);
    }

    /// <summary>The error of the cubic where it is greatest, from how far it fails to satisfy the equations there.</summary>
    private double InterpolationError(double t, double[] y, double h)
    {
        const double Theta = 0.86;
        for (int i = 0; i < size; i++)
        {
            var (constant, linear) = Bulge(i);
            double curve = constant + Theta * linear;
            point[i] = y[i] + Theta * (increments[2][i] + (1 - Theta) * curve);
            realPart[i] = (increments[2][i] + (1 - 2 * Theta) * curve + Theta * (1 - Theta) * linear) / h;
        }
        function.Derivatives(t + Theta * h, point, stageSlopes[0]);
        for (int i = 0; i < size; i++)
            realPart[i] = (stageSlopes[0][i] - realPart[i]) / allowed[i];
        return ErrorOfDefect(y);
    }

    /// <summary>
    /// The two coefficients by which the collocation cubic differs from a straight line; see <see cref="DenseStep"/>.
    /// </summary>
    private (double Constant, double Linear) Bulge(int i) =>
        (Combine(LinearTerm, increments, i) - increments[2][i], -Combine(CubicTerm, increments, i));

    /// <summary>Turns the scaled defect that was last written into an error, and measures it.</summary>
    private double ErrorOfDefect(double[] y)
    {
        systems.SolveReal(realPart);
        for (int i = 0; i < size; i++)
        {
            realPart[i] *= allowed[i];
            point[i] = y[i] + increments[2][i];
        }
        return tolerance.Norm(realPart, y, point);
    }

    private static double Combine(double[] weights, double[][] stages, int i) =>
        weights[0] * stages[0][i] + weights[1] * stages[1][i] + weights[2] * stages[2][i];
}
