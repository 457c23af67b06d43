using Retort.Cases;
using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>A probe that is read at one place of the way.</summary>
/// <param name="Probe">The probe.</param>
/// <param name="Value">What is read there.</param>
/// <param name="Gauge">The first of the two gauges by which the place is found.</param>
internal sealed record Sighting(Probe Probe, Expr Value, int Gauge)
{
    public bool IsCrossing => Probe.Source.Kind == AggregateKind.At;

    public bool IsPlaceOfPeak => Probe.Source.Kind == AggregateKind.AtMaximum;
}

/// <summary>What a model asks, as one integration with things to look out for: the form that lanes can take.</summary>
internal sealed class LaneQuestion
{
    private readonly Model model;
    private readonly OdeSystem whole;
    private readonly List<Expr> gauges = [];
    private readonly List<State> integrals = [];

    private LaneQuestion(Model model, MarchingUnit unit, Symbol[] inputs, double[] frame)
    {
        (this.model, whole) = (model, unit.System);
        End = model.Target is { } target ? target.Size.Limit ?? March.Horizon : unit.End;
        TargetGauge = model.Target is null ? null : AddCrossing(model.Target.Condition.Condition);
        Dictionary<Expr, Expr> known = [];
        Results = [.. model.Report.Lines.Select(line => line.Value.Substitute(Plain, known))];
        ReadsEnd = Results.Leaves<Unknown>().Any();
        MoleGap = AtEnd(new Closure(model).MoleGap(held => whole.AtStart(held)));
        IsSound = Product([.. Requirements(unit), .. new DigitCheck(model).Passed.Select(AtEnd), Closure.Closes(MoleGap)]);
        Ode = new LaneOde(inputs, Needed(), gauges, frame);
    }

    public LaneOde Ode { get; }

    /// <summary>Where the integration stops at the latest.</summary>
    public Expr End { get; }

    /// <summary>The first gauge of <c>until</c>, if there is one.</summary>
    public int? TargetGauge { get; }

    public List<Sighting> Sightings { get; } = [];

    /// <summary>The lines of the report, from the variables at the end and the sightings' probes.</summary>
    public Expr[] Results { get; }

    public bool ReadsEnd { get; }

    public Expr MoleGap { get; }

    /// <summary>1 at an end of which the scalar solver would have nothing to say but the results.</summary>
    public Expr IsSound { get; }

    /// <summary>Whether some points tell the error of the rest. At a kink or on a flat peak it is a matter of chance.</summary>
    /// <remarks>A mechanism's kinks are too slight to matter, and its peaks are sharp.</remarks>
    public bool MayBeEased =>
        model.System.Traces.All(trace => trace.IsZero)
        && (
            model.Case.HasMechanism
            || !(
                Sightings.Exists(sighting => sighting.IsPlaceOfPeak)
                || ExprGraph.InOrder(Ode.System.States.Select(state => state.Derivative)).Exists(IsKink)
            )
        );

    /// <summary>Null if the model is for the scalar solver.</summary>
    /// <param name="model">The model.</param>
    /// <param name="inputs">The symbols that differ from case to case.</param>
    /// <param name="frame">The values of the others.</param>
    public static LaneQuestion? Of(Model model, Symbol[] inputs, double[] frame)
    {
        if (model.Design is not null || LoneUnit(model) is not { } unit || !HasPlainQuestions(model, unit))
            return null;
        var question = new LaneQuestion(model, unit, inputs, frame);
        Expr[] all =
        [
            .. question.Reads(),
            .. question.Ode.System.States.SelectMany(state => new[] { state.Initial, state.Derivative }),
        ];
        return LaneFormula.CanHold(all) && !all.Leaves<Unknown>().Except(question.Ode.System.Variables).Any() ? question : null;
    }

    /// <summary>
    /// The one tube, batch or transient liquid that is the whole plant, if nothing happens to it along the way.
    /// </summary>
    public static MarchingUnit? LoneUnit(Model model) =>
        model.Plant.Whole.Solvers is [MarchingSolver { Reads: [], Ode.Breakpoints.IsForced: false } solver]
        && solver.Marching is { CounterFlow: null, Dispersion: null, LeadIn: 0, Throughput: null } unit
        && (unit is not CourseUnit course || (course.Tubes.Count == 0 && !model.Case.Fluid.IsGas))
        && model.Twin?.StartSpan is null
        && model.Inputs.Binder.Timeline is null or { Changes: [] }
            ? unit
            : null;

    private static bool HasPlainQuestions(Model model, MarchingUnit unit)
    {
        static bool IsPlain(Condition? condition) =>
            condition is null or Comparison { Original: null, Relation: not Relation.NotEqual };

        Condition? until = model.Target?.Condition.Condition;
        List<Probe> probes = [.. model.Report.Lines.Select(line => line.Value).Leaves<Probe>()];
        IEnumerable<Expr> watched = probes.SelectMany(ProbeFinder.Expressions).Append(until?.AsExpr() ?? 0);
        return !(model.Fate is { } fate && model.Report.Shows(fate.SettlingTime))
            && !(model.CoolingFailure is { } failure && model.Report.Shows(failure.Temperature))
            && (model.Target is null || (IsPlain(until) && MarchToTarget.Applies(model, model.Target)))
            && probes.TrueForAll(probe => probe.Legs is [var leg] && leg.Unit == unit && IsPlain(leg.Where))
            && watched.Leaves<Probe>().All(inner => inner.Source.Kind == AggregateKind.Start && inner.Legs.Count == 1)
            && (model.Target is null || !watched.Any(expr => expr.Contains(model.Target.Size.Symbol)));
    }

    // An amount that is kept from going negative makes none.
    private static bool IsKink(Expr node) =>
        node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.Min or Op.Max or Op.Abs
        && node.Leaves<Unknown>().Any()
        && !(
            node is { Op: Op.Max, Operands: [var amount, { IsZero: true }] }
            && ExprGraph.InOrder([amount]).TrueForAll(part => part.Op is <= Op.Add or Op.Multiply or Op.Divide)
        );

    private IEnumerable<Expr> Reads() =>
        [
            .. Results,
            .. Sightings.Select(sighting => sighting.Value),
            .. gauges,
            .. whole.Limits.Select(limit => limit.Margin),
            IsSound,
        ];

    /// <summary>The system without the tallies that nothing reads, and with the integrals that the report asks for.</summary>
    private OdeSystem Needed()
    {
        State[] all = [.. whole.States, .. integrals];
        HashSet<Unknown> read = [.. Reads().Concat(all.Select(state => state.Derivative)).Leaves<Unknown>()];
        return new OdeSystem(
            whole.Independent,
            [.. all.Where(state => !state.IsTally || read.Contains(state.Symbol))],
            whole.Limits
        );
    }

    private IEnumerable<Expr> Requirements(MarchingUnit unit) =>
        model
            .Inputs.Requirements.Concat(model.Inputs.TimedRequirements)
            .Select(requirement => requirement.Holds)
            .Concat(unit.System.States.Where(state => state.IsAmount).Select(state => Less(-1e-9 * state.Scale, state.Symbol)));

    private Expr AtEnd(Expr expr) => model.Target is null ? expr : expr.Substitute(model.Target.Size.Symbol, whole.Independent);

    private Expr Plainly(Expr expr) => expr.Substitute(Plain);

    private Expr? Plain(Expr leaf)
    {
        if (leaf is not Probe probe)
            return leaf == model.Target?.Size.Symbol ? whole.Independent : null;

        ProbeLeg leg = probe.Legs[0];
        Expr value = Plainly(leg.Value);
        switch (probe.Source.Kind)
        {
            case AggregateKind.Start:
                return whole.AtStart(value)[0];
            case AggregateKind.Integral:
                var sum = new Unknown(probe.Name, probe.Dimension, probe.Slot);
                integrals.Add(new State(sum, 0, value, 0, 1e-300) { Purpose = probe.Name, IsTally = true });
                return sum;
            default:
                Sightings.Add(
                    new Sighting(probe, value, leg.Where is { } where ? AddCrossing(where) : AddSummit(Plainly(leg.Key)))
                );
                return null;
        }
    }

    private int AddCrossing(Condition condition)
    {
        var comparison = (Comparison)condition;
        Expr gap = Plainly(comparison.Gap);
        Expr sign = comparison.Relation switch
        {
            Relation.Equal => If(Less(whole.AtStart(gap)[0], 0), 1, -1),
            Relation.Less or Relation.LessOrEqual => -1,
            _ => 1,
        };
        gauges.AddRange([sign * gap, Plainly(comparison.Right)]);
        return gauges.Count - 2;
    }

    private int AddSummit(Expr key)
    {
        Dictionary<Expr, Expr> rates = whole.States.ToDictionary(state => (Expr)state.Symbol, state => state.Derivative);
        rates[whole.Independent] = One;
        gauges.AddRange([-key.RateOfChange(leaf => rates.GetValueOrDefault(leaf, Zero)), key]);
        return gauges.Count - 2;
    }
}
