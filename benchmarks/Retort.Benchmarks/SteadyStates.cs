using BenchmarkDotNet.Attributes;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Benchmarks;

/// <summary>
/// All three steady states of a cooled tank, with their proof, stability and report, once the case is compiled.
/// </summary>
public class SteadyStates
{
    private readonly PointSolver solver;
    private readonly Effort effort;

    public SteadyStates()
    {
        using var example = new StreamReader(
            typeof(SteadyStates).Assembly.GetManifestResourceStream("three-steady-states.yaml")!
        );
        Model model = Case.Parse(example.ReadToEnd()).Derive(new DiagnosticBag())!;
        solver = new PointSolver(model);
        effort = new Effort(model.Tolerance, model.Units, CancellationToken.None);
    }

    [Benchmark]
    public int AllStatesOfOneTank()
    {
        int found = solver.Solve(solver.Model.Inputs.Symbols.NewFrame(), effort, inDetail: false, _ => { }).Count;
        return found == 3 ? found : throw new InvalidOperationException($"{found} states were found, not 3.");
    }
}
