using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The tables of a program's differential equations, from their continuous solution.</summary>
internal sealed class ProgramTables(ProgramRun run, ProgramOde ode, Trajectory path, double[] end)
{
    private const int EvenIntervals = 100;
    private const int MostRows = 5000;

    private readonly double[] initial = run.ValuesAt(ode.Point(ode.From, ode.Initial));
    private readonly double[] final = run.ValuesAt(end);
    private readonly PoleSearch poles = new(ode, path);

    /// <summary>A row for each variable, with its initial, minimal, maximal and final values.</summary>
    public Table Extremes()
    {
        Interval[] ranges = [.. Enumerable.Range(0, initial.Length).Select(RangeOf)];
        return new Table(
            [
                new Column("initial", Unit.One, Defined(initial)),
                new Column("minimal", Unit.One, Defined(ranges.Select(range => range.Low))),
                new Column("maximal", Unit.One, Defined(ranges.Select(range => range.High))),
                new Column("final", Unit.One, Defined(final)),
            ],
            [.. run.Model.Variables.Select(variable => variable.Name.Text)]
        );
    }

    /// <summary>Evenly spaced rows, and more between them wherever a variable moves fast.</summary>
    public Table Profile(Table extremes)
    {
        double[] widths = [.. extremes["maximal"].InSI.Zip(extremes["minimal"].InSI, (high, low) => high - low)];
        List<double[]> rows = Rows(widths, 0.02);
        if (rows.Count > MostRows)
            rows = Rows(widths, double.PositiveInfinity, MostRows);
        return new Table(
            [.. run.Model.Variables.Select((v, k) => new Column(v.Name.Text, Unit.One, Defined(rows.Select(row => row[k]))))],
            null
        );
    }

    private static double[] Defined(IEnumerable<double> values) =>
        [.. values.Select(value => double.IsFinite(value) ? value + 0.0 : double.NaN)];

    private List<double[]> Rows(double[] widths, double share, int intervals = EvenIntervals)
    {
        bool Moved(double[] a, double[] b) =>
            widths.Where((width, k) => Math.Abs(a[k] - b[k]) > share * width + 1e-9 * Math.Abs(a[k])).Any();

        var even = Enumerable.Range(1, intervals - 1).Select(n => ode.From + (ode.To - ode.From) * n / intervals);
        var places = even.Select(time => (At: path.PositionOf(time), IsEven: true))
            .Concat(TrajectorySearch.Samples(path).Select(at => (At: at, IsEven: false)))
            .OrderBy(place => place.At);
        List<double[]> rows = [initial];
        double[] before = initial;
        foreach (var (at, isEven) in places)
        {
            // A jump needs the row before it too, or it would be drawn as a slope.
            double[] row = run.ValuesAt(ode.Point(path, at));
            if (Moved(before, row) && Follows(before, rows[^1]))
                rows.Add(before);
            if ((isEven || Moved(rows[^1], row)) && Follows(row, rows[^1]))
                rows.Add(row);
            before = row;
        }

        return [.. rows.Where((row, n) => n == 0 || Follows(final, row)), final];
    }

    private bool Follows(double[] row, double[] earlier) => ode.Direction * (row[0] - earlier[0]) > 0;

    /// <summary>The least and the greatest value of a variable; NaN, with a warning, if it is not defined all the way.</summary>
    private Interval RangeOf(int k)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var ends = new Interval(Math.Min(initial[k], final[k]), Math.Max(initial[k], final[k]));
        if (k == 0 || ode.Variables[k].IsConstant)
            return ends;
        if (!double.IsFinite(initial[k]))
            run.Undefined(k, ode.Point(ode.From, ode.Initial));
        if (!ends.IsFinite)
            return double.NaN;

        Func<Position, double> function = poles.Along(ode.Variables[k]);
        Position? gap = null;
        double At(Position position)
        {
            double value = function(position);
            gap ??= double.IsFinite(value) ? null : position;
            return value;
        }

        Position lowest = TrajectorySearch.Maximum(path, position => -At(position)) ?? default;
        Position highest = TrajectorySearch.Maximum(path, At) ?? default;
        if (gap is { } place)
            run.Undefined(k, ode.Point(path, place));
        else if (poles.Find(ode.Variables[k], lowest, highest) is { } pole)
            WarnOfPole(run.Model.Variables[k].Name, pole);
        else
            return new Interval(Beyond(ends.Low, At(lowest), -1, k), Beyond(ends.High, At(highest), 1, k));
        return double.NaN;
    }

    // The path is read just inside its ends, and a state that has died away ends as noise round zero: neither is an extreme.
    private double Beyond(double atEnd, double inside, int sign, int k)
    {
        double noise = 1e-13 * Math.Abs(atEnd) + 1e-90 * Math.Max(Math.Abs(initial[k]), Math.Abs(final[k]));
        return sign * (inside - atEnd) > noise + 1e-190 ? inside : atEnd;
    }

    private void WarnOfPole(Snippet name, Position pole) =>
        run.Diagnostics.Warning(
            "undefined",
            name.Span,
            $"'{name}' grows without bound{run.Where(ode.Point(path, pole))}, so it has no minimal and maximal value.",
            "Look for a divisor that passes through zero."
        );
}
