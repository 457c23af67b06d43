namespace Retort.Reports;

/// <summary>The two kinds of number in a solution that sums up samples.</summary>
internal static class Summaries
{
    /// <summary>The inputs of its point of a sweep.</summary>
    public static IEnumerable<Result> Swept(this Solution summary) => summary.Inputs.Where(input => input.Spread is null);

    /// <summary>What scatters: the inputs that a design finds, and the results.</summary>
    public static IEnumerable<Result> Sampled(this Solution summary) =>
        summary.Inputs.Concat(summary.Results).Where(result => result.Spread is not null);
}
