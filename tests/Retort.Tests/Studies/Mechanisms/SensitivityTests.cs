namespace Retort.Tests;

public class SensitivityTests
{
    private static IReadOnlyList<double> Slopes(Case problem, string expression) =>
        Solve.One(problem.With("report.y", expression).With("sensitivity", "y")).Sensitivities!["y"].Values;

    private static void AreClose(double[] expected, IReadOnlyList<double> actual)
    {
        Assert.Equal(expected.Length, actual.Count);
        foreach (var (value, found) in expected.Zip(actual))
            Close.To(value, found, 3e-4, absolute: 1e-4);
    }

    // C_B = k₁τ / ((1 + k₁τ)(1 + k₂τ)).
    [Fact]
    public void An_intermediate_in_a_tank_gains_from_the_first_step_and_loses_by_the_second() =>
        AreClose([1 / 3.0, -1 / 2.0], Slopes(Ideal.Liquid("cstr", 2, Ideal.Series), "C_B"));

    [Theory]
    [InlineData("batch")]
    [InlineData("pfr")]
    public void What_is_left_of_a_first_order_reactant_falls_by_k_t(string type) =>
        AreClose([-2, 0], Slopes(Ideal.Liquid(type, 2, Ideal.Series), "C_A"));

    [Theory]
    [InlineData("batch")]
    [InlineData("cstr")]
    public void The_time_to_a_target_is_inversely_proportional_to_its_constant(string type) =>
        AreClose([-1, 0], Slopes(Ideal.Liquid(type, Ideal.Series).With("until", "X_A = 0.8"), Ideal.Clock(type)));

    [Fact]
    public void A_steady_start_moves_with_the_constants() =>
        AreClose(
            [1 / 3.0, -1 / 2.0],
            Slopes(Ideal.Liquid("cstr", 2, Ideal.Series).With("initial", "steady").With("time", "0.1 s"), "C_B")
        );

    [Fact]
    public void No_equilibrium_moves() =>
        AreClose([0], Slopes(Ideal.Liquid("batch", 100, "{equation: A <=> B, k: 1 1/s, K: 3}"), "C_A"));

    [Fact]
    public void Each_steady_state_has_its_own()
    {
        // Cubic autocatalysis at kτ = 6.25: b (1 − b) = 1/(kτ), so d ln b / d ln k = (1 − b) / (2b − 1) at b = 0.2 and 0.8.
        Case tank = Ideal.Liquid("cstr", 6.25, "{equation: A + 2 B -> 3 B, k: 1 m^6/(mol^2*s)}");

        Outcome outcome = Solve.Fully(tank.With("report.y", "C_B").With("sensitivity", "y"));

        double[] slopes = [.. outcome.Solutions.Select(state => state.Sensitivities!["y"].Values[0])];
        Assert.True(double.IsNaN(slopes[0]));
        AreClose([-4 / 3.0, 1 / 3.0], slopes[1..]);
        Assert.Contains(outcome.Warnings, warning => warning.Code == "undefined-sensitivity");
    }

    [Fact]
    public void Ignition_is_ranked_as_Cantera_has_it()
    {
        CommandRun run = CommandRun.Of("run", Repository.PathOf("examples/hydrogen-ignition.yaml"), "--json");

        var ranked = run
            .Json.GetProperty("solutions")[0]
            .GetProperty("sensitivities")
            .GetProperty("ignition")
            .EnumerateArray()
            .ToList();
        Assert.Equal([2, 5, 3, 4, 6, 1, 7, 8, 9], ranked.Select(each => each.GetProperty("reaction").GetInt32()));
        Assert.Equal("H + O2 = OH + O", ranked[0].GetProperty("equation").GetString());
        AreClose(
            [-1.47986, 0.79245, -0.16159, -0.06330],
            [.. ranked.Take(4).Select(each => each.GetProperty("value").GetDouble())]
        );
    }

    [Fact]
    public void A_label_must_be_that_of_a_result()
    {
        Diagnostic error = Ideal.Liquid("batch", 1, Ideal.Series).With("report.left", "C_A").With("sensitivity", "lft").Mistake();

        Assert.Equal("unknown-result", error.Code);
        Assert.Contains("left", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_has_none() =>
        Assert.Equal(
            "not-applicable",
            Ideal.Liquid("batch", 1, Ideal.Series).With("sweep", "{time: [1 s, 2 s]}").With("sensitivity", "y").Mistake().Code
        );
}
