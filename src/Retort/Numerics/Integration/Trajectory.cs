namespace Retort.Numerics;

/// <summary>The solution over one step: a straight line between its ends, plus a bulge of up to fourth degree.</summary>
internal sealed class DenseStep(double start, double width, double[] first, double[] last, double[] bulge)
{
    public double Start { get; } = start;

    public double Width { get; } = width;

    public double[] First { get; } = first;

    public double[] Last { get; } = last;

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
        timeAndStates[0] = TimeAt(position);
        Steps[position.Step].Interpolate(position.Theta, timeAndStates[1..]);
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
