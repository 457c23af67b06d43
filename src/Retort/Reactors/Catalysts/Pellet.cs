using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A catalyst particle whose inside differs from the fluid, and what that does to the rates, as formulas.</summary>
internal sealed class Pellet
{
    private const int MostResponses = 4;

    private readonly ReactingSystem system;
    private readonly Expr?[] diffusivities;
    private readonly Expr?[] films;
    private readonly Expr density;
    private readonly Expr solidShare;
    private readonly Lazy<Expr[]> meanRates;

    /// <param name="system">The chemistry.</param>
    /// <param name="reactor">The reactor.</param>
    /// <param name="catalyst">Its catalyst.</param>
    /// <param name="bed">For a bed, its geometry, which may tell more.</param>
    public Pellet(ReactingSystem system, ReactorDefinition reactor, Catalyst catalyst, TubeGeometry? bed)
    {
        this.system = system;
        Inputs inputs = system.Inputs;
        CatalystDefinition given = reactor.Catalyst;
        Curvature = given.Curvature;

        // The sphericity stands in for a shape that is not stated. Beside one that is, it serves the pressure drop alone.
        Radius = (Curvature == 2 ? catalyst.Diameter : catalyst.Size) / 2;
        diffusivities = OfSpecies(given.Diffusivity, "diffusivity", Dimension.Area / Dimension.Time);
        films = OfSpecies(given.FilmCoefficient, "film-coefficient", Dimension.Length / Dimension.Time);
        Conductivity = inputs.Local(given.Conductivity, Dimension.Conductance / Dimension.Length, Bound.Positive);
        HeatFilm = inputs.Local(given.FilmHeatCoefficient, Dimension.Conductance / Dimension.Area, Bound.Positive);

        solidShare = bed is null ? 1 : 1 - bed.VoidFraction;
        Expr? implied = bed is null ? null : bed.BulkDensity / solidShare;
        density = catalyst.ParticleDensity ?? (implied?.IsKnown() == true ? implied : catalyst.Absent("particle-density"));

        // In a tank, a rate per volume is that of the fluid.
        bool takesAll = reactor.Kind is ReactorKind.PackedBed or ReactorKind.Pellet;
        Reactions = [.. system.Stoichiometry.Reactions.Where(j => takesAll || system.Reactions[j].Law.IsPerMass)];
        meanRates = new(MeanRates);
        if (Reactions.Length == 0)
        {
            inputs.Diagnostics.Warning(
                "no-effect",
                reactor.Name.Span,
                "Transport in the catalyst has no effect: in a tank only rates per catalyst mass run there, and there are none.",
                "Give the rate per catalyst mass."
            );
        }

        if (HasHeatResistance ? Properties.Leaves<Variable>().Any() : Composition(Properties).Any())
        {
            inputs.Assume("Diffusivity, conductivity and film coefficients are taken at the conditions of the fluid.");
        }

        if (reactor.Kind != ReactorKind.Pellet && MayHaveSeveralStates && !IsLinear)
            inputs.Assume("Should the particles have several steady states, the one that fresh particles reach is used.");
    }

    /// <summary>The reactions that run in it.</summary>
    public int[] Reactions { get; }

    /// <inheritdoc cref="CatalystDefinition.Curvature"/>
    public int Curvature { get; }

    public Expr Radius { get; }

    public Expr? Conductivity { get; }

    public Expr? HeatFilm { get; }

    /// <summary>The volume over the outer area.</summary>
    private Expr Depth => Radius / (Curvature + 1);

    private IEnumerable<Expr> Properties => new[] { Conductivity, HeatFilm }.Concat(diffusivities).Concat(films).OfType<Expr>();

    /// <summary>Whether the mean rates are proportional to the concentrations in the fluid.</summary>
    private bool IsLinear =>
        !HasHeatResistance && !Composition(Properties).Any() && Reactions.All(j => IsFirstOrder(system.Reactions[j].Law));

    public bool HasMassResistance => (diffusivities[0] ?? films[0]) is not null;

    public bool HasHeatResistance => (Conductivity ?? HeatFilm) is not null;

    /// <summary>Whether all resistance is in the film.</summary>
    public bool IsUniform => (diffusivities[0] ?? Conductivity) is null;

    /// <summary>
    /// Whether a rate can rise toward the inside: by heat, by a product that speeds it, or by a reactant that hinders it.
    /// </summary>
    public bool MayHaveSeveralStates =>
        HasHeatResistance
        || Reactions
            .Select(j => system.Reactions[j])
            .Any(r =>
                r.Definition.RateConstant is null
                || r.Definition.Equation.Left.Any(p => r.Definition.Equation.Nu(p.Species.Text) > 0)
            );

    /// <summary>The mean rate of a reaction, in the variables of the fluid.</summary>
    public Expr MeanRate(int j) => meanRates.Value[j];

    public Expr? Diffusivity(int species) => diffusivities[species];

    public Expr? Film(int species) => films[species];

    public bool Reacts(int species) => Reactions.Any(j => system.Reactions[j].Nu[species] != 0);

    /// <summary>What turns the rate of a reaction into one per volume of particle.</summary>
    public Expr PerVolume(int j) => system.Reactions[j].Law.IsPerMass ? density : 1 / solidShare;

    /// <summary>The first reactant of a reaction, for which its moduli are given.</summary>
    public int KeyOf(int j) =>
        system
            .Reactions[j]
            .Definition.Equation.Left.Select(p => Array.IndexOf(system.Names, p.Species.Text))
            .OrderBy(i => system.Reactions[j].Nu[i] >= 0)
            .First();

    /// <summary>The share by which the film lowers the concentration of a reaction's first reactant.</summary>
    public Expr FilmDrop(int j) => Film(KeyOf(j)) is null ? 0 : FilmFall(KeyOf(j)) / Concentration(KeyOf(j));

    /// <summary>The rate of a reaction at the outer surface, over that in the fluid at a place.</summary>
    public Expr SurfaceShare(int j, Place place)
    {
        Expr Released(int k) => -system.Reactions[k].Heat.At(system.Thermodynamics, Thermodynamics.T) * Observed(k);
        Expr Amount(int i) => Max(place.Amounts[i] - place.Space * place.Localise(FilmFall(i)), 0);

        Expr law = system.Reactions[j].Law.Formula;
        Expr warming = HeatFilm is null ? 0 : Sum(Reactions, Released) * Depth / HeatFilm;
        Expr warmed = law.Substitute(leaf => leaf is Variable { Kind: VariableKind.Temperature } ? leaf + warming : null);
        return place.Localise(warmed, Amount) / place.Localise(law);
    }

    /// <summary>Whether the first reactant of a reaction is made inside by another.</summary>
    public bool IsFedFromInside(int j) => Reactions.Any(k => k != j && system.Reactions[k].Nu[KeyOf(j)] > 0);

    /// <summary>Makes a place one whose reactions run in such particles.</summary>
    public void Fill(Place place) => place.Particles = variable => Formula(variable, place);

    private Expr? Formula(Variable variable, Place place)
    {
        int j = variable.Index;
        if (variable.Kind is < VariableKind.ReactionRate or > VariableKind.Mears || !Reactions.Contains(j))
            return null;

        int key = KeyOf(j);
        Expr bulk = Concentration(key);
        Expr perRate = Math.Abs(system.Reactions[j].Nu[key]) * PerVolume(j);
        Expr observed = new Variable(VariableKind.ReactionRate, j);
        Expr consumed = Abs(perRate * observed);
        Expr? d = Diffusivity(key);
        return variable.Kind switch
        {
            VariableKind.ReactionRate => MeanRate(j),

            // Where a reactant is gone, the rate in the fluid is the solver's noise and the ratio means nothing.
            VariableKind.Effectiveness => If(Less(0, Abs(observed)), observed, double.NaN) / place.IntrinsicRate(j),
            VariableKind.Thiele when d is not null => Radius * Sqrt(Abs(perRate * place.IntrinsicRate(j) / (d * bulk))),
            VariableKind.WeiszPrater when d is not null => consumed * Radius * Radius / (d * bulk * (1 - FilmDrop(j))),
            VariableKind.Mears when Film(key) is { } film => consumed * Radius * Abs(Order(j, key)) / (film * bulk),
            _ => null,
        };
    }

    private static Variable Concentration(int species) => new(VariableKind.Concentration, species);

    /// <summary>The mean rate of a reaction, per volume of particle.</summary>
    private Expr Observed(int j) => PerVolume(j) * new Variable(VariableKind.ReactionRate, j);

    /// <summary>By how much a concentration is lower at the outer surface than in the fluid.</summary>
    private Expr FilmFall(int species) =>
        Film(species) is { } film ? -Sum(Reactions, j => system.Reactions[j].Nu[species] * Observed(j)) * Depth / film : 0;

    /// <summary>∂ ln r / ∂ ln C of the forward rate.</summary>
    private Expr Order(int j, int species)
    {
        Expr forward = system.Reactions[j].Law.Forward;
        return forward.RateOfChange(leaf => leaf is Variable { IsAmount: true } amount && amount.Index == species ? leaf : Zero)
            / forward;
    }

    private Expr[] MeanRates()
    {
        var balances = new PelletBalances(system, this, showsAll: false);
        IProcedure procedure = system.Procedure(balances.Problem);
        Expr Output(int k) => new Call(procedure, k, balances.Arguments);

        // The response to each species alone is often the same all along a reactor, and shows the solvers that it is linear.
        Expr Response(int j, int i) => new Call(procedure, j, Array.ConvertAll(balances.Arguments, value => Alone(i, value)));
        if (IsLinear && balances.Tables.Length == 0 && balances.Species.Length is > 0 and <= MostResponses)
            return [.. system.Stoichiometry.Reactions.Select(j => Sum(balances.Species, i => Concentration(i) * Response(j, i)))];

        // Each table is read where the inside oversteps it, so that the usual check of its range sees that.
        int count = system.Reactions.Count;
        Expr read = Sum(balances.Tables.Select((table, k) => Overstep(table, Output(count + 2 * k), Output(count + 2 * k + 1))));
        Expr Checked(Expr rate) => balances.Tables.Length == 0 ? rate : If(Less(Abs(read), double.MaxValue), rate, double.NaN);
        return [.. system.Stoichiometry.Reactions.Select(j => Checked(Output(j)))];
    }

    /// <summary>A formula in a fluid that holds a unit of one species, and nothing else.</summary>
    private static Expr Alone(int species, Expr formula) =>
        formula.Substitute(leaf =>
            leaf is Variable { Kind: VariableKind.Concentration } c ? (c.Index == species ? One : Zero) : null
        );

    private bool IsFirstOrder(RateLaw law)
    {
        Variable[] uses = [.. Composition([law.Formula])];
        Expr Slope(Variable use) =>
            law.Formula.RateOfChange(leaf => leaf is Variable { IsAmount: true } other && other.Index == use.Index ? One : Zero);

        return law.Exhausts.Count == 0
            && uses.All(use => use.Kind is VariableKind.Concentration or VariableKind.PartialPressure && Reacts(use.Index))
            && !Composition([.. uses.Select(Slope), .. Calculus.Switches([law.Formula])]).Any();
    }

    private static IEnumerable<Variable> Composition(IEnumerable<Expr> formulas) =>
        formulas.Leaves<Variable>().Where(variable => variable.Kind <= VariableKind.Conversion);

    private static Expr Overstep(LookupTable table, Expr below, Expr above)
    {
        Expr argument = If(Less(above, below), table.Points[0] - below, table.Points[^1] + above);
        return Apply(Op.Lookup, [argument], table);
    }

    private Expr?[] OfSpecies(SpeciesValues? given, string key, Dimension dimension)
    {
        Inputs inputs = system.Inputs;
        foreach (var (name, _) in given?.Each ?? [])
            inputs.Binder.Recover(() => inputs.Binder.Vocabulary.SpeciesIndex(name.Text, name.Span));

        Expr? Of(string species) =>
            given is null
                ? null
                : inputs.Local(
                    given.Common ?? given.Each.FirstOrDefault(each => each.Name.Text == species)?.Item,
                    dimension,
                    Bound.Positive
                )
                    ?? Inputs.Absent(
                        $"the {key} of {species}",
                        given.Span,
                        $"Add {species} under {key}, or give one value for all."
                    );
        return Array.ConvertAll(system.Names, Of);
    }
}
