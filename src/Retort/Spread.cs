namespace Retort;

/// <summary>
/// How a result scatters over the samples of <c>uncertainty</c>. Each error is a standard error of the sampling.
/// </summary>
public sealed class Spread
{
    internal Spread() { }

    /// <summary>How many samples gave the result a value. Every figure here is of those alone.</summary>
    public long Samples { get; internal init; }

    /// <summary>The error of the mean.</summary>
    public Result MeanError { get; internal init; } = null!;

    /// <summary>The lower end of the 95 % interval of the mean or the chance.</summary>
    public Result Low { get; internal init; } = null!;

    /// <summary>The upper end of the same.</summary>
    public Result High { get; internal init; } = null!;

    /// <summary>The standard deviation.</summary>
    public Result Deviation { get; internal init; } = null!;

    /// <summary>The error of the deviation.</summary>
    public Result DeviationError { get; internal init; } = null!;

    /// <summary>Rising. A chance has none.</summary>
    public IReadOnlyList<Percentile> Percentiles { get; internal init; } = [];

    /// <summary>One for each uncertain input; empty where the result does not vary, or they cannot be told.</summary>
    public IReadOnlyList<SobolIndices> Sobol { get; internal init; } = [];

    /// <summary>Whether the result is a condition, whose mean is the chance that it holds.</summary>
    internal bool IsChance { get; init; }

    /// <summary>The value in SI below which a share of the samples lies; null in a sweep, and where it does not vary.</summary>
    internal Func<double, double>? Quantile { get; init; }
}

/// <summary>The value below which a share of the samples lies.</summary>
public sealed class Percentile
{
    internal Percentile(double percent, Result value, Result error) => (Percent, Value, Error) = (percent, value, error);

    /// <summary>The share, from 0 to 100.</summary>
    public double Percent { get; }

    /// <summary>The value.</summary>
    public Result Value { get; }

    /// <summary>Its standard error.</summary>
    public Result Error { get; }
}

/// <summary>
/// The shares of a result's variance that one input causes. As estimates, they can stray a little beyond 0 and 1.
/// </summary>
public sealed class SobolIndices
{
    internal SobolIndices(string input, (double Value, double Error) firstOrder, (double Value, double Error) total)
    {
        Input = input;
        (FirstOrder, FirstOrderError) = firstOrder;
        (Total, TotalError) = total;
    }

    /// <summary>
    /// The input's name, or <c>fit</c> for the estimates of a fit, which count as one since they are correlated.
    /// </summary>
    public string Input { get; }

    /// <summary>The share that would go if the input were known.</summary>
    public double FirstOrder { get; }

    /// <summary>Its standard error.</summary>
    public double FirstOrderError { get; }

    /// <summary>The share that would stay if all the other inputs were known.</summary>
    public double Total { get; }

    /// <summary>Its standard error.</summary>
    public double TotalError { get; }
}
