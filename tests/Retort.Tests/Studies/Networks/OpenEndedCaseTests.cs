namespace Retort.Tests;

/// <summary>Cases that leave something to Retort: a branch without flow, a size named by its path, data per mass.</summary>
public class OpenEndedCaseTests
{
    private static readonly Case FirstOrder = Case.Parse(
        """
        fluid: liquid
        reactions: [{equation: A -> B, k: 0.1 1/s}]
        feed: {temperature: 300 K, volumetric-flow: 1 L/s, concentrations: {A: 2 M}}
        report: {X: X_A}
        """
    );

    [Theory]
    [InlineData("cstr")]
    [InlineData("pfr")]
    public void A_branch_that_gets_no_flow_changes_nothing(string type)
    {
        Outcome outcome = Solve.Fully(
            FirstOrder
                .With("network.S", "{type: splitter, fractions: {dry: 0, wet: rest}}")
                .With("network.Idle", $"{{type: {type}, volume: 5 L, from: S.dry}}")
                .With("network.Tank", "{type: cstr, volume: 10 L, from: S.wet}")
        );

        Close.To(0.5, Assert.Single(outcome.Solutions)["X"]);
        Assert.Equal("no-flow", Assert.Single(outcome.Warnings).Code);
    }

    [Fact]
    public void The_volume_that_until_finds_for_equal_tanks_is_that_of_one()
    {
        // 1 − X = (1 + kτ)^−4, so each tank has kτ = 1.
        Solution train = Solve.One(
            FirstOrder
                .With("reactor", "{type: cstr, series: 4}")
                .With("until", "X_A = 0.9375")
                .With("report.each", "reactor.volume in L")
        );

        Close.To(10, train["each"]);
    }

    [Fact]
    public void Heat_capacities_and_heats_may_be_given_per_mass()
    {
        // Half of the A reacts and gives 100 J/g, to a flow that takes 4 J/(g K).
        Solution tank = Solve.One(
            FirstOrder
                .With("species", "{A: {molar-mass: 50 g/mol, cp: 4 J/(g*K)}, B: {molar-mass: 50 g/mol, cp: 200 J/(mol*K)}}")
                .With("reactions.1.heat-of-reaction", "{value: -100 J/g, per: A}")
                .With("reactor", "{type: cstr, volume: 10 L, heat: adiabatic}")
                .With("report.T", "T")
        );

        Close.To(312.5, tank["T"]);
    }

    [Fact]
    public void A_narrow_island_of_states_between_the_points_of_a_sweep_is_found()
    {
        // Cubic autocatalysis with decay has live states where 4 (1 + k₂τ)² < k C₀² τ, and k C₀² is 1/s here.
        const double Decay = 0.0624;
        double root = Math.Sqrt(1 - 16 * Decay);
        Outcome outcome = Solve.Fully(
            FirstOrder
                .With("reactions", "[{equation: A + 2 B -> 3 B, k: 0.25 1/(M^2*s)}, {equation: B -> C, k: 0.0624 1/s}]")
                .With("reactor.type", "cstr")
                .With("sweep", "{reactor.volume: [1 L, 100 L]}")
        );

        var folds = outcome.Bifurcations.Where(point => point.Kind == BifurcationKind.Extinction).ToList();
        Assert.Equal(2, folds.Count);
        Close.To((1 - 8 * Decay - root) / (8 * Decay * Decay), folds[0].Solution["reactor.volume"].In("L"));
        Close.To((1 - 8 * Decay + root) / (8 * Decay * Decay), folds[1].Solution["reactor.volume"].In("L"));
    }
}
