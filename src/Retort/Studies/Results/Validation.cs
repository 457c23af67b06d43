using System.Runtime.CompilerServices;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Checks that a solution uses no table beyond its range, as a solver's trials may.</summary>
internal static class Validation
{
    private static readonly ConditionalWeakTable<UnitModel, List<Purposed>> Tabulated = [];

    public static Diagnostic? OutsideTable(Plant plant, PlantState state, Effort effort) =>
        plant.Whole.Solvers.Select(solver => OutsideTable(plant, solver, state, effort)).FirstOrDefault(fault => fault is not null);

    private static Diagnostic? OutsideTable(Plant plant, UnitSolver solver, PlantState state, Effort effort)
    {
        List<Purposed> equations = Tabulated.GetValue(solver.Unit, unit => [.. unit.Equations.Where(e => ExprGraph.InOrder([e.Expr]).Exists(node => node.Op == Op.Lookup))]);
        Diagnostic? At(double[] frame, string where) =>
            Faults.First(equations, frame, effort.Units, where, solver.Unit.Span) is { Code: "outside-table" } fault ? fault : null;

        if (equations.Count == 0)
            return null;
        if (solver is not MarchingSolver marching)
            return At(state.Frame, $"in {solver.Unit.Name}");

        // The last such place is reported, since it usually tells how far the table must go.
        Trajectory path = plant.PathOf(state, marching.Marching, effort);
        double[] work = [.. state.Frame];
        return Enumerable.Range(0, path.End.Step + 1).Reverse()
            .Select(step => PathFrames.At(work, marching.Marching.System.Variables, path, new Position(step, path.ThetaLimit(step))))
            .Select(frame => At(frame, "") is null ? null : At(frame, marching.Where(frame, effort)))
            .FirstOrDefault(fault => fault is not null);
    }
}
