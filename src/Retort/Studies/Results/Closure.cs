using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>Checks a solution from outside: whatever the reactions conserve, and energy, must leave as it entered.</summary>
internal sealed class Closure
{
    /// <summary>The code of a warning that already explains why the moles do not close.</summary>
    public const string GasStep = "gas-step";

    private const double Acceptable = 1e-6;

    private readonly Model model;
    private readonly Lazy<Kernel> gaps;
    private readonly Lazy<Expr?> energyGap;
    private readonly Kernel held;
    private readonly Expr moleGap;
    private readonly Symbol[] heldAtStart;
    private readonly CourseUnit? course;

    public Closure(Model model)
    {
        this.model = model;
        course = model.Sheet.InTime as CourseUnit;
        energyGap = new(() => course is null ? EnergyGap() : null);
        held = new Kernel(course is null ? [] : Held());
        heldAtStart = [.. model.System.Species.Select(i => new Symbol("held", Units.Dimension.Amount, 0))];
        moleGap = model.Sheet.Settle(Conserved().Select(MoleGap).Aggregate(Zero, Max));
        gaps = new(() => new Kernel(heldAtStart, [moleGap, energyGap.Value ?? 0]));
    }

    /// <summary>1 for a gap that needs no warning.</summary>
    public static Expr Closes(Expr gap) => LessOrEqual(gap, Acceptable);

    /// <summary>The gap in the mole balances as a formula, given a way to tell what was held at the start.</summary>
    public Expr MoleGap(Func<Expr[], Expr[]> atStart)
    {
        Dictionary<Expr, Expr> known = heldAtStart.Cast<Expr>().Zip(atStart(course is null ? [] : Held())).ToDictionary();
        return moleGap.Substitute(_ => null, known);
    }

    /// <summary>Each gap as a share of the terms of its balance. Energy is null where the case lacks the data for it.</summary>
    public (double Moles, double? Energy) Check(PlantState state, Effort effort)
    {
        Kernel.Bound kernel = gaps.Value.Bind(state.Frame);
        if (course is not null)
        {
            held.Evaluate(
                    PathFrames.At([.. state.Frame], course.System.Variables, model.Plant.PathOf(state, course, effort), default)
                )
                .CopyTo(kernel.Arguments);
        }

        var values = new double[2];
        kernel.Evaluate(values);
        WarnIfOpen(state, "mole", values[0]);
        WarnIfOpen(state, "energy", values[1]);
        return (values[0], energyGap.Value is null ? null : values[1]);
    }

    private void WarnIfOpen(PlantState state, string balance, double gap)
    {
        double ofTubes = course is { Tubes.Count: > 0 } ? Math.Max(1e-3, 3 * state.Frame[course.Error.Slot]) : 0;
        if (
            gap <= Math.Max(Math.Max(Acceptable, ofTubes), 100 * model.Tolerance)
            || state.Warnings.Exists(w => w.Code == GasStep)
        )
        {
            return;
        }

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
        model.Case is { Reactions.Count: 0, HasMechanism: false }
        && model.Sheet.Units.OfType<EquilibriumUnit>().FirstOrDefault() is { } equilibrium
            ? equilibrium.Reactions.Conserved()
            : model.System.Conserved;

    private Expr[] Held() =>
        [.. model.System.Species.Select(i => model.Sheet.Settle(Sum(model.Sheet.Reactors, reactor => reactor.End.Held![i])))];

    private Expr MoleGap(double[] weights)
    {
        Expr[] Terms(Expr[] amounts, int sign) => [.. amounts.Select((amount, i) => sign * weights[i] * amount)];
        Expr Magnitude(Func<int, Expr> amount) => Sum(model.System.Species, i => Math.Abs(weights[i]) * amount(i));

        // In time, what went in less what came out is what is held besides.
        if (course is not null)
        {
            return Share(
                [.. Terms(Held(), 1), .. Terms([.. heldAtStart], -1), .. Terms(course.Gained, -1)],
                Magnitude(i => course.Passed[i] / 2) + 1e-50
            );
        }

        IEnumerable<Expr[]> entering = model.Case.IsBatch
            ? [model.Sheet.Reactors[0].End.Supplied]
            : model.Sheet.Entering.Select(place => place.Amounts);
        return Share(
            [
                .. model.Sheet.Leaving.SelectMany(place => Terms(place.Amounts, 1)),
                .. entering.SelectMany(amounts => Terms(amounts, -1)),
            ],
            Magnitude(i => 1e-9 * model.System.Scale(i))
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
        // A file's enthalpies jump where their ranges meet, and a gap of that size is none of the solver's making.
        Expr jumps = thermodynamics.Mismatch * Sum(model.Sheet.Leaving.Concat(model.Sheet.Entering), place => place.Total);
        Expr gap = Share(
            terms,
            Sum(model.Sheet.Entering, place => place.Localise(thermodynamics.HeatCapacity)) + jumps / Acceptable
        );
        return gap.IsKnown() && (thermodynamics.IsAdditive || !model.Case.IsNetwork) ? gap : null;
    }

    private static Expr Share(Expr[] terms, Expr floor) => Abs(Sum(terms)) / (Sum(terms, Abs) / 2 + floor);
}
