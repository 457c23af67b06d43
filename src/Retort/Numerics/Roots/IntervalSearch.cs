namespace Retort.Numerics;

/// <summary>A square system that can be bounded over a box.</summary>
internal interface IIntervalEquations
{
    /// <summary>Whether an unknown enters other than linearly, so that splitting its range can help.</summary>
    bool IsNonlinearIn(int unknown);

    /// <summary>Shrinks a box without losing a root; false if it holds none.</summary>
    bool Contract(Interval[] box);

    /// <summary>Bounds the residuals; false unless they are defined and continuous all over the box.</summary>
    bool Residual(Interval[] box, Interval[] residual);

    /// <summary>Bounds the slopes; false unless the residuals are defined and continuous all over the box.</summary>
    bool Jacobian(Interval[] box, Interval[,] jacobian);
}

/// <summary>Finds every root in a box, by discarding the parts that provably hold none.</summary>
/// <remarks>
/// Branch and prune, with constraint propagation and the interval Newton step of Hansen and Sengupta (1981), BIT 21, 203–211.
/// Nothing is discarded unless interval arithmetic shows it empty, so every root lies in one of the tiny boxes returned.
/// </remarks>
internal sealed class IntervalSearch(IIntervalEquations system, IReadOnlyList<Coordinate> coordinates)
{
    /// <summary>The width, in strides, at which a box counts as a point.</summary>
    public const double Resolution = 1e-8;

    private readonly int size = coordinates.Count;
    private readonly Interval[,] slopes = new Interval[coordinates.Count, coordinates.Count];
    private readonly DenseLu midpointSlopes = new(coordinates.Count);

    public int BoxesExamined { get; private set; }

    /// <summary>The middles of the boxes that are left, and whether the search finished within its budget.</summary>
    public (List<double[]> Candidates, bool IsComplete) Run(Interval[] domain, int mostBoxes, CancellationToken cancellation)
    {
        List<double[]> candidates = [];
        Stack<Interval[]> open = new([domain]);
        while (BoxesExamined < mostBoxes && open.TryPop(out var box))
        {
            cancellation.ThrowIfCancellationRequested();
            BoxesExamined++;
            if (!Prune(box))
                continue;
            if (Widest(box) is not { } widest)
            {
                candidates.Add(Array.ConvertAll(box, range => range.Middle));
                continue;
            }
            double cut = Cut(box[widest]);
            open.Push(With(box, widest, box[widest] with { Low = cut }));
            open.Push(With(box, widest, box[widest] with { High = cut }));
        }
        return (candidates, open.Count == 0);
    }

    private bool Prune(Interval[] box)
    {
        double before;
        double after = Extent(box);
        do
        {
            before = after;
            if (!system.Contract(box) || !NewtonStep(box))
                return false;
            after = Extent(box);
        } while (after < before - 0.3);
        return true;
    }

    /// <summary>The logarithm of the volume of a box, counting no width below the resolution.</summary>
    private double Extent(Interval[] box) =>
        Enumerable.Range(0, size).Sum(i => Math.Log(Math.Max(box[i].Width / coordinates[i].Scale, 1e-4 * Resolution)));

    private double Width(Interval[] box, int i) => box[i].Width / coordinates[i].Stride(box[i].Middle);

    private int? Widest(Interval[] box)
    {
        int[] open = [.. Enumerable.Range(0, size).Where(i => Width(box, i) > Resolution)];
        return open.Length == 0 ? null : open.MaxBy(i => Width(box, i) * (system.IsNonlinearIn(i) ? 1 : 1e-3));
    }

    // Off centre, so that a root at a round number does not fall on the cut and get found twice.
    private static double Cut(Interval range) =>
        range.Low > 0 && range.High > 4 * range.Low ? Math.Sqrt(range.Low * range.High) : range.Low + 0.483 * range.Width;

    private static Interval[] With(Interval[] box, int i, Interval range)
    {
        Interval[] copy = [.. box];
        copy[i] = range;
        return copy;
    }

    /// <summary>One Gauss–Seidel sweep on the mean-value form, first as it stands and then preconditioned.</summary>
    private bool NewtonStep(Interval[] box)
    {
        Interval[] middle = Array.ConvertAll(box, range => (Interval)range.Middle);
        var residual = new Interval[size];
        if (!system.Jacobian(box, slopes) || !system.Residual(middle, residual))
            return true;

        var row = new Interval[size];
        var weights = new double[size];
        bool invertible = FactorMidpoints();
        for (int i = 0; i < size; i++)
        {
            Array.Clear(weights);
            weights[i] = 1;
            Interval value = Combine(weights, residual, row);
            for (int j = 0; j < size; j++)
            {
                if (!Narrow(box, middle, j, value, row))
                    return false;
            }
            if (!invertible)
                continue;
            midpointSlopes.Solve(weights);
            if (Array.TrueForAll(weights, double.IsFinite) && !Narrow(box, middle, i, Combine(weights, residual, row), row))
                return false;
        }
        return true;
    }

    // Factored transposed, so that solving gives a row of the inverse.
    private bool FactorMidpoints()
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                midpointSlopes[j, i] = slopes[i, j].Middle;
        }
        return midpointSlopes.Factor();
    }

    /// <summary>A weighted sum of the equations: returns its residual and writes its slopes.</summary>
    private Interval Combine(double[] weights, Interval[] residual, Interval[] row)
    {
        Interval value = 0;
        Array.Clear(row);
        for (int k = 0; k < size; k++)
        {
            if (weights[k] == 0)
                continue;
            value += weights[k] * residual[k];
            for (int j = 0; j < size; j++)
                row[j] += weights[k] * slopes[k, j];
        }
        return value;
    }

    private bool Narrow(Interval[] box, Interval[] middle, int unknown, Interval value, Interval[] row)
    {
        if (row[unknown].Contains(0))
            return true;
        for (int j = 0; j < size; j++)
        {
            if (j != unknown)
                value += row[j] * (box[j] - middle[j]);
        }
        box[unknown] = box[unknown].Intersect(middle[unknown] - value / row[unknown]);
        return !box[unknown].IsEmpty;
    }
}
