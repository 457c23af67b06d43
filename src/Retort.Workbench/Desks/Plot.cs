using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Workbench;

/// <summary>The part of a chart that is looked at, in the units of its axes.</summary>
internal sealed record Window(double Left, double Right, double Bottom, double Top);

/// <summary>A figure as the page draws it: zoomed, with a pinned one behind it, and with one of its points picked.</summary>
internal sealed class Plot
{
    private readonly List<Trace> traces = [];
    private Spot? picked;

    public Plot(Figure figure, IEnumerable<Figure> pinned, IReadOnlyDictionary<string, Window> zooms)
    {
        Key = KeyOf(figure);
        if (figure is Chart chart)
        {
            IsZoomed = zooms.TryGetValue(Key, out Window? window);
            chart = pinned.FirstOrDefault(other => KeyOf(other) == Key) is Chart earlier ? Over(earlier, chart) : chart;
            figure = Chart = window is null ? chart : Within(window, chart);
            traces = [.. chart.Traces.Where(trace => trace.Mark != Mark.Guide).OrderBy(trace => trace.IsPale)];
        }

        Picture = Svg.Draw(figure);
    }

    /// <summary>The same for the charts of two results that can be compared.</summary>
    public string Key { get; }

    /// <summary>Null for a flowsheet.</summary>
    public Chart? Chart { get; }

    public Picture Picture { get; }

    public bool IsZoomed { get; }

    /// <summary>Where the picked point is in the picture, and its numbers.</summary>
    public (double X, double Y, string[] Lines)? Reading => picked is null ? null : (picked.X, picked.Y, Describe(picked));

    private PlotScales Scales => Picture.Scales!;

    /// <summary>Picks the computed point nearest to a place in the picture. Nothing is interpolated.</summary>
    public void PickNear(double x, double y) =>
        picked = Enumerable.Range(0, traces.Count).SelectMany(Spots).MinBy(spot => double.Hypot(spot.X - x, spot.Y - y));

    /// <summary>Moves along a curve, or to another one.</summary>
    public void Step(int along, int across)
    {
        const int StepsInCurve = 40;
        List<int> curves = [.. Enumerable.Range(0, traces.Count).Where(curve => Spots(curve).Any())];
        if (picked is not { } from)
        {
            picked = curves.SelectMany(Spots).FirstOrDefault();
            return;
        }

        List<Spot> spots = [.. Spots(curves[(curves.IndexOf(from.Curve) + across + curves.Count) % curves.Count])];
        int stride = Math.Max(1, spots.Count / StepsInCurve);
        picked =
            across != 0
                ? spots.MinBy(spot => Math.Abs(spot.X - from.X))
                : spots[Math.Clamp(spots.IndexOf(from) + along * stride, 0, spots.Count - 1)];
    }

    /// <summary>The window between two corners in the picture; null if it is too small for its ticks to differ.</summary>
    public Window? Between(double x1, double y1, double x2, double y2)
    {
        static bool IsWide(double low, double high) =>
            double.IsFinite(high - low) && high - low > 1e-6 * Math.Max(Math.Abs(low), Math.Abs(high)) + 1e-250;

        var window = new Window(
            Scales.X.ValueAt(Math.Min(x1, x2)),
            Scales.X.ValueAt(Math.Max(x1, x2)),
            Scales.Y.ValueAt(Math.Max(y1, y2)),
            Scales.Y.ValueAt(Math.Min(y1, y2))
        );
        return IsWide(window.Left, window.Right) && IsWide(window.Bottom, window.Top) ? window : null;
    }

    /// <summary>A window of half the size, round the picked point or else the middle.</summary>
    public Window? Closer()
    {
        double x = picked?.X ?? (Scales.X.LowPixel + Scales.X.HighPixel) / 2;
        double y = picked?.Y ?? (Scales.Y.LowPixel + Scales.Y.HighPixel) / 2;
        return Between(
            (x + Scales.X.LowPixel) / 2,
            (y + Scales.Y.LowPixel) / 2,
            (x + Scales.X.HighPixel) / 2,
            (y + Scales.Y.HighPixel) / 2
        );
    }

    private static string KeyOf(Figure figure) =>
        figure is Chart { X: var x, Y: var y }
            ? string.Join(
                '\n',
                [
                    figure.Title,
                    x.Name,
                    x.Unit,
                    y.Name,
                    y.Unit,
                    $"{x.IsLogarithmic}{y.IsLogarithmic}",
                    .. x.Categories ?? [],
                    .. y.Categories ?? [],
                ]
            )
            : figure.Title;

    private static Chart Within(Window window, Chart chart) =>
        chart with
        {
            X = chart.X.Categories is null ? chart.X with { Low = window.Left, High = window.Right } : chart.X,
            Y = chart.Y.Categories is null ? chart.Y with { Low = window.Bottom, High = window.Top } : chart.Y,
        };

    private static Chart Over(Chart pinned, Chart chart)
    {
        static ChartAxis Both(ChartAxis now, ChartAxis then) =>
            now with
            {
                Low = now.Low is { } low && then.Low is { } other ? Math.Min(low, other) : null,
                High = now.High is { } high && then.High is { } another ? Math.Max(high, another) : null,
            };
        Trace Pale(Trace trace) =>
            trace with
            {
                IsPale = true,
                Mark = trace.Mark == Mark.Area ? Mark.Line : trace.Mark,
                Colour = chart.Traces.FirstOrDefault(now => now.Name != "" && now.Name == trace.Name)?.Colour ?? trace.Colour,
            };

        return chart with
        {
            X = Both(chart.X, pinned.X),
            Y = Both(chart.Y, pinned.Y),
            Traces = [.. pinned.Traces.Where(trace => trace.Mark != Mark.Guide).Select(Pale), .. chart.Traces],
            Note = $"{chart.Note} The pinned result is pale.".Trim(),
        };
    }

    private static string Stated(string name, ChartAxis axis, double value) =>
        axis.Categories?.ElementAtOrDefault((int)Math.Round(value)) ?? $"{name}: {Prose.Number(value)} {axis.Unit}".TrimEnd();

    private IEnumerable<Spot> Spots(int curve)
    {
        static bool IsOn(PixelScale scale, double pixel) =>
            Math.Abs(2 * pixel - scale.LowPixel - scale.HighPixel) <= Math.Abs(scale.HighPixel - scale.LowPixel) + 1;

        Trace trace = traces[curve];
        return trace
            .X.Select((x, i) => new Spot(curve, i, Scales.X.PixelOf(x), Scales.Y.PixelOf(trace.Y[i])))
            .Where(spot => IsOn(Scales.X, spot.X) && IsOn(Scales.Y, spot.Y));
    }

    private string[] Describe(Spot spot)
    {
        Trace trace = traces[spot.Curve];
        string[] heading = [.. new[] { trace.IsPale ? "pinned" : "", trace.Name }.Where(word => word != "")];
        return
        [
            string.Join(' ', heading),
            Stated(Chart!.Y.Name, Chart.Y, trace.Y[spot.Index]),
            Stated(Chart.X.Name, Chart.X, trace.X[spot.Index]),
        ];
    }

    private sealed record Spot(int Curve, int Index, double X, double Y);
}
