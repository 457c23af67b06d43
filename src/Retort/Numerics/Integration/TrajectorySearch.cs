namespace Retort.Numerics;

/// <summary>Extremes, crossings and integrals of a function along a trajectory, from its dense output.</summary>
internal static class TrajectorySearch
{
    private const int SamplesPerStep = 4;

    /// <summary>Where a function is greatest; null if it is nowhere defined.</summary>
    public static Position? Maximum(Trajectory path, Func<Position, double> function)
    {
        List<Sample> samples = [];
        foreach (var at in Samples(path))
        {
            if (function(at) is var value && !double.IsNaN(value))
                samples.Add(new Sample(at, value));
        }
        if (samples.MaxBy(sample => sample.Value) is not { } best)
            return null;
        double range = best.Value - samples.Min(sample => sample.Value);
        double contender = best.Value - 1e-3 * range;
        for (int i = 0; i < samples.Count; i++)
        {
            Sample before = samples[Math.Max(0, i - 1)];
            Sample here = samples[i];
            Sample after = samples[Math.Min(samples.Count - 1, i + 1)];
            bool isPeak = here.Value >= Math.Max(before.Value, after.Value) && here.Value > Math.Min(before.Value, after.Value);
            if (isPeak && here.Value >= contender)
                best = new[] { best, Peak(before.At, here.At, function), Peak(here.At, after.At, function) }.MaxBy(s => s.Value)!;
        }

        // A function that only levels off has no peak of its own: rounding noise must not make one.
        double noise = 1e-9 * range + 1e-14 * Math.Abs(best.Value);
        return samples[0].Value >= best.Value - noise ? samples[0].At
            : samples[^1].Value >= best.Value - noise ? samples[^1].At
            : best.At;
    }

    /// <summary>The places within one step where a function reaches zero, in order. Each lies on or just past its zero.</summary>
    public static IEnumerable<Position> Zeros(int step, double thetaLimit, Func<Position, double> function)
    {
        double At(double theta) => function(new Position(step, theta));

        double[] thetas = [0, thetaLimit / 4, thetaLimit / 2, 3 * thetaLimit / 4, thetaLimit];
        double[] values = Array.ConvertAll(thetas, At);
        if (Graze(thetas, values, At) is { } dip)
        {
            thetas = [0, dip, thetaLimit];
            values = Array.ConvertAll(thetas, At);
        }
        for (int i = 1; i < thetas.Length; i++)
        {
            if ((values[i - 1] < 0 && values[i] >= 0) || (values[i - 1] > 0 && values[i] <= 0))
                yield return new Position(step, ScalarSearch.Root(At, thetas[i - 1], thetas[i], values[i - 1], values[i], 1e-16));
            else if (values[i - 1] == 0 && values[i] is < 0 or > 0)
                yield return new Position(step, ScalarSearch.Edge(theta => At(theta) != 0, thetas[i - 1], thetas[i], 1e-16));
        }
    }

    /// <summary>The integral of a function over the independent variable.</summary>
    public static double Integral(Trajectory path, Func<Position, double> function)
    {
        double Over(int step, double allowed, int halvings) =>
            path.Steps[step].Width
            * Quadrature.Integrate(
                theta => function(new Position(step, theta)),
                0,
                path.ThetaLimit(step),
                allowed / path.Steps[step].Width,
                halvings
            );

        int[] steps = [.. Enumerable.Range(0, path.End.Step + 1).Where(step => path.Steps[step].Width > 0)];
        double magnitude = steps.Sum(step => Math.Abs(Over(step, 0, halvings: 0)));
        return steps.Sum(step => Over(step, 1e-11 * magnitude, halvings: 100));
    }

    /// <summary>Evenly spaced places in every step, with both ends of the trajectory.</summary>
    public static IEnumerable<Position> Samples(Trajectory path)
    {
        yield return default;
        for (int step = 0; step <= path.End.Step; step++)
        {
            for (int i = path.Steps[step].FollowsBreak ? 0 : 1; i <= SamplesPerStep; i++)
                yield return new Position(step, path.ThetaLimit(step) * i / SamplesPerStep);
        }
    }

    /// <summary>A place where a function dips through zero and back between samples that all have one sign.</summary>
    private static double? Graze(double[] thetas, double[] values, Func<double, double> function)
    {
        double sign = values[0] < 0 ? -1 : 1;
        double nearest = double.PositiveInfinity;
        double furthest = 0;
        foreach (double value in values)
            (nearest, furthest) = (Math.Min(nearest, sign * value), Math.Max(furthest, sign * value));
        if (!(nearest > 0 && nearest < 0.2 * furthest))
            return null;
        double dip = ScalarSearch.Maximum(theta => -sign * function(theta), 0, thetas[^1]);
        return sign * function(dip) < 0 ? dip : null;
    }

    private static Sample Peak(Position from, Position to, Func<Position, double> function)
    {
        double start = from.Step == to.Step ? from.Theta : 0;
        var peak = to with { Theta = ScalarSearch.Maximum(theta => function(to with { Theta = theta }), start, to.Theta) };
        return new Sample(peak, function(peak));
    }

    private sealed record Sample(Position At, double Value);
}
