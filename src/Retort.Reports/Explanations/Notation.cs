using Retort.Diagnostics;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>Writes an expression with just the brackets that it needs. Each notation says how the pieces look.</summary>
internal abstract class Notation
{
    protected const int Choice = 0;
    protected const int Sum = 1;
    protected const int Product = 2;
    protected const int Power = 3;
    protected const int Atom = 4;

    /// <summary>Whether each name that has a number is written as that number.</summary>
    public bool PutsNumbersIn { get; set; }

    /// <summary>Whether a quotient is stacked, so that neither it nor its parts need brackets.</summary>
    protected virtual bool Stacks => false;

    public string Write(Expr expr) => Write(expr, Choice);

    protected string Write(Expr expr, int least)
    {
        var (text, binding) = Piece(expr);
        return binding < least ? Bracket(text) : text;
    }

    protected abstract string Name(Glyph name);

    protected virtual string Number(double value) => Prose.Number(value);

    protected virtual string Bracket(string text) => $"({text})";

    protected virtual string Operator(string symbol) => $" {symbol} ";

    protected virtual string Minus(string text) => $"-{text}";

    protected virtual string Times(string left, string right, bool isBeforeNumber) => $"{left} * {right}";

    protected virtual string Over(string above, string below) => $"{above} / {below}";

    protected virtual string Raised(Expr basis, Expr power) => $"{Write(basis, Atom)}^{Write(power, Atom)}";

    protected virtual string Function(string name, params Expr[] arguments) =>
        name + Bracket(string.Join(", ", arguments.Select(argument => Write(argument))));

    /// <summary>What is no plain arithmetic: a choice, a table, a slope, an integral or a function.</summary>
    protected virtual (string Text, int Binding) Other(Expr expr) =>
        (
            Function(
                expr.Op switch
                {
                    Op.Lookup => "table",
                    Op.LookupSlope => "slope_of_table",
                    var op => op.ToString().ToLowerInvariant(),
                },
                expr.Operands
            ),
            Atom
        );

    /// <summary>The same expression without its leading minus; null if it has none.</summary>
    private static Expr? Unsigned(Expr expr) =>
        expr switch
        {
            { IsConstant: true, Value: < 0 } => -expr.Value,
            { Op: Op.Negate } => expr.Operands[0],
            { Op: Op.Multiply or Op.Divide } when Unsigned(expr.Operands[0]) is { } rest => Expr.Apply(
                expr.Op,
                [rest, expr.Operands[1]]
            ),
            { Op: Op.Multiply } when Unsigned(expr.Operands[1]) is { } rest => expr.Operands[0] * rest,
            _ => null,
        };

    private (string Text, int Binding) Piece(Expr expr)
    {
        if (PutsNumbersIn && expr is Glyph { Number: var number } && !double.IsNaN(number))
            expr = number;
        if (Unsigned(expr) is { } positive)
            return Unsigned(positive) is { } plain ? Piece(plain) : (Minus(Write(positive, Product)), Sum);

        Expr[] x = expr.Operands;
        return expr switch
        {
            Glyph name => (Name(name), Atom),
            { IsConstant: true } => (
                Number(expr.Value),
                Stacks && Prose.Number(expr.Value).Contains('e', StringComparison.Ordinal) ? Product : Atom
            ),
            { Op: Op.Add or Op.Subtract } => (Terms(x[0], x[1], expr.Op == Op.Add), Sum),
            { Op: Op.Multiply } => (Factors(x[0], x[1]), Product),
            { Op: Op.Divide } => Stacks
                ? (Over(Write(x[0]), Write(x[1])), Power)
                : (Over(Write(x[0], Product), Write(x[1], Power)), Product),
            { Op: Op.Power } => (Raised(x[0], x[1]), Power),
            { Op: Op.Less or Op.LessOrEqual or Op.Equal } => (
                Write(x[0], Sum)
                    + Operator(
                        expr.Op == Op.Less ? "<"
                        : expr.Op == Op.Equal ? "=="
                        : "<="
                    )
                    + Write(x[1], Sum),
                Choice
            ),
            _ => Other(expr),
        };
    }

    private string Terms(Expr left, Expr right, bool adds)
    {
        while (Unsigned(right) is { } positive)
            (right, adds) = (positive, !adds);

        // A sum that is added needs no brackets, unless it starts with a minus.
        if (adds && right.Op is Op.Add or Op.Subtract)
            return Terms(left + right.Operands[0], right.Operands[1], right.Op == Op.Add);
        return Write(left, Sum) + Operator(adds ? "+" : "-") + Write(right, Product);
    }

    private string Factors(Expr left, Expr right)
    {
        static Expr First(Expr expr) => expr.Op is Op.Multiply or Op.Power or Op.Divide ? First(expr.Operands[0]) : expr;

        // A number goes in front, as people write it.
        (left, right) =
            right.IsConstant && right.Value != Units.Constants.GasConstant && !First(left).IsConstant
                ? (right, left)
                : (left, right);
        string first = !Stacks && left.Op == Op.Divide ? Bracket(Write(left)) : Write(left, Product);
        string second = !Stacks && right.Op == Op.Divide ? Bracket(Write(right)) : Write(right, Product);
        return Times(
            first,
            second,
            PutsNumbersIn || First(right) is { IsConstant: true, Value: not Units.Constants.GasConstant }
        );
    }
}
