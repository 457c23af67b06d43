using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Gives the values of a case their meaning: an expression in SI with a checked dimension.</summary>
/// <remarks>A value that is a lone quantity becomes an <see cref="Input"/> symbol; variables stay as placeholders.</remarks>
internal sealed class Binder
{
    private const int LongestChain = 100;

    private readonly Dictionary<Value, Term> bound = [];
    private readonly Dictionary<Value, Diagnostic> failed = [];
    private readonly List<Value> open = [];
    private readonly Dictionary<Value, Term> unchanged = [];
    private readonly Dictionary<Value, Variation> varied = [];
    private readonly List<Sighting> unitsSeen = [];
    private readonly Dictionary<string, Value> parameters = [];
    private Input[]? multipliers;

    public Binder(CaseDefinition definition, DiagnosticBag diagnostics, IEnumerable<Variation> variations)
    {
        Case = definition;
        Diagnostics = diagnostics;
        Vocabulary = new Vocabulary(definition);
        Expressions = new ExpressionBinder(this);
        Fit = definition.Fit is null ? null : new FitSymbols(Symbols);
        Timeline = definition.HasTime ? new Timeline(this) : null;
        foreach (var (name, value) in definition.Parameters)
            Declare(name, value);
        foreach (var variation in variations)
        {
            if (!varied.TryAdd(variation.Input, variation))
            {
                diagnostics.Error(
                    "varied-twice",
                    variation.Name.Span,
                    $"{variation.Name} is varied twice.",
                    "Keep one of the entries."
                );
            }
        }
    }

    public CaseDefinition Case { get; }

    public DiagnosticBag Diagnostics { get; }

    public Vocabulary Vocabulary { get; }

    public ExpressionBinder Expressions { get; }

    public SymbolTable Symbols { get; } = new();

    /// <summary>Null without a fit.</summary>
    public FitSymbols? Fit { get; }

    /// <summary>Null at steady state.</summary>
    public Timeline? Timeline { get; }

    /// <summary>The varied inputs that shape the equations, so that each of their values needs its own derivation.</summary>
    public HashSet<Input> Structural { get; } = [];

    /// <summary>The units of the case so far: those of the process before those of constants.</summary>
    public UnitSystem Units => new(unitsSeen.OrderBy(seen => seen.Rank).Select(seen => seen.Unit));

    public IEnumerable<string> ParameterNames => parameters.Keys;

    /// <summary>A factor of 1 on a reaction's rate, both ways, for finding sensitivities.</summary>
    public Input Multiplier(int reaction) =>
        (
            multipliers ??= [
                .. Case.Reactions.Select((_, j) => Symbols.Input($"f_{Prose.Count(j + 1)}", Dimension.None, 1, isVaried: true)),
            ]
        )[reaction];

    public Value? Parameter(string name) => parameters.GetValueOrDefault(name);

    public Syntax Parse(Snippet text) => ExpressionParser.Parse(text, Expressions.Names.IsDefined);

    /// <exception cref="DiagnosticException">The value, or one that it uses, is wrong.</exception>
    public Term Bind(Value value)
    {
        if (bound.TryGetValue(value, out var term))
            return term;
        if (failed.TryGetValue(value, out var error))
            throw new DiagnosticException(error);
        // In "set: {k: k / 2}", k is what the case gives.
        if (open is [.., var input, var setting] && input == value && Timeline?.Sets(setting, value) == true)
            return unchanged[value];
        if (open.Contains(value))
            throw Circle(value);
        if (open.Count >= LongestChain)
        {
            throw new DiagnosticException(
                "limit",
                open[0].Span,
                $"{open[0].Path} depends on a chain of more than {Prose.Count(LongestChain)} parameters.",
                "Define each parameter before those that use it."
            );
        }
        open.Add(value);
        try
        {
            Term own = unchanged[value] = varied.TryGetValue(value, out var variation) ? Vary(variation) : Define(value);
            return bound[value] = Timeline?.Changed(value, own) ?? own;
        }
        catch (DiagnosticException failure) when (!failed.TryAdd(value, failure.Diagnostic))
        {
            // The filter only notes the error. Catching and throwing again at every level would pile up on the stack.
            throw;
        }
        finally
        {
            open.RemoveAt(open.Count - 1);
        }
    }

    /// <summary>An input as the case gives it, before any change.</summary>
    /// <exception cref="DiagnosticException">The value, or one that it uses, is wrong.</exception>
    public Term BindUnchanged(Value value)
    {
        Bind(value);
        return unchanged[value];
    }

    /// <summary>Runs a piece of binding, and reports its error in place of throwing it.</summary>
    public T? Try<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (DiagnosticException failure)
        {
            Diagnostics.Add(failure.Diagnostic);
            return null;
        }
    }

    /// <summary>The same for an expression. What is wrong gets a stand-in, so that the rest can still be checked.</summary>
    public Expr Recover(Func<Expr> work)
    {
        try
        {
            return work();
        }
        catch (DiagnosticException failure)
        {
            return Refuse(failure.Diagnostic);
        }
    }

    public Expr Refuse(Diagnostic error)
    {
        Diagnostics.Add(error);
        return new Missing(error.Code, _ => error);
    }

    /// <summary>Whether an expression depends on an input that a design varies.</summary>
    public bool IsDesigned(Expr expr) =>
        expr.Leaves<Input>()
            .Any(input => input.IsVaried && varied.Values.Any(v => !v.IsSwept && v.Input.Path.Text == input.Name));

    /// <summary>The number that an expression stands for, where it must be known before anything is derived.</summary>
    /// <exception cref="DiagnosticException">It depends on a variable or on an input that a design varies.</exception>
    public double Constant(Expr expr, SourceSpan span, string what)
    {
        foreach (var leaf in ExprGraph.InOrder([expr]).Where(node => node.Op == Op.Leaf))
        {
            if (leaf is Missing missing)
                throw new DiagnosticException(missing.Explain(what));
            if (IsDesigned(leaf))
            {
                throw new DiagnosticException(
                    "not-constant",
                    span,
                    $"{what} shapes the equations, so neither a design nor a fit can vary {leaf}.",
                    "Try its values one by one, or under sweep."
                );
            }
            if (leaf is not Input input)
            {
                throw new DiagnosticException(
                    "not-constant",
                    span,
                    $"{what} must be a constant, but it depends on {leaf}.",
                    "Give a number."
                );
            }

            if (input.IsVaried)
                Structural.Add(input);
        }
        double number = expr.Evaluate(Symbols.Nominal);
        return double.IsFinite(number)
            ? number
            : throw new DiagnosticException("undefined", span, $"{what} is not a finite number.");
    }

    /// <summary>The SI number in a text that must be a constant of a given dimension.</summary>
    public double Number(Snippet text, Dimension dimension, string what) =>
        Constant(Expect(Expressions.Bind(Parse(text)), dimension, what, text.Span), text.Span, what);

    /// <exception cref="DiagnosticException">The term has another dimension.</exception>
    public Expr Expect(Term term, Dimension wanted, string what, SourceSpan span)
    {
        if (term.Fits(wanted))
            return term.Expr;
        string found = term.Dimension.IsNone ? "has no unit" : $"is in {Units.UnitFor(term.Dimension).Text}";
        throw new DiagnosticException(
            "wrong-dimension",
            span,
            wanted.IsNone
                ? $"{what} must be a pure number, but it {found}."
                : $"{what} needs units of {Describe(wanted)}, but it {found}.",
            wanted.IsNone ? "Take its unit away." : "Give it in any unit of that dimension."
        );
    }

    /// <summary>A dimension in the case's own units, and in SI if that differs.</summary>
    public string Describe(Dimension dimension)
    {
        string own = Units.UnitFor(dimension).Text;
        return dimension.IsNone ? "a pure number"
            : own == dimension.ToString() ? own
            : $"{own} (in SI, {dimension})";
    }

    public void Notice(Unit unit, SourceSpan span, bool isProcessData = false) =>
        unitsSeen.Add(new Sighting(unit, isProcessData ? span.Start - int.MaxValue : span.Start));

    private void Declare(Snippet name, Value value)
    {
        if (Vocabulary.IsReserved(name.Text) && !Case.IsRegression)
        {
            Diagnostics.Error(
                "reserved-name",
                name.Span,
                $"A parameter cannot be called {name}, which is a variable.",
                $"Choose another name, such as {name}0."
            );
        }
        else if (name.Text.Length == 0 || char.IsDigit(name.Text[0]) || !name.Text.All(TextCursor.IsNamePart))
        {
            Diagnostics.Error(
                "bad-name",
                name.Span,
                $"'{name}' cannot be used in an expression.",
                "Name a parameter with letters, digits and _, starting with a letter."
            );
        }
        else
        {
            parameters[name.Text] = value;
        }
    }

    private Term Define(Value value) =>
        value switch
        {
            TextValue text => Define(value, Parse(text.Text)),
            TableValue table => Tabulation.Table(table, this),
            PolynomialValue polynomial => Tabulation.Polynomial(polynomial, this),
            _ => throw new DiagnosticException(((BrokenValue)value).Error),
        };

    private Term Define(Value value, Syntax syntax)
    {
        Term term = Expressions.Bind(syntax);
        if (syntax is not QuantitySyntax quantity)
            return term;
        string path = value.Path.Text;
        Notice(
            quantity.Unit,
            value.Span,
            path.Contains('.', StringComparison.Ordinal) && !path.StartsWith("reactions.", StringComparison.Ordinal)
        );
        return term with { Expr = Symbols.Input(path, term.Dimension, term.Expr.Value) };
    }

    // The case's own value is kept as the start of a design, if it is a constant.
    private Term Vary(Variation variation)
    {
        Term own = Define(variation.Input);
        Term[] samples = [.. variation.Samples.Select(text => Expressions.Bind(Parse(text)))];
        Term typical = own.IsBareZero ? Array.Find(samples, sample => !sample.IsBareZero) ?? own : own;
        bool isConstant = ExprGraph.InOrder([own.Expr]).All(node => node.Op != Op.Leaf || node is Input);
        if (!isConstant && variation.Samples.Count > 0)
        {
            Diagnostics.Warning(
                "varied-expression",
                variation.Name.Span,
                $"{variation.Name} is an expression in the case, and is replaced by a constant while it is varied.",
                "To keep the expression, name one of its constants under parameters and vary that."
            );
        }
        double Sample(Snippet text) => Number(text, typical.Dimension, $"A value of {variation.Name}");
        double start = variation.Pinned
            ?? (
                isConstant && !variation.IsSwept ? own.Expr.Evaluate(Symbols.Nominal)
                : variation.StartsInMiddle ? variation.Samples.Average(Sample)
                : variation.Samples.Count > 0 ? Sample(variation.Samples[0])
                : throw new DiagnosticException(
                    "not-constant",
                    variation.Name.Span,
                    $"{variation.Name} is not one number, so it cannot be estimated.",
                    "Name its constants under parameters, and estimate those."
                )
            );
        return typical with { Expr = Symbols.Input(variation.Input.Path.Text, typical.Dimension, start, isVaried: true) };
    }

    private DiagnosticException Circle(Value value)
    {
        string circle = string.Join(" uses ", open.SkipWhile(other => other != value).Append(value).Select(other => other.Path));
        return new("circular", value.Span, $"{value.Path} depends on itself: {circle}.", "Give one of them a value of its own.");
    }

    private sealed record Sighting(Unit Unit, int Rank);
}

/// <summary>An input that a sweep, a design or a fit varies, with the values or bounds given for it.</summary>
internal sealed record Variation(Snippet Name, Value Input, IReadOnlyList<Snippet> Samples, bool IsSwept)
{
    /// <summary>The SI value to derive the equations with, where they depend on it.</summary>
    public double? Pinned { get; init; }

    /// <summary>Whether the mean of its samples stands for it, and not the first.</summary>
    public bool StartsInMiddle { get; init; }
}
