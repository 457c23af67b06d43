using System.Text;
using CsvHelper;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Cuts text into cells, at the separator that makes numbers of them.</summary>
internal static class DelimitedText
{
    private const int SampledLines = 200;

    public static Grid Read(SourceText source)
    {
        char separator = Separator(Sample(source));
        List<GridRow> rows = separator == ' ' ? BlankSeparatedText.Rows(source) : Rows(source, separator, quotesSpanLines: true);
        var grid = new Grid(source, rows, separator);
        RefuseOpenQuotes(grid);
        return grid;
    }

    /// <summary>Lines with digits from all through the file, so that a long preamble cannot outvote the data.</summary>
    private static SourceText Sample(SourceText source)
    {
        int lines = source.LineOf(source.Text.Length);
        int stride = Math.Max(1, lines / SampledLines);
        var spread = Enumerable
            .Range(1, lines)
            .Where(number => number % stride == 0 || number <= SampledLines / 4)
            .Select(source.Line)
            .Where(line => line.AsSpan().ContainsAnyInRange('0', '9'));
        return new SourceText(source.Name, string.Join('\n', spread));
    }

    // Commas and blanks also occur inside cells, so they separate only where no rarer mark does.
    private static char Separator(SourceText sample)
    {
        static int Parted(List<GridRow> rows) => rows.Count(row => row.HasValues && row.Cells.Length > 1);
        static int Values(List<GridRow> rows) => rows.Sum(row => row.Cells.Count(cell => cell.IsValue));

        List<GridRow> byCommas = Rows(sample, ',', quotesSpanLines: false);
        foreach (char mark in "\t;|")
        {
            int parted = Parted(Rows(sample, mark, quotesSpanLines: false));
            if (parted > 0 && 2 * parted > Parted(byCommas) && 4 * parted >= byCommas.Count)
                return mark;
        }
        List<GridRow> byBlanks = BlankSeparatedText.Rows(sample);
        return Parted(byBlanks) > 0 && Values(byBlanks) >= Values(byCommas) ? ' ' : ',';
    }

    private static List<GridRow> Rows(SourceText source, char separator, bool quotesSpanLines)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            AllowLineBreaksInQuotes = quotesSpanLines,
        };
        using var reader = CsvReader.FromText(source.Text, options);
        List<GridRow> rows = [];
        long count = 0;
        int start = 0;
        long line = 1;
        while (reader.Read())
        {
            count += reader.FieldCount;
            Grid.CheckSize(source.Name, reader.FieldCount, count);
            for (; line < reader.LineNumber; line++)
                start = source.Text.IndexOf('\n', start) + 1;
            Cell[] cells = Cells(reader, start);
            if (Array.Exists(cells, cell => cell.Text.Length > 0))
                rows.Add(new GridRow(cells));
        }
        return rows;
    }

    private static Cell[] Cells(CsvReader reader, int start)
    {
        var cells = new Cell[reader.FieldCount];
        for (int k = 0; k < cells.Length; k++)
        {
            int length = Encoding.UTF8.GetCharCount(reader.GetRawSpan(k));
            cells[k] = Cell.Of(reader.GetString(k), start, length);
            start += length + 1;
        }
        return cells;
    }

    // A quote that is never closed would hide the rows after it inside one cell.
    private static void RefuseOpenQuotes(Grid grid)
    {
        bool IsRow(string line) => line.Contains(grid.Separator!.Value) && line.Split(grid.Separator.Value).Any(Numeral.IsNumber);

        foreach (var cell in grid.Rows.SelectMany(row => row.Cells).Where(cell => cell.Text.Contains('\n')))
        {
            if (!cell.Text.Split('\n').Skip(1).Any(IsRow))
                continue;
            throw new DiagnosticException(
                "bad-table",
                grid.SpanOf(cell),
                "This quote is not closed on its line, and so takes in the rows below it.",
                "Close the quote, or remove it."
            );
        }
    }
}
