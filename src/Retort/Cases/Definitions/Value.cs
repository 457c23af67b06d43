using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>A numeric input as the case states it: a quantity, an expression, a table or a polynomial.</summary>
internal abstract class Value(InputPath path, SourceSpan span)
{
    public InputPath Path { get; } = path;

    public SourceSpan Span { get; } = span;
}

/// <summary>A quantity or an expression.</summary>
internal sealed class TextValue(InputPath path, Snippet text) : Value(path, text.Span)
{
    public Snippet Text { get; } = text;
}

internal sealed class TableValue(InputPath path, SourceSpan span) : Value(path, span)
{
    public required Snippet Of { get; init; }

    public required IReadOnlyList<Snippet> At { get; init; }

    public required IReadOnlyList<Snippet> Values { get; init; }

    public Snippet? Unit { get; init; }
}

/// <summary>A polynomial in T/K, lowest power first.</summary>
internal sealed class PolynomialValue(InputPath path, SourceSpan span) : Value(path, span)
{
    public required IReadOnlyList<Snippet> Coefficients { get; init; }

    public Snippet? Unit { get; init; }
}

/// <summary>A value that could not be read. It stands in so that its users raise no further errors.</summary>
internal sealed class BrokenValue(InputPath path, SourceSpan span, Diagnostic error) : Value(path, span)
{
    public Diagnostic Error { get; } = error;
}
