using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The decimal marks with which a text is a number.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
    Either = Point | Comma,
}

/// <summary>Numbers as tables spell them: <c>1.5e-3</c>, <c>0,25</c>, <c>1 234,5</c>, <c>1,234.5</c>, <c>45 %</c>.</summary>
internal static partial class Numeral
{
    private const int Longest = 64;

    public static bool IsNumber(string text) => MarksOf(text) != DecimalMarks.None;

    public static DecimalMarks MarksOf(string text)
    {
        if (text.Length > Longest)
            return DecimalMarks.None;
        text = AsTyped(text);
        return (WithPoint().IsMatch(text) ? DecimalMarks.Point : 0) | (WithComma().IsMatch(text) ? DecimalMarks.Comma : 0);
    }

    /// <summary>The number before any percent sign. The text must be a number with that mark.</summary>
    public static double Parse(string text, DecimalMarks mark)
    {
        char grouping = mark == DecimalMarks.Comma ? '.' : ',';
        Span<char> plain = stackalloc char[Longest];
        int length = 0;
        foreach (char c in AsTyped(text))
        {
            if (c == grouping || c is ' ' or '\'' or '%')
                continue;
            plain[length++] = c switch
            {
                ',' => '.',
                'd' or 'D' => 'e',
                _ => c,
            };
        }
        return double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    // A table copied from a paper has 1.2 × 10⁻³ for 1.2e-3. A lone 10³ must not become 103.
    private static string AsTyped(string text)
    {
        if (Ascii.IsValid(text) && !text.Contains('^', StringComparison.Ordinal))
            return text;
        string plain = string.Concat(text.Select(Typeset.Plain));
        return PrintedPower().Match(plain) is { Success: true } power
            ? $"{plain[..power.Index]}e{Typeset.Plain(power.Groups["power"].Value)}"
            : plain;
    }

    [GeneratedRegex(@" ?[×x·*] ?10(\^(?<power>[-+]?[0-9]+)|\^\((?<power>[-+]?[0-9]+)\)|(?<power>[⁻⁺]?[⁰¹²³⁴-⁹]+))$")]
    private static partial Regex PrintedPower();

    // Thousands are grouped in threes, never after a leading zero and never before an exponent.
    [GeneratedRegex(
        @"^[-+]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+]?[0-9]+)?|[1-9][0-9]{0,2}([, '][0-9]{3})+(\.[0-9]*)?)( ?%)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[-+]?(([0-9]+(,[0-9]+)?|,[0-9]+)([eEdD][-+]?[0-9]+)?|[1-9][0-9]{0,2}([. '][0-9]{3})+(,[0-9]+)?)( ?%)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithComma();
}
