using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Units that are solved together, with their unknowns in one vector.</summary>
internal sealed class Block : UnknownVector
{
    public Block(IReadOnlyList<UnitSolver> solvers)
        : base([.. solvers.SelectMany(solver => solver.Unknowns)])
    {
        Solvers = solvers;
        Columns = Digraph.Ranks(Unknowns);
    }

    public IReadOnlyList<UnitSolver> Solvers { get; }

    public Dictionary<Symbol, int> Columns { get; }

    /// <summary>Whether all its equations are formulas, with none that needs an integration.</summary>
    public bool IsAlgebraic => Solvers.All(solver => solver is AlgebraicSolver);

    public Coordinate[] Coordinates(double[] frame) => [.. Solvers.SelectMany(solver => solver.Coordinates(frame))];
}

/// <summary>A symbol that a curve is followed in, on a linear or a logarithmic scale.</summary>
internal sealed record Parameter(Symbol Symbol, bool IsLogarithmic)
{
    public double Value(double coordinate) => IsLogarithmic ? Math.Exp(coordinate) : coordinate;

    public double Coordinate(double value) => IsLogarithmic ? Math.Log(value) : value;
}

/// <summary>
/// The equations of a block in one frame, which every evaluation writes to. With a parameter, they are a curve.
/// </summary>
internal sealed class BlockEquations : IEquations
{
    private readonly Block block;
    private readonly double[] frame;
    private readonly Effort effort;
    private readonly Parameter? parameter;
    private readonly Coordinate[] coordinates;

    public BlockEquations(Block block, double[] frame, Effort effort, Parameter? parameter = null, double parameterScale = 1)
    {
        this.block = block;
        this.frame = frame;
        this.effort = effort;
        this.parameter = parameter;
        Accuracy = block.IsAlgebraic ? 1e-12 : 10 * effort.Tolerance;

        // What is integrated is noisy in its traces, so they cannot be converged as far as the unknowns of formulas.
        double leastResolution =
            block.IsAlgebraic ? 0
            : effort.IsRough ? 1e-4
            : 1e-12;
        coordinates =
        [
            .. block.Coordinates(frame).Select(c => c with { Resolution = Math.Max(c.Resolution, leastResolution * c.Scale) }),
            .. parameter is null ? [] : new[] { new Coordinate(parameterScale, parameterScale, CoordinateKind.Free) },
        ];
    }

    public IReadOnlyList<Coordinate> Coordinates => coordinates;

    public double Accuracy { get; }

    /// <summary>A copy of the frame at a point.</summary>
    public double[] FrameAt(ReadOnlySpan<double> x)
    {
        Load(x);
        return [.. frame];
    }

    public bool Residual(ReadOnlySpan<double> x, Span<double> residual)
    {
        Load(x);
        int row = 0;
        foreach (var solver in block.Solvers)
        {
            if (!solver.Residual(frame, residual.Slice(row, solver.Unknowns.Length), effort))
                return false;
            row += solver.Unknowns.Length;
        }
        return true;
    }

    public bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian)
    {
        Load(x);
        int row = 0;
        foreach (var solver in block.Solvers)
        {
            if (!solver.Jacobian(frame, jacobian, row, block, coordinates, effort))
                return false;
            row += solver.Unknowns.Length;
        }
        return parameter is null || AddParameterColumn([.. x], jacobian);
    }

    private void Load(ReadOnlySpan<double> x)
    {
        effort.Cancellation.ThrowIfCancellationRequested();
        block.Write(frame, x);
        if (parameter is not null)
            frame[parameter.Symbol.Slot] = parameter.Value(x[^1]);
    }

    // A difference will do: this column steers the steps, and where a curve folds does not depend on it.
    private bool AddParameterColumn(double[] x, SparseMatrix jacobian)
    {
        int last = x.Length - 1;
        double step = (block.IsAlgebraic ? 1e-7 : Math.Sqrt(effort.Tolerance)) * coordinates[last].Scale;
        var here = new double[last];
        var beside = new double[last];
        if (!Residual(x, here) || !Residual([.. x[..last], x[last] + step], beside))
            return false;
        for (int i = 0; i < last; i++)
            jacobian.Add(i, last, (beside[i] - here[i]) / step);
        return true;
    }
}
