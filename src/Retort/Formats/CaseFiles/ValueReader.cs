using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads the leaves of a case: texts and numeric inputs.</summary>
internal static class ValueReader
{
    public static Value Read(Entry entry, InputPath path, ReadContext context)
    {
        Value value = entry.Value switch
        {
            ScalarNode { IsEmpty: false } scalar => new TextValue(path, scalar.Text),
            MapNode map when map.Find("polynomial") is not null => Polynomial(
                new Section(context, entry, path, ValueKeys.Polynomial)
            ),
            MapNode => Table(new Section(context, entry, path, ValueKeys.Table)),
            _ => new BrokenValue(path, entry.Key.Span, NotOneText(entry, context)),
        };
        context.Values.Add(value);
        return value;
    }

    public static Snippet? Text(Entry entry, ReadContext context)
    {
        if (entry.Value is ScalarNode { IsEmpty: false } scalar)
            return scalar.Text;
        context.Break(NotOneText(entry, context));
        return null;
    }

    public static List<Snippet> Texts(Entry entry, ReadContext context) =>
        [
            .. (entry.Value is ListNode list ? list.Items : [entry.Value])
                .Select(item => Text(entry with { Value = item }, context))
                .OfType<Snippet>(),
        ];

    private static Value Table(Section table)
    {
        if (table.Text("of") is { } of && table["at"] is not null && table["values"] is not null)
        {
            return new TableValue(table.Path, table.Span)
            {
                Of = of,
                At = table.Texts("at"),
                Values = table.Texts("values"),
                Unit = table.Text("unit"),
            };
        }

        return new BrokenValue(
            table.Path,
            table.Span,
            table.Error(
                "bad-table",
                table.Span,
                "A table needs 'of', 'at' and 'values'.",
                "Write it as in {of: X_A, at: [0, 0.5], values: [2, 1], unit: mol/(L*s)}."
            )
        );
    }

    private static PolynomialValue Polynomial(Section polynomial) =>
        new(polynomial.Path, polynomial.Span) { Coefficients = polynomial.Texts("polynomial"), Unit = polynomial.Text("unit") };

    private static Diagnostic NotOneText(Entry entry, ReadContext context)
    {
        bool lacksBlank = entry.Key.Text.Contains(':', StringComparison.Ordinal);
        Diagnostic error =
            entry.Value is ScalarNode
                ? Diagnostic.Error(
                    "missing-value",
                    entry.Key.Span,
                    $"'{entry.Key}' has no value.",
                    lacksBlank ? "Put a blank after the colon." : "Give one after the colon, or remove the key."
                )
                : Diagnostic.Error(
                    "wrong-shape",
                    entry.Key.Span,
                    $"'{entry.Key}' takes one value, not a list or a section.",
                    "Check the indentation. To try several values, use sweep."
                );
        context.Diagnostics.Add(error);
        return error;
    }
}
