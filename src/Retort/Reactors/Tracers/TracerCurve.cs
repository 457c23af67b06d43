using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>The distribution of residence times that a tracer test shows, after cleaning.</summary>
/// <remarks>E is straight between the ages and zero after the last, is never negative, and has an area of 1.</remarks>
internal sealed class TracerCurve
{
    private readonly Samples curve;

    private TracerCurve(Samples measured, Samples? tail, DataColumn time, IReadOnlyList<string> notes)
    {
        Samples whole = tail is null ? measured : measured.Then(tail);
        double area = whole.Integral(_ => 1);
        curve = whole.Map((_, y) => y / area);
        F = Array.ConvertAll(curve.Cumulative(), share => Math.Min(1, share));
        MeasuredCount = measured.Count;
        Mean = curve.Mean();
        Variance = curve.Variance();
        TimeColumn = time;
        Notes = notes;
    }

    /// <summary>Strictly rising from 0, in <see cref="TimeUnit"/>.</summary>
    public double[] Ages => curve.Times;

    /// <summary>At each age, per <see cref="TimeUnit"/>.</summary>
    public double[] E => curve.Values;

    /// <summary>The area under E up to each age.</summary>
    public double[] F { get; }

    /// <summary>How many of the ages lie within the record. The rest are the extrapolated tail.</summary>
    public int MeasuredCount { get; }

    /// <summary>By the trapezoid rule, as is the variance.</summary>
    public double Mean { get; }

    public double Variance { get; }

    public DataColumn TimeColumn { get; }

    /// <summary>Null if the table does not give it.</summary>
    public Unit? TimeUnit => TimeColumn.Unit;

    /// <summary>What was done to the readings, in words; empty for a clean pulse.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <exception cref="DiagnosticException">The table does not hold such a test.</exception>
    public static TracerCurve From(DataTable table, TracerTest test, DiagnosticBag messages)
    {
        var log = new TracerLog(table.Span, messages);
        var source = new TracerRecord(table, test, log, messages);
        Samples readings = source.Read();
        (Samples measured, Samples? tail) =
            test.Input == TracerInput.Pulse
                ? new PulseResponse(readings, test.Baseline, log).Clean()
                : new StepResponse(readings, test.Baseline, log).Clean();
        if (tail is not null)
            AccountForTail(measured, measured.Then(tail), log);
        var curve = new TracerCurve(measured, tail, source.Time, log.Notes);
        if (!double.IsNormal(curve.Mean) || !double.IsFinite(curve.Variance))
            throw log.Refusal("The times or the readings are too large or too small to integrate.", "Give them in other units.");
        WarnOfRoughMoments(readings, curve.Variance, test.Input == TracerInput.Pulse && IsMeanRough(measured), log);
        return curve;
    }

    // The error of the trapezoid rule is about a third of what leaving out every other reading changes.
    private static bool IsMeanRough(Samples measured)
    {
        int[] kept = [.. Enumerable.Range(0, measured.Count).Where(i => i % 2 == 0 || i == measured.Count - 1)];
        var sparse = new Samples([.. kept.Select(i => measured.Times[i])], [.. kept.Select(i => measured.Values[i])]);
        return !(Math.Abs(sparse.Mean() / measured.Mean() - 1) / 3 < 0.02);
    }

    private static void WarnOfRoughMoments(Samples readings, double variance, bool isMeanRough, TracerLog log)
    {
        double[] widths = [.. readings.Times.Zip(readings.Times.Skip(1), (from, to) => to - from).Order()];
        if (isMeanRough || Math.Sqrt(variance) < widths[widths.Length / 2])
        {
            log.Warn(
                "tracer-sampling",
                "The readings are far apart for this curve, so its moments are rough.",
                "Read the signal more often, or rely on a model that is fitted to it."
            );
        }

        double noise = readings.Noise() / (readings.Values.Max() - readings.Values.Min());
        if (noise > 0.005)
        {
            log.Warn(
                "tracer-noise",
                $"The noise is {Prose.Number(100 * noise, 2)} % of the signal, and can move the variance by tens of percent.",
                "A model that is fitted to the curve suffers less from it."
            );
        }
    }

    private static void AccountForTail(Samples measured, Samples whole, TracerLog log)
    {
        static string Percent(double share) => $"{Prose.Number(100 * share, 2)} %";

        double tracer = 1 - measured.Integral(_ => 1) / whole.Integral(_ => 1);
        double variance = 1 - measured.Variance() / whole.Variance();
        string account =
            $"The record ends before all the tracer has left, and is continued by an exponential decay. That tail holds "
            + $"{Percent(tracer)} of the tracer, and makes {Percent(1 - measured.Mean() / whole.Mean())} of the mean "
            + $"and {Percent(variance)} of the variance.";
        if (variance > 0.05)
            log.Warn("tracer-tail", account, "Record for longer to measure it.");
        else
            log.Notes.Add(account);
    }
}
