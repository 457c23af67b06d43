using System.Text;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Reports;

/// <summary>Writes the table that suits an outcome best, as CSV (RFC 4180) in the case's own units.</summary>
/// <remarks>
/// That is the residuals for a fit, a profile for a tube, a run in time or tanks in series, the streams for a steady network,
/// and else a row for each
/// solution.
/// </remarks>
internal static class CsvReport
{
    public static void Write(Outcome outcome, StreamWriter output)
    {
        if (outcome is { Fit: { } fit, IsSweep: false })
        {
            Write(fit.Residuals, "row", output);
            return;
        }

        bool showsStreams = outcome.IsNetwork && !outcome.HasTime;
        Func<Solution, Table?> tableOf = showsStreams ? solution => solution.Streams : solution => solution.Profile;
        if (outcome.Solutions.All(solution => tableOf(solution) is not null))
        {
            Write(
                Tables([.. outcome.Solutions.Select(solution => tableOf(solution)!)], showsStreams ? "stream" : "unit"),
                output
            );
        }
        else
        {
            new CsvRows(output.BaseStream).Write(outcome.Solutions);
        }
    }

    public static void Write(Table table, string labelHeading, TextWriter output) => Write(Tables([table], labelHeading), output);

    private static void Write(IEnumerable<IEnumerable<string>> rows, TextWriter output)
    {
        foreach (var row in rows)
            output.Write(string.Join(',', row) + "\r\n");
    }

    private static IEnumerable<IEnumerable<string>> Tables(List<Table> tables, string labelHeading)
    {
        string[] Optional(bool present, string cell) => present ? [cell] : [];

        bool isLabelled = tables[0].RowLabels is not null;
        yield return
        [
            .. Optional(tables.Count > 1, "solution"),
            .. Optional(isLabelled, labelHeading),
            .. tables[0].Columns.Select(c => Heading(c.Name, c.Shown)),
        ];
        foreach (var (n, table) in tables.Index())
        {
            for (int row = 0; row < table.RowCount; row++)
            {
                var numbers = table.Columns.Select(column => Number(column.Shown.FromSI(column.InSI[row])));
                yield return
                [
                    .. Optional(tables.Count > 1, Prose.Count(n + 1)),
                    .. Optional(isLabelled, Text(table.RowLabels?[row] ?? "")),
                    .. numbers,
                ];
            }
        }
    }

    public static string Heading(string label, Unit unit) => Text(unit.Text.Length == 0 ? label : $"{label} ({unit.Text})");

    public static string Number(double value)
    {
        Span<byte> text = stackalloc byte[CsvNumber.MostBytes];
        return Encoding.ASCII.GetString(text[..CsvNumber.Write(value, text)]);
    }

    /// <summary>
    /// A spreadsheet runs a cell that starts like a formula, so such text gets the apostrophe that marks it as text.
    /// </summary>
    public static string Text(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.Any(c => c is ',' or ';' or '"' || char.IsControl(c))
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
