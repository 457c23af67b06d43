using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Inside { } and [ ] YAML cuts text at every comma, even one in a call or in a number.</summary>
internal static class FlowCommas
{
    private const string Remedy = $"{QuantityReader.CommaRemedy} Put a blank after a comma that parts two items.";

    /// <summary>The pieces of a call such as arrhenius(A, E) as one text; null if they are no such pieces.</summary>
    public static ScalarNode? Rejoin(Node first, Node second)
    {
        if (Pair(first, second) is not var (head, tail) || head.Text.AsSpan().Count('(') <= head.Text.AsSpan().Count(')'))
            return null;
        SourceSpan whole = Across(first, second);
        if (whole.Length > ExpressionParser.LongestText)
            throw new DiagnosticException("yaml", head.Span, "A bracket here is never closed.", "Add the missing ).");
        return new ScalarNode(new Snippet(whole.Source.Text[head.Span.Start..tail.Span.End], whole));
    }

    /// <summary>Refuses a value of a map that has been cut between two digits.</summary>
    public static void CheckEntry(Node value, Node stray)
    {
        if (CutsDigits(value, stray))
            throw Ambiguous(value, stray);
    }

    /// <summary>
    /// In [0,5, 1,5] and [1,000] a comma is part of a number. In [1,2,3] it most likely is not, which a warning says.
    /// </summary>
    public static void CheckList(List<Node> items, DiagnosticBag warnings)
    {
        List<int> cuts =
        [
            .. Enumerable.Range(1, Math.Max(0, items.Count - 1)).Where(i => MayBeOneNumber(items[i - 1], items[i])),
        ];
        if (cuts.Count == 0)
            return;

        bool isSpaced = items.Skip(1).Where((item, i) => item.Span.Start > items[i].Span.End + 1).Any();
        bool hasPoints = items.Exists(item => TextOf(item).Contains('.', StringComparison.Ordinal));
        foreach (int i in cuts)
        {
            string tail = TextOf(items[i]);
            bool hasUnit = tail.Contains(' ', StringComparison.Ordinal) && items.Count > 2;
            if (isSpaced || hasUnit || tail is ['0', >= '0' and <= '9', ..] || tail.Contains(';', StringComparison.Ordinal))
                throw Ambiguous(items[i - 1], items[i]);
        }

        if (!hasPoints)
        {
            warnings.Warning(
                "decimal-comma",
                Across(items[cuts[0] - 1], items[cuts[0]]),
                $"This is read as the two items {TextOf(items[cuts[0] - 1])} and {TextOf(items[cuts[0]])}, not as one number.",
                Remedy
            );
        }
    }

    private static bool MayBeOneNumber(Node first, Node second) =>
        CutsDigits(first, second) && QuantityReader.MayBeOneNumber(TextOf(first), TextOf(second));

    private static bool CutsDigits(Node first, Node second) =>
        Pair(first, second) is var (head, tail)
        && tail.Span.Start == head.Span.End + 1
        && tail.Span.Length == tail.Text.Length
        && char.IsAsciiDigit(head.Text[^1])
        && char.IsAsciiDigit(tail.Text[0]);

    // Text in quotes, which is shorter than its place, was cut on purpose.
    private static (Snippet Head, Snippet Tail)? Pair(Node first, Node second) =>
        first is ScalarNode { IsEmpty: false, Text: var head }
        && second is ScalarNode { IsEmpty: false, Text: var tail }
        && head.Span.Length == head.Text.Length
        && tail.Span.Start >= head.Span.End
            ? (head, tail)
            : null;

    private static string TextOf(Node node) => (node as ScalarNode)?.Text.Text ?? "";

    private static SourceSpan Across(Node first, Node second) => first.Span with { Length = second.Span.End - first.Span.Start };

    private static DiagnosticException Ambiguous(Node first, Node second) =>
        new("decimal-comma", Across(first, second), QuantityReader.CommaProblem, Remedy);
}
