namespace Retort.Tests;

/// <summary>The numbers that the manual shows are also Cantera's.</summary>
public class DocumentedMechanismTests
{
    private static string Block(string language) =>
        File.ReadAllText(Repository.PathOf("docs/mechanisms.md")).Split($"```{language}\n")[1].Split("```")[0];

    [Fact]
    public void The_manual_shows_the_example_and_what_it_prints()
    {
        string example = Repository.PathOf("examples/hydrogen-ignition.yaml");

        CommandRun run = CommandRun.Of("run", example);

        Assert.Equal(File.ReadAllText(example), Block("yaml"));
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(Block("text").Split("...\n"), excerpt => Assert.Contains(excerpt, run.Output, StringComparison.Ordinal));
    }
}
