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

    /// <summary>The same case with other rate laws.</summary>
    public IReadOnlyList<Named<CaseDefinition>> Rivals { get; init; } = [];

    /// <summary>The ranges of conditions within which to suggest an experiment.</summary>
    public IReadOnlyList<DesignRange> NextExperiment { get; init; } = [];

    /// <summary>The greatest or else the first value of a condition, as a case would write it; null if it has none.</summary>
    public Snippet? Sample(Named<Snippet> condition, bool greatest = false)
    {
        try
        {
            DataColumn column = Data[0].Item.Select(condition.Item);
            List<double> numbers = [.. column.Numbers(new DiagnosticBag()).OfType<double>().DefaultIfEmpty(1)];
            return condition.Item with
            {
                Text = $"{Prose.Number(greatest ? numbers.Max() : numbers[0], 15)} {column.Unit?.Text}".Trim(),
            };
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
