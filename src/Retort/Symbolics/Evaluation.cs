namespace Retort.Symbolics;

/// <summary>An operation that has no proper value, with the operands it was given.</summary>
internal sealed record Fault(Expr Node, double[] Operands)
{
    public bool IsOutsideTable => Node.Op == Op.Lookup;

    public string Cause =>
        Node.Op switch
        {
            Op.Divide => "a division by zero",
            Op.Ln => "the logarithm of a number that is not positive",
            Op.Sqrt => "the square root of a negative number",
            Op.Power when Operands[0] == 0 => "a negative power of zero",
            Op.Power when Operands[0] < 0 => "a fractional power of a negative number",
            Op.Call => "balances inside the catalyst that have no solution",
            Op.Lookup => "a table outside its range",
            Op.Constant => "an undefined number, such as 1/0",
            _ => "a number too large to hold",
        };
}

/// <summary>Evaluates a graph directly: for one-off values, for finding faults, and as the compiler's test oracle.</summary>
internal static class Evaluation
{
    public static double Evaluate(this Expr root, double[] frame) =>
        root is Symbol symbol ? frame[symbol.Slot]
        : root.IsConstant ? root.Value
        : Values(root, frame)[root];

    /// <summary>The innermost use of a table outside its range, or else the operation that spoils the result.</summary>
    /// <remarks>Only branches that are taken count.</remarks>
    public static Fault? FirstFault(this Expr root, double[] frame)
    {
        var values = Values(root, frame);
        return root.Fold<Fault?>(
            (node, faults) =>
            {
                double[] operands = [.. node.Operands.Select(operand => values[operand])];
                Fault?[] relevant = node.Op == Op.If ? [faults[0], faults[operands[0] > 0 ? 1 : 2]] : faults;
                if (relevant.FirstOrDefault(fault => fault is { IsOutsideTable: true }) is { } outside)
                    return outside;
                if (node.Op == Op.Lookup && double.IsFinite(operands[0]) && !node.Table!.Covers(operands[0]))
                    return new Fault(node, operands);
                if (double.IsFinite(values[node]))
                    return null;
                return relevant.FirstOrDefault(fault => fault is not null) ?? new Fault(node, operands);
            }
        );
    }

    private static Dictionary<Expr, double> Values(Expr root, double[] frame)
    {
        Dictionary<Expr, double> values = [];
        root.Fold(
            (node, x) =>
                node.Op switch
                {
                    Op.Constant => node.Value,
                    Op.Leaf => frame[((Symbol)node).Slot],
                    Op.Call when node is Call call => call.Procedure.Run(x, call.IsSlope)[call.Index],
                    _ => Arithmetic.Apply(node.Op, x[0], x[Math.Min(1, x.Length - 1)], x[^1], node.Table),
                },
            values
        );
        return values;
    }
}
