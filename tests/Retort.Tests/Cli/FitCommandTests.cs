namespace Retort.Tests;

public sealed class FitCommandTests : IDisposable
{
    private readonly Bench bench = new();

    public FitCommandTests() => bench.Folder.Write("runs.csv", Bench.Table(t => Math.Exp(-0.125 * t)));

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("1 1/min", "1/min", "\n")]
    [InlineData("'2 1/h'", "1/h", "\r\n")]
    [InlineData("\"0.5/min\"", "1/min", "\n")]
    public void Written_case_differs_only_in_its_estimates(string guess, string unit, string lineEnd)
    {
        string Text(string k) =>
            $"# at 27 °C\n{Bench.BatchText.Replace("{k: 1 1/min}", $"{{k: {k}}}  # a guess")}".ReplaceLineEndings(lineEnd);
        string target = bench.Folder.PathOf("fitted.yaml");

        Assert.Equal(0, CommandRun.Of("run", bench.Folder.Write("case.yaml", Text(guess)), "--write-case", target).Status);

        string[] around = Text("@").Split('@');
        string written = File.ReadAllText(target);
        Assert.StartsWith(around[0], written, StringComparison.Ordinal);
        Assert.EndsWith($" {unit}{around[1]}", written, StringComparison.Ordinal);
        Close.To(0.125, Solve.One(Case.Load(target).With("fit", "").With("time", "1 s").With("report", "{k: k in 1/min}"))["k"]);
    }

    [Fact]
    public void Case_written_to_another_folder_finds_its_data()
    {
        string target = Path.Combine(Directory.CreateDirectory(bench.Folder.PathOf("results")).FullName, "fitted.yaml");

        CommandRun.Of("run", bench.Folder.Write("case.yaml", Bench.BatchText), "--write-case", target);

        Close.To(0.125, Solve.One(Case.Load(target))["k"].In("1/min"));
    }

    [Fact]
    public void Case_is_not_written_without_what_set_has_changed()
    {
        string source = bench.Folder.Write("case.yaml", Bench.BatchText);
        string target = bench.Folder.PathOf("fitted.yaml");

        var run = CommandRun.Of("run", source, "--set", "initial.concentrations.A=2 M", "--write-case", target);

        Assert.Equal((2, false), (run.Status, File.Exists(target)));
    }

    [Fact]
    public void Json_has_the_estimates_and_csv_the_residuals()
    {
        string table = bench.Folder.PathOf("residuals.csv");

        var run = CommandRun.Of("run", bench.Folder.Write("case.yaml", Bench.BatchText), "--json", "--csv", table);

        var estimate = run.Json.GetProperty("fit").GetProperty("estimates").GetProperty("k");
        Close.To(0.125 / 60, estimate.GetProperty("value").GetDouble());
        Assert.Equal("row,t (min),C_A measured (M),C_A fitted (M),C_A residual (M)", File.ReadLines(table).First());
        Assert.Equal(1 + Bench.Times.Length, File.ReadLines(table).Count());
    }

    [Fact]
    public void Starter_case_of_the_kinetics_command_runs()
    {
        string starter = bench.Folder.PathOf("starter.yaml");

        CommandRun.Of("kinetics", bench.Folder.PathOf("runs.csv"), "--case", starter);

        Close.To(1, Solve.One(Case.Load(starter))["n"], 1e-5);
    }
}
