using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>What <c>fit</c> asks.</summary>
/// <param name="Span">Where it is written.</param>
/// <param name="Data">Each table, with the name that the case gives its file.</param>
/// <param name="Conditions">For each input or variable, its column.</param>
/// <param name="Measured">What was measured.</param>
/// <param name="Estimate">The inputs to find.</param>
internal sealed record FitDefinition(
    SourceSpan Span,
    IReadOnlyList<Named<DataTable>> Data,
    IReadOnlyList<Named<Snippet>> Conditions,
    IReadOnlyList<ResponseDefinition> Measured,
    IReadOnlyList<EstimateDefinition> Estimate
)
{
    /// <summary>Whether each sigma is the true deviation, and not only a relative weight.</summary>
    public bool SigmaIsAbsolute { get; init; }

    /// <summary>The case without its sweep and design, which are no part of the experiments; null if it has neither.</summary>
    public CaseDefinition? Experiments { get; init; }

    /// <summary>The same case with other rate laws.</summary>
    public IReadOnlyList<Named<CaseDefinition>> Rivals { get; init; } = [];

    /// <summary>The ranges of conditions within which to suggest an experiment.</summary>
    public IReadOnlyList<DesignRange> NextExperiment { get; init; } = [];

    /// <summary>The greatest or else the first value of a condition, as a case would write it; null if it has none.</summary>
    public Snippet? Sample(Named<Snippet> condition, bool greatest = false)
    {
        try
        {
            var samples =
                from file in Data.Take(greatest ? Data.Count : 1)
                let column = file.Item.Select(condition.Item)
                let numbers = column.Numbers(new DiagnosticBag()).OfType<double>().DefaultIfEmpty(1)
                let number = greatest ? numbers.Max() : numbers.First()
                orderby column.Unit?.ToSI(number) ?? number descending
                select $"{Prose.Number(number, 15)} {column.Unit?.Text}".Trim();
            return condition.Item with { Text = samples.First() };
        }
        catch (DiagnosticException)
        {
            // It is reported when the data are read.
            return null;
        }
    }
}

internal sealed record ResponseDefinition(Snippet Expression, Snippet Column, Snippet? Sigma);

/// <summary>An input to estimate, with its two bounds or none.</summary>
internal sealed record EstimateDefinition(Snippet Input, IReadOnlyList<Snippet> Bounds);
