using System.Globalization;
using System.Text;

namespace Retort.Reports;

/// <summary>Text and numbers as they go into HTML, SVG and workbooks.</summary>
internal static class Markup
{
    /// <summary>Text that stays text in an element or a quoted attribute.</summary>
    public static string Escape(string text) =>
        new StringBuilder(Legal(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .ToString();

    /// <summary>The text without the characters that XML forbids. A lone surrogate becomes U+FFFD.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsForbidden(rune) ? " " : rune.ToString()));

    /// <summary>A coordinate, to a tenth of a pixel.</summary>
    public static string Pixels(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static bool IsForbidden(Rune rune) =>
        rune.Value is 0xFFFE or 0xFFFF || (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t'));
}
