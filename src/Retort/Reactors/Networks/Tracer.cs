using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>Follows something that no reaction changes through a network, loops included.</summary>
/// <remarks>Its balances are linear, so they are solved once and for all as formulas in the inputs.</remarks>
internal static class Tracer
{
    /// <param name="layout">The network.</param>
    /// <param name="fed">How much of it each feed brings.</param>
    /// <param name="share">The share of what is in its sources that a stream carries.</param>
    public static Dictionary<Link, Expr> Through(Layout layout, Func<FeedLink, Expr> fed, Func<Link, Expr> share)
    {
        Dictionary<Link, Expr> carried = [];
        Dictionary<Link, Tear> tears = [];
        Expr From(Link source) =>
            carried.GetValueOrDefault(source) ?? tears.GetValueOrDefault(source) ?? (tears[source] = new Tear());

        foreach (var link in layout.Order)
            carried[link] = link is FeedLink feed ? fed(feed) : share(link) * Expr.Sum(link.Sources, From);

        // Each stream that comes back obeys s = a·s + b, so s = b / (1 − a).
        foreach (var (link, tear) in tears)
        {
            Expr solved = carried[link].Substitute(tear, 0) / (1 - carried[link].Derivative(tear));
            Dictionary<Expr, Expr> done = [];
            foreach (var other in layout.Order)
                carried[other] = carried[other].Substitute(leaf => leaf == tear ? solved : null, done);
        }
        return carried;
    }

    private sealed class Tear : Expr;
}
