namespace Retort.Tests;

public class SweepTests
{
    private static readonly Case Tank = Case.Parse(
        """
        fluid: liquid
        parameters: {k: 1 1/s}
        reactions:
          - {equation: A -> B, k: k}
        feed: {volumetric-flow: 1 L/s, concentrations: {A: 1 mol/L}}
        reactor: {type: cstr, volume: 2 L}
        report: {X: X_A}
        """
    );

    [Fact]
    public void The_last_entry_of_a_sweep_varies_fastest()
    {
        Outcome outcome = Solve.Fully(
            Tank.With("sweep", "{reactor.volume: {from: 1 L, to: 3 L, points: 3}, k: [10 1/s, 1 1/s]}")
        );

        outcome.HasStates("reactor.volume", [1e-3, 1e-3, 2e-3, 2e-3, 3e-3, 3e-3]);
        outcome.HasStates("k", [10, 1, 10, 1, 10, 1]);
        outcome.HasStates("X", [10 / 11.0, 1 / 2.0, 20 / 21.0, 2 / 3.0, 30 / 31.0, 3 / 4.0]);
    }

    [Fact]
    public void Log_spacing_keeps_a_constant_ratio() =>
        Solve
            .Fully(Tank.With("sweep", "{k: {from: 0.01 1/s, to: 10 1/s, points: 4, spacing: log}}"))
            .HasStates("k", [0.01, 0.1, 1, 10]);

    [Fact]
    public void The_number_of_tanks_can_be_swept() =>
        Solve
            .Fully(Tank.With("reactor.series", "2").With("sweep", "{reactor.series: [1, 2, 5]}"))
            .HasStates("X", [1 - 1 / 3.0, 1 - 1 / 9.0, 1 - 1 / 243.0]);

    [Fact]
    public void A_failed_point_keeps_its_input_and_reason_and_does_not_stop_the_rest()
    {
        Outcome outcome = Solve.Fully(Limited("[3, 0.5, 9]"));

        outcome.HasStates("Kc", [3, 0.5, 9]);
        Assert.Equal([null, "unreachable", null], outcome.Solutions.Select(solution => solution.Error?.Code));
        Close.To(0.5 / (0.5 - 0.5 / 3), outcome.Solutions[0]["V"]);
        Close.To(0.5 / (0.5 - 0.5 / 9), outcome.Solutions[2]["V"]);
        outcome.Warnings.Say("points-failed", "Kc = 0.5");
    }

    [Fact]
    public void A_sweep_has_no_solution_only_if_every_point_fails() =>
        Solve.Errors(Limited("[0.2, 0.5]"), Status.NoSolution).Say("unreachable", "equilibrium");

    [Fact]
    public void Each_point_lists_all_its_steady_states()
    {
        var tank = new ExothermicTank();
        double[] feeds = [340, 300, 250];

        Outcome outcome = Solve.Fully(tank.Case.With("sweep", "{feed.temperature: [340 K, 300 K, 250 K]}"));

        outcome.HasStates("T", [.. feeds.SelectMany(feed => (tank with { Feed = feed }).States())]);
    }

    [Theory]
    [MemberData(nameof(SeededDraw.Seeds), 12, MemberType = typeof(SeededDraw))]
    public void Folds_and_Hopf_points_lie_where_the_determinant_and_the_trace_vanish(int seed)
    {
        var draw = new SeededDraw(seed);
        var tank = new ExothermicTank
        {
            Cooling = draw.Between(1.5, 4),
            Rise = draw.Between(220, 320),
            Coolant = draw.Between(305, 320),
            DamkohlerAt350 = draw.Between(0.7, 1.5),
        };
        var expected = tank.Folds()
            .Zip([BifurcationKind.Ignition, BifurcationKind.Extinction])
            .Concat(tank.HopfPoints().Select(t => (t, BifurcationKind.Hopf)))
            .Select(point => (Feed: tank.FeedFor(point.Item1), T: point.Item1, Kind: point.Item2))
            .Where(point => point.Feed is > 200 and < 450)
            .Order()
            .ToList();

        Outcome outcome = Solve.Fully(tank.Case.With("sweep", "{feed.temperature: {from: 200 K, to: 450 K, points: 4}}"));

        Assert.NotEmpty(expected);
        foreach (var (point, found) in expected.Zip(outcome.Bifurcations))
        {
            Close.To(point.Feed, found.Solution["feed.temperature"]);
            Close.To(point.T, found.Solution["T"]);
        }
        Assert.Equal(expected.Select(point => point.Kind), outcome.Bifurcations.Select(point => point.Kind));
    }

    [Fact]
    public void Branch_runs_round_both_folds_along_the_curve_of_steady_states()
    {
        var tank = new ExothermicTank();

        Table? branch = Solve.Fully(tank.Case.With("sweep", "{feed.temperature: {from: 250 K, to: 350 K, points: 3}}")).Branches;

        Assert.NotNull(branch);
        var temperatures = branch["T"].In("K");
        Assert.Equal(temperatures.Order(), temperatures);
        Assert.All(temperatures.Zip(branch["feed.temperature"].In("K")), row => Close.To(tank.FeedFor(row.First), row.Second));
        Assert.Contains(temperatures.Zip(branch["stable"].In("")), row => tank.Kind(row.First) == "saddle" && row.Second == 0);
    }

    [Fact]
    public void Both_ends_of_an_isolated_branch_are_found()
    {
        // A + 2 B -> 3 B with B decaying at 0.04 1/s: reacting states exist where τ ≥ 4 (1 + 0.04 τ)², so from 6.25 s to 100 s.
        Outcome outcome = Solve.Fully(
            Tank.With("reactions", "[{equation: A -> B, rate: (1 L^2/(mol^2*s)) * C_A * C_B^2}, {equation: B -> C, k: 0.04 1/s}]")
                .With("parameters", "")
                .With("sweep", "{reactor.volume: {from: 1 L, to: 150 L, points: 6}}")
        );

        Assert.Collection(
            outcome.Bifurcations.Where(point => point.Kind == BifurcationKind.Extinction),
            point => Close.To(6.25e-3, point.Solution["reactor.volume"]),
            point => Close.To(0.1, point.Solution["reactor.volume"])
        );
    }

    [Fact]
    public void Autocatalysis_washes_out_at_Damkohler_one()
    {
        Outcome outcome = Solve.Fully(
            Tank.With("reactions", "[{equation: A -> B, rate: k * C_A * C_B / (1 mol/L)}]")
                .With("sweep", "{k: {from: 0.1 1/s, to: 2 1/s, points: 4}}")
        );

        Bifurcation point = Assert.Single(outcome.Bifurcations);
        Assert.Equal(BifurcationKind.Washout, point.Kind);
        Close.To(0.5, point.Solution["k"]);
    }

    /// <summary>Half conversion, which equilibrium allows only above Kc = 1.</summary>
    private static Case Limited(string constants) =>
        Tank.With("parameters.Kc", "2")
            .With("reactions", "[{equation: A <=> B, k: k, K: Kc}]")
            .With("reactor.volume", "")
            .With("until", "X_A = 0.5")
            .With("report", "{V: V in L}")
            .With("sweep", $"{{Kc: {constants}}}");
}
