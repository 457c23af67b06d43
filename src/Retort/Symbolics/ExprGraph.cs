namespace Retort.Symbolics;

/// <summary>Walks over expression graphs. Nothing here recurses, so a graph may be as deep as it likes.</summary>
internal static class ExprGraph
{
    /// <summary>Every node once, each after its operands, leaving out what lies under nodes that are already known.</summary>
    public static List<Expr> InOrder(IEnumerable<Expr> roots, Func<Expr, bool>? known = null)
    {
        List<Expr> order = [];
        HashSet<Expr> seen = [];
        Stack<Expr> path = [];
        foreach (var root in roots)
        {
            if (known?.Invoke(root) != true && seen.Add(root))
                path.Push(root);
            while (path.TryPeek(out var node))
            {
                if (FirstUnseen(node, seen, known) is { } operand)
                    path.Push(operand);
                else
                    order.Add(path.Pop());
            }
        }
        return order;
    }

    /// <summary>Computes something for each node from the same for its operands.</summary>
    public static T Fold<T>(this Expr root, Func<Expr, T[], T> combine, Dictionary<Expr, T>? done = null)
    {
        done ??= [];
        foreach (var node in InOrder([root], done.ContainsKey))
        {
            var operands = new T[node.Operands.Length];
            for (int i = 0; i < operands.Length; i++)
                operands[i] = done[node.Operands[i]];
            done[node] = combine(node, operands);
        }
        return done[root];
    }

    public static IEnumerable<T> Leaves<T>(this IEnumerable<Expr> roots)
        where T : Expr => InOrder(roots).OfType<T>();

    public static IEnumerable<T> Leaves<T>(this Expr root)
        where T : Expr => InOrder([root]).OfType<T>();

    public static bool HasCalls(this IEnumerable<Expr> roots) => InOrder(roots).Exists(node => node.Op == Op.Call);

    public static bool Contains(this Expr root, Expr part) => InOrder([root]).Contains(part);

    /// <summary>Puts other expressions in the place of leaves; a leaf for which null is returned stays.</summary>
    public static Expr Substitute(this Expr root, Func<Expr, Expr?> replace, Dictionary<Expr, Expr>? done = null) =>
        root.Fold(
            (node, operands) =>
                node.Op == Op.Leaf ? replace(node) ?? node
                : operands.AsSpan().SequenceEqual(node.Operands) ? node
                : node.With(operands),
            done
        );

    public static Expr Substitute(this Expr root, Expr leaf, Expr replacement) =>
        root.Substitute(other => other == leaf ? replacement : null);

    private static Expr? FirstUnseen(Expr node, HashSet<Expr> seen, Func<Expr, bool>? known)
    {
        foreach (var operand in node.Operands)
        {
            if (known?.Invoke(operand) != true && seen.Add(operand))
                return operand;
        }
        return null;
    }
}
