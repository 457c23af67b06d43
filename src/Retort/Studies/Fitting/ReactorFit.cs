using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>A fit tied to a reactor: what each column sets in a frame, and where in a solution each response is read.</summary>
internal sealed class ReactorFit
{
    private readonly Model model;

    public ReactorFit(Model model, FitProblem problem, DataCheck needs)
    {
        this.model = model;
        Problem = problem;
        Binder binder = model.Inputs.Binder;
        Columns =
        [
            .. problem.Conditions.Select(condition =>
                binder.Symbols.Setting($"column of {condition.Name}", condition.Unit.Dimension, 0)
            ),
        ];
        Responses = [.. problem.Responses.Select(response => binder.Recover(() => model.Resolver.Resolve(response.Term.Expr)))];
        foreach (var (response, expr) in problem.Responses.Zip(Responses))
            needs.RequireForReport(expr, response.Text.Text, response.Text.Span, model.System.Basis);
        foreach (var (error, _) in binder.Fit!.Errors)
            model.Resolver.Reasons[error] = FitLines.Undetermined;

        Path = model.Sheet.InTime
            ?? (
                model.Sheet.Units is [MarchingUnit { Length: not null } tube] && model.Case.Reactors.Single().IsTube ? tube : null
            );
        foreach (var (k, condition) in problem.Conditions.Index().OrderBy(entry => entry.Item.Target is Variable))
            binder.Try(() => Tie(condition, k));
        binder.Try(OrderSettings);
    }

    public FitProblem Problem { get; }

    /// <summary>Where in a frame the conditions of a row are put.</summary>
    public Symbol[] Columns { get; }

    /// <summary>The inputs that the conditions set, in order, each as a formula in the columns.</summary>
    public List<Setting> Settings { get; } = [];

    public Expr[] Responses { get; }

    /// <summary>The integration along which rows may lie: a run in time, or a lone tube.</summary>
    public MarchingUnit? Path { get; }

    /// <summary>
    /// Which condition says how far along that a row is, and the independent variable there; null if none does.
    /// </summary>
    public Station? Along { get; private set; }

    private FitCondition Tie(FitCondition condition, int k)
    {
        if (condition.Target is Input input)
        {
            Settings.Add(new Setting(input, Columns[k]));
            return condition;
        }

        Expr gap = model.Resolver.Resolve(condition.Target) - Columns[k];
        if (Path is not null && Along is null && Calculus.LinearRoot(gap, Path.System.Independent) is { } place && IsGiven(place))
            Along = new Station(k, place);
        else
            Settings.Add(Solved(condition, gap) ?? throw NotSettable(condition));

        if (Along?.Condition == k && Problem.Experiments.Find(row => row.Conditions[k] < 0) is { } early)
        {
            throw new DiagnosticException(
                "out-of-range",
                early.Span,
                $"In this row {condition.Name} is below zero, where the run has not begun.",
                "Count from the start of the run, or begin the row with # to leave it out."
            );
        }

        return condition;
    }

    /// <summary>Each comes after those that it reads: the volume that tau sets needs the flow of the same row.</summary>
    private List<Setting> OrderSettings()
    {
        for (int done = 0; done < Settings.Count; done++)
        {
            List<Setting> rest = Settings[done..];
            Setting next = rest.Find(setting => !rest.Exists(other => other != setting && setting.Value.Contains(other.Input)))
                ?? throw new DiagnosticException(
                    "not-available",
                    Problem.Definition.Span,
                    $"The conditions do not fix {Prose.List(rest.Select(setting => setting.Input.Name))}: each needs another.",
                    "Name the inputs that were set, such as feed.volumetric-flow."
                );
            Settings.Remove(next);
            Settings.Insert(done, next);
        }

        return Settings;
    }

    private static bool IsGiven(Expr expr) => expr.IsKnown() && !expr.Leaves<Symbol>().Any(leaf => leaf is Unknown or Probe);

    /// <summary>
    /// A variable that is simply an input, as a tank's V or an isothermal T is, sets that input. tau sets the volume.
    /// </summary>
    private Setting? Solved(FitCondition condition, Expr gap)
    {
        Dimension dimension = condition.Target is Variable { Kind: VariableKind.SpaceTime }
            ? Dimension.Volume
            : condition.Unit.Dimension;
        var settings =
            from input in gap.Leaves<Input>()
            where
                input.Dimension == dimension
                && !Problem.Parameters.Any(parameter => parameter.Symbol == input)
                && !Settings.Exists(other => other.Input == input)
            let value = Calculus.LinearRoot(gap, input)
            where value is not null && IsGiven(value)
            select new Setting(input, value);
        return settings.ToList() is [var only] ? only : null;
    }

    private static DiagnosticException NotSettable(FitCondition condition) =>
        new(
            "not-available",
            condition.Name.Span,
            $"In this case {condition.Name} is not something that an experiment sets.",
            "Name the input that was set, such as feed.temperature or initial.concentrations.A, or move it to 'measured'."
        );

    internal sealed record Setting(Input Input, Expr Value);

    internal sealed record Station(int Condition, Expr Place);
}
