using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Retort.Reports;

/// <summary>Draws one chart.</summary>
/// <remarks>
/// OxyPlot draws the axes and the traces. It reads _{ } and ^{ } as markup and has no escape for them,
/// so it never gets a user's text: the titles, the legend and the note are put on the canvas directly.
/// </remarks>
internal sealed class ChartDrawing
{
    public const double Width = 470;

    private const double PlotHeight = 240;
    private const double Edge = 8;
    private const double TitleSize = 14;
    private const double NoteSize = 11;
    private const double SampleWidth = 22;
    private const double MarkerSize = 3.2;

    private static readonly double[] Dashes = [3, 2];
    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    private readonly SvgCanvas canvas = new();
    private readonly Chart chart;
    private readonly List<Trace> traces;

    // How far down the picture is filled.
    private double bottom = Edge;

    private ChartDrawing(Chart chart)
    {
        this.chart = chart;
        traces = [.. chart.Traces.Where(trace => trace.Points.Any())];
    }

    public static Picture Draw(Chart chart)
    {
        var drawing = new ChartDrawing(chart);
        drawing.Paragraph(chart.Title, TitleSize, isBold: true);
        drawing.Legend();
        PlotScales scales = drawing.Plot();
        drawing.Paragraph(chart.Note ?? "", NoteSize, isBold: false);
        return new Picture(chart.Title, Width, drawing.bottom + Edge, drawing.canvas.Elements) { Scales = scales };
    }

    private static bool IsPoints(Trace trace) => trace.Mark is Mark.Points or Mark.OpenPoints;

    private static double Thickness(Trace trace) => trace.Mark == Mark.Guide ? 1 : 1.8;

    private static MarkerType ShapeOf(Trace trace) =>
        trace.Colour == Palette.Black ? MarkerType.Circle : Shapes[trace.Colour % Shapes.Length];

    /// <summary>A long name is cut short, and never its unit.</summary>
    private static string Caption(ChartAxis axis, double room)
    {
        string unit = axis.Unit.Length == 0 ? "" : $" ({axis.Unit})";
        return Lettering.Shortened(axis.Name, Math.Max(room / 4, room - Lettering.Width(unit))) + unit;
    }

    private static PixelScale ScaleOf(Axis axis) =>
        new(axis.Minimum, axis.Maximum, axis.Transform(axis.Minimum), axis.Transform(axis.Maximum), axis.IsLogarithmic());

    private OxyColor ColourOf(Trace trace)
    {
        OxyColor colour = trace.Mark == Mark.Guide ? OxyColors.Gray : OxyColor.Parse(Palette.Of(trace.Colour, chart.IsOrdered));
        return trace.IsPale ? OxyColor.FromAColor(90, colour) : colour;
    }

    private OxyColor FillOf(Trace trace) =>
        trace.Mark == Mark.OpenPoints ? OxyColors.White
        : trace.Mark == Mark.Area ? OxyColor.FromAColor(77, ColourOf(trace))
        : ColourOf(trace);

    private void Paragraph(string text, double size, bool isBold)
    {
        foreach (string line in Lettering.Folded(text, (Width - 2 * Edge) / (isBold ? 1.08 : 1), size))
        {
            canvas.Label(Edge, bottom + 0.7 * size, line, HorizontalAlignment.Left, size, isBold);
            bottom += 1.4 * size;
        }
    }

    /// <summary>In rows above the plot, where it can hide nothing.</summary>
    private void Legend()
    {
        double left = Width;
        foreach (var trace in traces.Where(trace => trace.Name.Length > 0 && !trace.IsPale))
        {
            string name = Lettering.Shortened(trace.Name, Width - 3 * Edge - SampleWidth);
            double needed = SampleWidth + 4 + Lettering.Width(name);
            if (left + needed > Width - Edge)
                (left, bottom) = (Edge, bottom + Lettering.LineHeight);
            double middle = bottom - Lettering.LineHeight / 2 + 2;
            Sample(trace, left, middle);
            canvas.Label(left + SampleWidth + 4, middle, name, HorizontalAlignment.Left);
            left += needed + 12;
        }
    }

    private void Sample(Trace trace, double left, double middle)
    {
        const EdgeRenderingMode Mode = EdgeRenderingMode.Automatic;
        if (IsPoints(trace))
        {
            ScreenPoint centre = new(left + SampleWidth / 2, middle);
            canvas.DrawMarker(centre, ShapeOf(trace), null, MarkerSize, FillOf(trace), ColourOf(trace), 1, Mode);
        }
        else if (trace.Mark == Mark.Area)
        {
            canvas.DrawRectangle(new OxyRect(left, middle - 5, SampleWidth, 10), FillOf(trace), ColourOf(trace), 1, Mode);
        }
        else
        {
            ScreenPoint[] ends = [new(left, middle), new(left + SampleWidth, middle)];
            canvas.DrawLine(
                ends,
                ColourOf(trace),
                Thickness(trace),
                Mode,
                trace.Mark == Mark.Dashed ? Dashes : null,
                LineJoin.Round
            );
        }
    }

    private PlotScales Plot()
    {
        string[] rows = [.. chart.Y.Categories?.Select(name => Lettering.Shortened(name, Width / 2)) ?? []];
        double beside = rows.Length > 0 ? rows.Max(name => Lettering.Width(name)) : Lettering.LineHeight;
        var model = new PlotModel
        {
            Padding = new OxyThickness(Edge + beside + 4, 10, 2 * Edge, 0),
            PlotAreaBorderColor = OxyColors.Gray,
            DefaultFontSize = Lettering.Size,
        };
        var points = traces.SelectMany(trace => trace.Points).ToList();
        bool isPadded = traces.Exists(IsPoints) || points.Min(p => p.X) != 0;
        model.Axes.Add(AxisScale.Of(chart.X, AxisPosition.Bottom, points.ConvertAll(p => p.X), isPadded));
        model.Axes.Add(AxisScale.Of(chart.Y, AxisPosition.Left, points.ConvertAll(p => p.Y), isPadded: true));
        if (rows.Length > 0)
            model.Axes[1].LabelFormatter = _ => "";
        foreach (var trace in traces)
        {
            model.Series.Add(SeriesOf(trace));
            if (trace.Mark == Mark.Area)
                model.Annotations.Add(AreaUnder(trace));
        }

        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, bottom, Width, PlotHeight));

        // OxyPlot would draw its failure in place of the chart.
        if (model.GetLastPlotException() is { } failure)
            throw new InvalidOperationException($"The chart '{chart.Title}' cannot be drawn.", failure);
        foreach (var (k, name) in rows.Index())
            canvas.Label(model.PlotArea.Left - 6, model.Axes[1].Transform(k), name, HorizontalAlignment.Right);
        bottom += PlotHeight;
        Captions(model.PlotArea);
        return new PlotScales(ScaleOf(model.Axes[0]), ScaleOf(model.Axes[1]));
    }

    private void Captions(OxyRect area)
    {
        const HorizontalAlignment Centred = HorizontalAlignment.Center;
        ScreenPoint side = new(Edge + 5, area.Center.Y);
        string upright = Caption(chart.Y, area.Height + Lettering.LineHeight);
        canvas.DrawText(side, upright, OxyColors.Black, null, Lettering.Size, 400, -90, Centred, VerticalAlignment.Middle, null);
        canvas.Label(area.Center.X, bottom + 10, Caption(chart.X, area.Width), Centred);
        bottom += 22;
    }

    private LineSeries SeriesOf(Trace trace)
    {
        var series = new LineSeries
        {
            Color = ColourOf(trace),
            StrokeThickness = Thickness(trace),
            LineStyle = IsPoints(trace) ? LineStyle.None : LineStyle.Solid,
            Dashes = trace.Mark == Mark.Dashed ? Dashes : null,
            MinimumSegmentLength = 0.2,
            MarkerType = IsPoints(trace) ? ShapeOf(trace) : MarkerType.None,
            MarkerSize = trace.X.Length > 60 ? 2 : MarkerSize,
            MarkerFill = FillOf(trace),
            MarkerStroke = ColourOf(trace),
        };
        series.Points.AddRange(
            trace.X.Zip(trace.Y, (x, y) => double.IsFinite(x + y) ? new DataPoint(x, y) : DataPoint.Undefined)
        );
        return series;
    }

    private PolygonAnnotation AreaUnder(Trace trace)
    {
        var area = new PolygonAnnotation
        {
            Fill = FillOf(trace),
            Stroke = ColourOf(trace),
            StrokeThickness = 1,
            MinimumSegmentLength = 0.2,
            Layer = AnnotationLayer.BelowSeries,
        };
        area.Points.AddRange([new(trace.X[0], 0), .. trace.Points.Select(p => new DataPoint(p.X, p.Y)), new(trace.X[^1], 0)]);
        return area;
    }
}
