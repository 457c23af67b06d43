using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>An input that a fit estimates, with its bounds in SI.</summary>
/// <param name="Input">The input, with the unit that the case gives it in.</param>
/// <param name="Source">Where the case gives it.</param>
/// <param name="Low">Its lower bound.</param>
/// <param name="High">Its upper bound.</param>
internal sealed record FitParameter(Varied Input, Value Source, double Low, double High)
{
    /// <summary>The value that the case gives it.</summary>
    public double Start { get; init; }

    public string Name => Input.Name.Text;

    public Input Symbol => Input.Symbol;

    /// <summary>Whether it is better moved by factors than by sums, at a value. Energies and temperatures are not.</summary>
    public bool IsScale(double value) =>
        value != 0 && Symbol.Dimension != Dimension.MolarEnergy && Symbol.Dimension != Dimension.Temperature;
}

/// <summary>Something that a column of the data sets: an input, or else a variable.</summary>
internal sealed record FitCondition(Snippet Name, Expr Target, Unit Unit);

/// <summary>Something that was measured.</summary>
internal sealed record Response(Snippet Text, Term Term, Unit Unit, Sigma? Sigma);

/// <summary>The deviation of a measurement: in SI, or as a share of the measured value.</summary>
internal sealed record Sigma(double Size, bool IsShare)
{
    public double Of(double measured, Unit unit) => IsShare ? Size * Math.Abs(measured) : Size / unit.Factor;
}

/// <summary>One measured value, with its deviation, both in its column's unit.</summary>
internal sealed record Reading(int Response, double Value, double Sigma, Unit Unit)
{
    /// <summary>Measured less predicted, over the deviation.</summary>
    public double Residual(double predicted) => (Value - Unit.FromSI(predicted)) / Sigma;

    /// <summary>The weighted sum of squares of some readings about their mean.</summary>
    public static double Scatter(Reading[] readings)
    {
        static double Weight(Reading reading) => Math.Pow(reading.Sigma * reading.Unit.Factor, -2);
        double mean = readings.Sum(reading => Weight(reading) * reading.Unit.ToSI(reading.Value)) / readings.Sum(Weight);
        return readings.Sum(reading => Math.Pow(reading.Residual(mean), 2));
    }
}

/// <summary>One row of the data.</summary>
/// <param name="Conditions">In SI.</param>
/// <param name="Readings">Its cells that are not empty.</param>
/// <param name="Span">Where it is.</param>
internal sealed record Experiment(double[] Conditions, Reading[] Readings, SourceSpan Span)
{
    /// <summary>The sum of the squares of its residuals, given all responses in SI.</summary>
    public double Misfit(double[] predicted) =>
        Readings.Sum(reading => Math.Pow(reading.Residual(predicted[reading.Response]), 2));
}

/// <summary>Compares conditions to about twelve digits, so that 0.1 h in one file is the 6 min of another.</summary>
internal sealed class SameConditions : IEqualityComparer<double[]>
{
    public static SameConditions Instance { get; } = new();

    public bool Equals(double[]? x, double[]? y) => x!.Select(Rounded).SequenceEqual(y!.Select(Rounded));

    public int GetHashCode(double[] obj) => obj.Aggregate(0, (hash, value) => HashCode.Combine(hash, Rounded(value)));

    private static long Rounded(double value) => value == 0 ? 0 : (BitConverter.DoubleToInt64Bits(value) + (1 << 11)) >> 12;
}

/// <summary>What <c>fit</c> asks, with its dimensions checked and its data read, but not yet tied to any reactor.</summary>
internal sealed record FitProblem(
    FitDefinition Definition,
    FitParameter[] Parameters,
    FitCondition[] Conditions,
    Response[] Responses,
    List<Experiment> Experiments
)
{
    /// <summary>For each condition, the range within which to suggest an experiment; null where it is not to be chosen.</summary>
    public DesignInput?[] Ranges { get; private init; } = [];

    public int Count => Experiments.Sum(experiment => experiment.Readings.Length);

    public IEnumerable<Reading> Readings => Experiments.SelectMany(experiment => experiment.Readings);

    /// <summary>Null if something is wrong with it, which has been reported.</summary>
    public static FitProblem? Bind(Binder binder, FitDefinition fit)
    {
        FitParameter?[] parameters = [.. fit.Estimate.Select(estimate => binder.Try(() => BindParameter(binder, estimate)!))];
        FitCondition?[] conditions = [.. fit.Conditions.Select(condition => binder.Try(() => BindCondition(binder, condition)))];
        Response?[] responses = [.. fit.Measured.Select(response => binder.Try(() => BindResponse(binder, response)))];
        if (parameters.Contains(null) || conditions.Contains(null) || responses.Contains(null))
            return null;

        var problem = new FitProblem(fit, parameters!, conditions!, responses!, []);
        return binder.Try(() =>
        {
            new FitData(binder, problem).Read();
            return problem with { Ranges = BindRanges(binder, problem) };
        });
    }

    private static FitParameter? BindParameter(Binder binder, EstimateDefinition estimate)
    {
        if (Varied.Bind(binder, estimate.Input, estimate.Bounds) is not var (input, bounds))
            return null;
        if (bounds is [var a, var b] && a == b)
        {
            throw new DiagnosticException(
                "out-of-range",
                estimate.Bounds[0].Span,
                $"The two bounds of {estimate.Input} are the same.",
                "Give a range, or do not estimate it."
            );
        }

        Value source = binder.Case.Inputs.Find(estimate.Input.Text)!;
        Unit? typed =
            source is TextValue text
            && binder.Parse(text.Text) is QuantitySyntax { Unit: var unit }
            && unit.Dimension == input.Symbol.Dimension
                ? unit
                : null;
        return new FitParameter(
            input with
            {
                Unit = typed ?? input.Unit,
            },
            source,
            bounds.DefaultIfEmpty(double.NegativeInfinity).Min(),
            bounds.DefaultIfEmpty(double.PositiveInfinity).Max()
        )
        {
            Start = binder.Symbols.Nominal[input.Symbol.Slot],
        };
    }

    private static FitCondition BindCondition(Binder binder, Named<Snippet> condition)
    {
        Term term = binder.Case.Inputs.Find(condition.Name.Text) is { } input
            ? binder.BindUnchanged(input)
            : binder.Expressions.Bind(binder.Parse(condition.Name));
        return term.Expr is Input or Variable
            ? new FitCondition(condition.Name, term.Expr, binder.Units.UnitFor(term.Dimension))
            : throw new DiagnosticException(
                "unknown-input",
                condition.Name.Span,
                $"{condition.Name} is neither an input nor a variable.",
                "Name one, such as t or feed.temperature."
            );
    }

    private static Response BindResponse(Binder binder, ResponseDefinition response)
    {
        Term term = binder.Expressions.Bind(binder.Parse(response.Expression));
        return new Response(
            response.Expression,
            term,
            binder.Units.UnitFor(term.Dimension),
            response.Sigma is { } sigma ? BindSigma(binder, sigma, term.Dimension) : null
        );
    }

    private static Sigma BindSigma(Binder binder, Snippet text, Dimension dimension)
    {
        var quantity = binder.Parse(text) as QuantitySyntax;

        // Through a name or a formula, 0.1 degC would arrive as 273.25 K.
        if (quantity is null && (dimension == Dimension.Temperature || dimension == Dimension.Pressure))
            throw NotPlain(text);
        if (quantity is null && binder.Parse(text) is NameSyntax && binder.Parameter(text.Text) is null)
            throw NotPlain(text);

        Sigma sigma = quantity is { Unit.Text: "%" }
            ? new(quantity.Number / 100, IsShare: true)
            : new(binder.Number(text, dimension, "Sigma") - (quantity?.Unit.Offset ?? 0), IsShare: false);
        return sigma.Size > 0
            ? sigma
            : throw new DiagnosticException("out-of-range", text.Span, "Sigma must be greater than zero.");
    }

    private static DiagnosticException NotPlain(Snippet sigma) =>
        new(
            "wrong-shape",
            sigma.Span,
            "This sigma must be a number with its unit, or a per cent of the measured value.",
            "Write it as in 'sigma: 0.5 K' or 'sigma: 2 %'. It cannot come from a column."
        );

    private static DesignInput?[] BindRanges(Binder binder, FitProblem problem)
    {
        var ranges = new DesignInput?[problem.Conditions.Length];
        List<string> names = [.. problem.Conditions.Select(condition => condition.Name.Text)];
        foreach (var (name, low, high) in problem.Definition.NextExperiment)
        {
            int k = names.IndexOf(name.Text);
            if (k < 0)
            {
                throw new DiagnosticException(
                    "unknown-input",
                    name.Span,
                    $"{name} is not one of the fit's conditions.",
                    $"They are {Prose.List(names)}."
                );
            }

            Unit unit = problem.Conditions[k].Unit;
            double[] ends = [.. new[] { low, high }.Select(text => binder.Number(text, unit.Dimension, $"A value of {name}"))];
            ranges[k] = new DesignInput(
                new Varied(name, new Input(name.Text, unit.Dimension, 0, true), unit),
                ends.Min(),
                ends.Max()
            );
        }

        string[] lacking =
        [
            .. names.Where((_, k) => ranges[k] is null && (binder.Case.IsRegression || problem.Conditions[k].Target is Variable)),
        ];
        return problem.Definition.NextExperiment is [var first, ..] && lacking.Length > 0
            ? throw new DiagnosticException(
                "missing-key",
                first.Input.Span,
                $"The next experiment needs a range for {Prose.List(lacking)} too.",
                "To hold one, give the same value twice."
            )
            : ranges;
    }
}
