using Retort.Cases;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort;

/// <summary>What a fit found, and how far that can be trusted.</summary>
public sealed class FitResult
{
    private readonly Func<int, int, double> correlation;
    private readonly Lazy<Table> residuals;

    internal FitResult(Func<int, int, double> correlation, Lazy<Table> residuals)
    {
        this.correlation = correlation;
        this.residuals = residuals;
    }

    /// <summary>In the order of <c>estimate</c>.</summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];

    /// <summary>The sum of the squares of the residuals, each in its column's unit and over its sigma.</summary>
    public double SumOfSquares { get; internal init; }

    /// <summary>Akaike's criterion for small samples; null with too few measured values.</summary>
    public double? Aicc { get; internal init; }

    /// <summary>
    /// The chance of missing the replicates' means by so much if the model were right; null without replicates.
    /// </summary>
    public double? LackOfFitProbability => LackOfFit?.Probability;

    /// <summary>
    /// For each row of the data: its conditions, and each response as measured, as fitted and their difference.
    /// </summary>
    public Table Residuals => residuals.Value;

    /// <summary>The case as written and the entries of <c>compare</c>, the best first; empty without any.</summary>
    public IReadOnlyList<Rival> Rivals { get; internal init; } = [];

    /// <summary>The conditions that <c>next-experiment</c> suggests; empty if it is not asked.</summary>
    public IReadOnlyList<Result> NextExperiment { get; internal init; } = [];

    internal FitCurves Curves { get; init; } = null!;

    internal int Count { get; init; }

    internal int Freedom { get; init; }

    internal LackOfFit? LackOfFit { get; init; }

    /// <summary>The share of its volume that the joint confidence region would keep after the next experiment.</summary>
    internal double? Shrinkage { get; init; }

    internal IReadOnlyList<string> Notes { get; init; } = [];

    internal IReadOnlyList<Snippet> DataNames { get; init; } = [];

    /// <summary>The correlation of two estimates, by their places; NaN if the data do not determine both.</summary>
    public double Correlation(int first, int second) => correlation(first, second);
}

/// <summary>One estimated input. What the data do not determine is undefined, with the reason.</summary>
public sealed class Estimate
{
    private readonly Lazy<Result> profileLow;
    private readonly Lazy<Result> profileHigh;

    internal Estimate(Value source, Lazy<Result> profileLow, Lazy<Result> profileHigh)
    {
        Source = source;
        this.profileLow = profileLow;
        this.profileHigh = profileHigh;
    }

    /// <summary>The best value, labelled with the input's name.</summary>
    public Result Value { get; internal init; } = null!;

    /// <summary>Its linearised standard error.</summary>
    public Result StandardError { get; internal init; } = null!;

    /// <summary>The lower end of the linearised 95 % interval.</summary>
    public Result Low { get; internal init; } = null!;

    /// <summary>The upper end of the linearised 95 % interval.</summary>
    public Result High { get; internal init; } = null!;

    /// <summary>
    /// The lower end of the 95 % interval by profile likelihood, which takes further fits when it is first read.
    /// </summary>
    public Result ProfileLow => profileLow.Value;

    /// <summary>The upper end of the same.</summary>
    public Result ProfileHigh => profileHigh.Value;

    internal Value Source { get; }
}

/// <summary>One of several models that were fitted to the same data.</summary>
public sealed class Rival
{
    internal Rival(string name, IReadOnlyList<Estimate> estimates, double sumOfSquares, double? aicc, double weight)
    {
        Name = name;
        Estimates = estimates;
        SumOfSquares = sumOfSquares;
        Aicc = aicc;
        Weight = weight;
    }

    /// <summary>Its name under <c>compare</c>, or "as written".</summary>
    public string Name { get; }

    /// <summary>Its own estimates.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <inheritdoc cref="FitResult.SumOfSquares"/>
    public double SumOfSquares { get; }

    /// <inheritdoc cref="FitResult.Aicc"/>
    public double? Aicc { get; }

    /// <summary>Its Akaike weight: its share of the evidence, among the models compared.</summary>
    public double Weight { get; }

    internal Rival Weighed(double weight) => new(Name, Estimates, SumOfSquares, Aicc, weight);
}
