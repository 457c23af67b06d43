using System.Globalization;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Formats;

/// <summary>
/// A map in a Cantera file, with the units that hold in it. Its methods throw where an entry is absent or wrong.
/// </summary>
internal sealed class CanteraMap
{
    private readonly MapNode map;

    public CanteraMap(Node node, CanteraUnits outer)
    {
        map =
            node as MapNode
            ?? throw MechanismEquation.Wrong(node.Span, "Entries of the form 'key: value' must stand here.", null);
        Units = this["units"] is { } units ? outer.With(new CanteraMap(units, outer)) : outer;
    }

    public CanteraUnits Units { get; }

    public IReadOnlyList<Entry> Entries => map.Entries;

    public SourceSpan Span => map.Entries.Count > 0 ? map.Entries[0].Key.Span : map.Span;

    public Node? this[string key]
    {
        get
        {
            Node? found = null;
            foreach (var entry in map.Entries)
            {
                if (entry.Key.Text == key && found is not null)
                {
                    throw new DiagnosticException(
                        "repeated-key",
                        entry.Key.Span,
                        $"'{key}' is given twice.",
                        "Keep one of them."
                    );
                }

                found ??= entry.Key.Text == key ? entry.Value : null;
            }

            return found;
        }
    }

    public static Snippet TextOf(Node node) =>
        node is ScalarNode { IsEmpty: false } scalar
            ? scalar.Text
            : throw MechanismEquation.Wrong(node.Span, "One value must stand here.", null);

    public static IReadOnlyList<Node> ItemsOf(Node node) =>
        node switch
        {
            ListNode list => list.Items,
            ScalarNode { IsEmpty: true } => [],
            _ => throw MechanismEquation.Wrong(node.Span, "A list must stand here.", null),
        };

    public static double NumberOf(Node node) => NumberOf(TextOf(node));

    public static double NumberOf(Snippet text) =>
        double.TryParse(text.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw MechanismEquation.Wrong(text.Span, $"'{text}' is not a number.", null);

    public static double[] NumbersOf(Node node) => [.. ItemsOf(node).Select(NumberOf)];

    public Node Required(string key) =>
        this[key] ?? throw new DiagnosticException("missing-key", Span, $"This entry needs '{key}'.", "Add it.");

    public Snippet? Text(string key) => this[key] is { } node ? TextOf(node) : null;

    public bool Flag(string key) => Text(key)?.Text.ToLowerInvariant() is "true" or "yes" or "on";

    public CanteraMap? Open(string key) => this[key] is { } node ? new CanteraMap(node, Units) : null;

    public double Number(string key, double? otherwise = null) => Quantity(key, Dimension.None, otherwise);

    public double Quantity(string key, Dimension dimension, double? otherwise = null) =>
        this[key] is null && otherwise is { } value ? value : Units.Quantity(Required(key), dimension);

    public double[] Quantities(string key, Dimension dimension) =>
        [.. ItemsOf(Required(key)).Select(item => Units.Quantity(item, dimension))];

    /// <summary>The maps in a list. A first item that holds only units sets them for the rest.</summary>
    public List<CanteraMap> Maps(string key)
    {
        IReadOnlyList<Node> items = ItemsOf(Required(key));
        bool setsUnits = items is [MapNode { Entries: [{ Key.Text: "units" }] }, ..];
        CanteraUnits units = setsUnits ? new CanteraMap(items[0], Units).Units : Units;
        return [.. items.Skip(setsUnits ? 1 : 0).Select(item => new CanteraMap(item, units))];
    }
}
