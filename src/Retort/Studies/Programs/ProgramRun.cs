using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Solves a Polymath program in the way that its statements call for.</summary>
internal sealed class ProgramRun(ProgramModel model, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    /// <summary>The relative error beyond which a number is given with a warning.</summary>
    public const double Promised = 1e-6;

    private readonly Kernel.Bound variables = new Kernel(model.Arguments, [.. model.Variables.Select(v => v.Value)]).Bind(
        model.NewFrame()
    );

    public ProgramModel Model => model;

    public DiagnosticBag Diagnostics => diagnostics;

    public CancellationToken Cancellation => cancellation;

    public Outcome Solve(IProgress<double>? progress)
    {
        List<Solution> solutions = Attempt.Or(Solutions, diagnostics.Add) ?? [];
        progress?.Report(1);
        return new Outcome(solutions.Count > 0 ? Status.Solved : Status.NoSolution, diagnostics.InOrder())
        {
            Title = model.Outline.Text.Title,
            Solutions = solutions,
            IsProgram = true,
        };
    }

    /// <summary>Every variable at a point.</summary>
    public double[] ValuesAt(ReadOnlySpan<double> point)
    {
        var values = new double[model.Variables.Count];
        point.CopyTo(variables.Arguments);
        variables.Evaluate(values);
        return values;
    }

    /// <summary>The same as results, with a warning for what has no value.</summary>
    public List<Result> ResultsAt(double[] point) =>
        [
            .. ValuesAt(point)
                .Select(
                    (value, k) =>
                        Result.Of(
                            model.Variables[k].Name.Text,
                            value,
                            Unit.One,
                            double.IsFinite(value) ? "" : Undefined(k, point)
                        )
                ),
        ];

    /// <summary>Warns that a variable has no value at a point, and returns the reason.</summary>
    public string Undefined(int variable, double[] point)
    {
        Snippet name = model.Variables[variable].Name;
        ProgramFault? fault = model.Outline.DefinitionOf(name.Text) is { } statement
            ? new ProgramFaults(model, point).First([statement])
            : null;
        diagnostics.Add(
            fault?.AsWarning(Where(point))
                ?? Diagnostic.Warning("undefined", name.Span, $"'{name}' has no value{Where(point)}.", "Check its equation.")
        );
        return fault is null ? "it has no value there" : $"it comes to {fault.Cause}";
    }

    /// <summary>" at t = 2", or for nonlinear equations " at x = 1 and y = 2".</summary>
    public string Where(IReadOnlyList<double> point)
    {
        var named = model.Arguments.Take(model.Independent is null ? point.Count : 1);
        return point.Count == 0 ? "" : $" at {Prose.List(named.Select((x, i) => $"{x.Name} = {Prose.Number(point[i])}"))}";
    }

    /// <summary>What keeps a differential or nonlinear equation from having a value at a point.</summary>
    public ProgramFault? FaultAt(double[] point) => new ProgramFaults(model, point).First(model.Outline.Equations);

    private List<Solution> Solutions()
    {
        if (model.Independent is not null)
            return [new DifferentialProgram(this).Solve()];
        if (model.Equations.Count == 0)
            return [new Solution { Results = ResultsAt([]) }];
        return model.Setting(StatementKind.Minimum, model.Arguments[0]) is null
            ? [new NonlinearProgram(this).Solve()]
            : new BracketProgram(this).Solve();
    }
}
