using Retort.Diagnostics;
using Retort.Studies;
using Retort.Units;

namespace Retort.Reports;

/// <summary>An outcome for a reader: the answers first, then inlet against outlet, the assumptions and the checks.</summary>
internal sealed class TextReport(Page page, bool drawsPlots)
{
    private const int MostSweepRows = 60;
    private const int MostStreams = 40;
    private const int LongestPath = 24;

    public void Write(Outcome outcome)
    {
        IReadOnlyList<Solution> solutions = outcome.Solutions;
        if (solutions.Count == 0)
        {
            WriteFit(outcome);
            return;
        }

        if (outcome.IsProgram)
        {
            ProgramReport.Write(page, outcome);
            return;
        }

        page.Heading(outcome.Title ?? "Results");
        if (outcome.Sampling is { } plan)
            new SpreadText(page, solutions, plan).Write();
        else if (outcome.IsSweep)
            Sweep(outcome);
        else
            Answers(solutions);
        if (solutions[0].Sensitivities is not null)
            SensitivityReport.Write(page, solutions);
        WriteFit(outcome);
        if (solutions[0].Streams is not null && !outcome.IsSweep)
            Details(solutions);
        if (outcome.Assumptions.Count > 0)
            page.Heading("Assumptions");
        foreach (string assumption in outcome.Assumptions)
            page.Sentence(assumption);
        Checks(outcome.Tally is { } tally ? [tally.Worst] : [.. solutions], outcome.Tally?.AuditedError);
        if (drawsPlots && solutions is [{ Profile: { } profile }] && (outcome.HasTime || !outcome.IsNetwork))
            ProfilePlot.Draw(page, profile);
    }

    private void WriteFit(Outcome outcome)
    {
        if (outcome.Fit is { } fit)
            new FitText(page, fit).Write();
    }

    private void Answers(IReadOnlyList<Solution> solutions)
    {
        string[] Row(string label, Func<Solution, string> cell) => [label, .. solutions.Select(cell)];
        IEnumerable<string[]> Rows(Func<Solution, IReadOnlyList<Result>> part) =>
            part(solutions[0])
                .Select(first =>
                    Row(first.Label, s => part(s).FirstOrDefault(result => result.Label == first.Label)?.ToString() ?? "")
                );

        List<string[]> rows = [.. Rows(solution => solution.Inputs), .. Rows(solution => solution.Results)];
        if (solutions.Count > 1)
            rows.Insert(0, ["", .. solutions.Select((_, n) => $"state {Prose.Count(n + 1)}")]);
        if (solutions.Any(solution => solution.Kind is not null))
            rows.Add(Row("steady state", solution => solution.Kind ?? "not known"));
        if (rows.Count > 0)
            page.Table(rows, hasHeader: solutions.Count > 1, Ink.Answer);
        if (solutions[0].Notes.Count > 0)
            page.Heading("Design");
        foreach (string note in solutions[0].Notes)
            page.Sentence(note);
        if (solutions.Any(solution => solution.Remarks.Count > 0))
            page.Heading("Remarks");
        foreach (var (n, solution) in solutions.Index())
        {
            foreach (string remark in solution.Remarks)
                page.Sentence(solutions.Count > 1 ? $"State {Prose.Count(n + 1)}: {remark}" : remark);
        }

        if (solutions[0].Highlights.Count == 0)
            return;
        page.Heading("Worth knowing");
        page.Table([.. Rows(solution => solution.Highlights)], hasHeader: false);
    }

    private void Details(IReadOnlyList<Solution> solutions)
    {
        if (solutions[0].Streams is { RowLabels: [var first, var second] })
        {
            page.StreamHeading($"{Prose.Capitalised(first)} and {second}");
            var outlets = solutions.Select(
                (s, n) => new StreamRow(solutions.Count > 1 ? $"{second} {Prose.Count(n + 1)}" : second, s.Streams!, 1)
            );
            Streams([new StreamRow(first, solutions[0].Streams!, 0), .. outlets]);
            return;
        }
        foreach (var (n, solution) in solutions.Index())
        {
            Table streams = solution.Streams!;
            page.StreamHeading(solutions.Count > 1 ? $"Streams of state {Prose.Count(n + 1)}" : "Streams");
            var shown = Enumerable.Range(0, streams.RowCount).Where(row => row < MostStreams - 1 || row == streams.RowCount - 1);
            Streams([.. shown.Select(row => new StreamRow(streams.RowLabels![row], streams, row))]);
            if (streams.RowCount > MostStreams)
                page.Sentence($"{Prose.Count(streams.RowCount - MostStreams)} more streams are in --csv and --json.");
        }
    }

    private void Streams(List<StreamRow> streams)
    {
        var main = MainSpecies.Of(streams.ConvertAll(stream => stream.Table));
        var variables = streams[0]
            .Table.Columns.Select(
                string[] (column, k) =>
                    [
                        Heading(column.Name, column.Shown),
                        .. streams.Select(stream => Number(stream.Table.Columns[k].InSI[stream.Row], column.Shown)),
                    ]
            );
        page.Table(
            [
                ["", .. streams.Select(stream => stream.Name)],
                .. variables.Where((_, k) => main?.Shows(streams[0].Table.Columns[k]) != false),
            ],
            hasHeader: true
        );
        if (main is not null)
            page.Sentence(main.Note);
    }

    private void Sweep(Outcome outcome)
    {
        IReadOnlyList<Solution> all = outcome.Solutions;
        int stride = (all.Count + MostSweepRows - 1) / MostSweepRows;
        List<Solution> shown = [.. all.Where((_, n) => n % stride == 0 || n == all.Count - 1)];
        Points([.. shown.Select(s => (s, s.Error is null ? s.Kind ?? "" : "failed"))]);
        if (shown.Count < outcome.Tally!.Rows)
            page.Sentence($"These are {Prose.Count(shown.Count)} rows of {Prose.Count(outcome.Tally.Rows)}. --csv has them all.");

        if (outcome.Branches is null)
            return;
        page.Heading("Turning points");
        if (outcome.Bifurcations.Count == 0)
        {
            page.Sentence("The branches through this range have no ignition, extinction or Hopf point.");
        }
        else
        {
            Points([
                .. outcome.Bifurcations.Select(point =>
                    (point.Solution, point.Kind == BifurcationKind.Hopf ? "Hopf" : point.Kind.ToString().ToLowerInvariant())
                ),
            ]);
        }
    }

    private void Points(List<(Solution Solution, string Remark)> points)
    {
        static List<Result> Cells(Solution solution) => [.. solution.Inputs, .. solution.Results];

        List<Result> columns = points.Select(point => Cells(point.Solution)).MaxBy(cells => cells.Count)!;
        var rows = points.Select(
            string[] (point) =>
                [
                    .. columns.Select(
                        (column, k) => Number(Cells(point.Solution).ElementAtOrDefault(k)?.InSI ?? double.NaN, column.Shown)
                    ),
                    point.Remark,
                ]
        );

        // A long path is known by its end, which keeps the table on one screen.
        string Label(Result column, int k) =>
            k < points[0].Solution.Inputs.Count && column.Label.Length > LongestPath
                ? string.Join('.', column.Label.Split('.').TakeLast(2))
                : column.Label;

        page.Table(
            [
                [.. columns.Select((column, k) => Heading(Label(column, k), column.Shown)), ""],
                .. rows,
            ],
            hasHeader: true
        );
    }

    private void Checks(List<Solution> solved, double? audited)
    {
        if (
            audited is null
            && solved.TrueForAll(solution => double.IsNaN(solution.MoleClosure) && solution.Certainty == Certainty.Unique)
        )
        {
            return;
        }

        static string Gap(double gap) => gap < 1e-14 ? "rounding" : Prose.Number(gap, 1);

        page.Heading("Checks");
        string energy = solved.Max(solution => solution.EnergyClosure) is { } gap
            ? $", and the energy balance to {Gap(gap)}"
            : "";
        if (solved.Max(solution => solution.MoleClosure) is >= 0 and var moles)
            page.Sentence($"The mole balances close to {Gap(moles)}{energy}.");
        if (solved.Max(solution => solution.ErrorEstimate) is { } error)
        {
            page.Sentence($"The error of the tubes is about {Gap(error)}: so much changes when they are solved half as finely.");
        }

        if (audited is { } change)
        {
            page.Sentence(
                $"Some points were solved again more finely, and no result changed by more than {Gap(change)} of itself."
            );
        }

        Certainty certainty = solved.Max(solution => solution.Certainty);
        if (certainty == Certainty.Proven)
            page.Sentence("Interval arithmetic proves that no steady state is missed at these inputs.");
        else if (certainty == Certainty.Searched)
            page.Sentence("The steady states were found by a search, which does not prove that there are no others.");
    }

    private static string Heading(string label, Unit unit) => unit.Text.Length == 0 ? label : $"{label} ({unit.Text})";

    private static string Number(double value, Unit unit) => double.IsFinite(value) ? Prose.Number(unit.FromSI(value)) : "-";

    private sealed record StreamRow(string Name, Table Table, int Row);
}
