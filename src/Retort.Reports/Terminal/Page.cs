namespace Retort.Reports;

/// <summary>What a piece of text is, from which a terminal picks its colour.</summary>
internal enum Ink
{
    Plain,
    Heading,
    Answer,
    Faint,
    Warning,
    Error,
}

/// <summary>Lays out lines and aligned tables of plain text.</summary>
/// <param name="write">Puts out a piece of text.</param>
/// <param name="width">The columns that a line may use.</param>
internal class Page(Action<string, Ink> write, int width)
{
    private const string Indent = "  ";

    private bool isEmpty = true;

    public int Width => width;

    /// <summary>A user's text without the control codes that would move the cursor or change colours.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public virtual void Heading(string text)
    {
        write(isEmpty ? "" : "\n", Ink.Plain);
        Line((text, Ink.Heading));
    }

    /// <summary>The heading of a table of streams, which a page may put in a place of its own.</summary>
    public virtual void StreamHeading(string text) => Heading(text);

    public virtual void Line(params (string Text, Ink Ink)[] pieces)
    {
        foreach (var (text, ink) in pieces)
            write(Printable(text).Replace('\n', ' '), ink);
        write("\n", Ink.Plain);
        isEmpty = false;
    }

    /// <summary>An indented sentence, folded at the width.</summary>
    public virtual void Sentence(string text)
    {
        string line = Indent;
        foreach (string word in text.Split(' '))
        {
            if (line.Trim().Length > 0 && line.Length + word.Length > width)
            {
                Line((line.TrimEnd(), Ink.Plain));
                line = Indent + Indent;
            }
            line += word + " ";
        }
        Line((line.TrimEnd(), Ink.Plain));
    }

    /// <summary>A table whose first column labels the rows. Columns that do not fit go on below, under the same labels.</summary>
    public virtual void Table(IReadOnlyList<string[]> rows, bool hasHeader, Ink values = Ink.Plain)
    {
        int[] widths = [.. rows[0].Select((_, k) => rows.Max(row => row[k].Length))];
        for (int first = 1, count; first < widths.Length; first += count)
        {
            count = 1;
            while (
                first + count < widths.Length
                && widths[0] + widths[first..(first + count + 1)].Sum(w => w + 3) + Indent.Length <= width
            )
            {
                count++;
            }

            if (first > 1)
                Line();
            foreach (var (n, row) in rows.Index())
            {
                string cells = string.Concat(Enumerable.Range(first, count).Select(k => "   " + row[k].PadRight(widths[k])))
                    .TrimEnd();
                bool isHeader = hasHeader && n == 0;
                Line(
                    (Indent + row[0].PadRight(widths[0]), isHeader ? Ink.Faint : Ink.Plain),
                    (cells, isHeader ? Ink.Faint : values)
                );
            }
        }
    }
}
