using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Retort.Compilation;

/// <summary>The memory in which one thread runs a program. No lane's numbers depend on another's, or on the width.</summary>
internal sealed class LaneMachine
{
    private const int CacheLine = 64;

    private readonly LaneProgram program;
    private readonly ArraySegment<double> memory;
    private ArraySegment<double> scratch;

    public LaneMachine(LaneProgram program)
    {
        this.program = program;
        Lanes = program.Lanes;
        memory = Aligned(program.Slots * Lanes);
        foreach (var (slot, value) in program.Constants)
            Cell(slot).Fill(value);
    }

    public int Lanes { get; }

    /// <summary>All cells, each in all lanes.</summary>
    public Span<double> Cells => memory.AsSpan(0, program.Cells * Lanes);

    /// <summary>One cell in all lanes.</summary>
    public Span<double> Cell(int cell) => memory.AsSpan(cell * Lanes, Lanes);

    /// <summary>Runs the program in at least the first so many lanes.</summary>
    public void Run(int lanes)
    {
        Span<double> first = Cell(0)[..lanes];
        if (program.CodeForRun() is { } compiled)
            Run(compiled, first);
        else if (program.Width == Vector512<double>.Count)
            LaneInterpreter<Vector512<double>, Simd512>.Run(program, ref first[0], lanes * sizeof(double));
        else if (program.Width == Vector256<double>.Count)
            LaneInterpreter<Vector256<double>, Simd256>.Run(program, ref first[0], lanes * sizeof(double));
        else
            LaneInterpreter<Vector128<double>, Simd128>.Run(program, ref first[0], lanes * sizeof(double));
    }

    // A vector that straddles two cache lines costs twice as much to load.
    private static ArraySegment<double> Aligned(int length)
    {
        double[] array = GC.AllocateArray<double>(length + CacheLine, pinned: true);
        return new(array, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLine - 1)) / sizeof(double), length);
    }

    private void Run(LaneCode compiled, Span<double> first)
    {
        if (scratch.Count == 0)
            compiled.Scratch.AsSpan().CopyTo(scratch = Aligned(compiled.Scratch.Length));
        ref double room = ref scratch.AsSpan()[0];
        for (int lane = 0; lane < first.Length; lane += 2 * program.Width)
            compiled.Run(ref first[lane], ref room);
    }
}
