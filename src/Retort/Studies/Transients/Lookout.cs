using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The greatest values along a tube at each time, gathered plane by plane from the inlet.</summary>
/// <remarks>The greatest often rides on a front, so that is followed between the planes too.</remarks>
internal sealed class Lookout(TubeRun run)
{
    private Signal? previous;

    /// <summary>Null if nothing is watched.</summary>
    public Signal? Greatest { get; private set; }

    /// <param name="plane">The next plane.</param>
    /// <param name="x">Where it is.</param>
    /// <param name="arrival">When what a family had at the plane before, at a time, gets here.</param>
    public void Observe(Plane plane, double x, Func<int, double, double> arrival)
    {
        if (run.Tube.Watches.Length == 0)
            return;

        Signal here = Signal.Over([.. plane.Families, run.Surroundings], (time, after) =>
        {
            run.Surround(time, after);
            return run.Watch(x, plane.At(time, after));
        });
        double[] allowed = Array.ConvertAll(here.Magnitudes(), size => run.Tolerance * size);
        run.Work += 0.3 * here.Count;
        here = here.Thinned(allowed);

        List<Signal> parts = [here, .. Fronts(here, plane.Families.Length, arrival)];
        Greatest = Higher(Greatest ?? here, Signal.Fold(parts, Higher)).Thinned(allowed);
        previous = here;
    }

    // What has no value at a place, such as a selectivity at the inlet, is passed over.
    private static Signal Higher(Signal one, Signal other) =>
        Signal.Over([one, other], (time, after) => [.. one.At(time, after).Zip(other.At(time, after), double.MaxNumber)]);

    private static double[] Crest(Signal signal, double time) =>
        [.. signal.At(time, after: false).Zip(signal.At(time), double.MaxNumber)];

    /// <summary>For each jump that has travelled here, its higher side on the way. Outside that time it has no value.</summary>
    private IEnumerable<Signal> Fronts(Signal here, int families, Func<int, double, double> arrival)
    {
        double[] none = [.. here.Rows[0].Select(_ => double.NaN)];
        List<double> jumps = [.. here.Jumps];
        foreach (double start in jumps.Count > 0 ? previous?.Jumps ?? [] : [])
        {
            for (int family = 1; family < families; family++)
            {
                double expected = arrival(family, start);
                double end = jumps.MinBy(time => Math.Abs(time - expected));
                if (Math.Abs(end - expected) >= 0.25 * (expected - start))
                    continue;

                var front = new Signal();
                front.Add(start, none);
                front.Add(start, Crest(previous!, start));
                front.Add(end, Crest(here, end));
                front.Add(end, none);
                yield return front;
            }
        }
    }
}
