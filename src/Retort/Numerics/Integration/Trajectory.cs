namespace Retort.Numerics;

/// <summary>The solution over one step: a straight line between its ends, plus a bulge of up to fourth degree.</summary>
internal sealed class DenseStep(double start, double width, double[] first, double[] last, double[] bulge)
{
    public double Start { get; } = start;

    public double Width { get; } = width;

    public double[] First { get; } = first;

    public double[] Last { get; } = last;

    /// <summary>Whether it follows a breakpoint, so that what is read at its start may differ from the end of the last.</summary>
    public bool FollowsBreak { get; set; }

    public bool PrecedesBreak { get; set; }

    /// <summary>
    /// The time at θ, kept just inside the step where it meets a breakpoint, so that a jump is seen from this side.
    /// </summary>
    public double TimeInside(double theta)
    {
        double margin = Math.Min(Breakpoint.Margin(Start + Width), Width / 4);
        double earliest = FollowsBreak ? Start + Math.Min(margin, Breakpoint.Margin(Start)) : double.NegativeInfinity;
        return Math.Min(
            Math.Max(Start + theta * Width, earliest),
            PrecedesBreak ? Start + Width - margin : double.PositiveInfinity
        );
    }

    /// <summary>The first part of the step, as a step of its own.</summary>
    public DenseStep Until(double theta)
    {
        double[][] at = [.. Enumerable.Range(1, 4).Select(_ => new double[First.Length])];
        for (int quarter = 1; quarter <= 4; quarter++)
            Interpolate(theta * quarter / 4, at[quarter - 1]);

        var own = new double[bulge.Length];
        for (int i = 0; i < First.Length; i++)
        {
            double Curve(int quarter) =>
                ((at[quarter - 1][i] - First[i]) * 4 / quarter - (at[3][i] - First[i])) * 4 / (4 - quarter);
            own[3 * i + 1] = 2 * (Curve(3) - Curve(1));
            own[3 * i + 2] = 16 * (Curve(2) - (Curve(1) + Curve(3)) / 2);
            own[3 * i] = Curve(2) - own[3 * i + 1] / 2 - own[3 * i + 2] / 4;
        }

        return new DenseStep(Start, theta * Width, First, at[3], own) { FollowsBreak = FollowsBreak };
    }

    /// <summary>Writes the states at a fraction θ of the step.</summary>
    public void Interpolate(double theta, Span<double> y)
    {
        double rest = 1 - theta;
        for (int i = 0; i < First.Length; i++)
        {
            double curve = bulge[3 * i] + theta * (bulge[3 * i + 1] + rest * bulge[3 * i + 2]);
            y[i] = theta == 1 ? Last[i] : First[i] + theta * (Last[i] - First[i] + rest * curve);
        }
    }
}

/// <summary>A place on a trajectory.</summary>
/// <remarks>It is not a time, because a runaway can pass in less time than a double can tell apart.</remarks>
internal readonly record struct Position(int Step, double Theta) : IComparable<Position>
{
    public int CompareTo(Position other) => Step != other.Step ? Step.CompareTo(other.Step) : Theta.CompareTo(other.Theta);
}

/// <summary>The continuous solution of an initial-value problem, from its start to <see cref="End"/>.</summary>
internal sealed record Trajectory(IReadOnlyList<DenseStep> Steps, Position End)
{
    public int Size => Steps[0].First.Length;

    /// <summary>A path of no length.</summary>
    public static Trajectory Resting(double[] state, double time = 0) =>
        new([new DenseStep(time, 0, state, state, new double[3 * state.Length])], new Position(0, 1));

    public double TimeAt(Position position) => Steps[position.Step].Start + position.Theta * Steps[position.Step].Width;

    /// <summary>How much of a step belongs to the trajectory.</summary>
    public double ThetaLimit(int step) => step == End.Step ? End.Theta : 1;

    /// <summary>Writes the time, and after it the states.</summary>
    public void Read(Position position, Span<double> timeAndStates)
    {
        timeAndStates[0] = Steps[position.Step].TimeInside(position.Theta);
        Steps[position.Step].Interpolate(position.Theta, timeAndStates[1..]);
    }

    /// <summary>This path, and then another that starts where it ends, after something has happened there.</summary>
    public Trajectory Then(Trajectory next)
    {
        DenseStep last = Steps[End.Step].Until(End.Theta);
        last.PrecedesBreak = true;
        next.Steps[0].FollowsBreak = true;
        return new([.. Steps.Take(End.Step), last, .. next.Steps], next.End with { Step = End.Step + 1 + next.End.Step });
    }

    public Position PositionOf(double time)
    {
        int low = 0;
        int high = End.Step + 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (Steps[middle].Start <= time)
                low = middle;
            else
                high = middle;
        }
        double theta = Steps[low].Width > 0 ? (time - Steps[low].Start) / Steps[low].Width : 0;
        return new Position(low, Math.Clamp(theta, 0, ThetaLimit(low)));
    }
}

internal static class Breakpoint
{
    /// <summary>How far from a breakpoint rounding can no longer put a time on its other side.</summary>
    public static double Margin(double time) => 1e-14 * Math.Abs(time) + 1e-200;
}
