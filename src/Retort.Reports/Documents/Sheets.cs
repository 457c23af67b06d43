using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>One sheet of a workbook, with its headings in the first row. A cell is a string, a double, a bool or null.</summary>
internal sealed record Sheet(string Name, List<object?[]> Rows);

/// <summary>What a workbook holds, in the units that the case or the data use.</summary>
internal static class Sheets
{
    public static List<Sheet> Of(Outcome outcome, RunInputs inputs)
    {
        IReadOnlyList<Solution> solutions = outcome.Solutions;
        IEnumerable<Sheet?> sheets =
        [
            outcome.Sampling is not null ? SpreadSheets.Statistics(solutions)
            : outcome.IsSweep ? Points("Sweep", solutions, "error", [.. solutions.Select(s => s.Error?.Problem)])
            : Answers(solutions),
            outcome.Sampling is null ? null : SpreadSheets.Sobol(solutions),
            outcome.Fit is null ? null : Estimates(outcome.Fit),
            Stacked("Residuals", "row", [outcome.Fit?.Residuals]),
            Inputs(inputs),
            Stacked(
                "Profile",
                "unit",
                [.. solutions.Select(s => s is { Streams: null, PelletProfile: not null } ? null : s.Profile)]
            ),
            Stacked("Streams", "stream", [.. solutions.Select(solution => solution.Streams)]),
            Stacked("Sensitivities", "reaction", [.. solutions.Select(solution => solution.Sensitivities)]),
            Stacked("Pellet", "", [.. solutions.Select(solution => solution.PelletProfile)]),
            Stacked("Branches", "branch", [outcome.Branches]),
            TurningPoints(outcome.Bifurcations),
            Notes(inputs, [.. outcome.Errors, .. outcome.Warnings], outcome.Assumptions),
        ];
        return [.. sheets.OfType<Sheet>()];
    }

    public static List<Sheet> Of(Analysis analysis, IReadOnlyList<Diagnostic> warnings, RunInputs inputs)
    {
        static object?[] Row(Finding f) =>
            [f.Label, f.Value, f.Unit, f.StandardError, f.Interval?.Low, f.Interval?.High, f.Reason];

        object?[] headings = ["result", "value", "unit", "standard error", "95 % low", "95 % high", "undefined because"];
        var methods = analysis.Methods.SelectMany(method =>
            method.Results.Select(object?[] (found) => [method.Name, .. Row(found)])
        );
        List<Series> columns =
        [
            .. analysis.Curve,
            .. analysis.Methods.SelectMany(method => method.Table.Select(c => c with { Name = $"{method.Name}: {c.Name}" })),
        ];
        var points = Enumerable
            .Range(0, columns.Max(column => column.Values.Length))
            .Select(object?[] (row) => [.. columns.Select(c => row < c.Values.Length ? c.Values[row] : double.NaN)]);
        return
        [
            new("Answers", [headings, .. analysis.Results.Select(Row)]),
            new(
                "Methods",
                [
                    ["method", .. headings],
                    .. methods,
                ]
            ),
            new(
                "Curves",
                [
                    [.. columns.Select(column => Heading(column.Name, column.Unit))],
                    .. points,
                ]
            ),
            new(
                "Inputs",
                [
                    ["command"],
                    [inputs.Text],
                ]
            ),
            Notes(inputs, warnings, analysis.Notes),
        ];
    }

    public static string Heading(string label, string unit) => unit.Length == 0 ? label : $"{label} ({unit})";

    private static List<Result> Cells(Solution solution) => [.. solution.Inputs, .. solution.Results];

    private static object? Cell(Result? result) => result?.Reason is { } reason ? $"undefined: {reason}" : result?.AsShown();

    /// <summary>A row for each result, and a column for each steady state.</summary>
    private static Sheet Answers(IReadOnlyList<Solution> solutions)
    {
        List<object?[]> rows =
        [
            ["result", .. solutions.Select((_, n) => solutions.Count > 1 ? $"state {Prose.Count(n + 1)}" : "value")],
            .. Cells(solutions[0])
                .Select(
                    object?[] (first, k) =>
                        [Heading(first.Label, first.Shown.Text), .. solutions.Select(s => Cell(Cells(s).ElementAtOrDefault(k)))]
                ),
        ];
        if (solutions.Any(solution => solution.Kind is not null))
            rows.Add(["steady state", .. solutions.Select(solution => solution.Kind)]);
        return new Sheet("Answers", rows);
    }

    /// <summary>A row for each solution, with a remark after it.</summary>
    private static Sheet Points(string name, IReadOnlyList<Solution> points, string remarkHeading, string?[] remarks)
    {
        List<Result> columns = points.Select(Cells).MaxBy(cells => cells.Count)!;
        object?[] Row(Solution point, int n)
        {
            List<Result> cells = Cells(point);
            return [.. columns.Select((_, k) => cells.ElementAtOrDefault(k)?.AsShown()), point.IsStable, remarks[n]];
        }

        return new Sheet(
            name,
            [
                [.. columns.Select(c => Heading(c.Label, c.Shown.Text)), "stable", remarkHeading],
                .. points.Select(Row),
            ]
        );
    }

    private static Sheet? TurningPoints(IReadOnlyList<Bifurcation> points) =>
        points.Count == 0
            ? null
            : Points("Turning points", [.. points.Select(p => p.Solution)], "kind", [.. points.Select(p => p.Kind.ToString())]);

    private static Sheet Estimates(FitResult fit)
    {
        static object?[] Row(Estimate e) =>
            [
                Heading(e.Value.Label, e.Value.Shown.Text),
                .. new[] { e.Value, e.StandardError, e.Low, e.High, e.ProfileLow, e.ProfileHigh }.Select(Cell),
            ];

        object?[] headings = ["estimate", "value", "standard error", "95 % low", "95 % high", "profile low", "profile high"];
        return new Sheet(
            "Estimates",
            [headings, .. fit.Estimates.Select(Row), [], ["sum of squares", fit.SumOfSquares], ["AICc", fit.Aicc]]
        );
    }

    private static Sheet Inputs(RunInputs inputs) =>
        new(
            "Inputs",
            [
                ["input", "value", "unit", "as written"],
                .. inputs
                    .Entries()
                    .Select(object?[] (entry) => [entry.Path, entry.Quantity?.Number, entry.Quantity?.Unit.Text, entry.Text]),
            ]
        );

    /// <summary>The tables of all steady states, one under the other; null if there are none.</summary>
    private static Sheet? Stacked(string name, string labelHeading, List<Table?> tables)
    {
        if (tables.Contains(null))
            return null;
        object?[] Lead(object state, object? label) =>
            [.. tables.Count > 1 ? new[] { state } : [], .. tables[0]!.RowLabels is null ? [] : new[] { label }];

        List<object?[]> rows =
        [
            [.. Lead("state", labelHeading), .. tables[0]!.Columns.Select(c => Heading(c.Name, c.Shown.Text))],
        ];
        foreach (var (n, table) in tables.Index())
        {
            for (int row = 0; row < table!.RowCount; row++)
                rows.Add([.. Lead(n + 1.0, table.RowLabels?[row]), .. table.Columns.Select(c => c.Shown.FromSI(c.InSI[row]))]);
        }
        return new Sheet(name, rows);
    }

    private static Sheet Notes(RunInputs inputs, IReadOnlyList<Diagnostic> warnings, IReadOnlyList<string> assumptions) =>
        new(
            warnings.Count > 0 ? "Warnings and notes" : "Notes",
            [
                ["kind", "note"],
                .. warnings.Select(object?[] (warning) => ["warning", RunInputs.Located(warning)]),
                .. assumptions.Select(object?[] (assumption) => ["assumption", assumption]),
                ["file", inputs.Name],
                ["program", RunInputs.Program],
            ]
        );
}
