using static Retort.Symbolics.Expr;

namespace Retort.Symbolics;

/// <summary>One entry of a sparse Jacobian.</summary>
internal sealed record Partial(int Row, int Column, Expr Value);

/// <summary>Exact differentiation.</summary>
internal static class Derivatives
{
    public static Expr Derivative(this Expr function, Expr leaf) => function.RateOfChange(other => other == leaf ? One : Zero);

    /// <summary>The chain rule: how fast a function changes, given how fast each of its leaves does.</summary>
    public static Expr RateOfChange(this Expr function, Func<Expr, Expr> rateOfLeaf) =>
        function.Fold<Expr>(
            (node, rates) =>
                node.Op == Op.Leaf ? rateOfLeaf(node)
                : Array.TrueForAll(rates, rate => rate.IsZero) ? Zero
                : Rule(node)(rates)
        );

    /// <summary>The entries that are not identically zero. Each node carries only the variables that it depends on.</summary>
    public static List<Partial> Jacobian(IReadOnlyList<Expr> functions, IReadOnlyList<Symbol> variables)
    {
        Dictionary<Expr, Dictionary<int, Expr>> gradients = [];
        for (int column = 0; column < variables.Count; column++)
            gradients[variables[column]] = new() { [column] = One };

        List<Partial> entries = [];
        for (int row = 0; row < functions.Count; row++)
        {
            foreach (var (column, value) in functions[row].Fold(Gradient, gradients))
                entries.Add(new Partial(row, column, value));
        }
        return entries;
    }

    /// <summary>The derivatives of a node by some numbered variables, given those of its operands.</summary>
    public static Dictionary<int, Expr> Gradient(Expr node, Dictionary<int, Expr>[] operands)
    {
        Dictionary<int, Expr> gradient = [];
        Func<Expr[], Expr>? rule = null;
        var rates = new Expr[operands.Length];
        foreach (var operand in operands)
        {
            foreach (int column in operand.Keys)
            {
                if (gradient.ContainsKey(column))
                    continue;
                for (int k = 0; k < rates.Length; k++)
                    rates[k] = operands[k].TryGetValue(column, out Expr? rate) ? rate : Zero;
                if ((rule ??= Rule(node))(rates) is { IsZero: false } partial)
                    gradient[column] = partial;
            }
        }

        return gradient;
    }

    /// <summary>The derivative of a node, as a function of the derivatives of its operands.</summary>
    private static Func<Expr[], Expr> Rule(Expr node)
    {
        Expr a = node.Operands[0];
        Expr b = node.Operands[Math.Min(1, node.Operands.Length - 1)];
        return node.Op switch
        {
            Op.Add => d => d[0] + d[1],
            Op.Subtract => d => d[0] - d[1],
            Op.Multiply => d => d[0] * b + a * d[1],
            Op.Divide => d => (d[0] - node * d[1]) / b,
            Op.Power => d => PowerSlope(a, b) * d[0] + If(Less(0, a), node * Ln(a), 0) * d[1],

            // At a tie the two choose opposite operands, so that max(x, 0) + min(x, 0) has slope 1 at zero too.
            Op.Min => d => If(Less(a, b), d[0], d[1]),
            Op.Max => d => If(LessOrEqual(b, a), d[0], d[1]),
            Op.Call => ((Call)node).Change,
            Op.If => d => If(a, d[1], d[2]),
            Op.Less or Op.LessOrEqual or Op.Equal or Op.LookupSlope => _ => Zero,
            _ => Times(Slope(node, a)),
        };
    }

    private static Func<Expr[], Expr> Times(Expr slope) => d => slope * d[0];

    private static Expr Slope(Expr node, Expr x) =>
        node.Op switch
        {
            Op.Negate => -1,
            Op.Exp => node,
            Op.Ln => 1 / x,
            Op.Sqrt => If(Less(0, x), 0.5 / node, 0),
            Op.Abs => If(Less(x, 0), -1, 1),
            Op.Sin => Apply(Op.Cos, [x]),
            Op.Cos => -Apply(Op.Sin, [x]),
            Op.Tan => 1 + node * node,
            Op.Atan => 1 / (1 + x * x),
            Op.Tanh => 1 - node * node,
            Op.Erf => 2 / Math.Sqrt(Math.PI) * Exp(-(x * x)),
            Op.Lookup => Apply(Op.LookupSlope, [x], node.Table),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    // A root has an infinite slope at zero. Taking it as zero there keeps the Jacobian finite while a species is absent.
    private static Expr PowerSlope(Expr x, Expr power)
    {
        Expr slope = power * Pow(x, power - 1);
        if (power.IsConstant && (power.Value >= 1 || power.Value < 0))
            return slope;
        return If(Min(Apply(Op.Equal, [x, 0]), Less(power, 1)), 0, slope);
    }
}
