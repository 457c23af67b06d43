using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Finds what a name in an expression means: a parameter, a variable, a constant or an input by its path.</summary>
internal sealed class NameResolver(Binder binder)
{
    private static readonly Dictionary<string, Term> Constants = new()
    {
        ["R"] = new Term(Units.Constants.GasConstant, Dimension.MolarHeatCapacity),
        ["pi"] = new Term(Math.PI, Dimension.None),
    };

    /// <summary>Whether any expression so far names an extent. Only then are the extents integrated.</summary>
    public bool UsesExtents { get; private set; }

    private CaseDefinition Case => binder.Case;

    public bool IsDefined(string name) =>
        binder.Parameter(name) is not null || binder.Vocabulary.Find(name) is not null || Constants.ContainsKey(name);

    public Term Resolve(NameSyntax name)
    {
        if (name.Subscript is null && binder.Parameter(name.Name) is { } parameter)
            return Named(name, parameter);
        int dot = name.Name.LastIndexOf('.');
        string? owner = dot < 0 ? null : name.Name[..dot];
        if (name.Subscript is null && owner is null && Constants.TryGetValue(name.Name, out var constant))
            return constant;
        if (
            Case.Inputs.Find(name.Subscript is null ? name.Name : $"{name.Name}.{name.Subscript}") is { } input
            && !IsVariable(name, owner)
        )
        {
            return Named(name, input);
        }

        if (name is { Name: "ssr", Subscript: null } && binder.Fit is { } fit)
            return new Term(fit.SumOfSquares, Dimension.None);
        if (FoundSize(name) is { } size)
            return size;
        var (kind, index) = binder.Vocabulary.Find(name.Name[(dot + 1)..], name.Subscript) ?? throw Unknown(name, owner);
        UsesExtents |= kind == VariableKind.Extent;
        return new Term(new Variable(kind, index, name.Text, owner), DimensionOf(kind, index));
    }

    /// <summary>The dimension of a reaction's rate, which tells its basis.</summary>
    public Dimension RateDimension(int reaction)
    {
        ReactionDefinition definition = Case.Reactions[reaction];
        if (definition.Elementary is not null)
            return Dimension.RatePerVolume;
        StepDefinition? limiting = definition.Steps.FirstOrDefault(step => step.RateConstant is not null);
        Term? given = (definition.Rate ?? definition.RateConstant ?? limiting?.RateConstant) is { } value
            ? binder.Bind(value)
            : null;
        var reactants = limiting?.Equation.Left.Where(reactant => reactant.Sites == 0)
            ?? (definition.Rate is null ? definition.Equation.Left : []);
        Dimension driving = limiting is not null && Case.Fluid.IsGas ? Dimension.Pressure : Dimension.Concentration;
        bool perMass = given is { IsBareZero: false }
            ? given.Dimension * driving.Pow(Rational.Near(reactants.Sum(reactant => reactant.Coefficient)))
                == Dimension.RatePerMass
            : Case.Reactors.All(reactor => reactor.Catalyst.Mass is not null);
        return perMass ? Dimension.RatePerMass : Dimension.RatePerVolume;
    }

    /// <summary>A species' net rate is per catalyst mass if all of its reactions are, and else per volume.</summary>
    public Dimension SpeciesRateDimension(int species)
    {
        if (Case.Reactions is [.., { Elementary: not null }])
            return Dimension.RatePerVolume;
        int[] all = [.. Enumerable.Range(0, Case.Reactions.Count)];
        int[] own = Array.FindAll(all, j => Case.Reactions[j].Equation.Nu(Case.Species[species].Name.Text) != 0);
        bool perMass = all.Length > 0 && (own.Length > 0 ? own : all).All(j => RateDimension(j) == Dimension.RatePerMass);
        return perMass ? Dimension.RatePerMass : Dimension.RatePerVolume;
    }

    private bool IsVariable(NameSyntax name, string? owner) => owner is null && binder.Vocabulary.Find(name.Name) is not null;

    /// <summary>A size that the case leaves out can still be named by its path. That of tanks is the size of one.</summary>
    private Term? FoundSize(NameSyntax name)
    {
        foreach (var reactor in Case.Reactors.Where(reactor => !reactor.IsBatch))
        {
            VariableKind? measured =
                reactor.Path.Key("volume").Matches(name.Name) ? VariableKind.Volume
                : reactor.Path.Key("length").Matches(name.Name) ? VariableKind.Length
                : reactor.Path.Key("catalyst.mass").Matches(name.Name) ? VariableKind.CatalystMass
                : null;
            if (measured is not { } kind)
                continue;
            Expr Count(Value? number) => number is null || reactor.IsTube ? 1 : binder.Bind(number).Expr;

            var total = new Variable(kind, text: name.Text, owner: reactor.Name.Text);
            return new Term(total / (Count(reactor.Series) * Count(reactor.Parallel)), Vocabulary.DimensionOf(kind));
        }
        return null;
    }

    private Term Named(NameSyntax name, Value value)
    {
        Term term = binder.Bind(value);
        bool isConstantLike = !term.Dimension.IsNone || name.Name.StartsWith('k');
        return term with { Coefficient = isConstantLike ? new Coefficient(name.Name, value.Span, term.Dimension) : null };
    }

    private Dimension DimensionOf(VariableKind kind, int index) =>
        kind switch
        {
            VariableKind.ReactionRate => RateDimension(index),
            VariableKind.SpeciesRate => SpeciesRateDimension(index),
            VariableKind.Extent => Case.IsBatch ? Dimension.Amount : Dimension.MolarFlow,
            _ => Vocabulary.DimensionOf(kind),
        };

    private DiagnosticException Unknown(NameSyntax name, string? owner)
    {
        IEnumerable<string> known = owner is null
            ? binder.ParameterNames.Concat(binder.Vocabulary.Names).Concat(Constants.Keys)
            : Case
                .Inputs.Paths.Select(path => path.Replace('-', '_'))
                .Concat(binder.Vocabulary.Names.Select(v => $"{owner}.{v}"));
        string remedy =
            owner is not null ? "A path names an input that the case gives, with _ for each -."
            : name.Subscript is not null ? $"The species are {Prose.List(Case.Species.Select(s => s.Name.Text))}."
            : UnitTable.Find(name.Name) is not null ? "If it is a unit, put its quantity in brackets, as in (2 L) * C_A."
            : "Define it under parameters, or check its spelling.";
        return new DiagnosticException(
            "unknown-name",
            name.Text.Span,
            $"'{name.Text}' is not defined.",
            !binder.Diagnostics.IsFull && Spelling.Nearest(name.Text.Text, known) is { } nearest
                ? $"Did you mean '{nearest}'? {remedy}"
                : remedy
        );
    }
}
