using System.Globalization;
using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads a column of times such as <c>0:05:30</c>, <c>2:05 PM</c> or <c>2024-10-18 19:41:11.09</c> as seconds.</summary>
/// <remarks>Times that start below 1:00 are a stopwatch's and stand as they are. Others count from the first row.</remarks>
internal sealed partial class ClockTimes(Grid grid, Cell[] cells, ColumnHeading heading)
{
    private const double Day = 86_400;

    private readonly List<Reading> readings =
    [
        .. cells
            .Index()
            .Where(cell => cell.Item.IsValue)
            .Select(cell => new Reading(cell.Index, Pattern().Match(cell.Item.Text))),
    ];

    public static bool IsClock(string text) => text is [>= '0' and <= '9', _, _, _, ..] && Pattern().IsMatch(text);

    /// <exception cref="DiagnosticException">A time is impossible, or can be read in two ways.</exception>
    public double?[] Seconds(DiagnosticBag messages)
    {
        Reading first = readings[0];
        if (readings.Find(reading => reading.Has("a") != first.Has("a")) is { } odd)
            throw Refusal("bad-cell", odd, "differs from the first time in having a date or not", "Write all the times alike.");
        bool inMinutes = LacksHours(messages);
        double[] times = [.. readings.Select(reading => TimeOfDay(reading, inMinutes))];
        bool isStopwatch = !first.Has("a") && !first.Has("half") && (inMinutes || first["h"] == 0);
        if (first.Has("a"))
            times = [.. times.Zip(Days(), (time, day) => time + day * Day)];
        else if (!isStopwatch)
            PassMidnight(times);
        if (!isStopwatch)
        {
            string problem =
                $"The times in column '{heading.Name}' are counted from the first, {Grid.Quoted(cells[first.Row].Text)}.";
            messages.Warning("clock-time", grid.SpanOf(cells[first.Row]), problem);
        }

        var seconds = new double?[cells.Length];
        foreach (var (k, reading) in readings.Index())
            seconds[reading.Row] = times[k] - (isStopwatch ? 0 : times[0]);
        return seconds;
    }

    private static void PassMidnight(double[] times)
    {
        double passed = 0;
        for (int k = 1; k < times.Length; k++)
        {
            passed += times[k] + passed < times[k - 1] - Day / 2 && times[k - 1] - passed < Day ? Day : 0;
            times[k] += passed;
        }
    }

    /// <summary>Whether times with one colon are minutes and seconds.</summary>
    private bool LacksHours(DiagnosticBag messages)
    {
        Reading? pair = readings.Find(reading => reading.Has("m") && !reading.Has("s"));
        if (pair is null || pair.Has("a") || pair.Has("half") || heading.IsInHours || Says(@"h+:mm?\b(?!:)"))
            return false;
        if (Says(@"\bm(m|in)?:s") || readings.Exists(reading => !reading.Has("s") && reading.Has("fraction")))
            return true;
        if (heading.IsInMinutesOrSeconds && readings[0]["h"] == 0)
            return true;
        const string Remedy = "Put (h:mm) or (mm:ss) in the header.";
        if (readings[0]["h"] == 0 || readings.Exists(reading => reading["h"] > 24))
            throw Refusal("ambiguous-time", pair, "may be hours and minutes, or minutes and seconds", Remedy);
        messages.Warning("ambiguous-time", grid.SpanOf(cells[pair.Row]), $"{Place(pair)} is read as hours and minutes.", Remedy);
        return false;
    }

    private bool Says(string pattern) => Regex.IsMatch($"{heading.Text} {heading.UnitText}", pattern, RegexOptions.IgnoreCase);

    private double TimeOfDay(Reading time, bool inMinutes)
    {
        if (time["m"] >= 60 || time["s"] > 60 || (time.Has("half") && time["h"] > 12))
            throw Refusal("bad-cell", time, "is not a time", "Correct the cell, or empty it.");
        if (inMinutes && !time.Has("s"))
            return 60 * time["h"] + time["m"] + time["fraction"];
        double hours = time.Has("half") ? time["h"] % 12 + (time.Text("half") is "p" or "P" ? 12 : 0) : time["h"];
        double zone = (time.Text("sign") == "-" ? -1 : 1) * (3600 * time["zh"] + 60 * time["zm"]);
        return 3600 * hours + 60 * time["m"] + time["s"] + time["fraction"] - zone;
    }

    /// <summary>The days since the first date. Day and month may come in either order, if only one makes sense.</summary>
    private int[] Days()
    {
        Reading first = readings[0];
        string[] orders =
            first.Text("a").Length == 4 ? ["abc"]
            : first.Text("mark") == "." ? ["cba"]
            : ["cba", "cab"];
        List<int[]> possible = [.. orders.Select(DaysIn).OfType<int[]>()];
        if (possible.Count == 0)
        {
            Reading bad = readings.Find(reading => DayNumber(reading, orders[0]) is null)!;
            throw Refusal("bad-cell", bad, "is not a date like the others", "Write dates as 2024-10-18.");
        }
        return possible[0].SequenceEqual(possible[^1])
            ? possible[0]
            : throw Refusal("ambiguous-time", first, "may have the day or the month first", "Write dates as 2024-10-18.");
    }

    private int[]? DaysIn(string order)
    {
        int?[] days = [.. readings.Select(reading => DayNumber(reading, order))];
        return days.Contains(null) ? null : Array.ConvertAll(days, day => day!.Value - days[0]!.Value);
    }

    // The order names the groups that hold year, month and day.
    private static int? DayNumber(Reading date, string order)
    {
        int year = (int)date[order[..1]];
        int month = (int)date[order[1..2]];
        int day = (int)date[order[2..]];
        year += year < 100 ? 2000 : 0;
        bool exists = month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day).DayNumber : null;
    }

    private DiagnosticException Refusal(string code, Reading reading, string fault, string remedy) =>
        new(code, grid.SpanOf(cells[reading.Row]), $"{Place(reading)} {fault}.", remedy);

    private string Place(Reading reading) =>
        $"In row {Prose.Count(grid.Source.LineOf(cells[reading.Row].Start))} of column '{heading.Name}', "
        + Grid.Quoted(cells[reading.Row].Text);

    [GeneratedRegex(
        """
            ^( (?<a>[0-9]{4}|[0-9]{1,2}) (?<mark>[-/.]) (?<b>[0-9]{1,2}) \k<mark> (?<c>[0-9]{4}|[0-9]{1,2}) ($|T|,?\ +) )?
            ( (?<h>[0-9]{1,4}) : (?<m>[0-9]{2}) (:(?<s>[0-9]{2}))? (?<fraction>[.,][0-9]{1,12})?
              (\ ?(?<half>[aApP])\.?[mM]\.?)? (Z | \ ?(?<sign>[-+]) (?<zh>[0-9]{2}) :? (?<zm>[0-9]{2}))? )?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();

    private sealed record Reading(int Row, Match Parts)
    {
        public double this[string part] =>
            Has(part) ? double.Parse(Text(part).Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

        public bool Has(string part) => Parts.Groups[part].Success;

        public string Text(string part) => Parts.Groups[part].Value;
    }
}
