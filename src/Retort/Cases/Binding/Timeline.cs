using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Cases;

/// <summary>What <c>t</c> means in one set of equations, and the time by which they tell which changes have happened.</summary>
internal sealed record Moment(Expr Time, Expr Clock)
{
    /// <summary>Time zero, before any change.</summary>
    public static Moment Start { get; } = new(0, -1);

    public Expr? Of(Expr leaf) =>
        leaf switch
        {
            Variable { Kind: VariableKind.Time } => Time,
            Variable { Kind: VariableKind.Clock } => Clock,
            _ => null,
        };
}

/// <summary>One of the case's changes.</summary>
/// <param name="Definition">What the case says of it.</param>
/// <param name="Trigger">For one that waits for a condition, where the solver puts the time at which it was met.</param>
internal sealed record Change(ChangeDefinition Definition, Symbol? Trigger);

/// <summary>The time of a case, and its changes as part of the inputs: one that is changed becomes a step function.</summary>
/// <remarks>So the equations stay the same throughout, and whatever reads a solution sees the inputs of that moment.</remarks>
internal sealed class Timeline
{
    /// <summary>The time of a change that has not happened.</summary>
    public const double Never = 1e100;

    public const string TriggerName = "the time of a change";

    private readonly Binder binder;
    private readonly List<Setting> settings = [];
    private readonly List<Expr> noted = [];

    public Timeline(Binder binder)
    {
        this.binder = binder;
        Time = binder.Symbols.Unknown("t", Dimension.Time);
        Early = binder.Symbols.Setting("early", Dimension.Time, 0);
        Now = new Moment(Time, Time - Early);
        Changes = [.. binder.Case.Changes.Select(Declare)];
    }

    public Unknown Time { get; }

    /// <summary>Zero. Made positive at time zero, it shows the inputs as they are before any change.</summary>
    public Symbol Early { get; }

    public Moment Now { get; }

    public IReadOnlyList<Change> Changes { get; }

    /// <summary>
    /// Every input, and every function that the case calls. A pulse in one of them must be seen even if it moves no state.
    /// </summary>
    public IEnumerable<Expr> Forcings
    {
        get
        {
            Dictionary<Expr, Expr> known = [];
            Expr Timed(Expr node, Expr[] operands) =>
                operands.Length == 0 ? Now.Of(node) ?? node : Apply(node.Op, operands, node.Table);
            return [.. noted.Select(expr => expr.Fold(Timed, known))];
        }
    }

    /// <summary>Adds a term to the <see cref="Forcings"/>.</summary>
    public Term Noted(Term term)
    {
        noted.Add(term.Expr);
        return term;
    }

    /// <summary>Whether a leaf is one of the symbols that say what time it is.</summary>
    public bool Owns(Expr leaf) => leaf == Time || leaf == Early || Changes.Any(change => change.Trigger == leaf);

    /// <summary>Whether a value is what a change sets an input to.</summary>
    public bool Sets(Value value, Value input) => settings.Exists(setting => setting.To == value && setting.Input == input);

    /// <exception cref="DiagnosticException">Its time is wrong.</exception>
    public Expr InstantOf(Change change)
    {
        if (change.Definition.At is not { } at)
            return change.Trigger!;

        Expr instant = binder.Expect(binder.Bind(at), Dimension.Time, at.Path.Text, at.Span);
        return Inputs.IsFixed(instant)
            ? instant
            : throw new DiagnosticException(
                "not-constant",
                at.Span,
                "The time of a change must be one number.",
                "Use 'when' for a condition."
            );
    }

    /// <summary>An input through all that the changes do to it. The latest to have happened holds.</summary>
    public Term Changed(Value input, Term own)
    {
        List<Setting> all = settings.FindAll(setting => setting.Input == input);
        if (all.Count == 0)
            return Noted(own);

        Term typical = all.Select(setting => binder.Bind(setting.To)).Prepend(own).FirstOrDefault(term => !term.IsBareZero)
            ?? own;
        var clock = new Variable(VariableKind.Clock, text: all[0].Name with { Text = "a change" });
        Expr value = binder.Expect(own, typical.Dimension, input.Path.Text, input.Span);
        foreach (var (k, setting) in all.Index())
        {
            Expr instant = InstantOf(setting.Change);
            Expr holds = LessOrEqual(instant, clock);

            // One that is listed earlier, but happens later, takes over from this one.
            foreach (var later in all.Take(k).Select(other => InstantOf(other.Change)).Where(other => MayFollow(other, instant)))
                holds *= 1 - Less(instant, later) * LessOrEqual(later, clock);
            value = If(
                holds,
                binder.Expect(binder.Bind(setting.To), typical.Dimension, setting.Name.Text, setting.To.Span),
                value
            );
        }

        return Noted(typical with { Expr = value, Offset = 0 });
    }

    private bool MayFollow(Expr other, Expr instant) =>
        (other - instant).Leaves<Symbol>().Any(leaf => leaf is not Input { IsVaried: false })
        || other.Evaluate(binder.Symbols.Nominal) > instant.Evaluate(binder.Symbols.Nominal);

    private Change Declare(ChangeDefinition definition)
    {
        var change = new Change(
            definition,
            definition.At is null ? binder.Symbols.Setting(TriggerName, Dimension.Time, Never) : null
        );
        foreach (var (name, value) in definition.Settings)
        {
            if (binder.Case.Inputs.Find(name.Text) is { } input && !IsPartOfTheQuestion(input))
            {
                settings.Add(new Setting(change, name, input, value));
                continue;
            }

            var paths = binder.Case.Inputs.All.Where(other => !IsPartOfTheQuestion(other)).Select(other => other.Path.Text);
            binder.Diagnostics.Error(
                "unknown-input",
                name.Span,
                $"{name} is not an input of this case that a change can set.",
                Spelling.Suggest(
                    name.Text,
                    paths,
                    "Name a parameter, or a feed or heat-exchange value that the case gives, by its path: feed.volumetric-flow."
                )
            );
        }

        return change;
    }

    private bool IsPartOfTheQuestion(Value input) =>
        input == binder.Case.Time || input.Path.Text.Split('.') is ["changes" or "initial", _, ..] or [_, "initial", _, ..];

    private sealed record Setting(Change Change, Snippet Name, Value Input, Value To);
}
