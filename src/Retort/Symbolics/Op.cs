namespace Retort.Symbolics;

/// <summary>The operations of the expression graph. A truth value is 1 or 0.</summary>
internal enum Op : byte
{
    Constant,
    Leaf,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Exp,
    Ln,
    Sqrt,
    Abs,
    Min,
    Max,
    Sin,
    Cos,
    Tan,
    Atan,
    Tanh,
    Erf,
    Less,
    LessOrEqual,
    Equal,

    /// <summary>The second operand where the first is true, else the third.</summary>
    If,

    /// <summary>Linear interpolation in a table.</summary>
    Lookup,

    /// <summary>The derivative of <see cref="Lookup"/>.</summary>
    LookupSlope,

    /// <summary>See <see cref="Symbolics.Call"/>.</summary>
    Call,
}

/// <summary>What each operation means for numbers: the one definition that folding, interpreter and compiler share.</summary>
internal static class Arithmetic
{
    public static double Apply(Op op, double a, double b, double c, LookupTable? table) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Power => Math.Pow(a, b),
            Op.Exp => Math.Exp(a),
            Op.Ln => Math.Log(a),
            Op.Sqrt => Math.Sqrt(a),
            Op.Abs => Math.Abs(a),
            Op.Min => Math.Min(a, b),
            Op.Max => Math.Max(a, b),
            Op.Sin => Math.Sin(a),
            Op.Cos => Math.Cos(a),
            Op.Tan => Math.Tan(a),
            Op.Atan => Math.Atan(a),
            Op.Tanh => Math.Tanh(a),
            Op.Erf => Erf(a),
            Op.Less => Less(a, b),
            Op.LessOrEqual => LessOrEqual(a, b),
            Op.Equal => Equal(a, b),
            Op.If => If(a, b, c),
            Op.Lookup => table!.At(a),
            Op.LookupSlope => table!.SlopeAt(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    public static double Erf(double x) => MathNet.Numerics.SpecialFunctions.Erf(x);

    // A comparison with an undefined number is undefined, not false: it must not pick a branch in silence.
    public static double Less(double a, double b) =>
        a < b ? 1
        : a >= b ? 0
        : double.NaN;

    public static double LessOrEqual(double a, double b) =>
        a <= b ? 1
        : a > b ? 0
        : double.NaN;

    public static double Equal(double a, double b) =>
        a == b ? 1
        : a < b || a > b ? 0
        : double.NaN;

    public static double If(double condition, double then, double otherwise) =>
        condition > 0 ? then
        : condition == 0 ? otherwise
        : double.NaN;
}
