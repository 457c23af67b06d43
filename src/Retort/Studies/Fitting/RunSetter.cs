using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The rows that share all their inputs, and which of the experiments they are.</summary>
internal sealed record RunOfRows(int[] Indices, Experiment[] Rows)
{
    /// <summary>The order of the rows along the run, which no parameter changes where there are lanes.</summary>
    public int[]? Rising { get; set; }

    /// <summary>Makes whatever goes wrong point at the run's first row.</summary>
    public T Explained<T>(Func<T> predict)
    {
        try
        {
            return predict();
        }
        catch (DiagnosticException failure) when (!Array.Exists(Rows, row => row.Span == failure.Diagnostic.Span))
        {
            Diagnostic error = failure.Diagnostic;
            throw new DiagnosticException(
                error.Code,
                Rows[0].Span,
                $"At the conditions of this row: {error.Problem}",
                error.Remedy
            );
        }
    }
}

/// <summary>Turns experiments into runs of the model. Rows that differ only in time or place share one.</summary>
internal sealed class RunSetter
{
    private readonly Model model;
    private readonly ReactorFit fit;
    private readonly Input[] parameters;
    private readonly Kernel[] settings;
    private readonly Kernel? place;

    public RunSetter(Model model, Input[] parameters)
    {
        (this.model, fit, this.parameters) = (model, model.Fit!, parameters);
        settings = [.. fit.Settings.Select(setting => new Kernel(setting.Value))];
        place = fit.Along is { } along ? new Kernel([fit.Columns[along.Condition]], [along.Place]) : null;
    }

    public List<RunOfRows> Of(IReadOnlyList<Experiment> experiments)
    {
        double[] Inputs(Experiment row) => [.. row.Conditions.Where((_, k) => k != fit.Along?.Condition)];
        return
        [
            .. Enumerable
                .Range(0, experiments.Count)
                .GroupBy(row => Inputs(experiments[row]), SameConditions.Instance)
                .Select(rows => new RunOfRows([.. rows], [.. rows.Select(row => experiments[row])])),
        ];
    }

    public LaneRun ForLanes(RunOfRows run, double[] values)
    {
        double[] frame = FrameFor(run, values);
        double[]? places = place is null ? null : Places(run, frame, double.PositiveInfinity);
        run.Rising ??= [.. Enumerable.Range(0, run.Rows.Length).OrderBy(row => places?[row] ?? 0)];
        return new LaneRun(frame, places, run.Rising);
    }

    public double[] FrameFor(RunOfRows run, double[] values, Tangents? tangents = null)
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
    public double[] Places(RunOfRows run, double[] frame, double end)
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
}
