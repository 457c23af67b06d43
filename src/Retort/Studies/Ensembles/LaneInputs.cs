using Retort.Compilation;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>What differs from lane to lane: the varied inputs, and the numbers that the model works out from them.</summary>
internal sealed class LaneInputs
{
    private readonly Model model;
    private readonly int given;
    private readonly PointSource source;

    public LaneInputs(Model model, IReadOnlyList<Varied> varied, PointSource source)
    {
        (this.model, given, this.source) = (model, varied.Count, source);
        Symbol[] own = [.. varied.Select(input => input.Symbol)];
        Symbols = [.. own, .. model.SettingsThatFollow(own)];
        Frame = model.Inputs.Symbols.NewFrame();
        model.SetSettings(Frame);
    }

    public Symbol[] Symbols { get; }

    /// <summary>The values of everything else.</summary>
    public double[] Frame { get; }

    public double[][] Of(Batch batch)
    {
        double[][] table = Columns.Unwritten(Symbols.Length, batch.Count);
        for (int row = 0; row < batch.Count; row++)
            Put(table, row, batch.Inputs(row));
        return table;
    }

    public double[][] Of(int rows, Func<int, long> indexOf)
    {
        double[][] table = Columns.Unwritten(Symbols.Length, rows);
        var values = new double[given];
        for (int row = 0; row < rows; row++)
        {
            source(indexOf(row), values);
            Put(table, row, values);
        }

        return table;
    }

    private void Put(double[][] table, int row, ReadOnlySpan<double> values)
    {
        for (int k = 0; k < given; k++)
            table[k][row] = values[k];
        if (table.Length == given)
            return;

        double[] frame = [.. Frame];
        for (int k = 0; k < given; k++)
            frame[Symbols[k].Slot] = values[k];
        model.SetSettings(frame);
        for (int k = given; k < table.Length; k++)
            table[k][row] = frame[Symbols[k].Slot];
    }
}
