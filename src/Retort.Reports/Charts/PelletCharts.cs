namespace Retort.Reports;

/// <summary>From the centre of a catalyst particle to its surface.</summary>
internal static class PelletCharts
{
    public static IEnumerable<Chart> Of(IReadOnlyList<Solution> solutions)
    {
        if (solutions.Any(solution => solution.PelletProfile is null))
            return [];
        Table pellet = solutions[0].PelletProfile!;
        Column x = pellet.Columns[0];
        string where = solutions[0].Streams is null ? "in the pellet" : "in a pellet at the outlet";
        if (solutions.Count > 1)
        {
            var keys = pellet.Named(pellet.Family('C').FirstOrDefault()?.Name, "T");
            return keys.Select(y => new Chart(
                $"{y.Name} {where}",
                ChartAxis.Of(x),
                ChartAxis.Of(y),
                OfStates(solutions, y.Name)
            ));
        }

        var rates = pellet.Family('r').GroupBy(rate => rate.Shown.Dimension);
        return
        [
            .. ProfileCharts.Together("concentration", where, x, pellet.Family('C')),
            .. ProfileCharts.Together("temperature", where, x, pellet.Named("T")),
            .. rates.SelectMany(alike => ProfileCharts.Together("rate", where, x, [.. alike])),
        ];
    }

    private static List<Trace> OfStates(IReadOnlyList<Solution> solutions, string name) =>
        [.. solutions.Select((s, n) => ProfileCharts.OfState(s, n, s.PelletProfile!.Columns[0], s.PelletProfile[name]))];
}
