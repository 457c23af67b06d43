namespace Retort.Tests;

/// <summary>The manual has A → B → C with C_B = 4 (exp(−t/4) − exp(−t/2)), which peaks at 1.</summary>
public class DocumentedProgramTests
{
    private static string Block(string language) =>
        File.ReadAllText(Repository.PathOf("docs/polymath.md")).Split($"```{language}\n")[1].Split("```")[0];

    [Fact]
    public void Program_prints_the_table_shown_under_it()
    {
        using var folder = new ScratchFolder();

        var run = CommandRun.Of("run", folder.Write("series.pol", Block("polymath")));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains(Block("text"), run.Output.ReplaceLineEndings("\n"), StringComparison.Ordinal);
    }

    [Fact]
    public void Program_takes_settings_and_writes_json_and_csv()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("series.pol", Block("polymath"));

        var run = CommandRun.Of("run", file, "--set", "t(f)=20", "--json", "--csv", folder.PathOf("profile.csv"));

        var maximal = run.Json.GetProperty("solutions")[0].GetProperty("extremes").GetProperty("columns")[2];
        Close.To(4 * (Math.Exp(-5) - Math.Exp(-10)), run.Result("Cb").GetProperty("value").GetDouble());
        Close.To(1, maximal.GetProperty("values")[2].GetDouble());
        Assert.Equal(["t,Ca,Cb,k1,k2", "0,2,0,0.5,0.25"], File.ReadLines(folder.PathOf("profile.csv")).Take(2));
    }
}
