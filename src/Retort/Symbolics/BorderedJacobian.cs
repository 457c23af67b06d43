namespace Retort.Symbolics;

/// <summary>An exact Jacobian that stays sparse though every rate reads a sum over all species, such as a gas's volume.</summary>
/// <remarks>
/// Each such hub becomes a variable of its own, with a row that holds its derivatives. So (σ − J) x = b is solved with
/// σ on the diagonal of the functions' rows, 1 on that of the hubs' rows, and zeros below b.
/// </remarks>
internal sealed class BorderedJacobian
{
    private const int FewestVariablesOfHub = 17;
    private const int FewestReadersOfHub = 40;

    public BorderedJacobian(IReadOnlyList<Expr> functions, IReadOnlyList<Symbol> variables)
    {
        Size = variables.Count;
        Dictionary<Expr, Dictionary<int, Expr>> gradients = [];
        for (int column = 0; column < variables.Count; column++)
            gradients[variables[column]] = new() { [column] = Expr.One };

        List<Expr> nodes = ExprGraph.InOrder(functions, gradients.ContainsKey);
        HashSet<Expr> shared = variables.Count < FewestVariablesOfHub ? [] : WidelyRead(nodes, functions);
        foreach (var node in nodes)
        {
            var gradient = Derivatives.Gradient(node, Array.ConvertAll(node.Operands, operand => gradients[operand]));
            gradients[node] = gradient.Count >= FewestVariablesOfHub && shared.Contains(node) ? Cut(gradient) : gradient;
        }

        for (int row = 0; row < functions.Count; row++)
            AddRow(row, gradients[functions[row]]);
    }

    /// <summary>The variables and the hubs.</summary>
    public int Size { get; private set; }

    public List<Partial> Entries { get; } = [];

    /// <summary>For each row, the columns that have entries.</summary>
    public List<int>[] Pattern()
    {
        List<int>[] rows = Array.ConvertAll(new int[Size], _ => new List<int>());
        Entries.ForEach(entry => rows[entry.Row].Add(entry.Column));
        return rows;
    }

    /// <summary>The nodes at which the graph forks, and from which many ways lead to the functions.</summary>
    private static HashSet<Expr> WidelyRead(List<Expr> nodes, IReadOnlyList<Expr> functions)
    {
        Dictionary<Expr, int> ways = [];
        HashSet<Expr> forks = [];
        void Read(Expr node, int times)
        {
            if (ways.TryGetValue(node, out int before))
                forks.Add(node);
            ways[node] = Math.Min(before + times, FewestReadersOfHub);
        }

        foreach (var function in functions)
            Read(function, 1);
        for (int i = nodes.Count - 1; i >= 0; i--)
        {
            int own = ways[nodes[i]];
            foreach (var operand in nodes[i].Operands)
                Read(operand, own);
        }

        forks.RemoveWhere(node => ways[node] < FewestReadersOfHub);
        return forks;
    }

    private Dictionary<int, Expr> Cut(Dictionary<int, Expr> gradient)
    {
        AddRow(Size, gradient);
        return new() { [Size++] = Expr.One };
    }

    private void AddRow(int row, Dictionary<int, Expr> gradient)
    {
        foreach (var (column, value) in gradient)
            Entries.Add(new Partial(row, column, value));
    }
}
