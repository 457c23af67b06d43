using System.Collections.Concurrent;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Solves the points of an ensemble one at a time, each as a single run would.</summary>
internal sealed class ScalarPoints(Model model, IReadOnlyList<Varied> varied, Effort effort)
{
    private readonly Lazy<PointSolver> solver = new(() => new PointSolver(model));
    private readonly ConcurrentDictionary<string, Lazy<PointSolver>> reshaped = [];

    public PointSolver Solver => solver.Value;

    /// <summary>A point that fails keeps its inputs and its reason, and never stops the rest.</summary>
    public List<Solution> Solve(double[] values)
    {
        try
        {
            PointSolver shaped = ShapedFor(values);
            double[] frame = shaped.Model.Inputs.Symbols.NewFrame();
            foreach (var (k, input) in (shaped == Solver ? varied : shaped.Model.PointInputs).Index())
                frame[input.Symbol.Slot] = values[k];
            return shaped.Solve(frame, effort, inDetail: false, _ => { });
        }
        catch (DiagnosticException failure)
        {
            return
            [
                new Solution
                {
                    Inputs = [.. varied.Select((input, k) => Result.Of(input, values[k]))],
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
            return Solver;
        var pinned = varied
            .Zip(values)
            .Where(pair => structural.Contains(pair.First.Symbol))
            .ToDictionary(pair => pair.First.Symbol.Name, pair => pair.Second);
        // No two samples share a value, so their equations are not worth keeping.
        if (model.Marginals.Any(marginal => structural.Contains(marginal.Input.Symbol)))
            return Derive(pinned);
        string key = string.Join(' ', pinned.Values.Select(value => Prose.Number(value, 17)));
        return reshaped.GetOrAdd(key, _ => new(() => Derive(pinned))).Value;
    }

    private PointSolver Derive(Dictionary<string, double> pinned)
    {
        foreach (var estimate in model.Fit?.Problem.Parameters.Select(parameter => parameter.Symbol) ?? [])
            pinned[estimate.Name] = model.Inputs.Symbols.Nominal[estimate.Slot];
        var messages = new DiagnosticBag();
        return new PointSolver(
            Model.Derive(model.Case, messages, pinned) ?? throw new DiagnosticException(messages.InOrder().First(m => m.IsError))
        );
    }
}
