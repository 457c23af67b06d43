using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>A number that differs from lane to lane, while its program is built: a constant factor times a node.</summary>
/// <remarks>The factor costs no instruction, since nearly every operation can take one along.</remarks>
/// <param name="Builder">Null for a constant, which is the factor alone.</param>
/// <param name="Node">The node.</param>
/// <param name="Factor">The factor.</param>
internal readonly record struct Lane(LaneBuilder? Builder, int Node, double Factor)
{
    // Stands in for the logarithm of zero, so that a power of zero comes out right.
    private const double LeastLogarithm = -1e290;
    private const int HighestPlainPower = 16;

    public bool IsConstant => Builder is null;

    public static implicit operator Lane(double value) => new(null, -1, value);

    public static Lane operator -(Lane a) => a with { Factor = -a.Factor };

    public static Lane operator +(Lane a, Lane b) => (a.Builder ?? b.Builder)?.Add(a, b) ?? a.Factor + b.Factor;

    public static Lane operator -(Lane a, Lane b) => a + -b;

    public static Lane operator *(Lane a, Lane b) => (a.Builder ?? b.Builder)?.Multiply(a, b) ?? a.Factor * b.Factor;

    public static Lane operator /(Lane a, Lane b) => (a.Builder ?? b.Builder)?.Divide(a, b) ?? a.Factor / b.Factor;

    public static Lane Min(Lane a, Lane b) => Apply(Op.Min, a, b, a);

    public static Lane Max(Lane a, Lane b) => Apply(Op.Max, a, b, a);

    public static Lane Less(Lane a, Lane b) => Apply(Op.Less, a, b, a);

    public static Lane LessOrEqual(Lane a, Lane b) => Apply(Op.LessOrEqual, a, b, a);

    public static Lane If(Lane condition, Lane then, Lane otherwise) => Apply(Op.If, condition, then, otherwise);

    /// <summary>|a| + |b|.</summary>
    public static Lane Magnitudes(Lane a, Lane b) =>
        (a.Builder ?? b.Builder)?.Emit(LaneOp.Magnitudes, a, b, a) ?? Math.Abs(a.Factor) + Math.Abs(b.Factor);

    /// <summary>Σ weights × terms.</summary>
    public static Lane Dot(ReadOnlySpan<double> weights, Func<int, Lane> term)
    {
        Lane sum = 0;
        for (int j = 0; j < weights.Length; j++)
            sum += weights[j] * term(j);
        return sum;
    }

    /// <summary>Any operation of the expression graph but tables and calls.</summary>
    public static Lane Apply(Op op, Lane a, Lane b, Lane c)
    {
        if ((a.Builder ?? b.Builder ?? c.Builder) is not { } builder)
            return Arithmetic.Apply(op, a.Factor, b.Factor, c.Factor, null);
        return op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Power => Power(a, b),
            Op.Exp => builder.Emit(LaneOp.Exp2, a with { Factor = 1 }, a.Factor / Math.Log(2)),
            Op.Ln => builder.Emit(LaneOp.Ln, a),
            Op.Sqrt => builder.Emit(LaneOp.Sqrt, a),
            Op.Abs => 0.5 * Magnitudes(a, a),
            Op.Min => builder.Emit(LaneOp.Min, a, b, a),
            Op.Max => builder.Emit(LaneOp.Max, a, b, a),
            Op.Less => builder.Emit(LaneOp.Less, a, b, a),
            Op.LessOrEqual => builder.Emit(LaneOp.LessOrEqual, a, b, a),
            Op.Equal => builder.Emit(LaneOp.Equal, a, b, a),
            Op.If when a.IsConstant => a.Factor > 0 ? b
            : a.Factor == 0 ? c
            : double.NaN,
            Op.If => builder.Emit(LaneOp.If, a, b, c),
            _ => builder.Emit(LaneOp.Scalar, a, (int)op),
        };
    }

    public Lane OrElse(double value) => Builder?.Emit(LaneOp.OrElse, this, value) ?? (double.IsNaN(Factor) ? value : Factor);

    public Lane RoughPower(double power) => Builder?.Emit(LaneOp.RoughPower, this, power) ?? Math.Pow(Factor, power);

    private static Lane Power(Lane x, Lane power)
    {
        double n = power.Factor;
        if (!power.IsConstant || !double.IsInteger(2 * n) || Math.Abs(n) > HighestPlainPower)
            return Function(Op.Exp, power * Max(Function(Op.Ln, x), LeastLogarithm));
        if (n < 0)
            return 1 / Power(x, -n);

        Lane product = double.IsInteger(n) ? 1 : Function(Op.Sqrt, x);
        for (int i = 1; i <= n; i++)
            product *= x;
        return product;
    }

    private static Lane Function(Op op, Lane x) => Apply(op, x, x, x);
}
