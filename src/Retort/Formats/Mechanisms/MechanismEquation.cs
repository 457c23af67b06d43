using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The equation of a reaction in a mechanism file, with its third body set apart.</summary>
/// <param name="Equation">The species that react.</param>
/// <param name="Collider">M, the one species in its place, or null.</param>
/// <param name="IsFalloff">Whether the collider is in brackets, as in (+M).</param>
internal sealed record MechanismEquation(ChemicalEquation Equation, string? Collider, bool IsFalloff)
{
    public const string AnySpecies = "M";

    // A name may hold an equals sign, so one between blanks is preferred.
    private static readonly string[] Arrows = ["<=>", "=>", " = ", "="];

    public SourceSpan Span => Equation.Text.Span;

    /// <param name="text">The equation.</param>
    /// <param name="readSide">Reads one side, on which M counts as a species, and any collider in brackets.</param>
    /// <exception cref="DiagnosticException">The text is no equation.</exception>
    public static MechanismEquation Parse(Snippet text, Func<Snippet, (List<Participant> Terms, string? Bracketed)> readSide)
    {
        string arrow = Array.Find(Arrows, arrow => text.Text.Contains(arrow, StringComparison.Ordinal))
            ?? throw Wrong(text.Span, "This equation has no arrow.", "Put <=> or => between its sides.");
        int at = text.Text.IndexOf(arrow, StringComparison.Ordinal);
        var (left, bracketed) = readSide(text.Slice(0, at));
        var (right, bracketedRight) = readSide(text.Slice(at + arrow.Length, text.Text.Length));
        int bare = left.RemoveAll(IsThirdBody);
        if (bare != right.RemoveAll(IsThirdBody) || bracketed != bracketedRight || bare + (bracketed is null ? 0 : 1) > 1)
            throw Wrong(text.Span, "The third body must stand once on each side.", "Write + M, or (+M), on both.");
        if (left.Count == 0 || right.Count == 0 || left.Concat(right).Any(term => term.Species.Text == AnySpecies))
            throw Wrong(text.Span, "Each side of an equation needs a species, and M takes no coefficient.", null);
        return new(
            new ChemicalEquation(text, Merged(left), Merged(right), arrow != "=>"),
            bracketed ?? (bare > 0 ? AnySpecies : null),
            bracketed is not null
        );
    }

    public static DiagnosticException Wrong(SourceSpan span, string problem, string? remedy) =>
        new("bad-mechanism", span, problem, remedy);

    public static DiagnosticException Unsupported(SourceSpan span, string what, string? remedy = null) =>
        new("unsupported", span, $"Retort cannot use {what}.", remedy ?? "It reads ideal gases and their homogeneous reactions.");

    /// <summary>The orders of mass action, with some of them replaced or added to.</summary>
    public static List<Participant> WithOrders(IReadOnlyList<Participant> side, IReadOnlyList<Participant> orders) =>
        [.. side.Where(term => !orders.Any(order => order.Species.Text == term.Species.Text)), .. orders];

    public static double Order(IEnumerable<Participant> orders) => orders.Sum(term => term.Coefficient);

    private static bool IsThirdBody(Participant term) => term is { Species.Text: AnySpecies, Coefficient: 1 };

    private static List<Participant> Merged(List<Participant> side) =>
        [
            .. side.GroupBy(term => term.Species.Text)
                .Select(same => same.First() with { Coefficient = same.Sum(term => term.Coefficient) }),
        ];
}
