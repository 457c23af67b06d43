using Retort.Diagnostics;

namespace Retort.Studies;

/// <param name="Solutions">Those of every point, or of evenly spaced ones if only a sample was asked for.</param>
/// <param name="Tally">Of every point.</param>
internal sealed record SweepResult(List<Solution> Solutions, SweepTally Tally)
{
    public List<Bifurcation> Bifurcations { get; init; } = [];

    public Table? Branches { get; init; }
}

/// <summary>Solves a case at every point of a grid.</summary>
internal sealed class Sweep
{
    private const int SampleSize = 240;
    private const int MostOnsets = 1000;

    private readonly Model model;
    private readonly Effort effort;
    private readonly Axis[] axes;
    private readonly long size;
    private readonly SweepResult result = new([], new SweepTally());

    // The values of the first input at which the number of steady states has risen.
    private readonly List<double> onsets = [];
    private int statesBefore = int.MaxValue;

    public Sweep(Model model, Effort effort)
    {
        (this.model, this.effort) = (model, effort);
        axes = [.. model.Axes];
        size = model.Axes.Aggregate(1L, (points, axis) => points * axis.Count);
        Points = new PointSet(model, size, (index, inputs) => InputsAt(axes, index, inputs), effort);
    }

    public PointSet Points { get; }

    /// <summary>Why the outcome cannot hold a sweep; null if it can.</summary>
    public Diagnostic? Objection(Delivery delivery) =>
        size > Delivery.MostKept && !delivery.KeepsSample
            ? Diagnostic.Error(
                "limit",
                axes[0].Input.Name.Span,
                $"This sweep has more than the {Prose.Count(Delivery.MostKept)} points that can be kept for JSON or a document.",
                "Use fewer, or ask for --csv alone, which takes any number."
            )
            : null;

    public SweepResult Run(Delivery delivery, DiagnosticBag diagnostics, Action<double> progress)
    {
        long stride = delivery.KeepsSample ? (size + SampleSize - 1) / SampleSize : 1;
        Points.Run(delivery, batch => delivery.Rows?.Take(batch) + (() => Collect(batch, stride)), progress);
        result.Tally.Report(diagnostics, axes.Length, "point");
        return Bifurcations.Apply(model) ? WithBranches() : result;
    }

    /// <summary>The last input varies fastest.</summary>
    public static void InputsAt(Axis[] axes, long index, Span<double> inputs)
    {
        for (int a = axes.Length - 1; a > 0; index /= axes[a--].Count)
            inputs[a] = axes[a][(int)(index % axes[a].Count)];
        inputs[0] = axes[0][(int)index];
    }

    private void Collect(Batch batch, long stride)
    {
        result.Tally.Add(batch);
        long next = (batch.First + stride - 1) / stride * stride;
        for (int point = 0; point < batch.Count; point++)
        {
            long index = batch.First + point;
            if (index == next || index == size - 1)
            {
                result.Solutions.AddRange(batch.Solutions(point));
                next += stride;
            }

            int states = batch.Solved(point)?.Count ?? 1;
            if (states > statesBefore && onsets.Count < MostOnsets)
                onsets.Add(batch.Inputs(point)[0]);
            statesBefore = states;
        }
    }

    private SweepResult WithBranches()
    {
        var branches = new Bifurcations(model, axes[0], effort);
        branches.Trace(onsets);
        return result with
        {
            Bifurcations = [.. branches.Points.Select(point => new Bifurcation(point.Kind, Describe(point.Frame)))],
            Branches = Tables.Branches([.. branches.Curves.Select(curve => curve.ConvertAll(Describe))]),
        };
    }

    private Solution Describe(double[] frame)
    {
        model.AdiabaticRise.Set(frame);
        return Points.Scalar.Solver.Describe(new PlantState(frame), effort, inDetail: false);
    }
}
