using Retort.Cases;
using Retort.Diagnostics;
using Retort.Studies;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Workbench;

/// <summary>Finds the numbers of a case or a program that sliders can move.</summary>
internal static class Knobs
{
    private static readonly string[] DullSections = ["feed", "initial", "reactor", "reactions", "fluid", "species", "solver"];

    /// <summary>In the order of the text; null if that cannot be read.</summary>
    public static List<Knob>? Of(Case parsed)
    {
        var knobs =
            parsed.Program is { } program ? program.Statements.Select(OfStatement).OfType<Knob>()
            : parsed.Definition is { } definition ? OfCase(definition)
            : null;
        return knobs?.OrderBy(knob => knob.Span.Start).DistinctBy(knob => knob.Span).DistinctBy(knob => knob.Name).ToList();
    }

    /// <summary>The few that a reader would try first.</summary>
    public static IEnumerable<Knob> Telling(List<Knob> knobs)
    {
        string[] favourites =
        [
            "feed.temperature",
            "initial.temperature",
            "coolant.temperature",
            "until",
            ".volume",
            "catalyst.mass",
            "reactor.length",
            "volumetric-flow",
            "recycle-ratio",
        ];
        int Rank(Knob knob)
        {
            int place = Array.FindIndex(favourites, end => knob.Name.Split(' ')[0].EndsWith(end, StringComparison.Ordinal));
            return place >= 0 ? place : favourites.Length + Array.IndexOf(DullSections, knob.Name.Split('.')[0]) + 1;
        }

        return knobs
            .Where(knob => knob.Number != 0 && !knob.Name.Contains("(number ", StringComparison.Ordinal))
            .OrderBy(Rank)
            .Take(3);
    }

    private static Knob? OfStatement(Statement statement)
    {
        if (statement.Right is not [{ Kind: PostfixKind.Number } number, ..])
            return null;
        SourceSpan span = number.Span;
        bool isNegative = statement.Right.Count == 2 && span.Source.Text[span.Start - 1] == '-';
        return statement.Right.Count == 1 ? new Knob(statement.Left, span, number.Number, Unit.One)
            : isNegative ? new Knob(statement.Left, new(span.Source, span.Start - 1, span.Length + 1), -number.Number, Unit.One)
            : null;
    }

    private static IEnumerable<Knob> OfCase(CaseDefinition definition)
    {
        // What a sweep, a design or a fit varies does not keep the value that it is given.
        List<Variation> varied = [.. Questions.Variations(definition, new DiagnosticBag(), null)];
        var binder = new Binder(definition, new DiagnosticBag(), []);
        IEnumerable<Knob> In(string name, IEnumerable<Snippet> texts, int? input = null)
        {
            List<Syntax> parts = [.. texts.Select(text => Attempt.Or(() => binder.Parse(text))).OfType<Syntax>()];
            List<Found> numbers = [.. parts.SelectMany(part => Numbers(part, null))];
            string NameOf(Found found, int k) =>
                found.Role is { } role && numbers.Count(other => other.Role == role) == 1 ? $"{name} ({role})"
                : numbers.Count == 1 ? name
                : $"{name} (number {Prose.Count(k + 1)})";
            return numbers
                .Select((found, k) => OfQuantity(NameOf(found, k), found.Quantity, parts is [QuantitySyntax] ? input : null))
                .OfType<Knob>();
        }

        var inputs = definition.Inputs.All.Index().Where(input => !varied.Exists(variation => variation.Input == input.Item));
        return inputs
            .SelectMany(input =>
                input.Item switch
                {
                    TextValue text => In(text.Path.Text, [text.Text], input.Index),
                    TableValue table => In(table.Path.Text, table.Values),
                    PolynomialValue polynomial => In(polynomial.Path.Text, polynomial.Coefficients),
                    _ => [],
                }
            )
            .Concat(In("until", definition.Until is { } until ? [until] : []))
            .Concat(In("design.such-that", definition.Design?.SuchThat ?? []))
            .Where(knob => knob.Span.Source == definition.Span.Source);
    }

    /// <summary>An exponent is left out, since the units of the constant beside it would have to follow.</summary>
    private static IEnumerable<Found> Numbers(Syntax syntax, string? role) =>
        syntax switch
        {
            QuantitySyntax quantity => [new Found(quantity, role)],
            NegationSyntax negation => Numbers(negation.Operand, role),
            BinarySyntax { Op: Op.Power } power => Numbers(power.Left, null),
            BinarySyntax binary => [.. Numbers(binary.Left, null), .. Numbers(binary.Right, null)],
            ComparisonSyntax comparison =>
            [
                .. Numbers(comparison.Left, null),
                .. Numbers(comparison.Right, comparison.Left.Text.Text),
            ],
            JunctionSyntax junction => [.. Numbers(junction.First, null), .. Numbers(junction.Second, null)],
            CallSyntax call => call.Arguments.SelectMany((argument, k) => Numbers(argument, Roles(call).ElementAtOrDefault(k))),
            _ => [],
        };

    private static string[] Roles(CallSyntax call) =>
        (call.Function.Text.ToLowerInvariant(), call.Arguments.Count) switch
        {
            ("arrhenius", 2) => ["A", "E"],
            ("arrhenius", _) => ["k1", "E", "T1"],
            ("vant_hoff", _) => ["K1", "dH", "T1"],
            _ => [],
        };

    /// <summary>Null unless the number stands in the source just as it is read.</summary>
    private static Knob? OfQuantity(string name, QuantitySyntax quantity, int? input)
    {
        var cursor = new TextCursor(quantity.Text);
        double sign = cursor.Take("-") ? -1 : 1;
        cursor.Take("+");
        if (sign * cursor.TakeNumber() != quantity.Number)
            return null;

        SourceSpan span = quantity.Text.SpanOf(0, cursor.Position);
        return span.Source.Text.AsSpan(span.Start, span.Length).SequenceEqual(quantity.Text.Text.AsSpan(0, cursor.Position))
            ? new Knob(name, span, quantity.Number, quantity.Unit) { Input = input }
            : null;
    }

    private sealed record Found(QuantitySyntax Quantity, string? Role);
}
