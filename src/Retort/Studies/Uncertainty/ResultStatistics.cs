using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>What the samples say of one result.</summary>
/// <param name="blank">The result's label and units.</param>
/// <param name="isChance">Whether it is 1 where a condition holds, and else 0.</param>
/// <param name="plan">The samples.</param>
internal sealed class ResultStatistics(Result blank, bool isChance, SamplePlan plan)
{
    private const double Reach95 = 1.959963984540054;

    // Scatter below this share of the mean is the solver's own, and no input's doing.
    private const double Noise = 1e-6;

    // Samples that lack a value leave the inputs of the rest dependent, which Sobol indices do not allow for.
    private const double LeastShareForSobol = 0.99;

    private readonly RunningMoments moments = new();
    private readonly Quantiles quantiles = new();
    private readonly SobolSums sobol = new(plan.Factors.Length);
    private readonly double[] runs = new double[plan.RunsPerSample];

    private int Samples => plan.Definition.Samples;

    private long Lacking => Samples - moments.Count;

    private bool Varies => moments.Deviation > Noise * Math.Abs(moments.Mean);

    private bool WantsSobol => plan.Definition.AsksSobol && Varies;

    private long Complete => runs.Length > 1 ? sobol.Count : moments.Count;

    /// <summary>Takes the runs in their order. NaN stands for no value.</summary>
    public void Add(int run, double value)
    {
        if (run == 0 && double.IsFinite(value))
        {
            moments.Add(value);
            if (!isChance)
                quantiles.Add(value);
        }

        runs[run] = value;
        if (run > 0 && run == runs.Length - 1 && Array.TrueForAll(runs, double.IsFinite))
            sobol.Add(runs);
    }

    /// <summary>The mean, with everything else beside it.</summary>
    public Result Summary()
    {
        string reason = moments.Count == 0 ? "no sample gives it a value" : "too few samples give it a value";
        Result Level(string label, double value) => blank.Like(label, value, reason, asDifference: false);
        Result Gap(string label, double value) => blank.Like(label, value, reason, asDifference: true);
        Percentile PercentileAt(double percent) =>
            new(
                percent,
                Level(Prose.Number(percent), quantiles.At(percent / 100)),
                Gap("stderr", quantiles.ErrorAt(percent / 100))
            );

        // A running mean of noughts and ones gathers rounding, which their count does not have.
        double mean =
            moments.Count == 0 ? double.NaN
            : isChance ? Math.Round(moments.Mean * moments.Count) / moments.Count
            : moments.Mean;
        var (low, high) = isChance ? Wilson(mean) : (mean - Reach95 * moments.MeanError, mean + Reach95 * moments.MeanError);
        var spread = new Spread
        {
            Samples = moments.Count,
            MeanError = Gap("stderr", moments.MeanError),
            Low = Level("low", low),
            High = Level("high", high),
            Deviation = Gap("deviation", moments.Deviation),
            DeviationError = Gap("deviation-stderr", moments.DeviationError),
            Percentiles = isChance ? [] : [.. plan.Definition.Percents.Select(PercentileAt)],
            Sobol = WantsSobol && Complete >= LeastShareForSobol * Samples ? Indices() : [],
            IsChance = isChance,
            Quantile = Varies && !isChance && !plan.IsSwept ? quantiles.At : null,
        };
        return blank.Like(blank.Label, mean, reason, asDifference: false, spread);
    }

    /// <param name="span">Where the result is asked for.</param>
    /// <param name="failed">How many samples have no solution at all, which is reported once for all results.</param>
    public IEnumerable<Diagnostic> Warnings(SourceSpan span, long failed)
    {
        if (Lacking > failed)
        {
            yield return Diagnostic.Warning(
                "samples-left-out",
                span,
                $"'{blank.Label}' has no value in {Prose.Count(Lacking)} of the {Prose.Count(Samples)} samples."
                    + (moments.Count > 0 ? " Its figures are those of the rest, and so are biased." : ""),
                "Give the run more time or room, or narrow the inputs."
            );
        }

        if (WantsSobol && Complete < LeastShareForSobol * Samples && runs.Length > 1)
        {
            yield return Diagnostic.Warning(
                "no-sobol",
                span,
                $"'{blank.Label}' has no Sobol indices: only {Prose.Count(Complete)} of the {Prose.Count(Samples)} samples "
                    + "have a value in all the runs that those need."
            );
        }

        if (Varies && !isChance && moments.Count >= 1000 && moments.DeviationError > 0.2 * moments.Deviation)
        {
            yield return Diagnostic.Warning(
                "heavy-tail",
                span,
                $"A few extreme samples decide the deviation of '{blank.Label}', so its mean and its errors are unsure too.",
                "Go by its percentiles, or report its logarithm."
            );
        }
    }

    /// <summary>Unlike the mean give or take its error, this interval holds for a chance near 0 or 1 too.</summary>
    /// <remarks>Wilson (1927), J. Am. Stat. Assoc. 22, 209–212.</remarks>
    private (double Low, double High) Wilson(double chance)
    {
        double weight = Reach95 * Reach95 / moments.Count;
        double centre = (chance + weight / 2) / (1 + weight);
        double half = Math.Sqrt(weight * chance * (1 - chance) + weight * weight / 4) / (1 + weight);
        return (chance == 0 ? 0 : centre - half, chance == 1 ? 1 : centre + half);
    }

    private List<SobolIndices> Indices() =>
        runs.Length == 1
            ? [new SobolIndices(plan.Factors[0], (1, 0), (1, 0))]
            :
            [
                .. plan
                    .Factors.Select((name, k) => new SobolIndices(name, sobol.FirstOrder(k), sobol.Total(k)))
                    .Where(indices => double.IsFinite(indices.Total)),
            ];
}
