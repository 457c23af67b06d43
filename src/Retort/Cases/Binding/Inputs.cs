using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Cases;

/// <summary>The values that an input may physically take.</summary>
internal enum Bound
{
    Any,
    Positive,
    NonNegative,

    /// <summary>From 0 to 1.</summary>
    Fraction,

    /// <summary>Between 0 and 1, and neither.</summary>
    ProperFraction,
}

/// <summary>Something that must hold of the inputs. It is tested again for every point of a sweep or a design.</summary>
/// <param name="Holds">1 where it does.</param>
/// <param name="Explain">The error, given the frame in which it does not.</param>
internal sealed record Requirement(Expr Holds, Func<double[], Diagnostic> Explain);

/// <summary>
/// What the derivation asks of the inputs: the expression of each, in the dimension and range that its role needs.
/// </summary>
/// <remarks>Nothing here throws: a wrong or absent input is reported, or left to be, and a stand-in is returned.</remarks>
internal sealed class Inputs(Binder binder)
{
    /// <summary>Data that should agree may differ by this share, for rounding.</summary>
    public const double Rounding = 0.005;

    private Ledger ledger = new();

    public Binder Binder { get; } = binder;

    public CaseDefinition Case => Binder.Case;

    public DiagnosticBag Diagnostics => Binder.Diagnostics;

    public SymbolTable Symbols => Binder.Symbols;

    /// <summary>When the equations that are being derived hold; null if the case has no time.</summary>
    public Moment? Moment { get; private init; } = binder.Timeline?.Now;

    /// <summary>Whether they follow time, and are not those of a steady state.</summary>
    public bool IsTransient => Moment is not null && Moment == Binder.Timeline!.Now;

    public IReadOnlyList<Requirement> Requirements => ledger.Requirements;

    /// <summary>The requirements on inputs that change with time.</summary>
    public IReadOnlyList<Requirement> TimedRequirements => ledger.TimedRequirements;

    /// <summary>What was decided for the user, in words.</summary>
    public IEnumerable<string> Assumptions => ledger.Assumptions.Distinct();

    /// <summary>Whether an expression has one value for the whole of a solve.</summary>
    public static bool IsFixed(Expr expr) => ExprGraph.InOrder([expr]).TrueForAll(node => node.Op != Op.Leaf || node is Input);

    /// <summary>Whether an expression depends on nothing but the inputs and the time.</summary>
    public bool IsTimed(Expr expr) =>
        ExprGraph.InOrder([expr]).TrueForAll(node => node.Op != Op.Leaf || node is Input || Binder.Timeline?.Owns(node) == true);

    /// <summary>The same inputs at another moment.</summary>
    public Inputs At(Moment moment) => new(Binder) { Moment = moment, ledger = ledger };

    /// <summary>An input that is the same everywhere but may change with time, such as a feed's flow.</summary>
    public Expr? Timed(Value? value, Dimension dimension, Bound bound = Bound.Any) =>
        value is null
            ? null
            : Binder.Recover(() => Unchanging(Checked(value, dimension, bound).Substitute(leaf => Moment?.Of(leaf)), value));

    /// <summary>An input that may change from place to place, such as a heat capacity.</summary>
    public Expr? Local(Value? value, Dimension dimension, Bound bound = Bound.Any) =>
        value is null ? null : Binder.Recover(() => Checked(value, dimension, bound));

    /// <summary>An input that is one number, such as a volume.</summary>
    public Expr? Fixed(Value? value, Dimension dimension, Bound bound = Bound.Any) =>
        value is null ? null : Binder.Recover(() => Unchanging(Checked(value, dimension, bound), value));

    /// <summary>A number of tubes or tanks; 1 if it is not given. A design may vary it as if it were continuous.</summary>
    public Expr Count(Value? value)
    {
        Expr count = Fixed(value, Dimension.None, Bound.Positive) ?? 1;
        if (value is not null && !Binder.IsDesigned(count))
        {
            Require(Less(Abs(Apply(Op.Sin, [Math.PI * count])), 1e-7), frame =>
                Diagnostic.Error(
                    "out-of-range",
                    value.Span,
                    $"{value.Path} is {Prose.Number(count.Evaluate(frame))}, which is not possible.",
                    "It must be a whole number."
                )
            );
        }
        return count;
    }

    /// <summary>Which of several dimensions an input has; the first if none, so that the error names that one.</summary>
    public Dimension Choose(Value value, params Dimension[] dimensions) =>
        Binder.Try(() => Binder.Bind(value)) is { } term && Array.Find(dimensions, term.Fits) is { } found
            ? found
            : dimensions[0];

    /// <summary>Stands for an input that the case does not give, which is an error only if something needs it.</summary>
    public static Missing Absent(string what, SourceSpan span, string remedy) =>
        new Missing(what, user =>
            Diagnostic.Error("missing-data", span, $"The case does not give {what}, which {user} needs.", remedy)
        );

    public void Assume(string assumption) => ledger.Assumptions.Add(assumption);

    /// <summary>Requirements on anything but inputs are left out: they belong to the solution.</summary>
    public void Require(Expr holds, Func<double[], Diagnostic> explain)
    {
        if (IsFixed(holds))
            ledger.Requirements.Add(new Requirement(holds, explain));
        else if (IsTimed(holds))
            ledger.TimedRequirements.Add(new Requirement(holds, explain));
    }

    /// <summary>Requires that two ways of knowing one quantity agree to within rounding.</summary>
    public void RequireAgreement(
        Expr given,
        Expr implied,
        Dimension dimension,
        SourceSpan span,
        Func<string, string, string> problem
    ) => Require(LessOrEqual(Abs(given - implied), (Rounding + 1e-12) * Abs(given)), frame =>
        {
            string Show(Expr value) => Binder.Units.Show(value.Evaluate(frame), dimension, 5);
            return Diagnostic.Error(
                "contradiction",
                span,
                problem(Show(given), Show(implied)),
                "Correct one of them, or leave one out."
            );
        });

    private Expr Checked(Value value, Dimension dimension, Bound bound)
    {
        Expr expr = Binder.Expect(Binder.Bind(value), dimension, value.Path.Text, value.Span);
        if (ledger.Bounded.Add(value))
        {
            Expr timed = Binder.Timeline is { } timeline ? expr.Substitute(timeline.Now.Of) : expr;
            Require(Min(Within(timed, bound), Less(Abs(timed), double.PositiveInfinity)), frame =>
                OutOfRange(value, timed, dimension, bound, frame)
            );
        }

        return expr;
    }

    private Expr Unchanging(Expr expr, Value value) =>
        ExprGraph.InOrder([expr]).Find(node => node is Variable or Aggregate) switch
        {
            null => expr,
            Variable { Kind: VariableKind.Time } when Moment is null => throw new DiagnosticException(
                "not-constant",
                value.Span,
                $"{value.Path} cannot depend on t, since a steady state has no time.",
                "Add 'time' and 'initial' to make the case transient."
            ),
            var leaf => throw new DiagnosticException(
                "not-constant",
                value.Span,
                Moment is null || Moment.Of(leaf) is not null
                    ? $"{value.Path} is one number for the whole run, so it cannot depend on {leaf}."
                    : $"{value.Path} is given from outside, so it cannot depend on {leaf}.",
                "Use parameters, or other inputs by their paths."
            ),
        };

    private static Expr Within(Expr x, Bound bound) =>
        bound switch
        {
            Bound.Positive => Less(0, x),
            Bound.NonNegative => LessOrEqual(0, x),
            Bound.Fraction => Min(LessOrEqual(0, x), LessOrEqual(x, 1)),
            Bound.ProperFraction => Min(Less(0, x), Less(x, 1)),
            _ => One,
        };

    private Diagnostic OutOfRange(Value value, Expr expr, Dimension dimension, Bound bound, double[] frame)
    {
        if (expr.FirstFault(frame) is { } fault)
        {
            return Diagnostic.Error(
                "undefined",
                value.Span,
                $"{value.Path} has no value: it comes to {fault.Cause}.",
                "Check its expression."
            );
        }

        string range = bound switch
        {
            Bound.Positive => dimension == Dimension.Temperature ? "above absolute zero" : "greater than zero",
            Bound.NonNegative => "zero or more",
            Bound.Fraction => "from 0 to 1",
            _ => "between 0 and 1",
        };
        string shown = Binder.Units.Show(expr.Evaluate(frame), dimension, 6);
        return Diagnostic.Error(
            "out-of-range",
            value.Span,
            $"{value.Path} is {shown}, which is not possible.",
            $"It must be {range}."
        );
    }

    /// <summary>What is noted while the equations are derived, whichever moment they are for.</summary>
    private sealed class Ledger
    {
        public List<Requirement> Requirements { get; } = [];

        public List<Requirement> TimedRequirements { get; } = [];

        public HashSet<Value> Bounded { get; } = [];

        public List<string> Assumptions { get; } = [];
    }
}
