using System.Text.RegularExpressions;

namespace Retort.Tests;

/// <summary>The tables in the manual are analysed. The outputs that it shows are sums by hand or closed forms.</summary>
public partial class DocumentedDataTests
{
    [Fact]
    public void Each_command_prints_the_lines_shown_under_it()
    {
        var examples = Example().Matches(File.ReadAllText(Repository.PathOf("docs/data.md")));

        Assert.NotEmpty(examples);
        foreach (Match shown in examples)
        {
            using var folder = new ScratchFolder();
            string table = folder.Write("data.csv", shown.Groups["table"].Value);
            string[] words = shown.Groups["command"].Value.Split(' ');
            CommandRun run = CommandRun.Of([.. words.Select(w => w == "data.csv" ? table : w)]);

            Assert.Equal((0, ""), (run.Status, run.Error));
            foreach (string line in shown.Groups["output"].Value.Split('\n'))
                Assert.Contains(line, run.Output, StringComparison.Ordinal);
        }
    }

    [GeneratedRegex(
        @"```csv\n(?<table>.*?)```\s*```sh\nretort (?<command>.*?)\n```\s*```text\n(?<output>.*?)```",
        RegexOptions.Singleline
    )]
    private static partial Regex Example();
}
