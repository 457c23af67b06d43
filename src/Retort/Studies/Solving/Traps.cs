using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>Finds a species that enters a loop and can neither leave it nor react, so that there is no steady state.</summary>
internal sealed class Traps(ReactingSystem system, Layout layout)
{
    private readonly Kernel shares = new([.. layout.Order.SelectMany(link => system.Species.Select(link.Share))]);
    private readonly Kernel supply = new(system.Supply);

    /// <exception cref="DiagnosticException">There is such a species.</exception>
    public void Check(double[] frame)
    {
        var share = layout.Order.Zip(shares.Evaluate(frame).Chunk(system.Names.Length)).ToDictionary();
        double[] fed = supply.Evaluate(frame);
        foreach (int i in system.Species)
        {
            bool Reacts(Link link, int sign) =>
                link is ReactorLink
                && system.Stoichiometry.Directions.Any(way => sign * way.Sign * system.Reactions[way.Reaction].Nu[i] > 0);
            bool Carries(Link link) => share[link][i] > 1e-12;

            var origins = layout.Order.Where(link => Reacts(link, 1) || (link is FeedLink && fed[i] > 0));
            var sinks = layout.Order.Where(link => Reacts(link, -1) || layout.Exits.Contains(link));
            var drained = Digraph.Downstream(sinks.Where(Carries), link => link.Sources.Where(Carries));
            List<Link> stuck =
            [
                .. Digraph
                    .Downstream(origins, link => layout.Next(link).Where(Carries))
                    .Except(drained)
                    .Where(link => link is SplitLink or ReactorLink),
            ];
            if (stuck.Count > 0)
            {
                throw new DiagnosticException(
                    "no-way-out",
                    stuck[^1].Span,
                    $"{system.Names[i]} has no way out of the loop through {Prose.List(stuck.Select(link => link.Name))}, "
                        + "so it would build up for ever.",
                    "Add a purge, or let the separator pass some of it to an outlet that leaves."
                );
            }
        }
    }
}
