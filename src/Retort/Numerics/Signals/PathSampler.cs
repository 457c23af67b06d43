namespace Retort.Numerics;

/// <summary>Turns functions along a trajectory into a signal, with as many nodes as they need.</summary>
internal static class PathSampler
{
    private const int MostHalvings = 20;

    /// <param name="path">The trajectory.</param>
    /// <param name="read">The functions at a place on it.</param>
    /// <param name="before">Their values before it starts.</param>
    /// <param name="tolerance">The error allowed, as a share of each one's greatest magnitude.</param>
    public static Signal Sample(Trajectory path, Func<Position, double[]> read, double[] before, double tolerance)
    {
        var rough = Signal.Constant(before);
        foreach (var place in TrajectorySearch.Samples(path))
            rough.Add(path.TimeAt(place), read(place));
        var allowed = Leeway.For(rough, Array.ConvertAll(rough.Magnitudes(), size => tolerance * size));

        var signal = Signal.Constant(before);
        signal.Add(0, read(new Position(Math.Min(1, path.End.Step), 0)));
        for (int step = 1; step <= path.End.Step; step++)
        {
            double end = step < path.End.Step ? path.Steps[step + 1].Start : path.TimeAt(path.End);
            double TimeAt(double theta) => theta == path.ThetaLimit(step) ? end : path.TimeAt(new Position(step, theta));
            if (step > 1 && path.Steps[step].FollowsBreak)
                signal.Add(TimeAt(0), read(new Position(step, 0)));
            Cover(signal, theta => read(new Position(step, theta)), TimeAt, path.ThetaLimit(step), allowed);
        }

        return signal.Thinned(allowed);
    }

    /// <summary>Extends a signal, whose last node is at 0 of some parameter, up to another value of that.</summary>
    public static void Cover(Signal signal, Func<double, double[]> read, Func<double, double> timeAt, double end, Leeway allowed)
    {
        void Halve(double from, double to, double[] last, int depth)
        {
            double middle = (from + to) / 2;
            double[] centre = read(middle);
            if (
                depth < MostHalvings
                && !Signal.Coincide(timeAt(from), timeAt(middle))
                && !allowed.IsStraight(signal.Rows[^1], centre, last, centre)
            )
            {
                Halve(from, middle, centre, depth + 1);
                Halve(middle, to, last, depth + 1);
                return;
            }

            signal.Add(timeAt(middle), centre);
            signal.Add(timeAt(to), last);
        }

        Halve(0, end, read(end), 0);
    }
}
