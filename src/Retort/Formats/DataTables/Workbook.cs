using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads one sheet of an Excel workbook. A formula gives the value that was saved with it.</summary>
internal sealed class Workbook(string path, DiagnosticBag messages)
{
    private const int LargestUnpacked = 128 << 20;

    // Formatting alone can stretch a sheet far beyond its data, and each cell in that range has to be visited.
    private const long LargestRange = 25L * Grid.MostCells;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet with a name, or else the first visible one that holds numbers.</summary>
    public Grid Read(ArraySegment<byte> bytes, string? sheet)
    {
        // The library asks for code page 1252 as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (bytes[0] == 'P')
                CheckUnpackedSize(bytes);
            using var reader = ExcelReaderFactory.CreateReader(Open(bytes));
            return sheet is null ? FirstWithNumbers(reader) : Named(reader, sheet);
        }
        catch (Exception failure) when (failure is not DiagnosticException)
        {
            // A damaged workbook fails with whatever exception the library's parsing happens to meet.
            throw Refusal(
                "unreadable",
                "This is not an Excel workbook that can be read: it is damaged, has a password or is of another kind.",
                "Save it again as xlsx or CSV."
            );
        }
    }

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    // The runtime unpacks no more of an entry than its stated length, so the stated lengths bound the work.
    private void CheckUnpackedSize(ArraySegment<byte> bytes)
    {
        using var archive = new ZipArchive(Open(bytes));
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > LargestUnpacked)
        {
            string problem = $"The workbook unpacks to more than {Prose.Count(LargestUnpacked >> 20)} MiB.";
            throw Refusal("limit", problem, "Save the sheet that is needed on its own, or as CSV.");
        }
    }

    private Grid Named(IExcelDataReader reader, string sheet)
    {
        List<string> names = [];
        do
        {
            if (string.Equals(reader.Name.Trim(), sheet.Trim(), StringComparison.OrdinalIgnoreCase))
                return Sheet(reader);
            names.Add(reader.Name);
        } while (reader.NextResult());
        throw Refusal(
            "unknown-sheet",
            $"There is no sheet '{sheet}', only {Prose.List(names.Select(Grid.Quoted))}.",
            Spelling.Suggest(sheet, names, "Name one of these.")
        );
    }

    private Grid FirstWithNumbers(IExcelDataReader reader)
    {
        Grid? chosen = null;
        string name = "";
        List<string> others = [];
        do
        {
            if (reader.VisibleState is "hidden" or "veryhidden" || reader.FieldCount == 0)
                continue;
            if (chosen is null && Sheet(reader) is var grid && grid.Rows.Count(row => row.HasValues) > 1)
                (chosen, name) = (grid, reader.Name);
            else
                others.Add(Grid.Quoted(reader.Name));
        } while (reader.NextResult());
        if (chosen is null)
            throw Refusal("bad-table", "No visible sheet has rows of numbers.", "Name the sheet that holds the data.");
        if (others.Count > 0)
        {
            string problem = $"The sheet {Grid.Quoted(name)} is read, and not {Prose.List(others, "or")}.";
            messages.Warning("sheet", Grid.WholeFile(path), problem, "Name the sheet to choose another.");
        }
        return chosen;
    }

    /// <summary>Each row is also written as a line of text, so that a message can show it under its own number.</summary>
    private Grid Sheet(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * Math.Max(1, reader.FieldCount) > LargestRange)
            throw Refusal("limit", $"The sheet '{reader.Name}' spans too many cells.", "Copy the data to a new sheet.");
        var text = new StringBuilder();
        List<GridRow> rows = [];
        long count = 0;
        while (reader.Read())
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
                width--;
            count += width;
            Grid.CheckSize(path, width, count);
            Cell[] cells = [.. Enumerable.Range(0, width).Select(column => Append(text, reader, column))];
            if (Array.Exists(cells, cell => cell.Text.Length > 0))
                rows.Add(new GridRow(cells));
            text.Append('\n');
        }
        return new Grid(new SourceText(path, text.ToString()), rows, Separator: null);
    }

    private Cell Append(StringBuilder text, IExcelDataReader reader, int column)
    {
        text.Append(column > 0 ? " | " : "");
        object? value = reader.GetValue(column);
        string shown = Shown(value, reader.GetNumberFormatString(column));
        int start = text.Length;
        text.Append(shown);

        // One long shared string can fill every cell of a small file.
        if (text.Length > LargestUnpacked / 2)
            throw Refusal("limit", $"The sheet '{reader.Name}' holds too much text.", "Copy the data to a new sheet.");
        Cell cell = Cell.Of(shown, start, shown.Length);
        return value is double or int && cell.IsValue ? cell with { Kind = CellKind.StoredNumber } : cell;
    }

    // A time without a date arrives on the day before Excel's calendar starts, and 45 % is stored as 0.45.
    private static string Shown(object? value, string? format) =>
        value switch
        {
            double number when format?.EndsWith("0%", StringComparison.Ordinal) == true => Prose.Number(100 * number, 15) + "%",
            DateTime { Year: < 1900 } time => Shown(time.TimeOfDay, format),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            TimeSpan span => FormattableString.Invariant($@"{(long)span.TotalHours}:{span:mm\:ss\.FFF}").TrimEnd('.'),
            string words => TextFile.Plain(string.Concat(words.Select(c => char.IsControl(c) ? ' ' : c)), "", "table").Text,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private DiagnosticException Refusal(string code, string problem, string remedy) =>
        new(code, Grid.WholeFile(path), problem, remedy);
}
