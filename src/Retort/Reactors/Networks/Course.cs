using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Joins the units of a transient network into one system of differential equations.</summary>
/// <remarks>
/// Mixers, heaters and exchangers hold nothing, so their unknowns are solved for once and for all, as formulas.
/// </remarks>
internal sealed class Course
{
    private readonly ReactingSystem system;
    private readonly Timeline timeline;
    private readonly Dictionary<Expr, Expr> solved = [];
    private readonly Dictionary<Expr, State> states = [];
    private readonly Dictionary<Expr, Expr> settled = [];
    private readonly Dictionary<Expr, Expr> started = [];
    private readonly HashSet<Expr> open = [];

    // The parts that are settled already. The balances of a mechanism share nearly all of theirs.
    private readonly Dictionary<Expr, Expr> shared = [];

    public Course(ReactingSystem system, Flowsheet sheet)
    {
        this.system = system;
        timeline = system.Inputs.Binder.Timeline!;
        List<HoldupUnit> tanks = [.. sheet.Units.OfType<HoldupUnit>()];
        List<TubeModel> tubes = [.. sheet.Reactors.OfType<TransientTube>().Select(tube => tube.Model)];
        foreach (var unit in sheet.Units.Except(tanks).Except(tubes.Select(tube => tube.Unit)))
            Eliminate(unit);
        foreach (var state in tanks.SelectMany(tank => tank.States))
            states.Add(state.Symbol, state);
        tubes.ForEach(AddOutlet);

        Expr[] fed = Tally(sheet.Entering, "fed");
        Expr[] left = Tally(sheet.Leaving, "left");
        List<Purposed> terms = [.. tanks.SelectMany(tank => tank.Terms).Concat(tubes.SelectMany(tube => tube.Unit.Equations))];
        terms = terms.ConvertAll(term => term with { Expr = Settle(term.Expr) });
        var ode = new OdeSystem(
            timeline.Time,
            [.. states.Values.Select(Settled)],
            [.. tanks.SelectMany(tank => tank.Limits).Select(limit => limit with { Margin = Settle(limit.Margin) })]
        )
        {
            Forcings = terms.ConvertAll(term => term.Expr),
        };
        Expr end = (sheet.Reactors.LastOrDefault()?.Duration()) ?? 0;
        Unit = new CourseUnit
        {
            Name = system.Inputs.Case.IsNetwork ? "the network" : "the reactor",
            Span = system.Inputs.Case.Units[0].Name.Span,
            Unknowns = [.. Sought.Ends(ode, end)],
            Terms = terms,
            System = ode,
            End = end,
            Tubes = tubes,
            Error = system.Inputs.Symbols.Setting("error", Dimension.None, 0),
            Level = system.Inputs.Symbols.Setting("level", Dimension.None, 0),
            Compressions =
            [
                .. tanks
                    .Select(tank => tank.Compression)
                    .OfType<Compression>()
                    .Select(c => c with { Target = Settle(c.Target), Slope = Settle(c.Slope) }),
            ],
            Gained = [.. fed.Zip(left, (a, b) => a - b)],
            Passed = [.. fed.Zip(left, (a, b) => Abs(a) + Abs(b))],
        };
    }

    public CourseUnit Unit { get; }

    /// <summary>An expression in the states and the time alone.</summary>
    public Expr Settle(Expr expr)
    {
        // Reports and tables settle theirs later, on whichever thread needs them.
        lock (system)
        {
            return expr.Substitute(
                leaf =>
                    leaf switch
                    {
                        Trend trend => Once(settled, trend, () => TrendOf(trend.Unknown)),
                        _ when solved.TryGetValue(leaf, out var formula) => Once(settled, leaf, () => Settle(formula)),
                        _ => null,
                    },
                system.Inputs.Case.HasMechanism ? shared : null
            );
        }
    }

    private Expr TrendOf(Unknown unknown) =>
        Settle(unknown)
            .RateOfChange(leaf =>
                leaf == timeline.Time ? One
                : states.TryGetValue(leaf, out var state) ? Settle(state.Derivative)
                : Zero
            );

    private Expr AtStart(Expr expr) =>
        Supplies.AtStart(
            system.Inputs,
            Settle(expr)
                .Substitute(leaf =>
                    states.TryGetValue(leaf, out var state) ? Once(started, leaf, () => AtStart(state.Initial)) : null
                )
        );

    private State Settled(State state) =>
        state with
        {
            Initial = AtStart(state.Symbol),
            Derivative = Settle(state.Derivative),
            Scale = AtStart(state.Scale),
            Resolution = AtStart(state.Resolution),
        };

    /// <summary>Works out what a leaf stands for, unless that is known. One that comes back to itself is refused.</summary>
    private Expr Once(Dictionary<Expr, Expr> known, Expr leaf, Func<Expr> work)
    {
        if (known.TryGetValue(leaf, out var value))
            return value;
        if (!open.Add(leaf))
            return known == started ? states[leaf].Scale : Circle();

        value = work();
        open.Remove(leaf);
        return known[leaf] = value;
    }

    private Expr Circle() =>
        system.Inputs.Binder.Refuse(
            Diagnostic.Error(
                "unsupported",
                system.Inputs.Case.Units[0].Name.Span,
                "In this loop of gas an isothermal reactor follows a temperature that depends at once on its own outflow.",
                "Give that reactor a 'temperature', or an energy balance."
            )
        );

    private void Eliminate(UnitModel unit)
    {
        if (unit is not AlgebraicUnit algebraic)
        {
            system.Inputs.Diagnostics.Error(
                "unsupported",
                unit.Span,
                $"{unit.Name} cannot be followed through time, because the heat capacities depend on the temperature.",
                "Give constant heat capacities, or use heaters."
            );
            return;
        }

        foreach (var (sought, residual) in algebraic.Unknowns.Zip(algebraic.Residuals))
        {
            Expr Known(Expr expr) => expr.Substitute(leaf => solved.GetValueOrDefault(leaf));
            Expr balance = Known(residual.Expr);
            Expr root = Calculus.Root(x => balance.Substitute(sought.Symbol, x), Known(sought.Guess));
            foreach (var other in solved.Keys.ToList())
                solved[other] = solved[other].Substitute(sought.Symbol, root);
            solved[sought.Symbol] = root;
        }
    }

    private void AddOutlet(TubeModel tube)
    {
        State Output(Unknown symbol, Expr initial, Expr slope) =>
            new(symbol, initial, slope, 1, 1e30) { Purpose = $"the outlet of {tube.Unit.Name}", IsTally = true };

        List<Unknown> outputs = [.. tube.Outputs];
        List<Unknown> slopes = outputs.ConvertAll(output => system.Inputs.Symbols.Unknown($"slope of {output}", Dimension.None));
        foreach (var (k, output) in outputs.Index())
            states.Add(output, Output(output, tube.Start.ElementAtOrDefault(k) ?? 0, slopes[k]));
        slopes.ForEach(slope => states.Add(slope, Output(slope, 0, 0)));
        states.Add(tube.Unit.System.Independent, Output(tube.Unit.System.Independent, tube.Unit.End, 0));
    }

    private Expr[] Tally(IEnumerable<Place> streams, string name)
    {
        List<Place> places = [.. streams];
        Expr Sum(int i)
        {
            Unknown sum = system.Inputs.Symbols.Unknown($"{system.Names[i]} {name}", Dimension.Amount);
            Expr scale = system.Scale(i) * system.TypicalFlow;

            // It is right whenever the states are, and is not to set the step.
            states.Add(
                sum,
                new State(sum, 0, Expr.Sum(places, place => place.Amounts[i]), scale, 1e30)
                {
                    Purpose = "the flows of the network",
                    IsTally = true,
                }
            );
            return sum;
        }

        return [.. system.Species.Select(Sum)];
    }
}
