using Retort.Numerics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>
/// Solves a transient tube by following its characteristics, slice by slice from the inlet, for all times at once.
/// </summary>
/// <remarks>
/// At any plane the states are signals in time, in up to three families: those that hold nothing back, those that travel
/// with the fluid, and a temperature that a solid holds back. Passing a slice, each family is delayed by half its own
/// holdup, all change as the steady balances say, and each is delayed again (Strang splitting). A delay only moves
/// nodes, so nothing is smeared, a run of any length costs the same, and a steady state is exact.
/// </remarks>
internal sealed class Characteristics
{
    // Where the flow falls below this share of its greatest, the fluid reacts in place rather than on its way.
    private const double LeastFlow = 0.01;

    private readonly TubeRun run;
    private readonly Plane plane;
    private readonly SliceReaction reaction;
    private readonly double[] transport = new double[5];
    private RunningIntegral passed;
    private Signal? watches;

    public Characteristics(TubeRun run)
    {
        this.run = run;
        plane = new Plane(run);
        reaction = new SliceReaction(run, plane);
        passed = Passed();
    }

    /// <summary>Null if the flow stops or turns back.</summary>
    public Signal? Solve()
    {
        int slices = 16 << run.Level;
        double width = run.Size / slices;
        for (int slice = 0; slice < slices; slice++)
        {
            if (!KeepsFlowing())
                return null;

            run.Effort.Cancellation.ThrowIfCancellationRequested();
            run.Progress?.Invoke((double)slice / slices);
            Observe(slice * width);
            Delay(slice * width, width / 2);
            React(slice * width, width);
            if (!KeepsFlowing())
                return null;
            Delay((slice + 0.5) * width, width / 2);
        }

        // A slice of next to no width ages the catalyst at the outlet itself.
        if (run.Tube.Model.Activity is not null)
            React(run.Size * (1 - 1e-9), run.Size * 1e-9);
        Observe(run.Size);
        Signal[] parts = watches is null ? plane.Families : [.. plane.Families, watches];
        return Signal
            .Over(parts, (time, after) => [.. plane.At(time, after), .. watches?.At(time, after) ?? []])
            .Until(run.Horizon);
    }

    private RunningIntegral Passed() => new(plane.Families[0], plane.FlowField);

    private bool KeepsFlowing()
    {
        (double least, double most) = (double.PositiveInfinity, 0);
        foreach (double[] row in plane.Families[0].Rows)
            (least, most) = (Math.Min(least, row[plane.FlowField]), Math.Max(most, row[plane.FlowField]));
        return least > LeastFlow * most && most > 2 * Mixtures.Trickle;
    }

    private double Pace(int family, double x, double time, bool after)
    {
        if (!run.Tube.HasFixedPaces)
            run.Surround(time, after);
        run.Transport(x, run.Tube.HasFixedPaces ? [] : plane.At(time, after), transport);
        return transport[family - 1];
    }

    /// <summary>When what a family has here at a time is a distance further on, or was that far back.</summary>
    private double Moved(int family, double x, double time, double distance) =>
        family == 0 ? time : passed.TimeOf(passed.At(time) + distance * Pace(family, x, time, after: true));

    private void Delay(double x, double distance)
    {
        Signal bends = plane.Families[0].Pick([plane.FlowField]);
        bends = bends.Thinned([10 * run.Tolerance * bends.Magnitudes()[0]]);
        Signal[] delayed =
        [
            .. plane.Families.Select((signal, family) => family == 0 ? signal : Delayed(family, x, distance, bends)),
        ];
        delayed.CopyTo(plane.Families, 0);
    }

    /// <summary>
    /// Each node leaves when enough has flowed to fill the holdup. Where the flow changes, lines bend and need nodes.
    /// </summary>
    private Signal Delayed(int family, double x, double distance, Signal bends)
    {
        Signal own = plane.Families[family];
        var earlier = new Signal();
        foreach (double time in bends.Times)
            earlier.Add(Moved(family, x, time, -distance), []);

        List<double> labels = [];
        Signal nodes = Signal.Over([own, bends, earlier], (time, after) =>
        {
            labels.Add(passed.At(time) + distance * Pace(family, x, time, after));
            return own.At(time, after);
        });

        PoolOvertaking(labels);
        var delayed = new Signal();
        for (int node = 0; node < nodes.Count; node++)
        {
            // Rounding must not turn a jump into a ramp a few digits wide.
            double time = passed.TimeOf(labels[node]);
            delayed.Add(node > 0 && Signal.Coincide(delayed.Times[^1], time) ? delayed.Times[^1] : time, nodes.Rows[node]);
        }

        run.Work += 0.15 * nodes.Count;
        return delayed;
    }

    /// <summary>Where heat capacity depends on temperature, a faster part catches up a slower; they go on as one front.</summary>
    private static void PoolOvertaking(List<double> labels)
    {
        for (int last = 1; last < labels.Count; last++)
        {
            (int first, double sum) = (last, labels[last]);
            while (first > 0 && labels[first - 1] > sum / (last - first + 1))
                sum += labels[--first];
            for (int node = first; first < last && node <= last; node++)
                labels[node] = sum / (last - first + 1);
        }
    }

    private void React(double x, double width)
    {
        double middle = x + width / 2;
        double end = Moved(plane.Families.Length - 1, middle, run.Horizon, width);
        Signal changes = reaction.Changes(x, width, end);
        Signal[] changed =
        [
            .. plane.Families.Select((signal, family) => signal.Until(end).Plus(Spread(changes, family, middle, width / 2))),
        ];
        for (int family = 0; family < changed.Length; family++)
        {
            run.Work += 0.3 * changed[family].Count;
            plane.Set(family, changed[family], reaction.Allowed);
        }

        passed = Passed();
    }

    /// <summary>
    /// A family's share of the changes. The front of another family crosses it gradually on its way through the slice,
    /// so the step that this front makes in the changes becomes a ramp.
    /// </summary>
    private Signal Spread(Signal changes, int family, double x, double half)
    {
        Signal own = changes.Pick(plane.Fields[family]);
        double[] none = new double[own.Width];
        var ramps = Signal.Constant(none);
        for (int node = 1; node < own.Count; node++)
        {
            double time = own.Times[node];
            if (time != own.Times[node - 1] || plane.JumpsAt(family, time, reaction.Allowed))
                continue;

            int cause = Enumerable
                .Range(0, plane.Families.Length)
                .LastOrDefault(other => plane.JumpsAt(other, time, reaction.Allowed));
            double entering = Moved(family, x, Moved(cause, x, time, -half), half);
            double leaving = Moved(family, x, Moved(cause, x, time, half), -half);
            if (Math.Min(entering, leaving) >= time || Math.Max(entering, leaving) <= time)
                continue;

            double[] halfStep = [.. own.Rows[node].Zip(own.Rows[node - 1], (after, before) => (after - before) / 2)];
            var ramp = new Signal();
            ramp.Add(Math.Min(entering, leaving), none);
            ramp.Add(time, halfStep);
            ramp.Add(time, Array.ConvertAll(halfStep, value => -value));
            ramp.Add(Math.Max(entering, leaving), none);
            ramps = ramps.Plus(ramp);
        }

        return ramps.Count > 1 ? own.Plus(ramps) : own;
    }

    private void Observe(double x)
    {
        foreach (double time in run.ProfileTimes)
            run.Profiles.Add([time, x, .. plane.At(time, after: true)]);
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
        Signal sofar = watches ?? here;

        // What has no value at a place, such as a selectivity at the inlet, is passed over.
        watches = Signal
            .Over([sofar, here], (time, after) => [.. sofar.At(time, after).Zip(here.At(time, after), double.MaxNumber)])
            .Thinned(allowed);
    }
}
