using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The profiles of a transient flow at chosen times. Its tubes are solved once more to get them.</summary>
internal static class Snapshots
{
    public static Table Of(Model model, PlantState state, IReadOnlyList<double> seconds, Effort effort)
    {
        var solver = (TimeSolver)model.Plant[model.Sheet.InTime!];
        Trajectory path = model.Plant.PathOf(state, solver.Marching, effort);
        double end = path.TimeAt(path.End);
        if (seconds.Any(time => !(time >= 0 && time <= end * (1 + 1e-12))))
        {
            throw new ArgumentOutOfRangeException(
                nameof(seconds),
                $"The run goes from 0 to {effort.Units.Show(end, Dimension.Time)}."
            );
        }

        double[] times = [.. seconds.Select(time => Math.Min(time, end)).Distinct().Order()];
        List<Tables.Quantity> columns = Tables.AlongTheWay(model);
        IReadOnlyList<Leg> legs = model.Sites.Whole.Path;
        int clock = columns.FindIndex(column => column.Dimension == Dimension.Time);
        List<Row> rows = [];
        foreach (var (n, leg) in legs.Index())
        {
            TubeEquations? tube = Array.Find(solver.Tubes, tube => tube.Model.Unit == leg.Stage.Unit);
            Kernel kernel = Reader(model, tube?.Ode.System.Variables ?? [], columns.ConvertAll(column => column.Values[n]));
            foreach (
                double[] place in tube is null
                    ? times.Select(double[] (time) => [time])
                    : Inside(solver, tube, state.Frame, path, times, effort)
            )
            {
                Kernel.Bound bound = kernel.Bind(
                    PathFrames.At([.. state.Frame], solver.Marching.System.Variables, path, path.PositionOf(place[0]))
                );
                place.AsSpan(1).CopyTo(bound.Arguments);
                rows.Add(new Row(place[0], leg.Stage.Unit.Name, new double[columns.Count]));
                bound.Evaluate(rows[^1].Values);

                // A tube is read a hair's breadth after a breakpoint, such as the start.
                rows[^1].Values[clock] = times.MinBy(time => Math.Abs(time - place[0]));
            }
        }

        rows = [.. rows.OrderBy(row => row.Time)];
        return Tables.Of(
            model,
            columns,
            rows.ConvertAll(row => row.Values),
            legs.Count > 1 ? rows.ConvertAll(row => row.Unit) : null
        );
    }

    // In the network, a tube's symbols mean its outlet, which a recycle brings back to its inlet. So the inside gets others.
    private static Kernel Reader(Model model, IReadOnlyList<Unknown> own, List<Expr> values)
    {
        var inside = own.ToDictionary(symbol => (Expr)symbol, symbol => new Symbol(symbol.Name, symbol.Dimension, 0));
        return new Kernel(
            [.. inside.Values],
            values.ConvertAll(value => model.Sheet.Settle(value.Substitute(leaf => inside.GetValueOrDefault(leaf))))
        );
    }

    private static List<double[]> Inside(
        TimeSolver solver,
        TubeEquations tube,
        double[] solved,
        Trajectory path,
        double[] times,
        Effort effort
    )
    {
        const int LeastLevel = 3;
        double[] frame = [.. solved];
        int level = Math.Max(LeastLevel, (int)frame[solver.Course!.Level.Slot]);
        var run = new TubeRun(tube, frame, path, level, solver.SteadyPaths(frame, effort), effort) { ProfileTimes = times };
        run.Solve();
        return run.Profiles;
    }

    private sealed record Row(double Time, string Unit, double[] Values);
}
