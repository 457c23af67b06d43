using ClosedXML.Excel;
using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>Writes sheets as an Excel workbook. A text is always stored as one, and no cell holds a formula.</summary>
internal static class Xlsx
{
    private const int LongestText = 32_000;

    /// <exception cref="DiagnosticException">A sheet is larger than Excel allows.</exception>
    public static byte[] Of(IReadOnlyList<Sheet> sheets)
    {
        using var workbook = new XLWorkbook();
        workbook.Properties.Author = RunInputs.Program;
        foreach (var sheet in sheets)
            Fill(workbook.AddWorksheet(sheet.Name), sheet);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static void Fill(IXLWorksheet target, Sheet sheet)
    {
        if (sheet.Rows.Count > XLHelper.MaxRowNumber || sheet.Rows[0].Length > XLHelper.MaxColumnNumber)
        {
            throw new DiagnosticException(
                "cannot-write",
                null,
                $"The sheet '{sheet.Name}' is too large for Excel.",
                "Use --csv."
            );
        }

        foreach (var (row, cells) in sheet.Rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
                target.Cell(row + 1, column + 1).Value = ValueOf(cell);
        }
        target.Row(1).Style.Font.Bold = true;
        target.SheetView.FreezeRows(1);

        // ClosedXML's own fitting measures with fonts, which a server may not have.
        for (int column = 0; column < sheet.Rows[0].Length; column++)
        {
            int longest = sheet.Rows.Max(cells => (cells.ElementAtOrDefault(column) as string)?.Length ?? 0);
            target.Column(column + 1).Width = Math.Clamp(longest + 2, 13, 70);
        }
    }

    private static XLCellValue ValueOf(object? cell) =>
        cell switch
        {
            double number when double.IsFinite(number) => number,
            bool truth => truth,
            string { Length: > 0 } text => Literal(text),
            _ => Blank.Value,
        };

    /// <summary>ClosedXML drops one leading apostrophe, as Excel does when it is typed.</summary>
    private static string Literal(string text) =>
        (text[0] == '\'' ? "'" : "") + Markup.Legal(text.Length > LongestText ? text[..LongestText] + "…" : text);
}
