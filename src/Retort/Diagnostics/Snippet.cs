namespace Retort.Diagnostics;

/// <summary>A piece of the user's text that remembers where it stood.</summary>
internal sealed record Snippet(string Text, SourceSpan Span)
{
    /// <summary>Text that comes from no file, such as a command-line argument.</summary>
    public static Snippet Detached(string text, string origin) =>
        new(text, new SourceSpan(new SourceText(origin, text), 0, text.Length));

    /// <summary>Where a part of the text stands in the source.</summary>
    public SourceSpan SpanOf(int start, int length)
    {
        int first = Locate(start);
        int last = length > 0 ? Locate(start + length - 1) + 1 : first;
        return new SourceSpan(Span.Source, first, Math.Max(0, Math.Min(last, Span.End) - first));
    }

    /// <summary>A part of the text, without the blanks round it.</summary>
    public Snippet Slice(int start, int end)
    {
        while (start < end && char.IsWhiteSpace(Text[start]))
            start++;
        while (end > start && char.IsWhiteSpace(Text[end - 1]))
            end--;
        return new Snippet(Text[start..end], SpanOf(start, end - start));
    }

    /// <summary>The parts between blanks.</summary>
    public List<Snippet> Words()
    {
        List<Snippet> words = [];
        for (int start = 0, end = 0; end <= Text.Length; end++)
        {
            if (end < Text.Length && !char.IsWhiteSpace(Text[end]))
                continue;
            if (end > start)
                words.Add(Slice(start, end));
            start = end + 1;
        }

        return words;
    }

    public override string ToString() => Text;

    // Quotes, escapes and folded lines make the source longer than the text, so the two are walked side by side.
    private int Locate(int index)
    {
        if (Span.Length == Text.Length)
            return Span.Start + index;
        string source = Span.Source.Text;
        if (Span.Length == Text.Length + 2 && source.AsSpan(Span.Start + 1, Text.Length).SequenceEqual(Text))
            return Span.Start + 1 + index;
        int position = Span.Start;
        for (int i = 0; i <= index && i < Text.Length; i++)
        {
            while (position < Span.End && !Same(source[position], Text[i]))
                position++;
            if (i < index)
                position++;
        }
        return Math.Min(position, Span.End);
    }

    private static bool Same(char a, char b) => a == b || (char.IsWhiteSpace(a) && char.IsWhiteSpace(b));
}
