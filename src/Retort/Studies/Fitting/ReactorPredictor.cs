using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Predicts experiments with a reactor. Rows that differ only in time or place share one run; runs go in parallel.
/// </summary>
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
    private readonly Kernel[] settings;
    private readonly Kernel? place;
    private readonly MarchingSolver? solver;
    private readonly Lazy<Exact>? exact;
    private readonly LaneRuns? lanes;

    public ReactorPredictor(Model model)
    {
        this.model = model;
        fit = model.Fit!;
        parameters = [.. fit.Problem.Parameters.Select(parameter => parameter.Symbol)];
        measurement = new Measurement(model.Plant, fit.Responses);
        settings = [.. fit.Settings.Select(setting => new Kernel(setting.Value))];
        operation = model.Target?.Operation() ?? model.Plant;
        place = fit.Along is { } along ? new Kernel([fit.Columns[along.Condition]], [along.Place]) : null;

        // Unless what happens along the way depends on where it ends, a run goes just as far as its rows.
        solver =
            place is not null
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
            && (place is null || solver is not null)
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
        double[] Inputs(Experiment row) => [.. row.Conditions.Where((_, k) => k != fit.Along?.Condition)];
        List<Run> runs =
        [
            .. Enumerable
                .Range(0, experiments.Count)
                .GroupBy(row => Inputs(experiments[row]), SameConditions.Instance)
                .Select(rows => new Run([.. rows], [.. rows.Select(row => experiments[row])])),
        ];
        return (values, withSlopes) =>
        {
            double[][] Solve(Run run) =>
                !withSlopes ? Values(run, values, effort)
                : IsExact ? WithTangents(run, values, effort)
                : WithDifferences(run, values, effort);
            double[][] Predict(Run run) => Explained(run, () => Solve(run));

            double[][][] results =
                lanes is not null && (place is null || runs.TrueForAll(run => run.Rows.Length <= MostRowsInLanes))
                    ? InLanes(runs, values, withSlopes, effort, Predict)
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

    private static T Explained<T>(Run run, Func<T> predict)
    {
        try
        {
            return predict();
        }
        catch (DiagnosticException failure) when (!Array.Exists(run.Rows, row => row.Span == failure.Diagnostic.Span))
        {
            Diagnostic error = failure.Diagnostic;
            throw new DiagnosticException(
                error.Code,
                run.Rows[0].Span,
                $"At the conditions of this row: {error.Problem}",
                error.Remedy
            );
        }
    }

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

    private double[][][] InLanes(List<Run> runs, double[] values, bool withSlopes, Effort effort, Func<Run, double[][]> scalar)
    {
        LaneRun Prepared(Run run)
        {
            double[] frame = FrameFor(run, values);
            double[]? places = place is null ? null : Places(run, frame, double.PositiveInfinity);
            return new LaneRun(
                frame,
                places,
                run.Rising ??= [.. Enumerable.Range(0, run.Rows.Length).OrderBy(row => places?[row] ?? 0)]
            );
        }

        double[][][] Solve(Run[] part) =>
            [
                .. lanes!
                    .Predict(Array.ConvertAll(part, run => Explained(run, () => Prepared(run))), withSlopes, effort)
                    .Select((rows, k) => rows ?? scalar(part[k])),
            ];

        Run[][] parts = [.. runs.Chunk(Math.Max(1, LanesInOnePart / parameters.Length))];
        return parts.Length == 1
            ? Solve(parts[0])
            : [.. Work.Map(parts, Solve, _ => { }, effort.Cancellation).SelectMany(part => part)];
    }

    private double[] FrameFor(Run run, double[] values, Tangents? tangents = null)
    {
        double[] frame = model.Inputs.Symbols.NewFrame();
        Array.Resize(ref frame, tangents?.FrameSize ?? frame.Length);
        for (int k = 0; k < values.Length; k++)
            frame[parameters[k].Slot] = values[k];
        for (int k = 0; k < values.Length && tangents is not null; k++)
            frame[tangents.Seeds[k].Slot] = values[k] == 0 ? 1 : Math.Abs(values[k]);
        for (int k = 0; k < fit.Columns.Length; k++)
            frame[fit.Columns[k].Slot] = run.Rows[0].Conditions[k];
        for (int k = 0; k < settings.Length; k++)
            frame[fit.Settings[k].Input.Slot] = settings[k].Evaluate(frame)[0];
        model.Prepare(frame);
        return frame;
    }

    /// <summary>How far along the run each of its rows is.</summary>
    private double[] Places(Run run, double[] frame, double end)
    {
        Kernel.Bound bound = place!.Bind(frame);
        double Of(Experiment row)
        {
            bound.Arguments[0] = row.Conditions[fit.Along!.Condition];
            double x = bound.Evaluate(0);
            return x >= 0 && x <= end * (1 + 1e-9)
                ? x
                : throw new DiagnosticException(
                    "out-of-range",
                    row.Span,
                    $"In this row {fit.Problem.Conditions[fit.Along.Condition].Name} lies outside the reactor.",
                    "Check the column and its unit."
                );
        }

        return Array.ConvertAll(run.Rows, Of);
    }

    private double[][] Values(Run run, double[] values, Effort effort)
    {
        double[] frame = FrameFor(run, values);
        if (solver is null)
            return Nearest(run, operation.Solve(frame, effort), state => Read(run, state, effort)).Rows;

        MarchResult result = solver.Integrate(frame, effort, Places(run, frame, double.PositiveInfinity).Max(), () => null);
        return result.Ending == Ending.End
            ? Read(run, new PlantState(frame) { Paths = { [solver.Unit] = result.Path } }, effort)
            : throw solver.Explain(result, frame, effort);
    }

    private double[][] Read(Run run, PlantState state, Effort effort)
    {
        if (place is null)
        {
            double[] outlet = measurement.Values(state, effort);
            return Array.ConvertAll(run.Rows, _ => outlet);
        }

        // A peak or an integral in a response is that of the run so far.
        Trajectory path = model.Plant.PathOf(state, fit.Path!, effort);
        return Array.ConvertAll(Places(run, state.Frame, path.TimeAt(path.End)), x =>
        {
            PathFrames.At(state.Frame, fit.Path!.System.Variables, path, path.PositionOf(x));
            state.Paths[fit.Path] = path with { End = path.PositionOf(x) };
            return measurement.Values(state, effort);
        });
    }

    private Choice Nearest(Run run, List<PlantState> states, Func<PlantState, double[][]> read)
    {
        double Misfit(Choice choice) => run.Rows.Zip(choice.Rows, (row, predicted) => row.Misfit(predicted)).Sum();

        HasChosen |= states.Count > 1;
        return states.Select(state => new Choice(state, read(state))).MinBy(Misfit)!;
    }

    private double[][] WithTangents(Run run, double[] values, Effort effort)
    {
        var (tangents, reader) = exact!.Value;
        double[] frame = FrameFor(run, values, tangents);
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

    private double[][] Along(Run run, double[] frame, Effort effort)
    {
        double[] places = Places(run, frame, double.PositiveInfinity);
        var march = new March(exact!.Value.Tangents.OdeOf(model.Plant.Blocks[0]), frame, effort);
        MarchResult result = march.Run(0, march.Initial, places.Max());
        if (result.Ending != Ending.End)
            throw solver!.Explain(result, frame, effort);

        var read = ConditionSearch.Reader(exact.Value.Reader.Bind(frame), fit.Responses.Length * (1 + parameters.Length));
        return Array.ConvertAll(places, x => read(result.Path, result.Path.PositionOf(x)));
    }

    private double[][] WithDifferences(Run run, double[] values, Effort effort) =>
        new Differences(fit.Problem.Parameters, point => Values(run, point, effort), HasTransientTubes ? 5e-3 : 1e-4).At(values);

    /// <summary>The rows that share all their inputs, and which of the experiments they are.</summary>
    private sealed record Run(int[] Indices, Experiment[] Rows)
    {
        /// <summary>The order of the rows along the run, which no parameter changes where there are lanes.</summary>
        public int[]? Rising { get; set; }
    }

    /// <summary>The derivatives for the scalar solver, and what reads the responses with them.</summary>
    private sealed record Exact(Tangents Tangents, Kernel Reader);

    private sealed record Choice(PlantState State, double[][] Rows);
}
