using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads an expression as Polymath does: every operator goes from left to right, ^ included.</summary>
internal sealed class ProgramExpressionParser
{
    public const int DeepestNesting = 100;

    private readonly List<Lexeme> lexemes;
    private readonly DiagnosticBag diagnostics;
    private readonly List<Postfix> steps = [];
    private int position;
    private int depth;

    private ProgramExpressionParser(List<Lexeme> lexemes, DiagnosticBag diagnostics)
    {
        this.lexemes = lexemes;
        this.diagnostics = diagnostics;
    }

    private Lexeme Next => lexemes[position];

    /// <param name="text">The right side of a statement.</param>
    /// <param name="isResidual">Whether it may end in "= 0", as Polymath's reports write a nonlinear equation.</param>
    /// <param name="diagnostics">Takes the warnings.</param>
    /// <exception cref="DiagnosticException">It is not an expression.</exception>
    public static List<Postfix> Parse(Snippet text, bool isResidual, DiagnosticBag diagnostics)
    {
        List<Lexeme> lexemes = ProgramLexer.Split(text);
        if (isResidual && lexemes is [.., { Text: "=" }, { Kind: LexemeKind.Number, Number: 0 }, _])
            lexemes.RemoveRange(lexemes.Count - 3, 2);

        var parser = new ProgramExpressionParser(lexemes, diagnostics);
        parser.Disjunction();
        return parser.Next.Kind == LexemeKind.End ? parser.steps : throw parser.Leftover();
    }

    private void Disjunction()
    {
        Conjunction();
        while (Take("or") is { } or)
        {
            if (Conjunction())
                Ambiguous(or, "'a or b and c' is read as 'a or (b and c)'.");
            Emit(or);
        }
    }

    /// <summary>Whether there was an <c>and</c>.</summary>
    private bool Conjunction()
    {
        bool isJoined = false;
        Denial();
        while (Take("and") is { } and)
        {
            Denial();
            Emit(and);
            isJoined = true;
        }

        return isJoined;
    }

    // "not" is no reserved word: it is an operator only where an operand follows.
    private void Denial()
    {
        Lexeme word = Next;
        if (word.Text.Equals("not", StringComparison.OrdinalIgnoreCase) && StartsOperand(lexemes[position + 1]))
        {
            position++;
            Nested(Denial);
            Emit("not", word.Span);
            return;
        }

        Comparison();
    }

    private void Comparison()
    {
        Sum();
        if (TakeRelation() is not { } relation)
            return;
        Sum();
        Emit(relation);
        if (TakeRelation() is { } second)
            throw Mistake(second, "Comparisons cannot be chained.", "Write (a < x) and (x < b).");
    }

    private Lexeme? TakeRelation() => Take("<", "<=", ">", ">=", "==", "<>");

    private void Sum()
    {
        Product();
        while (Take("+", "-") is { } sign)
        {
            Product();
            Emit(sign);
        }
    }

    private void Product()
    {
        Signed(Power);
        for (Lexeme? last = null; (Take("*", "/") ?? ImpliedProduct(last)) is { } mark; last = mark)
        {
            Signed(Power);
            Emit(mark);
        }
    }

    /// <summary>The product in 2x, 2(x + 1) or (a)(b). Not across a blank, where "5 L" is more likely a unit.</summary>
    private Lexeme? ImpliedProduct(Lexeme? lastOperator)
    {
        Lexeme before = lexemes[position - 1];
        bool touches = before.Span.End == Next.Span.Start;
        if (!touches || !(before.Kind == LexemeKind.Number || before.Is(")")) || !(Next.Kind == LexemeKind.Name || Next.Is("(")))
            return null;
        if (lastOperator?.Text == "/")
            Ambiguous(Next, "A product without * after a division is read from left to right: 1/2x is (1/2)*x.");
        return new Lexeme(LexemeKind.Mark, "*", Next.Span);
    }

    private void Signed(Action operand)
    {
        Lexeme first = Next;
        bool isNegative = false;
        while (Take("+", "-") is { } sign)
            isNegative ^= sign.Text == "-";
        operand();
        if (isNegative)
            Emit(ProgramOperations.Negation, first.Span);
    }

    private void Power()
    {
        Operand();
        while (Take("^") is { } caret)
        {
            Signed(Operand);
            Emit(caret);
        }
    }

    private void Operand()
    {
        Lexeme first = Next;
        if (!StartsOperand(first))
        {
            throw Mistake(
                first,
                $"A number, a name or '(' is expected here, not {first}.",
                "Complete the expression on this line."
            );
        }

        position++;
        if (first.Kind == LexemeKind.Number)
            steps.Add(new Postfix(PostfixKind.Number, first.Text, first.Span, first.Number));
        else if (first.Is("("))
            Bracketed(first);
        else if (first.Is("if"))
            Nested(() => Choice(first));
        else if (Take("(") is { } bracket)
            Call(first, bracket);
        else
            steps.Add(new Postfix(PostfixKind.Name, first.Text, first.Span));
    }

    private static bool StartsOperand(Lexeme lexeme) =>
        lexeme.Kind is LexemeKind.Number or LexemeKind.Name || lexeme.Is("(") || lexeme.Is("if");

    private void Bracketed(Lexeme opening)
    {
        Nested(Disjunction);
        if (Take(")") is null)
            throw Next.Kind == LexemeKind.End ? Mistake(opening, "This bracket is never closed.", "Add the ')'.") : Leftover();
    }

    private void Choice(Lexeme word)
    {
        Disjunction();
        Expect("then");
        Disjunction();
        Expect("else");
        Disjunction();
        Emit(word);
    }

    private void Expect(string word)
    {
        if (Take(word) is null)
        {
            throw Next.Is("=")
                ? Leftover()
                : Mistake(Next, $"'{word}' is expected here, not {Next}.", "Write if (condition) then (a) else (b) on one line.");
        }
    }

    private void Call(Lexeme name, Lexeme bracket)
    {
        string function = ProgramOperations.FunctionNamed(name.Text) ?? throw NoFunction(name);
        Bracketed(bracket);
        Emit(function, name.Span);
    }

    private DiagnosticException NoFunction(Lexeme name)
    {
        if (name.Text.Equals("rand", StringComparison.OrdinalIgnoreCase))
        {
            const string Problem = "'rand' is not supported: an answer must be the same in every run.";
            return new DiagnosticException("unsupported", name.Span, Problem, "Put a number in its place.");
        }

        string product = $"For a product, write {name.Text}*(…).";
        string remedy =
            Next.Text == "0" && lexemes[position + 1].Is(")") ? "To use an initial value, give it a name of its own."
            : name.Text.Length > 2 ? Spelling.Suggest(name.Text, ProgramOperations.FunctionNames, product)
            : product;
        return new DiagnosticException("unknown-function", name.Span, $"'{name.Text}' is not a function.", remedy);
    }

    private void Nested(Action part)
    {
        if (++depth > DeepestNesting)
        {
            string problem = $"The expression is nested more than {Prose.Count(DeepestNesting)} deep.";
            throw new DiagnosticException("limit", Next.Span, problem, "Give names to its inner parts.");
        }

        part();
        depth--;
    }

    private DiagnosticException Leftover() =>
        Next.Text switch
        {
            ")" => Mistake(Next, "This bracket was never opened.", "Remove it, or add the '('."),
            "=" => Mistake(Next, "A statement has only one '='.", "Compare with ==, and move all of an f(x) to one side."),
            "then" or "else" => Mistake(Next, $"{Next} has no 'if' at this level.", "Check the brackets before it."),
            _ => Mistake(
                Next,
                $"An operator is missing before {Next}.",
                "Write * for a product, and put a unit or a remark after #."
            ),
        };

    private Lexeme? Take(params ReadOnlySpan<string> marks) =>
        Next.Kind == LexemeKind.Mark && marks.Contains(Next.Text) ? lexemes[position++] : null;

    private void Emit(Lexeme mark) => Emit(mark.Text, mark.Span);

    private void Emit(string operation, SourceSpan span) => steps.Add(new Postfix(PostfixKind.Operation, operation, span));

    private void Ambiguous(Lexeme at, string reading) =>
        diagnostics.Warning("ambiguous", at.Span, reading, "Add brackets to say what is meant.");

    private static DiagnosticException Mistake(Lexeme at, string problem, string remedy) =>
        new("syntax", at.Span, problem, remedy);
}
