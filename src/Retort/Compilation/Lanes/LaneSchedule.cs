namespace Retort.Compilation;

/// <summary>The instructions that a program needs, fused where they can be, in the order in which they are to run.</summary>
/// <param name="Nodes">All nodes, needed or not.</param>
/// <param name="Order">Those that run.</param>
/// <param name="Stores">For each cell that changes, the node that gives its new value.</param>
internal sealed record LaneSchedule(LaneNode[] Nodes, int[] Order, Dictionary<int, int> Stores)
{
    // Instructions are sorted by kind only so far apart, so that their results are still in the cache when they are read.
    private const int Window = 2048;

    public static LaneSchedule Of(LaneNode[] nodes, Dictionary<int, int> stores, bool mayFuse)
    {
        if (mayFuse)
            Fuse(nodes, Uses(nodes, stores));
        int[] uses = Uses(nodes, stores);
        List<int> needed = [];
        for (int i = 0; i < nodes.Length; i++)
        {
            if (uses[i] > 0 && nodes[i].IsInstruction)
                needed.Add(i);
        }

        int[] order = [.. needed];
        var depths = new int[nodes.Length];
        for (int first = 0; first < order.Length; first += Window)
            Group(nodes, order.AsSpan(first, Math.Min(Window, order.Length - first)), depths);
        return new LaneSchedule(nodes, order, stores);
    }

    private static int[] Uses(LaneNode[] nodes, Dictionary<int, int> stores)
    {
        var uses = new int[nodes.Length];
        foreach (int node in stores.Values)
            uses[node]++;
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            var (_, a, b, c, _) = nodes[i];
            if (uses[i] == 0 || !nodes[i].IsInstruction)
                continue;
            uses[a]++;
            uses[b] += b == a ? 0 : 1;
            uses[c] += c == a || c == b ? 0 : 1;
        }

        return uses;
    }

    /// <summary>A product that only one sum reads becomes part of that sum.</summary>
    private static void Fuse(LaneNode[] nodes, int[] uses)
    {
        foreach (ref LaneNode sum in nodes.AsSpan())
        {
            if (sum.Op != LaneOp.Linear)
                continue;
            if (nodes[sum.A] is { Op: LaneOp.Product } first && uses[sum.A] == 1)
                sum = new LaneNode(LaneOp.ScaledProductPlus, first.A, first.B, sum.B, first.K * sum.K);
            else if (nodes[sum.B] is { Op: LaneOp.Product, K: 1 } second && uses[sum.B] == 1)
                sum = new LaneNode(LaneOp.ProductPlusScaled, second.A, second.B, sum.A, sum.K);
        }
    }

    /// <summary>Sorts by how many instructions of the window must come before, and then by kind.</summary>
    private static void Group(LaneNode[] nodes, Span<int> window, int[] depths)
    {
        const int Kinds = 32;
        Span<int> keys = stackalloc int[window.Length];
        for (int k = 0; k < window.Length; k++)
        {
            LaneNode node = nodes[window[k]];
            depths[window[k]] = 1 + Math.Max(depths[node.A], Math.Max(depths[node.B], depths[node.C]));
            keys[k] = (depths[window[k]] * Kinds + (int)node.Op) * Window + k;
        }

        foreach (int node in window)
            depths[node] = 0;
        keys.Sort(window);
    }
}
