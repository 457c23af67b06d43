using Retort.Cases;
using Retort.Diagnostics;
using Retort.Studies;
using Retort.Units;

namespace Retort.Reports;

/// <summary>Writes a batch case that fits the same data, starting from the power law that was found for them.</summary>
internal sealed class StarterCase(BatchData data, PowerLawFit fit)
{
    private readonly string time = UnitOf(data, data.Time, Dimension.Time, "min");
    private readonly string concentration = UnitOf(data, data.Signal, Dimension.Concentration, "mol/L");

    /// <summary>The text of the case.</summary>
    /// <param name="dataPath">The table's file, as seen from the folder of the case.</param>
    /// <param name="sheet">Its sheet, if one was named.</param>
    /// <exception cref="DiagnosticException">The table lacks something that a case needs.</exception>
    public string Text(string dataPath, string? sheet)
    {
        if (data.Runs.Any(run => run.Times[0] < 0 || run.Times[0] > 10 * (run.Times[^1] - run.Times[0])))
        {
            throw Refusal(
                data,
                "A case counts time from the start of the batch, and these times do not.",
                "Count them from there."
            );
        }

        DataColumn? starts = StartColumn();
        bool hasEnergy = data.HasSeveralTemperatures;
        string rateUnit = data.UnitOf(1, -1);
        string reference = $"{Prose.Number(fit.ReferenceTemperature)} {data.Temperature?.UnitText}";
        string?[] lines =
        [
            $"title: {Quoted($"Rate law from {Path.GetFileName(dataPath)}")}",
            "fluid: liquid",
            "parameters:",
            $"  k: {Prose.Number(fit.RateConstant)} {rateUnit}   # the rate at 1 {concentration}",
            $"  n: {Prose.Number(fit.Order)}",
            hasEnergy ? $"  E: {Prose.Number(fit.ActivationEnergy / 1000)} kJ/mol" : null,
            $"  CA0: {Prose.Number(Start(0))} {concentration}",
            "reactions:",
            "  - equation: A -> B",
            $"    -r_A: {(hasEnergy ? $"arrhenius(k, E, {reference})" : "k")} * (C_A / (1 {concentration}))^n",
            "initial:",
            hasEnergy ? $"  temperature: {reference}" : null,
            "  concentrations: {A: CA0}",
            "reactor: {type: batch}",
            $"time: {Prose.Number(data.Runs.Max(run => run.Times[^1]), 15)} {time}",
            .. Fit(dataPath, sheet, starts),
            "report:",
            .. Reported("k", $" in {rateUnit}"),
            .. Reported("n", ""),
            .. hasEnergy ? Reported("E", " in kJ/mol") : [],
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    private static string[] Reported(string name, string unit) =>
        [$"  {name}: {name}{unit}", $"  {name} error: stderr({name}){unit}"];

    public static string Quoted(string text) =>
        $"'{Page.Printable(text).Replace('\n', ' ').Replace("'", "''", StringComparison.Ordinal)}'";

    private static string UnitOf(BatchData data, DataColumn column, Dimension dimension, string example) =>
        column.Unit?.Dimension == dimension
            ? column.UnitText
            : throw Refusal(
                data,
                $"A case needs column '{column.Name}' in a unit such as {example}.",
                $"Put its unit in the header, or name the column as '{column.Name} in {example}'."
            );

    private static DiagnosticException Refusal(BatchData data, string problem, string remedy) =>
        new("no-starter-case", data.Table.Span, problem, remedy);

    private string?[] Fit(string dataPath, string? sheet, DataColumn? starts) =>
        [
            "fit:",
            $"  data: {Quoted(dataPath)}",
            sheet is null ? null : $"  sheet: {Quoted(sheet)}",
            "  conditions:",
            $"    t: {Reference(data.Time, time)}",
            data.HasSeveralTemperatures
                ? $"    initial.temperature: {Reference(data.Temperature!, data.Temperature!.UnitText)}"
                : null,
            starts is null ? null : $"    initial.concentrations.A: {Reference(starts, concentration)}",
            "  measured:",
            $"    C_A: {Reference(data.Signal, concentration)}",
            $"  estimate: [k, n{(data.HasSeveralTemperatures ? ", E" : "")}{(starts is null ? ", CA0" : "")}]",
        ];

    private string Reference(DataColumn column, string unit) =>
        Quoted(
            $"{(data.Table.Columns.Count(other => other.Name == column.Name) > 1 ? column.Heading.Text : column.Name)} in {unit}"
        );

    // Above first order, the curve may not reach back to time zero.
    private double Start(int run) => fit.At(run, 0) is > 0 and var start ? start : data.Runs[run].Concentrations[0];

    /// <summary>The column that gives each run's first concentration; null if the runs all start alike.</summary>
    private DataColumn? StartColumn()
    {
        double[] starts = [.. data.Runs.Select((_, run) => Start(run))];
        if (starts.Max() < 1.1 * starts.Min())
            return null;
        return data.Table.Columns.FirstOrDefault(column => Holds(column, starts))
            ?? throw Refusal(
                data,
                "The runs start at different concentrations, and no column gives them for a case to use.",
                $"Add a column with each run's first concentration in {concentration}, on every row."
            );
    }

    private bool Holds(DataColumn column, double[] starts)
    {
        try
        {
            double?[] numbers = column.Numbers(new DiagnosticBag());
            bool IsStartOf(BatchRun run, int k) =>
                numbers[run.Rows[0]] / starts[k] is > 0.9 and < 1.1 && run.Rows.All(row => numbers[row] == numbers[run.Rows[0]]);

            return data.Runs.Select(IsStartOf).All(holds => holds);
        }
        catch (DiagnosticException)
        {
            // A column that is not used may hold anything.
            return false;
        }
    }
}
