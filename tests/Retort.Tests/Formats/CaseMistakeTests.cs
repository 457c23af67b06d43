namespace Retort.Tests;

public class CaseMistakeTests
{
    [Theory]
    [InlineData("volume: 100 L", "volme: 100 L", "unknown-key", 14, 3, "'volume'")]
    [InlineData("reactor:", "reactr:", "unknown-key", 12, 1, "'reactor'")]
    [InlineData("volume: 100 L", "volume: 100 L\n  Volume: 5 L", "repeated-key", 15, 3, "olume")]
    [InlineData("type: cstr", "type: cstrr", "unknown-word", 13, 9, "cstr'")]
    [InlineData("100 L", "100 Litrs", "unknown-unit", 14, 15, "Litrs")]
    [InlineData("100 L", "\"100 Litrs\"", "unknown-unit", 14, 16, "Litrs")]
    [InlineData("100 L", "100 kg", "wrong-dimension", 14, 11, "kg")]
    [InlineData("100 L", "100", "wrong-dimension", 14, 11, "volume")]
    [InlineData("100 L", "-100 L", "out-of-range", 14, 11, "-100")]
    [InlineData("25 °C", "-300 °C", "out-of-range", 9, 16, "temperature")]
    [InlineData("100 L", "100,5 L", "decimal-comma", 14, 14, "comma")]
    [InlineData("2 mol/L", "2,5 mol/L", "decimal-comma", 11, 23, "comma")]
    [InlineData("k: k1", "k: 2 * k2", "unknown-name", 7, 12, "k1")]
    [InlineData("  type", "\ttype", "yaml", 13, 1, "tab")]
    [InlineData("mol/L}", "mol/L", "yaml", 11, 19, "never closed")]
    [InlineData("title: Tank", "format: 2", "format", 1, 9, "format 1")]
    public void Mistake_is_reported_once_at_its_place(string right, string wrong, string code, int line, int column, string hint)
    {
        Diagnostic error = Case.Parse(SampleTank.With(right, wrong), "tank.yaml").Mistake();

        Assert.Equal((code, "tank.yaml", line, column), (error.Code, error.File, error.Line ?? 0, error.Column ?? 0));
        Assert.Contains(hint, error.Message);
    }

    [Theory]
    [InlineData("2 A -> B", "L/(mol*min)")]
    [InlineData("3 A -> B", "L^2/(mol^2*min)")]
    public void Wrong_rate_constant_says_which_units_were_needed(string equation, string needed) =>
        Assert.Contains(needed, Case.Parse(SampleTank.With("A -> B", equation)).Mistake().Message);

    [Fact]
    public void Wrong_constant_inside_a_rate_law_says_which_units_were_needed() =>
        Assert.Contains("L/(mol*min)", Case.Parse(SampleTank.With("k: k1", "rate: k1 * C_A^2")).Mistake().Message);

    [Fact]
    public void Several_mistakes_are_reported_together_in_the_order_of_the_file()
    {
        string text = SampleTank
            .With("10 L/min", "10 L")
            .Replace("volume:", "volme:")
            .Replace("X_A", "X_Z")
            .Replace("1/min", "1/mni");

        Assert.Equal([4, 10, 14, 16], Solve.Errors(text, Status.InvalidInput).Select(error => error.Line ?? 0));
    }

    [Fact]
    public void Message_quotes_the_line_and_underlines_the_mistake()
    {
        string shown = Case.Parse(SampleTank.With("volume:", "volme:"), "tank.yaml").Mistake().ToString();

        Assert.StartsWith("tank.yaml:14:3: ", shown);
        Assert.Contains("\n14 |   volme: 100 L\n   |   ^^^^^\n", shown);
    }

    [Fact]
    public void File_cut_short_anywhere_is_solved_or_explained() =>
        Assert.All(Enumerable.Range(0, SampleTank.Text.Length), length =>
        {
            Outcome outcome = Case.Parse(SampleTank.Text[..length]).Solve();

            Assert.Equal(outcome.Status == Status.Solved, outcome.Errors.Count == 0);
        });
}
