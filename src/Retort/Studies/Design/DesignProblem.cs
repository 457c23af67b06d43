using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>An input of a design with its bounds, mapped to 0…1. A wide range is mapped by its logarithm.</summary>
internal sealed record DesignInput(Varied Input, double Low, double High)
{
    private bool IsLogarithmic => Low > 0 && High > 8 * Low;

    public double Value(double position) =>
        position == 1 ? High
        : IsLogarithmic ? Low * Math.Pow(High / Low, position)
        : Low + position * (High - Low);

    public double Position(double value) =>
        Math.Clamp(
            IsLogarithmic ? Math.Log(Math.Max(value, Low) / Low) / Math.Log(High / Low) : (value - Low) / (High - Low),
            0,
            1
        );
}

/// <summary>What <c>design</c> asks: the inputs to vary, what must hold, and what is to be least.</summary>
/// <param name="Definition">The case's text.</param>
/// <param name="Inputs">The inputs.</param>
/// <param name="Constraints">The equalities, then the inequalities.</param>
/// <param name="Objective">To be minimised; null if any solution will do.</param>
internal sealed record DesignProblem(
    DesignDefinition Definition,
    List<DesignInput> Inputs,
    List<Comparison> Constraints,
    Expr? Objective
)
{
    public int Equalities => Constraints.Count(constraint => constraint.Relation == Relation.Equal);

    public static DesignProblem Bind(Binder binder, DesignDefinition design)
    {
        var inputs = design.Vary.Select(range => binder.Try(() => BindRange(binder, range)!)).OfType<DesignInput>();
        var constraints = design.SuchThat.SelectMany(text =>
            binder.Try(() => Flatten(binder.Expressions.BindCondition(binder.Parse(text)), text)) ?? []
        );
        Expr? objective = design.Objective is { } goal
            ? binder.Recover(() =>
                binder.Expressions.Bind(binder.Parse(QuantityReader.SplitAtIn(goal).Expression)).Expr
                * (design.Maximises ? -1 : 1)
            )
            : null;
        return new DesignProblem(design, [.. inputs], [.. constraints.OrderBy(c => c.Relation != Relation.Equal)], objective);
    }

    public DesignProblem Resolve(Model model, DataCheck needs)
    {
        Expr InModel(Expr expr) => model.Inputs.Binder.Recover(() => model.Resolver.Resolve(expr));

        DesignProblem resolved = this with
        {
            Constraints = Constraints.ConvertAll(constraint =>
                constraint with
                {
                    Left = InModel(constraint.Left),
                    Right = InModel(constraint.Right),
                }
            ),
            Objective = Objective is null ? null : InModel(Objective),
        };
        foreach (
            var expr in resolved
                .Constraints.Select(constraint => constraint.AsExpr())
                .Append(Expr.Less(0, resolved.Objective ?? 0))
        )
        {
            needs.RequireForReport(expr, "design", Definition.Span, model.System.Basis);
        }

        return resolved;
    }

    private static DesignInput? BindRange(Binder binder, DesignRange range) =>
        Varied.Bind(binder, range.Input, [range.Low, range.High]) is not var (input, bounds) ? null
        : bounds[0] != bounds[1] ? new DesignInput(input, bounds.Min(), bounds.Max())
        : throw new DiagnosticException(
            "out-of-range",
            range.Low.Span,
            $"The two bounds of {range.Input} are the same.",
            "Give a range."
        );

    private static List<Comparison> Flatten(Condition condition, Snippet text) =>
        condition switch
        {
            Comparison { Relation: not Relation.NotEqual } comparison => [comparison],
            Junction { IsAnd: true } both => [.. Flatten(both.First, text), .. Flatten(both.Second, text)],
            _ => throw new DiagnosticException(
                "unsupported",
                text.Span,
                "A constraint of a design cannot offer a choice.",
                "Solve each alternative as a design of its own, or combine them with min or max."
            ),
        };
}
