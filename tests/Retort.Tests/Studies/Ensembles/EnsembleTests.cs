using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Tests;

public class EnsembleTests
{
    private const string Series = """
        fluid: liquid
        parameters: {k: 1 1/s}
        reactions: [{equation: A -> B, k: k}, {equation: B -> C, k: 0.05 1/s}]
        initial: {concentrations: {A: 1 mol/m^3}}
        reactor: {type: batch}
        time: 10 s
        sweep: {k: {from: 0.2 1/s, to: 3 1/s, points: 12000}}

        """;

    public static TheoryData<string> Names => [.. LaneCases.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_lane_width_agrees_with_the_scalar_solver(string name)
    {
        var (text, inLanes) = LaneCases.All[name];
        List<Point> scalar = Run(text, width: null);
        List<Point> narrow = Run(text, width: 2);

        Assert.InRange(narrow.Count(point => point.IsFromLanes), inLanes, 48);
        Assert.All(scalar, (expected, i) => AssertAgree(expected.Solution, narrow[i].Solution));
        Assert.All([4, 8], width => Assert.Equal(narrow.Select(Values), Run(text, width).Select(Values)));
    }

    [Fact]
    public void Eased_sweep_has_six_digits_in_every_row_down_to_traces()
    {
        List<Point> points = Run(Series + "report: {A: C_A, B: C_B, peak: max(C_B), half: 'at(t, X_A = 0.5)'}", 4);

        Assert.All(points, point =>
        {
            double k = point.Solution.Inputs[0].Value!.Value;
            double B(double t) => k / (k - 0.05) * (Math.Exp(-0.05 * t) - Math.Exp(-k * t));
            double when = Math.Log(k / 0.05) / (k - 0.05);
            double[] exact = [Math.Exp(-10 * k), B(10), B(when), Math.Log(2) / k];
            Assert.True(point.IsFromLanes);
            Assert.All(exact, (value, line) => Close.To(value, point.Solution.Results[line]));
        });
        Assert.Contains(points, point => point.AuditedError > 1e-9);
    }

    [Fact]
    public void Result_that_passes_through_zero_gets_more_care_there()
    {
        List<Point> points = Run(Series + "report: {excess: C_B - (0.63 mol/m^3)}", 4);

        Assert.All(points, point =>
        {
            double k = point.Solution.Inputs[0].Value!.Value;
            Close.To(k / (k - 0.05) * (Math.Exp(-0.5) - Math.Exp(-10 * k)) - 0.63, point.Solution.Results[0], 1e-6, 1e-10);
        });
    }

    [Fact]
    public void Place_of_a_peak_keeps_its_digits_where_the_peak_is_about_to_vanish()
    {
        // With B at b from the start, the peak is at ln((k² / 0.05) / (k + b (k − 0.05))) / (k − 0.05), and gone from b = 20 k.
        string text = Series
            .Replace("{A: 1 mol/m^3}", "{A: 1 mol/m^3, B: 1 mol/m^3}")
            .Replace("k: {from: 0.2 1/s, to: 3 1/s,", "initial.concentrations.B: {from: 1 mol/m^3, to: 19 mol/m^3,");

        Assert.All(Run(text + "report: {when: 'at_max(t, C_B)'}", 4), point =>
            Close.To(Math.Log(20 / (1 + 0.95 * point.Solution.Inputs[0].Value!.Value)) / 0.95, point.Solution["when"], 1e-6, 2e-7)
        );
    }

    [Fact]
    public void Own_tolerance_is_never_eased() =>
        Assert.All(Run(Series + "solver: {relative-tolerance: 1e-11}\nreport: {half: 'at(t, X_A = 0.5)'}", 4), point =>
            Close.To(Math.Log(2) / point.Solution.Inputs[0].Value!.Value, point.Solution.Results[0], 1e-9)
        );

    [Fact]
    public void Part_of_an_ensemble_has_the_very_numbers_of_the_whole()
    {
        const string Text = Series + "report: {B: C_B}";

        Assert.Equal(Run(Text, 4)[5001..7777].Select(Values), Run(Text, 8, first: 5001, count: 2776).Select(Values));
    }

    [Fact]
    public void Level_that_is_touched_between_two_steps_is_not_missed()
    {
        // B peaks at 0.05^(0.05/0.95), and each level lies within a ten-thousandth below that.
        double peak = Math.Pow(0.05, 0.05 / 0.95);
        string levels = FormattableString.Invariant(
            $"level: {{from: {peak * (1 - 1e-4)} mol/m^3, to: {peak * (1 - 1e-6)} mol/m^3, points: 48}}"
        );
        string text = Series
            .Replace("k: {from: 0.2 1/s, to: 3 1/s, points: 12000}", levels)
            .Replace("{k: 1 1/s}", "{k: 1 1/s, level: 1 mol/m^3}");

        Assert.All(Run(text + "report: {own: 'at(t, C_B = level)'}", 4), point =>
            Assert.InRange(point.Solution["own"].Value!.Value, 3, Math.Log(20) / 0.95)
        );
    }

    [Fact]
    public void Pulse_is_left_to_the_scalar_solver()
    {
        string text = Series.Replace("points: 12000", "points: 48").Replace("k: k}", "k: 'if(t > 5 s and t < 5.01 s, k, 0)'}");

        Assert.All(Run(text + "report: {A: C_A}", 4), point =>
            Close.To(Math.Exp(-0.01 * point.Solution.Inputs[0].Value!.Value), point.Solution["A"])
        );
    }

    private static double?[] Values(Point point) => [.. point.Solution.Results.Select(result => result.Value)];

    private static void AssertAgree(Solution expected, Solution actual)
    {
        Assert.Equal(expected.Error?.Code, actual.Error?.Code);
        Assert.Equal(expected.Warnings.Select(warning => warning.Code), actual.Warnings.Select(warning => warning.Code));
        Assert.Equal(expected.Results.Select(result => result.Reason), actual.Results.Select(result => result.Reason));
        foreach (var (own, other) in expected.Results.Zip(actual.Results).Where(pair => pair.First.Value is not null))
            Close.To(own.Value!.Value, other);
    }

    private static List<Point> Run(string text, int? width, long first = 0, long? count = null)
    {
        var messages = new DiagnosticBag();
        Model? model = Case.Parse(text).Derive(messages);
        Assert.True(model is not null, string.Join('\n', messages.InOrder()));
        long size = model.Axes.Aggregate(1L, (points, axis) => points * axis.Count);
        void Inputs(long index, Span<double> inputs)
        {
            for (int a = 0; a < inputs.Length; index /= model.Axes[a++].Count)
                inputs[a] = model.Axes[a][(int)(index % model.Axes[a].Count)];
        }

        List<Point> points = [];
        void Keep(Batch batch) =>
            points.AddRange(
                Enumerable
                    .Range(0, batch.Count)
                    .Select(i => new Point(batch.Solutions(i).Single(), batch.Solved(i) is null, batch.AuditedError))
            );
        var effort = new Effort(model.Tolerance, model.Units, default);
        var ensemble = new Ensemble(model, [.. model.Axes.Select(axis => axis.Input)], size, Inputs, effort) { Width = width };
        ensemble.Run(first, count ?? size, batch => () => Keep(batch), _ => { });
        return points;
    }

    private sealed record Point(Solution Solution, bool IsFromLanes, double? AuditedError);
}
