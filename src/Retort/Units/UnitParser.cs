using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>Reads units as people type them: <c>L/mol/s</c>, <c>J/mol K</c>, <c>L mol-1 s-1</c>, <c>m³</c>.</summary>
/// <remarks>
/// <code>
/// quotient = product { ("*" | "/") product }     a "*" may not follow a "/"
/// product  = power { (blank | "." | "·" | "-") power }
/// power    = (name | "1" | "(" quotient ")") [ exponent ]
/// </code>
/// </remarks>
internal sealed class UnitParser
{
    private const int DeepestNesting = 16;
    private const int LongestText = 200;

    private static readonly string[] CatalystSuffixes = ["catalyst", "cat"];

    private readonly TextCursor cursor;
    private readonly List<Unit> parts = [];
    private int depth;

    private UnitParser(Snippet text) => cursor = new TextCursor(text);

    /// <exception cref="DiagnosticException">The text is no unit.</exception>
    public static Unit Parse(Snippet text)
    {
        if (text.Text.Length > LongestText)
            throw new DiagnosticException("limit", text.Span, $"This unit is longer than {Prose.Count(LongestText)} characters.");
        try
        {
            return new UnitParser(text).Whole();
        }
        catch (OverflowException)
        {
            throw new DiagnosticException("bad-unit", text.Span, $"The powers in '{text}' are too large.");
        }
    }

    public static Unit? TryParse(Snippet text)
    {
        try
        {
            return Parse(text);
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private Unit Whole()
    {
        Unit unit = Quotient();
        if (!cursor.AtEnd)
            throw Unexpected();
        if (!double.IsNormal(unit.Factor))
            throw new OverflowException();
        return unit with { Text = cursor.Source.Text, Parts = parts };
    }

    private Unit Quotient()
    {
        cursor.SkipBlanks();
        Unit unit = cursor.Current == '/' ? Unit.One : Product();
        bool divided = false;
        while (true)
        {
            cursor.SkipBlanks();
            int start = cursor.Position;
            if (cursor.Take("/"))
            {
                unit = Multiply(unit, Raise(Product(), -1));
                divided = true;
            }
            else if (cursor.Take("*") || cursor.Take("×"))
            {
                Unit next = Product();
                unit = divided ? throw Ambiguous(start) : Multiply(unit, next);
            }
            else
            {
                return unit;
            }
        }
    }

    private Unit Product()
    {
        Unit unit = Power();
        while (true)
        {
            bool blank = cursor.SkipBlanks();
            bool hyphen = !blank && cursor.Current == '-' && StartsName(cursor.Peek(1));
            if (hyphen || cursor.Current is '.' or '·')
                cursor.Position++;
            else if (!StartsName(cursor.Current) && cursor.Current != '(')
                return unit;
            unit = Multiply(unit, Power());
        }
    }

    private Unit Power()
    {
        cursor.SkipBlanks();
        if (cursor.Current == '1' && !char.IsAsciiDigit(cursor.Peek(1)) && cursor.Peek(1) != '.')
        {
            cursor.Position++;
            return Unit.One;
        }
        Unit unit = cursor.Current == '(' ? Group() : Simple();
        if (Exponent() is { } power)
            unit = Raise(unit, power);
        SkipCatalyst();
        return unit;
    }

    private Unit Group()
    {
        if (++depth > DeepestNesting)
            throw new DiagnosticException("limit", cursor.Source.Span, "This unit has too many nested brackets.");
        cursor.Position++;
        Unit inner = Quotient();
        depth--;
        return cursor.Take(")") ? inner : throw Unexpected();
    }

    private Unit Simple()
    {
        int start = cursor.Position;
        string name = cursor.TakeWhile(StartsName);
        if (name.Length == 0)
            throw Unexpected();
        Unit unit = TwoWordUnit(name) ?? UnitTable.Find(name) ?? MassOfCatalyst(name) ?? throw Unknown(name, start);
        parts.Add(unit);
        return unit;
    }

    // "deg C", "° C", "lb-mol" and "mm Hg" are each one unit.
    private Unit? TwoWordUnit(string first)
    {
        int end = cursor.Position;
        char joint = cursor.Current;
        cursor.Position += joint is '-' or '_' or ' ' ? 1 : 0;
        string second = cursor.TakeWhile(char.IsLetter);
        first = Typeset.Plain(first).ToUpperInvariant() is "DEG" or "DEGREE" or "DEGREES" or "°" or "º" ? "deg" : first;
        bool joins = first == "deg" || second == "Hg" || (first is "bar" or "psi" or "kPa" && second == "g");
        if (second.Length > 0 && UnitTable.Find(joins ? first + second : first + joint + second) is { } unit)
            return unit;
        cursor.Position = end;
        return null;
    }

    private static Unit? MassOfCatalyst(string name) =>
        name.EndsWith("cat", StringComparison.Ordinal) && UnitTable.Find(name[..^3]) is { } unit ? unit : null;

    // "kg cat", "kg-cat" and "g_cat" only say what is weighed.
    private void SkipCatalyst()
    {
        int end = cursor.Position;
        cursor.Position += cursor.Current is ' ' or '-' or '_' or '.' ? 1 : 0;
        if (!CatalystSuffixes.Contains(cursor.TakeWhile(char.IsLetter)))
            cursor.Position = end;
    }

    private Rational? Exponent()
    {
        if (cursor.Sees(" ⁻"))
            cursor.Position++;
        if (cursor.TakeSuperscript() is { } raised)
            return raised;
        if (char.IsAsciiDigit(cursor.Current) || (cursor.Current == '-' && char.IsAsciiDigit(cursor.Peek(1))))
            return Rational.Near(SignedNumber());
        int end = cursor.Position;
        cursor.SkipBlanks();
        if (!cursor.Take("^") && !cursor.Take("**"))
        {
            cursor.Position = end;
            return null;
        }
        cursor.SkipBlanks();
        if (!cursor.Take("("))
            return Rational.Near(SignedNumber());
        double power = SignedNumber();
        cursor.SkipBlanks();
        if (cursor.Take("/"))
            power /= SignedNumber();
        cursor.SkipBlanks();
        return cursor.Take(")") ? Rational.Near(power) : throw Unexpected();
    }

    private double SignedNumber()
    {
        cursor.SkipBlanks();
        double sign = cursor.Take("-") ? -1 : 1;
        cursor.Take("+");
        return sign * (cursor.TakeDecimal() ?? throw Unexpected());
    }

    // Inside a compound unit a degree is a difference, so products and powers drop the offset.
    private static Unit Multiply(Unit a, Unit b) => new("", a.Dimension * b.Dimension, a.Factor * b.Factor);

    private static Unit Raise(Unit unit, Rational power) =>
        new("", unit.Dimension.Pow(power), Math.Pow(unit.Factor, power.Value));

    private static bool StartsName(char c) => char.IsLetter(c) || c is '°' or '˚' or '%' or '℃' or '℉';

    private DiagnosticException Unknown(string name, int start) =>
        new("unknown-unit", cursor.SpanFrom(start), $"'{name}' is not a unit that Retort knows.", Remedy(name));

    // Short units are all a letter apart, so a guess at one would more often mislead than help.
    private static string Remedy(string name)
    {
        if (name.ToUpperInvariant() is "NM" or "SM" or "NL" or "SCF" or "SCFM" or "SCCM" or "SLM")
            return "Standard volumes differ from trade to trade, so give the molar flow.";
        int cut = Enumerable
            .Range(2, Math.Max(0, name.Length - 2))
            .LastOrDefault(i => UnitTable.Find(name[..i]) is not null && UnitTable.Find(name[i..]) is not null);
        if (cut > 0)
            return $"If it is two units, write {name[..cut]}*{name[cut..]}.";
        string? nearest = Spelling.Nearest(name, UnitTable.Names);
        return name.Length > 2 && nearest is not null
            ? $"Did you mean '{nearest}'?"
            : "Write units such as mol/L, kJ/(mol*K), degC or psig.";
    }

    private DiagnosticException Ambiguous(int start) =>
        new(
            "ambiguous-unit",
            cursor.SpanFrom(start),
            $"The unit '{cursor.Source}' is ambiguous: a * follows a /.",
            "Write a/(b*c) if both divide, or a*c/b if only one does."
        );

    private DiagnosticException Unexpected() =>
        new(
            "bad-unit",
            cursor.AtEnd ? cursor.Source.Span : cursor.SpanFrom(cursor.Position),
            $"'{cursor.Source}' cannot be read as a unit.",
            "Write units such as mol/L, 1/s or kJ/(mol*K)."
        );
}
