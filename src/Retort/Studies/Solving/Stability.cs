using System.Numerics;
using Retort.Chemistry;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>What small upsets do to a steady state.</summary>
/// <param name="IsStable">Null where it cannot be told: a loop through a tube is a system with delays.</param>
/// <param name="Eigenvalues">Those of the tanks' transient balances, in 1/s.</param>
internal sealed record Stability(bool? IsStable, IReadOnlyList<Complex> Eigenvalues)
{
    private const int MostUnknownsInLoop = 400;
    private const int MostUnknownsInTank = 700;

    public int GrowingModes => Eigenvalues.Count(value => value.Real > 0);

    /// <summary>"stable node", "saddle", "unstable focus" and so on.</summary>
    public string? Kind =>
        IsStable switch
        {
            null => null,
            true => Eigenvalues.Any(Oscillates) ? "stable focus" : "stable node",
            _ when GrowingModes == 0 => "unstable",
            _ when Oscillates(Eigenvalues.MaxBy(value => value.Real)) => "unstable focus",
            _ => GrowingModes < Eigenvalues.Count ? "saddle" : "unstable node",
        };

    // A double eigenvalue is split by the square root of the rounding error, which is no oscillation.
    public static bool Oscillates(Complex value) => Math.Abs(value.Imaginary) > 1e-6 * value.Magnitude;

    /// <summary>Whether any state of a plant could be known to be stable or unstable.</summary>
    public static bool MayBeTold(Plant plant) => plant.Blocks.Exists(FeedsBack);

    /// <summary>No upset travels against the flow, so each block adds its own eigenvalues.</summary>
    public static Stability Of(Plant plant, ReactingSystem system, double[] solved, Effort effort)
    {
        double[] frame = [.. solved];
        List<Complex> eigenvalues = [];
        bool isTold = plant.Whole.Solvers.Any(solver => solver is TankSolver);
        bool failsSlopeTest = false;
        foreach (
            var block in plant.Blocks.Where(block => FeedsBack(block) && !(block.Solvers is [var only] && only.IsIdle(frame)))
        )
        {
            var equations = new BlockEquations(block, frame, effort);
            double[] x = [.. block.Read(frame).Select((value, i) => Inside(value, equations.Coordinates[i]))];
            Complex[]? own =
                block.IsAlgebraic && x.Length <= (block.Solvers.Count > 1 ? MostUnknownsInLoop : MostUnknownsInTank)
                    ? Modes(block, equations, x, frame, system)
                    : null;
            eigenvalues.AddRange(own ?? []);
            isTold &= own is not null;
            failsSlopeTest |= own is null && FailsSlopeTest(equations, x);
        }
        if (failsSlopeTest || eigenvalues.Exists(value => value.Real >= 0))
            return new Stability(false, eigenvalues);
        return new Stability(isTold ? true : null, eigenvalues);
    }

    /// <summary>Whether an upset can come back on itself: round a loop, in a tank, or with a counter-current coolant.</summary>
    private static bool FeedsBack(Block block) =>
        block.Solvers is not [var only] || only is TankSolver or CounterFlowSolver { Marching.Cooling: not null };

    /// <summary>Where det(−J) is negative, an odd number of modes grow, whatever the holdups and delays are.</summary>
    private static bool FailsSlopeTest(BlockEquations equations, double[] x) =>
        new Newton(equations).Factor(x) is { } factors && factors.Sign != (x.Length % 2 == 0 ? 1 : -1);

    // A rate in the root of an absent species has its true, infinite slope only just inside the physical range.
    private static double Inside(double value, Coordinate coordinate) =>
        coordinate.Kind == CoordinateKind.Amount ? Math.Max(value, 1e-10 * coordinate.Resolution) : value;

    private static Complex[]? Modes(Block block, BlockEquations equations, double[] x, double[] frame, ReactingSystem system)
    {
        var jacobian = new SparseMatrix(x.Length);
        if (!equations.Jacobian(x, jacobian))
            return null;
        return block.Solvers is [TankSolver tank]
                ? Spectrum.Of(Reduced(jacobian.ToDense(), tank.Inertia(frame), x, equations.Coordinates, system))
            : block.Solvers.Any(solver => solver is TankSolver) ? Spectrum.Of(jacobian.ToDense(), Holdups(block, frame))
            : [];
    }

    /// <summary>
    /// The Jacobian in the extents and the temperatures. Whatever the reactions conserve only washes out, at the rate 1/τ,
    /// and would make every unstable node look like a saddle. The scarcest species measure the extents.
    /// </summary>
    private static double[,] Reduced(
        double[,] jacobian,
        double[] inertia,
        double[] x,
        IReadOnlyList<Coordinate> coordinates,
        ReactingSystem system
    )
    {
        int species = system.Names.Length;
        var extents = Echelon.Of(system.Stoichiometry.Nu, species, system.Species.OrderBy(i => x[i] / coordinates[i].Scale));
        int[] rows = [.. extents.Pivots, .. Enumerable.Range(species, x.Length - species)];
        List<int>[] changed = [.. extents.Rows.Select(Stoichiometry.NonZero)];
        var reduced = new double[rows.Length, rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            for (int l = 0; l < rows.Length; l++)
            {
                double slope =
                    l < extents.Rows.Count
                        ? changed[l].Sum(i => jacobian[rows[k], i] * extents.Rows[l][i])
                        : jacobian[rows[k], rows[l]];
                reduced[k, l] = slope / inertia[rows[k]];
            }
        }
        return reduced;
    }

    /// <summary>
    /// M in M dx/dt = f(x). A tank holds τ·Fᵢ of each species, where τ of a gas moves with its flow and temperature.
    /// </summary>
    private static double[,] Holdups(Block loop, double[] frame)
    {
        var mass = new double[loop.Unknowns.Length, loop.Unknowns.Length];
        foreach (var tank in loop.Solvers.OfType<TankSolver>())
        {
            int first = loop.Columns[tank.Unknowns[0]];
            int species = tank.Tank.Inflows.Length;
            Expr[] held = [.. tank.Unknowns.Take(species).Select((flow, i) => tank.Tank.Inertia[i] * flow)];
            foreach (var entry in Derivatives.Jacobian(held, tank.Unknowns))
                mass[first + entry.Row, first + entry.Column] = entry.Value.Evaluate(frame);
            foreach (var (i, inertia) in tank.Inertia(frame).Index().Skip(species))
                mass[first + i, first + i] = inertia;
        }
        return mass;
    }
}
