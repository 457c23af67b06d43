using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Solves a model for one set of inputs, checks what comes out, and turns it into answers.</summary>
internal sealed class PointSolver
{
    private readonly IOperation operation;
    private readonly Measurement? design;
    private readonly Measurement answers;
    private readonly Closure closure;
    private readonly DigitCheck digits;
    private readonly StateOrder order;
    private readonly RunReview? review;
    private readonly List<Varied> varied;

    public PointSolver(Model model)
    {
        Model = model;
        operation = model.Target?.Operation() ?? model.Plant;
        design = model.Design is null ? null : new Measurement(model.Plant, DesignSpace.Outputs(model.Design));
        answers = new Measurement(
            model.Plant,
            [.. model.Report.Lines.Concat(model.Report.Highlights).Select(line => line.Value)]
        );
        closure = new Closure(model);
        digits = new DigitCheck(model);
        order = new StateOrder(model);
        review = model.Case.HasTime ? new RunReview(model) : null;
        varied = [.. model.PointInputs, .. model.Design?.Inputs.Select(input => input.Input) ?? []];
    }

    public Model Model { get; }

    /// <param name="frame">The inputs.</param>
    /// <param name="effort">The effort.</param>
    /// <param name="inDetail">Whether to keep profiles and look for runaways, which the points of a sweep go without.</param>
    /// <param name="progress">Told the share of a design that is done.</param>
    /// <exception cref="DiagnosticException">There is no solution.</exception>
    public List<Solution> Solve(double[] frame, Effort effort, bool inDetail, Action<double> progress)
    {
        if (design is not null)
        {
            var (state, notes) = new DesignSearch(Model, operation, design, effort).Run(frame, progress);
            return [Describe(state, effort, inDetail, notes)];
        }
        Model.Prepare(frame);
        return
        [
            .. order
                .Sort(WithinTables(operation.Solve(frame, effort), effort))
                .Select(state => Describe(state, effort, inDetail)),
        ];
    }

    /// <summary>
    /// The results in SI at the solution nearest to a solved frame, whose inputs have changed a little; else null.
    /// </summary>
    public double[]? Follow(double[] frame, Effort effort)
    {
        if (operation.Follow(frame, effort) is not { } state)
            return null;
        review?.Run(state, effort, false);
        return answers.Values(state, effort);
    }

    public Solution Describe(PlantState state, Effort effort, bool inDetail, List<string>? notes = null)
    {
        List<string> remarks = review?.Run(state, effort, inDetail) ?? [];
        double[] values = answers.Values(state, effort);
        List<Result> results =
        [
            .. Model.Report.Lines.Concat(Model.Report.Highlights).Select((line, i) => Answer(line, i, values[i], state, effort)),
        ];
        var (moles, energy) = closure.Check(state, effort);
        state.Warnings.AddRange(digits.Warnings(state));
        var catalyst =
            inDetail && Model.Case.Reactors.Any(reactor => reactor.Catalyst.HasGradients) ? new CatalystReview(Model) : null;
        remarks.AddRange(catalyst?.Verdicts(state) ?? []);
        if (inDetail)
        {
            state.Warnings.AddRange([
                .. Runaway.Warnings(Model.Plant, state, effort),
                .. catalyst?.Warnings(state, effort) ?? [],
                .. Model.System.Thermodynamics.HasPolynomials ? DataRange.Warnings(Model, state) : [],
            ]);
        }

        Effort later = effort with { Cancellation = default, Progress = null };
        return new Solution
        {
            Inputs = varied.ConvertAll(input => Result.Of(input, state.Frame[input.Symbol.Slot])),
            Results = results[..Model.Report.Lines.Count],
            Highlights = results[Model.Report.Lines.Count..].FindAll(result => result.Value is not null),
            Dynamics = Stability.Of(Model.Plant, Model.System, state.Frame, effort),
            Certainty = state.Certainty,
            MoleClosure = Model.Case.IsPellet ? double.NaN : moles,
            EnergyClosure = Model.Case.IsPellet ? null : energy,
            Notes = notes ?? [],
            Remarks = remarks,
            ErrorEstimate = review?.Error(state),
            SnapshotSource = inDetail && Model.System.IsIntensive ? times => Snapshots.Of(Model, state, times, later) : null,
            Warnings = state.Warnings,
            Frame = inDetail ? state.Frame : null,
            ProfileSource = inDetail
                ? new(() => Model.Case.IsPellet ? catalyst!.Profile(state, later) : Tables.Profile(Model, state, later))
                : null,
            Diagrams = inDetail ? new Diagrams(Model, state, later) : null,
            PelletSource = catalyst is null ? null : new(() => catalyst.Profile(state, later)),
            StreamSource = inDetail && !Model.Case.IsPellet ? new(() => Tables.Streams(Model, state)) : null,
        };
    }

    /// <summary>A state that rests on a table beyond its range is no answer.</summary>
    private List<PlantState> WithinTables(List<PlantState> states, Effort effort)
    {
        List<Diagnostic?> faults = states.ConvertAll(state => Validation.OutsideTable(Model.Plant, state, effort));
        List<PlantState> sound = [.. states.Where((_, i) => faults[i] is null)];
        Diagnostic? outside = faults.Find(fault => fault is not null);
        if (sound.Count == 0)
            throw new DiagnosticException(outside!);
        if (outside is not null)
        {
            sound[0]
                .Warnings.Add(
                    Diagnostic.Warning(
                        outside.Code,
                        outside.Span,
                        $"There may be a further steady state, which is left out. {outside.Problem}",
                        outside.Remedy
                    )
                );
        }

        return sound;
    }

    private Result Answer(ReportLine line, int index, double value, PlantState state, Effort effort)
    {
        if (
            (double.IsFinite(value) && !answers.UsesTables)
            || answers.ObjectionTo(index, state, effort, Model.Resolver.Reasons) is not { } objection
        )
        {
            return Result.Of(line, Model.Units, value, null);
        }

        if (objection.IsOutsideTable)
        {
            throw new DiagnosticException(
                "outside-table",
                line.Span,
                $"For '{line.Label}', {objection.Reason}.",
                Faults.TableRemedy
            );
        }

        if (line.Value == Model.Fate?.SettlingTime)
            return Result.Of(line, Model.Units, value, "it has not come that close to a steady state by the end");

        if (line.Value == Model.AdiabaticRise.Symbol)
        {
            return Result.Of(
                line,
                Model.Units,
                value,
                "complete reaction would take it beyond any temperature that the data describe"
            );
        }

        if (index < Model.Report.Lines.Count)
        {
            state.Warnings.Add(
                Diagnostic.Warning("undefined-result", line.Span, $"'{line.Label}' has no value: {objection.Reason}.")
            );
        }

        return Result.Of(line, Model.Units, value, objection.Reason);
    }
}
