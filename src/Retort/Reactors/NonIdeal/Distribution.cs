using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A distribution of residence times, in a variable σ from 0 to 1 in which it is bounded and has no long tail.</summary>
/// <param name="Age">The residence time at σ.</param>
/// <param name="Weight">E dt/dσ, up to a constant factor.</param>
/// <param name="Area">Roughly the integral of the weight.</param>
/// <param name="Mean">The mean time, where it is known beforehand.</param>
internal sealed record Distribution(Func<Expr, Expr> Age, Func<Expr, Expr> Weight, Expr Area, Expr? Mean)
{
    private const int Samples = 1000;

    /// <summary>Where the tail is exponential without end, the residence time of the stirred tank that has that tail.</summary>
    public Expr? TailTime { get; init; }

    public static Distribution Bind(Inputs inputs, DistributionDefinition given)
    {
        Expr? mean = inputs.Fixed(given.Mean, Dimension.Time, Bound.Positive);
        return given.Tracer is { } tracer ? inputs.Binder.Try(() => Measured(inputs, tracer, given.Span)) ?? Laminar(1)
            : given.Density is { } density ? Stated(inputs, density, given.End)
            : inputs.Fixed(given.Tanks, Dimension.None, Bound.Positive) is { } tanks ? Tanks(tanks, mean!)
            : Laminar(mean!);
    }

    // E ∝ tⁿ⁻¹ exp(−n t/τ), up to where less than 1e-12 is left. For n < 1, t ∝ σ^(1/n) takes away the pole at zero.
    private static Distribution Tanks(Expr n, Expr mean)
    {
        Expr last = 1 + 8 / Sqrt(n) + 30 / n;
        Expr power = Max(1, 1 / n);
        Expr Reduced(Expr sigma) => last * sigma * Pow(Max(sigma, 1e-300), power - 1);
        Expr Weight(Expr sigma) => Exp((n - 1 / power) * (Ln(last) + power * Ln(Max(sigma, 1e-300))) - n * (Reduced(sigma) - 1));
        return new(sigma => mean * Reduced(sigma), Weight, 1 / (last * Sqrt(n) + n), mean) { TailTime = mean / n };
    }

    // E = τ²/2t³ from τ/2 on. The tail is mapped by t = τ/4(1 − σ), and ends where 4e-12 is left.
    private static Distribution Laminar(Expr mean)
    {
        const double Last = 1 - 1e-6;
        return new(
            sigma => mean * If(Less(Last * sigma, 0.5), Last * sigma, 0.25 / (1 - Last * sigma)),
            sigma => If(Less(Last * sigma, 0.5), 0, 8 * (1 - Last * sigma)),
            1,
            mean
        );
    }

    private static Distribution Stated(Inputs inputs, Value density, Value? stated)
    {
        Expr formula = inputs.Binder.Recover(() => FromZero(OfTimeAlone(inputs.Binder.Bind(density).Expr, density)));
        Expr end = inputs.Fixed(stated, Dimension.Time, Bound.Positive) ?? formula.Table?.Points[^1] ?? 1;
        Expr At(Expr time) => formula.Substitute(leaf => leaf is Variable ? time : null);

        double[] nominal = inputs.Symbols.Nominal;
        Expr area = Max(Calculus.Integral(At, 0, end, nominal) / end, SampledMean(sigma => At(end * sigma), nominal));
        inputs.Require(Less(0, area), _ =>
            Diagnostic.Error("out-of-range", density.Span, "E has no area up to its end.", "Check its expression, and 'end'.")
        );
        inputs.Require(If(Less(1e94 * area, At(1e-100 * end)), 0, 1), _ =>
            Diagnostic.Error("out-of-range", density.Span, "E has no finite area next to t = 0.", "Check its expression.")
        );
        inputs.Assume("E is scaled so that its area up to the end is 1.");
        return new(sigma => end * sigma, sigma => At(end * sigma), area, null);
    }

    /// <summary>A rough mean on 0…1 that sees the narrow peak, or the early one, which Gauss's rule steps over.</summary>
    private static double SampledMean(Func<Expr, Expr> function, double[] frame)
    {
        var sigma = new Symbol("σ", Dimension.None, frame.Length);
        Expr value = function(sigma);
        double[] work = [.. frame, 0];
        double sum = 0;
        for (int k = 0; k < Samples; k++)
        {
            double u = (k + 0.5) / Samples;
            work[^1] = u * u * u;
            sum += 3 * u * u * value.Evaluate(work) / Samples;
        }

        return double.IsFinite(sum) ? sum : 0;
    }

    /// <summary>Nothing leaves before the first point of a table.</summary>
    private static Expr FromZero(Expr formula)
    {
        if (formula.Table is not { Points: [> 0 and var first, ..] } table)
            return formula;
        var whole = new LookupTable(
            [0, first, .. table.Points],
            [0, 0, .. table.Values],
            table.Argument,
            table.ArgumentDimension
        );
        return Apply(Op.Lookup, formula.Operands, whole);
    }

    private static Expr OfTimeAlone(Expr formula, Value density) =>
        ExprGraph.InOrder([formula]).Find(leaf => leaf is Aggregate or Variable { Kind: not VariableKind.Time }) is { } other
            ? throw new DiagnosticException(
                "not-constant",
                density.Span,
                $"E is a function of t alone, so it cannot depend on {other}.",
                "Use t and parameters."
            )
            : formula;

    private static Distribution Measured(Inputs inputs, TracerDefinition tracer, SourceSpan span)
    {
        var test = new TracerTest(tracer.IsStep ? TracerInput.Step : TracerInput.Pulse)
        {
            Time = tracer.Time,
            Signal = tracer.Signal,
        };
        var curve = TracerCurve.From(tracer.Table, test, inputs.Diagnostics);
        if (curve.TimeUnit is not { } unit || unit.Dimension != Dimension.Time)
        {
            string column = curve.TimeColumn.Name;
            throw new DiagnosticException(
                "missing-data",
                span,
                $"The column '{column}' has no unit of time.",
                $"Put one in its header, or add 'time: {column} in min' under rtd."
            );
        }

        foreach (string note in tracer.Table.Notes.Concat(curve.Notes))
            inputs.Assume(note);
        double last = curve.Ages[^1];
        var table = new LookupTable(
            [.. curve.Ages.Select(age => age / last)],
            [.. curve.E.Select(e => e * last)],
            new Snippet("t", span),
            Dimension.None
        );
        return new(sigma => unit.Factor * last * sigma, sigma => Apply(Op.Lookup, [sigma], table), 1, unit.Factor * curve.Mean);
    }
}
