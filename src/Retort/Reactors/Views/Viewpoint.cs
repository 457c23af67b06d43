using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>
/// A place as a report sees it: against what entered, be that one unit's inlet or the feeds of a whole network.
/// </summary>
/// <param name="System">The chemistry.</param>
/// <param name="Mixture">The stream or the contents.</param>
/// <param name="Origin">What entered, for the space time and the Damköhler number.</param>
/// <param name="Supplied">The amounts that conversion and yield are counted against.</param>
internal sealed record Viewpoint(ReactingSystem System, Place Mixture, Place Origin, Expr[] Supplied)
{
    /// <summary>The reactor that the mixture is in or comes from.</summary>
    public Place Equipment { get; init; } = Mixture;

    /// <summary>Gives V, W, Q and the extents, where they are sums over several units.</summary>
    public Func<Variable, Expr>? Totals { get; init; }

    public Expr this[VariableKind kind, int index = 0] => Resolve(new Variable(kind, index));

    public Expr Resolve(Variable variable) =>
        variable.Kind switch
        {
            VariableKind.Conversion when !Supplied[variable.Index].IsZero => 1
                - Mixture.Reported(variable.Index) / Supplied[variable.Index],
            VariableKind.Moles => Equipment.Lookup(variable, Equipment.Reported),
            VariableKind.MolarFlow => Flowing(Mixture.Lookup(variable, Mixture.Reported)),
            <= VariableKind.Conversion => Mixture.Lookup(variable, Mixture.Reported),
            VariableKind.TotalFlow or VariableKind.VolumetricFlow => Flowing(Mixture.Lookup(variable)),
            VariableKind.Volume
            or VariableKind.CatalystMass
            or VariableKind.Heat
            or VariableKind.Extent when Totals is not null => Totals(variable),
            VariableKind.SpaceTime when IsFlow => this[VariableKind.Volume] / Origin.Space,
            VariableKind.Damkohler when System.Reactions.Count > 0 => Damkohler(),
            _ => Equipment.Lookup(variable),
        };

    /// <summary>The net amount of a species formed so far.</summary>
    public Expr Formed(int species) => Mixture.Reported(species) - Supplied[species];

    private bool IsFlow => !System.Inputs.Case.IsBatch;

    /// <summary>The trickle that stands for a feed that is shut off is no flow.</summary>
    private Expr Flowing(Expr flow) => System.IsIntensive ? If(Less(Abs(flow), 1e20 * Mixtures.Trickle), 0, flow) : flow;

    /// <summary>−r_A V / F_A, or −r_A t / C_A, for whichever reactant of the first reaction would run out first.</summary>
    private Expr Damkohler()
    {
        Expr volume = IsFlow ? this[VariableKind.Volume] : Origin.Space * this[VariableKind.Time];
        Expr mass = this[VariableKind.CatalystMass] * (IsFlow ? 1 : this[VariableKind.Time]);
        double[] nu = System.Reactions[0].Nu;
        var candidates = System
            .Species.Where(i => nu[i] < 0)
            .Select(i =>
                (
                    Reach: Origin.Amounts[i] / -nu[i],
                    Number: -Origin.Formation(i, j => Origin.Turnover(j, volume, mass)) / Origin.Amounts[i]
                )
            );
        return candidates
            .DefaultIfEmpty((Reach: One, Number: double.NaN))
            .Aggregate((a, b) => (Min(a.Reach, b.Reach), If(LessOrEqual(a.Reach, (1 + 1e-12) * b.Reach), a.Number, b.Number)))
            .Number;
    }
}

/// <summary>One stage on the way through a reactor or a network.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Own">Its place, against its reactor's inlet.</param>
/// <param name="Overall">Its place, against the feeds.</param>
internal sealed record Leg(Stage Stage, Viewpoint Own, Viewpoint Overall);

/// <summary>Something that a report can ask about: the whole case, a unit or a stream.</summary>
internal sealed record Site(Viewpoint Start, Viewpoint End, IReadOnlyList<Leg> Path);
