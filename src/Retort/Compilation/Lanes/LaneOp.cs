namespace Retort.Compilation;

/// <summary>What one instruction does in every lane, with operands a, b, c and a constant k. Truth is 1, 0 or NaN.</summary>
internal enum LaneOp : byte
{
    /// <summary>No instruction: a value that is kept from run to run.</summary>
    Cell,

    /// <summary>No instruction: k.</summary>
    Constant,

    /// <summary>k a</summary>
    Scale,

    /// <summary>k a + b</summary>
    Linear,

    /// <summary>k a b</summary>
    Product,

    /// <summary>k a b + c</summary>
    ScaledProductPlus,

    /// <summary>a b + k c</summary>
    ProductPlusScaled,

    /// <summary>k / a</summary>
    Reciprocal,

    /// <summary>a / b</summary>
    Quotient,

    /// <summary>|a| + |b|</summary>
    Magnitudes,

    /// <summary>2 to the power of k a</summary>
    Exp2,

    /// <summary>a to the power of k, within a tenth</summary>
    RoughPower,

    /// <summary>a, or k where that is NaN</summary>
    OrElse,
    Ln,
    Sqrt,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    If,

    /// <summary>The function of a whose <see cref="Symbolics.Op"/> is k, lane by lane.</summary>
    Scalar,
}

/// <summary>
/// A value of a program that is being built. Its operands are earlier nodes; those that it lacks repeat the first.
/// </summary>
internal record struct LaneNode(LaneOp Op, int A, int B, int C, double K)
{
    public readonly bool IsInstruction => Op > LaneOp.Constant;
}

/// <summary>A node with the places of its result and its operands, in bytes from the start of a machine's memory.</summary>
internal readonly record struct LaneInstruction(int Target, int A, int B, int C, double K);

/// <summary>Consecutive instructions of one kind, which the processor gets through without a wrong guess at a branch.</summary>
internal readonly record struct OpStretch(LaneOp Op, int First, int Count);
