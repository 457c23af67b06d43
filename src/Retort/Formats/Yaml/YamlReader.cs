using Retort.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Retort.Formats;

/// <summary>Builds nodes from YamlDotNet's events, within limits on depth and on what aliases may expand to.</summary>
internal sealed class YamlReader
{
    public const int DeepestNesting = 32;
    public const int MostNodes = 500_000;
    private const int LettersToAnItem = 10;

    private readonly SourceText source;
    private readonly Parser parser;
    private readonly Dictionary<string, (Node Node, int Size)> anchors = [];
    private readonly bool isCase;
    private readonly DiagnosticBag warnings;
    private int nodes;

    private YamlReader(SourceText source, bool isCase, DiagnosticBag warnings)
    {
        this.warnings = warnings;
        this.isCase = isCase;
        this.source = source;
        parser = new Parser(new StringReader(isCase ? source.Text : FlowLines.Joined(source.Text)));
    }

    /// <exception cref="DiagnosticException">The text is not one YAML document.</exception>
    public static Node Read(SourceText source, DiagnosticBag? warnings = null) => Read(source, isCase: true, warnings ?? new());

    /// <summary>The same for a file that a program wrote: it may be larger, and every comma means what YAML says.</summary>
    public static Node ReadData(SourceText source) => Read(source, isCase: false, new());

    private int NodeLimit => isCase ? MostNodes : 4 * MostNodes;

    private string Noun => isCase ? "case" : "mechanism";

    private static Node Read(SourceText source, bool isCase, DiagnosticBag warnings)
    {
        var reader = new YamlReader(source, isCase, warnings);
        try
        {
            if (isCase)
                YamlMistakes.CheckLines(source);
            return reader.Document();
        }
        catch (YamlException failure)
        {
            throw YamlMistakes.Explain(source, (int)failure.Start.Index, failure.Message);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet lets some unclosed brackets and bad escapes through as these.
            throw YamlMistakes.Explain(source, (int)(reader.parser.Current?.End.Index ?? 0), "");
        }
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return new MapNode(new SourceSpan(source, 0, 0), []);
        Node root = Next(0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var second))
        {
            if (Next(0) is not ScalarNode { IsEmpty: true })
            {
                throw new DiagnosticException(
                    "yaml",
                    SpanOf(second),
                    "A second document starts here.",
                    $"Keep one {Noun} in a file."
                );
            }

            parser.Consume<DocumentEnd>();
        }
        return root;
    }

    private Node Next(int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        if (depth > DeepestNesting || ++nodes > NodeLimit)
        {
            throw new DiagnosticException(
                "limit",
                SpanOf(start),
                $"A {Noun} may be nested {Prose.Count(DeepestNesting)} deep and hold {Prose.Count(NodeLimit)} items, "
                    + "aliases included."
            );
        }
        int before = nodes;

        // A long text is read anew at each of its aliases, so it counts as many items.
        nodes += isCase && start is Scalar { Value: var text } ? text.Length / LettersToAnItem : 0;
        Node node = start switch
        {
            AnchorAlias alias => Recall(alias),
            Scalar scalar => new ScalarNode(new Snippet(TextOf(scalar), SpanOf(scalar))),
            SequenceStart list => List(list, depth),
            MappingStart map => Map(map, depth),

            // YamlDotNet loses its place after a colon without a key.
            _ => throw new DiagnosticException("yaml", SpanOf(start), "A colon before here has no key.", "Put a name before it."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor.Value] = (node, nodes - before);
        return node;
    }

    // A word processor curls the quotes round a text, and YAML then takes them for part of it.
    private static string TextOf(Scalar scalar) =>
        scalar.Style != ScalarStyle.Plain ? scalar.Value.Trim()
        : scalar.Value is "~" or "null" ? ""
        : Typeset.IsQuoted(scalar.Value) ? scalar.Value[1..^1].Trim()
        : scalar.Value.Trim();

    private Node Recall(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw new DiagnosticException(
                "yaml",
                SpanOf(alias),
                "This alias has no anchor.",
                "Put text that starts with * in quotes."
            );
        }

        nodes += anchor.Size;
        return nodes <= NodeLimit
            ? anchor.Node
            : throw new DiagnosticException(
                "limit",
                SpanOf(alias),
                $"Aliases expand this {Noun} beyond {Prose.Count(NodeLimit)} items."
            );
    }

    private ListNode List(SequenceStart start, int depth)
    {
        bool isCut = isCase && start.Style == SequenceStyle.Flow;
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            Node item = Next(depth + 1);
            if (isCut && items.Count > 0 && FlowCommas.Rejoin(items[^1], item) is { } whole)
                items[^1] = whole;
            else
                items.Add(item);
        }
        if (isCut)
            FlowCommas.CheckList(items, warnings);
        return new ListNode(SpanOf(start), items);
    }

    private MapNode Map(MappingStart start, int depth)
    {
        List<Entry> entries = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Node keyNode = Next(depth + 1);
            Node value = Next(depth + 1);
            if (keyNode is not ScalarNode key)
                throw new DiagnosticException("yaml", keyNode.Span, "A key must be plain text.", "Put it in quotes.");
            bool isStray =
                isCase && start.Style == MappingStyle.Flow && entries.Count > 0 && value is ScalarNode { IsEmpty: true };
            if (isStray && FlowCommas.Rejoin(entries[^1].Value, key) is { } whole)
            {
                entries[^1] = entries[^1] with { Value = whole };
                continue;
            }

            if (isStray)
                FlowCommas.CheckEntry(entries[^1].Value, key);
            entries.Add(new Entry(key.Text, value));
        }
        return new MapNode(SpanOf(start), Merged(entries));
    }

    /// <summary>Applies YAML's merge key, <c>&lt;&lt;: *anchor</c>.</summary>
    private static List<Entry> Merged(List<Entry> entries)
    {
        if (entries.Find(entry => entry.Key.Text == "<<") is not { Value: MapNode inherited } merge)
            return entries;
        HashSet<string> own = [.. entries.Select(entry => entry.Key.Text)];
        return [.. inherited.Entries.Where(entry => !own.Contains(entry.Key.Text)), .. entries.Where(entry => entry != merge)];
    }

    private SourceSpan SpanOf(ParsingEvent item)
    {
        int start = (int)Math.Min(item.Start.Index, source.Text.Length);
        return new SourceSpan(source, start, (int)Math.Clamp(item.End.Index, start, source.Text.Length) - start);
    }
}
