namespace Retort.Tests;

/// <summary>
/// Text that could be read in two ways gives the right number or a message, and never the wrong number in silence.
/// </summary>
public class AmbiguousTextTests
{
    private static readonly Case Batch = Case.Parse(
        """
        fluid: liquid
        reactions: [{equation: A –> B, k: 1 1/s}]
        initial: {temperature: 100 degC, concentrations: {A: 1 M}}
        reactor: {type: batch}
        time: 1 s
        """
    );

    [Theory]
    [InlineData("1.5 × 10−3", "ambiguous-number")]
    [InlineData("1.5·10-3 1/s", "ambiguous-number")]
    [InlineData("1.5 × 105", "ambiguous-number")]
    [InlineData("2·5", "ambiguous-number")]
    [InlineData("min(2,500, 3)", "decimal-comma")]
    [InlineData("min(1, 0,5)", "decimal-comma")]
    [InlineData("if(T - (5 K) > 50 degC, 1, 0)", "ambiguous-offset")]
    public void It_is_refused(string text, string code) =>
        Assert.Equal(code, Assert.Single(Solve.Errors(Batch.With("report.x", text), Status.InvalidInput)).Code);

    [Theory]
    [InlineData("10^5 Pa", 1e5)]
    [InlineData("10⁵ Pa", 1e5)]
    [InlineData("10^-3 1/s", 1e-3)]
    [InlineData("10^2 / 4", 25)]
    [InlineData("-10^2 + 1", -99)]
    [InlineData("10^2^2", 1e4)]
    [InlineData("1.5 × 10^-3", 1.5e-3)]
    [InlineData("1.5 × 10 - 3", 12)]
    [InlineData("5 bar g", 601_325)]
    [InlineData("T + (-5 K) in degC", 95)]
    [InlineData("T - (5 degC) in degC", 95)]
    public void Its_plain_neighbours_are_read(string text, double expected)
    {
        Outcome outcome = Solve.Fully(Batch.With("report.x", text));

        Assert.Empty(outcome.Warnings);
        Close.To(expected, outcome.Solutions[0]["x"]);
    }

    [Fact]
    public void A_reading_less_some_kelvins_is_a_difference_and_says_so()
    {
        Outcome outcome = Solve.Fully(Batch.With("report.x", "T - (300 K) in degC"));

        Close.To(73.15, outcome.Solutions[0]["x"]);
        Assert.Equal("ambiguous-offset", Assert.Single(outcome.Warnings).Code);
    }

    [Fact]
    public void A_chain_of_parameters_too_long_for_the_stack_is_refused()
    {
        string chain = string.Join(", ", Enumerable.Range(0, 5000).Select(n => $"p{n}: 2 * p{n + 1}"));

        var errors = Solve.Errors(Batch.With("parameters", $"{{{chain}, p5000: 1}}"), Status.InvalidInput);

        Assert.All(errors, error => Assert.Equal("limit", error.Code));
    }

    [Fact]
    public void A_rate_with_the_wrong_sign_is_refused()
    {
        Case slip = Batch.With("reactions.1", "{equation: A -> B, rate: -(1 1/s) * C_A}");

        Assert.Equal("bad-rate", Assert.Single(Solve.Errors(slip, Status.InvalidInput)).Code);
    }
}
