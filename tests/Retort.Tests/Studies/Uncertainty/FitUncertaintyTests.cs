using static Retort.Tests.Sampled;

namespace Retort.Tests;

public sealed class FitUncertaintyTests : IDisposable
{
    private const string Tank = """
        fluid: liquid
        parameters: {A0: 1e6 1/s, E: 45 kJ/mol}
        reactions: [{equation: A -> B, k: 'arrhenius(A0, E)'}]
        feed: {temperature: 350 K, volumetric-flow: 1 L/s, concentrations: {A: 1 M}}
        reactor: {type: cstr, volume: 1 L}
        fit:
          data: runs.csv
          conditions: {feed.temperature: T}
          measured: {X_A / (1 - X_A): ratio}
          estimate: [A0, E]
        uncertainty: {samples: 2000}
        """;

    private static readonly double[] Temperatures = [340, 343, 346, 349, 352, 355, 358, 361];

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Draws_have_the_covariance_of_a_straight_line()
    {
        // C = a + b·t, for which the error of a prediction is s·√(1/n + (t − mean t)² / Σ(t − mean t)²).
        static double Line(double t) => 0.1 + 0.05 * t + 0.2 * Math.Cos(2.3 * t);
        double[] t = Bench.Times;
        double spread = t.Sum(x => Math.Pow(x - t.Average(), 2));
        double slope = t.Sum(x => (x - t.Average()) * Line(x)) / spread;
        double Fitted(double x) => t.Average(Line) + slope * (x - t.Average());
        double s = Math.Sqrt(t.Sum(x => Math.Pow(Line(x) - Fitted(x), 2)) / (t.Length - 2));
        Case study = bench
            .Batch(Bench.Table(Line))
            .With("parameters", "{k: 1 1/min, a: 1 M, b: 1 M/min}")
            .With("fit.measured", "{a + b * t: CA}")
            .With("fit.estimate", "[a, b]")
            .With("time", "10 min")
            .With("uncertainty.samples", "2000");

        Result predicted = study.Ask("a + b * t in M");

        HasMoments(Fitted(10), s * Math.Sqrt(1.0 / t.Length + Math.Pow(10 - t.Average(), 2) / spread), predicted);
    }

    [Fact]
    public void A_factor_that_is_tied_to_its_activation_energy_is_drawn_in_its_logarithm()
    {
        Outcome outcome = Solve.Fully(
            Arrhenius().With("report", "{k: 'arrhenius(A0, E)', error: stderr(ln(A0 * (1 s)) - E / (R * (350 K)))}")
        );

        // A alone is unsure by half of itself, and yet k amid the data is known to a few per cent.
        Estimate factor = outcome.Fit!.Estimates[0];
        Result k = outcome.Solutions[0]["k"];
        Assert.InRange(factor.StandardError.Value!.Value / factor.Value.Value!.Value, 0.4, 2);
        Close.To(outcome.Solutions[0]["error"].Value!.Value, k.Spread!.Deviation.Value!.Value / k.Value!.Value, 0.06);
        Assert.DoesNotContain(outcome.Warnings, warning => warning.Code is "curved-fit" or "samples-left-out");
    }

    [Fact]
    public void The_estimates_count_as_one_input_beside_the_others()
    {
        Case study = Arrhenius().With("uncertainty", "{samples: 200, inputs: {reactor.volume: uniform(1 L, 2 L)}}");

        Assert.Equal(["reactor.volume", "fit"], study.Ask("X_A").Spread!.Sobol.Select(indices => indices.Input));
    }

    [Fact]
    public void No_draw_leaves_the_bounds_of_the_fit()
    {
        Case study = bench.Tank(LabData.Csv("v (L/min),CA (M)", Bench.Times, v => 1 / (1 + 0.1 / v) + 0.01 * Math.Cos(2.3 * v)));

        Result inside = study
            .With("fit.estimate", "{k: [0.11 1/min, 1 1/min]}")
            .With("uncertainty.samples", "200")
            .Ask("k > 0.11 1/min");

        Assert.Equal(1, inside.Value);
    }

    [Fact]
    public void Estimates_that_the_data_cannot_separate_are_not_drawn()
    {
        Case study = bench.Tank().With("fit.estimate", "[k, reactor.volume]").With("uncertainty.samples", "10");

        Assert.Equal("undetermined", Assert.Single(Solve.Errors(study, Status.NoSolution)).Code);
    }

    [Fact]
    public void A_covariance_that_describes_the_fit_poorly_gets_a_warning()
    {
        // Nearly all is converted in every run, so the data set hardly any upper limit to k.
        Case study = bench.Batch(Bench.Table(t => Math.Exp(-3.5 * t) + 0.05 * Math.Sin(3 * t))).With("time", "1 min");

        Bench.Warning(Solve.Fully(study.With("uncertainty.samples", "10")), "curved-fit");
    }

    [Theory]
    [InlineData("")]
    [InlineData("{inputs: {reactor.volume: uniform(1 L, 3 L)}}")]
    public void A_derivation_has_the_estimates_and_the_medians(string uncertainty)
    {
        // The data were taken in 1 L, and give k = 0.1/min.
        Case study = bench.Tank().With("uncertainty", uncertainty).With("report", "[k * tau]");

        var explanation = study.Explain(new Retort.Diagnostics.DiagnosticBag(), CancellationToken.None);

        Close.To(uncertainty.Length == 0 ? 0.1 : 0.2, explanation!.Solutions[0].Results[0], 1e-5);
    }

    private Case Arrhenius()
    {
        static double Ratio(double t) => 1e7 * Math.Exp(-50_000 / (Ideal.R * t)) * (1 + 0.04 * Math.Cos(t));
        return bench.Over(LabData.Csv("T (K),ratio", Temperatures, Ratio), Tank);
    }
}
