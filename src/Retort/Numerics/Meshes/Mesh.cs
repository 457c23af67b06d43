namespace Retort.Numerics;

/// <summary>Nodes on 0…1, and the values of some fields at each, node by node.</summary>
internal sealed record Mesh(double[] X, double[] Values)
{
    // A step may be longer than its neighbour by this share of the distance between them.
    private const double Growth = 0.6;
    private const double LongestStep = 0.25;

    public int Fields => Values.Length / X.Length;

    /// <summary>Nodes that crowd toward the far end, down to a least step, with the same values at each.</summary>
    public static Mesh Graded(double leastStep, double[] values)
    {
        double[] x = Spaced([0, 1], [LongestStep, Math.Clamp(leastStep, 1e-10, LongestStep)]);
        return new Mesh(x, [.. x.SelectMany(_ => values)]);
    }

    /// <summary>Each step divided evenly. The error of a symmetric scheme is then a series in even powers of the parts.</summary>
    public Mesh Divided(int parts)
    {
        var x = new double[(X.Length - 1) * parts + 1];
        for (int node = 0; node < x.Length - 1; node++)
            x[node] = X[node / parts] + (X[node / parts + 1] - X[node / parts]) * (node % parts) / parts;
        x[^1] = 1;
        return On(x);
    }

    /// <summary>A coarse mesh on which straight lines follow some of the fields equally well everywhere.</summary>
    public Mesh Adapted(int[] fields)
    {
        var steps = new double[X.Length];
        Array.Fill(steps, LongestStep);
        foreach (int field in fields)
        {
            (double low, double high) = Range(field);
            double range = high - low + 1e-6 * Math.Abs(high);
            for (int node = 1; node < X.Length - 1 && range > 0; node++)
            {
                double curvature = Math.Abs(Slope(field, node) - Slope(field, node - 1)) * 2 / (X[node + 1] - X[node - 1]);
                steps[node] = Math.Max(1e-10, Math.Min(steps[node], 0.5 * Math.Sqrt(range / curvature)));
            }
        }

        (steps[0], steps[^1]) = (steps[1], steps[^2]);
        return On(Spaced(X, steps));
    }

    public (double Low, double High) Range(int field)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int at = field; at < Values.Length; at += Fields)
            (low, high) = (Math.Min(low, Values[at]), Math.Max(high, Values[at]));
        return (low, high);
    }

    /// <summary>The same fields on other nodes, by straight lines.</summary>
    public Mesh On(double[] x)
    {
        int fields = Fields;
        var values = new double[x.Length * fields];
        for (int node = 0, old = 0; node < x.Length; node++)
        {
            while (old + 2 < X.Length && X[old + 1] < x[node])
                old++;
            double share = (x[node] - X[old]) / (X[old + 1] - X[old]);
            for (int k = 0; k < fields; k++)
                values[node * fields + k] = double.Lerp(Values[old * fields + k], Values[(old + 1) * fields + k], share);
        }

        return new Mesh(x, values);
    }

    /// <summary>Nodes whose steps are at most those wished for at some places, and grow gently away from them.</summary>
    private static double[] Spaced(double[] places, double[] wishes)
    {
        double StepAt(double x)
        {
            double step = LongestStep;
            for (int k = 0; k < places.Length; k++)
                step = Math.Min(step, wishes[k] + Growth * Math.Abs(x - places[k]));
            return step;
        }

        // Quarter steps are walked from the far end, and then shared out evenly.
        List<double> walk = [1];
        while (walk[^1] > 0)
            walk.Add(walk[^1] - StepAt(walk[^1]) / 4);
        double length = walk.Count - 1 + walk[^1] / (walk[^2] - walk[^1]);

        var x = new double[(int)Math.Ceiling(length / 4) + 1];
        for (int node = 1; node < x.Length; node++)
        {
            double along = length * (x.Length - 1 - node) / (x.Length - 1);
            x[node] = double.Lerp(walk[(int)along], walk[(int)along + 1], along % 1);
        }

        return x;
    }

    private double Slope(int field, int node) =>
        (Values[(node + 1) * Fields + field] - Values[node * Fields + field]) / (X[node + 1] - X[node]);
}
