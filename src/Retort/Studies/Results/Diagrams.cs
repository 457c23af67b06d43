using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The curves of one solution that need its model. Nothing is computed until it is asked for.</summary>
internal sealed class Diagrams(Model model, PlantState state, Effort effort)
{
    // Before this conversion a selectivity is the quotient of two rounding errors.
    private const double LeastConversion = 1e-4;

    /// <summary>The name of the column with the key reactant's conversion; null without such a reactant.</summary>
    public string? Conversion => NameOf(VariableKind.Conversion);

    /// <summary>The same for its concentration.</summary>
    public string? Concentration => NameOf(VariableKind.Concentration);

    public bool IsGas => model.System.Thermodynamics.IsGas;

    public bool HasTube => model.Case.Reactors.Any(reactor => reactor.IsTube);

    /// <summary>Whether a reactor is known by its residence times, so that its profile is no way through it.</summary>
    public bool HasDistribution => model.Case.Reactors.Any(reactor => reactor.Distribution is not null);

    /// <summary>Whether a profile counts from the feed through all units, and not from the inlet of each.</summary>
    public bool IsChain => model.Sheet.Layout?.IsChain != false;

    /// <summary>Whether everything that is fed passes once through every unit, or stays in a batch.</summary>
    private bool IsOnePass =>
        IsChain
        && !model.System.IsIntensive
        && model.Sheet.Layout?.HasLoop != true
        && (!model.Case.IsNetwork || model.Case.Feeds.Count == 1);

    private bool IsIdeal =>
        model.Case.Reactors.All(r => (r.IsBatch || r.IsTube || r.Kind == ReactorKind.Cstr) && (r.Dispersion ?? r.Peclet) is null);

    /// <summary>The reactant of the first reaction that would run out first.</summary>
    private int? Key
    {
        get
        {
            if (model.Case.HasMechanism)
                return MostConverted();
            if (model.System.Reactions is not [{ Nu: var nu }, ..])
                return null;
            double[] supply = new Kernel(model.System.Supply).Evaluate(state.Frame);
            List<int> reactants = [.. model.System.Species.Where(i => nu[i] < 0 && supply[i] > 0)];
            return reactants.Count == 0 ? null : reactants.MinBy(i => (float)(supply[i] / -nu[i]));
        }
    }

    /// <summary>Null unless the case is a steady line of ideal flow reactors that all consume the key reactant.</summary>
    public LevenspielPlot? Levenspiel() =>
        IsOnePass && IsIdeal && model.Case is { HasTime: false, HasMechanism: false } && Key is { } key
            ? Attempt.Or(() => new Levenspiel(model, state.Frame, key, Along).Plot())
            : null;

    /// <summary>The key reactant's conversion at equilibrium against T; null unless there is one reversible reaction.</summary>
    public Table? Equilibrium(double lowest, double highest) =>
        IsOnePass && model.Case.Changes.Count == 0 && Key is { } key
            ? EquilibriumLine.Of(model, state.Frame, key, lowest, highest)
            : null;

    /// <summary>The conversion, and then the overall selectivity to each product; null with only one reaction.</summary>
    public Table? Selectivities()
    {
        if (!IsOnePass || !IsIdeal || model.Case is { Reactions.Count: < 2 } or { HasMechanism: true } || Key is not { } key)
            return null;
        List<Product> products = [.. model.System.Species.Select(i => ProductOf(i, key)).OfType<Product>()];
        List<Expr> At(Viewpoint here) =>
            [here[VariableKind.Conversion, key], .. products.Select(p => p.Cost * here.Formed(p.Species) / -here.Formed(key))];

        IReadOnlyList<Leg> legs = model.Sites.Whole.Path;
        if (products.Count == 0 || !legs.All(leg => At(leg.Overall).TrueForAll(value => value.IsKnown())))
            return null;
        List<double[]> rows = [.. legs.SelectMany(leg => Along(leg, At(leg.Overall))).Where(row => row[0] > LeastConversion)];
        string[] names = [Conversion!, .. products.Select(product => model.System.Names[product.Species])];
        return new Table([.. names.Select((name, k) => new Column(name, Unit.One, [.. rows.Select(row => row[k])]))], null);
    }

    /// <summary>Null for a lone reactor without recycle.</summary>
    public FlowGraph? Flowsheet() =>
        model.Sheet.Layout is { } layout && (model.Case.IsNetwork || layout.HasLoop) ? FlowGraph.Of(model.Case, layout) : null;

    /// <summary>The first reaction of a mechanism says nothing of what is burnt.</summary>
    private int? MostConverted()
    {
        List<int> supplied = [.. model.System.Species.Where(model.System.IsSuppliedReactant)];
        Expr ConversionOf(int i) =>
            model.Sites.Whole.End[VariableKind.Conversion, i] is var x && x.IsKnown() ? model.Sheet.Settle(x) : double.NaN;

        double[] conversions = new Kernel(supplied.ConvertAll(ConversionOf)).Evaluate(state.Frame);
        return supplied.Count == 0 ? null : supplied[Array.IndexOf(conversions, conversions.Max())];
    }

    private string? NameOf(VariableKind kind) =>
        Key is { } key ? model.Inputs.Binder.Vocabulary.NameOf(new Variable(kind, key)) : null;

    /// <summary>Null unless all routes agree on how much of the reactant a mole of the species takes.</summary>
    private Product? ProductOf(int species, int reactant) =>
        Routes.Costs(model.System.Stoichiometry, species, reactant) is [double cost] ? new Product(species, cost) : null;

    /// <summary>Some expressions all along a tube or a batch, or at the outlet of a tank.</summary>
    private List<double[]> Along(Leg leg, List<Expr> values) =>
        leg.Stage.Unit is MarchingUnit marching
            ? Tables.Sample(
                model.Plant.PathOf(state, marching, effort),
                ConditionSearch.Reader(new Kernel(marching.System.Variables, values).Bind(state.Frame), values.Count)
            )
            : [new Kernel(values).Evaluate(state.Frame)];

    private sealed record Product(int Species, double Cost);
}
