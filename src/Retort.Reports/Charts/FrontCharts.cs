using System.Globalization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The inside of a transient tube at several times, which shows a front on its way.</summary>
internal static class FrontCharts
{
    // Closer together at first, since the fluid's own front is the fastest.
    private static readonly double[] Shares = [0, 0.12, 0.22, 0.32, 0.5, 0.7, 1];

    public static IEnumerable<Chart> Of(Solution solution, Diagrams diagrams)
    {
        if (!diagrams.HasTube || solution is not { SnapshotSource: not null, Profile: { } history })
            return [];
        if (Attempt.Or(() => solution.ProfilesAt(Times(history))) is not { } inside)
            return [];

        // Where the units form no line, their distances have nothing in common, and one tube is shown.
        IGrouping<string, int>? tube = diagrams.IsChain ? null : inside.Parts().MaxBy(part => part.Count());
        Column time = inside["t"];
        List<int[]> moments =
        [
            .. (tube ?? Enumerable.Range(0, inside.RowCount)).GroupBy(row => time.InSI[row]).Select(rows => rows.ToArray()),
        ];
        if (inside.Distance(moments[0]) is not { } x)
            return [];

        Chart ChartOf(Column y)
        {
            Trace At(int[] rows, int k) => Trace.Of(Label(time, rows[0]), x, y, colour: k).At(rows);

            string title = $"{y.Name} along {(tube?.Key is { Length: > 0 } name ? name : "the tube")} as time goes on";
            return new Chart(title, ChartAxis.Of(x), ChartAxis.Of(y), [.. moments.Select(At)]) { IsOrdered = true };
        }

        string? key = diagrams.Concentration ?? inside.Family('C').Find(Columns.Varies)?.Name;
        return inside.Named(key, "T", "activity").Where(Columns.Varies).Select(ChartOf);
    }

    /// <summary>A run starts a vanishing moment after zero.</summary>
    private static string Label(Column time, int row) =>
        $"t = {time.Shown.Show(time.InSI[row] < 1e-12 * time.Peak() ? 0 : time.InSI[row], 4)}";

    /// <summary>Round times, up to when the outlet has settled.</summary>
    private static double[] Times(Table history)
    {
        Column time = history.Columns[0];
        int last = history.Columns.Skip(1).Where(Columns.Varies).Select(LastChange).DefaultIfEmpty(history.RowCount).Max();
        double span = time.InSI[Math.Min(last + 1, history.RowCount - 1)];
        double Round(double seconds) =>
            time.Shown.ToSI(double.Parse(Prose.Number(time.Shown.FromSI(seconds), 2), CultureInfo.InvariantCulture));

        return [.. Shares.Select(share => Math.Min(Round(share * span), time.InSI[^1]))];
    }

    private static int LastChange(Column column)
    {
        double range = column.InSI.Max() - column.InSI.Min();
        return Array.FindLastIndex(column.InSI, value => Math.Abs(value - column.InSI[^1]) > 0.01 * range);
    }
}
