using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// What one slice of a tube does to all that passes it, at each time: the steady balances, integrated across it.
/// </summary>
/// <remarks>Its catalyst ages meanwhile, at the mean rate over the slice.</remarks>
internal sealed class SliceReaction
{
    private const int MostHalvings = 22;
    private const int MostSteps = 50_000;

    // The changes are small beside the states, so they need only the coarse outline of those to start from.
    private const double Outline = 100;

    // An ignition magnifies the small errors of the straight lines, and chasing those would multiply the nodes at each slice.
    private const int ManyNodes = 1000;
    private const double LoosestTolerance = 1e-4;

    private readonly TubeRun run;
    private readonly Plane plane;
    private readonly int activity;
    private readonly int decay;
    private readonly Signal timeZero = Signal.Constant([]);
    private readonly Signal outside;
    private Integrator? integrator;
    private Leeway leeway = new([]);
    private double lineTolerance;
    private double from;
    private double width;

    public SliceReaction(TubeRun run, Plane plane)
    {
        this.run = run;
        this.plane = plane;
        activity = run.Tube.IndexOf(run.Tube.Model.Activity);
        decay = run.Tube.IndexOf(run.Tube.Model.Decay);
        timeZero.Add(0, []);
        lineTolerance = run.Tolerance;
        outside = run.Surroundings.Thinned(Array.ConvertAll(run.Surroundings.Magnitudes(), size => 10 * run.Tolerance * size));
    }

    /// <summary>The error allowed in each state at the last slice.</summary>
    public double[] Allowed { get; private set; } = [];

    public Signal Changes(double x, double across, double end)
    {
        (from, width, integrator) = (x, across, null);
        double[] sizes = plane.Magnitudes();
        double[] coarse = Array.ConvertAll(ErrorsFor(sizes), error => Outline * error);
        Signal[] outlines =
        [
            timeZero,
            outside,
            .. plane.Families.Select((signal, family) => signal.Thinned(plane.Part(family, coarse))),
        ];
        Signal seeds = Signal.Over(outlines, (_, _) => []).Until(end);
        if (activity >= 0 && seeds.Times[^1] < end)
            seeds.Add(end, []);

        // A first look, with fresh catalyst, tells how large the changes get.
        Node[] first =
        [
            .. seeds.Times.Select((time, k) => Cross(time, after: k + 1 == seeds.Count || seeds.Times[k + 1] > time, 1)),
        ];
        foreach (var node in first)
        {
            for (int i = 0; i < sizes.Length; i++)
                sizes[i] = Math.Max(sizes[i], Math.Abs(node.Change[i]));
        }

        Allowed = ErrorsFor(sizes);
        leeway = new Leeway(Allowed, [.. sizes.Select((size, i) => run.Tube.States[i].IsAmount ? size : 0)]);
        var changes = new Signal();
        Node last = Keep(changes, first[0]);
        foreach (var seed in first.Skip(1))
        {
            last =
                seed.Time == last.Time ? Keep(changes, Next(last, seed.Time, seed.IsAfter, seed)) : Cover(changes, last, seed, 0);
            run.Effort.Cancellation.ThrowIfCancellationRequested();
        }

        Adapt(changes.Count);
        return changes;
    }

    private static Node Keep(Signal changes, Node node)
    {
        changes.Add(node.Time, node.Change);
        return node;
    }

    private double[] ErrorsFor(double[] sizes)
    {
        double Size(State state, int i) =>
            i == decay ? double.PositiveInfinity
            : state.Symbol.Dimension == Dimension.Temperature ? TubeRun.TemperatureScale
            : state.IsTally ? 4 * Math.Max(sizes[i], run.Scales[i])
            : Math.Max(sizes[i], 1e-7 * run.Scales[i]);

        return [.. run.Tube.States.Select((state, i) => lineTolerance * Size(state, i))];
    }

    /// <summary>Loosens the lines while there are far more nodes than came in, and tightens them again afterwards.</summary>
    private void Adapt(int nodes)
    {
        bool isCrowded = nodes > ManyNodes + 8 * (run.Inlet.Count + run.Surroundings.Count);
        lineTolerance = Math.Clamp(lineTolerance * (isCrowded ? 4 : 0.5), run.Tolerance, LoosestTolerance);
    }

    /// <summary>Adds nodes up to a later one, halving the way wherever the changes do not follow a straight line.</summary>
    private Node Cover(Signal changes, Node left, Node goal, int depth)
    {
        Node middle = Next(left, (left.Time + goal.Time) / 2, after: true, null);
        Node right = Next(middle, goal.Time, goal.IsAfter, goal);
        if (
            depth < MostHalvings
            && !Signal.Coincide(left.Time, middle.Time)
            && !leeway.IsStraight(left.Change, middle.Change, right.Change, Levels(middle))
        )
        {
            return Cover(changes, Cover(changes, left, middle, depth + 1), right, depth + 1);
        }

        Keep(changes, middle);
        return Keep(changes, right);
    }

    /// <summary>How much of each state is involved at a node: what enters, and what is made or used.</summary>
    private double[] Levels(Node node)
    {
        double[] levels = plane.At(node.Time, node.IsAfter);
        for (int i = 0; i < levels.Length; i++)
            levels[i] = Math.Abs(levels[i]) + Math.Abs(node.Change[i]);
        return levels;
    }

    /// <summary>The node after another. Heun's rule on the logarithm of the activity keeps that positive at any step.</summary>
    private Node Next(Node last, double time, bool after, Node? known)
    {
        if (activity < 0)
            return known ?? Cross(time, after, 1);

        double elapsed = Math.Max(0, time) - Math.Max(0, last.Time);
        double Aged(double rate) => Math.Clamp(last.Activity * Math.Exp(-elapsed * rate), 1e-150, 1e6);
        Node predicted = Cross(time, after, Aged(last.Ageing));
        return Cross(time, after, Aged((last.Ageing + predicted.Ageing) / 2));
    }

    private Node Cross(double time, bool after, double active)
    {
        double[] entering = plane.At(time, after);
        var change = new double[entering.Length];
        if (!run.StartsSteady && (time < 0 || (time == 0 && !after)))
            return new Node(time, after, change, 1, 0);

        double upstream = activity < 0 ? 0 : entering[activity];
        if (activity >= 0)
            (entering[activity], entering[decay]) = (active, 0);
        double[] leaving = Integrate(time, after, entering);
        for (int i = 0; i < change.Length; i++)
            change[i] = leaving[i] - entering[i];
        if (activity < 0)
            return new Node(time, after, change, 1, 0);

        change[activity] = active - upstream;
        return new Node(time, after, change, active, leaving[decay] / width / active);
    }

    private Integrator NewIntegrator(double[] entering)
    {
        double relative = Math.Max(run.Effort.Tolerance, 1e-3 * lineTolerance);
        var tolerance = new Tolerance(relative, run.Tube.Ode.Floors(run.Scales, run.Resolutions, 1e-7, relative));
        return new Integrator(run.Function, tolerance, from, entering, width);
    }

    private double[] Integrate(double time, bool after, double[] entering)
    {
        run.Surround(time, after);
        integrator ??= NewIntegrator(entering);
        integrator.Reset(from, entering, width);
        while (integrator.Time < from + width)
        {
            if (integrator.AcceptedSteps > MostSteps || integrator.Step(from + width) is null)
                throw run.Stalled(time, integrator.Time, integrator.State);
            run.Check(time, integrator.Time, integrator.State);
            run.Work += (integrator.IsStiff ? 0.6 : 0.12) * entering.Length;
        }

        return integrator.State;
    }

    /// <param name="Time">When.</param>
    /// <param name="IsAfter">On which side of a jump at that time.</param>
    /// <param name="Change">What leaves, less what enters.</param>
    /// <param name="Activity">That of the slice.</param>
    /// <param name="Ageing">−d ln(activity)/dt.</param>
    private sealed record Node(double Time, bool IsAfter, double[] Change, double Activity, double Ageing);
}
