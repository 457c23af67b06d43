using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// The steady states of a transient flow's network, for the inputs of any moment: to start from, and to end at.
/// </summary>
/// <remarks>It shares its frames with the transient, so the starting values are simply formulas in its unknowns.</remarks>
internal sealed class SteadyTwin
{
    private readonly Moment moment;
    private readonly AdiabaticRise rise;
    private readonly Lazy<Plant> plant;
    private readonly Lazy<Kernel> supply;
    private readonly Lazy<StateOrder> order;
    private readonly List<StartDefinition> starts;

    /// <param name="transient">The inputs as they change with time.</param>
    public SteadyTwin(Inputs transient)
    {
        moment = new Moment(
            transient.Symbols.Setting("t", Dimension.Time, 0),
            transient.Symbols.Setting("clock", Dimension.Time, -1)
        );
        Inputs inputs = transient.At(moment);
        System = new ReactingSystem(inputs, Expr.One) { Procedure = problem => new MeshProcedure(problem) };
        Sheet = Flowsheet.AtSteadyState(System, new Layout(inputs));
        Site whole = new Sites(System, Sheet).Whole;
        Outlet = whole.End.Mixture;
        rise = new AdiabaticRise(System, whole.Start.Origin);
        plant = new(() => new Plant(System, Sheet, rise.Symbol));
        supply = new(() => new Kernel(System.Supply));
        order = new(() => new StateOrder(System, Outlet, 0, Sheet.Settle));
        starts = [.. inputs.Case.Reactors.Select(reactor => reactor.Start!).Where(start => start.Contents is null)];
        if (starts.Find(start => start.SteadyState != starts[0].SteadyState) is { } other)
        {
            inputs.Diagnostics.Error(
                "conflict",
                other.Span,
                "The reactors of a network start from one steady state.",
                "Give them the same number."
            );
        }
    }

    public ReactingSystem System { get; }

    public Flowsheet Sheet { get; }

    public Place Outlet { get; }

    public Plant Plant => plant.Value;

    /// <summary>Where the case asks to start from a steady state; null if it does not.</summary>
    public SourceSpan? StartSpan => starts.FirstOrDefault()?.Span;

    /// <summary>Every steady state for the inputs at a time, in the order of <c>solutions</c>.</summary>
    /// <exception cref="DiagnosticException">There is none.</exception>
    public List<PlantState> StatesAt(double[] frame, Moment when, Effort effort)
    {
        double[] own = [.. frame];
        own[((Symbol)moment.Time).Slot] = when.Time.Value;
        own[((Symbol)moment.Clock).Slot] = when.Clock.Value;
        double[] fed = supply.Value.Evaluate(own);
        if (!(fed.Sum() > 0) && (System.Thermodynamics.IsGas || Sheet.Entering.All(feed => feed.Space.Evaluate(own) == 0)))
        {
            throw new DiagnosticException(
                "no-flow",
                StartSpan,
                "Nothing is fed at time zero, so there is no steady state to start from.",
                "Give the contents."
            );
        }

        System.SetScales(own, fed);
        rise.Set(own);
        return [.. order.Value.Sort(Plant.Solve(own, effort))];
    }

    /// <summary>Puts into a frame the steady state that the case starts from, if it does.</summary>
    /// <exception cref="DiagnosticException">There is no such state, or the case does not say which.</exception>
    public PlantState? Start(double[] frame, Effort effort)
    {
        if (starts.Count == 0)
            return null;

        List<PlantState> states = StatesAt(frame, Moment.Start, effort);
        int? number = starts[0].SteadyState;
        if (number > states.Count || (number is null && states.Count > 1))
            throw Unclear(states, effort);

        PlantState chosen = states[(number ?? 1) - 1];
        chosen.Frame.CopyTo(frame, 0);
        return chosen;
    }

    public Stability StabilityOf(double[] frame, Effort effort) => Stability.Of(Plant, System, frame, effort);

    private DiagnosticException Unclear(List<PlantState> states, Effort effort)
    {
        int reactant = Math.Max(
            0,
            System.Reactions.Select(reaction => Array.FindIndex(reaction.Nu, nu => nu < 0)).FirstOrDefault()
        );
        string Describe(PlantState state, int k)
        {
            string flow = effort.Units.Show(Outlet.Amounts[reactant].Evaluate(state.Frame), Dimension.MolarFlow, 4);
            string temperature = Outlet.T.IsKnown()
                ? $"T = {effort.Units.Show(Outlet.T.Evaluate(state.Frame), Dimension.Temperature, 4)}, "
                : "";
            string kind = StabilityOf(state.Frame, effort).Kind is { } known ? $", {known}" : "";
            return $"{Prose.Count(k + 1)} ({temperature}{Vocabulary.Spell("F", System.Names[reactant])} = {flow}{kind})";
        }

        return new DiagnosticException(
            "which-steady-state",
            StartSpan,
            $"Before any change, the case has {Prose.Plural(states.Count, "steady state")}: "
                + $"{Prose.List(states.Select(Describe))}.",
            "Say which to start from, as in 'initial: {steady: 1}'."
        );
    }
}
