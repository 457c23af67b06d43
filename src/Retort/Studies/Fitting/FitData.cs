using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Reads the tables of a fit into its experiments, checking each column's unit against what it is said to be.</summary>
internal sealed class FitData(Binder binder, FitProblem problem)
{
    private FitDefinition Fit => problem.Definition;

    /// <exception cref="DiagnosticException">A column or a cell is wrong.</exception>
    public void Read()
    {
        CheckDistinct();
        foreach (var (_, table) in Fit.Data)
            Read(table);

        // What is shown of a column is in the unit that it first has.
        foreach (var (k, condition) in Fit.Conditions.Index())
        {
            problem.Conditions[k] = problem.Conditions[k] with
            {
                Unit = Fit.Data[0].Item.Select(condition.Item).Unit ?? Unit.One,
            };
        }

        List<Reading> readings = [.. problem.Readings];
        foreach (var (k, response) in problem.Responses.Index().ToList())
        {
            Reading first = readings.Find(reading => reading.Response == k)
                ?? throw new DiagnosticException(
                    "missing-data",
                    Fit.Measured[k].Column.Span,
                    $"No row has both a value of {response.Text} and all conditions."
                );
            problem.Responses[k] = response with { Unit = first.Unit };
        }

        CheckEnough(readings.Count);
        CheckWeights(readings);
    }

    private void CheckDistinct()
    {
        HashSet<string> files = [];
        foreach (var (name, _) in Fit.Data.Where(file => !files.Add(Path.GetFullPath(file.Item.Span.Source.Name))))
        {
            throw new DiagnosticException(
                "repeated-key",
                name.Span,
                $"{name} is listed twice, so its rows would count twice and the errors would seem too small.",
                "Keep one of the entries."
            );
        }
    }

    private void Read(DataTable table)
    {
        Cells[] conditions =
        [
            .. Fit.Conditions.Select(
                (condition, k) => CellsOf(table, condition.Item, condition.Name, problem.Conditions[k].Unit.Dimension)
            ),
        ];
        Cells?[] responses =
        [
            .. Fit.Measured.Select(
                (response, k) =>
                    IsElsewhere(table, response.Column)
                        ? null
                        : CellsOf(table, response.Column, response.Expression, problem.Responses[k].Term.Dimension)
            ),
        ];
        AddRows(table, conditions, responses);
    }

    private void AddRows(DataTable table, Cells[] conditions, Cells?[] responses)
    {
        List<SourceSpan> leftOut = [];
        Cells? first = Array.Find(responses, cells => cells is not null);
        for (int row = 0; row < table.RowCount; row++)
        {
            Reading[] readings = ReadingsOf(responses, row);
            Cells? empty = Array.Find(conditions, cells => cells.Numbers[row] is null);
            SourceSpan span = (empty ?? first)?.Column.SpanOf(row) ?? table.Span;
            if (readings.Length == 0 || empty is not null)
            {
                leftOut.Add(span);
                continue;
            }

            double[] values = Array.ConvertAll(conditions, cells => cells.Unit.ToSI(cells.Numbers[row]!.Value));
            problem.Experiments.Add(new Experiment(values, readings, span));
        }

        if (leftOut.Count > 0)
            WarnOf(leftOut);
    }

    private Reading[] ReadingsOf(Cells?[] responses, int row)
    {
        List<Reading> readings = [];
        for (int k = 0; k < responses.Length; k++)
        {
            if (responses[k] is { } cells && cells.Numbers[row] is { } value)
                readings.Add(ReadingOf(k, value, cells, row));
        }

        return [.. readings];
    }

    private void WarnOf(List<SourceSpan> leftOut)
    {
        string lines = Prose.List(leftOut.Select(span => Prose.Count(span.Source.LineOf(span.Start))));
        binder.Diagnostics.Warning(
            "empty-cell",
            leftOut[0],
            $"The fit leaves out {(leftOut.Count == 1 ? "row" : "rows")} {lines}, for lack of a condition or of any measurement."
        );
    }

    /// <summary>Of several files, each may hold only some of the measurements.</summary>
    private bool IsElsewhere(DataTable table, Snippet column)
    {
        bool Has(DataTable other) => Attempt.Or(() => other.Select(column)) is not null;
        if (Fit.Data.Count == 1 || Has(table) || !Fit.Data.Any(file => Has(file.Item)))
            return false;

        binder.Diagnostics.Warning(
            "unknown-column",
            column.Span,
            $"{table.Span.Source.Name} has no column '{column}', so only the other files give that."
        );
        return true;
    }

    private Cells CellsOf(DataTable table, Snippet request, Snippet meaning, Dimension dimension)
    {
        DataColumn column = table.Select(request);
        Unit unit = column.Unit ?? Unit.One;
        if (unit.Dimension == dimension)
            return new Cells(column, column.Numbers(binder.Diagnostics), unit);

        string example = binder.Units.UnitFor(dimension).Text;
        string has =
            column.UnitText.Length == 0 ? "has no unit"
            : column.Unit is null ? $"is in '{column.UnitText}', which is no unit that Retort knows"
            : $"is in {unit.Text}";
        throw new DiagnosticException(
            "wrong-dimension",
            request.Span,
            $"The column '{column.Name}' of {table.Span.Source.Name} {has}, "
                + $"but {meaning} {(dimension.IsNone ? "is a pure number" : $"needs units of {binder.Describe(dimension)}")}.",
            dimension.IsNone
                ? "Give the parameters the units that match it."
                : $"If that is the column, say what it is in, as in '{column.Name} in {example}'."
        );
    }

    private Reading ReadingOf(int k, double value, Cells cells, int row)
    {
        Response response = problem.Responses[k];
        Unit unit = response.Term.IsDifference ? cells.Unit.AsDifference : cells.Unit;
        double sigma = response.Sigma?.Of(value, unit) ?? 1;
        return sigma > 0
            ? new Reading(k, value, sigma, unit)
            : throw new DiagnosticException(
                "out-of-range",
                cells.Column.SpanOf(row),
                $"This value of {response.Text} is zero, so a sigma in % would give it infinite weight.",
                "Give sigma in a unit, or leave the cell empty."
            );
    }

    private void CheckEnough(int count)
    {
        if (count < problem.Parameters.Length)
        {
            throw new DiagnosticException(
                "missing-data",
                Fit.Span,
                $"{Prose.Plural(problem.Parameters.Length, "parameter")} cannot be estimated "
                    + $"from {Prose.Plural(count, "measured value")}.",
                "Measure more, or estimate fewer."
            );
        }
    }

    private void CheckWeights(List<Reading> readings)
    {
        Response? bare = Array.Find(problem.Responses, response => response.Sigma is null);
        if (bare is null)
            return;
        if (Fit.SigmaIsAbsolute)
        {
            throw new DiagnosticException(
                "missing-key",
                bare.Text.Span,
                $"{bare.Text} has no sigma, which 'sigma-is: absolute' needs.",
                "Write it as in {column: CA, sigma: 0.01 M}."
            );
        }

        List<Unit> units =
        [
            .. readings
                .Select(reading => reading.Unit)
                .Distinct()
                .DistinctBy(unit => (unit.Dimension, Math.Round(Math.Log(unit.Factor), 6))),
        ];
        if (units.Count > 1 || problem.Responses.Any(response => response.Sigma is not null))
        {
            string reason =
                units.Count > 1
                    ? "The measurements are in different units "
                        + $"({Prose.List(units.Select(unit => unit.Text == "" ? "none" : unit.Text))})"
                    : "Other measurements have a sigma";
            binder.Diagnostics.Warning(
                "no-sigma",
                bare.Text.Span,
                $"{reason}, and {bare.Text} has no sigma, so its weight in the fit is an accident of its unit.",
                "Give each its sigma, as in {column: CA, sigma: 0.01 M}."
            );
        }
    }

    private sealed record Cells(DataColumn Column, double?[] Numbers, Unit Unit);
}
