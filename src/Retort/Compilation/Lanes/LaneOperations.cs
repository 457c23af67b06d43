using System.Runtime.CompilerServices;

namespace Retort.Compilation;

/// <summary>What a <see cref="LaneOp"/> does to vectors.</summary>
internal interface ILaneOperation<T>
{
    static abstract T Apply(in T a, in T b, in T c, T k);
}

/// <summary>Is given an operation as a type, so that the JIT can make code for it alone.</summary>
internal interface ILaneVisitor<T>
{
    void Visit<TOperation>()
        where TOperation : struct, ILaneOperation<T>;
}

/// <summary>The one definition of the operations, which the interpreter and the compiler share at every width.</summary>
internal static class LaneOperations<T, TSimd>
    where T : struct
    where TSimd : struct, ISimd<T>
{
    // Added to a number, it leaves the nearest integer in the last bits.
    private const double Rounder = 1.5 * (1L << 52);
    private const double ExponentBias = 1023;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Dispatch<TVisitor>(LaneOp op, ref TVisitor visitor)
        where TVisitor : ILaneVisitor<T>, allows ref struct
    {
        switch (op)
        {
            case LaneOp.Scale:
                visitor.Visit<Scale>();
                break;
            case LaneOp.Linear:
                visitor.Visit<Linear>();
                break;
            case LaneOp.Product:
                visitor.Visit<Product>();
                break;
            case LaneOp.ScaledProductPlus:
                visitor.Visit<ScaledProductPlus>();
                break;
            case LaneOp.ProductPlusScaled:
                visitor.Visit<ProductPlusScaled>();
                break;
            case LaneOp.Reciprocal:
                visitor.Visit<Reciprocal>();
                break;
            case LaneOp.Quotient:
                visitor.Visit<Quotient>();
                break;
            case LaneOp.Magnitudes:
                visitor.Visit<Magnitudes>();
                break;
            case LaneOp.Exp2:
                visitor.Visit<Exp2>();
                break;
            case LaneOp.RoughPower:
                visitor.Visit<RoughPower>();
                break;
            case LaneOp.OrElse:
                visitor.Visit<OrElse>();
                break;
            case LaneOp.Ln:
                visitor.Visit<Ln>();
                break;
            case LaneOp.Sqrt:
                visitor.Visit<Sqrt>();
                break;
            case LaneOp.Min:
                visitor.Visit<Min>();
                break;
            case LaneOp.Max:
                visitor.Visit<Max>();
                break;
            case LaneOp.Less:
                visitor.Visit<Less>();
                break;
            case LaneOp.LessOrEqual:
                visitor.Visit<LessOrEqual>();
                break;
            case LaneOp.Equal:
                visitor.Visit<Equal>();
                break;
            case LaneOp.If:
                visitor.Visit<If>();
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(op));
        }
    }

    /// <summary>2ⁿ × 2ᶠ with |f| ≤ ½, the second by a Chebyshev fit that is good to 10⁻¹³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T PowerOfTwo(T x)
    {
        T rounded = TSimd.Add(x, TSimd.Of(Rounder + ExponentBias));
        T f = TSimd.Subtract(x, TSimd.Subtract(rounded, TSimd.Of(Rounder + ExponentBias)));
        T square = TSimd.Multiply(f, f);
        T odd = Quartic(
            square,
            1.0203121063391729e-07,
            1.525268684626772e-05,
            0.0013333558179043112,
            0.055504108664760424,
            0.6931471805599453
        );
        T even = Quartic(square, 1.3255224878668817e-06, 0.00015403455852453838, 0.009618129159402558, 0.2402265069581299, 1);
        T sum = TSimd.MultiplyAdd(f, odd, even);

        // The least and the greatest exponent stand for zero and infinity.
        T exponent = TSimd.Min(TSimd.Max(rounded, TSimd.Of(Rounder)), TSimd.Of(Rounder + 2 * ExponentBias + 1));
        return TSimd.Multiply(sum, TSimd.ShiftLeft(exponent, 52));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Quartic(T x, double a4, double a3, double a2, double a1, double a0)
    {
        T sum = TSimd.MultiplyAdd(x, TSimd.Of(a4), TSimd.Of(a3));
        sum = TSimd.MultiplyAdd(x, sum, TSimd.Of(a2));
        sum = TSimd.MultiplyAdd(x, sum, TSimd.Of(a1));
        return TSimd.MultiplyAdd(x, sum, TSimd.Of(a0));
    }

    /// <summary>The bits of a positive number, read as an integer, are nearly linear in its logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T RoughPowerOf(T x, T power)
    {
        const double Integers = 1L << 52;
        const double BitsOfOne = Integers + ExponentBias * (1L << 40);
        T logarithm = TSimd.Subtract(TSimd.Or(TSimd.ShiftRight(x, 12), TSimd.Of(Integers)), TSimd.Of(BitsOfOne));
        return TSimd.ShiftLeft(TSimd.MultiplyAdd(logarithm, power, TSimd.Of(BitsOfOne)), 12);
    }

    // A mask of all bits is itself a NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Defined(T result, T a, T b) => TSimd.Or(result, TSimd.Or(TSimd.IsNaN(a), TSimd.IsNaN(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Truth(T mask, T a, T b) => Defined(TSimd.Select(mask, TSimd.Of(1), TSimd.Of(0)), a, b);

    private readonly struct Scale : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Multiply(k, a);
    }

    private readonly struct Linear : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(k, a, b);
    }

    private readonly struct Product : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Multiply(TSimd.Multiply(k, a), b);
    }

    private readonly struct ScaledProductPlus : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(TSimd.Multiply(k, a), b, c);
    }

    private readonly struct ProductPlusScaled : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(a, b, TSimd.Multiply(k, c));
    }

    private readonly struct Reciprocal : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Divide(k, a);
    }

    private readonly struct Quotient : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Divide(a, b);
    }

    private readonly struct Magnitudes : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Add(TSimd.Abs(a), TSimd.Abs(b));
    }

    private readonly struct Exp2 : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => PowerOfTwo(TSimd.Multiply(k, a));
    }

    private readonly struct RoughPower : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => RoughPowerOf(a, k);
    }

    private readonly struct OrElse : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Select(TSimd.IsNaN(a), k, a);
    }

    private readonly struct Ln : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Log(a);
    }

    private readonly struct Sqrt : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Sqrt(a);
    }

    private readonly struct Min : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Defined(TSimd.Min(a, b), a, b);
    }

    private readonly struct Max : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Defined(TSimd.Max(a, b), a, b);
    }

    private readonly struct Less : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.Less(a, b), a, b);
    }

    private readonly struct LessOrEqual : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.LessOrEqual(a, b), a, b);
    }

    private readonly struct Equal : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.Equal(a, b), a, b);
    }

    private readonly struct If : ILaneOperation<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) =>
            TSimd.Or(TSimd.Select(TSimd.Equal(a, TSimd.Of(0)), c, b), TSimd.IsNaN(a));
    }
}
