namespace Retort.Tests;

public sealed class FitStatisticsTests : IDisposable
{
    private const string Line = """
        parameters: {a: 1, b: 1}
        fit: {data: runs.csv, conditions: {x: x}, measured: {a + b * x: y}, estimate: [a, b]}
        """;

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Both_kinds_of_interval_cover_the_truth_95_times_in_100()
    {
        const int Trials = 400;
        var noise = new Random(2024);
        double[] truth = [0.1 / 60, 1000];
        var covered = new int[2, 2];
        for (int trial = 0; trial < Trials; trial++)
        {
            Case batch = bench
                .Batch(Bench.Table(t => Math.Exp(-0.1 * t) + 0.03 * noise.Gaussian()))
                .With("k", "0.2 1/min")
                .With("fit.estimate", "[k, initial.concentrations.A]");
            foreach (var (k, estimate) in Solve.Fully(batch).Fit!.Estimates.Index())
            {
                covered[k, 0] += estimate.Low.Value < truth[k] && truth[k] < estimate.High.Value ? 1 : 0;
                covered[k, 1] += estimate.ProfileLow.Value < truth[k] && truth[k] < estimate.ProfileHigh.Value ? 1 : 0;
            }
        }

        // A count of 400 trials scatters by 4.4. Intervals from the normal distribution, not Student's, would cover 361.
        Assert.All(covered.Cast<int>(), count => Assert.InRange(count, 369, 391));
    }

    [Fact]
    public void Straight_line_has_the_textbook_errors_and_correlation()
    {
        // Sxx = 10, the mean of x is 2, and s² = 0.036 / 3.
        FitResult fit = Solve.Fully(bench.Over("x,y\n0,-2.1\n1,-0.9\n2,0\n3,0.9\n4,2.1", Line)).Fit!;

        Close.To(1.02, fit.Estimates[1].Value);
        Close.To(Math.Sqrt(0.0012), fit.Estimates[1].StandardError);
        Close.To(1.02 + 3.182446 * Math.Sqrt(0.0012), fit.Estimates[1].High);
        Close.To(-2 / Math.Sqrt(6), fit.Correlation(0, 1));
    }

    [Fact]
    public void Akaike_weights_follow_from_the_sums_of_squares()
    {
        // Through the origin, the slope is Σxy / Σx² = 10.2 / 10, and the intercept of 0.1 adds 5 × 0.1² to 0.036.
        Case line = bench
            .Over("x,y\n-2,-2\n-1,-0.8\n0,0.1\n1,1\n2,2.2", Line)
            .With("fit.compare", "{origin: {set: {a: 0}, estimate: [b]}}");
        double odds = Math.Exp((5 * Math.Log(0.036 / 0.086) + (6 + 24) - (4 + 6)) / 2);

        IReadOnlyList<Rival> rivals = Solve.Fully(line).Fit!.Rivals;

        Assert.Equal(["origin", "as written"], rivals.Select(rival => rival.Name));
        Close.To(1 / (1 + odds), rivals[1].Weight);
    }

    [Theory]
    [InlineData("{slip: {set: {kk: 2 1/min}}}", "rival-left-out")]
    [InlineData("{slip: {set: {k2: 1 1/(M*min), reactions.1.rate: k2 * C_A^2}}}", "unidentifiable")]
    public void Rival_that_is_not_what_was_meant_is_named(string compare, string code) =>
        Assert.Contains("'slip'", Bench.Warning(Solve.Fully(bench.Batch().With("fit.compare", compare)), code).Message);

    [Fact]
    public void Best_time_to_measure_a_first_order_decay_is_one_over_k()
    {
        FitResult fit = Solve.Fully(bench.Batch().With("fit.next-experiment", "{t: [1 min, 1 h]}")).Fit!;

        Close.To(1 / fit.Estimates[0].Value.Value!.Value, Assert.Single(fit.NextExperiment), 1e-3);
    }

    [Theory]
    [InlineData("{A: 1e6 1/min, E: 40 kJ/mol}", "arrhenius(A, E)", "[A, E]", "the rate constant at 300 K")]
    [InlineData("{k1: 1 1/min, k2: 0.3 1/min}", "k1 + k2", "[k1, k2]", "only k1 + k2")]
    [InlineData("{k: 1 1/min, a: 3}", "k * a", "[k, a]", "only k * a")]
    [InlineData("{k: 1 1/min, a: 3}", "k", "[k, a]", "do not depend on it")]
    public void What_the_data_cannot_separate_is_named(string parameters, string law, string estimate, string words)
    {
        Outcome outcome = Solve.Fully(
            bench.Batch().With("parameters", parameters).With("reactions.1.k", law).With("fit.estimate", estimate)
        );

        Assert.Contains(words, Bench.Warning(outcome, "unidentifiable").Message);
        Assert.Null(outcome.Fit!.Estimates[1].StandardError.Value);
    }

    [Fact]
    public void Intermediate_alone_leaves_open_which_step_is_the_fast_one()
    {
        Case series = bench
            .Batch(Bench.Table(t => 1.5 * (Bench.Decay(t) - Math.Exp(-0.3 * t))))
            .With("parameters.k2", "2 1/min")
            .With("reactions", "[{equation: A -> B, k: k}, {equation: B -> C, k: k2}]")
            .With("fit.measured", "{C_B: CA}")
            .With("fit.estimate", "[k, k2, initial.concentrations.A]");

        Bench.Warning(Solve.Fully(series), "second-optimum");
    }

    [Fact]
    public void Constant_passes_zero_where_the_rate_law_allows_it()
    {
        Case growth = bench
            .Batch(Bench.Table(t => Math.Exp(0.001 * t)))
            .With("reactions", "[{equation: A -> B, rate: k * C_A}]")
            .With("initial.concentrations.B", "1 M");

        Outcome outcome = Solve.Fully(growth);

        Close.To(-0.001, outcome.Solutions[0]["k"].In("1/min"), 1e-5);
        Assert.Equal("estimate-negative", Assert.Single(outcome.Warnings).Code);
    }

    [Theory]
    [InlineData("C_A")]
    [InlineData("min(C_A)")]
    public void Constant_that_cannot_be_negative_stops_at_zero_exactly(string response)
    {
        // At k = 0 the derivative of C by k is −t, so the error is s / √Σt².
        Outcome outcome = Solve.Fully(bench.Batch(Bench.Table(_ => 1.01)).With("fit.measured", $"{{{response}: CA}}"));

        Assert.Equal(0, outcome.Solutions[0]["k"].Value);
        Close.To(Math.Sqrt(8e-4 / 7 / Bench.Times.Sum(t => t * t)), outcome.Solutions[0]["k error"].In("1/min"), 1e-3);
        Assert.Equal("estimate-at-bound", Assert.Single(outcome.Warnings, warning => warning.Code != "poor-fit").Code);
    }

    [Fact]
    public void Reaction_that_is_over_before_the_first_sample_has_no_upper_limit()
    {
        Estimate k = Solve.Fully(bench.Batch(Bench.Table(t => 0.002 * Math.Sin(2.3 * t)))).Fit!.Estimates[0];

        Assert.NotNull(k.ProfileLow.Value);
        Assert.Equal("the data set no limit", k.ProfileHigh.Reason);
    }
}
