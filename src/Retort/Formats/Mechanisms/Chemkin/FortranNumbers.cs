using System.Globalization;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Numbers as Fortran writes and reads them: 1.5D+03, 1.5E 03 and 1.5+03 are all 1500.</summary>
internal static class FortranNumbers
{
    /// <summary>Null if the text is not one number.</summary>
    public static double? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim().TrimEnd(',');
        int at = 0;
        return Take(text, ref at) is { } number && at == text.Length ? number : null;
    }

    /// <summary>The numbers of a text that holds nothing else, even where they touch; else null.</summary>
    public static List<double>? All(ReadOnlySpan<char> text)
    {
        List<double> numbers = [];
        for (int at = 0; at < text.Length;)
        {
            if (text[at] is ' ' or '\t' or ',')
                at++;
            else if (Take(text, ref at) is { } number && (at == text.Length || text[at] != '.' || IsAfterExponent(text, at)))
                numbers.Add(number);
            else
                return null;
        }

        return numbers;
    }

    /// <summary>The words of a text, with an exponent that a blank has cut off joined to its number again.</summary>
    public static List<Snippet> Words(Snippet text)
    {
        List<Snippet> words = text.Words();
        for (int i = words.Count - 1; i > 0; i--)
        {
            var (head, tail) = (words[i - 1], words[i]);
            if (
                head.Text.Contains('.', StringComparison.Ordinal)
                && IsExponentMark(head.Text[^1])
                && Parse($"{head}{tail}") is not null
            )
            {
                words[i - 1] = new Snippet($"{head}{tail}", head.Span with { Length = tail.Span.End - head.Span.Start });
                words.RemoveAt(i);
            }
        }

        return words;
    }

    private static bool IsExponentMark(char c) => c is 'E' or 'e' or 'D' or 'd';

    private static bool IsAfterExponent(ReadOnlySpan<char> text, int at) => at >= 4 && IsExponentMark(text[at - 4]);

    private static double? Take(ReadOnlySpan<char> text, ref int at)
    {
        int start = at;
        at = Digits(text, Sign(text, at));
        at = at < text.Length && text[at] == '.' ? Digits(text, at + 1) : at;
        ReadOnlySpan<char> mantissa = text[start..at];
        ReadOnlySpan<char> exponent = Exponent(text, ref at, mantissa.Contains('.'));
        return
            double.TryParse($"{mantissa}e{exponent}", NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;
    }

    private static ReadOnlySpan<char> Exponent(ReadOnlySpan<char> text, ref int at, bool hasPoint)
    {
        bool isMarked = at < text.Length && IsExponentMark(text[at]);
        int start =
            !isMarked ? at
            : text[(at + 1)..].StartsWith(' ') ? at + 2
            : at + 1;
        int digits = Sign(text, start);
        int end = Digits(text, digits);
        bool meetsPoint = end < text.Length && text[end] == '.';

        // Without its letter, an exponent is told from a negative number that follows by having no point.
        if (end == digits || !(isMarked || (hasPoint && digits > start && !meetsPoint)))
            return "0";

        // In fixed columns the next number may start right after the two digits.
        at = meetsPoint ? Math.Min(end, digits + 2) : end;
        return text[start..at];
    }

    private static int Sign(ReadOnlySpan<char> text, int at) => at < text.Length && text[at] is '+' or '-' ? at + 1 : at;

    private static int Digits(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
            at++;
        return at;
    }
}
