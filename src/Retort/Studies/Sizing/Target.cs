using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>What <c>until</c> asks for, and the size or time that is open to meet it.</summary>
internal sealed class Target
{
    private readonly Model model;

    private Target(Model model, Condition condition, OpenSize size)
    {
        this.model = model;
        Condition = new FlatCondition(condition);
        Size = size;
    }

    public FlatCondition Condition { get; }

    public OpenSize Size { get; }

    public Snippet Text => model.Case.Until!;

    /// <summary>The left side of each comparison, as the user wrote it.</summary>
    public Expr[] Subjects => [.. Condition.Comparisons.Select(comparison => comparison.Original ?? comparison.Left)];

    public static Target? Bind(Model model, Condition? until, DataCheck needs)
    {
        if (until is null || model.Inputs.Binder.Try(() => model.Resolver.Resolve(until)) is not { } condition)
            return null;
        needs.RequireForReport(condition.AsExpr(), "until", model.Case.Until!.Span, model.System.Basis);
        List<OpenSize> open = [.. model.Sheet.Reactors.Select(reactor => reactor.OpenSize).OfType<OpenSize>()];
        if (open.Count == 1)
            return new Target(model, condition, open[0]);
        model.Inputs.Diagnostics.Error(
            "until-size",
            model.Case.Until.Span,
            open.Count == 0
                ? "There is no size left for 'until' to find."
                : $"'until' can find one size, but {Prose.List(open.Select(size => size.Reactor.Name))} have none.",
            "Leave out the size of exactly one tank or tube, or use design to solve for other inputs."
        );
        return null;
    }

    public IOperation Operation() => MarchToTarget.For(model, this) ?? (IOperation)new SizeSearch(model, this);

    public double Limit(double[] frame) => Size.Limit?.Evaluate(frame) ?? double.PositiveInfinity;

    /// <summary>"V = 12 L".</summary>
    public string ShowSize(double size) => $"{Size.Symbol.Name} = {model.Units.Show(size, Size.Symbol.Dimension, 5)}";

    public string ShowSubject(int comparison, double value) => Condition.Comparisons[comparison].Words.Show(value, model.Units);

    public Diagnostic NotReachedInTime(double limit, double subject) =>
        Diagnostic.Warning(
            "target-not-reached",
            Text.Span,
            $"The run ends at {ShowSize(limit)} with {ShowSubject(0, subject)}, before {Text} is met.",
            $"To go on to the target, leave out the {(model.Case.HasTime ? "time" : "size")}."
        );

    public Diagnostic MetAtOnce() =>
        Diagnostic.Warning(
            "target-met-at-once",
            Text.Span,
            $"{Text} holds from the very start.",
            "Check the direction of the comparison."
        );

    /// <summary>Whether a target was only crossed by rounding, on the way to a limit that is the target itself.</summary>
    /// <param name="sides">The sides of the comparisons where it was met.</param>
    /// <param name="earlier">The same at nine tenths of that size.</param>
    public bool IsOnlyApproached(double[] sides, double[] earlier)
    {
        double Closeness(double[] values, int k) => Math.Abs(FlatCondition.Gap(values, k)) / Math.Abs(sides[2 * k + 1]);

        int met = Enumerable
            .Range(0, Condition.Comparisons.Length)
            .MinBy(k => Closeness(sides, k) is var c && double.IsNaN(c) ? 1 : c);
        return Closeness(earlier, met) < 3e-9;
    }

    /// <param name="closest">How near it gets, in words.</param>
    /// <param name="furthest">The solution at the greatest size that was tried, which shows what holds it back.</param>
    public DiagnosticException Unreachable(string closest, double[] furthest) =>
        FadesAway(furthest)
            ? new(
                "unreachable",
                Text.Span,
                $"The target {Text} is approached but cannot be reached: "
                    + "a rate of order one or more slows down as its reactant runs low.",
                "Choose a target just short of it, such as a conversion of 0.999."
            )
            : new(
                "unreachable",
                Text.Span,
                $"The target {Text} cannot be reached: {Obstacle(furthest)}. The closest is {closest}.",
                "Choose a target short of that, or change the feed or the temperature."
            );

    /// <summary>Whether the target is that a species be used up, and the species only dwindles.</summary>
    private bool FadesAway(double[] frame) =>
        Condition.Comparisons is [{ Original: not null } usedUp]
        && Math.Abs(usedUp.Left.Evaluate(frame)) < -1e-5 * usedUp.Right.Evaluate(frame);

    private string Obstacle(double[] frame)
    {
        if (model.System.IsIntensive || model.CoolingFailure is not null)
            return "the run settles before it gets there";

        ReactingSystem system = model.System;
        Place end = Size.Reactor.End;
        double Value(Expr expr) => expr.Evaluate(frame);
        bool IsAtRest(Reaction r) =>
            Value(end.Localise(r.Law.Forward)) is var forward and > 0
            && Math.Abs(Value(end.Localise(r.Law.Backward)) - forward) < 1e-3 * forward;

        if (Condition.Comparisons is [var only] && Cases.Inputs.IsFixed(only.Left) && Cases.Inputs.IsFixed(only.Right))
        {
            string why =
                only.Words.Dimension == Units.Dimension.Temperature ? " (a reactor is isothermal unless it has 'heat')" : "";
            return $"{only.Words.Subject} does not change{why}";
        }
        if (model.Case.HasMechanism)
            return "the mixture comes to rest before it gets there";
        List<string> obstacles = [];
        List<string> resting = [.. system.Reactions.Where(IsAtRest).Select(reaction => reaction.Name)];
        if (resting.Count > 0)
            obstacles.Add($"equilibrium stops {Prose.List(resting)}");
        List<string> gone =
        [
            .. system
                .Species.Where(i =>
                    system.Reactions.Any(r => r.Nu[i] < 0) && Value(end.Amounts[i]) < 1e-6 * Value(end.Supplied[i])
                )
                .Select(i => system.Names[i]),
        ];
        if (gone.Count > 0)
            obstacles.Add($"the limiting reactant, {Prose.List(gone)}, runs out");
        return obstacles.Count > 0 ? string.Join(", and ", obstacles) : "the reactions do not lead there";
    }
}
