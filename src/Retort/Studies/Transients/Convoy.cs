using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The nodes of a signal on their way through a holdup, each labelled with when it leaves.</summary>
/// <remarks>
/// Where a heat capacity depends on temperature, a faster node catches up a slower. They go on as one front, at the mean
/// weighted by the enthalpy of each, which conserves it (the Rankine–Hugoniot condition).
/// </remarks>
internal sealed class Convoy
{
    private readonly List<double> labels = [];
    private readonly List<double> weights = [];
    private readonly List<double[]> rows = [];

    /// <param name="label">When it leaves, counted in flow that has passed.</param>
    /// <param name="row">Its values.</param>
    /// <param name="content">How much of what is conserved lies between it and the node before.</param>
    public void Add(double label, double[] row, double content)
    {
        if (weights.Count > 0)
            weights[^1] += content / 2;
        labels.Add(label);
        weights.Add(content / 2 + 1e-100);
        rows.Add(row);
    }

    public Signal Arriving(RunningIntegral passed)
    {
        var signal = new Signal();
        int node = 0;
        foreach (var group in Groups())
        {
            // Rounding must not turn a jump into a ramp a few digits wide.
            double time = passed.TimeOf(group.Label);
            time = node > 0 && Signal.Coincide(signal.Times[^1], time) ? signal.Times[^1] : time;
            for (; node < group.End; node++)
                signal.Add(time, rows[node]);
        }

        return signal;
    }

    private List<Group> Groups()
    {
        List<Group> groups = new(labels.Count);
        for (int node = 0; node < labels.Count; node++)
        {
            var group = new Group(labels[node], weights[node], node + 1);
            for (; groups.Count > 0 && groups[^1].Label > group.Label; groups.RemoveAt(groups.Count - 1))
            {
                double weight = groups[^1].Weight + group.Weight;
                group = new Group(group.Label + (groups[^1].Label - group.Label) * groups[^1].Weight / weight, weight, node + 1);
            }

            groups.Add(group);
        }

        return groups;
    }

    private readonly record struct Group(double Label, double Weight, int End);
}
