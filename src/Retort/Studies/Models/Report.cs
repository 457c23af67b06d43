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

    /// <summary>Whether it is a rise or a drop, which takes no offset.</summary>
    public bool IsDifference { get; init; }

    /// <exception cref="DiagnosticException">The text is wrong.</exception>
    public static ReportLine Bind(Binder binder, string label, Snippet text)
    {
        var (expression, unit) = QuantityReader.SplitAtIn(text);
        Term term = binder.Expressions.Bind(binder.Parse(expression));
        if (unit is not null && !term.Fits(unit.Dimension))
        {
            string actual = term.Dimension.IsNone ? "is a pure number" : $"has units of {binder.Describe(term.Dimension)}";
            throw new DiagnosticException("wrong-dimension", text.Span, $"{expression} {actual}, so it cannot be given in {unit.Text}.",
                "Choose a unit of that dimension.");
        }
        if (unit is { Offset: not 0 } && term.Level == Level.Unclear)
        {
            binder.Diagnostics.Warning("ambiguous-offset", text.Span, $"{expression} is taken as a reading in {unit.Text}, not as a rise or a drop.",
                "If it is a difference, ask for it in K, degR or an absolute unit of pressure.");
        }
        if (unit is not null)
            binder.Notice(unit, text.Span);
        return new ReportLine(label, term.Expr, unit?.Dimension ?? term.Dimension, text.Span)
        {
            Unit = unit,
            IsDifference = term.Level == Level.Difference || (unit is null && term.Level == Level.Unclear),
        };
    }
}

/// <summary>The answers of a case: those that it asks for, or else a useful summary.</summary>
internal sealed class Report
{
    private const int MostSpeciesInSummary = 12;

    private readonly Model model;

    public Report(Model model, List<ReportLine> asked, DataCheck needs)
    {
        this.model = model;
        List<ReportLine> heat = [.. HeatEffects()];
        Lines = model.Case.Report.Count == 0 ? [.. Summary(), .. heat, .. Composition()] : [.. asked.Select(line => Resolve(line, needs))];
        Highlights = model.Case.Report.Count == 0 || model.Case.Sweep.Count > 0 ? [] : heat;
        UsesAdiabaticRise = Lines.Concat(Highlights).Any(line => line.Value == model.AdiabaticRise.Symbol);
    }

    public IReadOnlyList<ReportLine> Lines { get; }

    /// <summary>What a reader should know of the heat effects, though the report does not ask.</summary>
    public IReadOnlyList<ReportLine> Highlights { get; }

    public bool UsesAdiabaticRise { get; }

    private List<ReactorDefinition> Reactors => [.. model.Case.Reactors];

    private bool IsBatch => model.Case.Initial is not null;

    private ReportLine Resolve(ReportLine line, DataCheck needs)
    {
        Expr value = model.Inputs.Binder.Recover(() => model.Resolver.Resolve(line.Value));
        needs.RequireForReport(value, line.Label, line.Span, model.System.Basis);
        return line with { Value = value };
    }

    private IEnumerable<ReportLine> Summary()
    {
        List<(string Label, string Text)> lines = [];
        if (model.Case.Until is not null)
            lines.AddRange(IsBatch ? [("time", "t")] : [("volume", "V"), ("catalyst mass", "W"), ("length", "z")]);
        var reactants = model.System.Species.Where(i => model.System.Reactions.Any(reaction => reaction.Nu[i] < 0));
        lines.AddRange(reactants.Take(MostSpeciesInSummary).Select(i => ($"conversion of {model.System.Names[i]}", Vocabulary.Spell("X", model.System.Names[i]))));
        if (model.Case.IsNetwork || Reactors.Exists(reactor => reactor.Heat is not null))
            lines.Add(("temperature", "T"));
        if (Reactors.Exists(reactor => reactor.PressureDrop is not null) || (IsBatch && model.Case.Fluid.IsGas))
            lines.Add(("pressure", "P"));
        if (Reactors is [{ RecycleRatio: not null } looped] && reactants.Any())
            lines.Add(("conversion per pass", $"{looped.Name}.{Vocabulary.Spell("X", model.System.Names[reactants.First()])}"));
        if (!IsBatch && !model.Case.IsNetwork)
            lines.AddRange([("space time", "tau"), ("Damköhler number", "Da")]);
        if (!Reactors.TrueForAll(reactor => reactor.Heat is { Coolant: null, Duty: null }))
            lines.Add(IsBatch ? ("heat taken in", "integral(Q)") : ("heat flow in", "Q"));
        return Available(lines);
    }

    private IEnumerable<ReportLine> HeatEffects()
    {
        if (model.AdiabaticRise.IsKnown)
            yield return new ReportLine("adiabatic temperature rise", model.AdiabaticRise.Symbol, Dimension.Temperature, model.Case.Span) { IsDifference = true };
        foreach (var reactor in Reactors.Where(r => r.Heat is not null && (r.IsTube || IsBatch)).Take(MostSpeciesInSummary))
        {
            (string owner, string of) = model.Case.IsNetwork ? ($"{reactor.Name}.", $" of {reactor.Name}") : ("", "");
            string peak = (IsBatch ? "peak temperature" : "hot spot") + of;
            string[] places = IsBatch ? ["t"] : ["z", "V", "W"];
            string where = IsBatch ? "time of the peak" : $"place of the {peak}";
            foreach (var line in Available([(peak, $"max({owner}T)")]).Concat(Available(places.Select(x => (where, $"at_max({owner}{x}, {owner}T)"))).Take(1)))
                yield return line;
        }
    }

    private IEnumerable<ReportLine> Composition()
    {
        var (label, prefix) = IsBatch || !model.Case.Fluid.IsGas ? ("concentration", "C") : ("flow", "F");
        return Available(model.System.Names.Take(MostSpeciesInSummary).Select(name => ($"{label} of {name}", Vocabulary.Spell(prefix, name))));
    }

    /// <summary>Those of some lines that the case has the data for.</summary>
    private IEnumerable<ReportLine> Available(IEnumerable<(string Label, string Text)> lines) =>
        lines.Select(line => Attempt.Or(() =>
            {
                ReportLine bound = ReportLine.Bind(model.Inputs.Binder, line.Label, Snippet.Detached(line.Text, "summary"));
                return bound with { Value = model.Resolver.Resolve(bound.Value), Span = model.Case.Span };
            }))
            .OfType<ReportLine>()
            .Where(line => line.Value.IsKnown() && !line.Value.IsZero);
}
