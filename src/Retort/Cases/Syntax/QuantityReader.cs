using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Tells a quantity from an expression that starts with a number, and finds where its unit ends.</summary>
internal sealed class QuantityReader(TextCursor cursor, Func<string, bool> isDefined)
{
    public const string CommaProblem = "A comma inside a number is ambiguous: it may mark decimals or thousands.";
    public const string CommaRemedy = "Use a point for decimals and nothing between thousands, as in 0.5 or 12500.";

    /// <summary>Whether the texts on both sides of a comma could be the halves of one number, as in x - 0,5 L.</summary>
    public static bool MayBeOneNumber(string head, string tail)
    {
        ReadOnlySpan<char> before = head.AsSpan().TrimEnd("0123456789");
        ReadOnlySpan<char> after = tail.AsSpan().TrimStart("0123456789");
        bool endsName = before is [.., var last] && (last == '.' || TextCursor.IsNamePart(last));
        return before.Length < head.Length && after.Length < tail.Length && !endsName && after is not ['.', ..];
    }

    /// <summary>Splits <c>expression in unit</c> at the last <c>in</c> outside brackets that has a unit after it.</summary>
    public static (Snippet Expression, Unit? Unit) SplitAtIn(Snippet text)
    {
        var scan = new TextCursor(text);
        List<int> keywords = [];
        for (int depth = 0; !scan.AtEnd; scan.Position++)
        {
            depth +=
                scan.Current is '(' or '[' ? 1
                : scan.Current is ')' or ']' ? -1
                : 0;
            if (depth == 0 && scan.Position > 0 && scan.SeesWord("in") && char.IsWhiteSpace(scan.Peek(2)))
                keywords.Add(scan.Position);
        }
        if (keywords.Count == 0)
            return (text, null);

        Snippet After(int keyword) => text.Slice(keyword + 2, text.Text.Length);

        int chosen = keywords.LastOrDefault(keyword => UnitParser.TryParse(After(keyword)) is not null, keywords[0]);
        return (text.Slice(0, chosen), UnitParser.Parse(After(chosen)));
    }

    /// <summary>The quantity that starts here; null, with the cursor unmoved, if an expression does.</summary>
    public QuantitySyntax? TryRead(string remedyForMixing)
    {
        cursor.SkipBlanks();
        int start = cursor.Position;
        double sign = cursor.Take("-") ? -1 : 1;
        cursor.Take("+");
        cursor.SkipBlanks();
        if (
            cursor.TakeNumber(TextCursor.Times + "*") is { } digits
            && Raised(digits) is { } number
            && ReadUnit(remedyForMixing) is { } unit
        )
        {
            return new QuantitySyntax(cursor.Source.Slice(start, cursor.Position), sign * number, unit);
        }

        cursor.Position = start;
        return null;
    }

    /// <summary>A power of ten before a unit, as in 10^5 Pa, is a number. Any other power starts an expression.</summary>
    private double? Raised(double number)
    {
        double? power = cursor.TakeSuperscript();
        if (power is null && cursor.Take("^"))
            power = (cursor.Take("-") ? -1 : 1) * cursor.TakeDecimal() ?? double.NaN;
        if (power is null)
            return number;
        return number == 10 && Math.Abs(power.Value) < 300 && cursor.SkipBlanks() && cursor.Current != '/'
            ? Math.Pow(10, power.Value)
            : null;
    }

    private Unit? ReadUnit(string remedyForMixing)
    {
        cursor.SkipBlanks();
        char first = cursor.Current;
        Snippet text = TakeToEndOfQuantity();
        if (text.Text.Length == 0)
            return Unit.One;
        if (first is '+' or '-' or '*' or '^' or '×' or '·')
            return null;
        List<string> names = Names(text);
        if (first == '/')
            return names.Count == 0 || names.Any(isDefined) ? null : AsReciprocal(UnitParser.TryParse(text));
        if (UnitParser.TryParse(text) is { } unit)
            return unit;
        if (names.Count > 0 && isDefined(names[0]) && UnitTable.Find(names[0]) is null)
        {
            throw new DiagnosticException(
                "syntax",
                text.Span,
                $"'{names[0]}' follows a number, but is no unit.",
                "Write * to multiply."
            );
        }

        if (
            names.Exists(name => isDefined(name) && UnitTable.Find(name) is null)
            || text.Text.Contains(" + ", StringComparison.Ordinal)
        )
        {
            throw new DiagnosticException("syntax", text.Span, $"'{text}' mixes a unit with an expression.", remedyForMixing);
        }

        return UnitParser.Parse(text);
    }

    private static Unit? AsReciprocal(Unit? unit) => unit is null ? null : unit with { Text = "1" + unit.Text };

    private Snippet TakeToEndOfQuantity()
    {
        int start = cursor.Position;
        for (int depth = 0; !cursor.AtEnd; cursor.Position++)
        {
            depth +=
                cursor.Current is '(' or '[' ? 1
                : cursor.Current is ')' or ']' ? -1
                : 0;
            bool ends =
                cursor.Current is ',' or '<' or '>' or '=' or '≤' or '≥' || cursor.SeesWord("and") || cursor.SeesWord("or");
            if (depth < 0 || (depth == 0 && ends))
                break;
        }
        return cursor.Source.Slice(start, cursor.Position);
    }

    private static List<string> Names(Snippet text)
    {
        var scan = new TextCursor(text);
        List<string> names = [];
        while (!scan.AtEnd)
        {
            string word = scan.TakeWhile(TextCursor.IsNamePart);
            if (word.Length == 0)
                scan.Position++;
            else if (!char.IsAsciiDigit(word[0]))
                names.Add(word);
        }
        return names;
    }
}
