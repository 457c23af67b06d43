using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Runs a <see cref="LaneProgram"/> with vectors of one width.</summary>
/// <remarks>
/// Each instruction works on many vectors, which hides both the cost of reading it and the latency of its arithmetic.
/// So a program of any length runs near the speed of the cache, with no wait for the JIT.
/// </remarks>
internal static class LaneInterpreter<T, TSimd>
    where T : struct
    where TSimd : struct, ISimd<T>
{
    // Added to a number, it leaves the nearest integer in the last bits.
    private const double Rounder = 1.5 * (1L << 52);
    private const double ExponentBias = 1023;

    private interface IOperation
    {
        static abstract T Apply(in T a, in T b, in T c, T k);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(LaneProgram program, ref double memory, int bytes)
    {
        foreach (var run in program.Runs)
        {
            ReadOnlySpan<LaneInstruction> code = program.Code.AsSpan(run.First, run.Count);
            switch (run.Op)
            {
                case LaneOp.Scale:
                    Each<Scale>(code, ref memory, bytes);
                    break;
                case LaneOp.Linear:
                    Each<Linear>(code, ref memory, bytes);
                    break;
                case LaneOp.Product:
                    Each<Product>(code, ref memory, bytes);
                    break;
                case LaneOp.ScaledProductPlus:
                    Each<ScaledProductPlus>(code, ref memory, bytes);
                    break;
                case LaneOp.ProductPlusScaled:
                    Each<ProductPlusScaled>(code, ref memory, bytes);
                    break;
                case LaneOp.Reciprocal:
                    Each<Reciprocal>(code, ref memory, bytes);
                    break;
                case LaneOp.Quotient:
                    Each<Quotient>(code, ref memory, bytes);
                    break;
                case LaneOp.Magnitudes:
                    Each<Magnitudes>(code, ref memory, bytes);
                    break;
                case LaneOp.Exp2:
                    Each<Exp2>(code, ref memory, bytes);
                    break;
                case LaneOp.RoughPower:
                    Each<RoughPower>(code, ref memory, bytes);
                    break;
                case LaneOp.OrElse:
                    Each<OrElse>(code, ref memory, bytes);
                    break;
                case LaneOp.Ln:
                    Each<Ln>(code, ref memory, bytes);
                    break;
                case LaneOp.Sqrt:
                    Each<Sqrt>(code, ref memory, bytes);
                    break;
                case LaneOp.Min:
                    Each<Min>(code, ref memory, bytes);
                    break;
                case LaneOp.Max:
                    Each<Max>(code, ref memory, bytes);
                    break;
                case LaneOp.Less:
                    Each<Less>(code, ref memory, bytes);
                    break;
                case LaneOp.LessOrEqual:
                    Each<LessOrEqual>(code, ref memory, bytes);
                    break;
                case LaneOp.Equal:
                    Each<Equal>(code, ref memory, bytes);
                    break;
                case LaneOp.If:
                    Each<If>(code, ref memory, bytes);
                    break;
                default:
                    OneByOne(code, ref memory, bytes);
                    break;
            }
        }
    }

    // The program's slots hold an even number of vectors, so a pair never reaches into the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Each<TOperation>(ReadOnlySpan<LaneInstruction> code, ref double memory, nint bytes)
        where TOperation : struct, IOperation
    {
        foreach (ref readonly LaneInstruction step in code)
        {
            T k = TSimd.Of(step.K);
            (nint target, nint a, nint b, nint c) = (step.Target, step.A, step.B, step.C);
            nint done = 0;
            do
            {
                ref T one = ref Unsafe.As<double, T>(ref Unsafe.AddByteOffset(ref memory, done));
                ref T two = ref Unsafe.Add(ref one, 1);
                T first = TOperation.Apply(in At(ref one, a), in At(ref one, b), in At(ref one, c), k);
                T second = TOperation.Apply(in At(ref two, a), in At(ref two, b), in At(ref two, c), k);
                At(ref one, target) = first;
                At(ref two, target) = second;
                done += 2 * Unsafe.SizeOf<T>();
            } while (done < bytes);
        }
    }

    private static void OneByOne(ReadOnlySpan<LaneInstruction> code, ref double memory, int bytes)
    {
        foreach (var step in code)
        {
            Span<double> x = MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref memory, step.A), bytes / sizeof(double));
            Span<double> y = MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref memory, step.Target), x.Length);
            for (int lane = 0; lane < x.Length; lane++)
                y[lane] = Arithmetic.Apply((Op)step.K, x[lane], 0, 0, null);
        }
    }

    private static ref T At(ref T origin, nint bytes) => ref Unsafe.AddByteOffset(ref origin, bytes);

    /// <summary>2ⁿ × 2ᶠ with |f| ≤ ½, the second by a Chebyshev fit that is good to the last bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T PowerOfTwo(T x)
    {
        T rounded = TSimd.Add(x, TSimd.Of(Rounder + ExponentBias));
        T f = TSimd.Subtract(x, TSimd.Subtract(rounded, TSimd.Of(Rounder + ExponentBias)));
        T sum = TSimd.MultiplyAdd(f, TSimd.Of(7.070977866508138e-09), TSimd.Of(1.0205905413765595e-07));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(1.3215451633221434e-06));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(1.5252672924850737e-05));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.00015403530424776529));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.0013333558200794592));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.009618129107618665));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.05550410866465167));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.24022650695910075));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(0.6931471805599462));
        sum = TSimd.MultiplyAdd(f, sum, TSimd.Of(1));

        // The least and the greatest exponent stand for zero and infinity.
        T exponent = TSimd.Min(TSimd.Max(rounded, TSimd.Of(Rounder)), TSimd.Of(Rounder + 2 * ExponentBias + 1));
        return TSimd.Multiply(sum, TSimd.ShiftLeft(exponent, 52));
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

    private readonly struct Scale : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Multiply(k, a);
    }

    private readonly struct Linear : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(k, a, b);
    }

    private readonly struct Product : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Multiply(TSimd.Multiply(k, a), b);
    }

    private readonly struct ScaledProductPlus : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(TSimd.Multiply(k, a), b, c);
    }

    private readonly struct ProductPlusScaled : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.MultiplyAdd(a, b, TSimd.Multiply(k, c));
    }

    private readonly struct Reciprocal : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Divide(k, a);
    }

    private readonly struct Quotient : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Divide(a, b);
    }

    private readonly struct Magnitudes : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Add(TSimd.Abs(a), TSimd.Abs(b));
    }

    private readonly struct Exp2 : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => PowerOfTwo(TSimd.Multiply(k, a));
    }

    private readonly struct RoughPower : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => RoughPowerOf(a, k);
    }

    private readonly struct OrElse : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Select(TSimd.IsNaN(a), k, a);
    }

    private readonly struct Ln : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Log(a);
    }

    private readonly struct Sqrt : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Sqrt(a);
    }

    private readonly struct Min : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Defined(TSimd.Min(a, b), a, b);
    }

    private readonly struct Max : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Defined(TSimd.Max(a, b), a, b);
    }

    private readonly struct Less : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.Less(a, b), a, b);
    }

    private readonly struct LessOrEqual : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.LessOrEqual(a, b), a, b);
    }

    private readonly struct Equal : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => Truth(TSimd.Equal(a, b), a, b);
    }

    private readonly struct If : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(in T a, in T b, in T c, T k) => TSimd.Or(TSimd.Select(TSimd.Equal(a, TSimd.Of(0)), c, b), TSimd.IsNaN(a));
    }
}
