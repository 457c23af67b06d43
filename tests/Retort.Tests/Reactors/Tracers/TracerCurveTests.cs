using Retort.Diagnostics;
using Retort.Reactors;
using static Retort.Tests.LabData;

namespace Retort.Tests;

/// <summary>Most tables sample three equal tanks with a mean of 6 min, whose variance is 6²/3 = 12 min².</summary>
public class TracerCurveTests
{
    private const string Header = "t (min),C";

    private readonly DiagnosticBag messages = new();

    private IEnumerable<string> Warnings => messages.InOrder().Select(message => message.Code);

    [Fact]
    public void Clean_table_is_only_normalised()
    {
        TracerCurve curve = Curve("t,C\n0,0\n5,3\n10,5\n15,5\n20,4\n25,2\n30,1\n35,0");

        Assert.Equal([0, 0.03, 0.05, 0.05, 0.04, 0.02, 0.01, 0], curve.E);
        AssertMoments(curve, 15, 47.5, 1e-12);
        Assert.Empty(curve.Notes);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Units_show_that_the_times_are_in_the_second_column() =>
        AssertMoments(Curve("C (g/L),t (min)\n0,0\n3,5\n5,10\n5,15\n4,20\n2,25\n1,30\n0,35"), 15, 47.5, 1e-12);

    [Fact]
    public void Uneven_sampling_needs_no_correction()
    {
        TracerCurve curve = Curve(Csv(Header, Times(0, 7, 0.1).Select(x => x * x), Pulse));

        AssertMoments(curve, 6, 12, 1e-4);
        Assert.Empty(curve.Notes);
    }

    [Theory]
    [InlineData(0, 0.7, 0, 1)]
    [InlineData(-5, -0.3, 0, 1)]
    [InlineData(-5, 0.7, 0.002, 1)]
    [InlineData(0, 0.7, -0.002, 1)]
    [InlineData(-5, 50, 0, -1)]
    public void Offset_and_drift_are_taken_off(double from, double offset, double drift, double sign)
    {
        TracerCurve curve = Curve(Csv(Header, Times(from, 50, 0.25), t => offset + drift * t + sign * Pulse(t)));

        AssertMoments(curve, 6, 12, 2e-3);
        Assert.Contains(curve.Notes, note => note.Contains(drift == 0 ? "A baseline of" : "drifts", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 2)]
    [InlineData(false, 0)]
    [InlineData(false, 2)]
    public void Cut_off_tail_is_continued_with_a_warning(bool isPulse, double offset)
    {
        // Without the tail, the mean would be 12 % too low and the variance 49 %.
        TracerCurve curve = Curve(Csv(Header, Times(0, 12, 0.25), t => offset + (isPulse ? Pulse(t) : Step(t))), isPulse);

        Close.To(6, curve.Mean, 0.05);
        Close.To(12, curve.Variance, 0.25);
        Assert.Equal(["tracer-tail"], Warnings);
    }

    [Theory]
    [InlineData(true, 0, 12, 0)]
    [InlineData(true, 0.2, 12, 0)]
    [InlineData(true, 0, 60, 0.3)]
    [InlineData(false, 0, 12, 0)]
    public void One_stirred_tank_has_no_baseline_before_its_tracer(bool isPulse, double from, double to, double offset)
    {
        double Signal(double t) => offset + (isPulse ? Math.Exp(-t / 4) : 1 - Math.Exp(-t / 4));

        AssertMoments(Curve(Csv(Header, Times(from, to, 0.1), Signal), isPulse), 4, 16, 3e-3);
    }

    [Fact]
    public void Noisy_step_that_is_still_rising_is_not_taken_for_drift()
    {
        var source = new Random(3);
        double Signal(double t) => 1 - Math.Exp(-t / 10) + 0.01 * source.Gaussian();

        double[] means = [.. Enumerable.Range(0, 20).Select(_ => Curve(Csv(Header, Times(0, 30, 0.3), Signal), false).Mean)];

        Assert.All(means, mean => Close.To(10, mean, 0.15));
        Assert.DoesNotContain("tracer-baseline", Warnings);
    }

    [Fact]
    public void Readings_too_far_apart_get_a_warning()
    {
        // The trapezoid rule puts this mean 6 % too low.
        Curve(Csv(Header, Times(0, 120, 6), t => Math.Exp(-t / 10)));

        Assert.Equal(["tracer-sampling"], Warnings);
    }

    [Fact]
    public void Long_tail_of_a_stagnant_zone_is_not_taken_for_drift()
    {
        // 90 % leaves with a time constant of 1 and 10 % with one of 20: mean 2.9, second moment 2·(0.9 + 40).
        TracerCurve curve = Curve(Csv(Header, Times(0, 40, 0.05), t => 0.9 * Math.Exp(-t) + 0.005 * Math.Exp(-t / 20)));

        AssertMoments(curve, 2.9, 81.8 - 2.9 * 2.9, 5e-3);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 0.003)]
    [InlineData(false, 0)]
    [InlineData(false, 0.001)]
    public void Noise_of_one_percent_does_not_bias_the_moments(bool isPulse, double drift)
    {
        var source = new Random(7);
        double Signal(double t) => 0.4 + drift * t + (isPulse ? Pulse(t) : Step(t)) + 0.01 * source.Gaussian();

        TracerCurve[] curves = [.. Enumerable.Range(0, 30).Select(_ => Curve(Csv(Header, Times(-5, 60, 0.1), Signal), isPulse))];

        Assert.All(curves.Select(curve => curve.Mean), mean => Close.To(6, mean, 0.05));
        Assert.All(curves.Select(curve => curve.Variance), variance => Close.To(12, variance, 0.5));
        Close.To(6, curves.Average(curve => curve.Mean), 0.01);
        Close.To(12, curves.Average(curve => curve.Variance), 0.08);
    }

    [Theory]
    [InlineData(0, 8)]
    [InlineData(5, -5)]
    public void Step_up_or_down_gives_the_same_distribution(double from, double rise)
    {
        TracerCurve curve = Curve(Csv(Header, Times(0, 50, 0.25), t => from + rise * Step(t)), isPulse: false);

        AssertMoments(curve, 6, 12, 1e-3);
        Close.To(Step(5), curve.F[Array.IndexOf(curve.Ages, 5)]);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Note_of_the_injection_sets_the_start()
    {
        string text = Csv(Header, Times(100, 160, 0.25), t => Pulse(t - 105))
            .Replace("\n105,", "\ndye in\n105,", StringComparison.Ordinal);

        AssertMoments(Curve(text), 6, 12, 1e-3);
    }

    [Theory]
    [InlineData("t,C\n0,0\n1,3\n2,5\n3,5.5\n4,5.6", true, "If the input was a step")]
    [InlineData("t,C\n0,0\n1,3\n2,5\n3,1\n4,0", false, "If the input was a pulse")]
    [InlineData("t,C\n0,0\n1,3\n2,0\n0,0\n1,4\n2,0", true, "goes back")]
    [InlineData("t,C\n0,1\n1,1\n2,1\n3,1", true, "never changes")]
    [InlineData("t,C\n0,0\n1,3\n2,0", true, "fewer than 4")]
    [InlineData("T (K),C\n0,0\n1,3\n2,1\n3,0", true, "no unit of time")]
    public void Table_that_is_no_such_test_is_refused(string text, bool isPulse, string cause) =>
        Assert.Contains(cause, Assert.Throws<DiagnosticException>(() => Curve(text, isPulse)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(0.01)]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(100)]
    [InlineData(10_000)]
    public void Closed_vessel_has_the_conversion_that_Danckwerts_found(double peclet)
    {
        var vessel = new ClosedVessel(peclet);
        double[] edges = [0, 0.001, 0.01, 0.1, 0.5, 0.9, 1, 1.1, 2, 5, 40];
        double Integral(Func<double, double> f) =>
            edges.Zip(edges[1..], (a, b) => Numerics.Quadrature.Integrate(t => f(t) * vessel.E(t), a, b, 1e-12, 200)).Sum();

        double a = Math.Sqrt(1 + 4 * 2 / peclet);
        double left = 4 * a * Math.Exp(peclet * (1 - a) / 2) / ((1 + a) * (1 + a) - (1 - a) * (1 - a) * Math.Exp(-a * peclet));
        Close.To(left, Integral(t => Math.Exp(-2 * t)), 1e-8);
        Close.To(peclet, ClosedVessel.PecletFor(Integral(t => (t - 1) * (t - 1))), 1e-5);
    }

    private static double Pulse(double t) => t > 0 ? t * t * Math.Exp(2 - t / 2) / 16 : 0;

    private static double Step(double t) => t > 0 ? 1 - Math.Exp(-t / 2) * (1 + t / 2 + t * t / 8) : 0;

    private static void AssertMoments(TracerCurve curve, double mean, double variance, double tolerance)
    {
        Close.To(mean, curve.Mean, tolerance);
        Close.To(variance, curve.Variance, tolerance);
    }

    private TracerCurve Curve(string text, bool isPulse = true)
    {
        var curve = TracerCurve.From(Read(text, messages), new(isPulse ? TracerInput.Pulse : TracerInput.Step), messages);
        Assert.Equal(0, curve.Ages[0]);
        Assert.DoesNotContain(curve.Ages.Zip(curve.Ages[1..]), pair => pair.Second <= pair.First);
        Assert.DoesNotContain(curve.E, e => !(e >= 0));
        Close.To(1, curve.F[^1], 1e-12);
        return curve;
    }
}
