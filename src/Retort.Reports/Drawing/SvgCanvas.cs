using System.Text;
using OxyPlot;
using static Retort.Reports.Markup;

namespace Retort.Reports;

/// <summary>A drawing as SVG elements, with its size in pixels.</summary>
internal sealed record Picture(string Title, double Width, double Height, string Elements)
{
    /// <summary>Null unless it is a chart.</summary>
    public PlotScales? Scales { get; init; }
}

internal sealed record PlotScales(PixelScale X, PixelScale Y);

/// <summary>Where the numbers of an axis lie in its picture.</summary>
internal sealed record PixelScale(double Low, double High, double LowPixel, double HighPixel, bool IsLogarithmic)
{
    public double PixelOf(double value) =>
        double.Lerp(
            LowPixel,
            HighPixel,
            IsLogarithmic ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low)
        );

    public double ValueAt(double pixel)
    {
        double share = (pixel - LowPixel) / (HighPixel - LowPixel);
        return IsLogarithmic ? Low * Math.Pow(High / Low, share) : double.Lerp(Low, High, share);
    }
}

/// <summary>What OxyPlot draws on, and what takes literal text beside that.</summary>
/// <remarks>
/// OxyPlot's own SVG is wordy, and its clip paths have ids that collide when charts share a page.
/// </remarks>
internal sealed class SvgCanvas : ClippingRenderContext
{
    // A line or a marker on the edge of the plot area is not cut in half.
    private const double Bleed = 4;

    // A point that lies closer than this to the line through its neighbours is not written.
    private const double Invisible = 0.1;

    private readonly StringBuilder svg = new();
    private OxyRect? clip;
    private bool isClipping;

    public string Elements => svg.ToString();

    /// <summary>Literal text, centred vertically on its place.</summary>
    public void Label(
        double x,
        double y,
        string text,
        HorizontalAlignment side,
        double size = Lettering.Size,
        bool isBold = false
    ) => DrawText(new(x, y), text, OxyColors.Black, null, size, isBold ? 700 : 400, 0, side, VerticalAlignment.Middle, null);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add($"<path d=\"{Path(points)}\" fill=\"none\"{Stroke(stroke, thickness, dashArray)}/>");

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add($"<path d=\"{string.Concat(points.Chunk(2).Select(Path))}\"{Stroke(stroke, thickness, dashArray)}/>");

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add($"<path d=\"{Path(points)}Z\"{Fill(fill)}{Stroke(stroke, thickness, dashArray)}/>");

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        string shape = $"cx=\"{Pixels(rect.Center.X)}\" cy=\"{Pixels(rect.Center.Y)}\" r=\"{Pixels(rect.Width / 2)}\"";
        Add($"<circle {shape}{Fill(fill)}{Stroke(stroke, thickness, null)}/>");
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;

        // Not every viewer honours dominant-baseline, so the baseline is placed here.
        double baseline = p.Y + fontSize * (0.35 - 0.55 * (int)verticalAlignment);
        string style = string.Concat(
            horizontalAlignment == HorizontalAlignment.Center ? " text-anchor=\"middle\"" : "",
            horizontalAlignment == HorizontalAlignment.Right ? " text-anchor=\"end\"" : "",
            fontSize == Lettering.Size ? "" : $" font-size=\"{Pixels(fontSize)}\"",
            fontWeight > 500 ? " font-weight=\"bold\"" : "",
            rotation == 0 ? "" : $" transform=\"rotate({Pixels(rotation)} {Pixels(p.X)} {Pixels(p.Y)})\""
        );
        Add($"<text x=\"{Pixels(p.X)}\" y=\"{Pixels(baseline)}\"{style}>{Escape(text)}</text>");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(text, fontSize), 1.15 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle.Inflate(Bleed, Bleed);

    protected override void ResetClip()
    {
        svg.Append(isClipping ? "</svg>" : "");
        (clip, isClipping) = (null, false);
    }

    /// <summary>An inner svg element cuts off what lies outside it, and needs no id.</summary>
    private void Add(string element)
    {
        if (clip is { } box && !isClipping)
        {
            string[] edges = [Pixels(box.Left), Pixels(box.Top), Pixels(box.Width), Pixels(box.Height)];
            string place = $"x=\"{edges[0]}\" y=\"{edges[1]}\" width=\"{edges[2]}\" height=\"{edges[3]}\"";
            svg.Append("<svg ").Append(place).Append(" viewBox=\"").AppendJoin(' ', edges).Append("\">");
            isClipping = true;
        }
        svg.Append(element).Append('\n');
    }

    private static string Hex(OxyColor colour) => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]);

    private static string Fill(OxyColor colour) =>
        colour.IsInvisible() ? " fill=\"none\""
        : colour.A == byte.MaxValue ? $" fill=\"{Hex(colour)}\""
        : $" fill=\"{Hex(colour)}\" fill-opacity=\"{Pixels(colour.A / 255.0)}\"";

    private static string Stroke(OxyColor colour, double thickness, double[]? dashes)
    {
        if (colour.IsInvisible() || thickness <= 0)
            return "";
        string width = thickness == 1 ? "" : $" stroke-width=\"{Pixels(thickness)}\"";
        string pattern = dashes is null
            ? ""
            : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(d => Pixels(d * thickness)))}\"";
        string opacity = colour.A == byte.MaxValue ? "" : $" stroke-opacity=\"{Pixels(colour.A / 255.0)}\"";
        return $" stroke=\"{Hex(colour)}\"{width}{pattern}{opacity}";
    }

    private static string Path(IList<ScreenPoint> points) =>
        points.Count == 0 ? "" : "M" + string.Join(' ', Simplified(points).Select(p => $"{Pixels(p.X)} {Pixels(p.Y)}"));

    /// <summary>The points that can be seen to matter, by the method of Ramer, Douglas and Peucker.</summary>
    private static IEnumerable<ScreenPoint> Simplified(IList<ScreenPoint> points)
    {
        SortedSet<int> kept = [0, points.Count - 1];
        Stack<(int First, int Last)> open = new([(0, points.Count - 1)]);
        while (open.TryPop(out var span))
        {
            (ScreenPoint a, ScreenPoint b) = (points[span.First], points[span.Last]);
            double Distance(int i) => points[i].DistanceTo(ScreenPointHelper.FindPointOnLine(points[i], a, b));

            if (span.Last - span.First < 2)
                continue;
            int furthest = Enumerable.Range(span.First + 1, span.Last - span.First - 1).MaxBy(Distance);
            if (Distance(furthest) <= Invisible)
                continue;
            kept.Add(furthest);
            open.Push((span.First, furthest));
            open.Push((furthest, span.Last));
        }
        return kept.Select(i => points[i]);
    }
}
