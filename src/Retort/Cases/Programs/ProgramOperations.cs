using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Cases;

/// <summary>The operators and functions of a Polymath program, in terms of the expression graph.</summary>
internal static class ProgramOperations
{
    public const string Negation = "negation";

    private const int Bits = 53;
    private const int LargestFactorial = 170;

    private static readonly Dictionary<string, Func<Expr, Expr, Expr>> Binary = new()
    {
        ["+"] = (a, b) => a + b,
        ["-"] = (a, b) => a - b,
        ["*"] = (a, b) => a * b,
        ["/"] = (a, b) => a / b,
        ["^"] = Pow,
        ["<"] = Less,
        ["<="] = LessOrEqual,
        [">"] = (a, b) => Less(b, a),
        [">="] = (a, b) => LessOrEqual(b, a),
        ["=="] = Equal,
        ["<>"] = (a, b) => 1 - Equal(a, b),
        ["and"] = (a, b) => If(Truth(a), Truth(b), 0),
        ["or"] = (a, b) => If(Truth(a), 1, Truth(b)),
    };

    private static readonly Dictionary<string, Func<Expr, Expr>> Functions = new()
    {
        ["exp"] = Exp,
        ["exp10"] = x => Pow(10, x),
        ["ln"] = Ln,
        ["log"] = Log10,
        ["log10"] = Log10,
        ["sqrt"] = Sqrt,
        ["cbrt"] = x => x.IsConstant ? Math.Cbrt(x.Value) : Odd(x, size => Pow(size, 1.0 / 3)),
        ["abs"] = Abs,
        ["sign"] = x => Less(0, x) - Less(x, 0),
        ["int"] = x => Odd(x, Floor),
        ["frac"] = x => x - Odd(x, Floor),
        ["round"] = x => Odd(x, size => Floor(2 * size) - Floor(size)),
        ["fact"] = Factorial,
        ["erf"] = x => Apply(Op.Erf, [x]),
        ["sin"] = Sin,
        ["cos"] = Cos,
        ["tan"] = x => Apply(Op.Tan, [x]),
        ["cotan"] = x => Cos(x) / Sin(x),
        ["sec"] = x => 1 / Cos(x),
        ["cosec"] = x => 1 / Sin(x),
        ["arcsin"] = Arcsin,
        ["arccos"] = Arccos,
        ["arctan"] = Arctan,
        ["arccotan"] = x => If(Less(1, x), Arctan(1 / x), Math.PI / 2 - Arctan(x)),
        ["arcsec"] = x => Arccos(1 / x),
        ["arccosec"] = x => Arcsin(1 / x),
        ["sinh"] = x => Tanh(x) * Cosh(x),
        ["cosh"] = Cosh,
        ["tanh"] = Tanh,
        ["cotanh"] = x => 1 / Tanh(x),
        ["sech"] = x => 1 / Cosh(x),
        ["cosech"] = x => 1 / (Tanh(x) * Cosh(x)),
        ["arcsinh"] = Arcsinh,
        ["arccosh"] = Arccosh,
        ["arctanh"] = Arctanh,
        ["arccotanh"] = x => Arctanh(1 / x),
        ["arcsech"] = x => Arccosh(1 / x),
        ["arccosech"] = x => Arcsinh(1 / x),
    };

    public static IEnumerable<string> FunctionNames => Functions.Keys;

    /// <summary>The function that a word names, in any letter case or short form; null if there is none.</summary>
    public static string? FunctionNamed(string word)
    {
        string name = word.ToLowerInvariant() switch
        {
            "cot" => "cotan",
            "coth" => "cotanh",
            "csc" => "cosec",
            "csch" => "cosech",
            ['a', .. var rest] when Functions.ContainsKey("arc" + rest) => "arc" + rest,
            var other => other,
        };
        return Functions.ContainsKey(name) ? name : null;
    }

    /// <summary>Runs an expression on values of any kind.</summary>
    /// <param name="steps">The expression.</param>
    /// <param name="leaf">The value of a number or a name.</param>
    /// <param name="combine">The value of an operation, given those of its operands.</param>
    public static T Run<T>(IReadOnlyList<Postfix> steps, Func<Postfix, T> leaf, Func<Postfix, T[], T> combine)
    {
        Stack<T> stack = [];
        foreach (var step in steps)
        {
            var operands = new T[step.Kind == PostfixKind.Operation ? Arity(step.Text) : 0];
            for (int i = operands.Length - 1; i >= 0; i--)
                operands[i] = stack.Pop();
            stack.Push(operands.Length == 0 ? leaf(step) : combine(step, operands));
        }

        return stack.Pop();
    }

    public static Expr Build(string operation, Expr[] x) =>
        operation switch
        {
            "if" => If(Truth(x[0]), x[1], x[2]),
            "not" => 1 - Truth(x[0]),
            Negation => -x[0],
            _ => x.Length == 2 ? Binary[operation](x[0], x[1]) : Functions[operation](x[0]),
        };

    private static int Arity(string operation) =>
        operation == "if" ? 3
        : Binary.ContainsKey(operation) ? 2
        : 1;

    private static Expr Equal(Expr a, Expr b) => Apply(Op.Equal, [a, b]);

    // Any number but zero is true.
    private static Expr Truth(Expr x) => IsTruth(x) ? x : 1 - Equal(x, 0);

    private static bool IsTruth(Expr x) => x.Op == Op.If ? x.Operands[1..].All(IsPlainTruth) : IsPlainTruth(x);

    private static bool IsPlainTruth(Expr x) => x.IsZero || x.Is(1) || x.Op is Op.Less or Op.LessOrEqual or Op.Equal;

    private static Expr Odd(Expr x, Func<Expr, Expr> ofSize)
    {
        Expr size = ofSize(Abs(x));
        return If(Less(x, 0), -size, size);
    }

    /// <summary>
    /// The whole part of a number that is not negative, bit by bit. That is exact, and being made of comparisons
    /// it shows the solvers each of its jumps.
    /// </summary>
    private static Expr Floor(Expr x)
    {
        Expr whole = 0;
        for (int bit = Bits - 1; bit >= 0; bit--)
        {
            Expr more = whole + Math.ScaleB(1, bit);
            whole = If(LessOrEqual(more, x), more, whole);
        }

        return If(Less(x, Math.ScaleB(1, Bits)), whole, x);
    }

    private static Expr Factorial(Expr n)
    {
        Expr result = If(Equal(n, 0), 1, double.NaN);
        double product = 1;
        for (int k = 1; k <= LargestFactorial; k++)
        {
            product *= k;
            result = If(Equal(n, k), product, result);
        }

        return result;
    }

    // The quotient misses whole numbers by a rounding, which int(log(1000)) would show.
    private static Expr Log10(Expr x) => x.IsConstant ? Math.Log10(x.Value) : Ln(x) / Math.Log(10);

    private static Expr Sin(Expr x) => Apply(Op.Sin, [x]);

    private static Expr Cos(Expr x) => Apply(Op.Cos, [x]);

    private static Expr Tanh(Expr x) => Apply(Op.Tanh, [x]);

    private static Expr Cosh(Expr x) => (Exp(x) + Exp(-x)) / 2;

    private static Expr Arctan(Expr x) => Apply(Op.Atan, [x]);

    private static Expr Arcsin(Expr x) => 2 * Arctan(x / (1 + Sqrt((1 - x) * (1 + x))));

    private static Expr Arccos(Expr x) => 2 * If(Less(x, 0), Math.PI / 2 - Arcsin(Sqrt((1 + x) / 2)), Arcsin(Sqrt((1 - x) / 2)));

    private static Expr Arccosh(Expr x) => Ln(x + Sqrt(x - 1) * Sqrt(x + 1));

    // Near zero the logarithms would lose their digits, so a series stands in.
    private static Expr Arcsinh(Expr x) =>
        If(Less(Abs(x), 1e-4), x - Pow(x, 3) / 6, Odd(x, size => Ln(size + Sqrt(size * size + 1))));

    private static Expr Arctanh(Expr x) => If(Less(Abs(x), 1e-4), x + Pow(x, 3) / 3, Ln((1 + x) / (1 - x)) / 2);
}
