namespace Retort.Symbolics;

/// <summary>An immutable node of an expression graph, in SI. Building one folds constants and drops zeros and ones.</summary>
internal class Expr
{
    public static readonly Expr Zero = new(0);
    public static readonly Expr One = new(1);

    protected Expr()
    {
        Op = Op.Leaf;
        Operands = [];
    }

    private Expr(double value)
    {
        Op = Op.Constant;
        Operands = [];
        Value = value;
    }

    protected Expr(Op op, Expr[] operands, LookupTable? table)
    {
        Op = op;
        Operands = operands;
        Table = table;
    }

    public Op Op { get; }

    public Expr[] Operands { get; }

    /// <summary>The number that a constant stands for.</summary>
    public double Value { get; }

    public LookupTable? Table { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsZero => Is(0);

    public static implicit operator Expr(double value) =>
        value == 0 ? Zero
        : value == 1 ? One
        : new Expr(value);

    public static Expr operator +(Expr a, Expr b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : b.Op == Op.Negate ? a - b.Operands[0]
        : Node(Op.Add, a, b);

    // The last rule turns 1 − X back into F/F0, which keeps its digits at high conversion.
    public static Expr operator -(Expr a, Expr b) =>
        b.IsZero ? a
        : a.IsZero ? -b
        : a == b ? Zero
        : b.Op == Op.Subtract && b.Operands[0] == a ? b.Operands[1]
        : Node(Op.Subtract, a, b);

    public static Expr operator -(Expr a) => a.Op == Op.Negate ? a.Operands[0] : Node(Op.Negate, a);

    public static Expr operator *(Expr a, Expr b) =>
        a.IsZero || b.IsZero ? Zero
        : a.Is(1) ? b
        : b.Is(1) ? a
        : a.Is(-1) ? -b
        : b.Is(-1) ? -a
        : Node(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => (a.IsZero && !b.IsZero) || b.Is(1) ? a : Node(Op.Divide, a, b);

    public static Expr Pow(Expr x, Expr power) =>
        power.IsZero ? One
        : power.Is(1) ? x
        : Node(Op.Power, x, power);

    public static Expr Exp(Expr x) => Node(Op.Exp, x);

    public static Expr Ln(Expr x) => Node(Op.Ln, x);

    public static Expr Sqrt(Expr x) => Node(Op.Sqrt, x);

    public static Expr Abs(Expr x) => Node(Op.Abs, x);

    public static Expr Min(Expr a, Expr b) => a == b ? a : Node(Op.Min, a, b);

    public static Expr Max(Expr a, Expr b) => a == b ? a : Node(Op.Max, a, b);

    public static Expr Less(Expr a, Expr b) => Node(Op.Less, a, b);

    public static Expr LessOrEqual(Expr a, Expr b) => Node(Op.LessOrEqual, a, b);

    public static Expr If(Expr condition, Expr then, Expr otherwise) =>
        then == otherwise || condition.Is(1) ? then
        : condition.IsZero ? otherwise
        : Node(Op.If, condition, then, otherwise);

    /// <summary>Adds in pairs, which keeps both the rounding error and the depth of the graph small.</summary>
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        static Expr Pairwise(ReadOnlySpan<Expr> terms) =>
            terms.Length == 1
                ? terms[0]
                : Pairwise(terms[..((terms.Length + 1) / 2)]) + Pairwise(terms[((terms.Length + 1) / 2)..]);

        Expr[] all = [.. terms.Where(term => !term.IsZero)];
        return all.Length == 0 ? Zero : Pairwise(all);
    }

    public static Expr Sum<T>(IEnumerable<T> items, Func<T, Expr> term) => Sum(items.Select(term));

    public static Expr Product(IEnumerable<Expr> factors) => factors.Aggregate(One, (product, factor) => product * factor);

    /// <summary>Any operation on its operands, simplified as the operators would.</summary>
    public static Expr Apply(Op op, Expr[] x, LookupTable? table = null) =>
        op switch
        {
            Op.Add => x[0] + x[1],
            Op.Subtract => x[0] - x[1],
            Op.Multiply => x[0] * x[1],
            Op.Divide => x[0] / x[1],
            Op.Negate => -x[0],
            Op.Power => Pow(x[0], x[1]),
            Op.If => If(x[0], x[1], x[2]),

            // A table is never folded, so that a use outside its range can still be found.
            Op.Lookup or Op.LookupSlope => new Expr(op, x, table),
            _ => Node(op, x),
        };

    /// <summary>The same operation on other operands.</summary>
    public virtual Expr With(Expr[] operands) => Apply(Op, operands, Table);

    public bool Is(double value) => IsConstant && Value == value;

    private static Expr Node(Op op, params Expr[] operands)
    {
        foreach (var operand in operands)
        {
            if (!operand.IsConstant)
                return new Expr(op, operands, null);
        }
        return Arithmetic.Apply(
            op,
            operands[0].Value,
            operands[Math.Min(1, operands.Length - 1)].Value,
            operands[^1].Value,
            null
        );
    }
}
