using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A solution of a whole flowsheet: every unknown, in a frame.</summary>
internal sealed class PlantState(double[] frame)
{
    public double[] Frame { get; } = frame;

    public Certainty Certainty { get; set; }

    public List<Diagnostic> Warnings { get; private init; } = [];

    /// <summary>The integrations that are at hand.</summary>
    public Dictionary<UnitModel, Trajectory> Paths { get; private init; } = [];

    public PlantState Copy() =>
        new([.. Frame])
        {
            Certainty = Certainty,
            Warnings = [.. Warnings],
            Paths = new(Paths),
        };
}

/// <summary>A way to get from the inputs of a case to its solutions.</summary>
internal interface IOperation
{
    /// <summary>Every solution for the inputs in a frame, which is left as it was.</summary>
    /// <exception cref="DiagnosticException">There is none.</exception>
    List<PlantState> Solve(double[] frame, Effort effort);

    /// <summary>
    /// Moves a solved frame, whose inputs have changed a little, to the nearest solution; null if there is none near.
    /// </summary>
    PlantState? Follow(double[] frame, Effort effort);
}

/// <summary>Solves a flowsheet in the order of its flow. Only the units of a loop are solved together.</summary>
internal sealed class Plant : IOperation
{
    public const int MostStates = 1000;

    private readonly ReactingSystem system;
    private readonly Dictionary<UnitModel, UnitSolver> solvers;
    private readonly Lazy<Traps?> traps;

    public Plant(ReactingSystem system, Flowsheet sheet, Symbol adiabaticRise, UnitSolver? inTime = null)
    {
        this.system = system;
        List<UnitSolver> all = [.. sheet.Units.Select(unit => inTime ?? UnitSolver.For(unit, system, adiabaticRise))];
        Dictionary<Symbol, UnitSolver> owners = [];
        all.ForEach(solver => Array.ForEach(solver.Unknowns, unknown => owners.Add(unknown, solver)));
        solvers = all.ToDictionary(solver => solver.Unit);
        Blocks =
        [
            .. Digraph
                .Components(all, solver => solver.Reads.Where(owners.ContainsKey).Select(read => owners[read]).Distinct())
                .Select(members => new Block(members)),
        ];
        Whole = new Block([.. Blocks.SelectMany(block => block.Solvers)]);
        traps = new(() =>
            sheet.Layout is { } layout && system.Inputs.Case.IsNetwork && Blocks.Exists(IsLoop) ? new Traps(system, layout) : null
        );
    }

    public List<Block> Blocks { get; }

    public Block Whole { get; }

    public UnitSolver this[UnitModel unit] => solvers[unit];

    public List<PlantState> Solve(double[] frame, Effort effort) => Solve(frame, effort, Blocks.Count);

    /// <summary>The same, for the first so many blocks alone.</summary>
    public List<PlantState> Solve(double[] frame, Effort effort, int blocks)
    {
        traps.Value?.Check(frame);
        List<PlantState> states = [new([.. frame])];
        foreach (var block in Blocks.Take(blocks))
        {
            Diagnostic? failure = null;
            states =
            [
                .. states.SelectMany(state => Attempt.Or(() => Extend(state, block, effort), error => failure ??= error) ?? []),
            ];
            if (states.Count == 0)
                throw new DiagnosticException(failure!);
            if (states.Count > MostStates)
            {
                throw new DiagnosticException(
                    "limit",
                    block.Solvers[0].Unit.Span,
                    $"There are more than {Prose.Count(MostStates)} steady states.",
                    "Use fewer tanks."
                );
            }

            if (failure is not null)
            {
                states[0]
                    .Warnings.Add(
                        Diagnostic.Warning(
                            "state-left-out",
                            failure.Span,
                            $"A steady state upstream leads nowhere, and is left out. {failure.Problem}"
                        )
                    );
            }
        }
        return states;
    }

    public PlantState? Follow(double[] frame, Effort effort)
    {
        var state = new PlantState(frame);
        foreach (var block in Blocks)
        {
            if (
                (
                    Idle(block, frame)
                    ?? (IsLoop(block) ? FollowLoop(block, frame, effort) : block.Solvers[0].Follow(frame, effort))
                )
                is not { } near
            )
            {
                return null;
            }

            Record(state, block, near);
        }
        return state;
    }

    /// <summary>The way through a tube or a batch.</summary>
    public Trajectory PathOf(PlantState state, MarchingUnit unit, Effort effort)
    {
        if (!state.Paths.TryGetValue(unit, out var path))
        {
            state.Paths[unit] = path = (
                solvers[unit].Follow([.. state.Frame], effort) ?? solvers[unit].Solve([.. state.Frame], effort).States[0]
            ).Path!;
        }

        return path;
    }

    private static bool IsLoop(Block block) => block.Solvers.Count > 1;

    private static UnitState? Idle(Block block, double[] frame)
    {
        if (block.Solvers is not [var solver] || !solver.IsIdle(frame))
            return null;
        double[] inlet = solver.Guess(frame);
        return new UnitState(
            inlet,
            solver is MarchingSolver marching ? Trajectory.Resting(inlet[1..marching.Ode.System.Variables.Count]) : null
        );
    }

    private static UnitState? FollowLoop(Block loop, double[] frame, Effort effort) =>
        new Newton(new BlockEquations(loop, frame, effort)).Solve(loop.Read(frame)) is { } root ? new UnitState(root) : null;

    private List<PlantState> Extend(PlantState state, Block block, Effort effort)
    {
        if (Idle(block, state.Frame) is { } idle)
        {
            UnitModel unit = block.Solvers[0].Unit;
            state.Warnings.Add(
                Diagnostic.Warning("no-flow", unit.Span, $"Nothing flows through {unit.Name}, so it is left out.")
            );
            Record(state, block, idle);
            return [state];
        }
        var (found, certainty) = IsLoop(block)
            ? SolveLoop(block, state.Frame, effort)
            : block.Solvers[0].Solve(state.Frame, effort);
        state.Certainty = certainty > state.Certainty ? certainty : state.Certainty;
        List<PlantState> extended = [state, .. found.Skip(1).Select(_ => state.Copy())];
        foreach (var (copy, unitState) in extended.Zip(found))
            Record(copy, block, unitState);
        return extended;
    }

    private static void Record(PlantState state, Block block, UnitState found)
    {
        block.Write(state.Frame, found.Values);
        if (found.Error > 1e-5)
        {
            UnitModel unit = block.Solvers[0].Unit;
            string error = Prose.Number(found.Error, 1);
            state.Warnings.Add(
                Diagnostic.Warning(
                    "coarse-mesh",
                    unit.Span,
                    $"On the finest mesh, {unit.Name} is solved only to about {error} of its values."
                )
            );
        }

        if (found.Path is not null)
            state.Paths[block.Solvers[0].Unit] = found.Path;
    }

    private (List<UnitState>, Certainty) SolveLoop(Block loop, double[] frame, Effort effort)
    {
        List<double[]> roots = new StateSearch(loop, system.Strength, frame, effort)
        {
            IsDetailed = system.Inputs.Case.HasMechanism,
        }.Find([]);
        if (roots.Count > 0)
        {
            return (
                roots.ConvertAll(root => new UnitState(root)),
                loop.Solvers.All(s => s.IsLinear) ? Certainty.Unique : Certainty.Searched
            );
        }

        // One pass round the loop lets a unit that cannot work at all say why.
        foreach (var solver in loop.Solvers)
            solver.Write(frame, solver.Guess(frame));
        foreach (var solver in loop.Solvers)
            solver.Write(frame, solver.Solve(frame, effort).States[0].Values);
        UnitModel first = (
            loop.Solvers.FirstOrDefault(solver => solver is not AlgebraicSolver or TankSolver) ?? loop.Solvers[0]
        ).Unit;
        throw new DiagnosticException(
            "no-steady-state",
            first.Span,
            $"No steady state of the loop round {first.Name} was found.",
            "Something may build up in it faster than it reacts or leaves: add a purge, or enlarge the reactor."
        );
    }
}
