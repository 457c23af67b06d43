using Retort.Units;

namespace Retort.Symbolics;

/// <summary>Cuts expressions loose from all but some local symbols: each largest part that has none becomes a symbol.</summary>
/// <param name="isLocal">Whether a leaf is one of those that stay.</param>
/// <param name="isOutside">
/// Whether another leaf must go. Those that need not may stay or go with the part that they are in.
/// </param>
/// <param name="firstSlot">Where in a frame the new symbols start.</param>
internal sealed class Separation(Func<Expr, bool> isLocal, Func<Expr, bool> isOutside, int firstSlot)
{
    private readonly Dictionary<Expr, Part> parts = [];
    private readonly Dictionary<Expr, Symbol> symbols = [];

    /// <summary>What the new symbols stand for, in the order of their slots.</summary>
    public IEnumerable<Expr> Outside => symbols.Keys;

    public IEnumerable<Symbol> Symbols => symbols.Values;

    public Expr Cut(Expr expr) => Named(expr.Fold(Join, parts));

    private Part Join(Expr node, Part[] operands)
    {
        if (operands.Length == 0)
            return new Part(node, isLocal(node), !node.IsConstant && isOutside(node));
        return Array.Exists(operands, operand => operand.IsLocal)
            ? new Part(node.With(Array.ConvertAll(operands, Named)), true, true)
            : new Part(node, false, Array.Exists(operands, operand => operand.MustGo));
    }

    private Expr Named(Part part) =>
        part.IsLocal || !part.MustGo
            ? part.Expr
            : symbols.GetValueOrDefault(part.Expr)
                ?? (symbols[part.Expr] = new Symbol("outside", Dimension.None, firstSlot + symbols.Count));

    /// <param name="Expr">A node; if it is local, with its outside parts already replaced.</param>
    /// <param name="IsLocal">Whether it holds a local symbol.</param>
    /// <param name="MustGo">Whether it holds a leaf that must go.</param>
    private sealed record Part(Expr Expr, bool IsLocal, bool MustGo);
}
