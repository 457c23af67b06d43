using System.Diagnostics;

namespace Retort.Tests;

public class FirstUseTests
{
    [Theory]
    [InlineData("")]
    [InlineData("--help")]
    [InlineData("run --help")]
    public void Help_shows_examples_under_the_name_of_the_command(string arguments)
    {
        var run = CommandRun.Of(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(0, run.Status);
        Assert.Matches(@"(?s)Usage:\s+retort .*Examples:.*retort run ", run.Output);
    }

    [Fact]
    public void Version_is_one_line_with_a_number() =>
        Assert.Matches(@"^\d+\.\d+\.\d+\S*\s*$", CommandRun.Of("--version").Output);

    [Fact]
    public void New_lists_every_example_of_the_repository()
    {
        string listing = CommandRun.Of("new").Output;

        Assert.All(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"), file =>
            Assert.Contains(Path.GetFileNameWithoutExtension(file), listing)
        );
    }

    [Fact]
    public void Misspelt_example_gets_a_suggestion()
    {
        var run = CommandRun.Of("new", "so2-convertr");

        Assert.Equal(2, run.Status);
        Assert.Contains("so2-converter", run.Error);
    }

    [Fact]
    public void New_writes_an_example_but_never_over_an_existing_file()
    {
        using var folder = new ScratchFolder();
        string written = folder.PathOf("so2-converter.yaml");

        Assert.Equal(0, NewIn(folder));
        Assert.Equal(File.ReadAllText(Repository.PathOf("examples/so2-converter.yaml")), File.ReadAllText(written));

        File.WriteAllText(written, "edited");
        Assert.Equal(2, NewIn(folder));
        Assert.Equal("edited", File.ReadAllText(written));
    }

    [Fact]
    public void New_writes_an_example_with_its_data_or_else_neither()
    {
        using var folder = new ScratchFolder();
        string data = folder.Write("fit-arrhenius.csv", "other data");

        Assert.Equal(2, NewIn(folder, "fit-arrhenius"));
        Assert.Equal([data], Directory.GetFiles(folder.Root));

        File.Delete(data);
        Assert.Equal(0, NewIn(folder, "fit-arrhenius"));
        Assert.Equal(0, CommandRun.Of("run", folder.PathOf("fit-arrhenius.yaml")).Status);
    }

    // The command writes to the current folder, which tests that run side by side share, so it gets a process of its own.
    private static int NewIn(ScratchFolder folder, string example = "so2-converter")
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Retort.Cli.dll");
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", [tool, "new", example])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.WaitForExit();
        return process.ExitCode;
    }
}
