using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// The heat that a stirred tank generates and removes at each temperature. The steady states are where G(T) = R(T).
/// </summary>
internal static class HeatCurves
{
    private const int Points = 201;

    /// <summary>Null unless the case is one tank with an energy balance. With several sizes, it is for the first.</summary>
    public static Table? Of(Model model, List<Solution> solutions, Effort effort)
    {
        // Chain branching gives a mechanism several states at one temperature, so it has no one curve G(T).
        if (
            model.Case.HasMechanism
            || model.Plant.Whole.Solvers.OfType<TankSolver>().ToList() is not [{ Tank.Energy: { } energy } tank]
            || model.Sheet.Reactors.Count > 1
        )
        {
            return null;
        }

        double[] frame = [.. solutions[0].Frame!];
        double[] known =
        [
            .. solutions.Select(solution => solution.Frame![energy.Temperature.Slot]),
            tank.Guess(frame)[model.System.Names.Length],
        ];
        double margin = 10 + 0.25 * (known.Max() - known.Min());
        (double low, double high) = (Math.Max(known.Min() / 2, known.Min() - margin), known.Max() + margin);

        AlgebraicSolver held = HeldAtTemperature(tank.Tank, energy.Temperature);
        var kernel = new Kernel(energy.Temperature, energy.Generation, energy.Removal);
        List<double[]> rows = [];
        held.Write(frame, held.Guess(frame));
        for (int i = 0; i < Points; i++)
        {
            frame[energy.Temperature.Slot] = low + (high - low) * i / (Points - 1);
            double[]? flows = held.Follow(frame, effort)?.Values
                ?? new StateSearch(held.Alone, model.System.Strength, frame, effort).Find([]).FirstOrDefault();
            if (flows is null)
                continue;
            held.Write(frame, flows);
            rows.Add(kernel.Evaluate(frame));
        }
        Column Curve(string name, Dimension dimension, int k) =>
            new(name, model.Units.UnitFor(dimension), [.. rows.Select(row => row[k])]);

        return new Table(
            [Curve("T", Dimension.Temperature, 0), Curve("generated", Dimension.Power, 1), Curve("removed", Dimension.Power, 2)],
            null
        );
    }

    /// <summary>The tank without its energy balance.</summary>
    private static AlgebraicSolver HeldAtTemperature(TankUnit tank, Symbol temperature)
    {
        var kept = tank.Unknowns.Zip(tank.Residuals).Where(pair => pair.First.Symbol != temperature).ToList();
        return new AlgebraicSolver(
            new AlgebraicUnit
            {
                Name = tank.Name,
                Span = tank.Span,
                Unknowns = kept.ConvertAll(pair => pair.First),
                Residuals = kept.ConvertAll(pair => pair.Second),
            }
        );
    }
}
