using static Retort.Tests.Polymath;

namespace Retort.Tests;

public class DifferentialProgramTests
{
    public static TheoryData<string, double> ClosedForms =>
        new()
        {
            { "y' = -y;y(0) = 1e-30;t|0:100", 1e-30 * Math.Exp(-100) },
            { "y' = -y;y(0) = 1;t|0:1e4", 0 },
            { "y' = -1e9*(y - cos(t)) - sin(t);y(0) = 5;t|0:2", Math.Cos(2) },
            { "y' = t*y;y(0) = 1;t|-3:-1", Math.Exp(-4) },
            { "y' = 1/t;y(0) = 0;t|1:1e-12", Math.Log(1e-12) },
            { "y' = if t > -3 and t < -2.999999 then 1e6 else 0;y(0) = 0;t|5:-10", -1 },
            { "y' = if t > 1000001 and t < 1000001.01 then 100 else 0;y(0) = 0;t|1e6:1000100", 1 },
            { "y' = if sin(t) > 0.999999 then 1 else 0;y(0) = 0;t|-20:0", 6 * Math.Acos(0.999999) },
            { "y' = if frac(t) < 0.001 then 1 else 0;y(0) = 0;t|0:3.5", 0.004 },
            { "V' = 1;y' = if abs(V - 50.3) < 1e-4 then 5000 else 0;V(0) = 0;y(0) = 0;t|0:1000", 1 },
            { "V' = 1;y' = exp(-((V - 50.3)/1e-3)^2);V(0) = 0;y(0) = 1e-3;t|0:1000", 1e-3 * (1 + Math.Sqrt(Math.PI)) },
            { "c' = -r;y' = r;r = if c > 0 then sqrt(c) else 0;c(0) = 1;y(0) = 0;t|0:3", 1 },
        };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void Final_value_is_that_of_the_closed_form(string text, double expected)
    {
        Outcome outcome = Solve.Fully(Program(text));

        Close.To(expected, outcome.Solutions[0]["y"], 1e-7);
        Assert.Empty(outcome.Warnings);
    }

    [Fact]
    public void Extremes_lie_between_the_steps_and_inside_a_short_pulse()
    {
        const string Text = "y' = cos(t);y(0) = 0;t|0:6;flash = if t > 2 and t < 2.000001 then 7 else 0";

        Table extremes = Solve.One(Program(Text)).Extremes!;

        Assert.Equal(["t", "y", "flash"], extremes.RowLabels);
        Close.To(-1, extremes["minimal"].Values[1], 1e-9);
        Close.To(1, extremes["maximal"].Values[1], 1e-9);
        Assert.Equal(7, extremes["maximal"].Values[2]);
    }

    [Fact]
    public void Profile_of_a_backward_run_follows_the_solution_from_end_to_end()
    {
        Table profile = Solve.One(Program("twice = 2y;dy/dz = y;y(0) = 1;z|1:-4")).Profile!;
        IReadOnlyList<double> z = profile["z"].Values;

        Assert.Equal(["z", "y", "twice"], profile.Columns.Select(column => column.Name));
        Assert.Equal((1, -4), (z[0], z[^1]));
        Assert.Equal(z.Distinct().OrderDescending(), z);
        Assert.All(z.Index(), row => Close.To(2 * Math.Exp(row.Item - 1), profile["twice"].Values[row.Index]));
    }

    [Theory]
    [InlineData("y/t", "at t = 0")]
    [InlineData("1/(y^2 - 2)", "at t = 1.41421")]
    [InlineData("1/(y^2 - 2)^2", "at t = 1.41421")]
    [InlineData("tan(y)", "at t = 1.5708")]
    public void Reported_variable_without_a_value_somewhere_has_no_extremes(string expression, string place)
    {
        Outcome outcome = Solve.Fully(Program($"y' = 1;y(0) = 0;t|0:3;s = {expression}"));

        Assert.Contains(place, Assert.Single(outcome.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(double.NaN, outcome.Solutions[0].Extremes!["maximal"].Values[2]);
        Assert.NotNull(outcome.Solutions[0]["s"].Value);
    }

    [Fact]
    public void Value_lost_in_rounding_is_said_to_be() =>
        Assert.Contains("final r ", Solve.One(Program("X' = r;r = 1 - X;X(0) = 0;t|0:50")).Remarks[0], StringComparison.Ordinal);

    // The exact solution is sin t, but any error grows as exp(30 t).
    [Fact]
    public void Unstable_solution_gets_a_warning() =>
        Assert.Equal("digits", Solve.Fully(Program("y' = 30(y - sin(t)) + cos(t);y(0) = 0;t|0:2")).Warnings[0].Code);

    [Theory]
    [InlineData("1/t", "at t = 0: it comes to a division by zero")]
    [InlineData("1/(3 - t)", "at t = 3: it comes to a division by zero")]
    [InlineData("1/(t^2 - 2)", "at t = 1.41421: it comes to a division by zero")]
    [InlineData("-sqrt(y)", "at t = 2: it comes to the square root of a negative number")]
    [InlineData("y^2", "cannot go on at t = 1,")]
    [InlineData("if y > 2 then -1 else 1", "back and forth without end at t = 1")]
    public void Failure_on_the_way_is_named_with_its_place(string rate, string mention)
    {
        Diagnostic error = Assert.Single(Solve.Errors(Program($"y(0) = 1;y' = {rate};t|0:3"), Status.NoSolution));

        Assert.Contains(mention, error.Message, StringComparison.Ordinal);
        Assert.Equal(2, error.Line);
    }
}
