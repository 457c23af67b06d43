using System.Text.RegularExpressions;

namespace Retort.Tests;

/// <summary>The fits in the manual are run. The estimates and errors that it shows are also SciPy's.</summary>
public partial class DocumentedFitTests
{
    [Fact]
    public void Each_case_prints_the_lines_shown_under_it()
    {
        using var folder = new ScratchFolder();
        var examples = Example().Matches(File.ReadAllText(Repository.PathOf("docs/fitting.md")));

        Assert.NotEmpty(examples);
        foreach (Match shown in examples)
        {
            // An example without a table of its own uses that of the one before.
            if (shown.Groups["table"].Success)
                folder.Write("runs.csv", shown.Groups["table"].Value);
            CommandRun run = CommandRun.Of("run", folder.Write("case.yaml", shown.Groups["case"].Value));

            Assert.Equal((0, ""), (run.Status, run.Error));
            foreach (string line in shown.Groups["output"].Value.Split('\n'))
                Assert.Contains(line, run.Output, StringComparison.Ordinal);
        }
    }

    [GeneratedRegex(@"(```csv\n(?<table>[^`]*)```\s*)?```yaml\n(?<case>[^`]*)```\s*```text\n(?<output>[^`]*)```")]
    private static partial Regex Example();
}
