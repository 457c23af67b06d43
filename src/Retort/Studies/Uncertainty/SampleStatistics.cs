using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>What the samples say of all the results: of the whole study, or at one point of its sweep.</summary>
internal sealed class SampleStatistics
{
    private readonly Model model;
    private readonly SamplePlan plan;
    private readonly ResultStatistics[] designed;
    private readonly ResultStatistics[] results;
    private readonly StateChoice choice;
    private long failed;
    private Diagnostic? firstFailure;

    public SampleStatistics(Model model, SamplePlan plan, PointSet points)
    {
        (this.model, this.plan) = (model, plan);
        choice = new StateChoice(plan.Definition);
        designed = [.. points.Designed.Select(blank => new ResultStatistics(blank, isChance: false, plan))];
        results = [.. points.Results.Zip(model.Report.Lines, (blank, line) => new ResultStatistics(blank, line.IsChance, plan))];
    }

    /// <summary>Takes the runs of each sample in their order.</summary>
    public void Add(int run, Batch batch, int point)
    {
        if (batch.Solved(point) is { } states)
        {
            Add(run, choice.Among(states, isCounted: run == 0));
            return;
        }

        Span<double> values = batch.Results(point);
        for (int k = 0; k < values.Length; k++)
            results[k].Add(run, values[k]);
    }

    /// <summary>The means, or an error if every sample fails.</summary>
    /// <param name="swept">The inputs of the point of the sweep.</param>
    /// <param name="worst">Has the checks.</param>
    public Solution Summary(List<Result> swept, Solution worst) =>
        failed == plan.Definition.Samples
            ? new Solution { Inputs = swept, Error = firstFailure }
            : new Solution
            {
                Inputs = [.. swept, .. designed.Select(statistics => statistics.Summary())],
                Results = [.. results.Select(statistics => statistics.Summary())],
                IsStable = choice.AreAllStable,
                Certainty = worst.Certainty,
                MoleClosure = worst.MoleClosure,
                EnergyClosure = worst.EnergyClosure,
                ErrorEstimate = worst.ErrorEstimate,
                Remarks = choice.Remark is { } remark ? [remark] : [],
                Warnings = [.. Warnings()],
            };

    private void Add(int run, Solution state)
    {
        if (run == 0 && state.Error is not null)
            (failed, firstFailure) = (failed + 1, firstFailure ?? state.Error);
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
            .. designed.SelectMany((statistics, k) => statistics.Warnings(model.Design!.Inputs[k].Input.Name.Span, failed)),
            .. results.SelectMany((statistics, k) => statistics.Warnings(model.Report.Lines[k].Span, failed)),
        ];
        return failed == 0
            ? warnings
            : warnings.Prepend(
                Diagnostic.Warning(
                    "samples-left-out",
                    plan.Definition.Span,
                    $"There is no solution for {Prose.Count(failed)} of the {Prose.Count(plan.Definition.Samples)} samples. "
                        + "Every figure, and every chance, is that of the rest, and so is biased.",
                    "--csv has each sample with its reason."
                )
            );
    }
}
