using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class TabulatedValueTests
{
    private const string Measured =
        "{equation: A -> B, -r_A: {of: X_A, at: [0, 0.4, 0.8], values: [4, 2, 1], unit: mol/(m^3*s)}}";

    [Fact]
    public void Tank_is_sized_by_the_rate_between_two_points() =>
        Close.To(0.6 / 1.5, Liquid("cstr", Measured).With("until", "X_A = 0.6").Ask("V"));

    [Fact]
    public void Tube_is_sized_by_the_area_under_the_Levenspiel_plot()
    {
        // Where r is linear in X, ∫dX/r = ΔX·ln(r1/r2)/(r1 − r2).
        Close.To(0.6 * Math.Log(2), Liquid("pfr", Measured).With("until", "X_A = 0.8").Ask("V"));
    }

    [Fact]
    public void Points_may_carry_units_with_offsets()
    {
        Case tank = Liquid("cstr", 1, FirstOrder)
            .With("parameters.p", "{of: T, at: [100 degC, 200 degC], values: [0, 100], unit: L}");

        Close.To(26.85, tank.Ask("p in L"));
    }

    [Theory]
    [InlineData("batch")]
    [InlineData("pfr")]
    [InlineData("cstr")]
    public void Table_is_never_extrapolated(string type) =>
        Assert.Equal("outside-table", Assert.Single(Liquid(type, 0.9, Measured).Solve().Errors).Code);

    [Theory]
    [InlineData("{of: X_A, at: [0, 1], values: [1, 2, 3]}")]
    [InlineData("{of: X_A, at: [0, 1, 0.5], values: [1, 2, 3]}")]
    [InlineData("{of: X_A, values: [1, 2]}")]
    public void Malformed_table_is_refused(string table) =>
        Assert.Equal("bad-table", Liquid("cstr", 1, FirstOrder).With("parameters.p", table).With("report.r", "p").Mistake().Code);
}
