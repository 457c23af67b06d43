using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class ReportFunctionTests
{
    private const string Parallel = "{equation: 2 A -> D, -r_A: (3 1/s) * C_A}, {equation: A -> U, k: 1 1/s}";

    // In the series reaction, CA = exp(−t) and CB = 2·(exp(−t/2) − exp(−t)); the run ends at t = 4.
    private static readonly double A = Math.Exp(-4);
    private static readonly double B = 2 * (Math.Exp(-2) - A);

    public static TheoryData<string, double> SeriesAnswers =>
        new()
        {
            { "start(C_A)", 1 },
            { "max(C_B)", 0.5 },
            { "max(C_A)", 1 },
            { "min(C_A)", A },
            { "min(r_B)", -0.125 },
            { "integral(C_A)", 1 - A },
            { "at(CLOCK, X_A = 0.5)", Math.Log(2) },
            { "at(C_A, C_B = 0.375 mol/m^3)", 0.75 * 0.75 },
            { "at_max(CLOCK, C_B)", 2 * Math.Log(2) },
            { "max(C_B / start(C_A))", 0.5 },
            { "yield(B, A)", B },
            { "selectivity(B, A)", B / (1 - A) },
            { "point_selectivity(B, A)", (A - 0.5 * B) / A },
            { "y_B", B },
            { "r_1", A },
            { "r_2", 0.5 * B },
            { "extent_2", 1 - A - B },
            { "Da", 4 },
        };

    [Theory]
    [MemberData(nameof(SeriesAnswers))]
    public void Series_reaction_gives_its_closed_forms_over_time_and_along_a_tube(string expression, double exact)
    {
        foreach (string type in new[] { "batch", "pfr" })
            Close.To(exact, Liquid(type, 4, Series).Ask(expression.Replace("CLOCK", Clock(type))));
    }

    [Fact]
    public void Hot_spot_function_finds_the_peak_along_a_steady_tube() =>
        Close.To(0.5, Liquid("pfr", 4, Series).Ask("max_along(C_B)"));

    [Theory]
    [InlineData("yield(D, A)", 0.6)]
    [InlineData("selectivity(D, A)", 0.75)]
    [InlineData("point_selectivity(D, A)", 0.75)]
    [InlineData("selectivity(D, A, 1)", 0.375)]
    [InlineData("F_D / F_U", 1.5)]
    public void Yield_and_selectivity_count_the_reactant_spent_per_product(string expression, double exact) =>
        Close.To(exact, Liquid("cstr", 1, Parallel).Ask(expression));

    [Fact]
    public void Product_in_the_feed_is_not_counted_as_formed() =>
        Close.To(0.5, Liquid("cstr", 1, FirstOrder, "A: 1 mol/m^3, B: 7 mol/m^3").Ask("yield(B, A)"));

    [Fact]
    public void Species_called_R_is_not_the_gas_constant_in_a_yield() =>
        Close.To(0.5, Liquid("cstr", 1, "{equation: A -> R, k: 1 1/s}").Ask("yield(R, A)"));

    [Fact]
    public void Routes_that_disagree_need_the_factor_given()
    {
        Case problem = Liquid("cstr", 1, Parallel + ", {equation: A -> D, k: 1 1/s}");

        Assert.Equal("ambiguous-factor", problem.With("report.y", "yield(D, A)").Mistake().Code);
    }

    [Fact]
    public void Selectivity_between_two_products_suggests_their_ratio() =>
        Assert.Contains("F_D / F_U", Liquid("cstr", 1, Parallel).With("report.s", "selectivity(D, U)").Mistake().Message);

    [Fact]
    public void Tanks_in_series_count_by_their_outlets()
    {
        Case cascade = Liquid("cstr", 1, FirstOrder).With("reactor.series", "3");

        Close.To(0.5 + 0.25 + 0.125, cascade.Ask("integral(C_A)"));
        Close.To(0.5, cascade.Ask("max(C_A)"));
    }

    [Theory]
    [InlineData("at(t, X_A = 0.99)", FirstOrder)]
    [InlineData("selectivity(B, A)", "{equation: A -> B, k: 0 1/s}")]
    public void Undefined_result_has_a_reason_and_no_value(string expression, string reaction)
    {
        Result result = Liquid("batch", 1, reaction).Ask(expression);

        Assert.Null(result.Value);
        Assert.False(string.IsNullOrEmpty(result.Reason));
    }

    [Fact]
    public void Input_is_named_by_its_path() =>
        Close.To(3, Liquid("cstr", 3, FirstOrder).Ask("reactor.volume / feed.volumetric_flow"));
}
