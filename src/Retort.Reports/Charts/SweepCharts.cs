using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>Each result of a sweep against a swept input: S-curves where the branches were traced, else plain curves.</summary>
internal sealed class SweepCharts(Outcome outcome)
{
    private const int MostCharts = 12;
    private const int MostMarkers = 40;

    private IReadOnlyList<Solution> Points => outcome.Solutions;

    /// <summary>The swept input with the most values; of equals, the one that varies fastest.</summary>
    private int Along { get; } =
        Enumerable
            .Range(0, outcome.SweptInputs)
            .Reverse()
            .MaxBy(k => outcome.Solutions.Select(point => point.Inputs[k].InSI).Distinct().Count());

    public IEnumerable<Chart> All()
    {
        if (Points.FirstOrDefault(point => point.Error is null) is not { } solved)
            return [];
        Result input = solved.Inputs[Along];
        var x = new ChartAxis(input.Label, input.Shown.Text) { IsLogarithmic = IsGeometric() };
        Chart Of(Result result, int column)
        {
            var frame = new Chart(
                Prose.Capitalised($"sweep of {result.Label}"),
                x,
                new ChartAxis(result.Label, result.Shown.Text),
                []
            );
            return outcome.Branches is { } branches ? WithBranches(frame, branches, column) : WithCurves(frame, column);
        }

        return solved.Inputs.Concat(solved.Results).Select(Of).Skip(outcome.SweptInputs).Take(MostCharts);
    }

    /// <summary>The steps between rows that pass a test, with gaps for the others.</summary>
    private static Trace Steps(Trace whole, Func<int, bool> isKept)
    {
        List<int> rows = [];
        foreach (int row in Enumerable.Range(1, whole.X.Length - 1).Where(isKept))
            rows.AddRange(rows.Count > 0 && rows[^1] == row - 1 ? [row] : [-1, row - 1, row]);
        double[] Pick(double[] values) => [.. rows.Select(row => row < 0 ? double.NaN : values[row])];
        return whole with { X = Pick(whole.X), Y = Pick(whole.Y) };
    }

    private Chart WithBranches(Chart frame, Table branches, int column)
    {
        Trace whole = Trace.Of("stable", branches.Columns[0], branches.Columns[column]);
        double[] stable = branches.Columns[^1].InSI;
        bool Continues(int row) => branches.RowLabels![row] == branches.RowLabels[row - 1];
        bool IsStable(int row) => stable[row] == 1 && stable[row - 1] == 1;

        var turns = outcome
            .Bifurcations.GroupBy(point => point.Kind, point => point.Solution)
            .Select(alike =>
                TraceOf(
                    alike.Key == BifurcationKind.Hopf ? "Hopf" : alike.Key.ToString().ToLowerInvariant(),
                    [.. alike],
                    column
                ) with
                {
                    Mark = Mark.Points,
                    Colour = 1 + (int)alike.Key,
                }
            );
        return frame with
        {
            Traces =
            [
                Steps(whole, row => Continues(row) && IsStable(row)),
                Steps(whole with { Name = "unstable", Mark = Mark.Dashed }, row => Continues(row) && !IsStable(row)),
                .. turns,
            ],
        };
    }

    private Chart WithCurves(Chart frame, int column)
    {
        List<IGrouping<string, Solution>> all = [.. Points.GroupBy(OtherInputs)];
        int count = Math.Min(all.Count, Chart.MostColours);
        var shown = Enumerable.Range(0, count).Select(k => all[k * (all.Count - 1) / Math.Max(1, count - 1)]);
        List<Trace> traces = [.. shown.SelectMany((curve, k) => Curve(curve, column).Select(trace => trace with { Colour = k }))];
        string?[] notes =
        [
            count < all.Count ? $"{count} of {all.Count} curves are shown." : null,
            traces.Exists(trace => trace.Mark == Mark.OpenPoints) ? "Open points are unstable." : null,
            Points.Any(point => point.Error is not null) ? "Points without a solution are left out." : null,
        ];
        return frame with { Traces = traces, Note = string.Join(' ', notes.OfType<string>()) };
    }

    /// <summary>Where an input has several states, nothing says which belong together, so they are not joined.</summary>
    private IEnumerable<Trace> Curve(IGrouping<string, Solution> curve, int column)
    {
        List<Solution> points = [.. curve.OrderBy(point => point.Inputs[Along].InSI)];
        List<Solution> unstable = points.FindAll(point => point.IsStable == false);
        bool isJoined = points.DistinctBy(point => point.Inputs[Along].InSI).Count() == points.Count;
        if (isJoined)
            yield return TraceOf(curve.Key, points, column);
        if (!isJoined || points.Count <= MostMarkers)
        {
            yield return TraceOf(isJoined ? "" : curve.Key, [.. points.Except(unstable)], column) with
            {
                Mark = Mark.Points,
            };
        }

        if (unstable.Count > 0)
        {
            yield return TraceOf("", unstable, column) with
            {
                Mark = Mark.OpenPoints,
            };
        }
    }

    private Trace TraceOf(string name, List<Solution> points, int column) =>
        new(
            name,
            [.. points.Select(point => point.Inputs[Along].AsShown())],
            [.. points.Select(point => point.Inputs.Concat(point.Results).ElementAtOrDefault(column)?.AsShown() ?? double.NaN)]
        );

    private string OtherInputs(Solution point) =>
        string.Join(
            ", ",
            point
                .Inputs.Take(outcome.SweptInputs)
                .Where((_, k) => k != Along)
                .Select(input => $"{input.Label} = {input.Shown.Show(input.InSI, 10)}")
        );

    /// <summary>Whether the values span decades, and crowd at the low end of a linear axis.</summary>
    private bool IsGeometric()
    {
        double[] values = [.. Points.Select(point => point.Inputs[Along].AsShown()).Distinct().Order()];
        return values is [> 0, _, _, ..] && values[^1] >= 100 * values[0] && values[values.Length / 2] < 0.25 * values[^1];
    }
}
