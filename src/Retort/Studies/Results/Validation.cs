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
        plant
            .Whole.Solvers.Select(solver => OutsideTable(plant, solver, state, effort))
            .FirstOrDefault(fault => fault is not null);

    private static bool UsesTable(IEnumerable<Expr> roots) => ExprGraph.InOrder(roots).Exists(node => node.Op == Op.Lookup);

    private static Diagnostic? OutsideTable(Plant plant, UnitSolver solver, PlantState state, Effort effort)
    {
        List<Purposed> equations = Tabulated.GetValue(solver.Unit, unit =>
            UsesTable(unit.Equations.Select(e => e.Expr)) ? [.. unit.Equations.Where(e => UsesTable([e.Expr]))] : []
        );
        Diagnostic? At(double[] frame, string where) =>
            Faults.First(equations, frame, effort.Units, where, solver.Unit.Span) is { Code: "outside-table" } fault
                ? fault
                : null;

        if (equations.Count == 0)
            return null;
        if (solver is not MarchingSolver marching)
            return At(state.Frame, $"in {solver.Unit.Name}");

        Trajectory path = plant.PathOf(state, marching.Marching, effort);
        double[] work = [.. state.Frame];
        double[] FrameAt(int step, double theta) =>
            PathFrames.At(work, marching.Marching.System.Variables, path, new Position(step, theta));
        bool IsOutside(int step, double theta) => At(FrameAt(step, theta), "") is not null;

        int first = Enumerable.Range(0, path.End.Step + 1).FirstOrDefault(step => IsOutside(step, path.ThetaLimit(step)), -1);
        if (first < 0)
            return null;
        string where = marching.Where(
            FrameAt(first, ScalarSearch.Edge(theta => IsOutside(first, theta), 0, path.ThetaLimit(first), 1e-9)),
            effort
        );
        return IsOutside(path.End.Step, path.End.Theta)
            ? At(work, $"by the end; it leaves the range {where}")
            : At(FrameAt(first, path.ThetaLimit(first)), $"and leaves the range {where}");
    }
}
