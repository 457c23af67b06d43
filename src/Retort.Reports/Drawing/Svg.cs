using System.Text;
using static Retort.Reports.Markup;

namespace Retort.Reports;

/// <summary>Figures as SVG: each by itself, or all on one sheet.</summary>
internal static class Svg
{
    public static Picture Draw(Figure figure) =>
        figure is FlowsheetFigure flowsheet ? FlowsheetDrawing.Draw(flowsheet) : ChartDrawing.Draw((Chart)figure);

    /// <summary>An svg element, which serves in a page and as a file.</summary>
    public static string Element(Picture picture)
    {
        (string width, string height) = (Pixels(picture.Width), Pixels(picture.Height));
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"
             font-family="{Lettering.Font}" font-size="{Pixels(Lettering.Size)}" stroke-linejoin="round">
            <title>{Escape(picture.Title)}</title>
            <rect width="100%" height="100%" fill="#fff"/>
            {picture.Elements}</svg>

            """;
    }

    /// <summary>The figures in rows of two charts.</summary>
    public static string Sheet(string title, IReadOnlyList<Figure> figures)
    {
        var elements = new StringBuilder();
        (double left, double top, double width, double height) = (0, 0, 0, 0);
        foreach (var picture in figures.Select(Draw))
        {
            if (left > 0 && left + picture.Width > 2 * ChartDrawing.Width)
                (left, top) = (0, height);
            string place = $"translate({Pixels(left)} {Pixels(top)})";
            elements.Append("<g transform=\"").Append(place).Append("\">\n").Append(picture.Elements).Append("</g>\n");
            left += picture.Width;
            width = Math.Max(width, left);
            height = Math.Max(height, top + picture.Height);
        }
        return Element(new Picture(title, width, height, elements.ToString()));
    }
}
