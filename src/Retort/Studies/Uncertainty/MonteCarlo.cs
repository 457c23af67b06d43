using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Solves a case for many samples of its uncertain inputs, and keeps only their statistics.</summary>
/// <remarks>The samples are added in their order, so the sums are the same on any number of threads or machines.</remarks>
internal sealed class MonteCarlo
{
    private readonly Model model;
    private readonly ResultStatistics[] designed;
    private readonly ResultStatistics[] results;
    private readonly StateChoice choice;

    public MonteCarlo(Model model, EstimateDraws? estimates, Effort effort)
    {
        this.model = model;
        Plan = new SamplePlan(model, estimates);
        Points = new PointSet(model, Plan.Runs, Plan.InputsAt, effort);
        choice = new StateChoice(Plan.Definition);
        designed = [.. Points.Designed.Select(blank => new ResultStatistics(blank, isChance: false, Plan))];
        results = [.. Points.Results.Zip(model.Report.Lines, (blank, line) => new ResultStatistics(blank, line.IsChance, Plan))];
    }

    public SamplePlan Plan { get; }

    public PointSet Points { get; }

    public SweepTally Tally { get; } = new();

    /// <summary>One solution whose results are means; none if every sample fails.</summary>
    public List<Solution> Run(Delivery delivery, DiagnosticBag diagnostics, Action<double> progress)
    {
        Action Digest(Batch runs)
        {
            Batch samples = Plan.RunsPerSample == 1 ? runs : SamplesAmong(runs);
            return delivery.Rows?.Take(samples) + (() => Collect(runs, samples));
        }

        Points.Run(delivery, Digest, progress);
        Tally.Report(diagnostics, model.PointInputs.Count, "sample");
        if (Tally.Failed == Plan.Definition.Samples)
            return [];

        diagnostics.AddRange(Warnings());
        return
        [
            new Solution
            {
                Inputs = [.. designed.Select(statistics => statistics.Summary())],
                Results = [.. results.Select(statistics => statistics.Summary())],
                IsStable = choice.AreAllStable,
                Certainty = Tally.Worst.Certainty,
                MoleClosure = Tally.Worst.MoleClosure,
                EnergyClosure = Tally.Worst.EnergyClosure,
                ErrorEstimate = Tally.Worst.ErrorEstimate,
                Remarks = [.. Remarks()],
            },
        ];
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
        for (int point = 0; point < runs.Count; point++, run = run + 1 == Plan.RunsPerSample ? 0 : run + 1)
        {
            if (runs.Solved(point) is { } states)
            {
                Add(run, choice.Among(states, isCounted: run == 0));
                continue;
            }

            Span<double> values = runs.Results(point);
            for (int k = 0; k < values.Length; k++)
                results[k].Add(run, values[k]);
        }
    }

    private void Add(int run, Solution state)
    {
        for (int k = 0; k < designed.Length; k++)
            designed[k].Add(run, state.Error is null ? state.Inputs[model.PointInputs.Count + k].InSI : double.NaN);
        for (int k = 0; k < results.Length; k++)
            results[k].Add(run, state.Error is null ? state.Results[k].InSI : double.NaN);
    }

    private IEnumerable<Diagnostic> Warnings()
    {
        IEnumerable<Diagnostic> warnings =
        [
            .. choice.Warnings(),
            .. designed.SelectMany((statistics, k) => statistics.Warnings(model.Design!.Inputs[k].Input.Name.Span, Tally.Failed)),
            .. results.SelectMany((statistics, k) => statistics.Warnings(model.Report.Lines[k].Span, Tally.Failed)),
        ];
        return Tally.Failed == 0
            ? warnings
            : warnings.Prepend(
                Diagnostic.Warning(
                    "samples-left-out",
                    Plan.Definition.Span,
                    $"There is no solution for {Prose.Count(Tally.Failed)} of the {Prose.Count(Plan.Definition.Samples)} samples. "
                        + "Every figure, and every chance, is that of the rest, and so is biased.",
                    "--csv has each sample with its reason."
                )
            );
    }

    private IEnumerable<string> Remarks()
    {
        if (model.Design is not null)
            yield return "Each sample has a design of its own. To test one design, write its values into the case.";
        if (choice.Remark is { } remark)
            yield return remark;
    }
}
