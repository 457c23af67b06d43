using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds every steady state of a catalyst particle in a given fluid.</summary>
internal sealed class PelletSolver(PelletUnit unit) : MappedSolver(unit)
{
    private readonly Kernel arguments = new(unit.Arguments);
    private readonly MeshKernel kernel = new(unit.Balances.Problem);

    // A particle's balances are linear if the slopes of its gains hold none of its fields.
    public override bool IsLinear =>
        !kernel.Entries.Select(entry => entry.Value).Leaves<Symbol>().Intersect(unit.Balances.Problem.Unknowns).Any();

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        List<MeshSolution> found = States(frame, effort);
        return found.Count > 0
            ? (found.ConvertAll(solution => StateOf(solution)), IsLinear ? Certainty.Unique : Certainty.Searched)
            : throw new DiagnosticException(
                FirstFault(frame, effort, "in the fluid")
                    ?? Diagnostic.Error(
                        "no-steady-state",
                        Unit.Span,
                        "No steady state of the pellet was found.",
                        "Check that each rate has a value at every concentration down to zero, "
                            + "and that nothing grows without bound."
                    )
            );
    }

    public override UnitState? Follow(double[] frame, Effort effort) =>
        Nearest(frame, frame[Unknowns[0].Slot], effort) is { } solution ? StateOf(solution) : null;

    /// <summary>The rows of the profile of the state in which the first reaction has a given mean rate.</summary>
    public List<double[]> Profile(double[] frame, double rate, Effort effort) =>
        Nearest(frame, rate, effort) is { } solution
            ? new MeshKernel.Bound(kernel, arguments.Evaluate(frame)).Profile(solution.Mesh)
            : [];

    public bool HasSeveralStates(double[] frame, Effort effort) =>
        !IsLinear
        && Search(frame, effort).StaysLit(problem => new(problem) { Tolerance = 1e-6, Cancellation = effort.Cancellation });

    private MeshStates Search(double[] frame, Effort effort) =>
        new(kernel, arguments.Evaluate(frame), PelletBalances.StrengthSlot, effort.Cancellation);

    private List<MeshSolution> States(double[] frame, Effort effort)
    {
        MeshSolver Refine(MeshKernel.Bound problem) =>
            new(problem)
            {
                Tolerance = 1e-9,
                LeastNodes = 100,
                MostNodes = 20_000,
                Cancellation = effort.Cancellation,
            };

        return Search(frame, effort).Find(Refine, searches: !IsLinear);
    }

    private static UnitState StateOf(MeshSolution solution) => new(solution.Sums) { Error = solution.Error };

    private MeshSolution? Nearest(double[] frame, double rate, Effort effort) =>
        States(frame, effort).MinBy(solution => Math.Abs(solution.Sums[0] - rate));
}
