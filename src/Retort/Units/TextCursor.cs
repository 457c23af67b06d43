using System.Globalization;
using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>Reads a snippet piece by piece. Signs pasted from a typeset page read as their plain forms.</summary>
internal sealed class TextCursor(Snippet source)
{
    public const string Times = "×xX·";
    public const string LostExponent = "This looks like a power of ten whose exponent has lost its place.";
    public const string NumberRemedy = "Write numbers as in 2.5 or 1.5e-3, and products with *.";

    public Snippet Source { get; } = source;

    public int Position { get; set; }

    public bool AtEnd => Position >= Source.Text.Length;

    public char Current => Peek(0);

    public char Peek(int ahead) => Position + ahead < Source.Text.Length ? Typeset.Plain(Source.Text[Position + ahead]) : '\0';

    public SourceSpan SpanFrom(int start) => Source.SpanOf(start, Math.Max(1, Position - start));

    public string TextFrom(int start) => Source.Text[start..Position];

    /// <summary>Passes over blanks, and says whether there were any.</summary>
    public bool SkipBlanks()
    {
        int start = Position;
        while (char.IsWhiteSpace(Current))
            Position++;
        return Position > start;
    }

    public bool Sees(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (Peek(i) != text[i])
                return false;
        }
        return true;
    }

    public bool Take(string text)
    {
        bool seen = Sees(text);
        if (seen)
            Position += text.Length;
        return seen;
    }

    /// <summary>Whether a whole word, in any letter case, starts here.</summary>
    public bool SeesWord(string word) =>
        string.Compare(Source.Text, Position, word, 0, word.Length, StringComparison.OrdinalIgnoreCase) == 0
        && !IsNamePart(Peek(word.Length))
        && (Position == 0 || !IsNamePart(Source.Text[Position - 1]));

    public bool TakeWord(string word)
    {
        bool seen = SeesWord(word);
        if (seen)
            Position += word.Length;
        return seen;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        int start = Position;
        while (!AtEnd && belongs(Current))
            Position++;
        return TextFrom(start);
    }

    /// <summary>Reads digits with an optional fraction, such as 12 or .5, and no exponent.</summary>
    public double? TakeDecimal()
    {
        int start = Position;
        TakeWhile(char.IsAsciiDigit);
        if (Current == '.' && char.IsAsciiDigit(Peek(1)))
        {
            Position++;
            TakeWhile(char.IsAsciiDigit);
        }
        return Position > start ? double.Parse(TextFrom(start), CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Reads an unsigned number: 12, 10., 1.7e5, or 12 500 and 1.7×10^5 as a page prints them.</summary>
    /// <param name="times">The signs that may join it to a power of ten.</param>
    public double? TakeNumber(string times = Times)
    {
        int start = Position;
        if (TakeDecimal() is null)
            return null;
        if (Position - start <= 3 && Source.Text[start] != '0' && !TextFrom(start).Contains('.', StringComparison.Ordinal))
            TakeThousands();
        if (!TextFrom(start).Contains('.', StringComparison.Ordinal) && Take("."))
            TakeWhile(char.IsAsciiDigit);
        string mantissa = TextFrom(start).Replace(" ", "", StringComparison.Ordinal);
        if (Current == '·' && char.IsAsciiDigit(Peek(1)) && !Sees("·10"))
            throw Misprinted(start, "A raised dot between digits may be a decimal point or a product.");
        if (mantissa == "10" && Current == '-' && Source.Text[Position] != '-' && char.IsAsciiDigit(Peek(1)))
            throw Misprinted(start, LostExponent);
        string exponent = TakeExponent() ?? TakePrintedExponent(times) ?? "0";
        double value = double.Parse($"{mantissa}e{exponent}", CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? value
            : throw new DiagnosticException("syntax", SpanFrom(start), $"{TextFrom(start)} is too large a number.");
    }

    /// <summary>Reads a raised whole number, such as ² or ⁻¹.</summary>
    public int? TakeSuperscript()
    {
        int start = Position;
        string raised = TakeWhile(c => Typeset.Superscripts.Contains(c, StringComparison.Ordinal));
        if (raised.Length == 0)
            return null;
        if (int.TryParse(Typeset.Plain(raised), CultureInfo.InvariantCulture, out int power))
            return power;
        Position = start;
        return null;
    }

    public static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_' || Typeset.IsSubscript(c);

    private void TakeThousands()
    {
        while (Current == ' ' && Enumerable.Range(1, 3).All(i => char.IsAsciiDigit(Peek(i))) && !char.IsAsciiDigit(Peek(4)))
            Position += 4;
    }

    private string? TakeExponent()
    {
        int start = Position;
        if ((Take("e") || Take("E")) && TakeSignedDigits() is { } digits)
            return digits;
        Position = start;
        return null;
    }

    private string? TakePrintedExponent(string times)
    {
        int start = Position;
        SkipBlanks();
        char sign = Current;
        Position++;
        SkipBlanks();
        if (times.Contains(sign, StringComparison.Ordinal) && Take("10"))
        {
            if (TakeSuperscript() is { } raised)
                return Prose.Count(raised);
            bool hasCaret = Take("^");
            if (hasCaret && TakeWholePower() is { } digits)
                return digits;
            int gap =
                Sees(" -") ? 2
                : Sees("-") ? 1
                : 0;
            if (!hasCaret && sign != '*' && char.IsAsciiDigit(Peek(gap)))
                throw Misprinted(start, LostExponent);
        }
        Position = start;
        return null;
    }

    private string? TakeWholePower()
    {
        string closing =
            Take("(") ? ")"
            : Take("{") ? "}"
            : "";
        string? digits = TakeSignedDigits();
        bool isClosed = Take(closing) && Current != '.';
        int end = Position;
        SkipBlanks();
        bool isRaisedAgain = Sees("^") || Sees("**");
        Position = end;
        return isClosed && !isRaisedAgain ? digits : null;
    }

    private DiagnosticException Misprinted(int start, string problem) =>
        new("ambiguous-number", SpanFrom(start), problem, NumberRemedy);

    private string? TakeSignedDigits()
    {
        string sign =
            Take("-") ? "-"
            : Take("+") ? "+"
            : "";
        string digits = TakeWhile(char.IsAsciiDigit);
        return digits.Length > 0 ? sign + digits : null;
    }
}
