using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Reads expressions and conditions by recursive descent.</summary>
/// <remarks>
/// <code>
/// either     = both { "or" both }            sum     = product { ("+" | "-") product }
/// both       = negation { "and" negation }   product = signed { ("*" | "/") signed }
/// negation   = "not" negation | comparison   signed  = ("-" | "+") signed | power
/// comparison = whole { relation whole }      power   = primary [ "^" signed ]
/// whole      = quantity | sum                primary = number | name | call | "(" either ")"
/// </code>
/// </remarks>
internal sealed class ExpressionParser
{
    public const int DeepestNesting = 64;
    public const int LongestText = 10_000;

    private const string BracketQuantities = "Put a quantity inside an expression in brackets, as in (0.5 1/min) * C_A.";

    private static readonly (string Text, Relation Relation)[] Relations =
    [
        ("<=", Relation.LessOrEqual),
        ("≤", Relation.LessOrEqual),
        (">=", Relation.GreaterOrEqual),
        ("≥", Relation.GreaterOrEqual),
        ("==", Relation.Equal),
        ("=", Relation.Equal),
        ("<", Relation.Less),
        (">", Relation.Greater),
    ];

    private readonly TextCursor cursor;
    private readonly QuantityReader quantities;
    private readonly Func<string, bool> isDefined;
    private int depth;

    private ExpressionParser(Snippet text, Func<string, bool> isDefined)
    {
        this.isDefined = isDefined;
        cursor = new TextCursor(text);
        quantities = new QuantityReader(cursor, isDefined);
    }

    /// <param name="text">The text.</param>
    /// <param name="isDefined">Whether a name means something in the case, which decides what <c>0.5/h</c> is.</param>
    /// <exception cref="DiagnosticException">The text is not well formed.</exception>
    public static Syntax Parse(Snippet text, Func<string, bool> isDefined)
    {
        if (text.Text.Length > LongestText)
        {
            throw new DiagnosticException(
                "limit",
                text.Span,
                $"This expression is longer than {Prose.Count(LongestText)} characters.",
                "Name its parts under parameters."
            );
        }
        var parser = new ExpressionParser(text, isDefined);
        Syntax syntax = parser.Either();
        return parser.cursor.AtEnd ? syntax : throw parser.Unexpected();
    }

    private Syntax Either() => Joined("or", () => Joined("and", Negation));

    private Syntax Joined(string word, Func<Syntax> operand)
    {
        int start = Start();
        Syntax first = operand();
        while (cursor.TakeWord(word))
        {
            Syntax second = operand();
            first = new JunctionSyntax(From(start), first, word == "and", second);
        }
        return first;
    }

    private Syntax Negation()
    {
        int start = Start();
        if (!cursor.TakeWord("not"))
            return Comparison();
        Syntax operand = Nested(Negation);
        return new NotSyntax(From(start), operand);
    }

    // "300 K < T < 400 K" is read as two comparisons that must both hold.
    private Syntax Comparison()
    {
        int first = Start();
        int start = first;
        Syntax left = Whole();
        Syntax? chain = null;
        while (Array.FindIndex(Relations, relation => cursor.Take(relation.Text)) is >= 0 and int found)
        {
            int next = Start();
            Syntax right = Whole();
            var comparison = new ComparisonSyntax(From(start), left, Relations[found].Relation, right);
            chain = chain is null ? comparison : new JunctionSyntax(From(first), chain, IsAnd: true, comparison);
            (left, start) = (right, next);
        }
        return chain ?? left;
    }

    private Syntax Whole() => quantities.TryRead(BracketQuantities) ?? Sum();

    private Syntax Sum() => Chain(Product, () => cursor.Take("+") ? Op.Add
            : cursor.Take("-") ? Op.Subtract
            : null);

    private Syntax Product() => Chain(Signed, () => cursor.Take("*") || cursor.Take("×") || cursor.Take("·") ? Op.Multiply
            : cursor.Take("/") ? Op.Divide
            : null);

    private Syntax Chain(Func<Syntax> operand, Func<Op?> takeOperator)
    {
        int start = Start();
        Syntax left = operand();
        while (takeOperator() is { } op)
        {
            Syntax right = operand();
            left = new BinarySyntax(From(start), left, op, right);
        }
        return left;
    }

    private Syntax Signed()
    {
        int start = Start();
        if (cursor.Take("+"))
            return Nested(Signed);
        if (!cursor.Take("-"))
            return Power();
        Syntax operand = Nested(Signed);
        return new NegationSyntax(From(start), operand);
    }

    private Syntax Power()
    {
        int start = Start();
        Syntax basis = Primary();
        int raisedAt = cursor.Position;
        Syntax? exponent = cursor.TakeSuperscript() is { } raised ? new QuantitySyntax(From(raisedAt), raised, Unit.One) : null;
        cursor.SkipBlanks();
        if (exponent is null && (cursor.Take("^") || cursor.Take("**")))
            exponent = Nested(Signed);
        return exponent is null ? basis : new BinarySyntax(From(start), basis, Op.Power, exponent);
    }

    private Syntax Primary()
    {
        int start = Start();
        if (Number() is { } number)
            return new QuantitySyntax(From(start), number, Unit.One);
        if (cursor.Take("("))
        {
            Syntax inner = Nested(Either);
            Close(")", start);
            return inner;
        }
        if (!char.IsLetter(cursor.Current) && cursor.Current != '_')
            throw Unexpected();

        string name = cursor.TakeWhile(c => TextCursor.IsNamePart(c) || (c == '.' && TextCursor.IsNamePart(cursor.Peek(1))));
        Snippet nameText = From(start);
        if (cursor.Take("["))
        {
            string species = Subscript();
            return new NameSyntax(From(start), name, species);
        }
        cursor.SkipBlanks();
        return cursor.Current == '(' ? Call(start, nameText) : new NameSyntax(nameText, name, null);
    }

    // A printed power of ten is part of its number, but x^2 × 10^3 is no power of 2000, and a / 2 × 10^3 has two readings.
    private double? Number()
    {
        int start = cursor.Position;
        string before = Typeset.Plain(cursor.Source.Text[Math.Max(0, start - 8)..start]).TrimEnd(' ', '-', '+');
        if (before is [.., '^'] or [.., '*', '*'])
            return cursor.TakeNumber(times: "");
        double? number = cursor.TakeNumber();
        if (before is [.., '/'] && Typeset.Plain(cursor.TextFrom(start)).AsSpan().ContainsAny(TextCursor.Times))
        {
            throw new DiagnosticException(
                "ambiguous-number",
                cursor.SpanFrom(start),
                "After a /, this power of ten may divide or multiply.",
                "Write the number as in 2e3 if it divides, or use * if it multiplies."
            );
        }

        return number;
    }

    private string Subscript()
    {
        int open = cursor.Position - 1;
        cursor.SkipBlanks();
        string species = cursor.Current is '"' or '\'' ? Quoted() : cursor.TakeWhile(c => c != ']').Trim();
        Close("]", open);
        return species;
    }

    private string Quoted()
    {
        int open = cursor.Position;
        char quote = cursor.Current;
        cursor.Position++;
        string text = cursor.TakeWhile(c => c != quote);
        Close(quote.ToString(), open);
        return text;
    }

    private CallSyntax Call(int start, Snippet function)
    {
        int open = cursor.Position++;
        bool takesSpecies = Functions.TakesSpecies(function.Text);
        List<Syntax> arguments = [];
        do
            arguments.Add(takesSpecies && arguments.Count < 2 ? SpeciesArgument() : Nested(Either));
        while (cursor.Take(","));
        Close(")", open);
        return new CallSyntax(From(start), function, arguments);
    }

    // A species need not be an identifier, so the argument is taken as it stands.
    private NameSyntax SpeciesArgument()
    {
        int start = Start();
        int brackets = 0;
        string name = cursor.Current is '"' or '\''
            ? Quoted()
            : cursor
                .TakeWhile(c =>
                    (
                        brackets +=
                            c == '(' ? 1
                            : c == ')' ? -1
                            : 0
                    ) >= 0
                    && (c != ',' || brackets > 0)
                )
                .Trim();
        cursor.SkipBlanks();
        return new NameSyntax(From(start), name, null);
    }

    private Syntax Nested(Func<Syntax> inner)
    {
        if (++depth > DeepestNesting)
        {
            throw new DiagnosticException(
                "limit",
                cursor.Source.Span,
                $"This expression is nested more than {Prose.Count(DeepestNesting)} deep.",
                "Name its parts under parameters."
            );
        }
        Syntax syntax = inner();
        depth--;
        return syntax;
    }

    private void Close(string bracket, int open)
    {
        cursor.SkipBlanks();
        if (cursor.Take(bracket))
            return;
        throw cursor.AtEnd
            ? new DiagnosticException(
                "syntax",
                cursor.Source.SpanOf(open, 1),
                "This is never closed.",
                $"Add the missing {bracket}."
            )
            : Unexpected();
    }

    private int Start()
    {
        cursor.SkipBlanks();
        return cursor.Position;
    }

    private Snippet From(int start) => cursor.Source.Slice(start, cursor.Position);

    private DiagnosticException Unexpected()
    {
        if (cursor.AtEnd)
            return new("syntax", cursor.Source.Span, $"'{cursor.Source}' ends too soon.", "A number or a name must follow.");
        int start = Start();
        bool afterDigit = start > 0 && char.IsAsciiDigit(cursor.Source.Text[start - 1]);
        if (cursor.Current == ',' && afterDigit && char.IsAsciiDigit(cursor.Peek(1)))
            return new("decimal-comma", cursor.SpanFrom(start), QuantityReader.CommaProblem, QuantityReader.CommaRemedy);
        string word = cursor.TakeWhile(TextCursor.IsNamePart);
        string remedy =
            UnitTable.Find(word) is not null && !isDefined(word) ? BracketQuantities
            : word.Length > 0 || cursor.Current == '(' ? "Write * to multiply."
            : "Expressions use + - * / ^ and brackets.";
        string found = word.Length > 0 ? word : cursor.Current.ToString();
        return new("syntax", cursor.SpanFrom(start), $"'{found}' is not expected here.", remedy);
    }
}
