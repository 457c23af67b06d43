using System.Buffers.Binary;
using System.IO.Compression;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Tests;

public class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int TimeStyle = 1;
    private const int PercentStyle = 2;

    private static readonly string Run =
        Row(1, Text("Run 7"))
        + Row(3, Text("t (min)"), Text("CA"))
        + Row(4, Number("0"), Number("1.234"))
        + Row(5, Number("2.5"), Text("0,5"));

    private readonly DiagnosticBag messages = new();

    [Fact]
    public void First_sheet_with_numbers_is_read_and_the_others_are_named()
    {
        DataTable table = LabData.TryRead(Book(Row(1, Text("About")), Run), messages)!;

        Assert.Equal([1.234, 0.5], table.Column("CA").Numbers(messages));
        Assert.Contains("'S2' is read, and not 'S1'", Assert.Single(messages.InOrder()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_cell_is_given_by_the_row_of_the_sheet()
    {
        DataTable table = LabData.TryRead(Book(Run, Run + Row(9, Number("5"), Text("lost"))), messages, sheet: "s2")!;

        Assert.Equal(9, Assert.Throws<DiagnosticException>(() => table.Column("CA").Numbers(messages)).Diagnostic.Line);
    }

    [Fact]
    public void Missing_sheet_lists_those_that_exist()
    {
        Assert.Null(LabData.TryRead(Book(Run, Run), messages, sheet: "Data"));

        Assert.Contains("only 'S1' and 'S2'", Assert.Single(messages.InOrder()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Times_and_percentages_are_read_as_they_are_shown()
    {
        string rows =
            Row(1, Text("t"), Text("X (%)"))
            + Row(2, Number("0.5", TimeStyle), Number("0.07", PercentStyle))
            + Row(3, Number("0.53125", TimeStyle), Number("0.45", PercentStyle));
        DataTable table = LabData.TryRead(Book(rows), messages)!;

        Assert.Equal([0, 2700], table.Column("t").Numbers(messages));
        Assert.Equal([7, 45], table.Column("X").Numbers(messages));
    }

    [Theory]
    [InlineData(200 << 20, "limit")]
    [InlineData(40, "unreadable")]
    public void No_more_is_unpacked_than_the_archive_states_and_the_limit_allows(int stated, string code)
    {
        byte[] book = Book(Run);
        int lastEntry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(lastEntry + 24), stated);

        Assert.Null(LabData.TryRead(book, messages));
        Assert.Equal(code, Assert.Single(messages.InOrder()).Code);
    }

    [Fact]
    public void Sheet_with_a_cell_in_the_far_corner_is_refused()
    {
        Assert.Null(LabData.TryRead(Book(Run + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"), messages));

        Assert.Equal("limit", Assert.Single(messages.InOrder()).Code);
    }

    [Theory]
    [InlineData("spogis_DTR1.xlsx", "Concentracao", 38)]
    [InlineData("mure_steam_reforming.xlsx", "W/FA0", 285)]
    [InlineData("cornell_Dispersion_example.xls", "Concentration", 216)]
    [InlineData("photoreactor_10mLmin.csv", "Time", 2056)]
    [InlineData("hmf_oxidation_run1.csv", "HMF", 30)]
    public void Laboratory_files_are_read_whole(string file, string column, int rows)
    {
        DataTable table = DataTableReader.Read(LabData.Public($"lab/{file}"), null, messages)!;

        Assert.Equal(rows, table.Column(column).Numbers(messages).Count(number => number is not null));
    }

    private static string Text(string text) => $"t='inlineStr'><is><t>{text}</t></is>";

    private static string Number(string number, int style = 0) => $"s='{style}'><v>{number}</v>";

    private static string Row(int row, params string[] cells) =>
        $"<row r='{row}'>{string.Concat(cells.Select((cell, k) => $"<c r='{(char)('A' + k)}{row}' {cell}</c>"))}</row>";

    private static byte[] Book(params string[] sheets)
    {
        string ForEach(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry($"xl/{name}").Open());
                writer.Write(xml);
            }

            string names = ForEach(n => $"<sheet name='S{n}' sheetId='{n}' r:id='r{n}'/>");
            string links = ForEach(n =>
                $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>"
            );
            string styles = "<xf numFmtId='0'/><xf numFmtId='21' applyNumberFormat='1'/><xf numFmtId='9' applyNumberFormat='1'/>";
            Add("workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>");
            Add(
                "_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>"
            );
            Add("styles.xml", $"<styleSheet {Main}><cellXfs>{styles}</cellXfs></styleSheet>");
            foreach (var (k, rows) in sheets.Index())
                Add($"worksheets/sheet{k + 1}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
        }
        return bytes.ToArray();
    }
}
