namespace Retort.Reports;

/// <summary>Picks the charts that suit an outcome, the most telling first.</summary>
internal static class CaseCharts
{
    public static List<Figure> Of(Outcome outcome)
    {
        IEnumerable<Figure?> all =
        [
            .. outcome.Fit is { } fit ? new FitCharts(fit).All() : [],
            .. SensitivityReport.Charts(outcome.Solutions),
            .. outcome.Sampling is not null ? SpreadCharts.Of(outcome)
            : outcome.IsSweep ? new SweepCharts(outcome).All()
            : OfSolutions(outcome),
        ];
        return [.. all.OfType<Figure>().Where(figure => figure is not Chart { IsEmpty: true })];
    }

    private static IEnumerable<Figure?> OfSolutions(Outcome outcome)
    {
        if (outcome.Solutions is not [var first, ..])
            return [];
        if (first.Diagrams is not { } diagrams)
            return first.Profile is { } plain ? ProfileCharts.OfAnyTable(plain) : [];

        var design = new DesignCharts(outcome, diagrams);
        List<Chart> profiles = [.. new ProfileCharts(outcome, diagrams).All()];
        return
        [
            diagrams.Flowsheet() is { } graph && FlowsheetLayout.Fits(graph) ? new FlowsheetFigure(graph) : null,
            design.HeatCurves(),
            .. FrontCharts.Of(first, diagrams),
            .. profiles,
            design.ConversionAgainstTemperature(),
            design.Levenspiel(),
            design.Selectivity(),
            .. PelletCharts.Of(outcome.Solutions),
            profiles.Count == 0 && !outcome.IsNetwork && !outcome.HasTime ? design.InletAndOutlet() : null,
        ];
    }
}
