namespace Retort.Numerics;

/// <summary>Orders the nodes of a directed graph, without recursion.</summary>
internal static class Digraph
{
    /// <summary>
    /// The nodes that the roots lead to, each before those that it points to, except along an edge that closes a loop.
    /// </summary>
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
        Dictionary<T, int> rank = Ranks(nodes);
        var dependants = Reversed(nodes, dependencies);
        HashSet<T> placed = [];
        return
        [
            .. Downstream(nodes, dependants)
                .Select(node => Downstream([node], dependencies, placed).OrderBy(member => rank[member]).ToList())
                .Where(component => component.Count > 0),
        ];
    }

    /// <summary>The same graph with every edge turned round.</summary>
    public static Func<T, IEnumerable<T>> Reversed<T>(IReadOnlyList<T> nodes, Func<T, IEnumerable<T>> edges)
        where T : notnull
    {
        var incoming = nodes.ToDictionary(node => node, _ => new List<T>());
        foreach (var node in nodes)
        {
            foreach (var target in edges(node))
                incoming.GetValueOrDefault(target)?.Add(node);
        }
        return node => incoming[node];
    }

    /// <summary>The place of each node in a list.</summary>
    public static Dictionary<T, int> Ranks<T>(IEnumerable<T> nodes)
        where T : notnull
    {
        Dictionary<T, int> ranks = [];
        foreach (var node in nodes)
            ranks.Add(node, ranks.Count);
        return ranks;
    }
}
