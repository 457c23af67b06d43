using Retort.Cases;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Predicts experiments with a reactor. Its runs go in parallel, and in lanes where they can.</summary>
internal sealed class ReactorPredictor : IPredictor
{
    // So many lanes are worth a thread.
    private const int LanesInOnePart = 64;

    // Lanes stop at every row, where the scalar solver reads its continuous solution.
    private const int MostRowsInLanes = 100;

    private readonly Model model;
    private readonly ReactorFit fit;
    private readonly Input[] parameters;
    private readonly IOperation operation;
    private readonly Measurement measurement;
    private readonly RunSetter setter;
    private readonly MarchingSolver? solver;
    private readonly Lazy<Exact>? exact;
    private readonly LaneRuns? lanes;

    public ReactorPredictor(Model model)
    {
        this.model = model;
        fit = model.Fit!;
        parameters = [.. fit.Problem.Parameters.Select(parameter => parameter.Symbol)];
        measurement = new Measurement(model.Plant, fit.Responses);
        setter = new RunSetter(model, parameters);
        operation = model.Target?.Operation() ?? model.Plant;

        // Unless what happens along the way depends on where it ends, a run goes just as far as its rows.
        solver =
            fit.Along is not null
            && fit.Path is { CounterFlow: null, Dispersion: null } path
            && (model.Case.HasTime || !DependsOnSize(path))
                ? (MarchingSolver)model.Plant[path]
                : null;

        bool movesRows = fit
            .Settings.Select(setting => setting.Value)
            .Append(fit.Along?.Place ?? 0)
            .Leaves<Input>()
            .Intersect(parameters)
            .Any();
        if (
            !measurement.HasProbes
            && !movesRows
            && !EndsAtTarget
            && (fit.Along is null || solver is not null)
            && Tangents.Apply(model.Plant, parameters)
        )
        {
            exact = new(Differentiate);
            lanes = LaneRuns.For(model, parameters);
        }
    }

    public bool IsExact => exact is not null;

    public double Accuracy =>
        HasTransientTubes ? 1e-3
        : IsExact ? model.Tolerance
        : Math.Max(1e-6, 100 * model.Tolerance);

    public bool IsCostly =>
        HasTransientTubes
        || model.Case.Reactors.Any(r =>
            (r.Catalyst.HasGradients && r.Kind is not (ReactorKind.Cstr or ReactorKind.Pellet))
            || (r.Dispersion ?? r.Peclet) is not null
        );

    /// <summary>Whether some run has had several steady states, of which that nearest to its measurements was taken.</summary>
    public bool HasChosen { get; private set; }

    /// <summary>The condition that is a place inside one tube, where a shorter tube would give something else.</summary>
    public FitCondition? InnerPlace => solver is null && fit.Along is { } along ? fit.Problem.Conditions[along.Condition] : null;

    public bool EndsAtTarget => model.Target is not null && solver is null;

    private bool HasTransientTubes => model.Sheet.InTime is CourseUnit { Tubes.Count: > 0 };

    public bool Allows(FitParameter parameter, double value)
    {
        double[] frame = model.Inputs.Symbols.NewFrame();
        double[] changed = [.. frame];
        changed[parameter.Symbol.Slot] = value;
        return model
            .Inputs.Requirements.Concat(model.Inputs.TimedRequirements)
            .Where(r => r.Holds.Contains(parameter.Symbol))
            .All(r => r.Holds.Evaluate(changed) == 1 || r.Holds.Evaluate(frame) != 1);
    }

    public Prediction Over(IReadOnlyList<Experiment> experiments, Effort effort)
    {
        effort = effort with { IsBrief = true, Progress = null };
        List<RunOfRows> runs = setter.Of(experiments);
        bool isInLanes = lanes is not null && (fit.Along is null || runs.TrueForAll(run => run.Rows.Length <= MostRowsInLanes));
        return (values, withSlopes) =>
        {
            double[][] Solve(RunOfRows run) =>
                !withSlopes ? Values(run, values, effort)
                : IsExact ? WithTangents(run, values, effort)
                : WithDifferences(run, values, effort);
            double[][] Predict(RunOfRows run) => run.Explained(() => Solve(run));

            double[][][] results =
                isInLanes ? InLanes(runs, values, withSlopes, effort, Predict)
                : runs.Count == 1 ? [Predict(runs[0])]
                : Work.Map(runs, Predict, _ => { }, effort.Cancellation);
            var rows = new double[experiments.Count][];
            foreach (var (run, result) in runs.Zip(results))
            {
                for (int k = 0; k < result.Length; k++)
                    rows[run.Indices[k]] = result[k];
            }

            return rows;
        };
    }

    private static bool DependsOnSize(MarchingUnit tube) => tube.System.States.Any(state => state.Derivative.Contains(tube.End));

    private Exact Differentiate()
    {
        var tangents = new Tangents(model.Plant, parameters, fit.Responses, model.Inputs.Symbols.NewFrame().Length);
        Expr[] outputs =
        [
            .. fit.Responses,
            .. parameters.SelectMany((_, k) => fit.Responses.Select(response => tangents.Of(response, k) / tangents.Seeds[k])),
        ];
        return new Exact(
            tangents,
            new Kernel(solver is null ? [] : tangents.OdeOf(model.Plant.Blocks[0]).System.Variables, outputs)
        );
    }

    private double[][][] InLanes(
        List<RunOfRows> runs,
        double[] values,
        bool withSlopes,
        Effort effort,
        Func<RunOfRows, double[][]> scalar
    )
    {
        double[][][] Solve(RunOfRows[] part) =>
            [
                .. lanes!
                    .Predict(Array.ConvertAll(part, run => run.Explained(() => setter.ForLanes(run, values))), withSlopes, effort)
                    .Select((rows, k) => rows ?? scalar(part[k])),
            ];

        RunOfRows[][] parts = [.. runs.Chunk(Math.Max(1, LanesInOnePart / parameters.Length))];
        return parts.Length == 1
            ? Solve(parts[0])
            : [.. Work.Map(parts, Solve, _ => { }, effort.Cancellation).SelectMany(part => part)];
    }

    private double[][] Values(RunOfRows run, double[] values, Effort effort)
    {
        double[] frame = setter.FrameFor(run, values);
        if (solver is null)
            return Nearest(run, operation.Solve(frame, effort), state => Read(run, state, effort)).Rows;

        MarchResult result = solver.Integrate(frame, effort, setter.Places(run, frame, double.PositiveInfinity).Max(), () =>
            null
        );
        return result.Ending == Ending.End
            ? Read(run, new PlantState(frame) { Paths = { [solver.Unit] = result.Path } }, effort)
            : throw solver.Explain(result, frame, effort);
    }

    private double[][] Read(RunOfRows run, PlantState state, Effort effort)
    {
        if (fit.Along is null)
        {
            double[] outlet = measurement.Values(state, effort);
            return Array.ConvertAll(run.Rows, _ => outlet);
        }

        // A peak or an integral in a response is that of the run so far.
        Trajectory path = model.Plant.PathOf(state, fit.Path!, effort);
        return Array.ConvertAll(setter.Places(run, state.Frame, path.TimeAt(path.End)), x =>
        {
            PathFrames.At(state.Frame, fit.Path!.System.Variables, path, path.PositionOf(x));
            state.Paths[fit.Path] = path with { End = path.PositionOf(x) };
            return measurement.Values(state, effort);
        });
    }

    private Choice Nearest(RunOfRows run, List<PlantState> states, Func<PlantState, double[][]> read)
    {
        double Misfit(Choice choice) => run.Rows.Zip(choice.Rows, (row, predicted) => row.Misfit(predicted)).Sum();

        HasChosen |= states.Count > 1;
        return states.Select(state => new Choice(state, read(state))).MinBy(Misfit)!;
    }

    private double[][] WithTangents(RunOfRows run, double[] values, Effort effort)
    {
        var (tangents, reader) = exact!.Value;
        double[] frame = setter.FrameFor(run, values, tangents);
        if (solver is not null)
            return Along(run, frame, effort);

        // A lone integration gives its own solution with the derivatives.
        if (model.Plant.Whole.Solvers is not [MarchingSolver])
            frame = Nearest(run, model.Plant.Solve(frame, effort), state => Read(run, state, effort)).State.Frame;
        foreach (var block in model.Plant.Blocks)
            tangents.Solve(block, frame, effort);
        double[] outlet = reader.Evaluate(frame);
        return Array.ConvertAll(run.Rows, _ => outlet);
    }

    private double[][] Along(RunOfRows run, double[] frame, Effort effort)
    {
        double[] places = setter.Places(run, frame, double.PositiveInfinity);
        var march = new March(exact!.Value.Tangents.OdeOf(model.Plant.Blocks[0]), frame, effort);
        MarchResult result = march.Run(0, march.Initial, places.Max());
        if (result.Ending != Ending.End)
            throw solver!.Explain(result, frame, effort);

        var read = ConditionSearch.Reader(exact.Value.Reader.Bind(frame), fit.Responses.Length * (1 + parameters.Length));
        return Array.ConvertAll(places, x => read(result.Path, result.Path.PositionOf(x)));
    }

    private double[][] WithDifferences(RunOfRows run, double[] values, Effort effort) =>
        new Differences(fit.Problem.Parameters, point => Values(run, point, effort), HasTransientTubes ? 5e-3 : 1e-4).At(values);

    /// <summary>The derivatives for the scalar solver, and what reads the responses with them.</summary>
    private sealed record Exact(Tangents Tangents, Kernel Reader);

    private sealed record Choice(PlantState State, double[][] Rows);
}
