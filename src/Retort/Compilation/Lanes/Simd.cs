using System.Runtime.Intrinsics;
using V128 = System.Runtime.Intrinsics.Vector128<double>;
using V256 = System.Runtime.Intrinsics.Vector256<double>;
using V512 = System.Runtime.Intrinsics.Vector512<double>;

namespace Retort.Compilation;

/// <summary>The arithmetic of one width of vector, so that all else is written once.</summary>
/// <remarks>A comparison gives a mask of bits. Min and Max are the processor's own, which may drop a NaN.</remarks>
internal interface ISimd<T>
    where T : struct
{
    static abstract T Of(double value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    static abstract T Divide(T a, T b);

    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    static abstract T Log(T a);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Less(T a, T b);

    static abstract T LessOrEqual(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Select(T mask, T a, T b);

    static abstract T Or(T a, T b);

    static abstract T IsNaN(T a);

    static abstract T ShiftLeft(T a, int bits);

    static abstract T ShiftRight(T a, int bits);
}

/// <summary>For NEON, and any other processor.</summary>
internal readonly struct Simd128 : ISimd<V128>
{
    public static V128 Of(double value) => Vector128.Create(value);

    public static V128 Add(V128 a, V128 b) => a + b;

    public static V128 Subtract(V128 a, V128 b) => a - b;

    public static V128 Multiply(V128 a, V128 b) => a * b;

    public static V128 Divide(V128 a, V128 b) => a / b;

    public static V128 MultiplyAdd(V128 a, V128 b, V128 c) => Vector128.MultiplyAddEstimate(a, b, c);

    public static V128 Sqrt(V128 a) => Vector128.Sqrt(a);

    public static V128 Abs(V128 a) => Vector128.Abs(a);

    public static V128 Log(V128 a) => Vector128.Log(a);

    public static V128 Min(V128 a, V128 b) => Vector128.MinNative(a, b);

    public static V128 Max(V128 a, V128 b) => Vector128.MaxNative(a, b);

    public static V128 Less(V128 a, V128 b) => Vector128.LessThan(a, b);

    public static V128 LessOrEqual(V128 a, V128 b) => Vector128.LessThanOrEqual(a, b);

    public static V128 Equal(V128 a, V128 b) => Vector128.Equals(a, b);

    public static V128 Select(V128 mask, V128 a, V128 b) => Vector128.ConditionalSelect(mask, a, b);

    public static V128 Or(V128 a, V128 b) => a | b;

    public static V128 IsNaN(V128 a) => Vector128.IsNaN(a);

    public static V128 ShiftLeft(V128 a, int bits) => a << bits;

    public static V128 ShiftRight(V128 a, int bits) => a >>> bits;
}

/// <summary>For AVX2.</summary>
internal readonly struct Simd256 : ISimd<V256>
{
    public static V256 Of(double value) => Vector256.Create(value);

    public static V256 Add(V256 a, V256 b) => a + b;

    public static V256 Subtract(V256 a, V256 b) => a - b;

    public static V256 Multiply(V256 a, V256 b) => a * b;

    public static V256 Divide(V256 a, V256 b) => a / b;

    public static V256 MultiplyAdd(V256 a, V256 b, V256 c) => Vector256.MultiplyAddEstimate(a, b, c);

    public static V256 Sqrt(V256 a) => Vector256.Sqrt(a);

    public static V256 Abs(V256 a) => Vector256.Abs(a);

    public static V256 Log(V256 a) => Vector256.Log(a);

    public static V256 Min(V256 a, V256 b) => Vector256.MinNative(a, b);

    public static V256 Max(V256 a, V256 b) => Vector256.MaxNative(a, b);

    public static V256 Less(V256 a, V256 b) => Vector256.LessThan(a, b);

    public static V256 LessOrEqual(V256 a, V256 b) => Vector256.LessThanOrEqual(a, b);

    public static V256 Equal(V256 a, V256 b) => Vector256.Equals(a, b);

    public static V256 Select(V256 mask, V256 a, V256 b) => Vector256.ConditionalSelect(mask, a, b);

    public static V256 Or(V256 a, V256 b) => a | b;

    public static V256 IsNaN(V256 a) => Vector256.IsNaN(a);

    public static V256 ShiftLeft(V256 a, int bits) => a << bits;

    public static V256 ShiftRight(V256 a, int bits) => a >>> bits;
}

/// <summary>For AVX-512.</summary>
internal readonly struct Simd512 : ISimd<V512>
{
    public static V512 Of(double value) => Vector512.Create(value);

    public static V512 Add(V512 a, V512 b) => a + b;

    public static V512 Subtract(V512 a, V512 b) => a - b;

    public static V512 Multiply(V512 a, V512 b) => a * b;

    public static V512 Divide(V512 a, V512 b) => a / b;

    public static V512 MultiplyAdd(V512 a, V512 b, V512 c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static V512 Sqrt(V512 a) => Vector512.Sqrt(a);

    public static V512 Abs(V512 a) => Vector512.Abs(a);

    public static V512 Log(V512 a) => Vector512.Log(a);

    public static V512 Min(V512 a, V512 b) => Vector512.MinNative(a, b);

    public static V512 Max(V512 a, V512 b) => Vector512.MaxNative(a, b);

    public static V512 Less(V512 a, V512 b) => Vector512.LessThan(a, b);

    public static V512 LessOrEqual(V512 a, V512 b) => Vector512.LessThanOrEqual(a, b);

    public static V512 Equal(V512 a, V512 b) => Vector512.Equals(a, b);

    public static V512 Select(V512 mask, V512 a, V512 b) => Vector512.ConditionalSelect(mask, a, b);

    public static V512 Or(V512 a, V512 b) => a | b;

    public static V512 IsNaN(V512 a) => Vector512.IsNaN(a);

    public static V512 ShiftLeft(V512 a, int bits) => a << bits;

    public static V512 ShiftRight(V512 a, int bits) => a >>> bits;
}
