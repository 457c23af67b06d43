using System.Globalization;
using System.Text.RegularExpressions;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Formats;

internal enum LexemeKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket, or a word such as <c>if</c> in lower case.</summary>
    Mark,
    End,
}

internal sealed record Lexeme(LexemeKind Kind, string Text, SourceSpan Span, double Number = 0)
{
    public bool Is(string mark) => Kind == LexemeKind.Mark && Text == mark;

    public override string ToString() =>
        Kind == LexemeKind.End ? "the end of the line" : $"'{Span.Source.Text.AsSpan(Span.Start, Span.Length)}'";
}

/// <summary>Cuts the right side of a Polymath statement into numbers, names and marks.</summary>
internal static partial class ProgramLexer
{
    public const string NamePattern = @"\p{L}[\p{L}0-9_]*";

    private const int LongestName = 100;

    public static bool IsKeyword(string word) => word.ToLowerInvariant() is "if" or "then" or "else" or "and" or "or";

    /// <exception cref="DiagnosticException">Something in it is none of those.</exception>
    public static List<Lexeme> Split(Snippet text)
    {
        string plain = string.Concat(text.Text.Select(Typeset.Plain));
        RefuseMisprints(text, plain);
        List<Lexeme> lexemes = [];
        foreach (Match match in Piece().Matches(plain))
        {
            if (match.Groups["raised"].Success)
                lexemes.Add(new Lexeme(LexemeKind.Mark, "^", text.SpanOf(match.Index, match.Length)));
            lexemes.Add(Read(match, text));
        }
        lexemes.Add(new Lexeme(LexemeKind.End, "", text.SpanOf(text.Text.Length, 0)));
        return lexemes;
    }

    // Each of these is valid as a product or a difference, and would give a wrong number in silence.
    private static void RefuseMisprints(Snippet text, string plain)
    {
        foreach (Match match in Misprint().Matches(plain))
        {
            if (match.Groups["minus"] is { Success: true } minus && text.Text[minus.Index] == '-')
                continue;
            string problem =
                match.Groups["dot"].Success ? "A raised dot between digits may be a decimal point or a product."
                : match.Groups["divisor"].Success ? "After a /, this power of ten may divide or multiply."
                : TextCursor.LostExponent;
            SourceSpan span = text.SpanOf(match.Index, match.Length);
            throw new DiagnosticException("ambiguous-number", span, problem, TextCursor.NumberRemedy);
        }
    }

    private static Lexeme Read(Match match, Snippet text)
    {
        SourceSpan span = text.SpanOf(match.Index, match.Length);
        string piece = match.Value;
        if (match.Groups["comma"].Success)
        {
            throw new DiagnosticException(
                "decimal-comma",
                span,
                $"'{piece}' has a comma in it.",
                "Write decimals with a point, and thousands without a separator."
            );
        }

        if (match.Groups["number"].Success || match.Groups["raised"].Success)
            return new Lexeme(LexemeKind.Number, piece, span, Number(piece, span));
        if (match.Groups["name"].Success && piece.Length > LongestName)
        {
            throw new DiagnosticException(
                "limit",
                span,
                $"This name has more than {Prose.Count(LongestName)} letters.",
                "Shorten it."
            );
        }

        if (match.Groups["name"].Success)
            return IsKeyword(piece) ? new(LexemeKind.Mark, piece.ToLowerInvariant(), span) : new(LexemeKind.Name, piece, span);
        return new Lexeme(LexemeKind.Mark, Mark(piece, span), span);
    }

    private static double Number(string digits, SourceSpan span)
    {
        double value = double.Parse(Typeset.Plain(digits), NumberStyles.Float, CultureInfo.InvariantCulture);
        bool isLost = value == 0 && digits.TakeWhile(c => c is not ('e' or 'E')).Any(c => c is > '0' and <= '9');
        return double.IsFinite(value) && !isLost
            ? value
            : throw new DiagnosticException(
                "range",
                span,
                "This number is too large or too small to hold.",
                "Keep numbers between 1e-308 and 1e308 in size."
            );
    }

    // Word processors turn hyphens and stars into their printed forms.
    private static string Mark(string piece, SourceSpan span) =>
        piece switch
        {
            "×" or "·" => "*",
            "≤" => "<=",
            "≥" => ">=",
            "!=" or "≠" => "<>",
            "+" or "-" or "*" or "/" or "^" or "(" or ")" or "<" or ">" or "<=" or ">=" or "==" or "<>" or "=" => piece,
            _ => throw new DiagnosticException("syntax", span, $"'{piece}' has no meaning in an expression.", Remedy(piece)),
        };

    private static string Remedy(string piece) =>
        piece switch
        {
            "**" => "Write a power with ^, as in x^2.",
            "[" or "]" or "{" or "}" => "Use round brackets, and put a unit after #.",
            "," or ";" => "Write one statement a line. A function takes one argument, and a decimal mark is a point.",
            "&" or "|" => "Join conditions with 'and' or 'or'.",
            _ => "Remove it, or put it in a comment after #.",
        };

    [GeneratedRegex(
        @"(?<comma>[0-9]+(\.[0-9]+)?,[0-9]+)|(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)"
            + "|(?<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+)"
            + $@"|(?<name>{NamePattern})|<=|>=|==|<>|!=|\*\*|\p{{Cs}}{{2}}|\S",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Piece();

    [GeneratedRegex(
        @"(?<![\w.])((?<dot>[0-9]+·(?!10)[0-9])|[0-9.]+ ?[×·] ?10( ?-)?[0-9]|10(?<minus>-)[0-9])"
            + @"|(?<divisor>/ *[0-9.]+ *[×·] *10[\^⁻⁺⁰¹²³⁴-⁹])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Misprint();
}
