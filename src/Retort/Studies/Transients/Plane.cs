using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The history of a tube's states at one cross-section, as one signal for each speed at which they travel.</summary>
/// <remarks>Family 0 holds nothing back, 1 travels with the fluid, and 2, if there is one, is a slower temperature.</remarks>
internal sealed class Plane
{
    private readonly TubeRun run;

    /// <summary>The inlet. Before time zero it has the given contents, as if they had flowed in without reacting.</summary>
    public Plane(TubeRun run)
    {
        this.run = run;
        TubeEquations tube = run.Tube;
        int temperature = tube.IndexOf(tube.Model.Temperature);
        int FamilyOf(int i) =>
            i == temperature && tube.Model.ThermalPace is not null ? 2
            : i == temperature || tube.States[i].IsAmount ? 1
            : 0;

        Fields =
        [
            .. Enumerable
                .Range(0, tube.States.Count)
                .GroupBy(FamilyOf)
                .OrderBy(family => family.Key)
                .Select(family => family.ToArray()),
        ];
        FlowField = Array.IndexOf(Fields[0], run.Flow);

        double[] before = run.Inlet.At(0, after: false);
        foreach (int i in run.StartsSteady ? [] : Fields.Skip(1).SelectMany(fields => fields))
            before[i] = run.StartAt(0)[i];
        var inlet = Signal.Constant(before);
        for (int node = 0; node < run.Inlet.Count; node++)
            inlet.Add(run.Inlet.Times[node], run.Inlet.Rows[node]);
        Families = Array.ConvertAll(Fields, inlet.Pick);
    }

    /// <summary>The states that each family has.</summary>
    public int[][] Fields { get; }

    public Signal[] Families { get; }

    /// <summary>Where the flow is in family 0.</summary>
    public int FlowField { get; }

    public double[] At(double time, bool after)
    {
        var states = new double[run.Scales.Length];
        for (int family = 0; family < Families.Length; family++)
            Scatter(family, Families[family].At(time, after), states);
        return states;
    }

    public double[] Magnitudes()
    {
        var sizes = new double[run.Scales.Length];
        for (int family = 0; family < Families.Length; family++)
            Scatter(family, Families[family].Magnitudes(), sizes);
        return sizes;
    }

    /// <summary>A family's part of something that is given for all states.</summary>
    public double[] Part(int family, double[] whole) => Array.ConvertAll(Fields[family], i => whole[i]);

    public bool JumpsAt(int family, double time, double[] allowed) =>
        Families[family].JumpsAt(time)
        && !new Leeway(Part(family, allowed)).Agree(Families[family].At(time, after: false), Families[family].At(time));

    /// <summary>Takes a new signal, without the nodes that it does not need and without amounts below zero.</summary>
    public void Set(int family, Signal signal, double[] allowed)
    {
        Families[family] = signal.Thinned(Part(family, allowed));
        foreach (double[] row in family == 1 ? Families[family].Rows : [])
        {
            for (int i = 0; i < row.Length; i++)
                row[i] = Math.Max(0, row[i]);
        }
    }

    private void Scatter(int family, double[] part, double[] whole)
    {
        for (int k = 0; k < part.Length; k++)
            whole[Fields[family][k]] = part[k];
    }
}
