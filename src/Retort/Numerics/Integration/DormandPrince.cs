namespace Retort.Numerics;

/// <summary>Explicit Runge–Kutta 5(4) step for non-stiff systems, with dense output of order 4.</summary>
/// <remarks>
/// Dormand and Prince (1980), J. Comput. Appl. Math. 6, 19–26. The dense output and the test for stiffness
/// are those of Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I (II.6) and II (IV.2).
/// </remarks>
internal sealed class DormandPrince(IOdeFunction function, Tolerance tolerance) : IStepper
{
    private const int Stages = 7;

    private static readonly double[] Nodes = [0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1];

    public static readonly double[][] Couplings =
    [
        [],
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    public static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    private static readonly double[] DenseWeights =
    [
        -12715105075.0 / 11282082432,
        0,
        87487479700.0 / 32700410799,
        -10690763975.0 / 1880347072,
        701980252875.0 / 199316789632,
        -1453857185.0 / 822651844,
        69997945.0 / 29380423,
    ];

    private readonly int size = tolerance.Floor.Length;
    private readonly double[][] slopes = [.. Enumerable.Range(0, Stages).Select(_ => new double[tolerance.Floor.Length])];
    private readonly double[] stage = new double[tolerance.Floor.Length];
    private readonly double[] next = new double[tolerance.Floor.Length];
    private readonly double[] error = new double[tolerance.Floor.Length];

    public int ErrorOrder => 5;

    /// <summary>
    /// The last accepted step times the fastest decay rate. Near 3.3, stability and not accuracy sets the step.
    /// </summary>
    public double Stiffness { get; private set; }

    public void Restart(double t, double[] y) => function.Derivatives(t, y, slopes[0]);

    public double Attempt(double t, double[] y, double h)
    {
        for (int s = 1; s < Stages; s++)
        {
            double[] target = s == Stages - 1 ? next : stage;
            for (int i = 0; i < size; i++)
                target[i] = y[i] + h * Weighted(Couplings[s], i);
            function.Derivatives(t + Nodes[s] * h, target, slopes[s]);
        }
        for (int i = 0; i < size; i++)
            error[i] = double.IsFinite(next[i]) ? h * Weighted(ErrorWeights, i) : double.NaN;
        return tolerance.Norm(error, y, next);
    }

    public DenseStep Accept(double t, double[] y, double h)
    {
        var bulge = new double[3 * size];
        for (int i = 0; i < size; i++)
        {
            double change = next[i] - y[i];
            bulge[3 * i] = h * slopes[0][i] - change;
            bulge[3 * i + 1] = change - h * slopes[^1][i] - bulge[3 * i];
            bulge[3 * i + 2] = h * Weighted(DenseWeights, i);
        }
        Stiffness = h * FastestRate();
        (slopes[0], slopes[^1]) = (slopes[^1], slopes[0]);
        return new DenseStep(t, h, y, [.. next], bulge);
    }

    private double Weighted(double[] weights, int i)
    {
        double sum = 0;
        for (int s = 0; s < weights.Length; s++)
            sum += weights[s] * slopes[s][i];
        return sum;
    }

    // The last two stages lie at the same time, so their difference quotient estimates the dominant eigenvalue.
    private double FastestRate()
    {
        double slopeChange = 0;
        double stateChange = 0;
        for (int i = 0; i < size; i++)
        {
            double allowed = tolerance.Allowed(i, next[i]);
            slopeChange = Math.Max(slopeChange, Math.Abs(slopes[^1][i] - slopes[^2][i]) / allowed);
            stateChange = Math.Max(stateChange, Math.Abs(next[i] - stage[i]) / allowed);
        }
        return stateChange > 0 ? slopeChange / stateChange : 0;
    }
}
