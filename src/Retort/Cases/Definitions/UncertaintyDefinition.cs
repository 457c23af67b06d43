using Retort.Diagnostics;

namespace Retort.Cases;

internal enum MarginalKind
{
    Normal,
    Uniform,
    Lognormal,
}

/// <summary>An input with its distribution, and the two arguments of that as they were typed.</summary>
internal sealed record UncertainInput(Snippet Input, MarginalKind Kind, Snippet First, Snippet Second)
{
    /// <summary>The arguments that are values of the input itself. Their mean is its median.</summary>
    public IReadOnlyList<Snippet> Values => Kind == MarginalKind.Uniform ? [First, Second] : [First];
}

/// <summary>What <c>uncertainty</c> asks. The estimates of a fit are drawn too, and are not among its inputs.</summary>
internal sealed record UncertaintyDefinition(SourceSpan Span, IReadOnlyList<UncertainInput> Inputs)
{
    public required int Samples { get; init; }

    public required int Seed { get; init; }

    public required bool AsksSobol { get; init; }

    /// <summary>The percentiles that are wanted, rising.</summary>
    public required IReadOnlyList<double> Percents { get; init; }

    /// <summary>Whether the highest of several stable states counts, or the lowest; null if the case does not say.</summary>
    public bool? TakesHighestState { get; init; }
}
