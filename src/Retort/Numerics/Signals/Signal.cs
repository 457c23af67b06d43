namespace Retort.Numerics;

/// <summary>Some quantities against time: straight between its nodes, and constant before the first and after the last.</summary>
/// <remarks>Two nodes at one time make a jump. Straight pieces never overshoot, so a front stays a front.</remarks>
internal sealed class Signal
{
    private readonly List<double> times = [];
    private readonly List<double[]> rows = [];

    // Readers mostly move on by a node or none, so each search starts where the last ended. Any value is safe.
    private int hint;

    public IReadOnlyList<double> Times => times;

    public IReadOnlyList<double[]> Rows => rows;

    public int Count => times.Count;

    public int Width => rows[0].Length;

    /// <summary>The times at which it jumps.</summary>
    public IEnumerable<double> Jumps => times.Where((time, node) => node > 0 && times[node - 1] == time);

    public static Signal Constant(double[] row)
    {
        var signal = new Signal();
        signal.Add(0, row);
        return signal;
    }

    /// <summary>Appends a node. A third at one time replaces the second.</summary>
    public void Add(double time, double[] row)
    {
        time = Count > 0 ? Math.Max(time, times[^1]) : time;
        if (Count > 1 && times[^2] == time)
        {
            rows[^1] = row;
            return;
        }

        times.Add(time);
        rows.Add(row);
    }

    public bool JumpsAt(double time) => LastNode(time, after: true) is > 0 and var node && times[node - 1] == time;

    /// <summary>The values just before a time, or just after it.</summary>
    public double[] At(double time, bool after = true)
    {
        var row = new double[Width];
        AddTo(row, time, after);
        return row;
    }

    /// <summary>The slopes just after a time.</summary>
    public double[] SlopesAt(double time)
    {
        int node = LastNode(time, after: true);
        var slopes = new double[Width];
        for (int i = 0; node >= 0 && node + 1 < Count && i < slopes.Length; i++)
            slopes[i] = (rows[node + 1][i] - rows[node][i]) / (times[node + 1] - times[node]);
        return slopes;
    }

    public Signal Map(Func<double[], double[]> change)
    {
        var mapped = new Signal();
        for (int node = 0; node < Count; node++)
            mapped.Add(times[node], change(rows[node]));
        return mapped;
    }

    /// <summary>Some of the quantities.</summary>
    public Signal Pick(int[] fields) => Map(row => Array.ConvertAll(fields, field => row[field]));

    public Signal Plus(Signal other) => Over([this, other], (time, after) =>
        {
            double[] sum = At(time, after);
            other.AddTo(sum, time, after);
            return sum;
        });

    /// <summary>Joins signals in pairs, then the pairs, so that many small ones do not each cost the whole.</summary>
    public static Signal Fold(List<Signal> parts, Func<Signal, Signal, Signal> join)
    {
        while (parts.Count > 1)
            parts = [.. parts.Chunk(2).Select(pair => pair.Aggregate(join))];
        return parts[0];
    }

    /// <summary>A function of time, read at every node of some signals, and on both sides of their jumps.</summary>
    public static Signal Over(Signal[] parts, Func<double, bool, double[]> read)
    {
        var merged = new Signal();
        var next = new int[parts.Length];
        while (Earliest(parts, next) is var time && double.IsFinite(time))
        {
            bool jumps = false;
            for (int p = 0; p < parts.Length; p++)
            {
                for (int seen = 0; next[p] < parts[p].Count && parts[p].times[next[p]] == time; next[p]++)
                    jumps |= ++seen > 1;
            }

            if (jumps)
                merged.Add(time, read(time, false));
            merged.Add(time, read(time, true));
        }

        return merged;
    }

    /// <summary>The same up to a time, and constant from there.</summary>
    public Signal Until(double end)
    {
        if (times[^1] <= end)
            return this;

        var cut = new Signal();
        for (int node = 0; times[node] < end; node++)
            cut.Add(times[node], rows[node]);
        cut.Add(end, At(end, after: false));
        return cut;
    }

    /// <summary>The same up to a time, and another signal from there.</summary>
    public Signal Then(double time, Signal later)
    {
        var joined = new Signal();
        for (int node = 0; node < Count && times[node] < time; node++)
            joined.Add(times[node], rows[node]);
        joined.Add(time, At(time, after: false));
        joined.Add(time, later.At(time));
        for (int node = later.LastNode(time, after: true) + 1; node < later.Count; node++)
            joined.Add(later.times[node], later.rows[node]);
        return joined;
    }

    /// <summary>The greatest magnitude of each quantity.</summary>
    public double[] Magnitudes()
    {
        var largest = new double[Width];
        foreach (double[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
                largest[i] = Math.Max(largest[i], Math.Abs(row[i]));
        }

        return largest;
    }

    /// <summary>The least and the greatest value of each quantity, where it has one.</summary>
    public (double[] Lows, double[] Highs) Bounds()
    {
        (double[] lows, double[] highs) = ([.. rows[0]], [.. rows[0]]);
        foreach (double[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
                (lows[i], highs[i]) = (double.MinNumber(lows[i], row[i]), double.MaxNumber(highs[i], row[i]));
        }

        return (lows, highs);
    }

    /// <summary>
    /// The fewest of its nodes, chosen in one pass, whose straight lines stay within an error of all the others.
    /// </summary>
    public Signal Thinned(double[] allowed) => Thinned(Leeway.For(this, allowed));

    /// <inheritdoc cref="Thinned(double[])"/>
    public Signal Thinned(Leeway leeway)
    {
        var thin = new Signal();
        var door = new Door(leeway, Width);
        thin.Add(times[0], rows[0]);
        for (int node = 1; node < Count; node++)
        {
            bool isJump = times[node] == times[node - 1];
            if (isJump && leeway.Agree(rows[node], rows[node - 1]))
                continue;

            if (isJump || !door.Admits(times[node] - thin.times[^1], thin.rows[^1], rows[node]))
            {
                if (thin.rows[^1] != rows[node - 1] && (isJump || thin.times[^1] < times[node - 1]))
                    thin.Add(times[node - 1], rows[node - 1]);
                door.Open();
            }

            if (isJump)
                thin.Add(times[node], rows[node]);
            else
                door.Narrow(times[node] - thin.times[^1], thin.rows[^1], rows[node]);
        }

        if (thin.times[^1] < times[^1])
            thin.Add(times[^1], rows[^1]);
        return thin;
    }

    public static bool Coincide(double earlier, double later) => later - earlier <= 1e-11 * Math.Abs(later);

    /// <summary>The last node before a time, or also at it; −1 if there is none.</summary>
    public int LastNode(double time, bool after)
    {
        bool IsPassed(int node) => node < 0 || (node < Count && (after ? times[node] <= time : times[node] < time));
        for (int near = hint, tries = 0; tries < 3; near++, tries++)
        {
            if (IsPassed(near) && !IsPassed(near + 1))
                return hint = near;
        }

        (int low, int high) = (-1, Count);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = IsPassed(middle) ? (middle, high) : (low, middle);
        }

        return hint = low;
    }

    private static double Earliest(Signal[] parts, int[] next)
    {
        double time = double.PositiveInfinity;
        for (int p = 0; p < parts.Length; p++)
            time = next[p] < parts[p].Count ? Math.Min(time, parts[p].times[next[p]]) : time;
        return time;
    }

    private void AddTo(double[] sum, double time, bool after)
    {
        int node = LastNode(time, after);
        (int from, int to) = (Math.Max(node, 0), Math.Min(node + 1, Count - 1));
        double share = from == to ? 0 : (time - times[from]) / (times[to] - times[from]);
        (double[] left, double[] right) = (rows[from], rows[to]);
        for (int i = 0; i < sum.Length; i++)
            sum[i] += share == 1 ? right[i] : left[i] + share * (right[i] - left[i]);
    }

    /// <summary>The slopes from the last node kept that pass close enough to every node since: a swinging door.</summary>
    private sealed class Door(Leeway leeway, int width)
    {
        private readonly double[] lowest = [.. Enumerable.Repeat(double.NegativeInfinity, width)];
        private readonly double[] highest = [.. Enumerable.Repeat(double.PositiveInfinity, width)];

        public void Open()
        {
            Array.Fill(lowest, double.NegativeInfinity);
            Array.Fill(highest, double.PositiveInfinity);
        }

        public bool Admits(double span, double[] hinge, double[] row)
        {
            for (int i = 0; i < row.Length; i++)
            {
                if (row[i] - hinge[i] < lowest[i] * span || row[i] - hinge[i] > highest[i] * span)
                    return false;
            }

            return true;
        }

        public void Narrow(double span, double[] hinge, double[] row)
        {
            for (int i = 0; i < row.Length; i++)
            {
                double allowed = leeway.At(i, row[i]);
                lowest[i] = Math.Max(lowest[i], (row[i] - hinge[i] - allowed) / span);
                highest[i] = Math.Min(highest[i], (row[i] - hinge[i] + allowed) / span);
            }
        }
    }
}
