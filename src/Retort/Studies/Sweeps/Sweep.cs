using System.Collections.Concurrent;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

internal sealed record SweepResult(List<Solution> Solutions, List<Bifurcation> Bifurcations, Table? Branches);

/// <summary>Solves a case at every point of a grid.</summary>
internal sealed class Sweep(Model model, DiagnosticBag diagnostics, Effort effort)
{
    private readonly PointSolver solver = new(model);
    private readonly ConcurrentDictionary<string, Lazy<PointSolver>> reshaped = [];

    public SweepResult Run(Action<double> progress)
    {
        int count = model.Axes.Aggregate(1, (points, axis) => points * axis.Values.Length);
        List<Solution>[] points = Work.Map([.. Enumerable.Range(0, count)], SolvePoint, progress, effort.Cancellation);
        List<Solution> solutions = [.. points.SelectMany(point => point)];
        Summarise(solutions, count);
        if (!Bifurcations.Apply(model))
            return new SweepResult(solutions, [], null);

        var branches = new Bifurcations(model, model.Axes[0], effort);
        int[] counts = Array.ConvertAll(points, point => point.Count);
        branches.Trace([.. model.Axes[0].Values.Where((_, i) => counts[i] > counts[Math.Max(0, i - 1)])]);
        return new SweepResult(
            solutions,
            [
                .. branches.Points.Select(point => new Bifurcation(
                    point.Kind,
                    solver.Describe(Prepared(point.Frame), effort, inDetail: false)
                )),
            ],
            Tables.Branches([
                .. branches.Curves.Select(curve =>
                    curve.ConvertAll(frame => solver.Describe(Prepared(frame), effort, inDetail: false))
                ),
            ])
        );
    }

    private PlantState Prepared(double[] frame)
    {
        model.AdiabaticRise.Set(frame);
        return new PlantState(frame);
    }

    /// <summary>A point that fails keeps its inputs and its reason, and never stops the rest.</summary>
    private List<Solution> SolvePoint(int index)
    {
        var values = new double[model.Axes.Count];
        for (int a = values.Length - 1; a >= 0; index /= model.Axes[a--].Values.Length)
            values[a] = model.Axes[a].Values[index % model.Axes[a].Values.Length];
        try
        {
            PointSolver shaped = ShapedFor(values);
            double[] frame = shaped.Model.Inputs.Symbols.NewFrame();
            foreach (var (axis, value) in shaped.Model.Axes.Zip(values))
                frame[axis.Input.Symbol.Slot] = value;
            return shaped.Solve(frame, effort, inDetail: false, _ => { });
        }
        catch (DiagnosticException failure)
        {
            return
            [
                new Solution
                {
                    Inputs = [.. model.Axes.Select((axis, a) => Result.Of(axis.Input, values[a]))],
                    Error = failure.Diagnostic,
                },
            ];
        }
    }

    /// <summary>An input such as the number of tanks shapes the equations, so they are derived for each of its values.</summary>
    private PointSolver ShapedFor(double[] values)
    {
        HashSet<Input> structural = model.Inputs.Binder.Structural;
        if (structural.Count == 0)
            return solver;
        var pinned = model
            .Axes.Zip(values)
            .Where(p => structural.Contains(p.First.Input.Symbol))
            .ToDictionary(p => p.First.Input.Symbol.Name, p => p.Second);
        return reshaped
            .GetOrAdd(string.Join(' ', pinned.Values.Select(value => Prose.Number(value, 17))), _ => new(() =>
                {
                    foreach (var estimate in model.Fit?.Problem.Parameters.Select(parameter => parameter.Symbol) ?? [])
                        pinned[estimate.Name] = model.Inputs.Symbols.Nominal[estimate.Slot];
                    var messages = new DiagnosticBag();
                    return new PointSolver(
                        Model.Derive(model.Case, messages, pinned)
                            ?? throw new DiagnosticException(messages.InOrder().First(m => m.IsError))
                    );
                }))
            .Value;
    }

    /// <summary>Reports each kind of trouble once, with the first point that had it.</summary>
    private void Summarise(List<Solution> solutions, int count)
    {
        string At(Solution solution) =>
            Prose.List(solution.Inputs.Take(model.Axes.Count).Select(input => $"{input.Label} = {input}"));
        string Often(int times) => times > 1 ? $" and {Prose.Plural(times - 1, "more point")}" : "";

        foreach (
            var kind in solutions
                .SelectMany(s => s.Warnings.Select(warning => (Solution: s, Warning: warning)))
                .GroupBy(w => (w.Warning.Code, w.Warning.Span))
        )
        {
            var (first, warning) = kind.First();
            diagnostics.Warning(
                warning.Code,
                warning.Span,
                $"At {At(first)}{Often(kind.Count())}: {warning.Problem}",
                warning.Remedy
            );
        }
        List<Solution> failed = solutions.FindAll(solution => solution.Error is not null);
        foreach (var kind in failed.GroupBy(solution => solution.Error!.Code))
        {
            Diagnostic error = kind.First().Error!;
            string problem = $"The sweep failed at {At(kind.First())}{Often(kind.Count())}: {error.Problem}";
            diagnostics.Add(
                failed.Count == count
                    ? Diagnostic.Error(error.Code, error.Span, problem, error.Remedy)
                    : Diagnostic.Warning("points-failed", error.Span, problem, error.Remedy)
            );
        }
    }
}
