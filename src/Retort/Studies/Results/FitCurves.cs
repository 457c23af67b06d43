using Retort.Units;

namespace Retort.Studies;

/// <summary>The rows of a fit's data that differ in only one condition, and the fitted model through them.</summary>
/// <param name="Label">The other conditions, as far as they tell it from the other runs.</param>
/// <param name="Rows">Its places in the table of residuals.</param>
/// <param name="Curve">That condition, and then each response; null where the model gives no single smooth curve.</param>
internal sealed record FitRun(string Label, int[] Rows, Table? Curve);

/// <summary>Sorts the data of a fit into runs along one condition, and predicts between their points.</summary>
internal sealed class FitCurves(FitProblem problem, IPredictor predictor, double[] estimates, Effort effort)
{
    private const int Points = 121;
    private const int MostRuns = 8;

    public int ConditionCount => problem.Conditions.Length;

    public IEnumerable<string> Responses => problem.Responses.Select(response => response.Text.Text);

    /// <summary>The condition along which the data fall into the fewest runs; null without conditions.</summary>
    public int? Abscissa => ConditionCount == 0 ? null : Enumerable.Range(0, ConditionCount).MinBy(k => Grouped(k).Count);

    /// <summary>Empty where the conditions are too scattered to form a few runs.</summary>
    public List<FitRun> Runs()
    {
        if (Abscissa is not { } along || Grouped(along) is not { Count: <= MostRuns } groups)
            return [];
        return groups.TrueForAll(rows => rows.Length == 1) && groups.Count > 1
            ? []
            : groups.ConvertAll(rows => new FitRun(Label(rows[0], along), rows, Curve(rows, along)));
    }

    /// <summary>A long path is known by its end.</summary>
    private static string Brief(string path) => string.Join('.', path.Split('.').TakeLast(2));

    private List<int[]> Grouped(int along) =>
        [
            .. Enumerable
                .Range(0, problem.Experiments.Count)
                .GroupBy(row =>
                    string.Join(' ', Conditions(row).Where((_, k) => k != along).Select(BitConverter.DoubleToInt64Bits))
                )
                .Select(rows => rows.ToArray()),
        ];

    private double[] Conditions(int row) => problem.Experiments[row].Conditions;

    private string Label(int row, int along) =>
        string.Join(
            ", ",
            problem
                .Conditions.Index()
                .Where(c =>
                    c.Index != along && problem.Experiments.Exists(e => e.Conditions[c.Index] != Conditions(row)[c.Index])
                )
                .Select(c => $"{Brief(c.Item.Name.Text)} = {c.Item.Unit.Show(Conditions(row)[c.Index], 5)}")
        );

    private Table? Curve(int[] rows, int along)
    {
        (double low, double high) = (rows.Min(row => Conditions(row)[along]), rows.Max(row => Conditions(row)[along]));
        if (low == high || predictor.IsCostly)
            return null;

        double[] places = [.. Enumerable.Range(0, Points).Select(i => double.Lerp(low, high, i / (Points - 1.0)))];
        Experiment At(double place) =>
            new([.. Conditions(rows[0]).Select((value, k) => k == along ? place : value)], [], problem.Definition.Span);
        double[][]? predicted = Attempt.Or(() => predictor.Over([.. places.Select(At)], effort)(estimates, withSlopes: false));

        // Between the measurements nothing says which of several steady states is meant.
        if (predicted is null || predictor is ReactorPredictor { HasChosen: true })
            return null;
        Column Fitted(Response response, int r) => new(response.Text.Text, response.Unit, [.. predicted.Select(row => row[r])]);
        (string name, Unit unit) = (problem.Conditions[along].Name.Text, problem.Conditions[along].Unit);
        return new Table([new Column(name, unit, places), .. problem.Responses.Select(Fitted)], null);
    }
}
