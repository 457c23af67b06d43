using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Retort.Compilation;

/// <summary>Code for lanes, with a place in memory for every value. One program serves any number of machines.</summary>
/// <remarks>The cells come first. The place of any other value is used again once its last reader has run.</remarks>
internal sealed class LaneProgram
{
    private const int MostLanes = 64;
    private const int FastestCache = 28_000;
    private const int RunsBeforeCompiling = 10_000;

    private readonly List<LaneInstruction> code = [];
    private readonly List<LaneRun> runs = [];
    private int runsSoFar;
    private LaneCode? compiled;

    /// <param name="schedule">The code.</param>
    /// <param name="cells">How many cells it has.</param>
    /// <param name="width">The numbers in one vector.</param>
    public LaneProgram(LaneSchedule schedule, int cells, int width)
    {
        (Cells, Slots, Width) = (cells, cells, width);
        int[] slots = Allocate(schedule);

        // More lanes share the cost of reading an instruction, as long as their values fit the cache.
        int fitting = 1 << BitOperations.Log2((uint)(FastestCache / sizeof(double) / Slots));
        Lanes = Math.Clamp(fitting, 2 * width, MostLanes);
        foreach (int index in schedule.Order)
        {
            LaneNode node = schedule.Nodes[index];
            Append(node.Op, slots[index], slots[node.A], slots[node.B], slots[node.C], node.K);
        }

        foreach (var (cell, node) in schedule.Stores)
        {
            if (slots[node] != cell)
                Append(LaneOp.Scale, cell, slots[node], slots[node], slots[node], 1);
        }

        (Code, Runs) = ([.. code], [.. runs]);
        code.Clear();
        code.TrimExcess();
    }

    /// <summary>The most numbers in one vector of this processor.</summary>
    public static int NativeWidth =>
        Avx512F.IsSupported ? Vector512<double>.Count
        : Vector256.IsHardwareAccelerated ? Vector256<double>.Count
        : Vector128<double>.Count;

    public int Width { get; }

    /// <summary>How many cases one run works on.</summary>
    public int Lanes { get; }

    public int Cells { get; }

    public int Slots { get; private set; }

    /// <summary>The slots that hold constants, with their values.</summary>
    public Dictionary<int, double> Constants { get; } = [];

    public LaneInstruction[] Code { get; }

    public LaneRun[] Runs { get; }

    /// <summary>Counts a run, and gives machine code for it once that has paid for itself.</summary>
    public LaneCode? CodeForRun()
    {
        if (runsSoFar < RunsBeforeCompiling && Interlocked.Increment(ref runsSoFar) == RunsBeforeCompiling)
            Compile();
        return compiled;
    }

    public void Compile() => compiled = RuntimeFeature.IsDynamicCodeCompiled ? LaneCompiler.Compile(this) : null;

    private static int[] LastReads(LaneSchedule schedule)
    {
        var last = new int[schedule.Nodes.Length];
        Array.Fill(last, -1);
        for (int position = 0; position < schedule.Order.Length; position++)
        {
            LaneNode node = schedule.Nodes[schedule.Order[position]];
            last[node.A] = last[node.B] = last[node.C] = position;
        }

        foreach (int node in schedule.Stores.Values)
            last[node] = int.MaxValue;
        return last;
    }

    private int[] Allocate(LaneSchedule schedule)
    {
        LaneNode[] nodes = schedule.Nodes;
        int[] lastReads = LastReads(schedule);
        var slots = new int[nodes.Length];
        var cellsLastRead = new int[Cells];
        for (int i = 0; i < nodes.Length; i++)
        {
            if (nodes[i].Op == LaneOp.Cell)
                cellsLastRead[slots[i] = nodes[i].A] = lastReads[i];
            else if (nodes[i].Op == LaneOp.Constant && lastReads[i] >= 0)
                Constants[slots[i] = Slots++] = nodes[i].K;
        }

        Dictionary<int, int> cellOf = [];
        foreach (var (cell, node) in schedule.Stores)
            cellOf[node] = cell;
        Stack<int> free = [];
        for (int position = 0; position < schedule.Order.Length; position++)
        {
            int index = schedule.Order[position];
            foreach (int operand in (ReadOnlySpan<int>)[nodes[index].A, nodes[index].B, nodes[index].C])
            {
                if (lastReads[operand] != position || !nodes[operand].IsInstruction)
                    continue;
                free.Push(slots[operand]);
                lastReads[operand] = -1;
            }

            // A new value goes straight into its cell if nothing needs the old one any more.
            slots[index] =
                lastReads[index] == int.MaxValue && cellOf[index] is var own && cellsLastRead[own] <= position ? own
                : free.TryPop(out int spare) ? spare
                : Slots++;
        }

        return slots;
    }

    private void Append(LaneOp op, int target, int a, int b, int c, double k)
    {
        if (runs.Count > 0 && runs[^1].Op == op)
            runs[^1] = runs[^1] with { Count = runs[^1].Count + 1 };
        else
            runs.Add(new LaneRun(op, code.Count, 1));
        int bytes = Lanes * sizeof(double);
        code.Add(new LaneInstruction(target * bytes, a * bytes, b * bytes, c * bytes, k));
    }
}
