using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Warns of a cooled tube or batch that is close to runaway, by how its peak answers a small change of temperature.</summary>
/// <remarks>
/// Parametric sensitivity, after Bilous and Amundson (1956), AIChE J. 2, 117–126. The change is finite, because the
/// slope itself is large only within a fraction of a kelvin of the edge, which is less than any plant can hold.
/// </remarks>
internal static class Runaway
{
    private const double Upset = 5;
    private const double Magnification = 3;

    public static IEnumerable<Diagnostic> Warnings(Plant plant, PlantState state, Effort effort)
    {
        foreach (var solver in plant.Whole.Solvers.OfType<MarchingSolver>())
        {
            if (solver.Marching.Cooling is not { } cooling)
                continue;
            int index = solver.Marching.System.States.Index().First(s => s.Item.Symbol == cooling.Temperature).Index;
            double Peak(Trajectory path) => path.Steps.Take(path.End.Step + 1).Max(step => step.Last[index]);

            double peak = Peak(plant.PathOf(state, solver.Marching, effort));
            string start = solver.Marching.System.Independent.Dimension == Dimension.Time ? "starting" : "inlet";
            var (cause, upset, change) = new[] { (cooling.CoolantShift, "coolant"), (cooling.StartShift, start) }
                .SelectMany(input => new[] { Upset, -Upset }.Select(by => (input.Item2, by, Shifted(solver, state, input.Item1, by, effort) is { } path ? Peak(path) - peak : 0)))
                .MaxBy(trial => Math.Abs(trial.Item3));
            if (Math.Abs(change) > Magnification * Upset)
                yield return Warning(solver.Unit, cause, upset, change, effort.Units);
        }
    }

    private static Trajectory? Shifted(MarchingSolver solver, PlantState state, Symbol shift, double by, Effort effort)
    {
        double[] frame = [.. state.Frame];
        frame[shift.Slot] = by;
        return solver.Follow(frame, effort.Roughly)?.Path;
    }

    private static Diagnostic Warning(UnitModel unit, string cause, double upset, double change, UnitSystem units)
    {
        string Show(double difference) => units.ShowDifference(Math.Abs(difference), Dimension.Temperature);

        return Diagnostic.Warning("runaway", unit.Span,
            $"{Diagnostics.Prose.Capitalised(unit.Name)} is close to runaway: a {cause} temperature {Show(upset)} {(upset > 0 ? "higher raises" : "lower brings down")} its peak temperature by {Show(change)}.".Replace("a inlet", "an inlet", StringComparison.Ordinal),
            "For a margin, cool more, start colder or dilute the reactants.");
    }
}
