using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Narrows a bracket to the places where interval arithmetic cannot tell a function from zero.</summary>
/// <remarks>
/// Halving ends where rounding hides the function, and not at a set width. So a root of any size keeps its digits,
/// and a multiple root comes out as one stretch. Poles and jumps remain too, for the caller to sort out.
/// </remarks>
internal sealed class ZeroEnclosures
{
    private readonly IntervalMachine value;
    private readonly IntervalMachine slope;
    private readonly int mostBoxes;

    public ZeroEnclosures(Expr function, Unknown x, double[] frame)
    {
        var values = new Tape([x], [function]);
        var slopes = new Tape([x], [function.Derivative(x)]);
        value = new IntervalMachine(values, frame);
        slope = new IntervalMachine(slopes, frame);
        mostBoxes = Math.Clamp(20_000_000 / (1 + values.Body.Count + slopes.Body.Count), 5000, 300_000);
    }

    /// <summary>The stretches that are left, and those that the search had no time to finish.</summary>
    public (List<Interval> Found, List<Interval> Open) Search(Interval bracket, CancellationToken cancellation)
    {
        List<Interval> found = [];

        // Widest first, so that one hard spot cannot keep the rest from being searched.
        Queue<Interval> open = new([bracket]);
        for (int boxes = 0; boxes < mostBoxes && open.TryDequeue(out var box); boxes++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (mayVanish, isBlurred) = Examine(box);
            if (!mayVanish)
                continue;
            if (isBlurred || box.Width <= 1e-15 * box.Magnitude + 1e-300)
            {
                found.Add(box);
                continue;
            }

            double cut = box.Low < 0 && box.High > 0 ? 0 : box.Middle;
            open.Enqueue(box with { High = cut });
            open.Enqueue(box with { Low = cut });
        }

        return (found, [.. open]);
    }

    /// <summary>Whether the function only rises or only falls in a box, so that its ends tell whether it holds a root.</summary>
    public bool IsMonotonic(Interval box)
    {
        value.Forward([box]);
        slope.Forward([box]);
        return value.IsContinuous && !slope.Output(0).IsEmpty && !slope.Output(0).Contains(0);
    }

    /// <summary>Joins stretches that touch, or lie no further apart than rounding can scatter them.</summary>
    public static List<Interval> Joined(IEnumerable<Interval> boxes)
    {
        static bool AreClose(Interval a, Interval b) => b.Low - a.High <= Math.Min(a.Width, b.Width) * 4 + 1e-14 * a.Magnitude;

        List<Interval> joined = [];
        foreach (var box in boxes.OrderBy(box => box.Low))
        {
            joined.Add(box);
            while (joined is [.., var before, var last] && AreClose(before, last))
            {
                joined.RemoveAt(joined.Count - 1);
                joined[^1] = before.Hull(last);
            }
        }

        return joined;
    }

    /// <summary>Whether the function may be zero in a box, and whether it changes there by less than its rounding.</summary>
    private (bool MayVanish, bool IsBlurred) Examine(Interval box)
    {
        value.Forward([box]);
        if (!value.Output(0).Contains(0))
            return (false, false);
        if (!value.IsContinuous)
            return (true, false);

        value.Forward([box.Middle]);
        slope.Forward([box]);
        Interval centre = value.Output(0);
        if (slope.Output(0).IsEmpty || !centre.IsFinite)
            return (true, false);

        Interval change = slope.Output(0) * (box - box.Middle);
        return ((centre + change).Contains(0), change.Magnitude <= centre.Width + 1e-320);
    }
}
