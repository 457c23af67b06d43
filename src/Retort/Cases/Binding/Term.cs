using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>
/// Whether a temperature or a pressure is a reading on a scale, or the gap between two. Only a reading takes an offset.
/// </summary>
internal enum Level
{
    /// <summary>A variable such as T, or a quantity in K or bar.</summary>
    Reading,
    Difference,

    /// <summary>
    /// A reading less a constant in K or bar. It counts as a difference, but T − (5 K) may well mean a lower reading.
    /// </summary>
    PresumedDifference,

    /// <summary>Made from other dimensions, such as Q / UA, so it could be either.</summary>
    Unclear,
}

/// <summary>The constant in front of a product, whose units are the first suspect when the product's are wrong.</summary>
internal sealed record Coefficient(string Name, SourceSpan Span, Dimension Dimension);

/// <summary>An expression in SI, with its dimension.</summary>
internal sealed record Term(Expr Expr, Dimension Dimension)
{
    public Level Level { get; init; }

    /// <summary>The offset that its unit added: 273.15 for <c>10 degC</c>.</summary>
    public double Offset { get; init; }

    /// <summary>Whether it is a bare 0, which fits any dimension but temperature.</summary>
    public bool IsBareZero { get; init; }

    public Coefficient? Coefficient { get; init; }

    public bool IsDifference => Level is Level.Difference or Level.PresumedDifference;

    public bool Fits(Dimension wanted) => Dimension == wanted || (IsBareZero && wanted != Dimension.Temperature);

    /// <summary>The same kind of quantity with another value.</summary>
    public Term With(Expr other) => new(other, Dimension) { Level = Level };
}
