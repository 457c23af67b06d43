using System.Text.RegularExpressions;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Reads a chemical equation such as <c>2 A + 1/2 O2 &lt;=&gt; C</c>.</summary>
internal static partial class EquationParser
{
    private const string Example = "Write it as in 2 A + B -> C, or with <=> if it is reversible.";

    private static readonly (string Text, bool IsReversible)[] Arrows =
    [
        ("<==>", true),
        ("<-->", true),
        ("<=>", true),
        ("<->", true),
        ("⇌", true),
        ("⇄", true),
        ("⇋", true),
        ("↔", true),
        ("⟷", true),
        ("⇔", true),
        ("⇆", true),
        (" -->", false),
        ("==>", false),
        ("->", false),
        ("=>", false),
        ("→", false),
        ("⟶", false),
        ("⇒", false),
        ("➔", false),
        // Word turns --> into a letter of its Wingdings font, and older papers take arrows from the Symbol font.
        ("\uf0e0", false),
        ("\uf0ae", false),
        ("\uf0ab", true),
    ];

    /// <param name="text">The equation.</param>
    /// <param name="isListed">
    /// Whether a name is listed under species, which lets it hold blanks. If * is, it is a free site.
    /// </param>
    /// <exception cref="DiagnosticException">The text is not an equation.</exception>
    public static ChemicalEquation Parse(Snippet text, Func<string, bool> isListed)
    {
        if (text.Text.Length > ExpressionParser.LongestText)
        {
            string problem = $"This equation is longer than {Prose.Count(ExpressionParser.LongestText)} characters.";
            throw new DiagnosticException("limit", text.Span, problem, "Give each step as a reaction.");
        }

        string plain = string.Concat(text.Text.Select(Typeset.Plain));
        var (arrow, isReversible) = Array.Find(Arrows, arrow => plain.Contains(arrow.Text, StringComparison.Ordinal));
        if (arrow is null)
            throw new DiagnosticException("bad-equation", text.Span, "This equation has no arrow.", Example);
        int at = plain.IndexOf(arrow, StringComparison.Ordinal);
        Snippet[] sides = [text.Slice(0, at), text.Slice(at + arrow.Length, text.Text.Length)];
        if (sides.Any(side => Arrows.Any(other => Typeset.Plain(side.Text).Contains(other.Text, StringComparison.Ordinal))))
        {
            throw new DiagnosticException(
                "bad-equation",
                text.Span,
                "This equation has more than one arrow.",
                "Give each step as a reaction."
            );
        }

        List<Participant> Side(Snippet side) => [.. Terms(side).Select(term => Participant(term, text, isListed))];

        var equation = new ChemicalEquation(text, Side(sides[0]), Side(sides[1]), isReversible);
        return equation.Participants.Any(participant => equation.Nu(participant.Species.Text) != 0)
            ? equation
            : throw new DiagnosticException("bad-equation", text.Span, "Both sides of this equation are the same.", Example);
    }

    // A plus that sticks to a name and has no name after it is the charge of an ion, as in H+ + OH-.
    private static IEnumerable<Snippet> Terms(Snippet side)
    {
        string text = side.Text;
        int start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '+')
                continue;
            bool isCharge =
                i > start && !char.IsWhiteSpace(text[i - 1]) && text.AsSpan(i + 1).TrimStart() is [] or ['+' or ')', ..];
            if (isCharge)
                continue;
            yield return side.Slice(start, i);
            start = i + 1;
        }
        yield return side.Slice(start, text.Length);
    }

    private static Participant Participant(Snippet term, Snippet equation, Func<string, bool> isListed)
    {
        if (isListed("*") && term.Text.EndsWith('*') && !term.Text.Any(char.IsLetter))
            return InRange(term with { Text = "*" }, Coefficient(new TextCursor(term)), term);

        if (!isListed(term.Text) && Misread().IsMatch(term.Text))
        {
            throw new DiagnosticException(
                "bad-equation",
                term.Span,
                $"'{term}' may be a name, or a coefficient that Retort does not read.",
                "Write a coefficient as in 1.5 or 3/2. If it is all a name, list it under species."
            );
        }

        var cursor = new TextCursor(term);
        double coefficient = isListed(term.Text) ? 1 : Coefficient(cursor);
        Snippet name = term.Slice(cursor.Position, term.Text.Length);
        if (name.Text.Length == 0 || !name.Text.Any(char.IsLetter))
            throw new DiagnosticException("bad-equation", equation.Span, "A species is missing from this equation.", Example);
        if (name.Text.Any(char.IsWhiteSpace) && !isListed(name.Text))
        {
            throw new DiagnosticException(
                "bad-equation",
                name.Span,
                $"'{name}' is not one species.",
                "Put + between species and use a point in a coefficient. A name with a blank must be listed under species."
            );
        }
        return InRange(name, coefficient, term);
    }

    private static Participant InRange(Snippet name, double coefficient, Snippet term) =>
        coefficient is >= 1e-9 and <= 1e6
            ? new Participant(name, coefficient)
            : throw new DiagnosticException("bad-equation", term.Span, "A coefficient must lie between 1e-9 and 1e6.", Example);

    // Digits that run on into a hyphen or a comma start a name, such as 1-butene.
    private static double Coefficient(TextCursor cursor)
    {
        double? number = cursor.Take("½") ? 0.5 : cursor.TakeDecimal();
        if (number is not null && cursor.Take("/"))
            number /= cursor.TakeDecimal() ?? 0;
        if (number is null || cursor.Current is '-' or ',')
        {
            cursor.Position = 0;
            return 1;
        }
        cursor.SkipBlanks();
        cursor.Position += cursor.Current is '*' or '×' or '·' ? 1 : 0;
        return number.Value;
    }

    // 1,5B, 1e-3B, 1½B and 2.B, but not 1,3-butadiene.
    [GeneratedRegex(@"^([0-9]+,[0-9]+ ?\p{L}|[0-9.]+[eE][-−][0-9]|[0-9]+ ?\p{No}|[\p{No}-[½]]|[0-9]+\.\P{Nd}|[0-9]+·[0-9])")]
    private static partial Regex Misread();
}
