using static Retort.Tests.Polymath;

namespace Retort.Tests;

public class NonlinearProgramTests
{
    [Theory]
    [InlineData("(x - 1)^2*(x - 2)", 1.0, 2.0)]
    [InlineData("x^2 - 0.2x + 0.01", 0.1)]
    [InlineData("x^3 - 3x^2 + 3x - 1", 1.0)]
    [InlineData("(x - 1)*(x - 1.0000001)", 1.0, 1.0000001)]
    [InlineData("1e-30*sin(x)", 0.0, Math.PI)]
    [InlineData("tan(x) - 1", Math.PI / 4, 5 * Math.PI / 4)]
    [InlineData("x^2 - 1e-40", -1e-20, 1e-20)]
    [InlineData("(x + 1)*(x - 4)", -1.0, 4.0)]
    [InlineData("sqrt(x - 1)", 1.0)]
    [InlineData("abs(x - 0.3)", 0.3)]
    [InlineData("if x < 1 then x - 0.5 else x - 3", 0.5, 3.0)]
    public void Bracket_gives_every_root_in_rising_order(string function, params double[] roots)
    {
        Outcome outcome = Solve.Fully(Program($"f(x) = {function};x(min) = -1;x(max) = 4"));

        Assert.Equal(roots.Length, outcome.Solutions.Count);
        Assert.All(roots.Zip(outcome.Solutions), pair => Close.To(pair.First, pair.Second["x"], 1e-9));
        Assert.Empty(outcome.Warnings);
    }

    [Theory]
    [InlineData("1/(x - 0.3)")]
    [InlineData("if x < 1 then -1e-12 else 1e-12")]
    [InlineData("if x < 1 then x - 1 else 5")]
    [InlineData("x^2 + 1e-12")]
    [InlineData("x - x")]
    public void Pole_jump_near_miss_or_identity_is_no_root(string function)
    {
        var errors = Solve.Errors(Program($"f(x) = {function};x(min) = -1;x(max) = 4"), Status.NoSolution);

        Assert.Equal("no-root", Assert.Single(errors).Code);
    }

    [Theory]
    [InlineData("f(x) = x*y - 1e-14;f(y) = y - 0.1 - x;x(0) =;y(0) =;z = abs(x*y)", "z", 1e-14)]
    [InlineData("f(x) = x^2 - 1e-40;f(y) = 1e20*(y - 3);x(0) = 1;y(0) = 1", "x", 1e-20)]
    [InlineData("f(x) = ln(x) - 60;x(0) =", "x", 1.1420073898156842e26)]
    [InlineData("f(x) = x + y - 1;f(y) = sin(x) + y^2 - 1;x(0) = 0.1;y(0) = 1.2", "x", 0)]
    [InlineData("f(x) = x - 13 + ((5 - y)*y - 2)*y;f(y) = x - 29 + ((y + 1)*y - 14)*y;x(0) = 0.5;y(0) = -2", "y", 4)]
    public void System_is_solved_from_poor_guesses_at_any_scale(string text, string name, double expected) =>
        Close.To(expected, Solve.One(Program(text))[name], 1e-9);

    [Theory]
    [InlineData("1e-20*(x^2 + 1)")]
    [InlineData("if x < 1 then x - 2 else x")]
    public void Small_residual_or_jump_is_not_taken_for_a_solution(string function) =>
        Assert.Equal("no-root", Solve.Errors(Program($"f(x) = {function};x(0) = 1"), Status.NoSolution)[0].Code);

    [Fact]
    public void Dependent_equations_get_a_warning() =>
        Assert.NotEmpty(Solve.Fully(Program("f(x) = x + y - 1;f(y) = 2x + 2y - 2;x(0) = 3;y(0) = 1")).Warnings);
}
