using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>Checks a solution from outside: whatever the reactions conserve, and energy, must leave as it entered.</summary>
internal sealed class Closure
{
    private const double Acceptable = 1e-6;

    private readonly Model model;
    private readonly Kernel gaps;
    private readonly bool checksEnergy;

    public Closure(Model model)
    {
        this.model = model;
        Expr? energy = EnergyGap();
        checksEnergy = energy is not null;
        gaps = new Kernel(Conserved().Select(MoleGap).Aggregate(Zero, Max), energy ?? 0);
    }

    /// <summary>Each gap as a share of the terms of its balance. Energy is null where the case lacks the data for it.</summary>
    public (double Moles, double? Energy) Check(PlantState state)
    {
        double[] values = gaps.Evaluate(state.Frame);
        WarnIfOpen(state, "mole", values[0]);
        WarnIfOpen(state, "energy", values[1]);
        return (values[0], checksEnergy ? values[1] : null);
    }

    private void WarnIfOpen(PlantState state, string balance, double gap)
    {
        if (gap <= Math.Max(Acceptable, 100 * model.Tolerance))
            return;
        state.Warnings.Add(
            Diagnostic.Warning(
                "closure",
                model.Case.Units[0].Name.Span,
                $"The {balance} balance closes only to {Prose.Number(gap, 2)} of its terms, "
                    + "so the answer is no better than that.",
                "Try 'solver: {relative-tolerance: 1e-11}', and check the data for jumps."
            )
        );
    }

    // Without written reactions, equilibrium conserves the elements.
    private IEnumerable<double[]> Conserved() =>
        model.System.Reactions.Count == 0
        && model.Sheet.Units.OfType<Reactors.EquilibriumUnit>().FirstOrDefault() is { } equilibrium
            ? equilibrium.Reactions.Conserved()
            : model.System.Conserved;

    private Expr MoleGap(double[] weights)
    {
        Expr[] Terms(IEnumerable<Place> places, int sign) =>
            [.. places.SelectMany(place => place.Amounts.Select((amount, i) => sign * weights[i] * amount))];

        return Share(
            [.. Terms(model.Sheet.Leaving, 1), .. Terms(model.Sheet.Entering, -1)],
            Sum(model.System.Species, i => 1e-9 * Math.Abs(weights[i]) * model.System.Scale(i))
        );
    }

    /// <summary>Sensible heat out, less that in, is the heat received plus the heat released.</summary>
    private Expr? EnergyGap()
    {
        Thermodynamics thermodynamics = model.System.Thermodynamics;
        Expr sensible = thermodynamics.SensibleHeat(model.System.Datum, Thermodynamics.T);
        Expr[] terms =
        [
            .. model.Sheet.Leaving.Select(place => place.Localise(sensible)),
            .. model.Sheet.Entering.Select(place => -place.Localise(sensible)),
            .. model.Sheet.Reactors.SelectMany(reactor => new[] { -reactor.HeatReceived, -reactor.HeatReleased }),
            .. model.Sheet.Duties.Values.Select(duty => -duty),
        ];

        // The heat of one kelvin keeps the share meaningful where nothing much happens.
        Expr gap = Share(terms, Sum(model.Sheet.Entering, place => place.Localise(thermodynamics.HeatCapacity)));
        return gap.IsKnown() && (thermodynamics.IsAdditive || !model.Case.IsNetwork) ? gap : null;
    }

    private static Expr Share(Expr[] terms, Expr floor) => Abs(Sum(terms)) / (Sum(terms, Abs) / 2 + floor);
}
