using System.Text;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Tests;

public class TextTableTests
{
    private readonly DiagnosticBag messages = new();

    [Theory]
    [InlineData("t (min),CA (mol/L)\n0,1.2\n2.5,0.973\n")]
    [InlineData("t (min);CA (mol/L)\r\n0;1,2\r\n2,5;0,973\r\n")]
    [InlineData("t / min\tCA [mol/L]\r0\t1,2\r2,5\t9,73E-1")]
    [InlineData("t/min|CA, mol/L\n0|1.2\n2.5|.973")]
    [InlineData("\"t in min\",\"CA\n(mol/L)\"\n\"0\",\"1,2\"\n\"2,5\",\"0,973\"")]
    [InlineData("t (min) CA (mol/L)\n  0   1.2\n2.5 0.973")]
    [InlineData("# Run 7\n# t (min)   CA (mol/L)\n0 1,2\n2,5 0,973")]
    [InlineData("t (min), CA (mol/L),\n0, 1.2,\n\n,,\n2.5, 0.973,")]
    [InlineData("Run 7, by AB\nTemperature,25\n2024-03-01\n\nt,CA\nmin,mol/L\n0,1.2\n2.5,0.973")]
    [InlineData("sep=;\nt;CA\n[min];(mol/L)\n0;1,2\n2,5;0,973")]
    [InlineData("sample,t (min),CA (mol/L),remark\nA1,0,1.2,\"cloudy, 5 mL\"\nA2,2.5,0.973,")]
    public void Same_table_is_read_however_it_was_saved(string text)
    {
        DataTable table = LabData.Read(text, messages);

        Assert.Equal([0, 2.5], table.Column("t").Numbers(messages));
        Assert.Equal([1.2, 0.973], table.Column("CA").Numbers(messages));
        Assert.Equal(60, table.Column("t").Unit?.Factor);
        Assert.Equal("mol/L", table.Column("CA").Unit?.Text);
        Assert.Empty(messages.InOrder());
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void Degree_sign_survives_the_encoding(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("T (°C),k\n25,1\n35,2")];

        Assert.Equal(273.15, LabData.TryRead(bytes, messages)!.Column("T").Unit?.Offset);
    }

    [Theory]
    [InlineData("k (L/(mol*s))", "k", "L/(mol*s)")]
    [InlineData("[A] (M)", "[A]", "M")]
    [InlineData("TIME（MIN）", "TIME", "min")]
    [InlineData("T/K", "T", "K")]
    [InlineData("1/T (1/K)", "1/T", "1/K")]
    [InlineData("Signal (volts)", "Signal", null)]
    [InlineData("W/FA0", "W/FA0", null)]
    [InlineData("W/F", "W/F", null)]
    [InlineData("C/C0", "C/C0", null)]
    [InlineData("ln(C)", "ln(C)", null)]
    [InlineData("E(t)", "E(t)", null)]
    public void Header_is_parted_into_name_and_unit(string header, string name, string? unit)
    {
        ColumnHeading heading = ColumnHeading.Parse(header);

        Assert.Equal((name, unit), (heading.Name, heading.Unit?.Text));
    }

    [Theory]
    [InlineData("t\tx\n1\t1,234.5\n2\t2,000", 1234.5, 2000)]
    [InlineData("t;x\n1;1.234,5\n2;2.000", 1234.5, 2000)]
    [InlineData("t;x\n1;1 234,5\n2;−2", 1234.5, -2)]
    [InlineData("t\tx\n0,5\t1,234\n2\t2,000", 1.234, 2)]
    [InlineData("t,x\n1,1.234\n2,2.000", 1.234, 2)]
    [InlineData("t,x\n1,45%\n2,50.5 %", 45, 50.5)]
    [InlineData("t,x\n1,0:05:00\n2,1:00:00.5", 300, 3600.5)]
    [InlineData("t,x (min)\n1,23:59:30\n2,00:01:00", 0, 1.5)]
    [InlineData("t,x (mm:ss)\n1,05:30\n2,75:00", 330, 4500)]
    [InlineData("t,x\n1,11:30 AM\n2,12:30 PM", 0, 3600)]
    [InlineData("t,x\n1,2024-02-28 12:00:00\n2,2024-03-01T12:00:00", 0, 172_800)]
    [InlineData("t,x\n1,1/31/2024 23:00\n2,2/1/2024 01:00", 0, 7200)]
    public void Numbers_and_times_are_read_as_the_file_shows_them_meant(string text, double first, double second) =>
        Assert.Equal([first, second], LabData.Read(text, messages).Column("x").Numbers(messages));

    [Theory]
    [InlineData("t\tx\n1\t1,234\n2\t2,000", "ambiguous-number", 2)]
    [InlineData("t,x\n1,00:30\n2,01:00", "ambiguous-time", 2)]
    [InlineData("t,x\n1,01/02/2024 10:00\n2,02/02/2024 10:00", "ambiguous-time", 2)]
    [InlineData("t,x\n1,5\n2,<0.01\n3,4", "bad-cell", 3)]
    [InlineData("t,x\n1,O.5\n2,3\n3,4", "bad-cell", 2)]
    [InlineData("t,x\n1,5\n2,1e999", "bad-cell", 3)]
    [InlineData("t,x\n1,5\n2,5%", "bad-cell", 3)]
    public void Doubtful_cell_is_an_error_only_when_its_column_is_used(string text, string code, int line)
    {
        DataTable table = LabData.Read(text, messages);

        Assert.Equal(1, table.Column("t").Numbers(messages)[0]);
        Diagnostic error = Assert.Throws<DiagnosticException>(() => table.Column("x").Numbers(messages)).Diagnostic;
        Assert.Equal((code, line, 3), (error.Code, error.Line, error.Column));
        Assert.Contains($"row {line} of column 'x'", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t,x\n0,1\n2,5,0,97", 3)]
    [InlineData("t x y\n0 1 2\n1 3\n2 4 5", 3)]
    [InlineData("t,x,note\n0,1,\"open\n1,2,\n2,3,", 2)]
    [InlineData("t (s),x\n0,1\n1,2\nt (min),x\n1,3", 4)]
    [InlineData("only,words\nand,more", 1)]
    [InlineData("", 1)]
    public void Table_whose_cells_could_land_in_the_wrong_place_is_refused(string text, int line)
    {
        Assert.Null(LabData.TryRead(Encoding.UTF8.GetBytes(text), messages));

        Diagnostic error = Assert.Single(messages.InOrder());
        Assert.Equal(("bad-table", line), (error.Code, error.Line));
    }

    [Fact]
    public void Every_row_that_is_left_out_is_named()
    {
        DataTable table = LabData.Read("Run 7\nt,C\n0,1\npump on\n1,NaN\n# 2,9\n3,\n4,5\nMean,3", messages);
        List<DataRow> rows = DataColumn.CompleteRows(table.Columns, messages);

        Assert.Equal([0, 4], rows.Select(row => row.Numbers[0]));
        Assert.Equal([4, 5, 6, 9], messages.InOrder().Select(message => message.Line));
        Assert.Contains("Rows 5 and 7", messages.InOrder()[1].Message, StringComparison.Ordinal);
        Assert.Contains("'Run 7'", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_without_a_header_are_numbered() =>
        Assert.Equal([1.5, 3], LabData.Read("0,1.5\n2,3", messages).Column("2").Numbers(messages));

    [Fact]
    public void Missing_column_lists_those_that_exist()
    {
        DataTable table = LabData.Read("time (s),CA (M)\n0,1\n1,2", messages);

        string message = Assert.Throws<DiagnosticException>(() => table.Column("Conc")).Message;
        Assert.Contains("no column 'Conc', only 'time' and 'CA'", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_of_one_name_are_told_apart_by_the_whole_header()
    {
        DataTable table = LabData.Read("t (s),t (min)\n60,1\n120,2", messages);

        Assert.Equal("ambiguous-column", Assert.Throws<DiagnosticException>(() => table.Column("t")).Diagnostic.Code);
        Assert.Equal([1, 2], table.Column("t (min)").Numbers(messages));
    }

    [Fact]
    public void Stated_unit_labels_numbers_but_converts_clock_times()
    {
        DataTable table = LabData.Read("t,clock\n30,0:30:00\n90,1:30:00", messages);

        Assert.Equal([30, 90], table.Select(Snippet.Detached("t in min", "test")).Numbers(messages));
        Assert.Equal([30, 90], table.Select(Snippet.Detached("clock in min", "test")).Numbers(messages));
    }

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        Assert.Null(LabData.TryRead(new byte[DataTableReader.LargestSize + 1], messages));
        Assert.Null(LabData.TryRead(Encoding.UTF8.GetBytes(string.Join(',', Enumerable.Range(0, 1001))), messages));

        Assert.Equal(["limit", "limit"], messages.InOrder().Select(message => message.Code));
    }
}
