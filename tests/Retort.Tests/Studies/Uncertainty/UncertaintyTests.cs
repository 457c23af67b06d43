using static Retort.Tests.Sampled;

namespace Retort.Tests;

public class UncertaintyTests
{
    private const string Uniform = "k: uniform(0.5 1/s, 150 1/min)";

    [Fact]
    public void Conversion_in_a_tube_has_the_moments_and_percentiles_of_its_closed_form()
    {
        // The mean of exp(−n·k) for k from 0.5 to 2.5.
        static double Mean(int n) => (Math.Exp(-0.5 * n) - Math.Exp(-2.5 * n)) / (2 * n);

        Result conversion = Reactor("pfr", Uniform).Ask("X_A");

        HasMoments(1 - Mean(1), Math.Sqrt(Mean(2) - Mean(1) * Mean(1)), conversion);
        Assert.Equal([2.5, 5, 25, 50, 75, 95, 97.5], conversion.Spread!.Percentiles.Select(p => p.Percent));
        Assert.All(conversion.Spread.Percentiles, p => Agrees(1 - Math.Exp(-0.5 - p.Percent / 50), p.Value, p.Error, 0.01));
    }

    [Fact]
    public void A_lognormal_takes_its_median_and_the_sigma_of_ln() =>
        HasMoments(Math.Log(2), 0.3, Reactor("cstr", "k: lognormal(2 1/s, 0.3)").Ask("ln(k * tau)"));

    [Theory]
    [InlineData("normal(80 degC, 2 degC)")]
    [InlineData("normal(353.15 K, 3.6 degF)")]
    [InlineData("normal(176 degF, swing)")]
    public void A_deviation_takes_no_offset(string distribution)
    {
        Result reading = Reactor("cstr", $"feed.temperature: {distribution}").With("parameters.swing", "2 degC").Ask("T in degC");

        HasMoments(80, 2, reading);
        Close.To(1.8 * reading.Spread!.Deviation.Value!.Value, reading.Spread.Deviation.In("degF"));
        Close.To(reading.Spread.Percentiles[0].Value.Value!.Value + 273.15, reading.Spread.Percentiles[0].Value.In("K"));
    }

    [Theory]
    [InlineData("reactor.volume: normal(2 m^3, 10 %)", "V", 2, 0.2)]
    [InlineData("a: normal(40 %, 5 %)", "a", 0.4, 0.05)]
    public void A_per_cent_is_of_the_mean_unless_that_is_one_too(string input, string asked, double mean, double deviation) =>
        HasMoments(mean, deviation, Reactor("cstr", input).Ask(asked));

    [Fact]
    public void A_condition_gives_its_chance()
    {
        // In a tank X = k / (1 + k), so this holds for k from 1 to 1.5.
        Result chance = Reactor("cstr", Uniform).Ask("0.5 < X_A < 0.6 in %");

        Agrees(25, chance, chance.Spread!.MeanError, 0.7);
        Assert.Empty(chance.Spread.Percentiles);
    }

    [Theory]
    [InlineData("X_A > 0.4", 1)]
    [InlineData("X_A > 0.4 and not C_B < 0.6 mol/m^3", 0)]
    public void Without_uncertainty_a_condition_is_one_or_zero(string condition, double truth) =>
        Assert.Equal(truth, Reactor("cstr", Uniform).With("uncertainty", "").Ask(condition).Value);

    [Fact]
    public void What_no_sample_meets_is_not_said_to_be_impossible()
    {
        Result chance = Reactor("cstr", Uniform, samples: 100).Ask("X_A > 0.9");

        // Wilson's bound for no success is z² / (n + z²).
        Assert.Equal(0, chance.Value);
        Close.To(3.8414588 / 103.8414588, chance.Spread!.High);
    }

    [Fact]
    public void Sobol_indices_of_the_Ishigami_function_are_the_known_ones()
    {
        double pi4 = Math.Pow(Math.PI, 4);
        (double ofA, double ofB, double joint) = (Math.Pow(1 + 0.1 * pi4 / 5, 2) / 2, 49 / 8.0, 8 * 0.01 * pi4 * pi4 / 225);
        double variance = ofA + ofB + joint;

        Result f = Reactor("pfr", "a: uniform(-pi, pi), b: uniform(-pi, pi), c: uniform(-pi, pi)", samples: 10_000)
            .Ask("sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)");

        HasMoments(3.5, Math.Sqrt(variance), f);
        Assert.Equal(["a", "b", "c"], f.Spread!.Sobol.Select(indices => indices.Input));
        foreach (var (found, first, total) in f.Spread.Sobol.Zip([ofA, ofB, 0], [ofA + joint, ofB, joint]))
        {
            Assert.InRange(Math.Max(found.FirstOrderError, found.TotalError), 0.001, 0.015);
            Close.To(first / variance, found.FirstOrder, 0, 3.5 * found.FirstOrderError);
            Close.To(total / variance, found.Total, 0, 3.5 * found.TotalError);
        }
    }

    [Fact]
    public void An_idle_input_has_no_share_and_a_constant_has_no_indices()
    {
        Solution means = Solve.One(Reactor("cstr", $"{Uniform}, a: normal(0, 1)", 200).With("report", "[X_A, C_A + C_B]"));

        Assert.Collection(means.Results[0].Spread!.Sobol, k => Close.To(1, k.FirstOrder), a => Close.To(0, a.Total, 0, 1e-9));
        Assert.Empty(means.Results[1].Spread!.Sobol);
    }

    [Fact]
    public void Only_the_seed_decides_the_samples()
    {
        Case study = Reactor("cstr", $"{Uniform}, a: normal(0, 1)", samples: 300);

        double? mean = study.Ask("X_A + a").Value;

        Assert.Equal(mean, study.Ask("X_A + a").Value);
        Assert.Equal(mean, study.With("uncertainty.sobol", "false").Ask("X_A + a").Value);
        Assert.NotEqual(mean, study.With("uncertainty.seed", "2").Ask("X_A + a").Value);
    }

    [Fact]
    public void Samples_that_fail_are_counted_and_reported()
    {
        // A quarter of these volumes are negative.
        Case study = Reactor("cstr", $"reactor.volume: uniform(-1 m^3, 3 m^3), {Uniform}", 400).With("report", "[V]");

        Outcome outcome = Solve.Fully(study);

        Spread spread = outcome.Solutions[0].Results[0].Spread!;
        Assert.InRange(spread.Samples, 270, 330);
        Assert.Contains($"{400 - spread.Samples} of the 400", Bench.Warning(outcome, "samples-left-out").Message);
        Assert.Contains("not possible", Bench.Warning(outcome, "points-failed").Message);
        Bench.Warning(outcome, "no-sobol");
        Assert.Empty(spread.Sobol);
    }

    [Fact]
    public void A_study_whose_every_sample_fails_has_no_solution() =>
        Assert.Single(Solve.Errors(Reactor("cstr", "reactor.volume: uniform(-2 m^3, -1 m^3)", 10), Status.NoSolution));

    [Fact]
    public void A_result_that_is_undefined_in_some_samples_says_in_how_many()
    {
        // Within one second, only k above 1.5 gets so far.
        Case study = Reactor("batch", Uniform, 400).With("report", "{when: 'at(t, X_A = 1 - exp(-1.5))', x: X_A}");

        Outcome outcome = Solve.Fully(study);

        long samples = outcome.Solutions[0]["when"].Spread!.Samples;
        Assert.InRange(samples, 165, 235);
        Assert.Equal(400, outcome.Solutions[0]["x"].Spread!.Samples);
        Assert.Contains($"'when' has no value in {400 - samples} of", Bench.Warning(outcome, "samples-left-out").Message);
    }

    [Fact]
    public void A_choice_among_stable_states_is_never_made_in_silence()
    {
        // A + 2 B → 3 B without B in the feed washes out, or settles where k·X·(1 − X) = 1.
        Case study = Reactor("cstr", "a: uniform(6.25, 6.25)", 10)
            .With("reactions", "[{equation: A -> B, rate: a * (1 m^6/(mol^2*s)) * C_A * C_B^2}]")
            .With("report", "[X_A]");

        Outcome unsaid = Solve.Fully(study);
        Outcome highest = Solve.Fully(study.With("uncertainty.steady-state", "highest"));

        Assert.Contains("10 of the 10", Bench.Warning(unsaid, "several-states").Message);
        Close.To(0, unsaid.Solutions[0].Results[0], 0, 1e-9);
        Close.To(0.8, highest.Solutions[0].Results[0]);
        Assert.DoesNotContain(highest.Warnings, warning => warning.Code == "several-states");
        Assert.True(highest.Solutions[0].IsStable);
    }

    [Fact]
    public void A_mean_that_does_not_exist_gets_a_warning() =>
        Bench.Warning(Solve.Fully(Reactor("cstr", "a: uniform(0, 1)").With("report", "[1 / a^2]")), "heavy-tail");

    [Fact]
    public void Each_sample_is_designed_anew()
    {
        // Half is converted where V = 1 / k.
        Case study = Reactor("cstr", "k: lognormal(1 1/s, 0.2)", 120)
            .With("design", "{vary: {reactor.volume: [0.1 m^3, 10 m^3]}, such-that: [X_A = 0.5]}")
            .With("report", "{inverse: 1 / k}");

        Solution means = Solve.One(study);

        Close.To(means["inverse"].Value!.Value, means["reactor.volume"], 1e-5);
        Close.To(means["inverse"].Spread!.Deviation.Value!.Value, means["reactor.volume"].Spread!.Deviation, 1e-4);
    }

    [Fact]
    public void Each_point_of_a_sweep_is_the_study_at_that_point()
    {
        Case study = Reactor("cstr", $"{Uniform}, a: normal(0, 0.1)", 50).With("report", "{f: X_A + a}");

        Outcome swept = Solve.Fully(study.With("sweep", "{reactor.series: [1, 3], reactor.volume: [-1 m^3, 2 m^3]}"));

        Assert.Equal([true, false, true, false], swept.Solutions.Select(point => point.Error is not null));
        Result alone = Solve.One(study.With("reactor.series", "3").With("reactor.volume", "2 m^3"))["f"];
        Close.To(alone.Value!.Value, swept.Solutions[3]["f"]);
        Close.To(alone.Spread!.Sobol[0].Total, swept.Solutions[3]["f"].Spread!.Sobol[0].Total);
    }

    [Fact]
    public void An_input_that_shapes_the_equations_is_derived_for_each_sample()
    {
        Case study = Reactor("cstr", "a: uniform(1, 3)", 30)
            .With("parameters.level", "{of: X_A, at: [0, 1], values: [a, a]}")
            .With("report", "[a, level]");

        Solution means = Solve.One(study);

        Close.To(means["a"].Spread!.Deviation.Value!.Value, means["level"].Spread!.Deviation);
        Assert.InRange(means["level"].Spread!.Deviation.Value!.Value, 0.4, 0.8);
    }

    [Theory]
    [InlineData("", "missing-key")]
    [InlineData("k: 1 1/s", "wrong-shape")]
    [InlineData("k: normal(1 1/s)", "wrong-shape")]
    [InlineData("k: 'normal(1 1/s, 0.1 1/s) * 2'", "wrong-shape")]
    [InlineData("k: weibull(1 1/s, 2)", "unknown-word")]
    [InlineData("kk: normal(1 1/s, 0.1 1/s)", "unknown-input")]
    [InlineData("k: normal(1 1/s, 0.1)", "wrong-dimension")]
    [InlineData("k: uniform(1 1/s, 2 m)", "wrong-dimension")]
    [InlineData("k: lognormal(1 1/s, 0.1 1/s)", "wrong-dimension")]
    [InlineData("k: lognormal(0, 0.1)", "out-of-range")]
    [InlineData("k: normal(1 1/s, -0.1 1/s)", "out-of-range")]
    [InlineData("a: normal(0.4, 5 %)", "ambiguous-share")]
    [InlineData("feed.temperature: normal(80 degC, 5 %)", "ambiguous-share")]
    [InlineData("feed.temperature: normal(80 degC, 2 * (1 degC))", "ambiguous-offset")]
    [InlineData("a: normal(0, 1), b: normal(a, 1)", "not-constant")]
    public void A_wrong_distribution_is_refused(string inputs, string code) =>
        Assert.Equal(code, Reactor("cstr", inputs).Mistake().Code);

    [Theory]
    [InlineData("report", "[X_A = 0.5]", "not-applicable")]
    [InlineData("uncertainty.samples", "1", "out-of-range")]
    [InlineData("uncertainty.percentiles", "[5, 100]", "out-of-range")]
    [InlineData("sweep.k", "[1 1/s, 2 1/s]", "varied-twice")]
    [InlineData("sweep.a", "{from: 0, to: 1, points: 20000}", "limit")]
    public void A_wrong_question_is_refused(string path, string value, string code) =>
        Assert.Equal(code, Reactor("cstr", Uniform).With(path, value).Mistake().Code);

    [Fact]
    public void A_normal_that_reaches_across_zero_gets_a_warning() =>
        Assert.Contains("2.3 %", Assert.Single(Reactor("cstr", "k: normal(1 1/s, 0.5 1/s)").Check()).Message);
}
