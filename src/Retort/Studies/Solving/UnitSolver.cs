using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>One solution of a unit: the values of its unknowns, and the way there if it was integrated.</summary>
internal sealed record UnitState(double[] Values, Trajectory? Path = null)
{
    /// <summary>The estimate of its relative error, where it was solved on a mesh.</summary>
    public double Error { get; init; }
}

/// <summary>Solves one unit for given inlets, and lends its equations to the solvers of loops and branches.</summary>
internal abstract class UnitSolver : UnknownVector
{
    private readonly Lazy<Kernel> hints;
    private readonly Kernel? throughput;

    protected UnitSolver(UnitModel unit)
        : base([.. unit.Unknowns.Select(sought => sought.Symbol)])
    {
        Unit = unit;
        Reads = [.. unit.Equations.Select(equation => equation.Expr).Leaves<Unknown>().Except(Unknowns)];
        throughput = unit.Throughput is null ? null : new Kernel(unit.Throughput);
        hints = new(() =>
            new Kernel([.. unit.Unknowns.SelectMany(sought => new[] { sought.Guess, sought.Scale, sought.Resolution })])
        );
    }

    public UnitModel Unit { get; }

    /// <summary>The unknowns of other units that its equations use.</summary>
    public Symbol[] Reads { get; }

    /// <summary>
    /// Whether its outlet is linear in its inlet, so that neither it nor a loop of such units has a second state.
    /// </summary>
    public abstract bool IsLinear { get; }

    public static UnitSolver For(UnitModel unit, ReactingSystem system, Symbol adiabaticRise) =>
        unit switch
        {
            TankUnit tank => new TankSolver(tank, system),
            AlgebraicUnit algebraic => new AlgebraicSolver(algebraic),
            PelletUnit pellet => new PelletSolver(pellet),
            MarchingUnit { Dispersion: not null } mixed => new DispersionSolver(mixed, system.Strength),
            MarchingUnit { LeadIn: > 0 } mixed => new MixednessSolver(mixed, system.Strength),
            MarchingUnit { CounterFlow: not null } opposed => new CounterFlowSolver(opposed, adiabaticRise),
            MarchingUnit marching => new MarchingSolver(marching),
            _ => new EquilibriumSolver((EquilibriumUnit)unit),
        };

    /// <summary>Every solution for the inlets in a frame.</summary>
    /// <exception cref="DiagnosticException">There is none.</exception>
    public abstract (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort);

    /// <summary>The solution nearest to the values in a frame; null if there is none near.</summary>
    public abstract UnitState? Follow(double[] frame, Effort effort);

    public abstract bool Residual(double[] frame, Span<double> residual, Effort effort);

    /// <summary>Adds its rows to a Jacobian, for those unknowns that have a column.</summary>
    public abstract bool Jacobian(
        double[] frame,
        SparseMatrix matrix,
        int firstRow,
        Block block,
        Coordinate[] coordinates,
        Effort effort
    );

    /// <summary>Whether nothing flows through it, so that it has nothing to solve and passes nothing on.</summary>
    public bool IsIdle(double[] frame) => throughput?.Evaluate(frame)[0] == 0;

    /// <summary>The outlet that the unit would have if nothing happened in it.</summary>
    public double[] Guess(double[] frame) =>
        [.. hints.Value.Evaluate(frame).Chunk(3).Select(hint => double.IsFinite(hint[0]) ? hint[0] : hint[1])];

    public IEnumerable<Coordinate> Coordinates(double[] frame) =>
        hints
            .Value.Evaluate(frame)
            .Chunk(3)
            .Select((hint, i) => new Coordinate(Math.Max(hint[1], 1e-300), Math.Max(hint[2], 1e-300), Unit.Unknowns[i].Kind));

    /// <summary>The error for the first of its equations that has no proper value in a frame, if any.</summary>
    public Diagnostic? FirstFault(double[] frame, Effort effort, string where) =>
        Faults.First(Unit.Equations, frame, effort.Units, where, Unit.Span);

    protected static bool AreLinear(IReadOnlyList<Expr> functions, IReadOnlyList<Symbol> variables)
    {
        var slopes = Derivatives.Jacobian(functions, variables).Select(entry => entry.Value);
        return !slopes.Concat(Calculus.Switches(functions)).Leaves<Unknown>().Intersect(variables).Any();
    }
}
