namespace Retort.Tests;

public class DigitCheckTests
{
    private static readonly Case Tank = Case.Parse(
        """
        fluid: liquid
        feed: {volumetric-flow: 1 L/s, concentrations: {A: 1 M}}
        reactor: {type: cstr, volume: 1 L}
        """
    );

    [Theory]
    [InlineData(1e-8, false)]
    [InlineData(1e-13, true)]
    public void A_conversion_that_rounding_spoils_says_so_and_its_extent_stays_right(double damkohler, bool warns)
    {
        Outcome outcome = Solve.Fully(
            Tank.With("reactions.1.equation", "A -> B")
                .With("reactions.1.k", damkohler, "1/s")
                .With("report", "{X: X_A, extent: extent_1}")
        );

        Close.To(damkohler / (1 + damkohler), outcome.Solutions[0]["extent"]);
        Assert.Equal(warns ? ["tiny-conversion"] : [], outcome.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData(1e3, false)]
    [InlineData(1e12, true)]
    public void A_net_rate_that_rounding_spoils_says_so_and_the_conversion_stays_right(double damkohler, bool warns)
    {
        Outcome outcome = Solve.Fully(
            Tank.With("reactions", "[{equation: A <=> B, K: 1}]")
                .With("reactions.1.k", damkohler, "1/s")
                .With("report", "{X: X_A, rate: r_1}")
        );

        Close.To(damkohler / (1 + 2 * damkohler), outcome.Solutions[0]["X"]);
        Assert.Equal(warns ? ["net-rate"] : [], outcome.Warnings.Select(warning => warning.Code));
    }
}
