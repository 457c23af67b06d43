using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>
/// A number that must be looked for along the solved path, such as a peak. Its symbol stands for it in expressions.
/// </summary>
internal sealed class Probe(int slot, Aggregate source, IReadOnlyList<ProbeLeg> legs)
    : Symbol(source.Text.Text, Dimension.None, slot)
{
    public Aggregate Source { get; } = source;

    public IReadOnlyList<ProbeLeg> Legs { get; } = legs;
}

/// <param name="Unit">Where to look.</param>
/// <param name="Value">What is wanted; for an integral, with its weight.</param>
/// <param name="Key">What is to be greatest there.</param>
/// <param name="Where">What is to hold there.</param>
internal sealed record ProbeLeg(UnitModel Unit, Expr Value, Expr Key, Condition? Where);

/// <summary>Puts the expressions of a report, a target or a design in terms of the unknowns of a flowsheet.</summary>
internal sealed class Resolver(ReactingSystem system, Flowsheet sheet, Sites sites)
{
    private readonly Dictionary<Aggregate, Expr> probes = [];

    /// <summary>For the ratios that may come to 0/0, why.</summary>
    public Dictionary<Expr, string> Reasons { get; } = [];

    /// <exception cref="DiagnosticException">It asks for something that the case does not have.</exception>
    public Expr Resolve(Expr formula) => sheet.Settle(Resolve(formula, site => site.End));

    /// <inheritdoc cref="Resolve(Expr)"/>
    public Condition Resolve(Condition condition) =>
        Resolve(condition, site => site.End)
            .Map(c =>
                c with
                {
                    Left = sheet.Settle(c.Left),
                    Right = sheet.Settle(c.Right),
                    Original = c.Original is null ? null : sheet.Settle(c.Original),
                }
            );

    private Expr Resolve(Expr formula, Func<Site, Viewpoint> view) =>
        formula.Substitute(leaf =>
            leaf switch
            {
                Variable variable => view(sites.Of(variable)).Resolve(variable),
                Aggregate { Kind: AggregateKind.Start } start when !system.IsIntensive => Resolve(start.Arguments[0], site =>
                    site.Start
                ),
                Aggregate { Kind: >= AggregateKind.Yield } ratio => Ratio(ratio, view),
                Aggregate search => probes.GetValueOrDefault(search) ?? (probes[search] = Search(search)),
                _ => null,
            }
        );

    private Condition Resolve(Condition condition, Func<Site, Viewpoint> view) =>
        condition.Map(c => Exhaustion(c, view) ?? c with { Left = Resolve(c.Left, view), Right = Resolve(c.Right, view) });

    /// <summary>
    /// X_A = 1 and C_A = 0 ask when A is used up. Rounding would make any decay seem to get there,
    /// so they are restated in the amount of A, and never hold unless a reaction can use it up.
    /// </summary>
    private Comparison? Exhaustion(Comparison comparison, Func<Site, Viewpoint> view)
    {
        bool asksIt = comparison switch
        {
            { Left: Variable { Kind: VariableKind.Conversion }, Relation: Relation.Equal or Relation.GreaterOrEqual } =>
                IsExactly(comparison.Right, 1),
            { Left: Variable { IsAmount: true }, Relation: Relation.Equal or Relation.LessOrEqual } => IsExactly(
                comparison.Right,
                0
            ),
            _ => false,
        };
        if (!asksIt)
            return null;
        var variable = (Variable)comparison.Left;
        Expr trace = system.Traces[variable.Index];
        Expr least = trace.IsZero ? -system.Basis * system.Scale(variable.Index) : trace;
        Place mixture = view(sites.Of(variable)).Mixture;
        mixture = mixture.Contents ?? mixture;
        return new Comparison(mixture.Amounts[variable.Index] / mixture.Measure, Relation.LessOrEqual, least, comparison.Words)
        {
            Original = Resolve(variable, view),
        };
    }

    private bool IsExactly(Expr side, double number) =>
        side is { IsConstant: true } or Input { IsVaried: false } && side.Evaluate(system.Inputs.Symbols.Nominal) == number;

    private Expr Search(Aggregate search)
    {
        var named = search
            .Arguments.Append(search.Where?.AsExpr() ?? 0)
            .Leaves<Variable>()
            .Where(variable => variable.Owner is not null);
        Site along = named.Select(sites.Of).FirstOrDefault(site => site.Path.Count > 0) ?? sites.Whole;
        if (system.Inputs.Case.IsPellet)
        {
            throw new DiagnosticException(
                "not-available",
                search.Text.Span,
                $"{search.Text} looks along a reactor, and not into a pellet, whose variables are those of the fluid.",
                "--csv and --json give the profile inside the pellet."
            );
        }

        if (
            (along.Path.Count == 0 && !(system.IsIntensive && search.Kind != AggregateKind.MaximumAlong))
            || (search.Kind == AggregateKind.MaximumAlong && system.Inputs.Case.IsBatch)
        )
        {
            throw new DiagnosticException(
                "not-available",
                search.Text.Span,
                $"{search.Text} looks along a reactor, and there is nothing to look along here."
            );
        }

        if (system.IsIntensive && search.Kind == AggregateKind.MaximumAlong)
        {
            return along
                .Path.Select(leg => GreatestIn(leg, Resolve(search.Arguments[0], ViewOf(leg, along)), search))
                .Aggregate(Expr.Max);
        }

        List<ProbeLeg> legs = system.IsIntensive
            ? [OverTime(search, along)]
            : [.. along.Path.Select(leg => LegOf(search, leg, along))];
        Expr taint = Expr.Sum(legs, leg => leg.Value).Taint();
        Expr conditions = Expr.Product(legs.Select(leg => Expr.Less(0, leg.Key) * (leg.Where?.AsExpr() ?? 1))).Taint();
        return new Probe(system.Inputs.Symbols.Setting("probe", Dimension.None, double.NaN).Slot, search, legs)
            * taint
            * conditions;
    }

    private Func<Site, Viewpoint> ViewOf(Leg leg, Site along) =>
        site =>
            ReferenceEquals(site, sites.Whole) ? leg.Overall
            : ReferenceEquals(site, along) ? leg.Own
            : site.End;

    /// <summary>A tank has one value. A transient tube is asked to watch for its greatest.</summary>
    private Expr GreatestIn(Leg leg, Expr value, Aggregate search)
    {
        if (((CourseUnit)sheet.InTime!).Tubes.FirstOrDefault(tube => tube.Unit == leg.Stage.Unit) is not { } tube)
            return value;
        if (value.Leaves<Probe>().Any())
        {
            throw new DiagnosticException(
                "not-available",
                search.Text.Span,
                "Inside max_along, a transient tube has only the values of that moment.",
                "Take start, max, at or integral out of it, as in max_along(T) - start(T)."
            );
        }

        // The summary of a network asks each tube for its temperature alone, for which there is one watch to spare.
        Watch watch = Array.Find(tube.Watches, watch => watch.Value == value)
            ?? Array.Find(tube.Watches, watch => watch.Value is null)!;
        watch.Value = value;
        return watch.Symbol * value.Taint();
    }

    private ProbeLeg OverTime(Aggregate search, Site along)
    {
        if (
            search is { Kind: AggregateKind.Maximum, Arguments: [Variable { Kind: VariableKind.Temperature }] }
            && along.Path is [.., { Stage.Unit: MarchingUnit { Length: not null } }]
        )
        {
            system.Inputs.Diagnostics.Warning(
                "outlet-only",
                search.Text.Span,
                $"On a transient tube, {search.Text} is the highest temperature of the outlet.",
                $"For the hot spot inside, write max(max_along({search.Arguments[0]}))."
            );
        }

        Expr value = Resolve(search.Arguments[0]);
        MarchingUnit course = sheet.InTime!;
        return search.Kind switch
        {
            AggregateKind.Start => new(course, value.Substitute(system.Inputs.Binder.Timeline!.Early, 1), 1, null),
            AggregateKind.Integral => new(course, value, 1, null),
            AggregateKind.At => new(course, value, 1, Resolve(search.Where!)),
            AggregateKind.AtMaximum => new(course, value, Resolve(search.Arguments[1]), null),
            _ => new(course, value, search.Kind == AggregateKind.Minimum ? -value : value, null),
        };
    }

    private ProbeLeg LegOf(Aggregate search, Leg leg, Site along)
    {
        Func<Site, Viewpoint> view = ViewOf(leg, along);
        Expr value = Resolve(search.Arguments[0], view);
        Portion portion = leg.Stage.Portion;
        return search.Kind switch
        {
            AggregateKind.Integral => new(
                leg.Stage.Unit,
                value
                    * ((Variable)search.Arguments[1]).Kind switch
                    {
                        VariableKind.Volume => portion.Volume,
                        VariableKind.CatalystMass => portion.Mass,
                        _ => 1,
                    },
                1,
                null
            ),
            AggregateKind.At => new(leg.Stage.Unit, value, 1, Resolve(search.Where!, view)),
            AggregateKind.AtMaximum => new(leg.Stage.Unit, value, Resolve(search.Arguments[1], view), null),
            _ => new(leg.Stage.Unit, value, search.Kind == AggregateKind.Minimum ? -value : value, null),
        };
    }

    private Expr Ratio(Aggregate ratio, Func<Site, Viewpoint> view)
    {
        Viewpoint here = view(sites.Whole);
        (int d, int a) = (ratio.Desired, ratio.Reactant);
        string reactant = system.Names[a];
        if (!system.Stoichiometry.Directions.Any(way => way.Sign * system.Reactions[way.Reaction].Nu[a] < 0))
        {
            string prefix = system.Inputs.Case.IsBatch ? "N" : "F";
            throw new DiagnosticException(
                "not-a-reactant",
                ratio.Text.Span,
                $"{reactant} is no reactant, so nothing is made from it.",
                "To compare two products, write a ratio such as "
                    + $"{Vocabulary.Spell(prefix, system.Names[d])} / {Vocabulary.Spell(prefix, reactant)}."
            );
        }
        Expr factor = ratio.Arguments.Length > 0 ? Resolve(ratio.Arguments[0], view) : Factor(ratio);
        var (quotient, reason) = ratio.Kind switch
        {
            AggregateKind.Yield => (here.Formed(d) / here.Supplied[a], $"no {reactant} is supplied"),
            AggregateKind.Selectivity => (here.Formed(d) / -here.Formed(a), $"no {reactant} has reacted"),
            _ => (Rate(here, d) / -Rate(here, a), $"{reactant} is not reacting"),
        };
        Reasons[quotient] = reason;
        return factor * quotient;
    }

    // Both rates of a point selectivity must be on one basis.
    private Expr Rate(Viewpoint here, int species) =>
        system.Reactions.All(reaction => reaction.Law.IsPerMass == system.Reactions[0].Law.IsPerMass)
            ? here[VariableKind.SpeciesRate, species]
            : here.Equipment.Formation(species, j => here.Equipment.Turnover(j, 1, here.Equipment[VariableKind.CatalystDensity]));

    private double Factor(Aggregate ratio)
    {
        (string product, string reactant) = (system.Names[ratio.Desired], system.Names[ratio.Reactant]);
        List<double>? costs = Routes.Costs(system.Stoichiometry, ratio.Desired, ratio.Reactant);
        if (costs is [double only])
            return only;
        string problem = costs switch
        {
            null => $"There are too many routes from {reactant} to {product} to tell how much {reactant} a mole of it takes.",
            [] => $"No reactions lead from {reactant} to {product}.",
            _ => $"The routes from {reactant} to {product} disagree: "
                + $"they spend {Prose.List(costs.Select(cost => Prose.Number(cost)))} moles of {reactant} on one of {product}.",
        };
        throw new DiagnosticException(
            "ambiguous-factor",
            ratio.Text.Span,
            problem,
            $"Give the moles of {reactant} per mole of {product} as a third argument."
        );
    }
}
