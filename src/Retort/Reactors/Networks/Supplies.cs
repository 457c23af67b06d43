using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>About how much of each species a transient is given, from which the tolerances take their scales.</summary>
internal static class Supplies
{
    /// <summary>The charge, and what the feeds bring in the time of the run, or in an hour if that is open.</summary>
    public static Expr[] OfSemibatch(ReactingSystem system, ProcessStream charge, List<ProcessStream> feeds)
    {
        Inputs inputs = system.Inputs;
        Expr time = inputs.Fixed(inputs.Case.Time, Dimension.Time, Bound.NonNegative) ?? 3600;
        return [.. system.Species.Select(i => charge.Amounts[i] + time * Sum(feeds, feed => Greatest(inputs, feed.Amounts[i])))];
    }

    /// <summary>The richest that any feed or filling is in each species.</summary>
    public static Expr[] OfFlow(ReactingSystem system, List<Place> feeds, List<Filling> fillings)
    {
        Expr Share(Place feed, int i) => Greatest(system.Inputs, feed.Amounts[i]) / Greatest(system.Inputs, feed.Measure);
        return
        [
            .. system.Species.Select(i =>
                feeds.Select(feed => Share(feed, i)).Concat(fillings.Select(f => f.Supplied(i))).Aggregate(Max)
            ),
        ];
    }

    /// <summary>
    /// Roughly the most that a function of time gets: the larger side of each choice, and the top of each table.
    /// </summary>
    public static Expr Greatest(Inputs inputs, Expr timed) =>
        timed.Fold<Expr>(
            (node, x) =>
                node.Op switch
                {
                    Op.Constant or Op.Leaf => inputs.Binder.Timeline!.Owns(node) ? 0 : node,
                    Op.If when !Inputs.IsFixed(node.Operands[0]) => Max(x[1], x[2]),
                    Op.Lookup when !Inputs.IsFixed(node.Operands[0]) => node.Table!.Values.Max(),
                    _ => Apply(node.Op, x, node.Table),
                }
        );

    /// <summary>The value of a function of time at time zero, before any change.</summary>
    public static Expr AtStart(Inputs inputs, Expr timed) =>
        timed.Substitute(inputs.Binder.Timeline!.Time, 0).Substitute(inputs.Binder.Timeline.Early, 1);
}
