using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The variables over time, or along the reactors.</summary>
internal sealed class ProfileCharts(Outcome outcome, Diagrams diagrams)
{
    private const int MostPlainCharts = 24;

    // Beside the largest curve, one below this share of it would lie on the axis.
    private const double MinorShare = 0.02;

    private string Where =>
        !outcome.HasTime
            ? (
                outcome.IsNetwork && outcome.Solutions[0].Profile?.RowLabels is not null
                    ? "along the reactors"
                    : "along the reactor"
            )
        : outcome.Solutions[0].SnapshotSource is null ? "over time"
        : "at the outlet over time";

    /// <summary>Columns without units have nothing known in common, so each gets a chart against the first.</summary>
    public static IEnumerable<Chart> OfAnyTable(Table table)
    {
        Column x = table.Columns[0];
        List<Column> varying = [.. table.Columns.Skip(1).Where(Columns.Varies)];
        return (varying.Count > 0 ? varying : table.Columns.Skip(1))
            .Take(MostPlainCharts)
            .Select(y => new Chart($"{y.Name} against {x.Name}", ChartAxis.Of(x), ChartAxis.Of(y), [Trace.Of("", x, y)]));
    }

    /// <summary>Columns of one dimension on one chart, or on two if some are far smaller than the rest.</summary>
    public static IEnumerable<Chart> Together(string quantity, string where, Column x, List<Column> columns)
    {
        List<Column> curves = Merged(columns.FindAll(y => y.Peak() > 0));
        double least = MinorShare * curves.Select(Columns.Peak).DefaultIfEmpty().Max();
        int ColourOf(Column y, int place) => curves.Count <= Chart.MostColours ? curves.IndexOf(y) : place;

        var sizes = curves.GroupBy(y => y.Peak() < least).OrderBy(alike => alike.Key);
        foreach (var alike in sizes.Where(alike => alike.Any(Columns.Varies)))
        {
            List<Column> shown = [.. alike.Intersect(alike.OrderByDescending(Columns.Peak).Take(Chart.MostColours))];
            bool hasLegend = columns.Count > 1;
            yield return new Chart(
                $"{Prose.Capitalised(quantity)} {where}{(alike.Key ? ": the small ones" : "")}",
                ChartAxis.Of(x),
                new ChartAxis(hasLegend ? quantity : shown[0].Name, shown[0].Shown.Text),
                [.. shown.Select((y, k) => Trace.Of(hasLegend ? y.Name : "", x, y, colour: ColourOf(y, k)))]
            )
            {
                Note = shown.Count < alike.Count() ? $"The largest {shown.Count} of {alike.Count()} are shown." : null,
            };
        }
    }

    /// <summary>A trace for a steady state among several, dashed if that is unstable.</summary>
    public static Trace OfState(Solution solution, int index, Column x, Column y) =>
        solution.IsStable == false
            ? Trace.Of($"state {Prose.Count(index + 1)}, unstable", x, y, Mark.Dashed, index)
            : Trace.Of($"state {Prose.Count(index + 1)}", x, y, Mark.Line, index);

    public IEnumerable<Chart> All()
    {
        if (outcome.Solutions[0].Profile is not { } profile)
            return [];
        if (outcome.HasTime)
            return OfOne(profile, profile.Columns[0]);
        if (!diagrams.IsChain)
        {
            var tubes = profile.Parts().Where(part => part.Count() > 1).Take(Chart.MostColours);
            return tubes.SelectMany(tube => OfStates(profile, [.. tube], tube.Key));
        }

        int[] rows = [.. Enumerable.Range(0, profile.RowCount)];
        var charts =
            outcome.Solutions.Count > 1 ? OfStates(profile, rows, null)
            : profile.Distance(rows) is { } x ? OfOne(profile, x)
            : [];
        return charts.Select(chart => outcome.Solutions.Count > 1 ? chart : WithTanks(chart, profile));
    }

    /// <summary>Equal columns would hide each other, so they become one with all their names.</summary>
    private static List<Column> Merged(List<Column> columns)
    {
        static bool AreEqual(Column a, Column b) =>
            a.InSI.Zip(b.InSI).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-7 * Math.Abs(pair.First));

        var sets = columns.GroupBy(y => columns.Find(other => AreEqual(other, y)) ?? y);
        return [.. sets.Select(same => new Column(string.Join(" = ", same.Select(y => y.Name)), same.Key.Shown, same.Key.InSI))];
    }

    /// <summary>A tank has one state and nothing between its inlet and its outlet, so it is a point.</summary>
    private static Chart WithTanks(Chart chart, Table profile)
    {
        int[] tanks = [.. profile.Parts().Where(part => part.Count() == 1).Select(part => part.First())];
        if (tanks.Length == 0)
            return chart;
        var points = chart.Traces.Select(trace => trace.At(tanks) with { Name = "", Mark = Mark.Points });
        return chart with
        {
            Traces = [.. chart.Traces, .. points],
            Note = $"{chart.Note} Each point is the outlet of a tank; the lines to it only guide the eye.".Trim(),
        };
    }

    private IEnumerable<Chart> OfOne(Table profile, Column x) =>
        [
            .. Together("conversion", Where, x, profile.Family('X')),
            .. Together("temperature", Where, x, profile.Named("T", "T_coolant")),
            .. Together("concentration", Where, x, profile.Family('C')),
            .. Together("molar flow", Where, x, diagrams.IsGas ? profile.Family('F') : []),
            .. Together("pressure", Where, x, profile.Named("P")),
            .. Together("volume", Where, x, outcome.HasTime ? profile.Named("V") : []),
            .. Together("catalyst activity", Where, x, profile.Named("activity")),
        ];

    /// <summary>The key variables of every steady state, along all reactors or along the one that is named.</summary>
    private IEnumerable<Chart> OfStates(Table first, int[] rows, string? unit)
    {
        if (first.Distance(rows) is not { } x)
            yield break;
        string progress = first.Find(diagrams.Conversion) is null ? "Concentration" : "Conversion";
        string? key = progress == "Conversion" ? diagrams.Conversion : diagrams.Concentration;
        foreach (var y in first.Named(key, "T"))
        {
            Trace Of(Solution solution, int index)
            {
                Table own = solution.Profile!;
                Trace trace = OfState(solution, index, own[x.Name], own[y.Name]);
                trace = outcome.Solutions.Count > 1 ? trace : trace with { Name = "" };
                return unit is null ? trace : trace.At([.. own.Parts().Single(part => part.Key == unit)]);
            }

            List<Trace> traces = [.. outcome.Solutions.Select(Of)];
            if (!traces.Exists(trace => Columns.Vary(trace.Y)))
                continue;
            string title = $"{(y.Name == "T" ? "Temperature" : progress)} {(unit is null or "" ? Where : $"along {unit}")}";
            yield return new Chart(title, ChartAxis.Of(x), ChartAxis.Of(y), traces)
            {
                Note = unit is not null && y.Name == diagrams.Conversion ? "Counted from the inlet of this reactor." : null,
            };
        }
    }
}
