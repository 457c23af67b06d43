using Retort.Units;

namespace Retort.Symbolics;

/// <summary>A node of a mesh on 0…1, as symbols: where it is, and how far its neighbours are; zero where it has none.</summary>
internal sealed class MeshNode
{
    public Symbol X { get; } = Local("x");

    public Symbol Before { get; } = Local("step before");

    public Symbol After { get; } = Local("step after");

    public Expr IsFirst => field ??= Expr.LessOrEqual(Before, 0);

    public Expr IsLast => field ??= Expr.LessOrEqual(After, 0);

    /// <summary>A symbol that is only ever an argument, and so has no slot.</summary>
    public static Unknown Local(string name) => new(name, Dimension.None, 0);
}

/// <summary>An unknown that every node has, as one node sees it at itself and at its neighbours.</summary>
/// <param name="Guess">Its value where nothing has happened.</param>
/// <param name="Resolution">The size below which its digits no longer matter; zero for a small share of its greatest.</param>
/// <param name="Kind">How it may be moved.</param>
internal sealed record MeshField(Expr Guess, Expr Resolution, FieldKind Kind)
{
    public Symbol Left { get; } = MeshNode.Local("left");

    public Symbol Here { get; } = MeshNode.Local("here");

    public Symbol Right { get; } = MeshNode.Local("right");
}

internal enum FieldKind
{
    /// <summary>Never negative.</summary>
    Amount,
    Temperature,

    /// <summary>A flux or a sum, which has no say in where the nodes go.</summary>
    Other,
}

/// <summary>
/// The balance of one field at a node: Inertia × d(field)/dt = Gain, for a time that only serves to find a steady state.
/// </summary>
internal sealed record MeshBalance(MeshField Field, Expr Gain, Expr Inertia);

/// <summary>A boundary-value problem as finite volumes, in which each node meets only its two neighbours.</summary>
/// <param name="Node">The symbols of a node.</param>
/// <param name="Balances">One for each field.</param>
/// <param name="Sums">What is wanted: each is summed over the nodes.</param>
/// <param name="Profile">What is shown of each node.</param>
internal sealed record MeshProblem(
    MeshNode Node,
    IReadOnlyList<MeshBalance> Balances,
    IReadOnlyList<Expr> Sums,
    IReadOnlyList<Expr> Profile
)
{
    /// <summary>About how many times thinner than the whole a layer at the far end may be; null if one node is all.</summary>
    public Expr? Steepness { get; init; }

    /// <summary>Whether the solution may have a kink, where a reactant runs out, so that its last digits cost too much.</summary>
    public bool HasKinks { get; init; }

    /// <summary>The symbols that the sums are to be differentiated by, if asked.</summary>
    public IReadOnlyList<Symbol> Parameters { get; init; } = [];

    /// <summary>The fields at the left neighbour, at the node and at the right neighbour.</summary>
    public Symbol[] Unknowns =>
        [.. Balances.Select(b => b.Field.Left), .. Balances.Select(b => b.Field.Here), .. Balances.Select(b => b.Field.Right)];

    public Symbol[] Arguments => [Node.X, Node.Before, Node.After, .. Unknowns];

    /// <summary>The same problem, with a change made to each of its expressions.</summary>
    public MeshProblem Map(Func<Expr, Expr> change) =>
        this with
        {
            Balances =
            [
                .. Balances.Select(b => new MeshBalance(
                    b.Field with
                    {
                        Guess = change(b.Field.Guess),
                        Resolution = change(b.Field.Resolution),
                    },
                    change(b.Gain),
                    change(b.Inertia)
                )),
            ],
            Sums = [.. Sums.Select(change)],
            Profile = [.. Profile.Select(change)],
            Steepness = Steepness is null ? null : change(Steepness),
        };
}
