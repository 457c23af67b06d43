using Retort.Studies;

namespace Retort.Reports;

/// <summary>Writes the curve of an analysis as CSV, or else the tables of all its methods side by side.</summary>
internal static class AnalysisCsv
{
    public static void Write(Analysis analysis, TextWriter output)
    {
        List<Series> columns =
        [
            .. analysis.Curve,
            .. analysis.Methods.SelectMany(method =>
                method.Table.Select(column => column with { Name = $"{method.Name}: {column.Name}" })
            ),
        ];
        void Row(Func<Series, string> cell) => output.Write(string.Join(',', columns.Select(cell)) + "\r\n");

        Row(column => CsvReport.Text(column.Unit.Length == 0 ? column.Name : $"{column.Name} ({column.Unit})"));
        foreach (int row in Enumerable.Range(0, columns.Max(column => column.Values.Length)))
            Row(column => row < column.Values.Length ? CsvReport.Number(column.Values[row]) : "");
    }
}
