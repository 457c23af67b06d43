using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Diffusion with reaction in one particle, behind its film, as finite volumes from the centre to the surface.</summary>
/// <remarks>
/// Dᵢ r⁻ᵐ d(rᵐ dCᵢ/dr)/dr + Σⱼ νᵢⱼ rⱼ = 0, and likewise for heat. The sums are the mean rates. All that does not change
/// within the particle is cut out as <see cref="Arguments"/>, which are formulas in the variables of the fluid.
/// </remarks>
internal sealed class PelletBalances
{
    /// <summary>Which of the arguments multiplies every rate.</summary>
    public const int StrengthSlot = 0;

    // A resistance that is not given is this much less than the film's.
    private const double Negligible = 1e-8;

    private readonly ReactingSystem system;
    private readonly Pellet pellet;
    private readonly MeshNode node = new();
    private readonly MeshField[] concentrations;
    private readonly MeshField? temperature;

    /// <param name="system">The chemistry.</param>
    /// <param name="pellet">The particle.</param>
    /// <param name="showsAll">
    /// Whether to follow every species that has its data, and not only those that a rate depends on.
    /// </param>
    public PelletBalances(ReactingSystem system, Pellet pellet, bool showsAll)
    {
        this.system = system;
        this.pellet = pellet;
        concentrations = [.. system.Species.Select(Concentration)];
        temperature = pellet.HasHeatResistance ? new MeshField(Thermodynamics.T, 1, FieldKind.Temperature) : null;
        Species = Followed(showsAll);

        Expr[] local = [.. concentrations.Select((field, i) => Species.Contains(i) ? field.Here : field.Guess)];
        Place inside = Inside(local, temperature?.Here);
        Expr[] rates = Rates(inside);
        Expr[] lookups = showsAll ? [] : [.. ExprGraph.InOrder(rates).Where(expr => expr.Op == Op.Lookup)];
        Tables = Array.ConvertAll(lookups, lookup => lookup.Table!);

        Expr[] sums = [.. rates.Concat(lookups.SelectMany(Oversteps)).Select(value => Share() * value)];
        Expr[] profile = [node.X * pellet.Radius, .. Species.Select(i => local[i]), temperature?.Here ?? Zero, .. rates];
        var whole = new MeshProblem(node, Balances(inside, rates), sums, showsAll ? profile : [])
        {
            Steepness = pellet.IsUniform ? null : Steepness(),
            HasKinks = Species.Any(i => !system.Traces[i].IsZero),
        };
        (Problem, Arguments) = CutLoose(whole);
    }

    public MeshProblem Problem { get; }

    public Expr[] Arguments { get; }

    /// <summary>The species that are followed. A profile has the radius, these, the temperature and the rates.</summary>
    public int[] Species { get; }

    /// <summary>The tables in the rates. For each, two more sums say how far below and above its range it is used.</summary>
    public LookupTable[] Tables { get; }

    private static Expr Bulk(int species) => Max(new Variable(VariableKind.Concentration, species), 0);

    private static Expr Measure => new Variable(VariableKind.Measure) / new Variable(VariableKind.Space);

    private static Expr[] Oversteps(Expr lookup) =>
        [Max(lookup.Table!.Points[0] - lookup.Operands[0], 0), Max(lookup.Operands[0] - lookup.Table.Points[^1], 0)];

    private int[] Followed(bool showsAll)
    {
        Place trial = Inside([.. concentrations.Select(field => field.Here)], temperature?.Here);
        HashSet<Expr> used = [.. ExprGraph.InOrder(Rates(trial))];
        bool HasData(int i) => (pellet.Diffusivity(i) ?? 1).IsKnown() && (pellet.Film(i) ?? 1).IsKnown();
        bool IsWanted(int i) => used.Contains(concentrations[i].Here) || (showsAll && HasData(i));

        return [.. system.Species.Where(i => pellet.HasMassResistance && pellet.Reacts(i) && IsWanted(i))];
    }

    private List<MeshBalance> Balances(Place inside, Expr[] rates)
    {
        Expr Source(int j) => system.Strength * rates[j] * pellet.PerVolume(j);
        Expr Released(int j) => -inside.Localise(system.Reactions[j].Heat.At(system.Thermodynamics, Thermodynamics.T));
        MeshBalance OfSpecies(int i) =>
            Balance(concentrations[i], inside.Formation(i, Source), pellet.Diffusivity(i), pellet.Film(i));

        List<MeshBalance> balances = [.. Species.Select(OfSpecies)];
        if (temperature is not null)
        {
            Expr heat = Sum(pellet.Reactions, j => Released(j) * Source(j));
            balances.Add(Balance(temperature, heat, pellet.Conductivity, pellet.HeatFilm));
        }

        // A rate that depends on nothing inside still needs something to be solved for.
        return balances.Count > 0 ? balances : [Balance(new MeshField(1, 1, FieldKind.Other), 0, null, null)];
    }

    private (MeshProblem Problem, Expr[] Arguments) CutLoose(MeshProblem whole)
    {
        HashSet<Expr> local = [.. whole.Arguments];
        var separation = new Separation(local.Contains, _ => true, firstSlot: StrengthSlot);
        separation.Cut(system.Strength);
        MeshProblem problem = whole.Map(separation.Cut) with { Parameters = [.. separation.Symbols] };

        // The strength of the chemistry is applied outside, so it is 1 here except while this particle's own states are traced.
        return (problem, [.. separation.Outside.Select(argument => argument.Substitute(system.Strength, 1))]);
    }

    private MeshField Concentration(int i) => new(Bulk(i), system.Traces[i] * Measure, FieldKind.Amount);

    private Place Inside(Expr[] composition, Expr? warmth)
    {
        Expr[] supplied =
        [
            .. system.Species.Select(i =>
                new Variable(VariableKind.Concentration, i) / (1 - new Variable(VariableKind.Conversion, i))
            ),
        ];
        var inside = new Place(system, composition, flows: false)
        {
            IsPore = true,
            IsPacked = true,
            Supplied = supplied,
        };
        inside.Define(VariableKind.Space, One);
        inside.Define(VariableKind.Measure, Measure);
        inside.Define(VariableKind.Temperature, warmth ?? Thermodynamics.T);
        return inside;
    }

    private Expr[] Rates(Place inside) =>
        [.. system.Stoichiometry.Reactions.Select(j => pellet.Reactions.Contains(j) ? inside.IntrinsicRate(j) : 0)];

    /// <summary>
    /// The share of the particle's volume that belongs to the node, factored so that a thin shell keeps its digits.
    /// </summary>
    private Expr Share()
    {
        (Expr inner, Expr outer) = (node.X - node.Before / 2, node.X + node.After / 2);
        Expr mean = Sum(Enumerable.Range(0, pellet.Curvature + 1), k =>
            Product(Enumerable.Repeat(inner, k).Concat(Enumerable.Repeat(outer, pellet.Curvature - k)))
        );
        return pellet.IsUniform ? 1 : (node.Before + node.After) / 2 * mean;
    }

    private MeshBalance Balance(MeshField field, Expr source, Expr? conductivity, Expr? film)
    {
        Expr radius = pellet.Radius;
        Expr inner = conductivity ?? (film is null ? 1 : film * radius / Negligible);
        Expr surface = (pellet.Curvature + 1) * (film ?? 1) / radius;
        Expr Across(Expr face, Expr neighbour, Expr step) => Pow(face, pellet.Curvature) * (neighbour - field.Here) / step;

        Expr diffusing = pellet.IsUniform
            ? 0
            : If(node.IsFirst, 0, Across(node.X - node.Before / 2, field.Left, node.Before))
                + If(node.IsLast, 0, Across(node.X + node.After / 2, field.Right, node.After));

        // Each balance is scaled by its slowest transport, so that all take about the same time to settle.
        Expr pores = (pellet.Curvature + 1) * inner / (radius * radius);
        Expr scale = film is null ? pores : Min(pores, surface);
        Expr gain =
            (pores * diffusing + Share() * source + If(node.IsLast, film is null ? 0 : surface * (field.Guess - field.Here), 0))
            / scale;
        return film is null
            ? new(field, If(node.IsLast, field.Guess - field.Here, gain), If(node.IsLast, 0, Share()))
            : new(field, gain, Share());
    }

    /// <summary>The greatest Thiele modulus of the species that the fluid has.</summary>
    private Expr Steepness()
    {
        Place outside = Inside([.. system.Species.Select(Bulk)], null);
        Expr Modulus(int i) =>
            If(
                Less(0, Bulk(i)),
                Abs(outside.Formation(i, j => pellet.Reactions.Contains(j) ? outside.IntrinsicRate(j) * pellet.PerVolume(j) : 0))
                    / (pellet.Diffusivity(i)! * Bulk(i)),
                0
            );

        var reactants = Species.Where(i =>
            pellet.Diffusivity(i) is not null && pellet.Reactions.Any(j => system.Reactions[j].Nu[i] < 0)
        );
        return pellet.Radius * Sqrt(reactants.Select(Modulus).Aggregate(Zero, Max));
    }
}
