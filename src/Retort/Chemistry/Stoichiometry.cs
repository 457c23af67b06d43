using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Chemistry;

/// <summary>What follows from the coefficients alone: what is conserved, and how far the reactions can go.</summary>
/// <param name="nu">For each reaction, the stoichiometric number of each species.</param>
/// <param name="mayReverse">For each reaction, whether it can run backward.</param>
/// <param name="speciesCount">The number of species.</param>
internal sealed class Stoichiometry(IReadOnlyList<double[]> nu, IReadOnlyList<bool> mayReverse, int speciesCount)
{
    public IReadOnlyList<double[]> Nu => nu;

    public IEnumerable<int> Species => Enumerable.Range(0, speciesCount);

    public IEnumerable<int> Reactions => Enumerable.Range(0, nu.Count);

    /// <summary>For each reaction, the species that it changes.</summary>
    public List<int>[] Changed { get; } = [.. nu.Select(NonZero)];

    /// <summary>For each species, the reactions that change it.</summary>
    public List<int>[] Changing => field ??= Transposed();

    /// <summary>Each reaction forward, and each reversible one backward too.</summary>
    public Direction[] Directions { get; } =
    [
        .. nu.Select((_, j) => new Direction(j, 1)),
        .. nu.Select((_, j) => new Direction(j, -1)).Where(way => mayReverse[way.Reaction]),
    ];

    public static List<int> NonZero(double[] numbers)
    {
        List<int> places = [];
        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] != 0)
                places.Add(i);
        }

        return places;
    }

    /// <summary>Whether a reaction as written uses a species up.</summary>
    public bool IsReactant(int species) => Changing[species].Exists(j => nu[j][species] < 0);

    /// <summary>
    /// Weighted sums of the amounts that no reaction changes. The species listed first each stay out of the most sums.
    /// </summary>
    public List<double[]> Conserved(IEnumerable<int>? keysFirst = null) => Echelon.Of(nu, speciesCount, keysFirst).NullSpace();

    /// <summary>About the most of each species that a supply can give; zero for one that can never be present.</summary>
    public double[] Reach(double[] supply)
    {
        double[] reach = [.. supply];
        double largest = supply.Max();
        for (bool grew = true; grew;)
        {
            grew = false;
            foreach (var (j, sign) in Directions)
            {
                double extent = double.PositiveInfinity;
                foreach (int i in Changed[j])
                    extent = sign * nu[j][i] < 0 ? Math.Min(extent, reach[i] / Math.Abs(nu[j][i])) : extent;
                extent = double.IsPositiveInfinity(extent) ? largest : extent;

                // Only a large gain counts, which ends the search and is all that a scale needs.
                foreach (int i in Changed[j])
                {
                    double made = Math.Min(sign * nu[j][i] * extent, 1e6 * largest);
                    if (made > 10 * reach[i] && made > 0)
                        (reach[i], grew) = (made, true);
                }
            }
        }
        return reach;
    }

    /// <summary>The extents that give the most gain before a reactant runs out; null if nothing limits it.</summary>
    public double[]? Furthest(double[] gainPerExtent, double[] amounts)
    {
        double[][] consumption = [.. Species.Select(i => Array.ConvertAll(Directions, d => -d.Sign * nu[d.Reaction][i]))];
        double[] gains = Array.ConvertAll(Directions, d => d.Sign * gainPerExtent[d.Reaction]);
        if (Simplex.Maximise(gains, consumption, Array.ConvertAll(amounts, amount => Math.Max(0, amount))) is not { } runs)
            return null;
        var extents = new double[nu.Count];
        for (int k = 0; k < runs.Length; k++)
            extents[Directions[k].Reaction] += Directions[k].Sign * runs[k];
        return extents;
    }

    /// <summary>The most of a species that some amounts can become; infinite if the reactions make matter from nothing.</summary>
    public double Most(int species, double[] amounts) =>
        Furthest([.. nu.Select(reaction => reaction[species])], amounts) is { } extents
            ? amounts[species] + Reactions.Sum(j => nu[j][species] * extents[j])
            : double.PositiveInfinity;

    /// <summary>
    /// The independent reactions, with their extents read from the scarcest species, which have the most digits.
    /// </summary>
    public List<KeyReaction> KeyReactions(double[] reach)
    {
        double Weight(int i) => reach[i] > 0 ? reach.Max() / reach[i] : 1;

        double[] Row(int i) =>
            [.. nu.Select(reaction => Weight(i) * reaction[i]), .. Species.Select(k => k == i ? Weight(i) : 0)];

        var reduced = Echelon.Of(Species.Select(Row), nu.Count + speciesCount, Reactions);
        return [.. reduced.Rows.Select((row, k) => new KeyReaction(reduced.Pivots[k], row[..nu.Count], row[nu.Count..]))];
    }

    private List<int>[] Transposed()
    {
        List<int>[] changing = [.. Species.Select(_ => new List<int>())];
        foreach (int j in Reactions)
            Changed[j].ForEach(i => changing[i].Add(j));
        return changing;
    }
}

/// <summary>A reaction run forward (+1) or backward (−1).</summary>
internal sealed record Direction(int Reaction, int Sign);

/// <summary>An independent reaction, for which Σⱼ Shares[j]·ξⱼ = Σᵢ Tracers[i]·Δnᵢ.</summary>
/// <param name="Index">Which reaction it is.</param>
/// <param name="Shares">How much of it each reaction holds: 1 for itself, and 0 for the other independent ones.</param>
/// <param name="Tracers">How its extent is read from the changes of the amounts.</param>
internal sealed record KeyReaction(int Index, double[] Shares, double[] Tracers)
{
    public Expr Extent(Expr[] before, Expr[] after) => Expr.Sum(Tracers.Select((weight, i) => weight * (after[i] - before[i])));
}
