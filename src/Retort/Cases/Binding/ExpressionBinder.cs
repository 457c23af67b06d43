using System.Runtime.CompilerServices;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Turns syntax into terms and conditions, checking dimensions on the way.</summary>
internal sealed class ExpressionBinder(Binder binder)
{
    public NameResolver Names { get; } = new(binder);

    /// <summary>What the calls of <c>vant_hoff</c> became, so that their use can be checked.</summary>
    public HashSet<Expr> VantHoffCalls { get; } = [];

    /// <summary>How often <c>max_along</c> has been called, so that a transient tube can keep a watch for each.</summary>
    public int CallsAlong { get; set; }

    /// <exception cref="DiagnosticException">The expression is wrong.</exception>
    public Term Bind(Syntax syntax)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new DiagnosticException(
                "limit",
                syntax.Text.Span,
                "This expression is nested too deeply.",
                "Shorten the chain of parameters."
            );
        }

        try
        {
            return syntax switch
            {
                QuantitySyntax quantity => Quantity(quantity),
                NameSyntax name => Names.Resolve(name),
                NegationSyntax negation => Negate(Bind(negation.Operand)),
                BinarySyntax { Op: Op.Add or Op.Subtract } sum => Sum(sum),
                BinarySyntax { Op: Op.Power } power => Power(power),
                BinarySyntax product => Product(product),
                CallSyntax call => Call(call),
                _ => throw new DiagnosticException(
                    "syntax",
                    syntax.Text.Span,
                    "This is a condition, but a number is needed here.",
                    "Use if(condition, a, b) to choose between numbers."
                ),
            };
        }
        catch (OverflowException)
        {
            throw new DiagnosticException("limit", syntax.Text.Span, "The powers in this expression are too large.");
        }
    }

    /// <exception cref="DiagnosticException">The condition is wrong.</exception>
    public Condition BindCondition(Syntax syntax) =>
        syntax switch
        {
            ComparisonSyntax comparison => Compare(comparison),
            JunctionSyntax junction => new Junction(
                BindCondition(junction.First),
                junction.IsAnd,
                BindCondition(junction.Second)
            ),
            NotSyntax not => BindCondition(not.Operand).Negated(),
            _ => throw new DiagnosticException(
                "syntax",
                syntax.Text.Span,
                $"'{syntax.Text}' is not a condition.",
                "Compare it with something, as in X_A = 0.9 or T > 350 K."
            ),
        };

    /// <summary>Brings two terms that are added, compared or chosen between to one dimension and one kind of scale.</summary>
    public (Term Left, Term Right) Match(Term left, Term right, Snippet text, string verb)
    {
        if (!left.Fits(right.Dimension) && !right.Fits(left.Dimension))
            throw Mismatch(left, right, text, verb);
        if (left.Dimension != right.Dimension)
            return left.IsBareZero ? (right.With(left.Expr), right) : (left, left.With(right.Expr));
        if (
            (left.Level == Level.PresumedDifference && right.Offset != 0)
            || (right.Level == Level.PresumedDifference && left.Offset != 0)
        )
        {
            throw new DiagnosticException(
                "ambiguous-offset",
                text.Span,
                "This is ambiguous: what is subtracted may be a reading, which leaves a difference, or a margin, "
                    + "which leaves a reading.",
                "Give the other side in K, degR or an absolute unit of pressure."
            );
        }
        return (AsSeenBeside(left, right), AsSeenBeside(right, left));
    }

    // Beside a difference, 10 degC is ten degrees and not 283.15 K.
    private static Term AsSeenBeside(Term term, Term other) =>
        other.Level == Level.Difference && term.Offset != 0 ? other.With(term.Expr - term.Offset) : term;

    private Term Call(CallSyntax call)
    {
        Term term = new Functions(binder, call).Bind();
        return binder.Timeline?.Noted(term) ?? term;
    }

    private Term Quantity(QuantitySyntax quantity)
    {
        Unit unit = quantity.Unit;
        binder.Notice(unit, quantity.Text.Span);
        return new Term(unit.ToSI(quantity.Number), unit.Dimension)
        {
            Offset = unit.Offset,
            IsBareZero = quantity.Number == 0 && unit == Unit.One,
            Coefficient = unit.Dimension.IsNone
                ? null
                : new Coefficient($"'{quantity.Text}'", quantity.Text.Span, unit.Dimension),
        };
    }

    private static Term Negate(Term term) => term with { Expr = -term.Expr, Offset = 0 };

    private Term Sum(BinarySyntax sum)
    {
        Term left = Bind(sum.Left);
        Term right = Bind(sum.Right);
        bool adds = sum.Op == Op.Add;
        if (adds && left.Level == Level.Reading && right.Level == Level.Reading && (left.Offset != 0) != (right.Offset != 0))
        {
            throw new DiagnosticException(
                "ambiguous-offset",
                sum.Text.Span,
                "This sum is ambiguous: a quantity in degC, degF or a gauge unit may be a reading or a rise.",
                "Give the rise in K, degR or an absolute unit of pressure."
            );
        }

        // A rise plus 10 degC is a reading, but a rise less 10 degC is a rise.
        Term matched = Match(left, right, sum.Text, adds ? "added" : "subtracted").Right;
        right = adds ? right : matched;
        Level level = (left.Level, right.Level) switch
        {
            (Level.Difference, Level.Difference) => Level.Difference,
            (Level.Reading, Level.Reading) when !adds => IsPlainConstant(right) ? Level.PresumedDifference : Level.Difference,
            (Level.Reading, _) => Level.Reading,
            (_, Level.Reading) when adds && !right.Expr.IsConstant => Level.Reading,
            _ => Level.Unclear,
        };
        return new Term(Expr.Apply(sum.Op, [left.Expr, right.Expr]), left.IsBareZero ? right.Dimension : left.Dimension)
        {
            Level = level,
            Coefficient = left.Coefficient,
        };
    }

    /// <summary>
    /// Whether a term is a number or a parameter in an absolute unit, and so could be a margin as well as a reading.
    /// </summary>
    private bool IsPlainConstant(Term term) =>
        term.Offset == 0 && (term.Expr.IsConstant || (term.Expr is Input input && binder.Parameter(input.Name) is not null));

    private Term Product(BinarySyntax product)
    {
        Term left = Bind(product.Left);
        Term right = Bind(product.Right);
        bool multiplies = product.Op == Op.Multiply;
        Dimension dimension = multiplies ? left.Dimension * right.Dimension : left.Dimension / right.Dimension;
        return new Term(Expr.Apply(product.Op, [left.Expr, right.Expr]), dimension)
        {
            Level =
                right.Dimension.IsNone ? left.Level
                : multiplies && left.Dimension.IsNone ? right.Level
                : Level.Unclear,
            Coefficient = left.Coefficient ?? (multiplies ? right.Coefficient : null),
        };
    }

    private Term Power(BinarySyntax power)
    {
        Term basis = Bind(power.Left);
        SourceSpan span = power.Right.Text.Span;
        Expr exponent = binder.Expect(Bind(power.Right), Dimension.None, "An exponent", span);
        if (basis.Dimension.IsNone)
            return new Term(Expr.Pow(basis.Expr, exponent), Dimension.None);
        if (ExprGraph.InOrder([exponent]).Any(node => node.Op == Op.Leaf && node is not Input { IsVaried: false }))
        {
            string unit = binder.Units.UnitFor(basis.Dimension).Text;
            throw new DiagnosticException(
                "varying-exponent",
                span,
                $"The exponent of {power.Left.Text} must be a constant, or the units of the result would change with it.",
                $"Make the base a pure number: ({power.Left.Text} / (1 {unit}))^{power.Right.Text}."
            );
        }
        double order = binder.Constant(exponent, span, "An exponent");
        return new Term(Expr.Pow(basis.Expr, order), basis.Dimension.Pow(Rational.Near(order))) { Level = Level.Unclear };
    }

    private Comparison Compare(ComparisonSyntax comparison)
    {
        Term first = Bind(comparison.Left);
        Term second = Bind(comparison.Right);

        // A rise may be compared with a bare 0, though a temperature may not.
        second = second.IsBareZero && first.Level != Level.Reading ? first.With(second.Expr) : second;
        var (left, right) = Match(first, second, comparison.Text, "compared");
        var words = new Comparison.Wording(comparison.Text, comparison.Left.Text.Text, left.Dimension, left.IsDifference);
        return new Comparison(left.Expr, comparison.Relation, right.Expr, words);
    }

    private DiagnosticException Mismatch(Term left, Term right, Snippet text, string verb)
    {
        string Units(Term term) => term.Dimension.IsNone ? "has no unit" : $"is in {binder.Units.UnitFor(term.Dimension).Text}";

        string remedy = "Give both the same dimension.";
        if (right.Coefficient is { } suspect && right.Dimension != suspect.Dimension)
            remedy = $"To match, {suspect.Name} needs {binder.Describe(suspect.Dimension * left.Dimension / right.Dimension)}.";
        else if (right.Dimension.IsNone && right.Expr.IsConstant)
            remedy = $"Give the number a unit, such as {binder.Units.UnitFor(left.Dimension).Text}.";
        return new DiagnosticException(
            "wrong-dimension",
            text.Span,
            $"Quantities of different dimensions cannot be {verb}: the first {Units(left)} and the second {Units(right)}.",
            remedy
        );
    }
}
