namespace Retort.Diagnostics;

/// <summary>The text of one input, with the name by which messages refer to it.</summary>
internal sealed class SourceText(string name, string text)
{
    private readonly int[] lineStarts = FindLineStarts(text);

    public string Name { get; } = name;

    public string Text { get; } = text;

    /// <summary>The line, counted from 1, that holds a character.</summary>
    public int LineOf(int offset)
    {
        int found = Array.BinarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public int ColumnOf(int offset) => offset - lineStarts[LineOf(offset) - 1] + 1;

    public string Line(int number)
    {
        int end = number < lineStarts.Length ? lineStarts[number] - 1 : Text.Length;
        return Text[lineStarts[number - 1]..end];
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n')
                starts.Add(i + 1);
        }
        return [.. starts];
    }
}

/// <summary>A stretch of an input, which a message underlines.</summary>
internal sealed record SourceSpan(SourceText Source, int Start, int Length)
{
    public int End => Start + Length;
}
