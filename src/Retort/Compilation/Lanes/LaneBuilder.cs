namespace Retort.Compilation;

/// <summary>Collects straight-line code for lanes. Equal operations are made once.</summary>
/// <param name="isStrict">
/// Whether sums, products and quotients must round as they are written, as they must where 1 − x/x is to be zero.
/// Otherwise constants are gathered, divisors are inverted once, and products are fused with sums.
/// </param>
internal sealed class LaneBuilder(bool isStrict)
{
    // A factor beyond this is multiplied in, before a quotient of two could overflow.
    private const double Extreme = 1e60;

    private readonly List<LaneNode> nodes = [];
    private readonly Dictionary<LaneNode, int> made = [];
    private readonly Dictionary<int, int> stores = [];
    private int cells;

    /// <summary>A number that is kept in each lane from one run to the next. Cells are numbered as they are made.</summary>
    public LaneCell NewCell()
    {
        nodes.Add(new LaneNode(LaneOp.Cell, cells, cells, cells, 0));
        return new LaneCell(cells++, new Lane(this, nodes.Count - 1, 1));
    }

    public LaneCell[] NewCells(int count) => Array.ConvertAll(new int[count], _ => NewCell());

    /// <summary>Says what a cell holds after a run. Throughout the run it reads as it was before.</summary>
    public void Store(LaneCell cell, Lane value)
    {
        int node = NodeOf(value);
        stores[cell.Index] = nodes[node].Op == LaneOp.Cell ? Make(new LaneNode(LaneOp.Scale, node, node, node, 1)) : node;
    }

    public LaneProgram Finish(int width) => new(LaneSchedule.Of([.. nodes], stores, mayFuse: !isStrict), cells, width);

    public Lane Add(Lane a, Lane b)
    {
        if (a.IsConstant)
            (a, b) = (b, a);
        if (b.IsConstant)
            return b.Factor == 0 ? a : Scaled(new LaneNode(LaneOp.Linear, a.Node, NodeOf(b), a.Node, a.Factor), 1);
        if (a.Node == b.Node)
            return Scaled(a.Node, a.Factor + b.Factor);

        // The sum keeps the factor of one term: one that needs no multiplying in, if there is one.
        bool isPlainA = Math.Abs(a.Factor) == 1;
        if (isPlainA == (Math.Abs(b.Factor) == 1) ? a.Node < b.Node : isPlainA)
            (a, b) = (b, a);
        return Scaled(new LaneNode(LaneOp.Linear, a.Node, b.Node, a.Node, a.Factor / b.Factor), b.Factor);
    }

    public Lane Multiply(Lane a, Lane b)
    {
        (int first, int second) = (Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node));
        return first < 0
            ? Scaled(second, a.Factor * b.Factor)
            : Scaled(new LaneNode(LaneOp.Product, first, second, first, 1), a.Factor * b.Factor);
    }

    public Lane Divide(Lane a, Lane b) =>
        isStrict ? Emit(LaneOp.Quotient, a, b, a)
        : b.IsConstant ? Scaled(a.Node, a.Factor / b.Factor)
        : a * Scaled(new LaneNode(LaneOp.Reciprocal, b.Node, b.Node, b.Node, 1), 1 / b.Factor);

    public Lane Emit(LaneOp op, Lane a, Lane b, Lane c) => Scaled(new LaneNode(op, NodeOf(a), NodeOf(b), NodeOf(c), 0), 1);

    public Lane Emit(LaneOp op, Lane a, double k = 0)
    {
        int node = NodeOf(a);
        return Scaled(new LaneNode(op, node, node, node, k), 1);
    }

    private Lane Scaled(LaneNode node, double factor) => Scaled(Make(node), factor);

    private Lane Scaled(int node, double factor)
    {
        var lane = new Lane(this, node, factor);
        double size = Math.Abs(factor);
        return size == 0 && !isStrict ? 0
            : size == 1 || (!isStrict && size is > 1 / Extreme and < Extreme) ? lane
            : new Lane(this, NodeOf(lane), 1);
    }

    /// <summary>The node that holds a value with its factor multiplied in.</summary>
    private int NodeOf(Lane value)
    {
        if (value.IsConstant)
            return Make(new LaneNode(LaneOp.Constant, 0, 0, 0, value.Factor));
        if (value.Factor == 1)
            return value.Node;
        return nodes[value.Node] is { Op: LaneOp.Product, K: 1 } product && !isStrict
            ? Make(product with { K = value.Factor })
            : Make(new LaneNode(LaneOp.Scale, value.Node, value.Node, value.Node, value.Factor));
    }

    private int Make(LaneNode node)
    {
        if (made.TryGetValue(node, out int known))
            return known;
        nodes.Add(node);
        return made[node] = nodes.Count - 1;
    }
}

/// <param name="Index">Its place among the cells of a <see cref="LaneMachine"/>.</param>
/// <param name="Value">What it holds when a run starts.</param>
internal sealed record LaneCell(int Index, Lane Value)
{
    public static Lane[] Values(LaneCell[] cells)
    {
        var values = new Lane[cells.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = cells[i].Value;
        return values;
    }
}
