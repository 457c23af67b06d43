using System.Globalization;
using System.Text.RegularExpressions;

namespace Retort.Tests;

/// <summary>Stiff kinetics from the Test Set for IVP Solvers of the University of Bari, against its reference solutions.</summary>
public partial class TestSetTests
{
    [Theory]
    [InlineData("rober.yaml", 3, 7)]
    [InlineData("rober.pol", 3, 9)]
    [InlineData("hires.yaml", 8, 9)]
    [InlineData("pollu.yaml", 20, 9)]
    [InlineData("orego.yaml", 3, 9)]
    [InlineData("orego.pol", 3, 9)]
    public void Every_species_ends_at_its_published_value(string file, int species, int digits)
    {
        string path = Repository.PathOf($"tests/reference/ivp/{file}");
        MatchCollection published = Published().Matches(File.ReadAllText(path));

        Outcome outcome = Solve.Fully(Case.Load(path));

        Assert.Empty(outcome.Warnings);
        Assert.Equal(species, published.Count);
        foreach (Match line in published)
        {
            double expected = double.Parse(line.Groups["value"].Value, CultureInfo.InvariantCulture);
            Close.To(expected, outcome.Solutions[0][line.Groups["name"].Value], Math.Pow(10, -digits));
        }
    }

    [GeneratedRegex(@"(?<name>y[0-9]+).*# published end: (?<value>\S+)")]
    private static partial Regex Published();
}
