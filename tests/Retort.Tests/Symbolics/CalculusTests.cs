using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Tests;

public class CalculusTests
{
    private readonly SymbolTable symbols = new();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(-2)]
    [InlineData(0.5)]
    public void Integral_of_a_power_of_temperature_has_nine_digits(double n) =>
        Close.To((Math.Pow(2000, n + 1) - Math.Pow(298, n + 1)) / (n + 1), Integral(x => Pow(x, n), 298, 2000), relative: 1e-9);

    [Theory]
    [InlineData(0, 3, 5)]
    [InlineData(3, 0, -5)]
    [InlineData(0.5, 2, 2.75)]
    [InlineData(1.5, 2, 1)]
    public void Integral_of_a_table_is_the_area_of_its_trapezoids(double from, double to, double area)
    {
        var table = new LookupTable([0, 1, 3], [0, 2, 2], Snippet.Detached("x", "x"), Dimension.None);

        Close.To(area, Integral(x => Apply(Op.Lookup, [x], table), from, to), relative: 1e-14);
    }

    [Fact]
    public void Integral_is_split_at_a_jump() => Close.To(1 + 5 * 3, Integral(x => If(Less(x, 1), 1, 5), 0, 4), relative: 1e-14);

    [Fact]
    public void Derivative_of_an_integral_by_its_limit_is_the_integrand()
    {
        Symbol limit = symbols.Input("T", Dimension.None, 2);
        Expr integral = Calculus.Integral(Exp, 0, limit, symbols.Nominal);

        Close.To(Math.Exp(2), integral.Derivative(limit).Evaluate(symbols.Nominal), relative: 1e-12);
    }

    [Fact]
    public void Implicit_function_has_the_value_and_slope_of_the_inverse()
    {
        Symbol y = symbols.Input("y", Dimension.None, 3);
        Expr root = Calculus.Root(x => Exp(x) - y, 1);

        Close.To(Math.Log(3), root.Evaluate(symbols.Nominal), relative: 1e-12);
        Close.To(1.0 / 3, root.Derivative(y).Evaluate(symbols.Nominal), relative: 1e-10);
    }

    [Fact]
    public void Equation_without_a_root_gives_no_number() =>
        Assert.Equal(double.NaN, Calculus.Root(x => x * x + 1, 0.7).Evaluate(symbols.Nominal));

    private double Integral(Func<Expr, Expr> function, double from, double to) =>
        Calculus.Integral(function, from, symbols.Input("to", Dimension.None, to), symbols.Nominal).Evaluate(symbols.Nominal);
}
