using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Expressions that can be written into a program for lanes, as often as it needs them.</summary>
internal sealed class LaneFormula
{
    private readonly Tape tape;
    private readonly Lane[] fixedValues;

    /// <param name="arguments">The symbols that differ from lane to lane.</param>
    /// <param name="outputs">What is computed. See <see cref="CanHold"/>.</param>
    /// <param name="frame">The values of all other symbols, which become constants.</param>
    public LaneFormula(IReadOnlyList<Symbol> arguments, IReadOnlyList<Expr> outputs, double[] frame)
    {
        tape = new Tape(arguments, outputs);
        fixedValues = new Lane[tape.Registers.Length];
        for (int register = 0; register < fixedValues.Length; register++)
            fixedValues[register] = tape.Registers[register];
        foreach (var (register, slot) in tape.Loads)
            fixedValues[register] = frame[slot];
        Write(tape.Prelude, fixedValues);
    }

    /// <summary>About how many instructions it takes.</summary>
    public int Length => tape.Body.Count;

    /// <summary>A table must be checked for its range, and a call is a solver of its own, so lanes take neither.</summary>
    public static bool CanHold(IEnumerable<Expr> roots) => !ExprGraph.InOrder(roots).Exists(node => node.Op >= Op.Lookup);

    public Lane[] At(ReadOnlySpan<Lane> arguments)
    {
        Lane[] values = [.. arguments, .. fixedValues.AsSpan(arguments.Length)];
        Write(tape.Body, values);
        var outputs = new Lane[tape.Outputs.Length];
        for (int i = 0; i < outputs.Length; i++)
            outputs[i] = values[tape.Outputs[i]];
        return outputs;
    }

    private static void Write(List<Instruction> code, Lane[] values)
    {
        foreach (var step in code)
            values[step.Target] = Lane.Apply(step.Op, values[step.A], values[step.B], values[step.C]);
    }
}
