using System.Globalization;
using System.Net;
using System.Text.Json;

namespace Retort.Tests;

public sealed class DeskTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Visit visit;

    public DeskTests() => visit = new Visit(scratch.Root);

    [Fact]
    public async Task Mistakes_are_underlined_with_the_messages_of_check_and_the_last_result_stays()
    {
        string wrong = SampleCases.Tank.Replace("volume:", "volum:").Replace("X_A", "X_Z");
        JsonElement errors = CommandRun.Of("check", scratch.Write("wrong.yaml", wrong), "--json").Json.GetProperty("errors");
        await visit.Upload("tank.yaml", SampleCases.Tank);

        await visit.Do("edit", new { text = wrong });

        static IEnumerable<string?> Messages(JsonElement list) =>
            list.EnumerateArray().Select(m => m.GetProperty("message").GetString());
        Assert.Equal(Messages(errors), Messages(visit.Markers));
        Assert.Equal(["volum", "X_Z"], Underlined(wrong));
        Assert.Contains("conversion 0.75", visit["view"], StringComparison.Ordinal);
        Assert.Contains("last good result", visit["obstacle"], StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await visit.Client.GetAsync("download/p/csv")).StatusCode);
    }

    [Fact]
    public async Task A_slider_changes_the_answer_and_the_downloads_and_writes_only_its_number_back()
    {
        await visit.Upload("tank.yaml", SampleCases.Tank);
        await visit.Do("pin");

        await visit.Do("slide", new { knob = "reactor.volume", number = "300" });

        Assert.Matches("conversion 0.9 .*conversion 0.75 .*Pinned reactor.volume = 100 L", visit["view"]);
        Assert.Contains("volume: 300 L", await visit.Download("report"), StringComparison.Ordinal);
        await visit.Do("write-back");
        Assert.Equal(SampleCases.Tank.Replace("100 L", "300 L"), visit.Text);
    }

    [Fact]
    public async Task A_slider_outlasts_other_edits_but_not_one_of_its_own_number()
    {
        await visit.Upload("tank.yaml", SampleCases.Tank);
        await visit.Do("type", new { knob = "reactor.volume", number = "1234.5" });
        string wrong = SampleCases.Tank.Replace("X_A", "X_Z");

        await visit.Do("edit", new { text = wrong });
        Assert.Equal(["X_Z"], Underlined(wrong));
        Assert.Contains("1234.5 L", await visit.Download("case"), StringComparison.Ordinal);

        await visit.Do("edit", new { text = SampleCases.Tank.Replace("100 L", "50 L") });
        Assert.Contains("conversion 0.6 ", visit["view"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("sweep: {k: [1/min, 2/min]}")]
    [InlineData("uncertainty: {samples: 20, inputs: {k: 'uniform(1/min, 2/min)'}}")]
    public async Task Downloads_are_the_files_that_the_command_writes(string study)
    {
        string file = scratch.Write("batch.yaml", SampleCases.Batch + study);
        CommandRun.Of("run", file, "--csv", scratch.PathOf("out.csv"), "--report", scratch.PathOf("out.html"));

        await visit.Do("open", new { name = "batch.yaml" });

        Assert.Equal(File.ReadAllText(scratch.PathOf("out.csv")), await visit.Download("csv"));
        Assert.Equal(File.ReadAllText(scratch.PathOf("out.html")), await visit.Download("report"));
        using var workbook = new ClosedXML.Excel.XLWorkbook(
            new MemoryStream(await visit.Client.GetByteArrayAsync("download/p/workbook"))
        );
        Assert.Contains(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.GetString() == "A -> B");
    }

    // With k = 0.5/min and v = 10 L/min. In a tank k tau = X / (1 - X), and in a tube or a batch -ln(1 - X).
    [Theory]
    [InlineData("cstr", "size", "volume 180 L")]
    [InlineData("pfr", "size", "volume 46.0517 L")]
    [InlineData("batch", "size", "time 4.60517 min")]
    [InlineData("cstr", "conversion", "conversion 0.5 ")]
    [InlineData("pfr", "conversion", "conversion 0.632121")]
    [InlineData("batch", "conversion", "conversion 0.864665")]
    public async Task The_form_writes_a_case_that_answers_its_question(string reactor, string question, string answer)
    {
        await visit.Do(
            "compose",
            new
            {
                equation = "A -> B",
                phase = "liquid",
                rate = "k * C_A",
                constants = "k = arrhenius(0.5 1/min, E, 300 K), E = 50 kJ/mol",
                concentrations = "A = 2 mol/L; water: 50 mol/L",
                temperature = "300 K",
                flow = "10 L/min",
                conversion = "0.9",
                volume = "20 L",
                time = "4 min",
                reactor,
                question,
            }
        );

        Assert.Contains(answer, visit["view"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dropped_pulse_is_analysed_as_a_tracer_test()
    {
        // E of three tanks with a mean of 6 min.
        var rows = Enumerable
            .Range(0, 400)
            .Select(i => i / 8.0)
            .Select(t => FormattableString.Invariant($"{t},{t * t * Math.Exp(-t / 2)}\n"));

        await visit.Upload("tracer.csv", "t (min),c (mg/L)\n" + string.Concat(rows));

        double Answer(string label) =>
            double.Parse(visit["view"].Split($" {label} ")[1].Split(' ')[0], CultureInfo.InvariantCulture);
        Assert.Equal(6, Answer("mean"), tolerance: 0.01);
        Assert.Equal(3, Answer("tanks"), tolerance: 0.01);
    }

    [Fact]
    public async Task Dropped_batch_data_give_a_rate_law_and_a_case_that_fits_it()
    {
        await visit.Upload("runs.csv", SampleCases.Halving);
        Assert.Contains("k 0.693147", visit["view"], StringComparison.Ordinal);

        await visit.Do("data-case");

        Assert.Equal("runs.yaml", visit.Name);
        Assert.Contains("Estimates", visit["view"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("runs.csv")]
    [InlineData("other.csv")]
    public async Task A_case_whose_data_are_missing_takes_the_table_that_is_dropped(string named)
    {
        await visit.Upload("fit.yaml", SampleCases.Fit(named));

        await visit.Upload("runs.csv", SampleCases.Halving);
        await visit.Do("data-fit");

        Assert.Equal(SampleCases.Fit("runs.csv").Replace("'", ""), visit.Text.Replace("'", ""));
        Assert.Contains("k 0.693147", visit["view"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dropped_Polymath_program_runs_and_has_sliders()
    {
        await visit.Upload("decay.txt", "d(y)/d(t) = a * y\r\na = -1\r\ny(0) = 1\r\nt(0) = 0\r\nt(f) = 1\r\n");
        Assert.Contains("0.367879", visit["view"], StringComparison.Ordinal);

        await visit.Do("slide", new { knob = "a", number = "-2" });

        Assert.Contains("0.135335", visit["view"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_chart_reads_out_its_computed_points_and_zooms_to_a_box()
    {
        await visit.Upload("batch.yaml", SampleCases.Batch);

        await visit.Do(
            "point",
            new
            {
                plot = "0",
                x = "470",
                y = "0",
            }
        );
        Assert.Contains("0.59343 t: 3 min", visit["reading-0"], StringComparison.Ordinal);

        await visit.Do(
            "zoom",
            new
            {
                plot = "0",
                x0 = "100",
                y0 = "50",
                x = "260",
                y = "260",
            }
        );
        await visit.Do(
            "point",
            new
            {
                plot = "0",
                x = "470",
                y = "0",
            }
        );
        Assert.Matches(@"t: 1\.\d+ min", visit["reading-0"]);
    }

    [Theory]
    [MemberData(nameof(DocumentedCaseTests.Examples), MemberType = typeof(DocumentedCaseTests))]
    public async Task Each_example_is_in_the_gallery_and_finds_its_files_in_an_empty_folder(string name)
    {
        await visit.Do("start");

        string opened = await (await visit.Post("example", new { name })).Content.ReadAsStringAsync();

        Assert.Contains($"data-name=\"{name}\"", visit.Markup("start"), StringComparison.Ordinal);
        Assert.Contains("\"markers\":[]", opened, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        visit.Dispose();
        scratch.Dispose();
    }

    private IEnumerable<string> Underlined(string text) =>
        visit.Markers.EnumerateArray().Select(m => text[m.GetProperty("start").GetInt32()..m.GetProperty("end").GetInt32()]);
}
