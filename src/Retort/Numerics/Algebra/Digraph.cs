namespace Retort.Numerics;

/// <summary>Orders the nodes of a directed graph, without recursion.</summary>
internal static class Digraph
{
    /// <summary>The nodes that the roots lead to, each before those that it points to, except along an edge that closes a loop.</summary>
    public static List<T> Downstream<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> next, HashSet<T>? seen = null)
    {
        seen ??= [];
        List<T> finished = [];
        Stack<(T Node, Queue<T> Next)> path = [];
        foreach (var root in roots.Where(seen.Add))
        {
            path.Push((root, new Queue<T>(next(root))));
            while (path.TryPeek(out var top))
            {
                if (!top.Next.TryDequeue(out var node))
                    finished.Add(path.Pop().Node);
                else if (seen.Add(node))
                    path.Push((node, new Queue<T>(next(node))));
            }
        }
        finished.Reverse();
        return finished;
    }

    /// <summary>The loops and lone nodes, each after those that it depends on (Kosaraju). Nodes keep their given order.</summary>
    public static List<List<T>> Components<T>(IReadOnlyList<T> nodes, Func<T, IEnumerable<T>> dependencies)
        where T : notnull
    {
        var rank = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var dependants = nodes.SelectMany(node => dependencies(node).Select(on => (on, node))).ToLookup(e => e.on, e => e.node);
        HashSet<T> placed = [];
        return
        [
            .. Downstream(nodes, node => dependants[node])
                .Select(node => Downstream([node], dependencies, placed).OrderBy(member => rank[member]).ToList())
                .Where(component => component.Count > 0),
        ];
    }
}
