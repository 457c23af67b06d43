using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Solves a case for many samples of its uncertain inputs, and keeps only their statistics.</summary>
/// <remarks>The samples are added in their order, so the sums are the same on any number of threads or machines.</remarks>
internal sealed class MonteCarlo
{
    private readonly Model model;
    private readonly List<Solution> summaries = [];

    // Of the point of the sweep that the runs have reached.
    private SampleStatistics statistics;

    public MonteCarlo(Model model, EstimateDraws? estimates, Effort effort)
    {
        this.model = model;
        Plan = new SamplePlan(model, estimates);
        Points = new PointSet(model, Plan.Runs, Plan.InputsAt, effort);
        statistics = new SampleStatistics(model, Plan, Points);
    }

    public SamplePlan Plan { get; }

    public PointSet Points { get; }

    /// <summary>Of the samples, without the runs that serve only the Sobol indices.</summary>
    public SweepTally Tally { get; } = new();

    /// <summary>
    /// A solution whose results are means, or one for each point of a sweep. There is none if every sample fails.
    /// </summary>
    public List<Solution> Run(Delivery delivery, DiagnosticBag diagnostics, Action<double> progress)
    {
        Action Digest(Batch runs)
        {
            Batch samples = Plan.RunsPerSample == 1 ? runs : SamplesAmong(runs);
            return delivery.Rows?.Take(samples) + (() => Collect(runs, samples));
        }

        Points.Run(delivery, Digest, progress);
        Tally.Report(diagnostics, model.PointInputs.Count, "sample");
        if (Tally.Failed == Plan.Runs / Plan.RunsPerSample)
            return [];

        if (Plan.IsSwept)
            SweepTally.Of(summaries.Where(summary => summary.Error is null)).Report(diagnostics, model.Axes.Count, "point");
        else
            diagnostics.AddRange(summaries[0].Warnings);
        return summaries;
    }

    /// <summary>Without the runs that serve only the Sobol indices.</summary>
    private Batch SamplesAmong(Batch runs)
    {
        int each = Plan.RunsPerSample;
        long first = (runs.First + each - 1) / each;
        int count = (int)((runs.First + runs.Count + each - 1) / each - first);
        int PlaceOf(long sample) => (int)(sample * each - runs.First);

        var samples = new Batch(model, runs.Varied, first, count, (sample, inputs) => runs.Inputs(PlaceOf(sample)).CopyTo(inputs))
        {
            MoleClosure = runs.MoleClosure,
            AuditedError = runs.AuditedError,
        };
        for (int n = 0; n < count; n++)
        {
            if (runs.Solved(PlaceOf(first + n)) is { } solutions)
                samples.Record(n, solutions);
            else
                runs.Results(PlaceOf(first + n)).CopyTo(samples.Results(n));
        }

        return samples;
    }

    private void Collect(Batch runs, Batch samples)
    {
        Tally.Add(samples);
        int run = (int)(runs.First % Plan.RunsPerSample);
        long left = Plan.RunsPerPoint - runs.First % Plan.RunsPerPoint;
        for (int point = 0; point < runs.Count; point++)
        {
            statistics.Add(run, runs, point);
            run = run + 1 == Plan.RunsPerSample ? 0 : run + 1;
            if (--left > 0)
                continue;
            Conclude(runs.Inputs(point).ToArray());
            left = Plan.RunsPerPoint;
        }
    }

    private void Conclude(double[] inputs)
    {
        // How far the tally has come by a point of a sweep depends on the batches, so it has no say in one.
        Solution worst = Plan.IsSwept ? new Solution { MoleClosure = double.NaN } : Tally.Worst;
        summaries.Add(statistics.Summary([.. model.Axes.Select((axis, k) => Result.Of(axis.Input, inputs[k]))], worst));
        statistics = new SampleStatistics(model, Plan, Points);
    }
}
