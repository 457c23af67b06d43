using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Reactors;

/// <summary>Turns the readings after a pulse into a curve in proportion to E.</summary>
/// <remarks>Each correction is made only on evidence, so that a clean table stays as it is.</remarks>
internal sealed class PulseResponse
{
    // Of the peak's height: what rounding in a printed table leaves.
    private const double Negligible = 1e-4;

    private readonly TracerLog log;
    private readonly Samples record;
    private readonly double sign;
    private readonly double noise;
    private readonly double? givenBaseline;
    private readonly int reach;
    private readonly int peak;
    private readonly double floor;
    private readonly double height;

    public PulseResponse(Samples readings, double? baseline, TracerLog log)
    {
        this.log = log;
        noise = readings.Noise();
        reach = noise > 0.01 * (readings.Values.Max() - readings.Values.Min()) ? Math.Max(1, readings.Count / 100) : 0;
        sign = IsDip(readings.Smoothed(reach)) ? -1 : 1;
        record = readings.Map((_, y) => sign * y);
        givenBaseline = sign * baseline;
        double[] smooth = record.Smoothed(reach);
        peak = Array.IndexOf(smooth, smooth.Max());
        floor = smooth.Min();
        height = smooth[peak] - floor;
        if (height < 8 * noise / Math.Sqrt(2 * reach + 1))
            throw log.Refusal("No peak stands out of the noise.", "Check that the signal is the right column.");
        if (smooth[^1] - floor > 0.85 * height)
        {
            throw log.Refusal(
                "The signal ends near its highest, so it is not the whole of a pulse.",
                "If the input was a step, say so."
            );
        }
    }

    /// <summary>The curve as far as it was measured, and the tail that is added to it if it was cut off.</summary>
    public (Samples Measured, Samples? Tail) Clean()
    {
        if (sign < 0)
            log.Notes.Add("The tracer lowers the signal, so the curve is turned over.");
        Samples net = WithoutBaseline();
        Samples end = net.End(peak, 0.25);
        Approach? decay = Last(end).Centre.Value > Uncertainty(Last(end)) && end.Values[^1] != 0 ? Approach.Fit(end, 0) : null;
        Samples measured = FromZero(WithoutNoise(net, isCutOff: decay is not null));
        if (!(measured.Integral(t => t) > 0))
        {
            throw log.Refusal(
                "No tracer is left after the start, once the baseline is taken off.",
                "Check the start and the baseline."
            );
        }

        return (measured, decay is null ? null : Tail(measured, decay));
    }

    private static bool IsDip(double[] y) =>
        Math.Min(y[0], y[^1]) - y.Min() > 2 * (y.Max() - Math.Max(y[0], y[^1]))
        && Math.Min(y[0], y[^1]) - y.Min() > 0.3 * (y.Max() - y.Min());

    private static Samples Last(Samples end) => end[^Math.Max(1, end.Count / 3)..];

    private double Uncertainty(Samples some) => 3 * noise / Math.Sqrt(some.Count);

    private Samples WithoutBaseline()
    {
        if (givenBaseline is { } given)
            return LessLevel(given, "as given");
        Samples? lead = Lead();
        Samples end = record.End(peak, 0.25);
        Samples last = Last(end);
        double before = lead?.Centre.Value ?? 0;
        double change = last.Centre.Value - before;
        double tolerance = Math.Max(Negligible * height, double.Hypot(Uncertainty(last), lead is null ? 0 : Uncertainty(lead)));
        if (Math.Abs(change) <= tolerance)
        {
            return lead is null
                ? record
                : LessOffset(noise > Negligible * height ? lead.Then(last) : lead, "the reading without tracer");
        }

        if (change > 0 && !HasLevelled(end, before))
            return lead is null ? record : LessOffset(lead, "the reading without tracer");
        return lead is null ? LessFinalLevel(last) : LessDrift(lead, last);
    }

    /// <summary>
    /// The readings that show the baseline before the tracer came; null if the record starts too late for that.
    /// </summary>
    private Samples? Lead()
    {
        int early = record.Times.Count(t => t < 0);
        if (early >= 3)
            return record[..early];
        double[] smooth = record.Smoothed(reach);
        int rise = Array.FindIndex(smooth, y => y > smooth[0] + 0.1 * height);
        if (rise < 0 || smooth[0] - floor > height / 2)
            return early > 0 ? record[..early] : null;

        Samples lead = record[..Math.Max(1, rise / 2)];
        bool isFlat = lead.Count >= 3 && lead.Values.Max() - lead.Values.Min() <= Math.Max(6 * noise, 0.01 * height);
        bool isFoot = lead.Values.Zip(lead.Values.Skip(1)).All(pair => pair.Second >= pair.First);
        double first = record.Values[0];

        // A first reading that the tail falls far below is tracer already, unless several agree on it.
        bool isTracer = first > 0 && Math.Abs(record.Values[^1]) < first / 2 && (!isFlat || (isFoot && first < 0.01 * height));
        return isTracer || (!isFlat && record.Times[0] > 0) ? null
            : isFlat && !isFoot ? lead
            : lead[..1];
    }

    /// <summary>Whether the end has stopped falling, or falls too slowly to be the same decay as that from the peak.</summary>
    private bool HasLevelled(Samples end, double baseline)
    {
        var trend = new StraightLine(end.Times, end.Values);
        double left = end.Centre.Value - baseline;
        double rate = -trend.Slope / left;
        double usual = Math.Log((floor + height - baseline) / left) / (end.Centre.Time - record.Times[peak]);
        bool isSlow = rate * record.Duration < 1 || -trend.Slope < 2 * trend.SlopeError;
        return isSlow && rate + trend.SlopeError / left < usual / 2;
    }

    private Samples LessOffset(Samples flat, string source) =>
        Math.Abs(flat.Centre.Value) <= Math.Max(Uncertainty(flat), Negligible * height)
            ? record
            : LessLevel(flat.Centre.Value, source);

    private Samples LessLevel(double level, string source)
    {
        log.Notes.Add($"A baseline of {Prose.Number(sign * level, 4)}, {source}, is taken off.");
        return record.Map((_, y) => y - level);
    }

    private Samples LessFinalLevel(Samples last)
    {
        log.Warn(
            "tracer-baseline",
            $"The signal levels off at {Prose.Number(sign * last.Centre.Value, 4)}, which is taken as the baseline.",
            "If it is tracer that is still leaving, give the baseline."
        );
        return record.Map((_, y) => y - last.Centre.Value);
    }

    private Samples LessDrift(Samples lead, Samples last)
    {
        var line = new StraightLine([lead.Centre.Time, last.Centre.Time], [lead.Centre.Value, last.Centre.Value]);
        string ends = $"from {Prose.Number(sign * lead.Centre.Value, 4)} to {Prose.Number(sign * last.Centre.Value, 4)}";
        log.Notes.Add($"The baseline drifts {ends}, and a straight line through the two ends is taken off.");
        double share = Math.Abs(last.Centre.Value - lead.Centre.Value) / height;
        if (share > 0.005)
        {
            log.Warn(
                "tracer-baseline",
                $"The signal does not return to where it began: it goes {ends}, {Prose.Number(100 * share, 2)} % of the peak. "
                    + "That is taken as a drift of the baseline.",
                "If it is tracer that is still leaving, the mean and the variance are too low: give the baseline."
            );
        }
        return record.Map((t, y) => y - line.At(t));
    }

    /// <summary>Noise far from the peak would swamp the variance, and clipping it at zero would add tracer.</summary>
    private Samples WithoutNoise(Samples net, bool isCutOff)
    {
        if (net.Values.Min() >= -1e-12 * height)
            return net.Map((_, y) => Math.Max(0, y));
        int span = noise > 0 ? Math.Max(1, net.Count / 50) : 0;
        double[] smooth = net.Smoothed(span);
        double clear = 4 * noise / Math.Sqrt(span + 1);
        int first = Math.Min(peak, Array.FindIndex(smooth, y => y > clear) is >= 0 and var index ? index : peak);
        int last = Math.Max(peak, Array.FindLastIndex(smooth, y => y > clear));
        int from = Array.FindLastIndex(smooth, first, y => y <= 0);
        int to = isCutOff ? net.Count : net.EndOfDecay(peak, last, i => smooth[i] <= 0);
        int silenced = from + 1 + net.Count - to;
        log.Notes.Add(
            $"The noise is about {Prose.Number(noise, 2)}. {Prose.Plural(silenced, "reading")} before and after the tracer "
                + "count as zero, and any others below the baseline are averaged with their neighbours."
        );
        return Pooled(net with { Values = [.. net.Values.Select((y, i) => i > from && i < to ? y : 0)] });
    }

    /// <summary>Negative values share the area of the values before them, so that none is left and the area is kept.</summary>
    private static Samples Pooled(Samples curve)
    {
        double[] means = Pooling.Means(curve, mustJoin: (_, later) => later < 0);
        return curve with { Values = Array.ConvertAll(means, y => Math.Max(0, y)) };
    }

    /// <summary>The curve from age zero on.</summary>
    private Samples FromZero(Samples net)
    {
        int first = Array.FindIndex(net.Times, t => t >= 0);
        if (first > 1 && net[..first].Integral(_ => 1) > 0.02 * net.Integral(_ => 1))
        {
            log.Warn(
                "tracer-start",
                "Some of the tracer shows before the start, and is left out.",
                "Check the time of the start."
            );
        }

        Samples kept = net[first..];
        (double t, double y) = (kept.Times[0], kept.Values[0]);
        if (t == 0)
            return kept;
        double step = kept.Times[1] - t;
        double slope = (kept.Values[1] - y) / step;
        if (y == 0 || t <= 2.5 * step)
        {
            if (y > Negligible * height && first == 0)
                log.Notes.Add("The curve is continued back from the first two readings to age zero.");
            bool startsLate = y > 0 && slope * t > y;
            return (startsLate ? new Samples([0, t - y / slope], [0, 0]) : new Samples([0], [y == 0 ? 0 : y - slope * t])).Then(
                kept
            );
        }
        if (y > 0.05 * height)
            log.Warn("tracer-start", "Tracer shows in the first reading already. None is taken to have left before it.");
        return new Samples([0, t - 1e-6 * step], [0, 0]).Then(kept);
    }

    private Samples? Tail(Samples measured, Approach decay)
    {
        Samples tail = decay.Tail(measured.Times[^1], Math.Max(0, decay.Gap));
        Samples whole = measured.Then(tail);
        bool dies = decay.Rate * record.Duration > 0.2;
        if (!dies && measured.Values[^1] > 10 * Negligible * height)
        {
            throw log.Refusal(
                "The signal stays above the baseline and does not die away.",
                "Check the baseline, or record for longer."
            );
        }

        return dies && whole.Variance() > 1.001 * measured.Variance() ? tail : null;
    }
}
