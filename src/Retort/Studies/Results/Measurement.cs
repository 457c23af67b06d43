using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Why a value is undefined, or rests on a table beyond its range.</summary>
internal sealed record Objection(string Reason, bool IsOutsideTable = false);

/// <summary>Evaluates expressions for a solved plant, after finding the peaks, crossings and integrals that they use.</summary>
internal sealed class Measurement
{
    private readonly Plant plant;
    private readonly IReadOnlyList<Expr> outputs;
    private readonly Kernel kernel;
    private readonly List<ProbeFinder> finders;

    public Measurement(Plant plant, IReadOnlyList<Expr> outputs)
    {
        this.plant = plant;
        this.outputs = outputs;
        kernel = new Kernel(outputs);
        List<Probe> outerFirst = Digraph.Downstream(outputs.Leaves<Probe>(), probe =>
            ProbeFinder.Expressions(probe).Leaves<Probe>()
        );
        finders = [.. Enumerable.Reverse(outerFirst).Select(probe => new ProbeFinder(probe))];
        UsesTables = ExprGraph.InOrder(outputs).Exists(node => node.Op == Op.Lookup);
    }

    /// <summary>Whether anything has to be looked for along the way.</summary>
    public bool HasProbes => finders.Count > 0;

    public bool UsesTables { get; }

    /// <summary>The values. The probes' own are left in the state's frame.</summary>
    public double[] Values(PlantState state, Effort effort)
    {
        foreach (var finder in finders)
        {
            state.Frame[finder.Probe.Slot] = finder
                .Find(state.Frame, unit => plant.PathOf(state, unit, effort), effort.Units)
                .Value;
        }

        return kernel.Evaluate(state.Frame);
    }

    /// <summary>Why an output that <see cref="Values"/> gave is undefined or may not be used; null if it is sound.</summary>
    public Objection? ObjectionTo(int output, PlantState state, Effort effort, IReadOnlyDictionary<Expr, string> reasons)
    {
        if (outputs[output].FirstFault(state.Frame) is not { } fault)
            return null;
        return fault.Node is Probe probe
            ? finders
                .Find(finder => finder.Probe == probe)!
                .Find(state.Frame, unit => plant.PathOf(state, unit, effort), effort.Units)
                .Objection
            : new Objection(reasons.GetValueOrDefault(fault.Node) ?? Faults.Describe(fault, effort.Units), fault.IsOutsideTable);
    }
}
