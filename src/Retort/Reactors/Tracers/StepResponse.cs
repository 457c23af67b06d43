using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Reactors;

/// <summary>Turns the readings after a step, up or down, into F and then into E.</summary>
internal sealed class StepResponse(Samples record, double? givenBaseline, TracerLog log)
{
    // Of the step's height: what rounding in a printed table leaves.
    private const double Negligible = 2e-4;

    private readonly double noise = record.Noise();

    /// <summary>E as far as it was measured, and the tail that is added to it if F had not reached 1.</summary>
    public (Samples Measured, Samples? Tail) Clean()
    {
        (double startTime, double start) = givenBaseline is { } given ? (0, given) : Initial();
        double height = record[^Math.Max(1, record.Count / 20)..].Centre.Value - start;
        if (Math.Abs(height) < Math.Max(4 * noise, (record.Values.Max() - record.Values.Min()) / 3))
            throw log.Refusal("The signal ends near where it began, so it shows no step.", "If the input was a pulse, say so.");
        if (start != 0)
            log.Notes.Add($"The step starts from a reading of {Prose.Number(start, 4)}.");

        Samples rough = record.Map((_, y) => (y - start) / height);
        (Func<double, double> level, Approach? approach) = FinalLevel(rough, startTime, noise / Math.Abs(height));
        log.Notes.Add($"The step is scaled by its final level, {Prose.Number(start + height * level(record.Times[^1]), 5)}.");

        // A drift adds to every reading alike, so it is taken off before the scaling.
        double plateau = level(startTime);
        Samples f = Rising(rough.Map((t, y) => (y - (level(t) - plateau)) / plateau), reachesOne: approach is null);
        return (Derivative(f), approach?.Tail(f.Times[^1], approach.Rate * (1 - f.Values[^1])));
    }

    /// <summary>The reading before the tracer came, and the time for which it holds.</summary>
    private (double Time, double Value) Initial()
    {
        int early = record.Times.Count(t => t <= 0);
        double first = record.Values[0];
        double swing = record.Values[^1] - first;
        int rise = Array.FindIndex(record.Values, y => Math.Abs(y - first) > Math.Max(0.1 * Math.Abs(swing), 5 * noise));
        Samples lead = record[..Math.Max(Math.Max(1, early), rise / 3)];
        bool isFoot = lead.Values.Zip(lead.Values.Skip(1)).All(pair => (pair.Second - pair.First) * swing >= 0);
        bool isFlat = lead.Count >= 3 && lead.Values.Max() - lead.Values.Min() <= Math.Max(6 * noise, 0.002 * Math.Abs(swing));
        if (early > 0 || isFlat)
            return isFlat && !isFoot ? lead.Centre : record[..Math.Max(1, early)].Centre;
        double assumed = swing > 0 && first >= 0 ? 0 : first;
        if (Math.Abs(first) > 0.01 * Math.Abs(swing))
        {
            string problem = $"No reading shows the level before the step, which is taken as {Prose.Number(assumed, 4)}.";
            log.Warn("tracer-baseline", problem, "Give the baseline, or add a reading at time 0.");
        }
        return (0, assumed);
    }

    /// <summary>The plateau against time, and how it is approached if the record stops short of it.</summary>
    private (Func<double, double> Level, Approach? Approach) FinalLevel(Samples rough, double startTime, double scatter)
    {
        Samples end = rough.End(Reaching(rough, 0.5), 0.4);
        var trend = new StraightLine(end.Times, end.Values);
        double change = trend.Slope * end.Duration;
        bool isNoisy = scatter > Negligible;
        if (Math.Abs(change) <= Math.Max(Negligible, isNoisy ? 3 * trend.SlopeError * end.Duration : 0))
            return (Constant(isNoisy ? end.Centre.Value : end.Values[^1]), null);
        if (!isNoisy && end.Values[^1] == end.Values[^2])
            return (Constant(end.Values[^1]), null);

        if (Tail(rough, end, trend, scatter) is { } approach)
            return (Constant(approach.Level), -approach.Gap > Negligible ? approach : null);
        return (Drift(trend, change, startTime), null);
    }

    /// <summary>How a signal that is still changing approaches its level; null if the change is not such a tail.</summary>
    private static Approach? Tail(Samples rough, Samples end, StraightLine trend, double scatter)
    {
        int half = Reaching(rough, 0.5);
        double rise = rough.Times[Reaching(rough, 0.9)] - rough.Times[half];

        // So soon after the rise, tracer must still be arriving. Noise then hides the bend of a short stretch.
        bool isSoon = end.Times[0] < rough.Times[half] + 3 * rise;
        Samples stretch = isSoon && (scatter > 1e-3 || end.Count < 8) ? rough.End(half, 0.85) : end;
        Approach approach = Approach.Fit(stretch, level: null);
        bool bends = (trend.SumOfSquares - approach.SumOfSquares) * Math.Max(1, end.Count - 3) > 4 * approach.SumOfSquares;
        bool slowsDown = trend.Slope > 0 && approach.Gap < 0 && approach.Rate * stretch.Duration > 0.2;
        return slowsDown && (isSoon || bends) ? approach : null;
    }

    private static int Reaching(Samples rough, double share) => Math.Max(0, Array.FindIndex(rough.Values, f => f >= share));

    private Func<double, double> Drift(StraightLine trend, double change, double startTime)
    {
        if (Math.Abs(change) > 0.1 || trend.At(startTime) < 0.5)
        {
            throw log.Refusal(
                "The signal has not begun to level off, so the height of the step is not known.",
                "Record for longer."
            );
        }

        log.Warn(
            "tracer-baseline",
            $"The final level is not steady: it changes by {Prose.Number(100 * change, 2)} % of the step. "
                + "That is taken as a steady drift, and taken off the whole record.",
            "If it is tracer that is still arriving, the mean and the variance are too low: record for longer."
        );
        return trend.At;
    }

    private static Func<double, double> Constant(double level) => _ => level;

    /// <summary>The nearest F that rises from 0 at age zero and stays at or below 1.</summary>
    private Samples Rising(Samples f, bool reachesOne)
    {
        Samples later = f[Array.FindIndex(f.Times, t => t > 0)..];
        double[] values = Array.ConvertAll(Pooling.Means(later, (earlier, next) => next < earlier), y => Math.Clamp(y, 0, 1));
        double moved = values.Zip(later.Values, (a, b) => Math.Abs(a - b)).Max();
        if (moved > Negligible)
        {
            log.Notes.Add(
                $"F cannot fall or pass 1, so readings are averaged or clipped, moving it by up to {Prose.Number(moved, 2)}."
            );
        }

        if (moved > Math.Max(0.05, 6 * f.Noise()))
            log.Warn("tracer-shape", "The signal turns back by more than its noise, which the response to a step cannot do.");
        values.AsSpan(0, Silence(later with { Values = values }, f.Noise())).Clear();
        if (reachesOne)
            values.AsSpan(Arrival(later with { Values = values }, f.Noise())).Fill(1);
        return new Samples([0], [0]).Then(later with { Values = values });
    }

    /// <summary>How many samples at the start hold only noise: those well before F rises out of it.</summary>
    private static int Silence(Samples f, double scatter)
    {
        if (scatter <= Negligible || scatter > 0.25)
            return 0;
        double onset = f.Times[Reaching(f, scatter)];
        double earliest = 2 * onset - f.Times[Reaching(f, 0.5)];
        return f.Times.Count(t => t < Math.Min(onset, earliest));
    }

    /// <summary>The sample from which on F is 1, as far as the noise lets one tell.</summary>
    private static int Arrival(Samples f, double scatter)
    {
        int sunk = Array.FindIndex(f.Values, y => y >= 1 - scatter);
        if (scatter <= Negligible || sunk < 0)
            return f.Count - 1;
        int half = Math.Min(sunk, f.Values.Count(y => y < 0.5));
        return Math.Min(f.Count - 1, f.EndOfDecay(half, sunk, i => f.Values[i] >= 1));
    }

    /// <summary>An E whose area over each interval is the rise of F there, through a node in the middle of each.</summary>
    /// <remarks>
    /// At the readings E is the harmonic mean of the slopes on either side, which keeps every node at or above 0.
    /// </remarks>
    private static Samples Derivative(Samples f)
    {
        int n = f.Count - 1;
        double[] slopes =
        [
            .. Enumerable.Range(0, n).Select(i => (f.Values[i + 1] - f.Values[i]) / (f.Times[i + 1] - f.Times[i])),
        ];
        double[] inner = [.. slopes.Zip(slopes.Skip(1), (a, b) => a + b > 0 ? 2 * a * b / (a + b) : 0)];
        double[] atReadings = [2 * slopes[0] - inner[0], .. inner, 2 * slopes[^1] - inner[^1]];
        List<double> times = [0];
        List<double> values = [atReadings[0]];
        for (int i = 0; i < n; i++)
        {
            times.AddRange([(f.Times[i] + f.Times[i + 1]) / 2, f.Times[i + 1]]);
            values.AddRange([2 * slopes[i] - (atReadings[i] + atReadings[i + 1]) / 2, atReadings[i + 1]]);
        }
        return new([.. times], [.. values.Select(e => Math.Max(0, e))]);
    }
}
