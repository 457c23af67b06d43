using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>The exact Jacobian of some functions, as code for the entries that are not identically zero.</summary>
internal sealed class JacobianKernel
{
    /// <param name="functions">The rows.</param>
    /// <param name="variables">The columns.</param>
    /// <param name="arguments">The arguments of <see cref="Kernel"/>.</param>
    public JacobianKernel(IReadOnlyList<Expr> functions, IReadOnlyList<Symbol> variables, IReadOnlyList<Symbol> arguments)
    {
        Variables = variables;
        Entries = Derivatives.Jacobian(functions, variables);
        Kernel = new Kernel(arguments, [.. Entries.Select(entry => entry.Value)]);
    }

    public IReadOnlyList<Symbol> Variables { get; }

    public List<Partial> Entries { get; }

    /// <summary>Computes the entries, in their order.</summary>
    public Kernel Kernel { get; }

    /// <summary>Adds the entries at a frame to a larger matrix; false if one is not finite.</summary>
    /// <param name="matrix">The matrix.</param>
    /// <param name="frame">The point.</param>
    /// <param name="firstRow">The row of the first function.</param>
    /// <param name="columns">The column of each variable that the matrix has.</param>
    public bool AddTo(SparseMatrix matrix, double[] frame, int firstRow, IReadOnlyDictionary<Symbol, int> columns)
    {
        double[] values = Kernel.Evaluate(frame);
        for (int k = 0; k < values.Length; k++)
        {
            if (!columns.TryGetValue(Variables[Entries[k].Column], out int column))
                continue;
            if (!double.IsFinite(values[k]))
                return false;
            matrix.Add(firstRow + Entries[k].Row, column, values[k]);
        }
        return true;
    }
}
