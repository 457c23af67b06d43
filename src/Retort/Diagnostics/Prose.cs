using System.Globalization;

namespace Retort.Diagnostics;

/// <summary>Numbers and lists as messages and reports write them, the same in every locale.</summary>
internal static class Prose
{
    public static string Count(long count) => count.ToString(CultureInfo.InvariantCulture);

    /// <summary>A number to a few significant digits, in a form that a case file reads back.</summary>
    public static string Number(double value, int digits = 6)
    {
        if (value == 0)
            return "0";
        string text = value.ToString("G" + Count(digits), CultureInfo.InvariantCulture);
        int mark = text.IndexOf('E', StringComparison.Ordinal);
        if (mark < 0)
            return text;
        int exponent = int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        if (exponent is > 0 and < 6)
            return double.Parse(text, CultureInfo.InvariantCulture).ToString("F0", CultureInfo.InvariantCulture);
        return $"{text[..mark]}e{Count(exponent)}";
    }

    /// <summary>"A", "A and B", "A, B and C"; a long list is cut short.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        const int Longest = 24;
        List<string> all = [.. items];
        if (all.Count > Longest)
            all = [.. all.Take(Longest), $"{Count(all.Count - Longest)} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} {conjunction} {all[^1]}";
    }

    /// <summary>"1 tank", "2 tanks".</summary>
    public static string Plural(long count, string noun) => count == 1 ? $"1 {noun}" : $"{Count(count)} {noun}s";

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
