using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>A part of a YAML document. Scalars are text, so NO is a species and not a boolean.</summary>
internal abstract record Node(SourceSpan Span);

internal sealed record ScalarNode(Snippet Text) : Node(Text.Span)
{
    public bool IsEmpty => Text.Text.Length == 0;
}

internal sealed record ListNode(SourceSpan Span, IReadOnlyList<Node> Items) : Node(Span);

internal sealed record Entry(Snippet Key, Node Value);

/// <summary>Entries keep their order, and repeated keys are kept so that they can be reported.</summary>
internal sealed record MapNode(SourceSpan Span, IReadOnlyList<Entry> Entries) : Node(Span)
{
    public Entry? Find(string fixedKey) => Entries.FirstOrDefault(entry => Spelling.Fold(entry.Key.Text) == fixedKey);
}
