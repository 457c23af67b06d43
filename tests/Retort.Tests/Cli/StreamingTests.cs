using Retort.Cli;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Tests;

public sealed class StreamingTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Csv => folder.PathOf("rows.csv");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_row_is_written_in_order_though_the_terminal_shows_few()
    {
        CommandRun run = Run("--set", "sweep.reactor.volume.points=991", "--csv", Csv);

        Assert.Contains("rows of 991", run.Output);
        Assert.Equal("reactor.volume (L),conversion", File.ReadLines(Csv).First());
        double[][] rows = StudyFiles.Numbers(Csv);
        Assert.Equal(991, rows.Length);
        Assert.All(rows, (row, n) => Close.To(1 + 0.1 * n, row[0], 1e-11));
        Assert.All(rows, row => Close.To(1 - Math.Exp(-row[0] / 100), row[1]));
    }

    [Fact]
    public void A_late_failure_gives_the_rows_before_it_a_column_for_errors()
    {
        Run("--set", "sweep.reactor.volume={from: 998.5 L, to: -1.5 L, points: 1001}", "--csv", Csv);

        string[] lines = File.ReadAllLines(Csv);
        Assert.Equal((1002, "reactor.volume (L),conversion,error"), (lines.Length, lines[0]));
        Assert.All(lines[1..^2], line => Assert.Matches(@"^[\d.]+,[\d.]+,$", line));
        Assert.StartsWith("-1.5,,\"reactor.volume is", lines[^1]);
    }

    [Theory]
    [InlineData(false, "rows.csv")]
    [InlineData(true, "rows.partial.csv")]
    public void A_stopped_run_keeps_its_finished_rows_and_any_older_file(bool exists, string kept)
    {
        if (exists)
            File.WriteAllText(Csv, "older");
        using var stop = new CancellationTokenSource();
        Case sweep = Case.Parse(StudyFiles.Sweep).With("sweep.reactor.volume.points", "100000000");

        var stopped = Assert.Throws<StoppedException>(() =>
            StreamedRun.Solve(Csv, rows =>
                sweep.Solve(new Delivery { Rows = rows, KeepsSample = true }, new Stopper(stop), stop.Token)
            )
        );

        double[][] finished = StudyFiles.Numbers(folder.PathOf(kept));
        Assert.Contains($"{kept}' has the rows of the first {finished.Length} points", stopped.Message);
        Assert.All(finished, (row, n) => Close.To(1 + 99.0 * n / 99_999_999, row[0], 1e-11));
        Assert.Equal(exists ? 2 : 1, Directory.GetFiles(folder.Root).Length);
        Assert.Equal(exists, File.ReadAllText(Csv) == "older");
    }

    [Theory]
    [InlineData("1000001", "--csv alone")]
    [InlineData("1000000001", "1000000000")]
    public void A_sweep_too_large_to_keep_is_refused_at_once(string points, string remedy)
    {
        CommandRun run = Run("--set", $"sweep.reactor.volume.points={points}", "--json");

        Assert.Equal(2, run.Status);
        Assert.Contains(remedy, run.Error);
    }

    [Fact]
    public void The_figures_of_a_study_are_those_of_its_rows()
    {
        CommandRun run = CommandRun.Of("run", folder.Write("study.yaml", StudyFiles.Uncertainty), "--json", "--csv", Csv);

        double[][] rows = StudyFiles.Numbers(Csv);
        double[] sorted = [.. rows.Select(row => row[2]).Order()];
        var conversion = run.Result("conversion");
        Assert.Equal(301, rows.Length);
        Assert.All(rows, row => Close.To(100 * (1 - Math.Exp(-row[0] * row[1] / 10)), row[2]));
        Close.To(sorted.Average(), conversion.GetProperty("value").GetDouble(), 1e-10);
        Close.To(
            Math.Sqrt(sorted.Sum(x => Math.Pow(x - sorted.Average(), 2)) / 300),
            conversion.GetProperty("deviation").GetDouble(),
            1e-9
        );
        Close.To(sorted[285], conversion.GetProperty("percentiles").GetProperty("95").GetDouble(), 1e-10);
        Close.To(sorted.Count(x => x > 60) / 301.0, run.Result("enough").GetProperty("value").GetDouble(), 1e-15);
        Assert.InRange(conversion.GetProperty("sobol").GetProperty("k").GetProperty("total").GetDouble(), 0.9, 1.05);
    }

    [Fact]
    public void A_study_gives_the_same_bytes_on_any_number_of_threads()
    {
        string study = folder.Write("study.yaml", StudyFiles.Uncertainty);
        string On(string threads)
        {
            string[] arguments = [typeof(CommandLine).Assembly.Location, "run", study, "--json", "--csv", Csv];
            var start = new System.Diagnostics.ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };
            start.Environment["DOTNET_PROCESSOR_COUNT"] = threads;
            using var process = System.Diagnostics.Process.Start(start)!;
            string json = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.Equal(0, process.ExitCode);
            return json + File.ReadAllText(Csv);
        }

        Assert.Equal(On("1"), On("7"));
    }

    [Fact]
    public void Parts_are_delivered_in_order_however_they_finish()
    {
        List<long> delivered = [];
        Action Part(long number)
        {
            Thread.SpinWait(number % 7 == 0 ? 2000 : 1);
            return () => delivered.Add(number);
        }

        Work.InOrder(1000, Part, CancellationToken.None);

        Assert.Equal(Enumerable.Range(0, 1000).Select(n => (long)n), delivered);
    }

    [Fact]
    public void A_number_in_a_row_has_twelve_digits() =>
        Seeded
            .Between(-60, 60)
            .ForAll(20_000, power =>
            {
                double value = Math.Pow(10, power) * Math.Sign(Math.Sin(1000 * power));
                Close.To(
                    value,
                    double.Parse(CsvReport.Number(value), System.Globalization.CultureInfo.InvariantCulture),
                    5.01e-12
                );
            });

    [Theory]
    [InlineData(0, "0")]
    [InlineData(-1200, "-1200")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(0.99999999999999, "1")]
    [InlineData(0.00012, "0.00012")]
    [InlineData(1.5e-5, "1.5e-5")]
    [InlineData(1e12, "1e12")]
    [InlineData(1e-300, "1e-300")]
    [InlineData(double.NaN, "")]
    public void A_number_in_a_row_is_as_short_as_it_can_be(double value, string text) =>
        Assert.Equal(text, CsvReport.Number(value));

    [Theory]
    [InlineData(0.2, "1 s")]
    [InlineData(200, "3 min")]
    [InlineData(9000, "2.5 h")]
    public void The_time_left_is_in_a_unit_that_suits_it(double seconds, string text) =>
        Assert.Equal(text, ProgressLine.Span(seconds));

    private CommandRun Run(params string[] options) =>
        CommandRun.Of(["run", folder.Write("study.yaml", StudyFiles.Sweep), .. options]);

    private sealed class Stopper(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
