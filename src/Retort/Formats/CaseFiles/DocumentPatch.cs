using System.Globalization;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Changes one entry of a case's document by its path, as <c>--set</c> does. The original is left as it was.</summary>
internal sealed class DocumentPatch(Snippet path, Node? value)
{
    /// <summary>The maps whose keys are the user's names, in which letter case counts.</summary>
    private static readonly string[] MapsOfNames =
    [
        "parameters",
        "species",
        "network",
        "feeds",
        "concentrations",
        "molar-flows",
        "mole-fractions",
        "moles",
        "partial-pressures",
        "fractions",
        "volume-fractions",
        "diffusivity",
        "film-coefficient",
        "report",
        "sweep",
        "vary",
        "set",
        "conditions",
        "measured",
        "inputs",
    ];

    /// <summary>The maps whose keys may hold dots.</summary>
    private static readonly string[] MapsOfLabels = ["report", "sweep", "vary", "set", "conditions", "measured", "inputs"];

    /// <summary>The sections that a path may leave out.</summary>
    private static readonly string[] ImpliedSections = ["parameters", "network", "feeds"];

    /// <summary>Sets an entry to a text, which may be a YAML list or map in brackets. An empty text removes the entry.</summary>
    public static Node TrySet(Node document, string path, string text, DiagnosticBag diagnostics)
    {
        try
        {
            SourceText source = TextFile.From(text.Trim(), path);
            Node? value = source.Text switch
            {
                "" => null,
                ['{' or '[', ..] => YamlReader.Read(source, diagnostics),
                _ => new ScalarNode(new Snippet(source.Text, new SourceSpan(source, 0, source.Text.Length))),
            };
            return TrySet(document, Snippet.Detached(path.Trim(), path), value, diagnostics);
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
            return document;
        }
    }

    public static Node TrySet(Node document, Snippet path, Node? value, DiagnosticBag diagnostics)
    {
        try
        {
            var patch = new DocumentPatch(path, value);
            return document is MapNode root ? patch.Set(root, "", patch.Segments(root))! : document;
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
            return document;
        }
    }

    private string[] Segments(MapNode root)
    {
        string[] segments = path.Text.Split('.');
        IEnumerable<string> NamesIn(string section) =>
            (root.Find(section)?.Value as MapNode)?.Entries.Select(e => e.Key.Text) ?? [];

        if (segments.Length > YamlReader.DeepestNesting)
            throw new DiagnosticException("limit", path.Span, "This path is too long.");
        if (
            Array.Find(ImpliedSections, s => NamesIn(s).Contains(segments[0]) && (s == "parameters") == (segments.Length == 1)) is
            { } implied
        )
        {
            return [implied, .. segments];
        }

        if (TopKeys.Case.Known.Contains(Spelling.Fold(segments[0])))
            return segments;
        throw new DiagnosticException(
            "unknown-input",
            path.Span,
            $"The case has no input or parameter called '{segments[0]}'.",
            Spelling.Suggest(
                segments[0],
                ImpliedSections.SelectMany(NamesIn).Concat(TopKeys.Case.Known),
                "Name a parameter, or an input by its path, such as reactor.volume or reactions.1.k."
            )
        );
    }

    private Node? Set(Node? node, string owner, string[] segments) =>
        (node, segments) switch
        {
            (_, []) => value,
            (ListNode list, _) => SetItem(list, segments),
            (MapNode map, _) => SetEntry(map, owner, segments),
            (null, _) when owner is "reactions" or "changes" or "steps" => SetItem(new ListNode(path.Span, []), segments),
            _ => SetEntry(LongForm(node, owner), owner, segments),
        };

    // "fluid: gas" is short for "fluid: {phase: gas}", and a heat of reaction for {value: ...}.
    private MapNode LongForm(Node? shortForm, string owner)
    {
        string? key =
            owner == "fluid" ? "phase"
            : owner == "heat-of-reaction" ? "value"
            : null;
        return new MapNode(path.Span, shortForm is null || key is null ? [] : [new Entry(path with { Text = key }, shortForm)]);
    }

    private MapNode SetEntry(MapNode map, string owner, string[] segments)
    {
        segments = MapsOfLabels.Contains(owner) ? WithLabel(map, segments) : segments;
        string key = segments[0];
        bool isName = MapsOfNames.Contains(owner) || key is "k" or "K" || key.Contains("r_", StringComparison.Ordinal);
        List<Entry> entries = [.. map.Entries];
        int index = entries.FindIndex(entry =>
            isName ? entry.Key.Text == key : Spelling.Fold(entry.Key.Text) == Spelling.Fold(key)
        );
        Node? old = index < 0 ? null : entries[index].Value;

        // The outlets of a separator hold species too.
        string inner =
            owner == "fractions" ? owner
            : isName ? ""
            : Spelling.Fold(key);
        bool keepsBasis =
            inner == "heat-of-reaction"
            && segments.Length == 1
            && value is ScalarNode
            && (old as MapNode)?.Find("value") is not null;
        Node? changed = Set(old, inner, keepsBasis ? ["value"] : segments[1..]);
        if (index >= 0 && changed is null)
            entries.RemoveAt(index);
        else if (index >= 0)
            entries[index] = entries[index] with { Value = changed! };
        else if (changed is not null)
            entries.Add(new Entry(path with { Text = key }, changed));
        return map with { Entries = entries };
    }

    /// <summary>All that is left of a path is one key, unless it goes on into an entry that holds a map or a list.</summary>
    private static string[] WithLabel(MapNode map, string[] segments)
    {
        for (int length = segments.Length; length > 0; length--)
        {
            string label = string.Join('.', segments[..length]);
            if (map.Entries.Any(entry => entry.Key.Text == label && (length == segments.Length || entry.Value is not ScalarNode)))
                return [label, .. segments[length..]];
        }

        return [string.Join('.', segments)];
    }

    private ListNode SetItem(ListNode list, string[] segments)
    {
        List<Node> items = [.. list.Items];
        if (
            !int.TryParse(segments[0], NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            || number < 1
            || number > items.Count + 1
        )
        {
            throw new DiagnosticException(
                "unknown-input",
                path.Span,
                $"'{segments[0]}' is not an item of this list of {Prose.Count(items.Count)}.",
                "Name an item by its number, counted from 1, as in reactions.1.k."
            );
        }
        Node? changed = Set(items.ElementAtOrDefault(number - 1), "", segments[1..]);
        if (number <= items.Count)
            items.RemoveAt(number - 1);
        if (changed is not null)
            items.Insert(number - 1, changed);
        return list with { Items = items };
    }
}
