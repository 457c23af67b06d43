using Retort.Studies;

namespace Retort.Reports;

/// <summary>Arranges a flowsheet in rows: one for each part that no stream joins to the rest.</summary>
internal static class FlowsheetLayout
{
    // Beyond these the picture would be too small to read.
    private const int LongestRow = 16;
    private const int MostNodes = 80;

    public static bool Fits(FlowGraph graph) =>
        graph.Nodes.Count <= MostNodes && Rows(graph).TrueForAll(row => row.Count <= LongestRow);

    /// <summary>The places of the nodes in each row, in the order of flow.</summary>
    public static List<List<int>> Rows(FlowGraph graph)
    {
        int[] parts = [.. Enumerable.Range(0, graph.Nodes.Count)];
        foreach (var edge in graph.Edges.Where(edge => edge.To is not null))
        {
            (int kept, int merged) = (parts[edge.From], parts[edge.To!.Value]);
            parts.AsSpan().Replace(merged, kept);
        }
        var rows = Enumerable.Range(0, parts.Length).GroupBy(node => parts[node]);
        return [.. rows.OrderBy(row => row.Min(node => graph.Nodes[node].Position)).Select(row => row.ToList())];
    }
}
