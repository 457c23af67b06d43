using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>An input that is varied, with the unit that the case gives it in.</summary>
internal sealed record Varied(Snippet Name, Input Symbol, Unit Unit)
{
    /// <summary>Null if something is wrong with it, which has been reported.</summary>
    public static (Varied Input, double[] Values)? Bind(Binder binder, Snippet name, IReadOnlyList<Snippet> texts)
    {
        if (
            binder.Case.Inputs.Find(name.Text) is not { } value
            || binder.Try(() => binder.BindUnchanged(value)) is not { Expr: Input symbol }
        )
        {
            return null;
        }

        Expr[] values =
        [
            .. texts.Select(text => binder.Recover(() => binder.Number(text, symbol.Dimension, $"A value of {name}"))),
        ];
        if (!values.All(number => number.IsConstant))
            return null;
        Unit? typed = texts
            .Select(binder.Parse)
            .OfType<QuantitySyntax>()
            .Select(q => q.Unit)
            .FirstOrDefault(u => u.Dimension == symbol.Dimension);
        return (
            new Varied(name, symbol, typed ?? binder.Units.UnitFor(symbol.Dimension)),
            Array.ConvertAll(values, number => number.Value)
        );
    }

    public string Show(double value) => $"{Name} = {Unit.Show(value)}";
}

/// <summary>What a case asks, with its dimensions checked but not yet tied to any reactor.</summary>
internal sealed class Questions(Binder binder)
{
    public List<ReportLine> Report { get; } =
    [
        .. binder
            .Case.Report.Select(line => binder.Try(() => ReportLine.Bind(binder, line.Name.Text, line.Item)))
            .OfType<ReportLine>(),
    ];

    public Condition? Until { get; } =
        binder.Case.Until is { } until ? binder.Try(() => binder.Expressions.BindCondition(binder.Parse(until))) : null;

    /// <summary>The condition of each change; null for one that has a time.</summary>
    public List<Condition?> When { get; } =
    [
        .. binder.Case.Changes.Select(change =>
            change.When is { } when ? binder.Try(() => binder.Expressions.BindCondition(binder.Parse(when))) : null
        ),
    ];

    public FitProblem? Fit { get; } = binder.Case.Fit is { } fit ? FitProblem.Bind(binder, fit) : null;

    public List<Axis> Axes { get; } =
    [.. binder.Case.Sweep.Select(axis => binder.Try(() => BindAxis(binder, axis)!)).OfType<Axis>()];

    public DesignProblem? Design { get; } = binder.Case.Design is { } design ? DesignProblem.Bind(binder, design) : null;

    public List<Marginal> Marginals { get; } =
    [
        .. binder.Case.Uncertainty?.Inputs.Select(input => binder.Try(() => Marginal.Bind(binder, input)!)).OfType<Marginal>()
            ?? [],
    ];

    /// <summary>The swept inputs, then the uncertain ones, and then the estimates of a fit if those are drawn too.</summary>
    public List<Varied> PointInputs() =>
        [
            .. Axes.Select(axis => axis.Input),
            .. Marginals.Select(marginal => marginal.Input),
            .. (binder.Case.Uncertainty is null ? null : Fit)?.Parameters.Select(parameter => parameter.Input) ?? [],
        ];

    public static IEnumerable<Variation> Variations(
        CaseDefinition definition,
        DiagnosticBag diagnostics,
        IReadOnlyDictionary<string, double>? pinned
    )
    {
        Variation? Find(Snippet name, IReadOnlyList<Snippet> samples, bool isSwept)
        {
            if (definition.Inputs.Find(name.Text) is { } input)
            {
                return new Variation(name, input, samples, isSwept)
                {
                    Pinned = pinned?.TryGetValue(input.Path.Text, out double pin) == true ? pin : null,
                };
            }

            if (!diagnostics.HasErrors)
            {
                diagnostics.Error(
                    "unknown-input",
                    name.Span,
                    $"{name} is not a numeric input of this case.",
                    Spelling.Suggest(name.Text, definition.Inputs.Paths, "Name a parameter, or an input by its path.")
                );
            }
            return null;
        }

        var swept = definition.Sweep.Select(axis => Find(axis.Input, axis.Values, isSwept: true));
        var drawn = definition.Uncertainty?.Inputs.Select(input =>
            Find(input.Input, input.Values, isSwept: true) is { } found ? found with { StartsInMiddle = true } : null
        );
        var designed = definition.Design?.Vary.Select(range => Find(range.Input, [range.Low, range.High], isSwept: false));
        var estimated = definition.Fit?.Estimate.Select(estimate => Find(estimate.Input, estimate.Bounds, isSwept: false));
        List<Variation> all = [.. swept.Concat(drawn ?? []).Concat(designed ?? []).OfType<Variation>()];
        if (definition.Slid is { } slid)
            all.Add(new Variation(new Snippet(slid.Path.Text, slid.Span), slid, [slid.Text], IsSwept: true));

        // The fit sets its conditions before a sweep or a design begins, so those may vary the same inputs.
        var conditions = definition
            .Fit?.Conditions.Where(condition =>
                definition.Inputs.Find(condition.Name.Text) is { } input && !all.Exists(other => other.Input == input)
            )
            .Select(condition =>
                Find(condition.Name, definition.Fit.Sample(condition) is { } sample ? [sample] : [], isSwept: false)
            );
        return [.. all, .. (estimated ?? []).Concat(conditions ?? []).OfType<Variation>()];
    }

    private static Axis? BindAxis(Binder binder, SweepAxis axis)
    {
        if (Varied.Bind(binder, axis.Input, axis.Values) is not var (input, values))
            return null;
        if (axis.IsLogarithmic && !(values[0] * values[1] > 0))
        {
            throw new DiagnosticException(
                "out-of-range",
                axis.Values[0].Span,
                "A range with log spacing cannot reach or cross zero.",
                "Start it above zero."
            );
        }

        return new Axis(input, values, axis.Points, axis.IsLogarithmic);
    }
}
