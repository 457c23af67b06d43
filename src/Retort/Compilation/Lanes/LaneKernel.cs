using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Expressions as a function of whole columns of numbers, with a row for each case. It serves any thread.</summary>
internal sealed class LaneKernel
{
    private readonly Pool<LaneMachine> machines;
    private readonly int outputs;

    /// <inheritdoc cref="LaneFormula(IReadOnlyList{Symbol}, IReadOnlyList{Expr}, double[])"/>
    public LaneKernel(IReadOnlyList<Symbol> arguments, IReadOnlyList<Expr> outputs, double[] frame, int width)
    {
        var builder = new LaneBuilder(isStrict: true);
        LaneCell[] given = builder.NewCells(arguments.Count);
        foreach (Lane value in new LaneFormula(arguments, outputs, frame).At(LaneCell.Values(given)))
            builder.Store(builder.NewCell(), value);
        LaneProgram program = builder.Finish(width);
        machines = new(() => new LaneMachine(program));
        this.outputs = outputs.Count;
    }

    /// <summary>A column for each output.</summary>
    public double[][] Apply(double[][] arguments, int rows)
    {
        double[][] results = Columns.Unwritten(outputs, rows);
        LaneMachine machine = machines.Take();
        for (int first = 0; first < rows; first += machine.Lanes)
        {
            int count = Math.Min(machine.Lanes, rows - first);
            for (int k = 0; k < arguments.Length; k++)
                arguments[k].AsSpan(first, count).CopyTo(machine.Cell(k));
            machine.Run(count);
            for (int k = 0; k < results.Length; k++)
                machine.Cell(arguments.Length + k)[..count].CopyTo(results[k].AsSpan(first));
        }

        machines.Return(machine);
        return results;
    }
}
