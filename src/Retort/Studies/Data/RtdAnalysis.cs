using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The moments of a tracer test, the models of flow that match it, and the vessel's dead volume and bypass.</summary>
internal sealed class RtdAnalysis(DataTable table, TracerTest test, DiagnosticBag messages, CancellationToken cancellation)
{
    private const string NoFit = "the model cannot be fitted to this curve";

    private readonly TracerCurve curve = TracerCurve.From(table, test, messages);

    private string TimeUnit => curve.TimeColumn.UnitText;

    /// <param name="vessel">The volume and the flow as the user typed them, if known.</param>
    /// <exception cref="DiagnosticException">One of them is wrong.</exception>
    public Analysis Run((Snippet Volume, Snippet Flow)? vessel)
    {
        var fits = new FlowModelFit(curve, test.Input, cancellation);
        List<Finding> results = [.. Moments(), .. vessel is var (volume, flow) ? Vessel(volume, flow, fits) : []];
        FittedFlow? tanks = fits.Tanks();
        FittedFlow? dispersion = fits.Dispersion();
        Method[] methods = [Fitted("tanks in series", "tanks", tanks), Fitted("closed-vessel dispersion", "peclet", dispersion)];
        string input = test.Input == TracerInput.Pulse ? "pulse" : "step";
        return new Analysis($"Residence times from a {input} of tracer", results, methods, [.. table.Notes, .. Notes()])
        {
            Curve =
            [
                new("t", TimeUnit, curve.Ages),
                new("E", UnitText.Of((TimeUnit, -1)), curve.E),
                new("F", "", curve.F),
                ModelCurve("E of tanks", tanks, FlowModelFit.TanksE),
                ModelCurve("E of dispersion", dispersion, FlowModelFit.DispersionE),
                new("extrapolated", "", [.. curve.Ages.Select((_, i) => i < curve.MeasuredCount ? 0.0 : 1)]),
            ],
        };
    }

    private static (double InSI, Unit Unit) Quantity(Snippet text, Dimension dimension, string example)
    {
        var cursor = new TextCursor(text.Slice(0, text.Text.Length));
        double? number = cursor.TakeNumber();
        Snippet rest = cursor.Source.Slice(cursor.Position, cursor.Source.Text.Length);
        Unit? unit = number is null || rest.Text.Length == 0 ? null : UnitParser.Parse(rest);
        return unit?.Dimension == dimension && number > 0 && double.IsNormal(unit.ToSI(number.Value))
            ? (unit.ToSI(number.Value), unit)
            : throw new DiagnosticException(
                "bad-value",
                text.Span,
                $"'{text}' is not a positive {example}.",
                "Give a number and its unit."
            );
    }

    private Finding[] Moments()
    {
        const string TooNarrow = "the readings are too far apart to show any spread";
        double spread = curve.Variance / (curve.Mean * curve.Mean);
        string tooWide = "the curve is as wide as that of one stirred tank, or wider, which dispersion cannot cause";
        return
        [
            new("mean", curve.Mean, TimeUnit),
            new("variance", curve.Variance, UnitText.Of((TimeUnit, 2))),
            new Finding("tanks", spread > 1e-12 ? 1 / spread : double.NaN).Unless(TooNarrow),
            new Finding("peclet", spread > 1e-12 ? ClosedVessel.PecletFor(spread) : double.NaN).Unless(
                spread < 1 ? TooNarrow : tooWide
            ),
        ];
    }

    // The mean age of all that leaves, bypass included, is the volume that takes part over the flow.
    private Finding[] Vessel(Snippet volumeText, Snippet flowText, FlowModelFit fits)
    {
        (double volume, Unit volumeUnit) = Quantity(volumeText, Dimension.Volume, "volume, such as 20 L");
        double flow = Quantity(flowText, Dimension.VolumetricFlow, "flow, such as 2 L/min").InSI;
        if (curve.TimeUnit is not { } time || time.Dimension != Dimension.Time)
        {
            throw new DiagnosticException(
                "missing-unit",
                table.Span,
                $"Column '{curve.TimeColumn.Name}' has no unit of time, so its mean cannot be set against volume and flow.",
                $"Put the unit in the header, or name the column as '{curve.TimeColumn.Name} in min'."
            );
        }
        double spaceTime = time.FromSI(volume / flow);
        double dead = curve.Mean <= 1.02 * spaceTime ? Math.Max(0, 1 - curve.Mean / spaceTime) : double.NaN;
        const string Late = "the tracer leaves later than volume and flow allow";
        if (double.IsNaN(dead))
        {
            messages.Warning(
                "tracer-late",
                table.Span,
                $"The mean is {Prose.Number(curve.Mean / spaceTime, 3)} times volume / flow, which no closed vessel gives.",
                "Check the volume, the flow and the start, and whether the tracer is adsorbed or delayed in a line."
            );
        }
        return
        [
            new("space time", spaceTime, TimeUnit),
            new Finding("dead volume", volumeUnit.FromSI(dead * volume), volumeUnit.Text).Unless(Late),
            new Finding("dead fraction", dead).Unless(Late),
            new Finding("bypass", fits.Bypass()).Unless(NoFit),
        ];
    }

    private Method Fitted(string name, string shape, FittedFlow? fit) =>
        new(
            name,
            $"least squares on {(test.Input == TracerInput.Pulse ? "E" : "F")}",
            [
                new Finding(shape, fit?.Shape ?? double.NaN).Unless(NoFit),
                new Finding("mean", fit?.Mean ?? double.NaN, TimeUnit).Unless(NoFit),
                new Finding("R²", fit?.RSquared ?? double.NaN).Unless(NoFit),
            ],
            []
        );

    private Series ModelCurve(string name, FittedFlow? fit, Func<double, double[], double[]> model)
    {
        double[] values = fit is null
            ? Array.ConvertAll(curve.Ages, _ => double.NaN)
            : Array.ConvertAll(model(fit.Shape, Array.ConvertAll(curve.Ages, age => age / fit.Mean)), e => e / fit.Mean);
        return new Series(name, UnitText.Of((TimeUnit, -1)), values);
    }

    private IEnumerable<string> Notes()
    {
        yield return $"Time is column '{curve.TimeColumn.Name}', and the signal is '{table.Readings(test.Signal).Name}'.";
        foreach (string note in curve.Notes)
            yield return note;
        if (TimeUnit.Length == 0)
            yield return "The time column has no unit, so the results are in whatever unit it is in.";
        if (curve.TimeColumn.Heading.IsDayFraction && curve.TimeUnit is { } day)
        {
            string variance = Prose.Number(curve.Variance * day.Factor * day.Factor, 4);
            yield return $"In seconds, the mean is {Prose.Number(day.ToSI(curve.Mean), 4)} s and the variance {variance} s^2.";
        }
    }
}
