using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>An expression or a condition as it was typed.</summary>
internal abstract record Syntax(Snippet Text);

/// <summary>A number with its unit; <see cref="Unit.One"/> for a bare number.</summary>
internal sealed record QuantitySyntax(Snippet Text, double Number, Unit Unit) : Syntax(Text);

/// <summary>A name or a dotted path. <paramref name="Subscript"/> is the species of <c>C["CH2(S)"]</c>.</summary>
internal sealed record NameSyntax(Snippet Text, string Name, string? Subscript) : Syntax(Text);

internal sealed record NegationSyntax(Snippet Text, Syntax Operand) : Syntax(Text);

internal sealed record BinarySyntax(Snippet Text, Syntax Left, Op Op, Syntax Right) : Syntax(Text);

internal sealed record CallSyntax(Snippet Text, Snippet Function, IReadOnlyList<Syntax> Arguments) : Syntax(Text);

internal sealed record ComparisonSyntax(Snippet Text, Syntax Left, Relation Relation, Syntax Right) : Syntax(Text);

internal sealed record JunctionSyntax(Snippet Text, Syntax First, bool IsAnd, Syntax Second) : Syntax(Text);

internal sealed record NotSyntax(Snippet Text, Syntax Operand) : Syntax(Text);
