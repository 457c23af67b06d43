using System.Text.RegularExpressions;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>A header taken apart: <c>T (°C)</c>, <c>CA [M]</c>, <c>t / min</c>, <c>t, s</c> or <c>time in h</c>.</summary>
/// <param name="Text">The whole header.</param>
/// <param name="Name">The header without the unit.</param>
/// <param name="UnitText">The unit as it is written; empty if there is none.</param>
/// <param name="Unit">That unit, if Retort knows it.</param>
internal sealed partial record ColumnHeading(string Text, string Name, string UnitText = "", Unit? Unit = null)
{
    private const int LongestUnit = 60;

    /// <summary>Whether it names a spreadsheet's time of day, which loggers write as the fraction of a day.</summary>
    public bool IsDayFraction => DayFraction().IsMatch(Text);

    public bool IsInHours => Unit?.Dimension == Dimension.Time && Unit.Factor == 3600;

    public bool IsInMinutesOrSeconds => Unit?.Dimension == Dimension.Time && Unit.Factor is 1 or 60;

    public static ColumnHeading Parse(string header)
    {
        string text = string.Join(' ', header.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        text = text.Replace('（', '(').Replace('）', ')').Replace('［', '[').Replace('］', ']');
        var plain = new ColumnHeading(text, text);
        return Bracketed(text) ?? Joined(text) ?? (plain.IsDayFraction ? plain.WithUnit("d") : plain);
    }

    /// <summary>Whether a cell holds a unit and is unlikely to be a name, as <c>t</c>, <c>C</c> and <c>P</c> are.</summary>
    public static bool IsSurelyUnit(string cell) =>
        Known(Unwrapped(cell)) is not null && (cell.Length > 2 ? cell[^1] != '0' : IsShortUnit(cell));

    /// <summary>The heading with the unit from a row of units. A dash there does not undo a unit in the header.</summary>
    public ColumnHeading WithUnit(string cell) =>
        cell.Length == 0 || (Unit is not null && Typeset.Plain(Unwrapped(cell)) == "-")
            ? this
            : this with
            {
                UnitText = Unwrapped(cell),
                Unit = Known(Unwrapped(cell)),
            };

    private static bool IsShortUnit(string text) =>
        text is "s" or "h" or "d" or "K" or "M" or "%" || (text.Length == 2 && !char.IsDigit(text[1]) && text != "cp");

    private static string Unwrapped(string cell) =>
        cell.Length > 2 && OpeningOfLastBracket(cell) == 0 ? cell[1..^1].Trim() : cell;

    private static Unit? Known(string text) =>
        text is "-" or "–" or "—" ? Unit.One
        : text.Length is 0 or > LongestUnit ? null
        : UnitParser.TryParse(Snippet.Detached(TimeWord().IsMatch(text) ? text.ToLowerInvariant() : text, "header"));

    // Brackets that touch the name may hold an argument, as in C(t), ln(C) and C(A).
    private static ColumnHeading? Bracketed(string text)
    {
        int opening = OpeningOfLastBracket(text);
        if (opening <= 0)
            return null;
        string name = text[..opening].TrimEnd(' ', '/', ',', '_');
        string inside = text[(opening + 1)..^1].Trim();
        Unit? unit = Known(inside);
        bool isArgument = text[opening - 1] != ' ' && (unit is null || inside == "t" || Function().IsMatch(name));
        return isArgument || name.Length == 0 ? null : new ColumnHeading(text, name, inside, unit);
    }

    private static int OpeningOfLastBracket(string text)
    {
        int depth = 0;
        for (int i = text.Length - 1; i >= 0; i--)
        {
            depth += text[i] is ')' or ']' ? 1 : 0;
            depth -= text[i] is '(' or '[' ? 1 : 0;
            if (depth <= 0)
                return i < text.Length - 1 ? i : -1;
        }
        return -1;
    }

    // A slash may also make a ratio, as in C/C0 and W/F, so only an unmistakable unit counts.
    private static ColumnHeading? Joined(string text)
    {
        foreach (Match joint in Joint().Matches(text))
        {
            string name = text[..joint.Index];
            string unit = text[(joint.Index + joint.Length)..];
            if (name is not ("" or "1") && (IsSurelyUnit(unit) || (unit is "g" or "m" or "L" or "l" && joint.Value != "/")))
                return new ColumnHeading(text, name, unit, Known(unit));
        }
        return null;
    }

    // Headers are often in capitals. These words mean nothing else in any case of letters.
    [GeneratedRegex("^(sec|second|min|minute|hr|hour|day)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();

    [GeneratedRegex(" ?/ ?|, ?| in ")]
    private static partial Regex Joint();

    [GeneratedRegex(@"\b(ln|log|log10|lg|exp|sqrt)$", RegexOptions.IgnoreCase)]
    private static partial Regex Function();

    [GeneratedRegex("day fraction|fraction of (a |the )?day", RegexOptions.IgnoreCase)]
    private static partial Regex DayFraction();
}
