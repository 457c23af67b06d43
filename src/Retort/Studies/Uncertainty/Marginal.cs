using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The distribution of one uncertain input, in SI.</summary>
/// <param name="Input">The input.</param>
/// <param name="Kind">The distribution.</param>
/// <param name="Base">The mean, the lower end or the median.</param>
/// <param name="Width">The deviation, the length of the range, or the deviation of the logarithm.</param>
internal sealed record Marginal(Varied Input, MarginalKind Kind, double Base, double Width)
{
    // One sample in a thousand lies this many deviations below the mean.
    private const double RareDeviations = 3.09;

    /// <summary>Null if something is wrong with it, which has been reported.</summary>
    /// <exception cref="DiagnosticException">Its arguments are wrong.</exception>
    public static Marginal? Bind(Binder binder, UncertainInput stated)
    {
        RefuseVaried(binder, stated.First);
        RefuseVaried(binder, stated.Second);
        if (Varied.Bind(binder, stated.Input, stated.Values) is not var (input, values))
            return null;

        double width = stated.Kind switch
        {
            MarginalKind.Uniform => values.Max() - values.Min(),
            MarginalKind.Normal => Deviation(binder, stated.Second, input, values[0]),
            _ => binder.Number(stated.Second, Dimension.None, "The sigma of the logarithm"),
        };
        if (width < 0)
            throw new DiagnosticException("out-of-range", stated.Second.Span, "A deviation cannot be negative.");
        if (stated.Kind == MarginalKind.Lognormal && values[0] == 0)
            throw new DiagnosticException("out-of-range", stated.First.Span, "The median of a lognormal cannot be zero.");
        if (stated.Kind == MarginalKind.Normal && values[0] != 0 && Math.Abs(values[0]) < RareDeviations * width)
            WarnOfSign(binder, stated, Math.Abs(values[0]) / width);
        return new Marginal(input, stated.Kind, values.Min(), width);
    }

    public double Draw(Dice dice) =>
        Kind switch
        {
            MarginalKind.Uniform => Base + Width * dice.Uniform(),
            MarginalKind.Normal => Base + Width * dice.Normal(),
            _ => Base * Math.Exp(Width * dice.Normal()),
        };

    /// <summary>The distribution as it was understood.</summary>
    public override string ToString() =>
        Kind switch
        {
            MarginalKind.Uniform => $"uniform from {Input.Unit.Show(Base)} to {Input.Unit.Show(Base + Width)}",
            MarginalKind.Normal => $"normal, mean {Input.Unit.Show(Base)}, deviation {Input.Unit.AsDifference.Show(Width)}",
            _ => $"lognormal, median {Input.Unit.Show(Base)}, sigma of ln {Prose.Number(Width)}",
        };

    private static void RefuseVaried(Binder binder, Snippet argument)
    {
        Expr value = binder.Expressions.Bind(binder.Parse(argument)).Expr;
        if (value.Leaves<Input>().FirstOrDefault(input => input.IsVaried) is { } other)
        {
            throw new DiagnosticException(
                "not-constant",
                argument.Span,
                $"A distribution cannot depend on {other.Name}, which is itself varied.",
                "Give a number. To tie two inputs together, write both in terms of one uncertain parameter."
            );
        }
    }

    private static double Deviation(Binder binder, Snippet text, Varied input, double mean)
    {
        Dimension dimension = input.Symbol.Dimension;
        QuantitySyntax? plain = Plain(binder, text);
        if (plain is { Unit.Text: "%" } && input.Unit.Text != "%")
        {
            return dimension.IsNone || input.Unit.Offset != 0
                ? throw new DiagnosticException(
                    "ambiguous-share",
                    text.Span,
                    $"A deviation of {text} is ambiguous for a mean of {input.Unit.Show(mean)}.",
                    "Write it in the same way as the mean."
                )
                : Math.Abs(mean) * plain.Number / 100;
        }

        // Through a formula, 2 degC would arrive as 275.15 K.
        if (plain is null && (dimension == Dimension.Temperature || dimension == Dimension.Pressure))
        {
            throw new DiagnosticException(
                "ambiguous-offset",
                text.Span,
                "The deviation of a temperature or a pressure cannot be a formula.",
                "Give a number with its unit, such as 2 K."
            );
        }

        double value = binder.Number(text, dimension, $"The deviation of {input.Name}");
        return plain is null ? value : plain.Number * plain.Unit.Factor;
    }

    /// <summary>The quantity that a text is, or that it names.</summary>
    private static QuantitySyntax? Plain(Binder binder, Snippet text) =>
        binder.Parse(binder.Parameter(text.Text) is TextValue named ? named.Text : text) as QuantitySyntax;

    private static void WarnOfSign(Binder binder, UncertainInput stated, double deviations)
    {
        double percent = 50 * (1 - Arithmetic.Erf(deviations / Math.Sqrt(2)));
        binder.Diagnostics.Warning(
            "changes-sign",
            stated.Second.Span,
            $"With this deviation, {stated.Input} changes its sign in about {Prose.Number(percent, 2)} % of the samples.",
            "If it cannot, use lognormal or uniform."
        );
    }
}
