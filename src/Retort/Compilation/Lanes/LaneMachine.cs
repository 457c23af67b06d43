using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Retort.Compilation;

/// <summary>The memory in which one thread runs a program. No lane's numbers depend on another's, or on the width.</summary>
internal sealed class LaneMachine
{
    private const int CacheLine = 64;

    private readonly LaneProgram program;
    private readonly double[] memory;
    private readonly int origin;

    public LaneMachine(LaneProgram program)
    {
        this.program = program;
        Lanes = program.Lanes;

        // A vector that straddles two cache lines costs twice as much to load.
        memory = GC.AllocateArray<double>(program.Slots * Lanes + CacheLine, pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1)) / sizeof(double);
        foreach (var (slot, value) in program.Constants)
            Cell(slot).Fill(value);
    }

    public int Lanes { get; }

    /// <summary>All cells, each in all lanes.</summary>
    public Span<double> Cells => memory.AsSpan(origin, program.Cells * Lanes);

    public ref double this[int cell, int lane] => ref memory[origin + cell * Lanes + lane];

    /// <summary>One cell in all lanes.</summary>
    public Span<double> Cell(int cell) => memory.AsSpan(origin + cell * Lanes, Lanes);

    /// <summary>Runs the program in at least the first so many lanes.</summary>
    public void Run(int lanes)
    {
        ref double start = ref memory[origin];
        int bytes = Math.Min(lanes, Lanes) * sizeof(double);
        if (program.CodeForRun() is { } compiled)
        {
            for (int lane = 0; lane * sizeof(double) < bytes; lane += 2 * program.Width)
                compiled(ref memory[origin + lane]);
        }
        else if (program.Width == Vector512<double>.Count)
            LaneInterpreter<Vector512<double>, Simd512>.Run(program, ref start, bytes);
        else if (program.Width == Vector256<double>.Count)
            LaneInterpreter<Vector256<double>, Simd256>.Run(program, ref start, bytes);
        else
            LaneInterpreter<Vector128<double>, Simd128>.Run(program, ref start, bytes);
    }
}
