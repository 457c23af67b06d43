using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>The derivatives of a plant's solution by some inputs, from the symbolic equations (forward sensitivities).</summary>
/// <remarks>
/// Every unknown gets one more for each input, in slots after those of the case's own frames. They are found block by
/// block in the order of the flow: by a linear solve for formulas, and along with the states for an integration.
/// Each is the change for one <see cref="Seeds">seed</see> of its input, so that it has the size of its unknown.
/// </remarks>
internal sealed class Tangents
{
    private readonly Dictionary<Expr, Unknown[]> symbols = [];
    private readonly Dictionary<Expr, int> inputs;
    private readonly Dictionary<Block, Kernel> linear = [];
    private readonly Dictionary<Block, Marched> marched = [];

    /// <param name="plant">A plant for which <see cref="Apply"/> holds.</param>
    /// <param name="parameters">The inputs.</param>
    /// <param name="outputs">What will be differentiated.</param>
    /// <param name="frameSize">The size of the case's own frames.</param>
    public Tangents(Plant plant, IReadOnlyList<Input> parameters, IEnumerable<Expr> outputs, int frameSize)
    {
        FrameSize = frameSize;
        inputs = Digraph.Ranks<Expr>(parameters);
        Seeds = Allot("seed");

        // A sum that nothing reads needs no derivative.
        var solvers = plant.Whole.Solvers;
        HashSet<Expr> read = [.. outputs.Leaves<Unknown>(), .. solvers.SelectMany(solver => solver.Reads)];
        HashSet<Expr> idle = [.. solvers.OfType<MarchingSolver>().SelectMany(solver => Idle(solver.Marching.System, read))];
        foreach (var unknown in plant.Whole.Unknowns.Where(unknown => !idle.Contains(unknown)))
            symbols[unknown] = Allot(unknown.Name);
        foreach (var block in plant.Blocks)
        {
            if (block.Solvers is [MarchingSolver solver])
                marched[block] = Augment(solver.Marching);
            else
                linear[block] = Pushes(block);
        }
    }

    public int FrameSize { get; private set; }

    public Unknown[] Seeds { get; }

    /// <summary>Whether a plant is made of formulas and plain integrations, with no jump that moves when the inputs do.</summary>
    public static bool Apply(Plant plant, IReadOnlyList<Input> parameters) =>
        plant.Blocks.TrueForAll(block =>
            block.IsAlgebraic
            || (
                block.Solvers is [MarchingSolver { Marching: { CounterFlow: null, Dispersion: null } unit } solver]
                && IsPlain(solver)
                && !HasMovingJump(unit.System, parameters)
            )
        );

    /// <summary>The derivative of an expression by one input.</summary>
    public Expr Of(Expr expr, int k) => expr.RateOfChange(leaf => OfLeaf(leaf, k));

    /// <summary>The system of a tube or a batch, with the derivatives of its states after those.</summary>
    public CompiledOde OdeOf(Block block) => marched[block].Ode;

    /// <summary>Puts the derivatives of a solved block into its frame, which has those of all blocks before it.</summary>
    /// <exception cref="DiagnosticException">They do not exist.</exception>
    public void Solve(Block block, double[] frame, Effort effort)
    {
        if (marched.TryGetValue(block, out var march))
        {
            Integrate(march, (MarchingSolver)block.Solvers[0], frame, effort);
            return;
        }

        SparseLu factors = new Newton(new BlockEquations(block, frame, effort)).Factor(block.Read(frame))
            ?? throw new DiagnosticException(
                "undefined",
                block.Solvers[0].Unit.Span,
                "The steady state is at a turning point, where it has no derivatives."
            );
        foreach (var (k, push) in linear[block].Evaluate(frame).Chunk(block.Unknowns.Length).Index())
        {
            foreach (var (unknown, change) in block.Unknowns.Zip(factors.Solve(push)))
                frame[symbols[unknown][k].Slot] = change;
        }
    }

    private static bool IsPlain(MarchingSolver solver) =>
        solver is not TimeSolver timed
        || (
            timed is { Tubes: [], Compressions: [], Reads: [] }
            && !solver.Marching.Equations.Any(e => e.Expr.Leaves<Symbol>().Any(s => s.Name == Timeline.TriggerName))
        );

    private static bool HasMovingJump(OdeSystem system, IReadOnlyList<Input> parameters) =>
        ExprGraph
            .InOrder(system.States.Select(state => state.Derivative))
            .Where(node => node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.Lookup)
            .Where(node => node.Op != Op.Lookup || node.Table!.Points.Distinct().Count() < node.Table.Points.Count)
            .Any(jump =>
                jump.Leaves<Symbol>().Any(leaf => (leaf is Unknown && leaf != system.Independent) || parameters.Contains(leaf))
            );

    private static IEnumerable<Unknown> Idle(OdeSystem system, HashSet<Expr> read)
    {
        HashSet<Expr> used = [.. read, .. system.States.Select(state => state.Derivative).Leaves<Unknown>()];
        return system.States.Where(state => state.IsTally && !used.Contains(state.Symbol)).Select(state => state.Symbol);
    }

    private Expr OfLeaf(Expr leaf, int k) =>
        inputs.TryGetValue(leaf, out int own) ? (own == k ? Seeds[k] : Zero)
        : symbols.TryGetValue(leaf, out var tangents) ? tangents[k]
        : Zero;

    private Unknown[] Allot(string name) =>
        [.. inputs.Select(_ => new Unknown($"change of {name}", Dimension.None, FrameSize++))];

    // J du = −dR, where dR is taken with the block's own unknowns held: their derivatives are still zero in the frame.
    private Kernel Pushes(Block block)
    {
        List<Expr> residuals =
        [
            .. block.Solvers.SelectMany(solver => ((AlgebraicUnit)solver.Unit).Residuals).Select(residual => residual.Expr),
        ];
        return new Kernel([.. inputs.Values.SelectMany(k => residuals.Select(residual => -Of(residual, k)))]);
    }

    // At the end, the derivative of the independent variable is that of the size. Along the way it is left out and not
    // just zero, since a rate may have an infinite slope in it.
    private Marched Augment(MarchingUnit unit)
    {
        OdeSystem system = unit.System;
        List<State> own = [.. system.States.Where(state => symbols.ContainsKey(state.Symbol))];
        Expr Along(Expr rate, int k) => rate.RateOfChange(leaf => leaf == system.Independent ? Zero : OfLeaf(leaf, k));
        State Change(State state, int k) =>
            new(symbols[state.Symbol][k], Of(state.Initial, k), Along(state.Derivative, k), state.Scale, 0.1 * state.Scale)
            {
                Purpose = state.Purpose,
                IsTally = state.IsTally,
                Group = k + 1,
            };

        List<State> changes = [.. inputs.Values.SelectMany(k => own.Select(state => Change(state, k)))];
        Symbol[] ends = [.. changes.Select(change => change.Symbol), .. symbols[system.Independent]];
        Expr[] atEnd =
        [
            .. inputs.Values.SelectMany(k => own.Select(state => symbols[state.Symbol][k] + state.Derivative * Of(unit.End, k))),
            .. inputs.Values.Select(k => Of(unit.End, k)),
        ];
        return new Marched(
            new CompiledOde(
                new OdeSystem(system.Independent, [.. system.States, .. changes], system.Limits) { Forcings = system.Forcings }
            ),
            ends,
            new Kernel(atEnd)
        );
    }

    private static void Integrate(Marched marched, MarchingSolver solver, double[] frame, Effort effort)
    {
        var march = new March(marched.Ode, frame, effort);
        MarchResult result = march.Run(0, march.Initial, solver.End(frame));
        if (result.Ending != Ending.End)
            throw solver.Explain(result, frame, effort);

        PathFrames.At(frame, marched.Ode.System.Variables, result.Path, result.Path.End);
        foreach (var (symbol, value) in marched.Ends.Zip(marched.AtEnd.Evaluate(frame)))
            frame[symbol.Slot] = value;
    }

    private sealed record Marched(CompiledOde Ode, Symbol[] Ends, Kernel AtEnd);
}
