using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>
/// An expression as the difference of two that are never negative: for a rate law, its forward and reverse rates.
/// </summary>
internal sealed record SignedParts(Expr Positive, Expr Negative)
{
    /// <param name="expr">The expression.</param>
    /// <param name="nominal">The values from which the signs of the inputs are taken.</param>
    public static SignedParts Of(Expr expr, double[] nominal) =>
        expr.Fold<SignedParts>(
            (node, x) =>
                node.Op switch
                {
                    Op.Constant => Signed(node, node.Value),
                    Op.Leaf when node is Symbol symbol => Signed(node, nominal[symbol.Slot]),
                    Op.Leaf when node is Variable { Kind: not (VariableKind.SpeciesRate or VariableKind.ReactionRate) } => Signed(
                        node,
                        1
                    ),
                    Op.Add => new(x[0].Positive + x[1].Positive, x[0].Negative + x[1].Negative),
                    Op.Subtract => new(x[0].Positive + x[1].Negative, x[0].Negative + x[1].Positive),
                    Op.Negate => new(x[0].Negative, x[0].Positive),
                    Op.Multiply => new(
                        x[0].Positive * x[1].Positive + x[0].Negative * x[1].Negative,
                        x[0].Positive * x[1].Negative + x[0].Negative * x[1].Positive
                    ),
                    Op.Divide when x[1].Negative.IsZero => new(x[0].Positive / x[1].Positive, x[0].Negative / x[1].Positive),
                    Op.Divide when x[1].Positive.IsZero => new(x[0].Negative / x[1].Negative, x[0].Positive / x[1].Negative),
                    Op.If => new(
                        If(node.Operands[0], x[1].Positive, x[2].Positive),
                        If(node.Operands[0], x[1].Negative, x[2].Negative)
                    ),
                    _ when IsNeverNegative(node, x) => Signed(node, 1),
                    _ => new(Max(node, 0), Max(-node, 0)),
                }
        );

    /// <summary>The logarithm of a positive expression, taken factor by factor so that nothing overflows on the way.</summary>
    public static Expr Logarithm(Expr positive) =>
        positive.Fold<Expr>(
            (node, logs) =>
                node.Op switch
                {
                    Op.Multiply => logs[0] + logs[1],
                    Op.Divide => logs[0] - logs[1],
                    Op.Power
                        when !node.Operands[1].IsConstant
                            || !double.IsEvenInteger(node.Operands[1].Value)
                            || node.Operands[0] is Variable => node.Operands[1] * logs[0],
                    Op.Sqrt => logs[0] / 2,
                    Op.Exp => node.Operands[0],
                    _ => Ln(node),
                }
        );

    private static SignedParts Signed(Expr node, double sign) => sign >= 0 ? new(node, 0) : new(0, -node);

    private static bool IsNeverNegative(Expr node, SignedParts[] operands) =>
        node.Op switch
        {
            Op.Exp or Op.Sqrt or Op.Abs => true,
            Op.Power => operands[0].Negative.IsZero
                || !(node.Operands[1].IsConstant && double.IsOddInteger(node.Operands[1].Value)),
            Op.Min or Op.Tanh or Op.Atan or Op.Erf => operands.All(operand => operand.Negative.IsZero),
            Op.Max => operands.Any(operand => operand.Negative.IsZero),
            Op.Lookup => node.Table!.Values.All(value => value >= 0),
            _ => false,
        };
}
