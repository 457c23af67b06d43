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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(LaneProgram program, ref double memory, int bytes)
    {
        foreach (var run in program.Runs)
        {
            var visitor = new Visitor(program.Code.AsSpan(run.First, run.Count), ref memory, bytes);
            if (run.Op == LaneOp.Scalar)
                OneByOne(program.Code.AsSpan(run.First, run.Count), ref memory, bytes);
            else
                LaneOperations<T, TSimd>.Dispatch(run.Op, ref visitor);
        }
    }

    // The program's slots hold an even number of vectors, so a pair never reaches into the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Each<TOperation>(ReadOnlySpan<LaneInstruction> code, ref double memory, nint bytes)
        where TOperation : struct, ILaneOperation<T>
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

    private readonly ref struct Visitor(ReadOnlySpan<LaneInstruction> code, ref double memory, int bytes) : ILaneVisitor<T>
    {
        private readonly ReadOnlySpan<LaneInstruction> code = code;
        private readonly ref double memory = ref memory;

        public void Visit<TOperation>()
            where TOperation : struct, ILaneOperation<T> => Each<TOperation>(code, ref memory, bytes);
    }
}
