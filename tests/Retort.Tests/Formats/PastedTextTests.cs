namespace Retort.Tests;

/// <summary>Text from a PDF or a word processor means what its plain form does, or is refused by name.</summary>
public class PastedTextTests
{
    private const string Decay = "d(x)/d(t) = -k*x; x(0) = 1; t(0) = 0; t(f) = 2; k = ";

    private static readonly Case Tank = Case.Parse(SampleTank.Text);

    [Theory]
    [InlineData("0.1 1/min", "0.1 min⁻¹")]
    [InlineData("0.1 1/min", "0.1\u2009min ⁻¹")]
    [InlineData("0.1 1/min", "0.1 min−1")]
    [InlineData("0.1 1/min", "1E–01 1/min")]
    [InlineData("0.1 1/min", "1 × 10⁻¹ min⁻¹")]
    [InlineData("0.1 1/min", "1·10^−1 1/min")]
    [InlineData("0.1 1/min", "1*10^-1 1/min")]
    [InlineData("0.1 1/min", "1 X 10^(-1) 1/min")]
    [InlineData("0.1 1/min", "1×10^{-1} 1/min")]
    [InlineData("0.1 1/min", "(1 1/min) ∗ 0.1")]
    [InlineData("0.1 1/min", "“0.1 1/min”")]
    [InlineData("100 L", "100\u202f000 cm³")]
    [InlineData("100 L", "100 ℓ")]
    [InlineData("25 °C", "25 ◦C")]
    [InlineData("25 °C", "25 oC")]
    [InlineData("25 °C", "25 Deg C")]
    [InlineData("25 °C", "77 degrees F")]
    [InlineData("{A: 2 mol/L}", "{“A”: ‘2 mol∙dm–3’}")]
    [InlineData("A -> B", "“A → B”")]
    [InlineData("A -> B", "A —> B")]
    [InlineData("A -> B", "A \uf0e0 B")]
    [InlineData("k: k1", "−r_A: k1 · C_A")]
    [InlineData("k1", "k₁")]
    [InlineData("A", "N₂O")]
    [InlineData("volumetric-flow", "volumetric‑ﬂow")]
    [InlineData("cstr", "“cstr”")]
    public void A_case_means_the_same(string plain, string pasted) =>
        SampleTank.AssertHalfConverted(Case.Parse(SampleTank.With(plain, pasted)));

    [Theory]
    [InlineData("{A: 2 mol/L}", "{A: 2,5 mol/L}", "decimal-comma")]
    [InlineData("0.1 1/min", "0,1 1/min", "decimal-comma")]
    [InlineData("X_A", "max(X_A - 0,5, 0)", "decimal-comma")]
    [InlineData("X_A", "min(2*0,5, 3)", "decimal-comma")]
    [InlineData("X_A", "exp(0,5)", "decimal-comma")]
    [InlineData("X_A", "10−3", "ambiguous-number")]
    [InlineData("X_A", "X_A / 2×10^3", "ambiguous-number")]
    [InlineData("A -> B", "A -> 1,5B", "bad-equation")]
    [InlineData("A -> B", "A -> 1e-3B", "bad-equation")]
    [InlineData("A -> B", "A -> 1½B", "bad-equation")]
    [InlineData("A -> B", "A -> H2O + H₂O", "repeated-key")]
    public void What_has_two_readings_is_refused(string plain, string pasted, string code) =>
        Assert.Contains(Case.Parse(SampleTank.With(plain, pasted)).Check(), error => error.Code == code && error.IsError);

    [Theory]
    [InlineData("  - equation", "  – equation", "long dash")]
    [InlineData("title: Tank", "```yaml", "marks code")]
    [InlineData("title: Tank", "title: “Tank: first try”", "straight quotes")]
    public void A_layout_spoilt_by_pasting_is_named(string plain, string pasted, string cause) =>
        Assert.Contains(cause, Case.Parse(SampleTank.With(plain, pasted)).Mistake().Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("X_A^2 × 10^3", 250)]
    [InlineData("2 * 10^2 * X_A", 100)]
    [InlineData("2*10^2^2", 2e4)]
    [InlineData("2*10^2 ** 2", 2e4)]
    [InlineData("2 * 105", 210)]
    [InlineData("if(X_A>0,1,0)", 1)]
    [InlineData("max(0.25,0.75)", 0.75)]
    [InlineData("if(X_A ⩾ 0.4, 1, 0)", 1)]
    public void An_expression_has_the_value_that_a_reader_gives_it(string text, double expected)
    {
        Outcome outcome = Solve.Fully(Tank.With("report.x", text));

        Assert.Empty(outcome.Warnings);
        Close.To(expected, outcome.Solutions[0]["x"]);
    }

    [Fact]
    public void A_product_sign_may_follow_a_coefficient() =>
        Close.To(2, Solve.One(Tank.With("reactions.1.equation", "A → 2·B").With("report.x", "C_B in M"))["x"]);

    [Theory]
    [InlineData("max(0,5*X_A)", 2.5)]
    [InlineData("min(2,500,3)", 2)]
    public void Arguments_that_may_be_one_number_get_a_warning(string text, double expected)
    {
        Outcome outcome = Solve.Fully(Tank.With("report.x", text));

        Assert.Equal("decimal-comma", Assert.Single(outcome.Warnings).Code);
        Close.To(expected, outcome.Solutions[0]["x"]);
    }

    [Theory]
    [InlineData("[0,5, 1]", true)]
    [InlineData("[−0,5, 1]", true)]
    [InlineData("[2*0,5, 1]", true)]
    [InlineData("[0,5,\n    1,5]", true)]
    [InlineData("[1,000]", true)]
    [InlineData("[0,05]", true)]
    [InlineData("[0,5; 1]", true)]
    [InlineData("[0,5]", false)]
    [InlineData("[0,5,1,5]", false)]
    public void A_list_is_never_cut_between_digits_in_silence(string list, bool isError)
    {
        string text = SampleTank.With("parameters:", $"sweep:\n  a: {list}\nparameters:\n  a: 1");

        Assert.Contains(Case.Parse(text).Check(), message => message.Code == "decimal-comma" && message.IsError == isError);
    }

    [Theory]
    [InlineData("[1, 2, 3]")]
    [InlineData("[0,0.5,1]")]
    [InlineData("[1.5,2,3]")]
    public void A_list_that_shows_its_decimal_mark_or_has_blanks_is_read(string list)
    {
        Case sweep = Tank.With("parameters.a", "1").With("report.x", "a").With("sweep", $"{{a: {list}}}");

        Outcome outcome = Solve.Fully(sweep);

        Assert.Empty(outcome.Warnings);
        Assert.Equal(3, outcome.Solutions.Count);
    }

    [Theory]
    [InlineData("5×10⁻¹")]
    [InlineData("5⋅10^(−1)")]
    [InlineData("5E–1")]
    [InlineData("1∕2")]
    [InlineData("2²/8")]
    [InlineData("10-9.5")]
    public void A_program_means_the_same(string half) => Close.To(Math.Exp(-1), Solve.One(Polymath.Program(Decay + half))["x"]);

    [Theory]
    [InlineData("5×10−1")]
    [InlineData("5×10-1")]
    [InlineData("1.5 × 105")]
    [InlineData("10−3")]
    [InlineData("0·5")]
    [InlineData("1/2×10^3")]
    public void A_misprinted_number_in_a_program_is_refused(string number) =>
        Assert.Equal("ambiguous-number", Polymath.Program(Decay + number).Mistake().Code);

    [Fact]
    public void A_dash_in_a_row_of_units_leaves_the_unit_of_the_header() =>
        Assert.Equal(0.01, Cases.ColumnHeading.Parse("X (%)").WithUnit("–").Unit?.Factor);

    [Theory]
    [InlineData("1.2×10⁻³", 1.2e-3)]
    [InlineData("1.2 x 10^-3", 1.2e-3)]
    [InlineData("−1.2·10^(3)", -1200.0)]
    [InlineData("1.2E–03", 1.2e-3)]
    [InlineData("1.2×10−3", null)]
    [InlineData("10³", null)]
    public void A_cell_may_hold_a_printed_power_of_ten(string cell, double? expected) =>
        Assert.Equal(expected, Formats.Numeral.IsNumber(cell) ? Formats.Numeral.Parse(cell, Formats.DecimalMarks.Point) : null);
}
