using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>One equation in written form: d(Unknown)/dx = Right, or else 0 = Right.</summary>
internal sealed record WorkedEquation(Topic Topic, string Purpose, Glyph Unknown, Expr Right, Expr? Initial, double Scale);

/// <summary>The equations of one unit in written form.</summary>
/// <param name="Model">The unit.</param>
/// <param name="Equations">Its equations.</param>
/// <param name="Independent">What it is integrated over, if it is.</param>
/// <param name="End">Where that ends.</param>
internal sealed record WorkedUnit(
    UnitModel Model,
    IReadOnlyList<WorkedEquation> Equations,
    Glyph? Independent = null,
    Expr? End = null
)
{
    /// <summary>For a stream that comes the other way: its temperature as it leaves, and its miss at the far end.</summary>
    public WorkedEquation? CounterFlow { get; init; }

    public IEnumerable<Expr> Formulas =>
        Equations
            .Concat(CounterFlow is null ? [] : [CounterFlow])
            .SelectMany(e => new[] { e.Right, e.Initial ?? 0 })
            .Append(End ?? 0);
}

/// <summary>The system that is solved, written with names. Sums that only the solver's own checks read are left out.</summary>
internal sealed class WorkedSystem
{
    private readonly HashSet<Expr> read;

    /// <param name="model">The case.</param>
    /// <param name="frame">Its solution, or else its inputs.</param>
    /// <param name="namer">What writes it.</param>
    /// <param name="forProgram">Whether it is to be run, and so needs what the report reads as well.</param>
    public WorkedSystem(Model model, double[] frame, Namer namer, bool forProgram)
    {
        (Model, Frame, Namer) = (model, frame, namer);
        new Landmarks(model, namer).Offer(forProgram);
        List<UnitModel> units =
        [
            .. model.Plant.Whole.Solvers.Select(solver => solver.Unit),
            .. (model.Sheet.InTime as CourseUnit)?.Tubes.Select(tube => tube.Unit) ?? [],
        ];
        List<Expr> asked = [.. model.Report.Lines.Select(line => line.Value), .. model.Target?.Condition.Sides ?? []];
        asked.AddRange([.. asked.Leaves<Probe>().SelectMany(ProbeFinder.Expressions)]);
        read =
        [
            .. asked.Where(_ => forProgram).Leaves<Unknown>(),
            .. model.Plant.Whole.Solvers.SelectMany(solver => solver.Reads),
        ];
        read.UnionWith(
            units
                .OfType<MarchingUnit>()
                .SelectMany(unit => unit.System.States)
                .Select(state => state.Derivative)
                .Leaves<Unknown>()
        );

        // The unknowns get their names first.
        foreach (var unknown in units.SelectMany(Sought))
            namer.GlyphOf(unknown);
        namer.Expect(units.SelectMany(Raw).Select(equation => equation.Expr));
        Units = units.ConvertAll(Write);
    }

    public Model Model { get; }

    public double[] Frame { get; }

    public Namer Namer { get; }

    /// <summary>In the order of the flow; in time, the whole network and then its tubes.</summary>
    public List<WorkedUnit> Units { get; }

    private static Topic TopicOf(string purpose) =>
        purpose.Contains("energy", StringComparison.Ordinal) || purpose.Contains("jacket", StringComparison.Ordinal)
            ? Topic.Energy
        : purpose.StartsWith("the pressure", StringComparison.Ordinal) ? Topic.Pressure
        : purpose.StartsWith("the deactivation", StringComparison.Ordinal) ? Topic.RateLaw
        : Topic.MoleBalance;

    private IEnumerable<State> States(MarchingUnit unit) =>
        unit.System.States.Where(state =>
            (!state.IsTally || read.Contains(state.Symbol))
            && !(unit is CourseUnit && state.Purpose.StartsWith("the outlet", StringComparison.Ordinal))
        );

    private IEnumerable<Symbol> Sought(UnitModel unit) =>
        unit is MarchingUnit marching
            ? States(marching).Select(state => state.Symbol)
            : unit.Unknowns.Select(sought => sought.Symbol);

    private IEnumerable<Purposed> Raw(UnitModel unit) =>
        unit switch
        {
            MarchingUnit marching => States(marching)
                .Select(state => new Purposed(state.Purpose, Model.Sheet.Settle(state.Derivative))),
            AlgebraicUnit algebraic => algebraic.Residuals,
            EquilibriumUnit equilibrium => AtRest(equilibrium),
            _ => [],
        };

    private static IEnumerable<Purposed> AtRest(EquilibriumUnit unit)
    {
        Expr Conserved(double[] weights) =>
            Expr.Sum(weights.Select((weight, i) => weight * (unit.Inflows[i] - unit.Unknowns[i].Symbol)));
        return unit
            .Affinities.Take(unit.Reactions.Nu.Count)
            .Concat(unit.Reactions.Conserved().Select(weights => new Purposed("what the reactions conserve", Conserved(weights))))
            .Concat(unit.EnergyBalance is { } energy ? [new Purposed($"the energy balance of {unit.Name}", energy)] : []);
    }

    private WorkedUnit Write(UnitModel unit)
    {
        WorkedEquation Of(Symbol unknown, Purposed equation, Expr? initial, Expr scale) =>
            new(
                TopicOf(equation.Purpose),
                equation.Purpose,
                Namer.GlyphOf(unknown),
                Namer.Write(equation.Expr),
                initial is null ? null : Namer.Write(Model.Sheet.Settle(initial)),
                Model.Sheet.Settle(scale).Evaluate(Frame)
            );

        if (unit is not MarchingUnit marching)
        {
            return new WorkedUnit(
                unit,
                [.. unit.Unknowns.Zip(Raw(unit), (sought, residual) => Of(sought.Symbol, residual, null, sought.Scale))]
            );
        }

        List<WorkedEquation> equations =
        [
            .. States(marching).Zip(Raw(unit), (state, slope) => Of(state.Symbol, slope, state.Initial, state.Scale)),
        ];
        return new WorkedUnit(unit, equations, Namer.GlyphOf(marching.System.Independent), Namer.Write(marching.End))
        {
            CounterFlow = marching.CounterFlow is { } flow
                ? Of(flow.Leaving, new Purposed("the energy balance", flow.Temperature - flow.Entering), null, 100)
                : null,
        };
    }
}
