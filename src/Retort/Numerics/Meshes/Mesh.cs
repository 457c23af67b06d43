namespace Retort.Numerics;

/// <summary>Nodes on 0…1, and the values of some fields at each, node by node.</summary>
internal sealed record Mesh(double[] X, double[] Values)
{
    // A step may be longer than its neighbour by this share of the distance between them.
    private const double Growth = 0.6;
    private const double LongestStep = 0.25;
    private const double ShortestStep = 1e-10;

    // Nodes crowd toward the edge where a field runs out, until it is this share of its range.
    private const double Remnant = 1e-7;

    public int Fields => Values.Length / X.Length;

    /// <summary>Nodes that crowd toward the far end, down to a least step, with the same values at each.</summary>
    public static Mesh Graded(double leastStep, double[] values)
    {
        double[] x = Spaced([0, 1], [LongestStep, Math.Clamp(leastStep, ShortestStep, LongestStep)]);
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
    /// <param name="fields">Those fields.</param>
    /// <param name="runsOut">Whether one can reach zero with a kink, whose error no extrapolation removes.</param>
    public Mesh Adapted(int[] fields, Func<int, bool> runsOut)
    {
        var steps = new double[X.Length];
        Array.Fill(steps, LongestStep);
        foreach (int field in fields)
            Shorten(steps, field, runsOut(field));

        steps[0] = Math.Min(steps[0], steps[1]);
        steps[^1] = Math.Min(steps[^1], steps[^2]);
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
        if (X.Length == 1)
            return this;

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

    /// <summary>Shortens the step that is wished for at each node to what one field needs.</summary>
    private void Shorten(double[] steps, int field, bool runsOut)
    {
        void Wish(int node, double step) => steps[node] = Math.Max(ShortestStep, Math.Min(steps[node], step));

        (double low, double high) = Range(field);
        double range = high - low + 1e-6 * Math.Abs(high);
        if (!(range > 0))
            return;

        for (int node = 1; node < X.Length - 1; node++)
        {
            double curvature = Math.Abs(Slope(field, node) - Slope(field, node - 1)) * 2 / (X[node + 1] - X[node - 1]);
            double size = runsOut ? Math.Min(range, 4 * Values[node * Fields + field] + Remnant * range) : range;
            Wish(node, 0.5 * Math.Sqrt(size / curvature));
        }

        // A layer that lies within one step looks the same however thin it is, so its curvature says too little.
        for (int node = 0; node < X.Length - 1; node++)
        {
            double step = X[node + 1] - X[node];
            if (Math.Abs(Slope(field, node)) * step > 0.7 * range)
            {
                Wish(node, step / 10);
                Wish(node + 1, step / 10);
            }
        }
    }

    private double Slope(int field, int node) =>
        (Values[(node + 1) * Fields + field] - Values[node * Fields + field]) / (X[node + 1] - X[node]);
}
