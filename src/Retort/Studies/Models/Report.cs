using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>One answer that is asked for.</summary>
internal sealed record ReportLine(string Label, Expr Value, Dimension Dimension, SourceSpan Span)
{
    /// <summary>The unit after <c>in</c>, if there is one.</summary>
    public Unit? Unit { get; init; }

    /// <summary>The unit for a reader, where the case has one for this very thing.</summary>
    public Unit? Shown { get; init; }

    /// <summary>Whether it is a rise or a drop, which takes no offset.</summary>
    public bool IsDifference { get; init; }

    /// <summary>Whether it is a condition, 1 where it holds and else 0, so that its mean over samples is a chance.</summary>
    public bool IsChance { get; init; }

    /// <exception cref="DiagnosticException">The text is wrong.</exception>
    public static ReportLine Bind(Binder binder, string label, Snippet text)
    {
        var (expression, unit) = QuantityReader.SplitAtIn(text);
        Syntax syntax = binder.Parse(expression);
        bool isChance = syntax is ComparisonSyntax or JunctionSyntax or NotSyntax;
        Term term = isChance ? Chance(binder.Expressions.BindCondition(syntax)) : binder.Expressions.Bind(syntax);
        if (unit is not null && !term.Fits(unit.Dimension))
        {
            string actual = term.Dimension.IsNone ? "is a pure number" : $"has units of {binder.Describe(term.Dimension)}";
            throw new DiagnosticException(
                "wrong-dimension",
                text.Span,
                $"{expression} {actual}, so it cannot be given in {unit.Text}.",
                "Choose a unit of that dimension."
            );
        }
        if (unit is { Offset: not 0 } && term.Level == Level.Unclear)
        {
            binder.Diagnostics.Warning(
                "ambiguous-offset",
                text.Span,
                $"{expression} is taken as a reading in {unit.Text}, not as a rise or a drop.",
                "If it is a difference, ask for it in K, degR or an absolute unit of pressure."
            );
        }
        if (unit is { Offset: not 0 } && term.Level == Level.PresumedDifference)
        {
            binder.Diagnostics.Warning(
                "ambiguous-offset",
                text.Span,
                $"{expression} is taken as a difference, so {unit.Text} adds no offset to it.",
                "If a lower reading is meant, add the negative amount, as in T + (-5 K)."
            );
        }
        if (unit is not null)
            binder.Notice(unit, text.Span);
        return new ReportLine(label, term.Expr, unit?.Dimension ?? term.Dimension, text.Span)
        {
            Unit = unit,
            IsDifference = term.IsDifference || (unit is null && term.Level == Level.Unclear),
            IsChance = isChance,
        };
    }

    private static Term Chance(Condition condition) =>
        condition.Comparisons.FirstOrDefault(part => part.Relation is Relation.Equal or Relation.NotEqual) is { } equality
            ? throw new DiagnosticException(
                "not-applicable",
                equality.Words.Whole.Span,
                "A result can be a condition, but not an equality, which no computed number meets exactly.",
                "Use < or >, or a range such as 0.89 < X_A < 0.91. To solve for a value, use until or at(...)."
            )
            : new Term(condition.AsExpr(), Dimension.None);
}

/// <summary>The answers of a case: those that it asks for, or else a useful summary.</summary>
internal sealed class Report
{
    private const int MostSpeciesInSummary = 12;

    private static readonly Dictionary<string, string> ParticleFigures = new()
    {
        ["eta"] = "effectiveness factor",
        ["r"] = "mean rate",
        ["Thiele"] = "Thiele modulus",
        ["WeiszPrater"] = "Weisz–Prater number",
        ["Mears"] = "Mears number",
    };

    private readonly Model model;

    public Report(Model model, List<ReportLine> asked, DataCheck needs)
    {
        this.model = model;
        if (model.Fit is { } fit && model.Case is { Report.Count: 0, HasPoints: false, Design: null })
        {
            (Lines, Highlights) = (FitLines.Of(model.Inputs.Binder, fit.Problem), []);
            return;
        }

        List<ReportLine> heat = [.. (model.Case.IsPellet ? [] : HeatEffects()).Concat(Particles()).OfType<ReportLine>()];
        Lines =
            model.Case.Report.Count == 0
                ? model.Case.IsPellet
                    ? heat
                    : [.. Summary().Concat(heat).Concat(Composition()).OfType<ReportLine>()]
                : [.. asked.Select(line => Resolve(line, needs))];
        Highlights =
            model.Case.Report.Count == 0 || model.Case.HasPoints
                ? []
                : heat.FindAll(line => !Lines.Any(own => own.Label == line.Label));
        asked.ForEach(NoteConversions);
    }

    public IReadOnlyList<ReportLine> Lines { get; }

    /// <summary>What a reader should know of heat effects and of the catalyst, though the report does not ask.</summary>
    public IReadOnlyList<ReportLine> Highlights { get; }

    public bool UsesAdiabaticRise => Shows(model.AdiabaticRise.Symbol);

    /// <summary>The species whose overall conversion a line asks for, or divides by, and the first such line.</summary>
    public Dictionary<int, SourceSpan> Conversions { get; } = [];

    private List<ReactorDefinition> Reactors => [.. model.Case.Reactors];

    private bool IsBatch => model.Case.IsBatch;

    private bool HasTime => model.Case.HasTime;

    /// <summary>Whether a line is a number that has to be worked out by a study of its own.</summary>
    public bool Shows(Symbol symbol) => Lines.Concat(Highlights).Any(line => line.Value == symbol);

    private void NoteConversions(ReportLine line)
    {
        foreach (var leaf in ExprGraph.InOrder([line.Value]))
        {
            if (leaf is Variable { Kind: VariableKind.Conversion, Owner: null } conversion)
                Conversions.TryAdd(conversion.Index, line.Span);
            else if (leaf is Aggregate { Kind: AggregateKind.Selectivity } selectivity)
                Conversions.TryAdd(selectivity.Reactant, line.Span);
        }
    }

    private ReportLine Resolve(ReportLine line, DataCheck needs)
    {
        Expr value = model.Inputs.Binder.Recover(() => model.Resolver.Resolve(line.Value));
        needs.RequireForReport(value, line.Label, line.Span, model.System.Basis);
        return line with { Value = value };
    }

    private IEnumerable<ReportLine?> Summary()
    {
        if (model.Case.Until is not null)
        {
            yield return HasTime ? Line("time", "t") : Line("volume", "V");
            yield return HasTime ? null : Line("catalyst mass", "W");
            yield return HasTime ? null : Line("length", "z");
        }

        if (model.Fate is { IsKnown: true } fate)
            yield return new ReportLine("time to 99 % of steady state", fate.SettlingTime, Dimension.Time, model.Case.Span);
        if (model.CoolingFailure is not null && !model.Case.Fluid.IsGas)
            yield return Line("volume", "V");
        if (HasTime && Reactors is [{ Catalyst.Deactivation: not null } ageing])
            yield return Line("activity", $"{ageing.Name}.activity");
        List<string> reactants = [.. model.System.Names.Where((_, i) => model.System.IsSuppliedReactant(i))];
        foreach (string name in reactants.Take(MostSpeciesInSummary))
            yield return Line($"conversion of {name}", Vocabulary.Spell("X", name));
        if (Reactors is [{ RecycleRatio: not null } looped] && reactants.Count > 0)
            yield return Line("conversion per pass", $"{looped.Name}.{Vocabulary.Spell("X", reactants[0])}");
        if (model.Case.IsNetwork || Reactors.Exists(reactor => reactor.Heat is not null))
            yield return Line("temperature", "T");
        if (Reactors.Exists(reactor => reactor.PressureDrop is not null) || (IsBatch && model.Case.Fluid.IsGas))
            yield return Line("pressure", "P");
        if (!IsBatch && !model.Case.IsNetwork)
        {
            yield return Line("space time", "tau");
            yield return model.Case.HasMechanism ? null : Line("Damköhler number", "Da");
        }
        if (!Reactors.TrueForAll(reactor => reactor.Heat is { Coolant: null, Duty: null }))
            yield return IsBatch ? Line("heat taken in", "integral(Q)") : Line("heat flow in", "Q");
    }

    private IEnumerable<ReportLine?> HeatEffects()
    {
        string rise = model.Case.IsNetwork ? "adiabatic temperature rise of the fresh feed" : "adiabatic temperature rise";
        if (model.CoolingFailure is { IsKnown: true } failure)
        {
            yield return new ReportLine(
                "highest temperature after a cooling failure (MTSR)",
                failure.Temperature,
                Dimension.Temperature,
                model.Case.Span
            );
            yield return new ReportLine("worst time for a cooling failure", failure.Time, Dimension.Time, model.Case.Span);
        }

        if (model.AdiabaticRise.IsKnown && model.CoolingFailure is null)
        {
            yield return new ReportLine(rise, model.AdiabaticRise.Symbol, Dimension.Temperature, model.Case.Span)
            {
                IsDifference = true,
            };
        }

        foreach (var reactor in Reactors.Where(r => r.Heat is not null && (r.IsTube || HasTime)).Take(MostSpeciesInSummary))
        {
            string owner = model.Case.IsNetwork ? $"{reactor.Name}." : "";
            string peak =
                (reactor.IsTube ? "hot spot" : "peak temperature") + (model.Case.IsNetwork ? $" of {reactor.Name}" : "");
            string hottest = HasTime && !IsBatch ? $"max_along({owner}T)" : $"{owner}T";
            ReportLine? Place(string x) => Line($"place of the {peak}", $"at_max({owner}{x}, {hottest})");

            yield return Line(peak, $"max({hottest})");
            yield return HasTime
                ? Line(
                    reactor.IsTube || model.Case.IsNetwork ? $"time of the {peak}" : "time of the peak",
                    $"at_max(t, {hottest})"
                )
                : Place("z") ?? Place("V") ?? Place("W");
        }
    }

    /// <summary>
    /// For each reaction in a catalyst with gradients: at the inlet of a bed that is fed its reactant, and else at the
    /// outlet.
    /// </summary>
    private IEnumerable<ReportLine?> Particles() =>
        from reactor in model.Sheet.Reactors.Where(reactor => reactor.Pellet is not null).Take(MostSpeciesInSummary)
        from j in reactor.Pellet!.Reactions.Take(MostSpeciesInSummary / 3)
        let atInlet = reactor.Definition.IsTube && !HasTime && !reactor.Inlet.Amounts[reactor.Pellet!.KeyOf(j)].IsZero
        from figure in ParticleFigures.Where(figure => figure.Key != "r" || model.Case.IsPellet)
        let number = Prose.Count(j + 1)
        let variable = $"{reactor.Definition.Name}.{figure.Key}_{number}"
        let label = figure.Value
            + (model.System.Reactions.Count > 1 ? $" of reaction {number}" : "")
            + (model.Case.IsNetwork ? $" in {reactor.Name}" : "")
        select atInlet ? Line($"{label} at the inlet", $"start({variable})") : Line(label, variable);

    // Which of a mechanism's species matter is known only once it is solved, so they are left to the table of streams.
    private IEnumerable<ReportLine?> Composition() =>
        model
            .System.Names.Take(
                model.Case.HasMechanism && model.System.Names.Length > MostSpeciesInSummary ? 0 : MostSpeciesInSummary
            )
            .Select(name =>
                IsBatch || !model.Case.Fluid.IsGas
                    ? Line($"concentration of {name}", Vocabulary.Spell("C", name))
                    : Line($"flow of {name}", Vocabulary.Spell("F", name))
            );

    /// <summary>Null if the case lacks the data for it.</summary>
    private ReportLine? Line(string label, string text) =>
        Attempt.Or(() =>
        {
            ReportLine line = ReportLine.Bind(model.Inputs.Binder, label, Snippet.Detached(text, "summary"));
            Expr value = model.Resolver.Resolve(line.Value);
            return value.IsKnown() && !value.IsZero ? line with { Value = value, Span = model.Case.Span } : null;
        });
}
