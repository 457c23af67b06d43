using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The one reader of data tables. The content tells a workbook from text; the file's name plays no part.</summary>
internal static class DataTableReader
{
    public const int LargestSize = 32 << 20;

    /// <summary>The table in a file; null if there is none, and then <paramref name="messages"/> has the error.</summary>
    /// <param name="path">The file.</param>
    /// <param name="sheet">The name of a workbook's sheet; null for the first that holds numbers.</param>
    /// <param name="messages">Takes the error, and a warning for the rows that are left out.</param>
    public static DataTable? Read(string path, string? sheet, DiagnosticBag messages)
    {
        try
        {
            ArraySegment<byte> bytes = TextFile.Bytes(path, LargestSize, "table");
            if (Workbook.Recognises(bytes))
                return new TableBuilder(new Workbook(path, messages).Read(bytes, sheet), messages).Build([]);
            if (sheet is not null)
                messages.Warning("sheet", Grid.WholeFile(path), $"This is a text file, which has no sheet '{sheet}'.");
            Grid grid = DelimitedText.Read(TextFile.Plain(TextFile.Decode(bytes), path, "table"));
            return new TableBuilder(grid, messages).Build(Decisions(bytes, grid));
        }
        catch (DiagnosticException failure)
        {
            messages.Add(failure.Diagnostic);
            return null;
        }
    }

    private static IEnumerable<string> Decisions(ArraySegment<byte> bytes, Grid grid)
    {
        if (!bytes.AsSpan().Contains((byte)0) && !System.Text.Unicode.Utf8.IsValid(bytes))
            yield return "The file is not Unicode, and is read as Western Windows text.";
        if (grid.Separator == ' ')
            yield return "The cells are taken to be parted by blanks.";
    }
}
