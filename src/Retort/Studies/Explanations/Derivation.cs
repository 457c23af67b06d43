using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A symbol as it is written: C with the subscript A0. Both parts may be the user's text.</summary>
internal sealed class Glyph(string stem, string subscript = "", double value = double.NaN) : Expr
{
    public string Stem { get; } = stem;

    public string Subscript { get; } = subscript;

    /// <summary>In SI, where it has one value.</summary>
    public double Number { get; } = value;

    /// <summary>A name such as k_s or K_A, parted at its first underscore.</summary>
    public static Glyph Named(string name, double value = double.NaN) =>
        name.IndexOf('_', StringComparison.Ordinal) is > 0 and var at && at + 1 < name.Length
            ? new(name[..at], name[(at + 1)..], value)
            : new(name, "", value);

    public override string ToString() => Subscript.Length == 0 ? Stem : $"{Stem}_{Subscript}";
}

/// <summary>dy/dx, to be shown and not computed.</summary>
internal sealed class Slope(Glyph of, Glyph by, bool isPartial = false) : Expr
{
    public Glyph Of { get; } = of;

    public Glyph By { get; } = by;

    public bool IsPartial { get; } = isPartial;
}

/// <summary>A definite integral, to be shown in place of the rule that computes it.</summary>
internal sealed class DefiniteIntegral(Expr integrand, Glyph over, Expr from, Expr to)
    : Expr(Op.Call, [integrand, from, to], null)
{
    public Glyph Over { get; } = over;

    public override Expr With(Expr[] operands) => new DefiniteIntegral(operands[0], Over, operands[1], operands[2]);
}

/// <summary>A sum over an index, to be shown where its terms are too many to write out.</summary>
internal sealed class Summation(Glyph index, Expr term) : Expr(Op.Call, [term], null)
{
    public Glyph Index { get; } = index;

    public override Expr With(Expr[] operands) => new Summation(Index, operands[0]);
}

/// <summary>A worked solution, in no particular notation.</summary>
internal sealed record Derivation(string Title, IReadOnlyList<Part> Parts);

internal sealed record Part(string Heading, IReadOnlyList<Passage> Passages);

internal abstract record Passage;

internal sealed record Sentence(string Text) : Passage;

/// <summary>Two expressions that are equal, and what is to be said beside them.</summary>
internal sealed record Equality(Expr Left, Expr Right, string Remark = "") : Passage
{
    /// <summary>If set, the right side is shown again with its numbers put in, and then this, its value.</summary>
    public string? Evaluated { get; init; }
}

/// <summary>A table whose cells are texts or expressions. Its first row is the header.</summary>
internal sealed record Grid(IReadOnlyList<Cell[]> Rows) : Passage;

internal sealed record Cell(string? Text, Expr? Formula)
{
    public static implicit operator Cell(string text) => new(text, null);

    public static implicit operator Cell(Expr formula) => new(null, formula);
}
