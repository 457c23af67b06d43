using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The changes of a case, tied to its equations, and the checks on inputs that change with time.</summary>
internal sealed class Schedule
{
    private readonly Inputs inputs;
    private readonly Timeline timeline;
    private readonly List<Expr> instants;
    private readonly Lazy<Kernel> requirements;

    public Schedule(Model model, List<Condition?> conditions, DataCheck needs)
    {
        inputs = model.Inputs;
        timeline = inputs.Binder.Timeline!;
        instants = [.. timeline.Changes.Select(change => inputs.Binder.Recover(() => timeline.InstantOf(change)))];
        foreach (var (change, condition) in timeline.Changes.Zip(conditions))
        {
            inputs.Fixed(change.Definition.At, Dimension.Time, Bound.NonNegative);
            if (condition is not null && inputs.Binder.Try(() => Tie(model, change, condition, needs)) is { } trigger)
                Triggers.Add(trigger);
        }

        requirements = new(() =>
            new Kernel([timeline.Time], [.. inputs.TimedRequirements.Select(requirement => requirement.Holds)])
        );
    }

    public List<Trigger> Triggers { get; } = [];

    /// <summary>When each change happens in a solved frame; beyond any end for one that does not.</summary>
    public IEnumerable<double> Instants(double[] frame) => instants.Select(instant => instant.Evaluate(frame));

    /// <summary>What is wrong with the inputs at the start or after a change, as far as that is known before solving.</summary>
    /// <param name="frame">The inputs.</param>
    /// <param name="varied">Whether to check those that a sweep or a design varies, or else the others.</param>
    public IEnumerable<Diagnostic> Objections(double[] frame, bool varied)
    {
        bool IsVaried(Requirement requirement) => requirement.Holds.Leaves<Input>().Any(input => input.IsVaried);
        List<Requirement> checks = [.. inputs.TimedRequirements.Where(requirement => IsVaried(requirement) == varied)];
        var kernel = new Kernel([.. checks.Select(check => check.Holds)]);
        HashSet<int> reported = [];
        for (int k = -1; k < instants.Count && checks.Count > 0; k++)
        {
            double[] then = [.. frame];
            if (k < 0)
                then[timeline.Early.Slot] = 1;
            else if (timeline.Changes[k].Trigger is { } trigger)
                then[trigger.Slot] = 0;
            else
                then[timeline.Time.Slot] = instants[k].Evaluate(frame);

            foreach (var (i, holds) in kernel.Evaluate(then).Index())
            {
                if (holds == 1 || !reported.Add(i))
                    continue;
                Diagnostic error = checks[i].Explain(then);
                yield return k < 0
                    ? error
                    : Diagnostic.Error(
                        error.Code,
                        timeline.Changes[k].Definition.Span,
                        $"After this change: {error.Problem}",
                        error.Remedy
                    );
            }
        }
    }

    /// <exception cref="DiagnosticException">An input takes an impossible value in the course of a run.</exception>
    public void CheckAlong(Trajectory path, double[] frame, UnitSystem units)
    {
        Kernel.Bound kernel = requirements.Value.Bind(frame);
        var holds = new double[inputs.TimedRequirements.Count];
        foreach (var place in holds.Length > 0 ? TrajectorySearch.Samples(path) : [])
        {
            double time = kernel.Arguments[0] = path.Steps[place.Step].TimeInside(place.Theta);
            kernel.Evaluate(holds);
            if (Array.FindIndex(holds, value => value != 1) is >= 0 and var broken)
            {
                double[] then = [.. frame];
                then[timeline.Time.Slot] = time;
                Diagnostic error = inputs.TimedRequirements[broken].Explain(then);
                throw new DiagnosticException(
                    error.Code,
                    error.Span,
                    $"At t = {units.Show(time, Dimension.Time, 4)}: {error.Problem}",
                    error.Remedy
                );
            }
        }
    }

    /// <summary>When each triggered change happened, and which changes did not.</summary>
    public IEnumerable<string> Notes(double[] frame, UnitSystem units)
    {
        foreach (var (k, instant) in Instants(frame).Index())
        {
            Snippet? condition = timeline.Changes[k].Definition.When;
            string change = $"Change {Prose.Count(k + 1)}";
            string reason = condition is null ? "the run ends first" : $"{condition} is never met";
            if (instant > frame[timeline.Time.Slot])
                yield return $"{change} does not happen: {reason}.";
            else if (condition is not null)
                yield return $"{change} ({condition}) happens at t = {units.Show(instant, Dimension.Time)}.";
        }
    }

    private static Trigger Tie(Model model, Change change, Condition condition, DataCheck needs)
    {
        Condition resolved = model.Resolver.Resolve(condition);
        SourceSpan span = change.Definition.When!.Span;
        if (resolved.AsExpr().Leaves<Probe>().FirstOrDefault() is { } probe)
        {
            throw new DiagnosticException(
                "not-available",
                span,
                $"{probe} is known only once the run is over, so a change cannot wait for it.",
                "Compare a value of the moment with a number or a parameter."
            );
        }

        needs.RequireForReport(resolved.AsExpr(), "when", span, model.System.Basis);
        return new Trigger(change.Trigger!, new FlatCondition(resolved));
    }
}
