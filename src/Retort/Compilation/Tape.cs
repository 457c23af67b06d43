using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>One operation on numbered registers.</summary>
internal sealed record Instruction(Op Op, int Target, int A, int B, int C, LookupTable? Table);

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

    private int NewRegister(double value, bool isVarying)
    {
        initial.Add(value);
        varies.Add(isVarying);
        return initial.Count - 1;
    }
}
