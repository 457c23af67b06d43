using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Solves a tube or a batch by integrating it.</summary>
internal class MarchingSolver : MappedSolver
{
    private readonly Kernel end;
    private readonly Lazy<bool> isLinear;

    public MarchingSolver(MarchingUnit unit, IEnumerable<Expr>? forcings = null)
        : base(unit)
    {
        Marching = unit;
        Ode = new CompiledOde(
            forcings is null ? unit.System : unit.System with { Forcings = [.. unit.System.Forcings, .. forcings] }
        );
        end = new Kernel(unit.End);
        var states = unit.System.States.Where(state => !state.IsTally).ToList();
        isLinear = new(() =>
            AreLinear([.. states.SelectMany(s => new[] { s.Derivative, s.Initial })], [.. Unknowns.Skip(1), .. Reads])
        );
    }

    public MarchingUnit Marching { get; }

    public CompiledOde Ode { get; }

    public override bool IsLinear => isLinear.Value;

    public double End(double[] frame) => end.Evaluate(frame)[0];

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        MarchResult result = Run(frame, effort);
        return result.Ending == Ending.End ? ([StateOf(result)], Certainty.Unique) : throw Explain(result, frame, effort);
    }

    public override UnitState? Follow(double[] frame, Effort effort) =>
        Run(frame, effort) is { Ending: Ending.End } result ? StateOf(result) : null;

    /// <param name="frame">The inputs.</param>
    /// <param name="effort">The effort.</param>
    /// <param name="end">Where to stop at the latest; it may be infinite.</param>
    /// <param name="watcher">Makes what stops it sooner, from the frame as it is by then.</param>
    public virtual MarchResult Integrate(double[] frame, Effort effort, double end, Func<IWatcher?> watcher)
    {
        var march = new March(Ode, frame, effort);
        return march.Run(0, march.Initial, end, watcher());
    }

    public static UnitState StateOf(MarchResult result) => new(result.Last, result.Path);

    /// <summary>"at W = 29.2 kg", in the length too where a tube has one.</summary>
    public string Where(double[] frame, Effort effort)
    {
        if (Marching.Age is { } age)
            return $"at t = {effort.Units.Show(age.Evaluate(frame), Units.Dimension.Time)}";

        Unknown x = Marching.System.Independent;
        string place = $"at {x.Name} = {effort.Units.Show(frame[x.Slot], x.Dimension, 5)}";
        return Marching.Length is { } z && z.IsKnown()
            ? $"{place} (z = {effort.Units.Show(z.Evaluate(frame), Units.Dimension.Length)})"
            : place;
    }

    /// <summary>Why an integration ended early, and where.</summary>
    public DiagnosticException Explain(MarchResult result, double[] solving, Effort effort)
    {
        double[] frame = [.. solving];
        foreach (var (variable, value) in Marching.System.Variables.Zip(result.Last))
            frame[variable.Slot] = value;
        string where = Where(frame, effort);
        if (result.Limit is { } limit)
            return new(limit.Code, limit.Span, $"In {Unit.Name} {limit.Event} {where}.", limit.Remedy);
        if (FirstFault(frame, effort, where) is { } fault)
            return new(fault);
        string culprit = Runaway(result, frame, effort);
        return result.Ending == Ending.TooLong
            ? new(
                "limit",
                Unit.Span,
                $"The integration of {Unit.Name} has taken "
                    + $"{Prose.Count(result.Path.Steps.Count - 1)} steps and is only {where}{culprit}.",
                "It may oscillate, grow without bound, or switch back and forth at an 'if'. Shorten the run, "
                    + "or smooth the switch with tanh."
            )
            : new(
                "stalled",
                Unit.Span,
                $"The solution of {Unit.Name} cannot be continued {where}{culprit}.",
                "Something grows without bound there, or a rate law leaves the range in which it has a value. "
                    + "Check the rates and heats."
            );
    }

    private MarchResult Run(double[] frame, Effort effort) => Integrate(frame, effort, End(frame), () => null);

    /// <summary>Names the state that has grown most beyond its scale, if any has.</summary>
    private string Runaway(MarchResult result, double[] frame, Effort effort)
    {
        double[] scales = Ode.Start(frame).Scales;
        double[] last = result.Last;
        var (i, state) = Marching
            .System.States.Index()
            .MaxBy(s => s.Item.IsTally ? -1 : Math.Abs(last[s.Index + 1]) / scales[s.Index]);
        double value = last[i + 1];
        return !state.IsTally && Math.Abs(value) > 100 * scales[i]
            ? $", where {state.Symbol.Name} = {effort.Units.Show(value, state.Symbol.Dimension)}"
            : "";
    }
}
