using Retort.Cases;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A change that waits for a condition.</summary>
/// <param name="Instant">Where in a frame the time is put at which it happens.</param>
/// <param name="Condition">The condition, in the states of the run.</param>
internal sealed record Trigger(Symbol Instant, FlatCondition Condition);

/// <summary>Follows a case through time, from one triggered change to the next.</summary>
internal sealed class TimeSolver : MarchingSolver
{
    private const int MostExtensions = 14;

    private readonly IReadOnlyList<Trigger> triggers;
    private readonly Kernel[] sides;
    private readonly SteadyTwin? twin;

    public TimeSolver(Flowsheet sheet, Inputs inputs, IReadOnlyList<Trigger> triggers, SteadyTwin? twin)
        : base(sheet.InTime!, inputs.Binder.Timeline!.Forcings)
    {
        this.triggers = triggers;
        this.twin = twin;
        sides = [.. triggers.Select(trigger => new Kernel(Marching.System.Variables, trigger.Condition.Sides))];
        Course = Marching as CourseUnit;
        HasLoop = sheet.Layout?.HasLoop == true;
        Tubes = [.. (Course?.Tubes ?? []).Select(tube => new TubeEquations(tube, sheet, inputs))];
        Compressions = [.. (Course?.Compressions ?? []).Select(compression => new PressureStep(compression, Marching.System))];
    }

    /// <summary>Null for a batch.</summary>
    public CourseUnit? Course { get; }

    public bool HasLoop { get; }

    public TubeEquations[] Tubes { get; }

    public PressureStep[] Compressions { get; }

    /// <summary>Besides the path, it leaves in the frame the steady start and the times of the triggered changes.</summary>
    public override MarchResult Integrate(double[] frame, Effort effort, double end, Func<IWatcher?> watcher)
    {
        foreach (var trigger in triggers)
            frame[trigger.Instant.Slot] = Timeline.Never;
        var network = new TubeCoupling(this, frame, SteadyPaths(frame, effort), effort);

        MarchResult? sofar = null;
        while (true)
        {
            var events = new Events(Pending(frame), watcher());
            MarchResult leg =
                Tubes.Length == 0 || double.IsFinite(end) ? network.Run(sofar, end, events) : Extend(network, sofar, events);
            sofar = leg with { Path = sofar?.Path.Then(leg.Path) ?? leg.Path };
            if (leg.Ending != Ending.Event || events.Met.Count == 0)
                return sofar;

            foreach (var trigger in events.Met)
                frame[trigger.Instant.Slot] = leg.Path.TimeAt(leg.Path.End);
        }
    }

    /// <summary>Solves the steady start, and gives the way through each tube there when asked.</summary>
    public Func<UnitModel, Trajectory> SteadyPaths(double[] frame, Effort effort)
    {
        PlantState? start = twin?.Start(frame, effort);
        return unit => twin!.Plant.PathOf(start!, (MarchingUnit)unit, effort);
    }

    /// <summary>A tube is solved for a whole run at once, so one without an end is tried with ever longer ones.</summary>
    private static MarchResult Extend(TubeCoupling network, MarchResult? sofar, Events events)
    {
        double horizon = network.FirstHorizon(sofar?.Last[0] ?? 0);
        for (int extension = 0; ; extension++, horizon *= 4)
        {
            MarchResult leg = network.Run(sofar, horizon, events);
            if (leg.Ending != Ending.End)
                return leg;
            if (extension > 0 && network.IsStill(leg.Path) && !events.IsApproaching(leg.Path))
                return leg with { Ending = Ending.Settled };
            if (extension == MostExtensions || leg.Path.Steps.Count > March.MostSteps / 20 || network.IsCostly)
                return leg with { Ending = Ending.TooLong };
        }
    }

    private List<Waiting> Pending(double[] frame) =>
        [
            .. triggers
                .Select(
                    (trigger, k) =>
                        new Waiting(
                            trigger,
                            new ConditionSearch(
                                trigger.Condition,
                                ConditionSearch.Reader(sides[k].Bind(frame), 2 * trigger.Condition.Comparisons.Length)
                            )
                        )
                )
                .Where(waiting => frame[waiting.Trigger.Instant.Slot] == Timeline.Never),
        ];

    private sealed record Waiting(Trigger Trigger, ConditionSearch Search);

    /// <summary>Stops at the first of the conditions of the changes, or at the target if that comes no later.</summary>
    private sealed class Events(List<Waiting> pending, IWatcher? target) : IWatcher
    {
        /// <summary>The changes that the last stop was for.</summary>
        public List<Trigger> Met { get; } = [];

        public Position? Stop(Trajectory path)
        {
            Position? first = target?.Stop(path);
            Met.Clear();
            foreach (var (trigger, search) in pending)
            {
                if (search.Stop(path) is not { } place || place.Theta > first?.Theta || (place == first && Met.Count == 0))
                    continue;
                if (place != first)
                    Met.Clear();
                Met.Add(trigger);
                first = place;
            }

            return first;
        }

        /// <summary>Whether a condition still moves over the last half of a run, as one on the time itself does.</summary>
        public bool IsApproaching(Trajectory path) =>
            Progress(path with { End = path.PositionOf(path.TimeAt(path.End) / 2) })
                .Zip(Progress(path), (halfway, last) => Math.Abs(last - halfway) > 1e-3 * Math.Abs(last) + 1e-30)
                .Contains(true);

        public double[] Progress(Trajectory path) =>
            [.. target?.Progress(path) ?? [], .. pending.SelectMany(waiting => waiting.Search.Progress(path))];
    }
}
