using Retort.Numerics;

namespace Retort.Studies;

/// <summary>A value of a parameter at which steady states are known. Tracing adds those that it arrives at.</summary>
/// <param name="Coordinate">The value, on the parameter's scale.</param>
/// <param name="Frame">A frame with that value.</param>
/// <param name="States">The unknowns of each state.</param>
internal sealed record Station(double Coordinate, double[] Frame, List<double[]> States)
{
    /// <summary>The states whose branch is known on one side: +1 toward higher values, −1 toward lower.</summary>
    public HashSet<(int State, int Side)> Traced { get; } = [];
}

/// <summary>A piece of a curve of steady states, from a station to a station or to where it ends.</summary>
internal sealed record Branch(List<CurvePoint> Points, Continuation Curve, BlockEquations Equations, bool IsCutShort)
{
    public double[] FrameAt(CurvePoint point) => Equations.FrameAt(point.X);
}

/// <summary>Joins up the steady states of neighbouring stations, following each branch once.</summary>
internal sealed class BranchTracer(Block block, Parameter parameter, Effort effort)
{
    private const int MostStates = 200;

    /// <summary>The branches between two stations that have not been traced before.</summary>
    public List<Branch> Trace(Station low, Station high)
    {
        List<Branch> branches = [];
        foreach (var (station, side) in new[] { (low, 1), (high, -1) })
        {
            for (int i = 0; i < Math.Min(MostStates, station.States.Count); i++)
            {
                if (station.Traced.Add((i, side)))
                    branches.Add(Follow(station, i, side, low, high));
            }
        }
        return branches;
    }

    private Branch Follow(Station start, int state, int side, Station low, Station high)
    {
        var equations = new BlockEquations(block, [.. start.Frame], effort, parameter, high.Coordinate - low.Coordinate);
        var curve = new Continuation(equations, low.Coordinate, high.Coordinate);
        List<CurvePoint> points = [.. curve.Trace([.. start.States[state], start.Coordinate], side)];
        Station? arrival =
            points.Count < 2 ? null : Array.Find([low, high], station => station.Coordinate == points[^1].Parameter);
        if (arrival is not null)
        {
            double[] reached = points[^1].X[..^1];
            Coordinate[] coordinates = [.. equations.Coordinates.SkipLast(1)];
            int known = arrival.States.FindIndex(other => Coordinate.Distance(coordinates, other, reached) < 1e-4);
            if (known < 0)
                arrival.States.Add(reached);
            arrival.Traced.Add((known < 0 ? arrival.States.Count - 1 : known, arrival == low ? 1 : -1));
        }
        return new Branch(points, curve, equations, IsCutShort: arrival is null);
    }
}
