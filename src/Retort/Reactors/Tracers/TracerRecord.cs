using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Reactors;

/// <summary>Takes the readings of a tracer test from a table, and counts their times from when the tracer was fed.</summary>
internal sealed partial class TracerRecord(DataTable table, TracerTest test, TracerLog log, DiagnosticBag messages)
{
    private const int FewestReadings = 4;

    public DataColumn Time { get; } = table.Times(test.Time);

    public DataColumn Signal { get; } = table.Readings(test.Signal);

    /// <summary>The readings against age. Those from before the tracer was fed have negative ages.</summary>
    public Samples Read()
    {
        if (Time.Unit is { } unit && !unit.Dimension.IsNone && unit.Dimension != Units.Dimension.Time)
            throw log.Refusal($"Column '{Time.Name}' is in {unit.Text}, which is no unit of time.", ColumnRemedy());
        List<DataRow> rows = DataColumn.CompleteRows([Time, Signal], messages);
        Samples record = InOrder(rows);
        RefuseClockAsSignal(record);
        double zero = test.Start ?? MarkedStart(rows) ?? UnmarkedStart(record);
        if (record.Times.Count(t => t >= zero) < FewestReadings)
            throw TooFew($" from the start at {Shown(zero)} on");
        if (test.Start is not null)
            log.Notes.Add($"Ages are counted from {Shown(zero)}, as given.");
        return record with { Times = Array.ConvertAll(record.Times, t => t - zero) };
    }

    private Samples InOrder(List<DataRow> rows)
    {
        if (rows.Skip(1).Where((row, before) => row.Numbers[0] < rows[before].Numbers[0]).FirstOrDefault() is { } back)
        {
            throw new DiagnosticException(
                "bad-tracer-data",
                Time.SpanOf(back.Index),
                $"The time in column '{Time.Name}' goes back here.",
                $"Give one test, in the order of time. {ColumnRemedy()}"
            );
        }
        var moments = rows.GroupBy(row => row.Numbers[0]).ToList();
        if (moments.Count < FewestReadings)
            throw TooFew("");
        if (moments.Count < rows.Count)
            log.Notes.Add($"Readings at the same time are averaged, which leaves {Prose.Count(moments.Count)}.");
        return new([.. moments.Select(m => m.Key)], [.. moments.Select(m => m.Average(row => row.Numbers[1]))]);
    }

    private void RefuseClockAsSignal(Samples record)
    {
        if (record.Values.Min() == record.Values.Max())
            throw log.Refusal($"Column '{Signal.Name}' never changes, so it shows no tracer.", ColumnRemedy());
        if (Signal.IsClock || new StraightLine(record.Times, record.Values) is { RSquared: > 0.99999, Slope: > 0 })
            throw log.Refusal($"Column '{Signal.Name}' rises in step with the time, so it is no tracer signal.", ColumnRemedy());
    }

    /// <summary>Loggers let the operator type a note at the moment of injection.</summary>
    private double? MarkedStart(List<DataRow> rows)
    {
        double first = rows[0].Numbers[1];
        double swing = rows.Max(row => Math.Abs(row.Numbers[1] - first));
        int arrival = rows.First(row => Math.Abs(row.Numbers[1] - first) >= swing / 2).Index;
        RowRemark? mark = table.Remarks.LastOrDefault(remark =>
            remark.NextRow > rows[0].Index && remark.NextRow <= arrival && Injection().IsMatch(remark.Text.Text)
        );
        if (mark is null)
            return null;
        double zero = rows.First(row => row.Index >= mark.NextRow).Numbers[0];
        log.Notes.Add($"Ages are counted from the row after the note '{mark.Text}', at {Shown(zero)}.");
        return zero;
    }

    private double UnmarkedStart(Samples record)
    {
        const string Remedy = "If the tracer was fed at another time, give that as the start.";
        double first = record.Times[0];
        bool isTimeOfDay = Time.Heading.IsDayFraction || first > 20 * record.Duration;
        double zero = isTimeOfDay ? first : 0;
        if (isTimeOfDay && first != 0)
        {
            log.Warn(
                "tracer-start",
                $"The times look like a clock's, so ages are counted from the first, {Shown(first)}.",
                Remedy
            );
        }
        else if (first > record.Duration / 2)
        {
            log.Warn("tracer-start", $"Ages are counted from 0, though the record starts only at {Shown(first)}.", Remedy);
        }

        if (test.Input == TracerInput.Pulse)
            PointOutInlet(record, zero);
        return zero;
    }

    /// <summary>A brief spike in another column, before the outlet has peaked, is likely to be the injection.</summary>
    private void PointOutInlet(Samples record, double zero)
    {
        double middle = record.Times[record.Count / 2];
        foreach (var other in table.Columns.Where(column => column.Name != Time.Name && column.Name != Signal.Name))
        {
            if (Spike(other) is not { } time || time <= zero || time > middle)
                continue;
            log.Warn(
                "tracer-start",
                $"Column '{other.Name}' has a spike at {Shown(time)}, but ages are counted from {Shown(zero)}.",
                "If the spike is the injection, give its time as the start."
            );
            return;
        }
    }

    private double? Spike(DataColumn column)
    {
        List<DataRow> rows;
        try
        {
            rows = DataColumn.CompleteRows([Time, column], new DiagnosticBag());
        }
        catch (DiagnosticException)
        {
            // A column that is not used may hold anything.
            return null;
        }
        if (rows.Count < 50)
            return null;
        double usual = rows.Select(row => row.Numbers[1]).Order().ElementAt(rows.Count / 2);
        double Height(DataRow row) => Math.Abs(row.Numbers[1] - usual);

        DataRow top = rows.MaxBy(Height)!;
        return Height(top) > 0 && rows.Count(row => Height(row) > Height(top) / 5) <= rows.Count / 25 ? top.Numbers[0] : null;
    }

    private string Shown(double time) => $"{Prose.Number(time)} {Time.UnitText}".TrimEnd();

    private string ColumnRemedy() =>
        $"Name the columns of time and signal, from {Prose.List(table.Columns.Select(column => $"'{column.Name}'"))}.";

    private DiagnosticException TooFew(string where) =>
        log.Refusal(
            $"There are fewer than {Prose.Count(FewestReadings)} readings{where}.",
            "A curve needs more, at different times."
        );

    [GeneratedRegex(@"\b(dye|inject\w*|tracer|pulse|step|salt|start\w*|added)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Injection();
}
