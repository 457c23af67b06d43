using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>A square system as code that runs on intervals.</summary>
internal sealed class IntervalKernel
{
    private readonly Tape constraints;
    private readonly Tape residuals;
    private readonly Tape slopes;
    private readonly List<Partial> entries;
    private readonly bool[] nonlinear;

    /// <param name="unknowns">The unknowns.</param>
    /// <param name="equations">As many expressions, all zero at a root.</param>
    /// <param name="consequences">Other forms of the same equations, which may cut a box where the first do not.</param>
    public IntervalKernel(IReadOnlyList<Symbol> unknowns, IReadOnlyList<Expr> equations, IEnumerable<Expr> consequences)
    {
        entries = Derivatives.Jacobian(equations, unknowns);
        constraints = new Tape(unknowns, [.. equations, .. consequences]);
        residuals = new Tape(unknowns, equations);
        slopes = new Tape(unknowns, [.. entries.Select(entry => entry.Value)]);
        HashSet<Expr> inSlopes =
        [
            .. ExprGraph.InOrder(entries.Select(entry => entry.Value).Concat(Calculus.Switches(equations))),
        ];
        nonlinear = [.. unknowns.Select(inSlopes.Contains)];
    }

    /// <summary>Roughly the operations needed to examine one box.</summary>
    public long CostPerBox => constraints.Body.Count + slopes.Body.Count + (long)Math.Pow(nonlinear.Length, 3);

    public IIntervalEquations Bind(double[] frame) => new Bound(this, frame);

    private sealed class Bound(IntervalKernel kernel, double[] frame) : IIntervalEquations
    {
        private readonly IntervalMachine constraints = new(kernel.constraints, frame);
        private readonly IntervalMachine residuals = new(kernel.residuals, frame);
        private readonly IntervalMachine slopes = new(kernel.slopes, frame);

        public bool IsNonlinearIn(int unknown) => kernel.nonlinear[unknown];

        public bool Contract(Interval[] box) => constraints.NarrowToZeros(box);

        public bool Residual(Interval[] box, Interval[] residual)
        {
            residuals.Forward(box);
            for (int i = 0; i < residual.Length; i++)
                residual[i] = residuals.Output(i);
            return residuals.IsContinuous;
        }

        public bool Jacobian(Interval[] box, Interval[,] jacobian)
        {
            residuals.Forward(box);
            if (!residuals.IsContinuous)
                return false;
            slopes.Forward(box);
            foreach (var (k, entry) in kernel.entries.Index())
                jacobian[entry.Row, entry.Column] = slopes.Output(k).IsEmpty ? Interval.Everything : slopes.Output(k);
            return true;
        }
    }
}
