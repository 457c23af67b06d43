using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Tests;

/// <summary>Seeded expressions in three unknowns that share nodes, use every operation and are defined everywhere.</summary>
internal sealed class RandomGraph
{
    private static readonly LookupTable Zigzag = new(
        [-2, -0.3, 0.6, 2],
        [1, -1, 0.5, 0],
        Snippet.Detached("x", "x"),
        Dimension.None
    );

    private static readonly Func<Expr, Expr, Expr>[] Operations =
    [
        (a, b) => a + b,
        (a, b) => a - b,
        (a, b) => -a * b,
        (a, b) => a / (1.5 + b * b),
        (a, b) => Pow(1.5 + Apply(Op.Sin, [a]), Apply(Op.Cos, [b])),
        (a, b) => Pow(a, 3) - Pow(b, 2),
        (a, b) => Pow(0.5 + Abs(a), -1.5) + b,
        (a, b) => Exp(-(a * a)) * b,
        (a, b) => Ln(1 + a * a) - Sqrt(1 + b * b),
        (a, b) => Min(a, 0.3 + b) + Max(a, b - 0.3),
        (a, b) => Apply(Op.Tan, [Apply(Op.Tanh, [a])]) * Apply(Op.Erf, [b]),
        (a, b) => If(Less(a, b + 0.1), a, 2 * b),
        (a, b) => If(LessOrEqual(a, 0.2), b, a) + Apply(Op.Equal, [a, 7]),
        (a, b) => Apply(Op.Lookup, [a], Zigzag) + b,
    ];

    private readonly SymbolTable symbols = new();
    private readonly Random random;

    /// <param name="seed">The seed.</param>
    /// <param name="size">The number of operations.</param>
    /// <param name="hasTables">Whether a table is among them.</param>
    public RandomGraph(int seed, int size, bool hasTables = true)
    {
        random = new Random(seed);
        Unknowns = [.. "xyz".Select(name => symbols.Unknown(name.ToString(), Dimension.None))];
        List<Expr> nodes = [.. Unknowns, symbols.Input("p", Dimension.None, 0.7)];
        Expr Any() => nodes[random.Next(nodes.Count)];
        // The arctangent keeps long chains near 1.
        for (int i = 0; i < size; i++)
            nodes.Add(Apply(Op.Atan, [Operations[random.Next(Operations.Length - (hasTables ? 0 : 1))](Any(), Any())]));
        Outputs = [nodes[^1], nodes[^2], Sum(nodes)];
    }

    public Symbol[] Unknowns { get; }

    public Expr[] Outputs { get; }

    public static IEnumerable<RandomGraph> Many(int count, int size) =>
        Enumerable.Range(1, count).Select(seed => new RandomGraph(seed, size));

    public double[] NextFrame() => FrameAt([.. Unknowns.Select(_ => 4 * random.NextDouble() - 2)]);

    public double[] FrameAt(double[] point)
    {
        double[] frame = symbols.NewFrame();
        foreach (var (unknown, value) in Unknowns.Zip(point))
            frame[unknown.Slot] = value;
        return frame;
    }

    public double[] PointOf(double[] frame) => [.. Unknowns.Select(unknown => frame[unknown.Slot])];
}
