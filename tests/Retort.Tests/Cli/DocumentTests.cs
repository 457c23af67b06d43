using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;

namespace Retort.Tests;

/// <summary><c>--report</c>, <c>--plot</c> and <c>--xlsx</c>. Workbooks are read by another library than wrote them.</summary>
public sealed class DocumentTests : IDisposable
{
    private const string Tube = """
        fluid: liquid
        reactions: [{equation: A -> B, k: 1 1/min}]
        feed: {volumetric-flow: 2 L/min, concentrations: {A: 3 mol/L}}
        reactor: {type: pfr, volume: 4 L}
        report: {left: C_A in mol/L}

        """;

    private const string Line = """
        parameters: {a: 1, b: 1}
        fit: {data: line.csv, conditions: {x: x}, measured: {a + b * x: y}, estimate: [a, b]}
        """;

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Examples => DocumentedCaseTests.Examples;

    public static TheoryData<string> HostileNames => ["<script>", "=1+1", "_{x}$", "\"; import os", "'quoted", "a^{2}&amp;"];

    private string Html => folder.PathOf("out.html");

    private string Plot => folder.PathOf("out.svg");

    private string Workbook => folder.PathOf("out.xlsx");

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_has_a_well_formed_report_with_a_chart_and_its_own_text(string file)
    {
        string example = Repository.PathOf($"examples/{file}");

        Assert.Equal(0, CommandRun.Of("run", example, "--report", Html).Status);

        Assert.NotEmpty(Elements(Html, "figure"));
        Assert.All(Elements(Html, "figure"), figure => Assert.Contains(figure.Descendants(), e => e.Name.LocalName == "path"));
        Assert.Equal(File.ReadAllText(example).TrimEnd(), Elements(Html, "pre")[^1].Value);
        Assert.DoesNotMatch(@"<script|\b(src|href)=|url\(|@import|NaN|Infinity", File.ReadAllText(Html));
    }

    [Theory]
    [MemberData(nameof(HostileNames))]
    public void Title_and_label_stay_text(string name)
    {
        string quoted = $"'{name.Replace("'", "''", StringComparison.Ordinal)}'";
        string text = Tube.Replace("left:", quoted + ":", StringComparison.Ordinal)
            .Replace("C_A in mol/L", "X_A", StringComparison.Ordinal);

        WriteAll("run", folder.Write("case.yaml", $"title: {quoted}\n{text}sweep: {{reactor.volume: [1 L, 2 L]}}"));

        Assert.Equal(name, Elements(Html, "h1")[0].Value);
        Assert.Contains(name, Elements(Html, "th").Select(cell => cell.Value));
        Assert.Contains(name, Elements(Plot, "text").Select(label => label.Value));
        Assert.Equal(name, Rows("Sweep")[0][1]);
        Assert.Equal(name, Rows("Inputs")[1][3]);
        AssertNothingRuns();
    }

    [Theory]
    [InlineData("<script>")]
    [InlineData("=1+1")]
    [InlineData("_{x}$")]
    [InlineData("\";import")]
    public void Species_stays_text(string name)
    {
        WriteAll(
            "run",
            folder.Write(
                "case.yaml",
                $"species: {{'{name}': {{}}}}\n" + Tube.Replace("{A: 3", $"{{'{name}': 1 M, A: 3", StringComparison.Ordinal)
            )
        );

        Assert.Contains(Elements(Plot, "text"), label => label.Value.Contains(name, StringComparison.Ordinal));
        Assert.Contains(Rows("Profile")[0], heading => ((string)heading!).Contains(name, StringComparison.Ordinal));
        AssertNothingRuns();
    }

    [Theory]
    [MemberData(nameof(HostileNames))]
    public void Column_and_its_unit_stay_text(string name)
    {
        string heading = $"\"t [{name.Replace("\"", "\"\"", StringComparison.Ordinal)}]\"";

        WriteAll("rtd", folder.Write("pulse.csv", $"{heading},c\n0,0\n1,1\n2,3\n3,4\n4,3\n5,1\n6,0\n7,0\n"));

        Assert.Contains($"t ({name})", Elements(Plot, "text").Select(label => label.Value));
        Assert.Equal(name, Rows("Answers")[1][2]);
        Close.To(3, (double)Rows("Answers")[1][1]!, 1e-2);
        AssertNothingRuns();
    }

    [Fact]
    public void Workbook_and_report_are_those_of_the_case_as_it_was_set()
    {
        WriteAll("run", folder.Write("case.yaml", Tube), "--set", "reactor.volume=6 L");

        Assert.Equal("left (mol/L)", Rows("Answers")[1][0]);
        Close.To(3 * Math.Exp(-3), (double)Rows("Answers")[1][1]!);
        Assert.Equal(["reactor.volume", 6.0, "L", "6 L"], Rows("Inputs").Single(row => "reactor.volume".Equals(row[0])));
        List<object?[]> profile = Rows("Profile");
        (int volume, int left) = (Array.IndexOf(profile[0], "V (L)"), Array.IndexOf(profile[0], "C_A (mol/L)"));
        Assert.All(profile.Skip(1), row => Close.To(3 * Math.Exp(-(double)row[volume]! / 2), (double)row[left]!));
        Assert.Equal(["stream", "inlet", "outlet"], Rows("Streams").Select(row => row[0]));
        Assert.Contains("--set reactor.volume=6 L", Elements(Html, "pre").Select(block => block.Value));
    }

    [Fact]
    public void Workbook_of_a_fit_has_its_estimates_and_residuals()
    {
        // The least-squares line is y = 0.5 + 0.5 x.
        folder.Write("line.csv", "x,y\n0,0\n1,2\n2,1\n");

        WriteAll("run", folder.Write("case.yaml", Line));

        Assert.All(Rows("Estimates")[1..3], row => Close.To(0.5, (double)row[1]!));
        Assert.Equal([-0.5, 1, -0.5], Rows("Residuals").Skip(1).Select(row => Math.Round((double)row[^1]!, 6)));
        Assert.Equal(3, Elements(Html, "figure").Count);
    }

    [Fact]
    public void Kinetics_has_its_fit_and_its_linearised_plots()
    {
        WriteAll("kinetics", folder.Write("batch.csv", "t (min),C (M)\n0,16\n1,8\n2,4\n3,2\n4,1\n5,0.5\n"));

        string[] titles = [.. Elements(Html, "title").Select(title => title.Value)];
        Assert.Subset(titles.ToHashSet(), new HashSet<string> { "Data and fit", "Residuals", "Parity", "Integral, order 1" });
        Close.To(Math.Log(2), (double)Rows("Answers")[2][1]!);
    }

    [Fact]
    public void Warnings_are_in_the_report_and_in_the_workbook()
    {
        WriteAll("run", folder.Write("case.yaml", Tube), "--set", "report.never=at(V, X_A = 2)");

        Assert.Contains("'never' has no value", Elements(Html, "section")[1].Value, StringComparison.Ordinal);
        Assert.Contains("'never' has no value", (string)Rows("Warnings and notes")[1][1]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run", "case.yaml", "--report", "case.yaml", "it is the input")]
    [InlineData("run", "case.yaml", "--xlsx", "line.csv", "it is the input")]
    [InlineData("run", "case.yaml", "--plot", "./first", "two options name it")]
    [InlineData("rtd", "line.csv", "--report", "line.csv", "it is the input")]
    [InlineData("kinetics", "line.csv", "--xlsx", "first", "two options name it")]
    public void No_input_is_replaced_and_no_file_is_written_twice(
        string command,
        string input,
        string option,
        string path,
        string reason
    )
    {
        string data = folder.Write("line.csv", "x,y\n0,0\n1,2\n2,1\n");
        string file = folder.Write("case.yaml", Line);

        var run = CommandRun.Of(command, folder.PathOf(input), "--csv", folder.PathOf("first"), option, folder.PathOf(path));

        Assert.Equal(2, run.Status);
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
        Assert.Equal(("x,y\n0,0\n1,2\n2,1\n", Line), (File.ReadAllText(data), File.ReadAllText(file)));
    }

    private static List<XElement> Elements(string file, string name) =>
        [.. XDocument.Parse(File.ReadAllText(file)).Descendants().Where(element => element.Name.LocalName == name)];

    private void WriteAll(params string[] arguments)
    {
        var run = CommandRun.Of([.. arguments, "--report", Html, "--plot", Plot, "--xlsx", Workbook]);
        Assert.True(run.Status == 0, run.Error);
    }

    private void AssertNothingRuns()
    {
        Assert.Empty(Elements(Html, "script").Concat(Elements(Plot, "script")));
        using var archive = ZipFile.OpenRead(Workbook);
        foreach (
            var entry in archive.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal))
        )
        {
            using Stream sheet = entry.Open();
            Assert.DoesNotContain(XDocument.Load(sheet).Descendants(), element => element.Name.LocalName == "f");
        }
    }

    private List<object?[]> Rows(string sheet)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(Workbook));
        while (reader.Name != sheet)
            Assert.True(reader.NextResult(), $"There is no sheet '{sheet}'.");
        List<object?[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }
}
