using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Solves a unit's residuals by Newton's method with the exact Jacobian.</summary>
internal class AlgebraicSolver : UnitSolver
{
    private readonly Kernel residuals;
    private readonly Lazy<JacobianKernel> jacobian;
    private readonly Lazy<bool> isLinear;

    public AlgebraicSolver(AlgebraicUnit unit)
        : base(unit)
    {
        Expr[] functions = [.. unit.Residuals.Select(residual => residual.Expr)];
        residuals = new Kernel(functions);
        jacobian = new(() => new JacobianKernel(functions, [.. Unknowns, .. Reads], []));
        isLinear = new(() => AreLinear(functions, [.. Unknowns, .. Reads]));
        Alone = new Block([this]);
    }

    public override bool IsLinear => isLinear.Value;

    /// <summary>The unit as a system of its own.</summary>
    public Block Alone { get; }

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        Write(frame, Guess(frame));
        return Follow(frame, effort) is { } state ? ([state], Certainty.Unique) : throw NoSolution(frame, effort);
    }

    public override UnitState? Follow(double[] frame, Effort effort)
    {
        double[] start = Read(frame);
        double[]? root = new Newton(new BlockEquations(Alone, frame, effort)).Solve(start);
        Write(frame, start);
        return root is null ? null : new UnitState(root);
    }

    public override bool Residual(double[] frame, Span<double> residual, Effort effort)
    {
        residuals.Bind(frame).Evaluate(residual);
        return true;
    }

    public override bool Jacobian(
        double[] frame,
        SparseMatrix matrix,
        int firstRow,
        Block block,
        Coordinate[] coordinates,
        Effort effort
    ) => jacobian.Value.AddTo(matrix, frame, firstRow, block.Columns);

    protected DiagnosticException NoSolution(double[] frame, Effort effort, bool isProven = false)
    {
        Write(frame, Guess(frame));
        return new(
            FirstFault(frame, effort, "at the inlet")
                ?? Diagnostic.Error(
                    "no-steady-state",
                    Unit.Span,
                    isProven ? $"There is no steady state of {Unit.Name}." : $"No steady state of {Unit.Name} was found.",
                    "Check that heat is not taken faster than it comes, that nothing grows without bound, "
                        + "and that no rate law jumps."
                )
        );
    }
}
