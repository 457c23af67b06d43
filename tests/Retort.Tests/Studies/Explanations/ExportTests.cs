using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Retort.Reports;

namespace Retort.Tests;

/// <summary>Every example is explained in every form, and the programs that are written give Retort's answers.</summary>
public class ExportTests
{
    private const string Hostile = """
        title: "<script>=1+1 _{x}$ \"; import os\nraise SystemExit(1) \\input{x}"
        fluid: liquid
        species: {"<script>": {}, "=1+1": {}, "_{x}$": {}, "\"; import os": {}}
        parameters: {lambda: 0.3 1/min, R_: 1, exp_: 1}
        reactions:
          - {equation: A -> B, -r_A: lambda * R_ * exp_ * C_A}
        feed:
          concentrations: {A: 1 mol/L, "<script>": 1 mol/L, "=1+1": 1 mol/L, "_{x}$": 1 mol/L, "\"; import os": 1 mol/L}
          volumetric-flow: 1 L/min
        reactor: {type: pfr, volume: 2 L}
        report: {"\"; import os; os._exit(1) # <script> _{x}$": X_A}
        """;

    public static TheoryData<string> Examples => DocumentedCaseTests.Examples;

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_is_explained(string file)
    {
        string path = Repository.PathOf($"examples/{file}");
        CommandRun text = CommandRun.Of("explain", path);
        CommandRun latex = CommandRun.Of("explain", path, "--as", "latex");

        Assert.True(text.Status == 0, text.Error);
        Assert.Contains("\nEvaluate\n", text.Output);
        Assert.DoesNotContain("NaN", text.Output);
        Assert.Equal(Regex.Count(latex.Output, @"(?<!\\)\{"), Regex.Count(latex.Output, @"(?<!\\)\}"));
        Assert.Equal(Regex.Count(latex.Output, @"\\left\("), Regex.Count(latex.Output, @"\\right\)"));
        Assert.EndsWith("\\end{document}\n", latex.Output);
    }

    [Theory]
    [InlineData("adiabatic-equilibrium")]
    [InlineData("counter-current")]
    [InlineData("cstr-sizing")]
    [InlineData("ethane-cracker")]
    [InlineData("feed-effluent-exchanger")]
    [InlineData("jacketed-batch")]
    [InlineData("least-volume")]
    [InlineData("packed-bed")]
    [InlineData("rate-table")]
    [InlineData("recycle-and-purge")]
    [InlineData("robertson")]
    [InlineData("semibatch")]
    [InlineData("series-reactions")]
    [InlineData("so2-converter")]
    [InlineData("start-up")]
    [InlineData("three-steady-states")]
    public void The_Python_script_gives_the_same_answers(string example)
    {
        string path = Repository.PathOf($"examples/{example}.yaml");
        Solution solution = Solve.Fully(Case.Load(path)).Solutions[0];

        string[] lines = Python
            .Run(CommandRun.Of("explain", path, "--as", "python").Output)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        // The script reads the place of a peak off a grid.
        Assert.InRange(lines.Length, Math.Max(1, solution.Results.Count - 2), solution.Results.Count);
        foreach (string[] line in lines.Select(line => line.Split(" = ")))
            Close.To(Shown(solution[line[0]]), Shown(line[1]), 2e-4, 1e-12);
    }

    [Theory]
    [InlineData("adiabatic-equilibrium")]
    [InlineData("counter-current")]
    [InlineData("cstr-sizing")]
    [InlineData("ethane-cracker")]
    [InlineData("jacketed-batch")]
    [InlineData("least-volume")]
    [InlineData("packed-bed")]
    [InlineData("rate-table")]
    [InlineData("semibatch")]
    [InlineData("series-reactions")]
    [InlineData("so2-converter")]
    [InlineData("start-up")]
    [InlineData("three-steady-states")]
    public void The_Polymath_program_gives_the_same_answers(string example)
    {
        using var folder = new ScratchFolder();
        string path = Repository.PathOf($"examples/{example}.yaml");
        string program = CommandRun.Of("explain", path, "--as", "polymath").Output;
        string[] results = program.Split("# Results\n")[1].Split("\n\n")[0].Split('\n');

        Solution run = Solve.Fully(Case.Load(folder.Write("case.pol", program))).Solutions[0];

        var compared = results
            .Zip(Solve.Fully(Case.Load(path)).Solutions[0].Results)
            .Where(pair => pair.First[0] != '#')
            .ToList();
        Assert.NotEmpty(compared);
        Assert.All(compared, pair => Close.To(Shown(pair.Second), run[pair.First.Split(' ')[0]], 1e-5, 1e-12));
    }

    [Fact]
    public void Segregated_flow_in_Python_matches_the_closed_form_of_three_tanks()
    {
        Outcome outcome = Solve.Fully(
            """
            fluid: liquid
            reactions: [{equation: A -> B, k: 0.25 1/min}]
            feed: {concentrations: {A: 1 mol/L}, volumetric-flow: 2 gal/min}
            reactor: {type: segregated, rtd: {tanks: 3, mean: 7 min}}
            report: {x: X_A}
            """
        );

        string printed = Python.Run(new PythonWriter(outcome.ExplanationSource!()).Write());

        Close.To(1 - Math.Pow(1 + 1.75 / 3, -3), Shown(printed.Split(" = ")[1]));
    }

    [Fact]
    public void What_a_plain_program_cannot_do_is_refused_by_name()
    {
        CommandRun run = CommandRun.Of("explain", Repository.PathOf("examples/tube-front.yaml"), "--as", "python");

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains("a transient tube", run.Error);
    }

    [Fact]
    public void A_case_without_a_solution_still_shows_its_equations()
    {
        CommandRun run = CommandRun.Of(
            "explain",
            Repository.PathOf("examples/packed-bed.yaml"),
            "--set",
            "reactor.pressure-drop.alpha=5 1/kg"
        );

        Assert.Equal(3, run.Status);
        Assert.Contains("dF_A/dW = -2 r_1", run.Output);
    }

    [Fact]
    public void A_users_text_stays_text_in_Python()
    {
        string printed = Python.Run(new PythonWriter(Solve.Fully(Hostile).ExplanationSource!()).Write());

        Assert.StartsWith("\"; import os; os._exit(1) # <script> _{x}$ = 0.451188", printed);
    }

    [Fact]
    public void A_users_text_stays_text_in_Polymath()
    {
        using var folder = new ScratchFolder();
        string program = new PolymathWriter(Solve.Fully(Hostile).ExplanationSource!()).Write();

        Solution run = Solve.One(Case.Load(folder.Write("case.pol", program)));

        Close.To(1 - Math.Exp(-0.6), run[program.Split("# Results\n")[1].Split(' ')[0]]);
    }

    [Fact]
    public void A_users_text_stays_text_in_LaTeX_and_MathML()
    {
        var derivation = Solve.Fully(Hostile).ExplanationSource!().Derive();

        string latex = DerivationWriter.AsLatex(derivation);
        var page = XElement.Parse($"<div>{DerivationWriter.AsHtml(derivation)}</div>");

        Assert.Contains(@"\_\{x\}\$", latex);
        Assert.DoesNotContain(@"\input", latex);
        Assert.DoesNotContain("{x}", latex);
        Assert.Empty(page.Descendants("script"));
        Assert.Contains(page.Descendants("mtext"), text => text.Value == "<script>");
    }

    // The programs give each result in the unit that the terminal shows it in.
    private static double Shown(object result) => double.Parse(result.ToString()!.Split(' ')[0], CultureInfo.InvariantCulture);
}
