using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>
/// A Jacobian that sums over all species make full. It is derived with those sums as hubs, and filled in with numbers,
/// which takes far less code than its entries would.
/// </summary>
internal sealed class HubJacobianKernel
{
    private readonly IReadOnlyList<Symbol> variables;
    private readonly BorderedJacobian bordered;
    private readonly Kernel kernel;
    private readonly int rows;

    /// <param name="functions">The rows. There may be no more of them than of variables.</param>
    /// <param name="variables">The columns.</param>
    public HubJacobianKernel(IReadOnlyList<Expr> functions, IReadOnlyList<Symbol> variables)
    {
        this.variables = variables;
        rows = functions.Count;
        bordered = new BorderedJacobian(functions, variables);
        kernel = new Kernel(bordered.Entries.ConvertAll(entry => entry.Value));
    }

    /// <inheritdoc cref="JacobianKernel.AddTo"/>
    public bool AddTo(SparseMatrix matrix, double[] frame, int firstRow, IReadOnlyDictionary<Symbol, int> columns)
    {
        double[][] slopes = Filled(kernel.Evaluate(frame));
        for (int k = 0; k < variables.Count; k++)
        {
            if (!columns.TryGetValue(variables[k], out int column))
                continue;
            for (int row = 0; row < rows; row++)
            {
                if (!double.IsFinite(slopes[row][k]))
                    return false;
                matrix.Add(firstRow + row, column, slopes[row][k]);
            }
        }

        return true;
    }

    // The row of each hub is complete before any entry refers to it.
    private double[][] Filled(double[] values)
    {
        double[][] slopes = [.. Enumerable.Range(0, bordered.Size).Select(_ => new double[variables.Count])];
        foreach (var (k, (row, column, _)) in bordered.Entries.Index())
        {
            if (column < variables.Count)
            {
                slopes[row][column] += values[k];
                continue;
            }

            for (int i = 0; i < variables.Count; i++)
                slopes[row][i] += values[k] * slopes[column][i];
        }

        return slopes;
    }
}
