namespace Retort.Reports;

/// <summary>Fits text into a width. The reader's font is not known, so widths are those of Helvetica, rounded up.</summary>
internal static class Lettering
{
    public const string Font = "Helvetica,Arial,'Liberation Sans',sans-serif";
    public const double Size = 12;
    public const double LineHeight = 16;

    public static double Width(string text, double size = Size) => size * text.Sum(WidthOf);

    public static string Shortened(string text, double width, double size = Size)
    {
        if (Width(text, size) <= width)
            return text;
        return text[..Fitting(text, width - size, size)] + "…";
    }

    /// <summary>Lines that are broken at blanks, or within a word that has no room.</summary>
    public static List<string> Folded(string text, double width, double size = Size)
    {
        List<string> lines = [];
        while (text.Length > 0)
        {
            int length = Math.Max(1, Fitting(text, width, size));
            if (length < text.Length && text.LastIndexOf(' ', length) is > 0 and var blank)
                length = blank;
            lines.Add(text[..length]);
            text = text[length..].TrimStart();
        }
        return lines;
    }

    /// <summary>How many characters have room.</summary>
    private static int Fitting(string text, double width, double size)
    {
        int count = 0;
        while (count < text.Length && (width -= size * WidthOf(text[count])) >= -1e-9)
            count++;
        return count;
    }

    private static double WidthOf(char letter) =>
        letter switch
        {
            ' ' or '.' or ',' or ':' or ';' or '/' or 'i' or 'j' or 'l' or 'f' or 't' or 'I' => 0.3,
            '(' or ')' or '[' or ']' or '-' or 'r' => 0.36,
            'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u2000' => 0.95,
            >= 'A' and <= 'Z' => 0.73,
            _ => 0.58,
        };
}
