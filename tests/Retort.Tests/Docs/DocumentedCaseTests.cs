using System.Text;
using System.Text.RegularExpressions;
using Retort.Reports;

namespace Retort.Tests;

/// <summary>The cases in the manual and in examples/ are solved. The outputs that the manual shows are closed forms.</summary>
public partial class DocumentedCaseTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("examples"), "*.yaml").Select(file => Path.GetFileName(file))];

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/cases.md")]
    [InlineData("docs/studies.md")]
    [InlineData("docs/transients.md")]
    [InlineData("docs/catalysts.md")]
    public void Each_case_on_a_page_prints_the_lines_shown_under_it(string page)
    {
        var cases = CaseAndOutput().Matches(File.ReadAllText(Repository.PathOf(page)));

        Assert.NotEmpty(cases);
        foreach (Match shown in cases)
        {
            var printed = new StringBuilder();
            Outcome outcome = Solve.Fully(shown.Groups["case"].Value);
            new TextReport(new Page((text, _) => printed.Append(text), 120), drawsPlots: false).Write(outcome);

            Assert.Empty(outcome.Warnings);
            Assert.Contains(shown.Groups["output"].Value, printed.ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_derivation_in_the_manual_is_what_the_command_prints()
    {
        string shown = File.ReadAllText(Repository.PathOf("docs/explain.md")).Split("```text\n")[1].Split("```")[0];

        string printed = CommandRun.Of("explain", Repository.PathOf("examples/packed-bed.yaml")).Output;

        Assert.All(shown.Split("...\n"), excerpt => Assert.Contains(excerpt, printed, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_is_solved_and_closes_its_balances(string file)
    {
        Case example = Case.Load(Repository.PathOf($"examples/{file}"));
        string text = File.ReadAllText(Repository.PathOf($"examples/{file}"));
        bool isPellet = text.Contains("type: pellet", StringComparison.Ordinal);
        bool hasEnergyBalance = EnergyBalance().IsMatch(text);

        Outcome outcome = Solve.Fully(example);

        Assert.All(outcome.Solutions, solution =>
        {
            Assert.All(solution.Results, result => Assert.NotNull(result.Value));

            // A lone pellet has no streams to balance.
            Assert.InRange(isPellet ? 0 : solution.MoleClosure, 0, 1e-9);

            // A transient flow keeps no account of its energy, and nor do samples that are solved in lanes.
            bool keepsAccount = hasEnergyBalance && solution.SnapshotSource is null && outcome.Sampling is null;
            Assert.InRange(solution.EnergyClosure ?? (keepsAccount ? double.NaN : 0), 0, 1e-6);
        });
    }

    [GeneratedRegex(@"```yaml\n(?<case>.*?)```.*?```text\n(?<output>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CaseAndOutput();

    [GeneratedRegex(@"\bheat:")]
    private static partial Regex EnergyBalance();
}
