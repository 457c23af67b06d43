using OxyPlot;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>
/// Draws units as boxes in a row. A stream that skips a box, or goes back, has a lane of its own above them; exits point down.
/// </summary>
internal sealed class FlowsheetDrawing
{
    private const double Edge = 8;
    private const double BoxWidth = 88;
    private const double BoxHeight = 42;
    private const double Gap = 48;
    private const double Lane = 20;
    private const double Drop = 22;
    private const double SmallSize = 11;
    private const EdgeRenderingMode Mode = EdgeRenderingMode.Automatic;

    private readonly SvgCanvas canvas = new();
    private readonly FlowGraph graph;
    private readonly Dictionary<int, OxyRect> boxes = [];
    private double bottom = 34;

    private FlowsheetDrawing(FlowGraph graph) => this.graph = graph;

    public static Picture Draw(FlowsheetFigure figure)
    {
        var drawing = new FlowsheetDrawing(figure.Graph);
        drawing.canvas.Label(Edge, 18, figure.Title, HorizontalAlignment.Left, 14, isBold: true);
        FlowsheetLayout.Rows(figure.Graph).ForEach(drawing.Row);
        double width = Math.Max(ChartDrawing.Width, drawing.boxes.Values.Max(box => box.Right) + Gap / 2);
        return new Picture(figure.Title, width, drawing.bottom, drawing.canvas.Elements);
    }

    private void Row(List<int> row)
    {
        List<FlowEdge> edges = graph.Edges.FindAll(edge => row.Contains(edge.From));
        int Reach(FlowEdge edge) => row.IndexOf(edge.To!.Value) - row.IndexOf(edge.From);

        List<FlowEdge> inner = edges.FindAll(edge => edge.To is not null);
        List<FlowEdge> straight = [.. inner.Where(edge => Reach(edge) == 1).DistinctBy(edge => edge.From)];
        List<FlowEdge> detours = [.. inner.Except(straight).OrderBy(edge => Math.Abs(Reach(edge)))];
        bottom += detours.Count == 0 ? 0 : detours.Count * Lane + 12;
        foreach (var (place, node) in row.Index())
            Box(node, new OxyRect(Edge + place * (BoxWidth + Gap), bottom, BoxWidth, BoxHeight));
        straight.ForEach(Straight);
        foreach (var edge in detours)
            Detour(edge, detours);
        foreach (var exits in edges.Except(inner).GroupBy(edge => edge.From, edge => edge.Outlet))
            Exit(boxes[exits.Key], string.Join(", ", exits));
        bottom += BoxHeight + Drop + 28;
    }

    private void Box(int place, OxyRect box)
    {
        boxes[place] = box;
        FlowNode node = graph.Nodes[place];
        OxyColor fill = node.IsReactor ? OxyColor.FromRgb(204, 227, 240) : OxyColor.FromRgb(244, 244, 244);
        canvas.DrawRectangle(box, fill, node.IsReactor ? OxyColor.Parse(Palette.Of(0, false)) : OxyColors.Gray, 1, Mode);
        bool isNamed = node.Name.Length > 0 && node.Name != node.Kind;
        string name = Lettering.Shortened(isNamed ? node.Name : "", (BoxWidth - 6) / 1.08);
        canvas.Label(box.Center.X, box.Center.Y - 8, name, HorizontalAlignment.Center, isBold: true);
        Small(box.Center.X, box.Center.Y + (isNamed ? 8 : 0), node.Kind, BoxWidth);
    }

    private void Straight(FlowEdge edge)
    {
        OxyRect from = boxes[edge.From];
        Arrow([new(from.Right, from.Center.Y), new(from.Right + Gap, from.Center.Y)]);
        Small(from.Right + Gap / 2, from.Center.Y - 11, edge.Outlet, Gap - 2);
    }

    private void Detour(FlowEdge edge, List<FlowEdge> all)
    {
        // Streams enter the left half of a box's top and leave its right half, each at a place of its own.
        double Share(List<FlowEdge> sharing) => (sharing.IndexOf(edge) + 1.0) / (sharing.Count + 1);

        (OxyRect from, OxyRect to) = (boxes[edge.From], boxes[edge.To!.Value]);
        double start = from.Center.X + BoxWidth / 2 * Share(all.FindAll(other => other.From == edge.From));
        double end = to.Left + BoxWidth / 2 * Share(all.FindAll(other => other.To == edge.To));
        double height = from.Top - Lane * (all.IndexOf(edge) + 1);
        Arrow([new(start, from.Top), new(start, height), new(end, height), new(end, to.Top)]);
        Small(start + Math.Sign(end - start) * (BoxWidth + Gap) / 3, height - 8, edge.Outlet, BoxWidth - 8);
    }

    private void Exit(OxyRect box, string outlets)
    {
        Arrow([new(box.Center.X, box.Bottom), new(box.Center.X, box.Bottom + Drop)]);
        Small(box.Center.X, box.Bottom + Drop + 9, outlets.Length == 0 ? "out" : outlets, BoxWidth + Gap - 8);
    }

    private void Small(double x, double y, string text, double room) =>
        canvas.Label(x, y, Lettering.Shortened(text, room, SmallSize), HorizontalAlignment.Center, SmallSize);

    private void Arrow(ScreenPoint[] path)
    {
        ScreenVector along = path[^1] - path[^2];
        along.Normalize();
        ScreenVector across = new(-3.5 * along.Y, 3.5 * along.X);
        ScreenPoint neck = path[^1] - along * 8;
        canvas.DrawLine([.. path[..^1], neck], OxyColors.Black, 1.2, Mode, null, LineJoin.Miter);
        canvas.DrawPolygon(
            [path[^1], neck + across, neck - across],
            OxyColors.Black,
            OxyColors.Undefined,
            0,
            Mode,
            null,
            LineJoin.Miter
        );
    }
}
