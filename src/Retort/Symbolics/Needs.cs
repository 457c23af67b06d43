namespace Retort.Symbolics;

/// <summary>Finds the missing data that an expression really depends on.</summary>
/// <remarks>
/// P / start(P) is known even where P is not. So a missing number is treated as a dimension of its own,
/// and is needed unless its power in the whole expression comes out as zero.
/// </remarks>
internal static class Needs
{
    public static List<Missing> Lacks(this Expr root) =>
        [.. root.Leaves<Missing>().Where(missing => PowerOf(missing, root) != 0)];

    public static bool IsKnown(this Expr root) => root.Lacks().Count == 0;

    /// <summary>Those of several expressions that are not known. Shared parts are visited once.</summary>
    public static HashSet<Expr> Lacking(this IReadOnlyList<Expr> roots)
    {
        HashSet<Expr> lacking = [];
        foreach (var missing in roots.Leaves<Missing>())
        {
            Dictionary<Expr, double> powers = [];
            lacking.UnionWith(roots.Where(root => !lacking.Contains(root) && PowerOf(missing, root, powers) != 0));
        }

        return lacking;
    }

    /// <summary>
    /// A factor of value 1 that lacks just what an expression lacks, for a symbol that is computed from that expression.
    /// </summary>
    public static Expr Taint(this Expr root) =>
        Expr.Product(
            root.Leaves<Missing>()
                .Select(missing =>
                    PowerOf(missing, root) is var power && double.IsFinite(power)
                        ? Expr.Pow(missing, power)
                        : Expr.Exp(missing - 1)
                )
        );

    // NaN stands for "not a plain power".
    private static double PowerOf(Missing missing, Expr root, Dictionary<Expr, double>? powers = null) =>
        root.Fold<double>(
            (node, x) =>
                node.Op switch
                {
                    Op.Constant => 0,
                    Op.Leaf => node == missing ? 1 : 0,
                    Op.Multiply => x[0] + x[1],
                    Op.Divide => x[0] - x[1],
                    Op.Negate or Op.Abs => x[0],
                    Op.Sqrt => x[0] / 2,
                    Op.Power when node.Operands[1].IsConstant => x[0] * node.Operands[1].Value,
                    Op.Add or Op.Subtract or Op.Min or Op.Max => Common(node, x, 0),
                    Op.Less or Op.LessOrEqual or Op.Equal => 0 * Common(node, x, 0),
                    Op.If => x[0] + Common(node, x, 1),
                    _ => Array.TrueForAll(x, power => power == 0) ? 0 : double.NaN,
                },
            powers
        );

    private static double Common(Expr node, double[] powers, int first) =>
        node.Operands[first].IsZero ? powers[first + 1]
        : node.Operands[first + 1].IsZero || powers[first] == powers[first + 1] ? powers[first]
        : double.NaN;
}
