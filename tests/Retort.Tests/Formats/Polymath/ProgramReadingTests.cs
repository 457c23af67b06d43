using System.Text;
using static Retort.Tests.Polymath;

namespace Retort.Tests;

public class ProgramReadingTests
{
    [Theory]
    [InlineData("3^2^3", 729)]
    [InlineData("-3^2", -9)]
    [InlineData("5.2 * 10^-5", 5.2e-5)]
    [InlineData("2^-1^2", 0.25)]
    [InlineData("48/4/3*2 - 5 - 1", 2)]
    [InlineData(".25 + 10. + 1.e-3 + 5.1E2", 520.251)]
    [InlineData("2x^2 + 2(x + 1) + (x)(x)", 35)]
    [InlineData("LOG(1000) + ln(exp(2))", 5)]
    [InlineData("(x > 2) + 2*(x <> 3) + 4*(x == 3) + 8*(not x < 1)", 13)]
    [InlineData("x > 5 AND x > 1 Or -2", 1)]
    [InlineData("if x < 0 then 1 else IF x < 5 THEN 2 ELSE 3", 2)]
    [InlineData("if (x > 3) then (1/(x - 3)) else (7)", 7)]
    [InlineData("x > 3 and ln(x - 3) > 0", 0)]
    [InlineData("int(-2.7) + 10*round(2.5) + 100*round(0.49999999999999994) + frac(-1.25)", 27.75)]
    [InlineData("fact(5) + sign(-4) + cbrt(-8) + exp10(2)", 217)]
    public void Expression_has_its_Polymath_value(string expression, double expected) =>
        Close.To(expected, Solve.One(Program($"y = {expression};x = 3"))["y"], 1e-14);

    [Theory]
    [InlineData("sin", 1.2)]
    [InlineData("cos", 2.9)]
    [InlineData("tan", -1.2)]
    [InlineData("cotan", 2.5)]
    [InlineData("sec", 0.4)]
    [InlineData("cosec", -0.4)]
    [InlineData("sinh", -1e-9)]
    [InlineData("sinh", -30)]
    [InlineData("cosh", 2)]
    [InlineData("tanh", 1e-9)]
    [InlineData("cotanh", -0.7)]
    [InlineData("sech", 0.7)]
    [InlineData("cosech", 0.7)]
    public void Function_and_its_inverse_agree_with_the_runtime(string name, double x)
    {
        double expected = name switch
        {
            "sin" => Math.Sin(x),
            "cos" => Math.Cos(x),
            "tan" => Math.Tan(x),
            "cotan" => 1 / Math.Tan(x),
            "sec" => 1 / Math.Cos(x),
            "cosec" => 1 / Math.Sin(x),
            "sinh" => Math.Sinh(x),
            "cosh" => Math.Cosh(x),
            "tanh" => Math.Tanh(x),
            "cotanh" => 1 / Math.Tanh(x),
            "sech" => 1 / Math.Cosh(x),
            _ => 1 / Math.Sinh(x),
        };

        Solution solution = Solve.One(Program($"y = {name}(x);back = arc{name}(y);x = 0").With("x", x, ""));

        Close.To(expected, solution["y"], 1e-12);
        Close.To(x, solution["back"], 1e-12);
    }

    [Fact]
    public void No_common_name_is_reserved() =>
        Close.To(21, Solve.One(Program("y = f + d + sum + order + not + exp;f=1;d=2;sum=3;order=4;not=5;exp=6"))["y"]);

    [Fact]
    public void Friction_factor_may_be_called_f() =>
        Close.To(0.016, Solve.One(Program("f(f) = f - 16/Re = 0 #;Re = 1000;f(min)=.001, f(max)=1"))["f"]);

    [Theory]
    [InlineData("OLD.POL")]
    [InlineData("pasted.txt")]
    public void Saved_Windows_file_is_read_under_any_name(string name)
    {
        using var folder = new ScratchFolder();
        const string Text = "Fermé - T = 27 °C |POLVER05_0 |1\r\nd(y) / d(t) = -y #µ\r\ny(0) = 1\r\nt(0) = 0\r\nt(f) = 2\r\n";
        File.WriteAllBytes(folder.PathOf(name), Encoding.Latin1.GetBytes(Text));

        Outcome outcome = Solve.Fully(Case.Load(folder.PathOf(name)));

        Assert.Equal("Fermé - T = 27 °C", outcome.Title);
        Close.To(Math.Exp(-2), outcome.Solutions[0]["y"]);
    }

    [Fact]
    public void Pasted_program_is_told_by_its_statements() =>
        Close.To(Math.E, Solve.One("# note: growth\ny' = y\ny(0) = 1\nx|0:1")["y"]);

    [Theory]
    [InlineData("y = 1/2x;x = 4", "ambiguous")]
    [InlineData("y = 1 or 1 and 0", "ambiguous")]
    [InlineData("y = 1;y(0) = 2", "unused")]
    public void Doubtful_text_gets_a_warning(string text, string code) =>
        Assert.Equal(code, Assert.Single(Solve.Fully(Program(text)).Warnings).Code);

    [Fact]
    public void Settings_replace_constants_starts_and_ends()
    {
        Case decay = Program("dy/dt = -k*y;k = 1;y(0) = 1;t|0:1");

        Close.To(5 * Math.Exp(-6), Solve.One(decay.With("k", "2").With("y(0)", "5").With("t(f)", "3"))["y"]);
        Assert.Contains("'k'", Assert.Single(decay.With("K", "2").Check()).Message, StringComparison.Ordinal);
        Assert.Contains("y(0)", Assert.Single(decay.With("y", "2").Check()).Message, StringComparison.Ordinal);
    }
}
