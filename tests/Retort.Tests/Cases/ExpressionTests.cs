using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class ExpressionTests
{
    private static readonly Case Tank = Liquid("cstr", 1, FirstOrder).With("parameters", "{x: 3, K: 4, M: 5}");

    public static TheoryData<string, double> Functions =>
        new()
        {
            { "exp(1)", Math.E },
            { "ln(x)", Math.Log(3) },
            { "log10(1000)", 3 },
            { "sqrt(4 m^2)", 2 },
            { "abs(-x)", 3 },
            { "min(x, 2) + max(x, 7)", 9 },
            { "sin(pi / 6) + cos(pi / 3) + tan(pi / 4)", 2 },
            { "atan(1)", Math.PI / 4 },
            { "tanh(ln(x))", 0.8 },
            { "erf(1)", 0.8427007929497149 },
            { "R", R },
            { "arrhenius(2 1/s, 10 kJ/mol)", 2 * Math.Exp(-1e4 / (R * 400)) },
            { "arrhenius(2 1/s, 10 kJ/mol, 26.85 degC)", 2 * Math.Exp(-1e4 / R * (1.0 / 400 - 1.0 / 300)) },
            { "vant_hoff(2, -10 kJ/mol, 300 K)", 2 * Math.Exp(1e4 / R * (1.0 / 400 - 1.0 / 300)) },
        };

    [Theory]
    [InlineData("1 + 2 * x", 7)]
    [InlineData("10 - x - 2", 5)]
    [InlineData("12 / x / 2", 2)]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2 ** x", 8)]
    [InlineData("2^-x", 0.125)]
    [InlineData("x * -2", -6)]
    [InlineData("1.5e-1 * (x + 1)", 0.6)]
    [InlineData("if(x >= 3 and not x > 3, 1, 2)", 1)]
    [InlineData("if(x = 3 or x < 0 and x > 5, 1, 2)", 1)]
    [InlineData("if(x <= 2, 1, 2)", 2)]
    public void Operators_bind_as_in_mathematics(string expression, double exact) => Close.To(exact, Tank.Ask(expression), 1e-14);

    [Theory]
    [MemberData(nameof(Functions))]
    public void Function_has_its_textbook_value(string expression, double exact) => Close.To(exact, Tank.Ask(expression), 1e-13);

    [Theory]
    [InlineData("1 / K", 0.25)]
    [InlineData("2 * M", 10)]
    [InlineData("2/K", 0.5)]
    [InlineData("2 M", 2000)]
    [InlineData("30/min", 0.5)]
    [InlineData("(30 1/min) * x", 1.5)]
    [InlineData("50 %", 0.5)]
    [InlineData("max(2 L, 1 m^3)", 1)]
    [InlineData("if(T > 100 degC and V < 2 m^3, 1, 2)", 1)]
    [InlineData("V + 0", 1)]
    public void Name_after_a_number_is_a_unit_unless_an_operator_parts_them(string value, double si) =>
        Close.To(si, Tank.With("parameters.p", value).Ask("p"), 1e-14);

    [Theory]
    [InlineData("T in degC", 126.85)]
    [InlineData("T - (300 K) in degC", 100)]
    [InlineData("T - (300 K) in degF", 180)]
    [InlineData("(2 atm) in barg", 1.01325)]
    [InlineData("(3 bar) - (1 bar) in barg", 2)]
    [InlineData("(1 ft) in in", 12)]
    [InlineData("(24 in) in ft", 2)]
    [InlineData("X_A in %", 50)]
    public void Report_converts_levels_with_an_offset_and_differences_without(string line, double exact) =>
        Close.To(exact, Tank.Ask(line), 1e-9);

    [Theory]
    [InlineData("log(x)", "ambiguous-log")]
    [InlineData("T + (10 degC)", "ambiguous-offset")]
    [InlineData("expp(x)", "unknown-function")]
    [InlineData("exp(1, 2)", "wrong-arguments")]
    [InlineData("c_A", "unknown-name")]
    [InlineData("(1 + x", "syntax")]
    [InlineData("x +", "syntax")]
    [InlineData("2 * (x > 1)", "syntax")]
    [InlineData("0,5", "decimal-comma")]
    [InlineData("T + V", "wrong-dimension")]
    [InlineData("exp(T)", "wrong-dimension")]
    [InlineData("if(T > 300, 1, 2)", "wrong-dimension")]
    [InlineData("if(x > 1, T, V)", "wrong-dimension")]
    [InlineData("V in kg", "wrong-dimension")]
    [InlineData("C_A^X_A", "varying-exponent")]
    public void Doubtful_expression_is_refused(string expression, string code) =>
        Assert.Equal(code, Tank.With("report.r", expression).Mistake().Code);

    [Fact]
    public void Fractional_powers_of_units_cancel() => Assert.Equal("", Tank.Ask("(2 atm^-1.5) * (1 bar)^0.5 * (3 Pa)").Unit);

    [Fact]
    public void Parameters_may_be_given_in_any_order() =>
        Close.To(7, Tank.With("parameters", "{a: b + 1, b: 2 * c, c: 3}").Ask("a"));

    [Theory]
    [InlineData("{a: b, b: a}", "circular")]
    [InlineData("{a: 1, T: 300 K}", "reserved-name")]
    public void Parameter_may_neither_define_itself_nor_hide_a_variable(string parameters, string code) =>
        Assert.Equal(code, Tank.With("parameters", parameters).With("report.r", "a").Mistake().Code);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("2^", "")]
    public void Endless_nesting_is_an_error_and_not_a_crash(string open, string close)
    {
        static string Many(string text) => string.Concat(Enumerable.Repeat(text, 50_000));

        Assert.Equal("limit", Tank.With("report.r", Many(open) + "x" + Many(close)).Mistake().Code);
    }
}
