using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

internal enum Ending
{
    /// <summary>It came to the end that was set.</summary>
    End,

    /// <summary>The watcher stopped it.</summary>
    Event,

    /// <summary>It came to one of the system's limits.</summary>
    Limit,

    /// <summary>It had no end, and nothing changes any more.</summary>
    Settled,

    /// <summary>No step size works.</summary>
    Stalled,
    TooLong,
}

/// <summary>Watches an integration, step by step.</summary>
internal interface IWatcher
{
    /// <summary>The first place in the last step of a path at which to stop.</summary>
    Position? Stop(Trajectory path);

    /// <summary>What it is waiting for, so that a run without an end is not given up while that still changes.</summary>
    double[] Progress(Trajectory path);
}

/// <summary>What changes the states of an integration at once.</summary>
internal interface IImpulses
{
    /// <summary>When it may do so, apart from the system's own breakpoints.</summary>
    IEnumerable<double> Times { get; }

    /// <summary>The states just after a time, given those just before. The same array if nothing happens.</summary>
    double[] After(double time, double[] state);
}

internal sealed record MarchResult(Trajectory Path, Ending Ending, Limit? Limit = null)
{
    public double[] Last
    {
        get
        {
            var values = new double[Path.Size + 1];
            Path.Read(Path.End, values);
            return values;
        }
    }
}

/// <summary>One integration of a system, from its start to an end, an event or a limit.</summary>
internal sealed class March(CompiledOde ode, double[] frame, Effort effort)
{
    /// <summary>The most steps of one integration, where memory allows so many.</summary>
    public const int MostSteps = 1_000_000;

    /// <summary>Beyond any plant, in seconds, cubic metres or kilograms.</summary>
    public const double Horizon = 1e30;
    private const int StepsBeforeEasing = 40_000;

    private readonly CompiledOde.Function function = ode.Bind(frame);
    private readonly Kernel.Bound margins = ode.Margins.Bind(frame);
    private readonly (double[] Initial, double[] Scales, double[] Resolutions) start = ode.Start(frame);

    public double[] Initial => start.Initial;

    public IImpulses? Impulses { get; init; }

    /// <summary>Told the share of the way that is done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Integrates from a state at <paramref name="from"/>. An infinite end means until nothing changes.</summary>
    /// <remarks>
    /// Traces are followed to their own digits. A rate law that loses those digits to rounding, as Θ − X does,
    /// makes that impossible, and the run is then repeated with traces held only to an absolute tolerance.
    /// </remarks>
    public MarchResult Run(double from, double[] state, double end, IWatcher? watcher = null)
    {
        int mostSteps = Math.Min(MostSteps, 10_000_000 / state.Length);
        if (effort.IsRough)
            return Run(from, state, end, watcher, Floors(1e-4), StepsBeforeEasing / 4);
        MarchResult exact = Run(
            from,
            state,
            end,
            watcher,
            Floors(0),
            Math.Min(StepsBeforeEasing + (Impulses?.Times.Count() ?? 0), mostSteps)
        );
        return exact.Ending is Ending.Stalled or Ending.TooLong ? Run(from, state, end, watcher, Floors(1e-6), mostSteps) : exact;
    }

    private double[] Floors(double leastShare) => ode.Floors(start.Scales, start.Resolutions, leastShare, effort.Tolerance);

    private MarchResult Run(double from, double[] state, double end, IWatcher? watcher, double[] floors, int mostSteps)
    {
        // A step of no length stands for the start, so that a path is never empty.
        List<DenseStep> steps = [.. Trajectory.Resting(state, from).Steps];
        Trajectory Path() => new(steps, new Position(steps.Count - 1, 1));

        double last = Math.Min(end, Horizon);
        var settling = double.IsFinite(end) ? null : new Settling(ode.System, floors, watcher);
        Integrator? integrator = null;
        MarchResult? result = Stopped(Path(), watcher);
        foreach (double breakpoint in result is null && last > from ? Stops(from, last) : [])
        {
            double begin = integrator?.Time ?? from;
            function.Confine(begin, breakpoint);
            state = Impulses?.After(begin, steps[^1].Last) ?? steps[^1].Last;
            integrator ??= NewIntegrator(from, state, last, floors, double.IsFinite(end));
            integrator.Restart(state);
            for (bool isFirst = true; integrator.Time < breakpoint; isFirst = false)
            {
                effort.Cancellation.ThrowIfCancellationRequested();
                if (steps.Count > mostSteps || integrator.Step(breakpoint) is not { } step)
                    return new MarchResult(Path(), steps.Count > mostSteps ? Ending.TooLong : Ending.Stalled);

                step.FollowsBreak = isFirst && (begin > from || ode.Breakpoints.IsForced || Impulses is not null);
                step.PrecedesBreak = integrator.Time == breakpoint && breakpoint < last;
                steps.Add(step);
                Progress?.Invoke(integrator.Time / end);
                if (Stopped(Path(), watcher) is { } stop)
                    return stop;
                if (breakpoint == last && settling?.HasSettled(Path()) == true)
                    return new MarchResult(Path(), Ending.Settled);
            }
        }

        return result ?? new MarchResult(Path(), double.IsFinite(end) ? Ending.End : Ending.Settled);
    }

    private IEnumerable<double> Stops(double from, double to)
    {
        IEnumerable<double> own = ode.Breakpoints.Between(frame, from, to);
        return Impulses is null ? own : own.Union(Impulses.Times.Where(time => time > from && time < to)).Order();
    }

    private Integrator NewIntegrator(double from, double[] state, double end, double[] floors, bool isBounded)
    {
        var slopes = new double[state.Length];
        function.Derivatives(from, state, slopes);
        double fastest = slopes.Select((slope, i) => ode.System.States[i].IsTally ? 0 : Math.Abs(slope) / start.Scales[i]).Max();
        double span = isBounded ? end - from : 1;
        return new Integrator(
            function,
            new Tolerance(effort.Tolerance, floors),
            from,
            state,
            1e-3 * (fastest * span > 1 ? 1 / fastest : span)
        )
        {
            // A smooth pulse has no breakpoint, so a forced system is at least looked at often.
            LongestStep =
                ode.Breakpoints.IsForced && isBounded
                    ? Math.Min(span / 200, ode.Breakpoints.LongestStep(frame))
                    : double.PositiveInfinity,
        };
    }

    private MarchResult? Stopped(Trajectory path, IWatcher? watcher)
    {
        MarchResult? stop = null;
        for (int k = 0; k < ode.System.Limits.Count; k++)
        {
            if (!(Margin(path, path.End, k) <= 0))
                continue;
            path = path with { End = Crossing(path, k) };
            stop = new MarchResult(path, Ending.Limit, ode.System.Limits[k]);
        }
        return watcher?.Stop(path) is { } place ? new MarchResult(path with { End = place }, Ending.Event) : stop;
    }

    private Position Crossing(Trajectory path, int limit) =>
        path.End with
        {
            Theta = ScalarSearch.Edge(
                theta => Margin(path, path.End with { Theta = theta }, limit) <= 0,
                0,
                path.End.Theta,
                1e-15
            ),
        };

    private double Margin(Trajectory path, Position position, int limit)
    {
        path.Read(position, margins.Arguments);
        return margins.Evaluate(limit);
    }

    /// <summary>
    /// Tells when a run without an end may be given up: something has happened, and then for three decades nothing.
    /// </summary>
    private sealed class Settling(OdeSystem system, double[] floors, IWatcher? watcher)
    {
        private double[]? mark;
        private double markedAt;
        private bool hasMoved;

        public bool HasSettled(Trajectory path)
        {
            double now = path.TimeAt(path.End);
            if (now < 1e3 * markedAt)
                return false;
            double[] values =
            [
                .. path.Steps[^1].Last.Select((value, i) => system.States[i].IsTally ? 0 : value),
                .. watcher?.Progress(path) ?? [],
            ];
            bool Moved(double value, int i, double share) =>
                Math.Abs(value - mark![i]) > share * (Math.Abs(value) + floors.ElementAtOrDefault(i));

            bool isStill = mark is not null && !values.Where((value, i) => Moved(value, i, 1e-8)).Any();
            hasMoved |= mark is not null && !isStill;
            (mark, markedAt) = (values, now);
            return hasMoved && isStill;
        }
    }
}
