using Retort.Units;

namespace Retort.Symbolics;

/// <summary>A named number. Its value is at <see cref="Slot"/> in a frame: the array of all numbers of one solve.</summary>
internal class Symbol(string name, Dimension dimension, int slot) : Expr
{
    public string Name { get; } = name;

    public Dimension Dimension { get; } = dimension;

    public int Slot { get; } = slot;

    public override string ToString() => Name;
}

/// <summary>A number that the case gives. It stays symbolic, so that a sweep or a design compiles only once.</summary>
internal sealed class Input(string name, Dimension dimension, int slot, bool isVaried) : Symbol(name, dimension, slot)
{
    /// <summary>Whether a sweep or a design changes it.</summary>
    public bool IsVaried { get; } = isVaried;
}

/// <summary>A number that a solver finds.</summary>
internal sealed class Unknown(string name, Dimension dimension, int slot) : Symbol(name, dimension, slot);

/// <summary>Stands for data that the case does not give. It is an error only if something that is asked depends on it.</summary>
/// <remarks>See <see cref="Needs"/>. Its value in a frame is 1, so that it cancels from a ratio.</remarks>
internal sealed class Missing(string name, Func<string, Diagnostic> explain) : Symbol(name, Dimension.None, 0)
{
    /// <summary>The error, given the name of what needs the data.</summary>
    public Diagnostic Explain(string user) => explain(user);
}

/// <summary>Hands out the slots of a frame.</summary>
internal sealed class SymbolTable
{
    // Every stand-in for missing data reads slot 0, so making one never changes the size of a frame.
    private double[] values = [1];
    private int count = 1;

    /// <summary>The values as the case gives them. To be read, not written.</summary>
    public double[] Nominal => values;

    public Input Input(string name, Dimension dimension, double value, bool isVaried = false) =>
        new(name, dimension, Reserve(value), isVaried);

    public Unknown Unknown(string name, Dimension dimension) => new(name, dimension, Reserve(0));

    /// <summary>A number that the solvers set, such as a scale.</summary>
    public Symbol Setting(string name, Dimension dimension, double value) => new(name, dimension, Reserve(value));

    public double[] NewFrame() => values[..count];

    private int Reserve(double value)
    {
        if (count == values.Length)
            Array.Resize(ref values, 2 * count);
        values[count] = value;
        return count++;
    }
}
