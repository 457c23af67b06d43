using Retort.Workbench;

namespace Retort.Tests;

public class SliderTests
{
    [Theory]
    [InlineData("so2-converter")]
    [InlineData("three-steady-states")]
    [InlineData("packed-bed")]
    [InlineData("jacketed-batch")]
    [InlineData("recycle-and-purge")]
    [InlineData("adiabatic-equilibrium")]
    [InlineData("surface-mechanism")]
    [InlineData("semibatch")]
    public void A_reused_model_gives_the_answers_of_the_text_with_that_number(string example)
    {
        string text = File.ReadAllText(Repository.PathOf($"examples/{example}.yaml"));
        var sliders = new SliderSet();
        sliders.Follow(Knobs.Of(Case.Parse(text)));
        int reused = 0;

        foreach (var knob in sliders.All.Where(knob => knob.Input is not null && knob.Number != 0).TakeLast(6))
        {
            List<double> stops = sliders.StopsOf(knob);
            double number = stops[Math.Max(0, stops.IndexOf(knob.Number) - 5)];
            var drag = new Drag(knob);
            drag.Solve(() => Case.Parse(text), knob.Number, _ => { }, default);
            sliders.Reset();
            sliders.Move(knob, number);
            if (
                drag.Solve(() => throw new InvalidOperationException("It is derived again."), number, _ => { }, default)
                is not { } quick
            )
            {
                continue;
            }

            AssertSame(Case.Parse(sliders.Applied(text)).Solve(), quick);
            reused++;
        }

        Assert.InRange(reused, 3, int.MaxValue);
    }

    [Theory]
    [InlineData("volume: 100 L", "volume: 100 L, series: 2", "reactor.series")]
    [InlineData("{k: 0.3 1/min}", "{k: (0.3 1/min) * (C_A / C_A^n)^2, n: 1}", "n")]
    [InlineData("{k: 0.3 1/min}", "\n  k0: &both 0.3 1/min\n  k: *both", "k0")]
    public void A_number_that_shapes_the_equations_or_stands_for_two_inputs_is_derived_again(
        string old,
        string changed,
        string name
    )
    {
        Case parsed = Case.Parse(SampleCases.Tank.Replace(old, changed));
        Solve.Fully(parsed);

        Knob knob = Knobs.Of(parsed)!.Single(knob => knob.Name == name);

        Assert.Null(new Drag(knob).Solve(() => parsed, 3, _ => { }, default));
    }

    [Fact]
    public void Numbers_inside_expressions_have_sliders_and_swept_inputs_have_none()
    {
        string text =
            SampleCases.Tank.Replace("0.3 1/min", "'arrhenius(3e4/min, 50 kJ/mol)'")
            + "sweep: {reactor.volume: [1 L]}\nuntil: X_A = 0.9";

        var found = Knobs
            .Of(Case.Parse(text))!
            .Select(knob => $"{knob.Name}: {text.Substring(knob.Span.Start, knob.Span.Length)}");

        Assert.Equal(
            ["k (A): 3e4", "k (E): 50", "feed.volumetric-flow: 10", "feed.concentrations.A: 2", "until (X_A): 0.9"],
            found
        );
    }

    [Theory]
    [InlineData("T", "25 degC", -35, 85)]
    [InlineData("k", "0.3 1/min", 0.03, 3)]
    [InlineData("E", "-100 kJ/mol", -160, -40)]
    [InlineData("void_fraction", "0.4", 0.01, 0.99)]
    [InlineData("gauge", "0 barg", -0.912, 9.12)]
    public void A_slider_spans_what_suits_its_quantity(string name, string value, double low, double high)
    {
        Knob knob = Knobs.Of(Case.Parse(SampleCases.Tank.Replace("k: 0.3 1/min", $"{name}: {value}")))![0];

        List<double> stops = Stops.Around(knob.Number, knob);

        Assert.Equal((low, high), (stops[0], stops[^1]));
        Assert.Contains(knob.Number, stops);
    }

    private static void AssertSame(Outcome expected, Outcome actual)
    {
        static List<double> Numbers(Outcome outcome) => [.. outcome.Solutions.SelectMany(s => s.Results).Select(r => r.InSI)];

        Assert.Equal(expected.Status, actual.Status);
        Assert.Equal(Numbers(expected), Numbers(actual), (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-7 * Math.Abs(a));
    }
}
