using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Warns of a cooled tube or batch that is close to runaway, by how its peak answers a small change of temperature.
/// </summary>
/// <remarks>
/// Parametric sensitivity, after Bilous and Amundson (1956), AIChE J. 2, 117–126. The change is finite, because the
/// slope itself is large only within a fraction of a kelvin of the edge, which is less than any plant can hold.
/// </remarks>
internal static class Runaway
{
    private const double Upset = 5;
    private const double Magnification = 3;

    public static IEnumerable<Diagnostic> Warnings(Plant plant, PlantState state, Effort effort) =>
        plant.Whole.Solvers.OfType<MarchingSolver>().Select(solver => Check(plant, solver, state, effort)).OfType<Diagnostic>();

    private static Diagnostic? Check(Plant plant, MarchingSolver solver, PlantState state, Effort effort)
    {
        if (solver.Marching.Cooling is not { } cooling || solver.IsIdle(state.Frame))
            return null;
        int index = solver.Marching.System.IndexOf(cooling.Temperature);
        double Peak(Trajectory path) => path.Steps.Take(path.End.Step + 1).Max(step => step.Last[index]);

        double peak = Peak(plant.PathOf(state, solver.Marching, effort));
        Trial Try(string cause, Symbol shift, double by) =>
            new(cause, by, Shifted(solver, state, shift, by, effort) is { } path ? Math.Abs(Peak(path) - peak) : 0);

        string start = solver.Marching.System.Independent.Dimension == Dimension.Time ? "a starting" : "an inlet";
        Trial[] trials =
        [
            Try("a coolant", cooling.CoolantShift, Upset),
            Try("a coolant", cooling.CoolantShift, -Upset),
            Try(start, cooling.StartShift, Upset),
            Try(start, cooling.StartShift, -Upset),
        ];
        Trial worst = trials.MaxBy(trial => trial.Change)!;
        return worst.Change > Magnification * Upset ? Warning(solver.Unit, worst, effort.Units) : null;
    }

    private static Trajectory? Shifted(MarchingSolver solver, PlantState state, Symbol shift, double by, Effort effort)
    {
        double[] frame = [.. state.Frame];
        frame[shift.Slot] = by;
        return solver.Follow(frame, effort.Roughly with { Progress = null })?.Path;
    }

    private static Diagnostic Warning(UnitModel unit, Trial trial, UnitSystem units)
    {
        string Show(double difference) => units.ShowDifference(difference, Dimension.Temperature);

        return Diagnostic.Warning(
            "runaway",
            unit.Span,
            $"{Prose.Capitalised(unit.Name)} is close to runaway: {trial.Cause} temperature {Show(Upset)} "
                + $"{(trial.Shift > 0 ? "higher raises" : "lower brings down")} its peak temperature by {Show(trial.Change)}.",
            "For a margin, cool more, start colder or dilute the reactants."
        );
    }

    private sealed record Trial(string Cause, double Shift, double Change);
}
