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
    /// <summary>Below this share of its greatest flow, the fluid reacts in place rather than on its way.</summary>
    public const double LeastFlow = 0.01;

    // The family of a temperature that a solid holds back.
    private const int SlowHeat = 2;

    private readonly TubeRun run;
    private readonly Plane plane;
    private readonly SliceReaction reaction;
    private readonly double[] transport = new double[5];
    private readonly Lookout lookout;
    private RunningIntegral passed;

    public Characteristics(TubeRun run)
    {
        this.run = run;
        plane = new Plane(run);
        reaction = new SliceReaction(run, plane);
        lookout = new Lookout(run);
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
            Observe(slice * width, width);
            Delay(slice * width, width / 2);
            React(slice * width, width);
            if (!KeepsFlowing())
                return null;
            Delay((slice + 0.5) * width, width / 2);
        }

        // A slice of next to no width ages the catalyst at the outlet itself.
        if (run.Tube.Model.Activity is not null)
            React(run.Size * (1 - 1e-9), run.Size * 1e-9);
        Observe(run.Size, width);
        Signal? watches = lookout.Greatest;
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

        var convoy = new Convoy();
        Signal nodes = Signal.Over([own, bends, earlier], own.At);
        for (int node = 0; node < nodes.Count; node++)
        {
            if (family == SlowHeat && !run.Tube.HasFixedPaces)
            {
                AddHeat(convoy, nodes, node, x, distance);
                continue;
            }

            double time = nodes.Times[node];
            bool after = node + 1 == nodes.Count || nodes.Times[node + 1] > time;
            convoy.Add(passed.At(time) + distance * Pace(family, x, time, after), nodes.Rows[node], 1);
        }

        run.Work += 0.15 * nodes.Count;
        return convoy.Arriving(passed);
    }

    /// <summary>
    /// Adds the temperatures from one node to the next. Each has its own pace, so a jump fans out or moves as a whole.
    /// </summary>
    private void AddHeat(Convoy convoy, Signal nodes, int node, double x, double distance)
    {
        int last = Math.Max(0, node - 1);
        (double from, double to) = (nodes.Rows[last][0], nodes.Rows[node][0]);
        double[] states = plane.At(nodes.Times[node], after: true);
        run.Surround(nodes.Times[node], after: true);
        double PaceAt(double temperature)
        {
            states[plane.Fields[SlowHeat][0]] = temperature;
            run.Transport(x, states, transport);
            return transport[SlowHeat - 1];
        }

        int pieces = 1 + (int)Math.Min(1000, Math.Abs(PaceAt(from) / PaceAt(to) - 1) / (2 * Math.Sqrt(run.Tolerance)));
        for (int piece = 1; piece <= pieces; piece++)
        {
            double rest = 1 - (double)piece / pieces;
            double time = nodes.Times[node] - rest * (nodes.Times[node] - nodes.Times[last]);
            double temperature = to - rest * (to - from);
            double label = passed.At(time) + distance * PaceAt(temperature);
            states[plane.Fields[SlowHeat][0]] -= (to - from) / pieces / 2;
            convoy.Add(label, [temperature], run.HeatCapacity(x, states) * Math.Abs(to - from) / pieces);
        }

        run.Work += 0.15 * pieces;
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
        List<Signal> ramps = [];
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
            ramps.Add(ramp);
        }

        return ramps.Count > 0 ? own.Plus(Signal.Fold(ramps, (one, other) => one.Plus(other))) : own;
    }

    private void Observe(double x, double width)
    {
        foreach (double time in run.ProfileTimes)
            run.Profiles.Add([time, x, .. plane.At(time, after: true)]);
        lookout.Observe(plane, x, (family, time) => Moved(family, x, time, width));
    }
}
