using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds the time of a batch or the size of a tube by integrating until the target is met.</summary>
internal sealed class MarchToTarget : IOperation
{
    private const int Checkpoints = 100;

    private readonly Model model;
    private readonly Target target;
    private readonly MarchingSolver solver;
    private readonly Kernel sides;
    private readonly Measurement measurement;

    private MarchToTarget(Model model, Target target, MarchingSolver solver)
    {
        this.model = model;
        this.target = target;
        this.solver = solver;
        Expr[] outputs = [.. target.Condition.Sides, .. target.Subjects];
        sides = new Kernel(Variables, outputs);
        measurement = new Measurement(model.Plant, outputs);
    }

    private IReadOnlyList<Unknown> Variables => solver.Marching.System.Variables;

    private int Comparisons => target.Condition.Comparisons.Length;

    /// <summary>Whether what happens along the way is independent of the size, and nothing comes after.</summary>
    public static bool Applies(Model model, Target target) =>
        model.Plant.Blocks[^1].Solvers is [MarchingSolver { Marching: { CounterFlow: null, Dispersion: null } } last]
        && last.Unit == (model.Sheet.InTime ?? target.Size.Reactor.Stages[0].Unit)
        && !ExprGraph.InOrder(last.Marching.System.States.Select(state => state.Derivative)).Contains(target.Size.Symbol);

    /// <summary>Null unless it <see cref="Applies"/>.</summary>
    public static MarchToTarget? For(Model model, Target target) =>
        Applies(model, target) ? new MarchToTarget(model, target, (MarchingSolver)model.Plant.Blocks[^1].Solvers[0]) : null;

    public List<PlantState> Solve(double[] frame, Effort effort) =>
        model.Plant.Solve(frame, effort, model.Plant.Blocks.Count - 1).ConvertAll(state => Finish(state, effort));

    public PlantState? Follow(double[] frame, Effort effort) => Attempt.Or(() => Solve(frame, effort with { IsBrief = true })[0]);

    private PlantState Finish(PlantState state, Effort effort)
    {
        double limit = target.Limit(state.Frame);
        IWatcher? Watcher() => measurement.HasProbes ? null : new ConditionSearch(target.Condition, SidesAt(state, effort));
        MarchResult result = solver.Integrate(state.Frame, effort, limit, Watcher);
        Func<Trajectory, Position, double[]> sidesAt = SidesAt(state, effort);
        var search = new ConditionSearch(target.Condition, sidesAt);
        if (measurement.HasProbes && FirstByCheckpoints(result.Path, search, sidesAt) is { } met)
            result = new MarchResult(result.Path with { End = met }, Ending.Event);

        Trajectory path = result.Path;
        double size = path.TimeAt(path.End);
        double[] reached = sidesAt(path, path.End);
        solver.Write(state.Frame, result.Last);
        state.Frame[target.Size.Symbol.Slot] = size;
        state.Paths[solver.Unit] = path;
        if (result.Ending == Ending.Event && size == 0)
        {
            state.Warnings.Add(target.MetAtOnce());
        }
        else if (result.Ending == Ending.End && !target.Condition.Holds(reached, 1e-9))
        {
            state.Warnings.Add(target.NotReachedInTime(limit, reached[2 * Comparisons]));
        }
        else if (result.Ending == Ending.Event && target.IsOnlyApproached(reached, sidesAt(path, path.PositionOf(0.9 * size))))
        {
            throw target.Unreachable(
                $"{target.ShowSubject(0, reached[2 * Comparisons])}, which is only ever approached",
                state.Frame
            );
        }
        else if (result.Ending is not (Ending.Event or Ending.End))
        {
            throw Failure(result, state.Frame, sidesAt, effort);
        }

        return state;
    }

    private Func<Trajectory, Position, double[]> SidesAt(PlantState state, Effort effort)
    {
        if (!measurement.HasProbes)
            return ConditionSearch.Reader(sides.Bind(state.Frame), 3 * Comparisons);

        // A peak or an integral in a target is that of the run so far.
        PlantState sofar = state.Copy();
        return (path, position) =>
        {
            PathFrames.At(sofar.Frame, Variables, path, position);
            sofar.Paths[solver.Unit] = path with { End = position };
            return measurement.Values(sofar, effort);
        };
    }

    /// <summary>
    /// Each look at such a target reads the whole run so far, so only the stretches where something turns are searched.
    /// </summary>
    private Position? FirstByCheckpoints(Trajectory path, ConditionSearch search, Func<Trajectory, Position, double[]> sidesAt)
    {
        double[] before = sidesAt(path, default);
        foreach (int[] stretch in Enumerable.Range(0, path.End.Step + 1).Chunk(1 + path.End.Step / Checkpoints))
        {
            double[] after = sidesAt(path, new Position(stretch[^1], path.ThetaLimit(stretch[^1])));
            bool turns = Enumerable
                .Range(0, Comparisons)
                .Any(k => !(FlatCondition.Gap(before, k) * FlatCondition.Gap(after, k) > 0));
            if (
                (turns || stretch[0] == 0)
                && stretch.Select(step => search.InStep(path, step)).FirstOrDefault(found => found is not null) is { } met
            )
            {
                return met;
            }

            before = after;
        }
        return null;
    }

    private DiagnosticException Failure(
        MarchResult result,
        double[] frame,
        Func<Trajectory, Position, double[]> sidesAt,
        Effort effort
    )
    {
        Trajectory path = result.Path;
        string Closest(int k)
        {
            Position at = measurement.HasProbes
                ? path.End
                : TrajectorySearch.Maximum(path, position => -Math.Abs(FlatCondition.Gap(sidesAt(path, position), k)))
                    ?? path.End;
            string where = at == path.End ? "" : $", at {target.ShowSize(path.TimeAt(at))}";
            return target.ShowSubject(k, sidesAt(path, at)[2 * Comparisons + k]) + where;
        }

        string closest = string.Join("; ", Enumerable.Range(0, Comparisons).Select(Closest));
        if (result.Ending == Ending.Settled)
        {
            return solver.FirstFault(frame, effort, "on the way to the target") is { Code: "outside-table" } outside
                ? new(outside)
                : target.Unreachable(closest, frame);
        }
        Diagnostic stop = solver.Explain(result, frame, effort).Diagnostic;
        return new(
            stop.Code,
            stop.Span,
            $"The target {target.Text} cannot be reached. {stop.Problem} The closest is {closest}.",
            stop.Remedy
        );
    }
}
