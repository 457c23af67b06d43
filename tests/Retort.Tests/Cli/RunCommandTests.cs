using System.Globalization;
using System.Text.Json;

namespace Retort.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string tank;

    public RunCommandTests() => tank = folder.Write("tank.yaml", SampleTank.Text);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Piped_report_gives_the_answers_before_the_assumptions_and_has_no_escape_codes()
    {
        var run = CommandRun.Of("run", tank);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"(?si)conversion +0\.5.*left +1 +mol/L.*isothermal", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Fact]
    public void Escape_codes_in_a_case_do_not_reach_the_terminal()
    {
        var run = CommandRun.Of("run", folder.Write("red.yaml", SampleTank.With("Tank", "\"\\e[31mTank\"")));

        Assert.Contains("Tank", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Fact]
    public void Json_has_the_shape_of_the_contract()
    {
        var run = CommandRun.Of("run", tank, "--json", "--set", "report.volume=V");

        Assert.Equal(1, run.Json.GetProperty("format").GetInt32());
        Assert.Empty(run.Json.GetProperty("warnings").EnumerateArray());
        Assert.Empty(run.Json.GetProperty("errors").EnumerateArray());
        Assert.True(Assert.Single(run.Json.GetProperty("solutions").EnumerateArray()).GetProperty("stable").GetBoolean());
        Assert.Equal("mol/L", run.Result("left").GetProperty("unit").GetString());
        Assert.Equal("m^3", run.Result("volume").GetProperty("unit").GetString());
        Close.To(0.1, run.Result("volume").GetProperty("value").GetDouble());
    }

    [Fact]
    public void Json_error_says_where_it_is()
    {
        string wrong = folder.Write("wrong.yaml", SampleTank.With("volume:", "volme:"));

        JsonElement error = CommandRun.Of("run", wrong, "--json").Json.GetProperty("errors")[0];

        string[] fields = ["code", "file", "line", "column"];
        Assert.Equal(["unknown-key", wrong, "14", "3"], fields.Select(field => error.GetProperty(field).ToString()));
        Assert.Contains("volme", error.GetProperty("message").GetString());
    }

    [Fact]
    public void Undefined_result_is_null_with_a_reason()
    {
        var run = CommandRun.Of("run", tank, "--json", "--set", "k1=0 1/s", "--set", "report.s=selectivity(B, A)");
        JsonElement result = run.Result("s");

        Assert.Equal(JsonValueKind.Null, result.GetProperty("value").ValueKind);
        Assert.NotEmpty(result.GetProperty("reason").GetString()!);
    }

    [Fact]
    public void Settings_change_parameters_and_inputs()
    {
        var run = CommandRun.Of("run", "--set", "k1=0.2 1/min", tank, "--set", "reactor.volume=200 L", "--json");

        Close.To(0.8, run.Result("conversion").GetProperty("value").GetDouble());
    }

    [Theory]
    [InlineData(2, "--set", "reactor.volume=1 kg")]
    [InlineData(2, "--set", "reactor.volume")]
    [InlineData(2, "--no-such-option")]
    [InlineData(3, "--set", "reactor.volume=", "--set", "until=X_A = 1")]
    public void Failure_has_its_status_a_message_and_still_one_json_document(int status, params string[] options)
    {
        var plain = CommandRun.Of(["run", tank, .. options]);
        var json = CommandRun.Of(["run", tank, "--json", .. options]);

        Assert.Equal((status, status, ""), (plain.Status, json.Status, plain.Output));
        Assert.Contains("error", plain.Error);
        Assert.Empty(json.Json.GetProperty("solutions").EnumerateArray());
        Assert.NotEmpty(json.Json.GetProperty("errors").EnumerateArray());
    }

    [Fact]
    public void Check_finds_mistakes_but_does_not_solve()
    {
        Assert.Equal(0, CommandRun.Of("check", tank, "--set", "reactor.volume=", "--set", "until=X_A = 1").Status);
        Assert.Equal(2, CommandRun.Of("check", tank, "--set", "k1=1 kg").Status);
    }

    [Fact]
    public void Csv_profile_has_the_units_of_the_case_in_its_header()
    {
        string[][] rows = [.. Csv("--set", "reactor.type=pfr").Select(line => line.Split(','))];
        double Last(string heading) => double.Parse(rows[^1][Array.IndexOf(rows[0], heading)], CultureInfo.InvariantCulture);

        Close.To(100, Last("V (L)"));
        Close.To(2 * Math.Exp(-1), Last("C_A (mol/L)"));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@sum", "'@sum")]
    [InlineData("-r_A", "'-r_A")]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    public void Csv_label_stays_one_cell_of_text(string label, string cell)
    {
        folder.Write("tank.yaml", SampleTank.With("conversion:", $"'{label}':"));

        Assert.StartsWith(cell + ",", Csv()[0]);
    }

    [Theory]
    [InlineData("tank.txt")]
    [InlineData("./tank.txt")]
    [InlineData("absent/out.csv")]
    [InlineData(".")]
    public void Csv_is_written_neither_over_the_input_nor_where_no_file_can_be(string target)
    {
        string input = folder.Write("tank.txt", SampleTank.Text);

        Assert.Equal(2, CommandRun.Of("run", input, "--csv", folder.PathOf(target)).Status);
        Assert.Equal(SampleTank.Text, File.ReadAllText(input));
    }

    [Fact]
    public void Failed_or_interrupted_run_leaves_an_earlier_csv_alone()
    {
        string earlier = folder.Write("out.csv", "earlier");

        Assert.Equal(2, CommandRun.Of("run", tank, "--set", "k1=1 kg", "--csv", earlier).Status);
        Assert.Equal(130, CommandRun.Of(["run", tank, "--csv", earlier], new CancellationToken(canceled: true)).Status);
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    [Fact]
    public void Output_is_the_same_in_a_culture_with_decimal_commas()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat = new()
        {
            NumberDecimalSeparator = ",",
            NumberGroupSeparator = ".",
            NegativeSign = "−",
        };

        Assert.Equal(EverythingWritten(CultureInfo.InvariantCulture), EverythingWritten(commas));
    }

    private string[] EverythingWritten(CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            string refusal = CommandRun.Of("run", tank, "--set", "reactor.volume=-0.5 L").Error;
            return [CommandRun.Of("run", tank).Output, CommandRun.Of("run", tank, "--json").Output, refusal, .. Csv()];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private string[] Csv(params string[] options)
    {
        var run = CommandRun.Of(["run", tank, "--csv", folder.PathOf("out.csv"), .. options]);
        Assert.True(run.Status == 0, run.Error);
        return File.ReadAllLines(folder.PathOf("out.csv"));
    }
}
