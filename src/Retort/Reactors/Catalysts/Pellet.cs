using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A catalyst particle whose inside differs from the fluid, and what that does to the rates, as formulas.</summary>
internal sealed class Pellet
{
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
        Radius = catalyst.Diameter / 2;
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

        if (
            HasHeatResistance
            && new[] { Conductivity, HeatFilm }.Concat(diffusivities).Concat(films).OfType<Expr>().Leaves<Variable>().Any()
        )
        {
            inputs.Assume("Diffusivity, conductivity and film coefficients are taken at the conditions of the fluid.");
        }
    }

    /// <summary>The reactions that run in it.</summary>
    public int[] Reactions { get; }

    /// <inheritdoc cref="CatalystDefinition.Curvature"/>
    public int Curvature { get; }

    public Expr Radius { get; }

    public Expr? Conductivity { get; }

    public Expr? HeatFilm { get; }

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
    public Expr FilmDrop(int j)
    {
        int key = KeyOf(j);
        return Film(key) is { } film
            ? Consumed(key) * Radius / ((Curvature + 1) * film * new Variable(VariableKind.Concentration, key))
            : 0;
    }

    /// <summary>Makes a place one whose reactions run in such particles.</summary>
    public void Fill(Place place) => place.Particles = variable => Formula(variable, place);

    private Expr? Formula(Variable variable, Place place)
    {
        int j = variable.Index;
        if (variable.Kind is < VariableKind.ReactionRate or > VariableKind.Mears || !Reactions.Contains(j))
            return null;

        int key = KeyOf(j);
        var bulk = new Variable(VariableKind.Concentration, key);
        Expr perRate = Math.Abs(system.Reactions[j].Nu[key]) * PerVolume(j);
        Expr observed = new Variable(VariableKind.ReactionRate, j);
        return variable.Kind switch
        {
            VariableKind.ReactionRate => meanRates.Value[j],
            VariableKind.Effectiveness => observed / place.IntrinsicRate(j),
            VariableKind.Thiele when Diffusivity(key) is { } d => Radius
                * Sqrt(Abs(perRate * place.IntrinsicRate(j)) / (d * bulk)),
            VariableKind.WeiszPrater when Diffusivity(key) is { } d => perRate
                * observed
                * Radius
                * Radius
                / (d * bulk * (1 - FilmDrop(j))),
            VariableKind.Mears when Film(key) is { } film => perRate * observed * Radius * Abs(Order(j, key)) / (film * bulk),
            _ => null,
        };
    }

    private Expr Consumed(int species) =>
        -Sum(Reactions, j => system.Reactions[j].Nu[species] * PerVolume(j) * new Variable(VariableKind.ReactionRate, j));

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
        return [.. system.Stoichiometry.Reactions.Select(j => new Call(procedure, j, balances.Arguments))];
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
