using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>What the user says of batch data. Numbers are in the unit of the concentration.</summary>
internal sealed record KineticsRequest
{
    /// <summary>The column of times, as <c>NAME</c> or <c>NAME in UNIT</c>; by default the first.</summary>
    public Snippet? Time { get; init; }

    /// <summary>The column of the reactant's concentration; by default the second.</summary>
    public Snippet? Signal { get; init; }

    /// <summary>The column of temperatures; by default the one whose unit or name shows it to be that.</summary>
    public Snippet? Temperature { get; init; }

    /// <summary>The one run to analyse, counted from 1.</summary>
    public int? Run { get; init; }

    /// <summary>C_B − C_A in A + B → products.</summary>
    public double? Excess { get; init; }

    /// <summary>The concentration at which a reversible reaction ends.</summary>
    public double? Equilibrium { get; init; }

    /// <summary>ε in V = V₀(1 + εX).</summary>
    public double? Expansion { get; init; }
}

/// <summary>One batch, with its readings in the order of time.</summary>
/// <param name="Rows">The indices of its rows in the table.</param>
/// <param name="Times">In the column's unit.</param>
/// <param name="Concentrations">In the column's unit.</param>
/// <param name="Temperature">In the column's unit, and the same number for all runs at one level; 0 if not given.</param>
internal sealed record BatchRun(int[] Rows, double[] Times, double[] Concentrations, double Temperature);

/// <summary>Parts a table into batch runs: by temperature, and wherever the time goes back.</summary>
internal sealed class BatchData
{
    private const int MostRuns = 50;
    private const int FewestTimes = 3;

    // In degrees: a thermostat wanders by less than this from one reading to the next.
    private const double LevelGap = 2;

    private readonly DiagnosticBag messages;

    /// <exception cref="DiagnosticException">The table does not hold batch runs of a reactant.</exception>
    public BatchData(DataTable table, KineticsRequest request, DiagnosticBag messages)
    {
        this.messages = messages;
        Table = table;
        Time = table.Times(request.Time);
        Signal = table.Readings(request.Signal);
        if (IsTemperature(Signal) || Signal.IsClock || Signal.Heading.Text == Time.Heading.Text)
            throw Refusal(table.Span, $"Column '{Signal.Name}' is not a concentration.", ColumnRemedy());
        if (Time.Unit is { Dimension.IsNone: false } unit && unit.Dimension != Dimension.Time)
            messages.Warning("kinetics-time", table.Span, $"Column '{Time.Name}' is in {unit.Text}, but is taken as the time.");
        Temperature = request.Temperature is { } name ? table.Select(name) : FindTemperature();
        List<BatchRun> all = Split();
        Runs = request.Run is { } chosen ? [Pick(all, chosen)] : all;
        Check();
    }

    public DataTable Table { get; }

    public DataColumn Time { get; }

    public DataColumn Signal { get; }

    public DataColumn? Temperature { get; }

    /// <summary>In the order of their first rows.</summary>
    public IReadOnlyList<BatchRun> Runs { get; }

    public bool HasSeveralTemperatures => Runs.Any(run => run.Temperature != Runs[0].Temperature);

    public double Kelvin(double temperature) => Temperature!.Unit!.ToSI(temperature);

    /// <summary>The unit of concentration^a · time^b.</summary>
    public string UnitOf(double a, double b) => UnitText.Of((Signal.UnitText, a), (Time.UnitText, b));

    /// <summary>The unit of k in −dC/dt = k·Cⁿ.</summary>
    public string RateConstantUnit(double order) => UnitOf(1 - order, -1);

    private static bool IsTemperature(DataColumn column) =>
        column.Unit is { } unit
            ? unit.Dimension == Dimension.Temperature
            : column.Name == "T" || column.Name.ToUpperInvariant() is "TEMP" or "TEMPERATURE";

    private static DiagnosticException Refusal(SourceSpan span, string problem, string remedy) =>
        new("bad-batch-data", span, problem, remedy);

    private DataColumn? FindTemperature() =>
        Table.Columns.Where(column => IsTemperature(column) && column.Heading.Text != Time.Heading.Text).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw Refusal(
                Table.Span,
                $"{Prose.List(several.Select(column => $"'{column.Name}'"))} could each be the temperature.",
                "Name the column of the reaction's temperature."
            ),
        };

    private BatchRun Pick(List<BatchRun> all, int run) =>
        run >= 1 && run <= all.Count
            ? all[run - 1]
            : throw Refusal(Table.Span, $"The table holds {Prose.Plural(all.Count, "run")}.", "Count the runs from 1.");

    private List<BatchRun> Split()
    {
        List<DataRow> rows = DataColumn.CompleteRows(
            Temperature is null ? [Time, Signal] : [Time, Signal, Temperature],
            messages
        );
        if (rows.Count == 0)
            throw Refusal(Table.Span, "No row has all the numbers that are needed.", ColumnRemedy());
        List<BatchRun> runs = [];
        foreach (var level in Temperature is null ? [rows] : Levels(rows))
        {
            double temperature = Temperature is null ? 0 : Mean(level);
            foreach (var run in Pieces(level.OrderBy(row => row.Index), (last, next) => next.Numbers[0] < last.Numbers[0]))
            {
                double[] Column(int k) => [.. run.Select(row => row.Numbers[k])];

                runs.Add(new BatchRun([.. run.Select(row => row.Index)], Column(0), Column(1), temperature));
            }
        }
        return [.. runs.OrderBy(run => run.Rows[0])];
    }

    private static List<List<DataRow>> Levels(List<DataRow> rows) =>
        Pieces(rows.OrderBy(row => row.Numbers[2]), (last, next) => next.Numbers[2] - last.Numbers[2] >= LevelGap);

    private static List<List<DataRow>> Pieces(IEnumerable<DataRow> rows, Func<DataRow, DataRow, bool> breaksBetween)
    {
        List<List<DataRow>> pieces = [];
        foreach (var row in rows)
        {
            if (pieces.Count == 0 || breaksBetween(pieces[^1][^1], row))
                pieces.Add([]);
            pieces[^1].Add(row);
        }
        return pieces;
    }

    /// <summary>The temperature of a level, whose rows come by rising temperature.</summary>
    private double Mean(List<DataRow> level)
    {
        (double low, double high) = (level[0].Numbers[2], level[^1].Numbers[2]);
        if (high - low > LevelGap / 2)
        {
            messages.Warning(
                "kinetics-temperature",
                Temperature!.SpanOf(level[^1].Index),
                $"Temperatures from {Prose.Number(low)} to {Prose.Number(high)} are treated as one.",
                "These methods assume isothermal runs. Otherwise fit a case with an energy balance."
            );
        }
        return low + level.Average(row => row.Numbers[2] - low);
    }

    private void Check()
    {
        if (Runs.FirstOrDefault(run => run.Times.Distinct().Count() < FewestTimes) is { } brief)
        {
            throw Refusal(
                Time.SpanOf(brief.Rows[0]),
                $"The run that starts here has readings at fewer than {Prose.Count(FewestTimes)} times.",
                "A new run starts where the time goes back or the temperature differs. Put each run in the order of time."
            );
        }
        if (Runs.Count > MostRuns)
            throw new DiagnosticException("limit", Table.Span, $"There are over {Prose.Count(MostRuns)} runs.", "Analyse fewer.");
        if (Runs.FirstOrDefault(run => !Falls(run)) is { } rising)
        {
            throw Refusal(
                Signal.SpanOf(rising.Rows[0]),
                $"Column '{Signal.Name}' does not fall from above zero in the run that starts here, as a reactant does.",
                $"A product or a conversion will not do. {ColumnRemedy()}"
            );
        }
        if (HasSeveralTemperatures)
            CheckTemperatures(Temperature!);
    }

    private static bool Falls(BatchRun run) =>
        run.Concentrations[0] > Math.Max(0, run.Concentrations[^1]) && new StraightLine(run.Times, run.Concentrations).Slope < 0;

    private void CheckTemperatures(DataColumn column)
    {
        if (column.Unit?.Dimension != Dimension.Temperature)
        {
            throw new DiagnosticException(
                "missing-unit",
                Table.Span,
                $"The {Prose.Count(Runs.Count)} runs differ in column '{column.Name}', which has no unit of temperature.",
                $"Name the temperature as '{column.Name} in K' or '{column.Name} in degC', or pick one run."
            );
        }
        if (Runs.FirstOrDefault(run => Kelvin(run.Temperature) <= 0) is { } frozen)
            throw Refusal(column.SpanOf(frozen.Rows[0]), "This temperature is not above absolute zero.", "Check its unit.");
    }

    private string ColumnRemedy() =>
        $"Name the columns of time and signal, from {Prose.List(Table.Columns.Select(column => $"'{column.Name}'"))}.";
}
