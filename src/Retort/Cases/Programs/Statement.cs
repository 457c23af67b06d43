using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>What a statement of a Polymath program says about its variable.</summary>
internal enum StatementKind
{
    /// <summary><c>y = …</c></summary>
    Explicit,

    /// <summary><c>d(y)/d(t) = …</c></summary>
    Differential,

    /// <summary><c>f(y) = …</c></summary>
    Nonlinear,

    /// <summary><c>y(0) = …</c>, an initial value or a guess.</summary>
    Start,

    /// <summary><c>t(f) = …</c></summary>
    End,

    /// <summary><c>y(min) = …</c></summary>
    Minimum,

    /// <summary><c>y(max) = …</c></summary>
    Maximum,
}

internal enum PostfixKind
{
    Number,
    Name,
    Operation,
}

/// <summary>One step of an expression in postfix order, which can be run without recursion however long it is.</summary>
/// <param name="Kind">Whether it pushes a value or combines those pushed before.</param>
/// <param name="Text">The name, or the key of the operation in <see cref="ProgramOperations"/>.</param>
/// <param name="Span">Where it was written.</param>
/// <param name="Number">The value of a number.</param>
internal sealed record Postfix(PostfixKind Kind, string Text, SourceSpan Span, double Number = 0);

/// <summary>One statement of a Polymath program. Its right side has no steps if it was left empty.</summary>
internal sealed record Statement(StatementKind Kind, Snippet Name, IReadOnlyList<Postfix> Right)
{
    /// <summary>The t of d(y)/d(t); null for y' and for other statements.</summary>
    public Snippet? Independent { get; init; }

    /// <summary>Whether it brings a variable into being, and does not only give one a start or a bound.</summary>
    public bool IsDefinition => Kind is StatementKind.Explicit or StatementKind.Differential or StatementKind.Nonlinear;

    public IEnumerable<Postfix> Names => Right.Where(step => step.Kind == PostfixKind.Name);

    /// <summary>The left side, as messages write it.</summary>
    public string Left =>
        Kind switch
        {
            StatementKind.Explicit => Name.Text,
            StatementKind.Differential => Independent is null ? $"{Name}'" : $"d({Name})/d({Independent})",
            StatementKind.Nonlinear => $"f({Name})",
            StatementKind.Start => $"{Name}(0)",
            StatementKind.End => $"{Name}(f)",
            StatementKind.Minimum => $"{Name}(min)",
            _ => $"{Name}(max)",
        };
}

/// <summary>A Polymath program as it was written.</summary>
internal sealed record ProgramText(SourceText Source, string? Title, IReadOnlyList<Statement> Statements);
