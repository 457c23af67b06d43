using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>One operation on numbered registers.</summary>
internal sealed record Instruction(Op Op, int Target, int A, int B, int C, LookupTable? Table)
{
    /// <summary>For a call, whose results go to the registers from the target on.</summary>
    public CallSite? Site { get; init; }

    public IEnumerable<int> Reads => Site?.Arguments ?? [A, B, C];
}

internal sealed record CallSite(IProcedure Procedure, int[] Arguments, bool WithGradient)
{
    /// <summary>Writes all results, and returns the first.</summary>
    public double Run(double[] registers, int target)
    {
        double[] results = Procedure.Run(Array.ConvertAll(Arguments, register => registers[register]), WithGradient);
        results.AsSpan(0, Count).CopyTo(registers.AsSpan(target));
        return results[0];
    }

    public int Count => Procedure.Outputs * (WithGradient ? 1 + Arguments.Length : 1);
}

/// <summary>Expressions flattened into straight-line code.</summary>
/// <remarks>
/// Equal operations on equal registers are emitted once, wherever in the graph they were built.
/// Whatever does not depend on the arguments is hoisted into the prelude, which runs once for each frame.
/// The arguments are the first registers.
/// </remarks>
internal sealed class Tape
{
    private readonly Dictionary<Expr, int> registerOf = [];
    private readonly Dictionary<long, int> constants = [];
    private readonly Dictionary<Instruction, int> emitted = [];
    private readonly List<Instruction> calls = [];
    private readonly List<double> initial = [];
    private readonly List<bool> varies = [];

    public Tape(IReadOnlyList<Symbol> arguments, IReadOnlyList<Expr> outputs)
    {
        foreach (var argument in arguments)
            registerOf[argument] = NewRegister(0, isVarying: true);
        foreach (var node in ExprGraph.InOrder(outputs, registerOf.ContainsKey))
            registerOf[node] = Lower(node);
        Outputs = [.. outputs.Select(output => registerOf[output])];
        Registers = [.. initial];
    }

    /// <summary>The registers before anything runs: constants in their places, zero elsewhere.</summary>
    public double[] Registers { get; }

    /// <summary>The registers to be filled from a frame.</summary>
    public List<(int Register, int Slot)> Loads { get; } = [];

    public List<Instruction> Prelude { get; } = [];

    public List<Instruction> Body { get; } = [];

    public int[] Outputs { get; }

    public bool Varies(int register) => varies[register];

    private int Lower(Expr node) =>
        node switch
        {
            Symbol symbol => Load(symbol),
            { IsConstant: true } => Constant(node.Value),
            Call call => Emit(call),
            { Op: Op.Leaf } => throw new InvalidOperationException($"{node} was not given a place before compiling."),
            _ => Emit(node),
        };

    private int Load(Symbol symbol)
    {
        int register = NewRegister(0, isVarying: false);
        Loads.Add((register, symbol.Slot));
        return register;
    }

    private int Constant(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return constants.TryGetValue(bits, out int register) ? register : constants[bits] = NewRegister(value, isVarying: false);
    }

    private int Emit(Expr node)
    {
        int a = registerOf[node.Operands[0]];
        int b = node.Operands.Length > 1 ? registerOf[node.Operands[1]] : a;
        int c = node.Operands.Length > 2 ? registerOf[node.Operands[2]] : -1;
        var operation = node.Op switch
        {
            Op.Power when node.Operands[1].Is(2) => new Instruction(Op.Multiply, 0, a, a, a, null),
            Op.Add or Op.Multiply => new Instruction(node.Op, 0, Math.Min(a, b), Math.Max(a, b), Math.Min(a, b), null),
            _ => new Instruction(node.Op, 0, a, b, c < 0 ? a : c, node.Table),
        };
        if (emitted.TryGetValue(operation, out int register))
            return register;
        register = NewRegister(0, varies[operation.A] || varies[operation.B] || varies[operation.C]);
        (varies[register] ? Body : Prelude).Add(operation with { Target = register });
        return emitted[operation] = register;
    }

    private int Emit(Call call)
    {
        var site = new CallSite(call.Procedure, Array.ConvertAll(call.Operands, operand => registerOf[operand]), call.IsSlope);
        bool Serves(CallSite other) =>
            other.Procedure == site.Procedure
            && other.Count >= site.Count
            && other.Arguments.AsSpan().SequenceEqual(site.Arguments);
        if (calls.Find(made => Serves(made.Site!)) is { } same)
            return same.Target + call.Index;

        bool isVarying = Array.Exists(site.Arguments, Varies);
        calls.Add(new Instruction(Op.Call, initial.Count, 0, 0, 0, null) { Site = site });
        (isVarying ? Body : Prelude).Add(calls[^1]);
        for (int result = 0; result < site.Count; result++)
            NewRegister(0, isVarying);
        return calls[^1].Target + call.Index;
    }

    private int NewRegister(double value, bool isVarying)
    {
        initial.Add(value);
        varies.Add(isVarying);
        return initial.Count - 1;
    }
}
