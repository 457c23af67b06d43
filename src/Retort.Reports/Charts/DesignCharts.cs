using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The diagrams by which the textbooks choose and size reactors.</summary>
internal sealed class DesignCharts(Outcome outcome, Diagrams diagrams)
{
    // Towards equilibrium 1/rate has no bound. The chart ends at this multiple of a reactor's mean height.
    private const double TallestShown = 8;

    private Solution? Only => outcome.Solutions is [var only] ? only : null;

    public Chart? HeatCurves()
    {
        if (outcome.HasTime || outcome.HeatCurves is not { RowCount: > 1 } curves)
            return null;
        Column t = curves["T"];
        Column removed = curves["removed"];
        List<Trace> traces =
        [
            Trace.Of("G(T), generated", t, curves["generated"], colour: 1),
            Trace.Of("R(T), removed", t, removed),
        ];
        foreach (var alike in outcome.IsNetwork ? [] : outcome.Solutions.GroupBy(solution => solution.IsStable != false))
        {
            double[] at = [.. alike.Where(s => s.Streams!.RowCount == 2).Select(s => s.Streams!["T"].InSI[1])];
            double[] heats = [.. at.Select(temperature => removed.Shown.FromSI(Between(t.InSI, removed.InSI, temperature)))];
            (string name, Mark mark) = alike.Key ? ("stable state", Mark.Points) : ("unstable state", Mark.OpenPoints);
            traces.Add(new Trace(name, [.. at.Select(t.Shown.FromSI)], heats, mark, Palette.Black));
        }
        return new Chart("Heat generated and removed", ChartAxis.Of(t), new ChartAxis("heat flow", removed.Shown.Text), traces);
    }

    public Chart? ConversionAgainstTemperature()
    {
        if (Only is not { SnapshotSource: null } solution || !diagrams.IsChain || diagrams.HasDistribution)
            return null;
        Table? path = solution.Profile ?? (solution.Streams is { RowCount: 2 } ends ? ends : null);
        if (path?.Find("T") is not { } t || path.Find(diagrams.Conversion) is not { } x || !t.Varies())
            return null;

        double margin = 0.2 * (t.InSI.Max() - t.InSI.Min());
        Table? limit = diagrams.Equilibrium(Math.Max(t.InSI.Min() - margin, t.InSI.Min() / 2), t.InSI.Max() + margin);
        bool isPath = solution.Profile?.Parts().TrueForAll(part => part.Count() > 1) == true;
        if (limit is null && !isPath)
            return null;
        List<Trace> traces = isPath
            ? [Trace.Of(limit is null ? "" : "operating line", t, x)]
            :
            [
                Trace.Of("", t, x, Mark.Guide),
                Trace.Of(solution.Profile is null ? "inlet and outlet" : "reactors", t, x, Mark.Points),
            ];
        traces.AddRange(limit is null ? [] : [Trace.Of("equilibrium", limit["T"], limit["X"], Mark.Dashed, 1)]);
        return new Chart("Conversion against temperature", ChartAxis.Of(t), ChartAxis.Of(x), traces)
        {
            Note = limit is not null && diagrams.IsGas ? "The equilibrium is that at the pressure of the feed." : null,
        };
    }

    public Chart? Levenspiel()
    {
        if (Only is null || diagrams.Levenspiel() is not { Areas.Count: <= Chart.MostColours } plot)
            return null;
        Trace Of(string name, List<double[]> points, Mark mark, int colour) =>
            new(
                name,
                [.. points.Select(p => p[0])],
                [.. points.Select(p => p[1] > 0 ? plot.Unit.FromSI(p[1]) : double.NaN)],
                mark,
                colour
            );

        List<Trace> traces =
        [
            .. plot.Areas.Select((area, k) => Of($"{area.Reactor}: {plot.Unit.Show(area.Size, 4)}", area.Outline, Mark.Area, k)),
            .. plot.Areas.Select(area => Of("", area.Curve, Mark.Line, Palette.Black)),
        ];
        double ceiling = plot.Unit.FromSI(plot.Areas.Max(Ceiling));
        bool isCut = traces.Exists(trace => trace.Y.Any(height => height > ceiling));
        string fed = plot.Reactant + (plot.Reactant.Length > 1 ? ",0" : "0");
        var height = new ChartAxis($"F_{fed} / -r_{plot.Reactant}", plot.Unit.Text) { Low = 0, High = isCut ? ceiling : null };
        string curve = plot.Areas.Exists(area => area.Curve.Count > 0) ? " The curve is at each tank's temperature." : "";
        return new Chart("Levenspiel plot", new ChartAxis(diagrams.Conversion!), height, traces)
        {
            Note = $"Each area is the size of its reactor.{curve}{(isCut ? " The curve goes on above the chart." : "")}",
        };
    }

    public Chart? Selectivity()
    {
        if (Only is null || diagrams.Selectivities() is not { RowCount: > 1 } table)
            return null;
        Column x = table.Columns[0];
        Mark mark = Only.Profile!.Parts().Exists(part => part.Count() == 1) ? Mark.Points : Mark.Line;
        var products = table.Columns.Skip(1).Where(y => y.Peak() > 0).OrderByDescending(Columns.Peak).Take(Chart.MostColours);
        return new Chart(
            "Selectivity against conversion",
            ChartAxis.Of(x),
            new ChartAxis("overall selectivity"),
            [.. products.Select((y, k) => Trace.Of($"to {y.Name}", x, y, mark, k))]
        );
    }

    /// <summary>For a vessel without a profile, what becomes of each species.</summary>
    public Chart? InletAndOutlet()
    {
        if (outcome.Solutions[0].Streams is not { RowLabels: [var inlet, var outlet] } streams)
            return null;
        List<Column> species = [.. streams.Family('F').OrderByDescending(Columns.Peak).Take(Chart.MostColours)];
        if (species.Count == 0)
            return null;
        double[] places = [.. Enumerable.Range(0, outcome.Solutions.Count + 1).Select(place => (double)place)];
        Trace Of(Column flow, int k) =>
            new(
                flow.Name,
                places,
                [flow.AsShown()[0], .. outcome.Solutions.Select(s => s.Streams![flow.Name].AsShown()[1])],
                Mark.Points,
                k
            );

        string[] outlets = Only is null ? [.. outcome.Solutions.Select((_, n) => $"state {Prose.Count(n + 1)}")] : [outlet];
        List<Trace> points = [.. species.Select(Of)];
        var guides = points.Where(_ => Only is not null).Select(trace => trace with { Name = "", Mark = Mark.Guide });
        return new Chart(
            "Flows in and out",
            new ChartAxis("")
            {
                Categories = [inlet, .. outlets],
                Low = -0.4,
                High = outlets.Length + 0.4,
            },
            new ChartAxis("molar flow", species[0].Shown.Text),
            [.. guides, .. points]
        );
    }

    private static double Ceiling(LevenspielArea area) =>
        area.IsTank
            ? 2 * area.Outline.Max(point => point[1])
            : TallestShown * area.Size / (area.Outline[^1][0] - area.Outline[0][0]);

    /// <summary>Linear interpolation in rising abscissae; NaN outside them.</summary>
    private static double Between(double[] x, double[] y, double at) =>
        Array.FindIndex(x, place => place >= at) is > 0 and var i
            ? double.Lerp(y[i - 1], y[i], (at - x[i - 1]) / (x[i] - x[i - 1]))
            : double.NaN;
}
