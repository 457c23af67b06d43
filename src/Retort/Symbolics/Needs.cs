namespace Retort.Symbolics;

/// <summary>Finds the missing data that an expression really depends on.</summary>
/// <remarks>
/// P / start(P) is known even where P is not. So a missing number is treated as a dimension of its own,
/// and is needed unless its power in the whole expression comes out as zero.
/// </remarks>
internal static class Needs
{
    public static List<Missing> Lacks(this Expr root) => [.. PowersIn(root).Where(f => f.Power != 0).Select(f => f.Missing)];

    public static bool IsKnown(this Expr root) => Lacking([root]).Count == 0;

    /// <summary>Those of several expressions that are not known. Shared parts are visited once.</summary>
    public static HashSet<Expr> Lacking(this IReadOnlyList<Expr> roots)
    {
        var walk = new Walk(ExprGraph.InOrder(roots));
        return [.. roots.Where(root => walk.Of(root) is not null)];
    }

    /// <summary>
    /// A factor of value 1 that lacks just what an expression lacks, for a symbol that is computed from that expression.
    /// </summary>
    public static Expr Taint(this Expr root) =>
        Expr.Product(
            PowersIn(root).Select(f => double.IsFinite(f.Power) ? Expr.Pow(f.Missing, f.Power) : Expr.Exp(f.Missing - 1))
        );

    private static IEnumerable<Factor> PowersIn(Expr root)
    {
        List<Expr> order = ExprGraph.InOrder([root]);
        var walk = new Walk(order);
        return order
            .OfType<Missing>()
            .Select(missing => new Factor(missing, walk.Tangled.Contains(missing) ? double.NaN : walk.PowerOf(missing, root)));
    }

    // NaN stands for "not a plain power".
    private static double Combined(Expr node, double[] x) =>
        node.Op switch
        {
            Op.Multiply => x[0] + x[1],
            Op.Divide => x[0] - x[1],
            Op.Negate or Op.Abs => x[0],
            Op.Sqrt => x[0] / 2,
            Op.Power when node.Operands[1].IsConstant => x[0] * node.Operands[1].Value,
            Op.Add or Op.Subtract or Op.Min or Op.Max => Common(node, x, 0),
            Op.Less or Op.LessOrEqual or Op.Equal => 0 * Common(node, x, 0),
            Op.If => x[0] + Common(node, x, 1),
            _ => double.NaN,
        };

    private static double Common(Expr node, double[] powers, int first) =>
        node.Operands[first].IsZero ? powers[first + 1]
        : node.Operands[first + 1].IsZero || powers[first] == powers[first + 1] ? powers[first]
        : double.NaN;

    private sealed record Factor(Missing Missing, double Power);

    /// <summary>The missing factors of a node, and whether some other missing number is in it as no plain power.</summary>
    private sealed record Gaps(List<Factor> Factors, bool IsTangled);

    /// <summary>
    /// One pass for all missing numbers, of which each species may bring several. One that is no plain power of some node
    /// cannot cancel further up, so it is set aside, and the lists stay short.
    /// </summary>
    private sealed class Walk
    {
        private readonly Dictionary<Expr, Gaps> gaps = [];

        public Walk(List<Expr> order)
        {
            foreach (var node in order)
            {
                if (node is Missing missing)
                    gaps[node] = new Gaps([new(missing, 1)], IsTangled: false);
                else if (gaps.Count > 0 && Array.Exists(node.Operands, gaps.ContainsKey))
                    Combine(node);
            }
        }

        public HashSet<Missing> Tangled { get; } = [];

        /// <summary>Null if the node lacks nothing.</summary>
        public Gaps? Of(Expr node) => gaps.GetValueOrDefault(node);

        public double PowerOf(Missing missing, Expr node) => Of(node)?.Factors.Find(f => f.Missing == missing)?.Power ?? 0;

        private void Combine(Expr node)
        {
            List<Factor> factors = [];
            bool isTangled = Array.Exists(node.Operands, operand => Of(operand)?.IsTangled == true);
            foreach (
                var missing in node.Operands.SelectMany(operand => Of(operand)?.Factors ?? []).Select(f => f.Missing).Distinct()
            )
            {
                double power = Combined(node, Array.ConvertAll(node.Operands, operand => PowerOf(missing, operand)));
                if (double.IsNaN(power))
                {
                    Tangled.Add(missing);
                    isTangled = true;
                }
                else if (power != 0)
                {
                    factors.Add(new Factor(missing, power));
                }
            }

            if (isTangled || factors.Count > 0)
                gaps[node] = new Gaps(factors, isTangled);
        }
    }
}
