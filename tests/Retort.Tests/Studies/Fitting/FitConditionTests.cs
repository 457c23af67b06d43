namespace Retort.Tests;

/// <summary>Which reactor each row of the data stands for.</summary>
public sealed class FitConditionTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("{tau: tau, v: v}")]
    [InlineData("{v: v, tau: tau}")]
    [InlineData("{tau: tau, feed.volumetric-flow: v}")]
    public void Space_time_sets_the_volume_with_the_flow_of_its_own_row(string conditions)
    {
        var rows = Bench.Times.Select(tau => new[] { tau, 1 + tau % 2, 1 / (1 + 0.1 * tau) });
        Case tank = bench.Tank(LabData.Csv("tau (min),v (L/min),CA (M)", rows)).With("fit.conditions", conditions);

        Close.To(0.1, Solve.One(tank)["k"].In("1/min"));
    }

    [Theory]
    [InlineData("{reactor.volume: [5 L, 10 L]}", 1 - 1 / 1.5)]
    [InlineData("{reactor.series: [2, 3]}", 1 - 1 / 1.21)]
    public void Sweep_leaves_the_experiments_in_the_reactor_that_the_case_states(string sweep, double conversion)
    {
        Outcome outcome = Solve.Fully(bench.Tank().With("sweep", sweep).With("report", "{X: X_A}"));

        Close.To(0.1, outcome.Fit!.Estimates[0].Value.In("1/min"));
        Close.To(conversion, outcome.Solutions[0]["X"]);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    [InlineData(2.5)]
    public void Segregated_flow_is_fitted_although_its_distribution_starts_with_an_infinite_slope(double tanks)
    {
        string rows = LabData.Csv("CA0 (M),CA (M)", [0.5, 1, 2], feed => feed * Math.Pow(1 + 0.1 * 10 / tanks, -tanks));
        Case vessel = bench
            .Tank(rows)
            .With("reactor", FormattableString.Invariant($"{{type: segregated, rtd: {{tanks: {tanks}, mean: 10 min}}}}"))
            .With("fit.conditions", "{feed.concentrations.A: CA0}");

        Close.To(0.1, Solve.One(vessel)["k"].In("1/min"));
    }

    [Fact]
    public void Design_uses_the_estimates_and_their_errors()
    {
        Outcome outcome = Solve.Fully(
            bench
                .Tank()
                .With("design", "{vary: {reactor.volume: [5 L, 500 L]}, such-that: [X_A = 0.9]}")
                .With("report", "{V: V in L, error: stderr(k)}")
        );

        Close.To(90, outcome.Solutions[0]["V"], 1e-5);
        Close.To(outcome.Fit!.Estimates[0].StandardError.Value!.Value, outcome.Solutions[0]["error"]);
    }

    [Theory]
    [InlineData("sweep", "{reactor.volume: [5 L, 10 L]}")]
    [InlineData("design", "{vary: {reactor.volume: [5 L, 500 L]}, such-that: [X_A = 0.9]}")]
    public void Size_that_only_a_later_study_gives_is_not_taken_for_that_of_the_experiments(string key, string study)
    {
        var errors = Solve.Errors(bench.Tank().With("reactor.volume", "").With(key, study), Status.InvalidInput);

        Assert.Contains("size of the reactor", Assert.Single(errors).Message);
    }

    [Fact]
    public void Time_that_is_left_out_is_the_longest_of_all_files()
    {
        bench.Folder.Write("late.csv", LabData.Csv("t (h),CA (M)", [0.5], t => Math.Exp(-6 * t)));
        Case both = bench.Batch().With("fit.data", "[runs.csv, late.csv]").With("report", "{end: t in min}");

        Close.To(30, Solve.One(both)["end"]);
    }

    [Theory]
    [InlineData("{t: t, T: T}")]
    [InlineData("{t: t, initial.temperature: T}")]
    [InlineData("{t: t, bath: T}")]
    public void Condition_that_nothing_depends_on_is_named(string conditions)
    {
        var rows = Bench.Times.Select(t => new[] { t, 300 + 20 * (t % 2), Bench.Decay(t) });
        Case batch = bench
            .Batch(LabData.Csv("t (min),T (K),CA (M)", rows))
            .With("parameters.bath", "300 K")
            .With("fit.conditions", conditions);

        Bench.Warning(Solve.Fully(batch), "idle-condition");
    }

    [Fact]
    public void Forgotten_time_column_is_not_passed_over() =>
        Bench.Warning(Solve.Fully(bench.Batch().With("fit.conditions", "").With("time", "10 min")), "poor-fit");

    [Fact]
    public void Time_before_the_start_is_refused_at_its_row()
    {
        var error = Assert.Single(Solve.Errors(bench.Batch("t (min),CA (M)\n1,0.9\n-2,1\n3,0.7"), Status.InvalidInput));

        Assert.Equal(("out-of-range", 3), (error.Code, error.Line));
    }

    [Theory]
    [InlineData("fit.data", "[runs.csv, ./runs.csv]", "listed twice")]
    [InlineData("fit.data", "lost.csv", "no file")]
    [InlineData("fit.estimate", "[kk]", "Did you mean 'k'")]
    [InlineData("fit.estimate", "{k: [0, 3]}", "needs units")]
    [InlineData("fit.measured", "{C_A: CB}", "only 't' and 'CA'")]
    [InlineData("fit.measured", "{X_A: CA}", "pure number")]
    [InlineData("fit.measured", "{C_A: {column: CA, sigma: sd}}", "cannot come from a column")]
    [InlineData("fit.measured", "{T: {column: CA in degC, sigma: bath}}", "number with its unit")]
    [InlineData("fit.conditions", "{t: t, C_A: CA}", "not something that an experiment sets")]
    [InlineData("fit.sigma-is", "absolute", "has no sigma")]
    [InlineData("fit.next-experiment", "{T: [300 K, 350 K]}", "not one of the fit's conditions")]
    [InlineData("parameters.k", "arrhenius(1 1/min, 5 kJ/mol)", "Name its constants")]
    public void Mistake_is_refused_with_its_cause(string path, string value, string words)
    {
        var errors = Solve.Errors(bench.Batch().With("parameters.bath", "0.1 degC").With(path, value), Status.InvalidInput);

        Assert.Contains(errors, error => error.Message.Contains(words, StringComparison.Ordinal));
    }
}
