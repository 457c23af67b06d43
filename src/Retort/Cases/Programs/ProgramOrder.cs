using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>Puts the explicit equations of a program in an order in which they can be evaluated.</summary>
internal static class ProgramOrder
{
    /// <summary>Each comes after those that it uses. A circle among them is reported.</summary>
    public static List<Statement> Of(ProgramOutline outline, DiagnosticBag diagnostics)
    {
        Queue<Statement> Needs(Statement statement) =>
            new(
                statement
                    .Names.Select(name => outline.DefinitionOf(name.Text))
                    .OfType<Statement>()
                    .Where(other => other.Kind == StatementKind.Explicit)
                    .Distinct()
            );

        List<Statement> order = [];
        HashSet<Statement> seen = [];
        HashSet<Statement> done = [];
        Stack<(Statement Statement, Queue<Statement> Needs)> path = [];
        foreach (var root in outline.Explicit.Where(seen.Add))
        {
            path.Push((root, Needs(root)));
            while (path.TryPeek(out var top))
            {
                if (!top.Needs.TryDequeue(out var next))
                {
                    done.Add(top.Statement);
                    order.Add(path.Pop().Statement);
                }
                else if (seen.Add(next))
                {
                    path.Push((next, Needs(next)));
                }
                else if (!done.Contains(next))
                {
                    diagnostics.Add(Circle([.. path.Select(entry => entry.Statement).Reverse().SkipWhile(s => s != next)]));
                    return order;
                }
            }
        }

        return order;
    }

    private static Diagnostic Circle(List<Statement> members)
    {
        Snippet name = members[0].Name;
        string way = members.Count == 1 ? "" : $", through {Prose.List(members.Skip(1).Select(member => $"'{member.Name}'"))}";
        return Diagnostic.Error(
            "cycle",
            name.Span,
            $"'{name}' depends on itself{way}.",
            $"Break the circle, or make it a nonlinear equation: f({name}) = {name} - (…)."
        );
    }
}
