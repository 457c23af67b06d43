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
        Expr time = Length(inputs);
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
    /// <remarks>What starts from nothing, as a ramp or a bell does, is judged by later times and by its amplitude.</remarks>
    public static Expr Greatest(Inputs inputs, Expr timed)
    {
        Expr first = Top(inputs, timed, 0, atCrest: false);
        if (Inputs.IsFixed(timed))
            return first;

        Expr later = Max(
            Top(inputs, timed, Length(inputs), atCrest: false),
            Top(inputs, timed, Length(inputs) / 2, atCrest: true)
        );
        return If(Less(1e3 * Mixtures.Trickle, first), first, Max(first, later));
    }

    /// <summary>The value of a function of time at time zero, before any change.</summary>
    public static Expr AtStart(Inputs inputs, Expr timed) =>
        timed.Substitute(inputs.Binder.Timeline!.Time, 0).Substitute(inputs.Binder.Timeline.Early, 1);

    private static Expr Length(Inputs inputs) => inputs.Fixed(inputs.Case.Time, Dimension.Time, Bound.NonNegative) ?? 3600;

    private static Expr Top(Inputs inputs, Expr timed, Expr time, bool atCrest) =>
        timed.Fold<Expr>(
            (node, x) =>
                node.Op switch
                {
                    Op.Leaf when node == inputs.Binder.Timeline!.Time => time,
                    Op.Constant or Op.Leaf => inputs.Binder.Timeline!.Owns(node) ? 0 : node,
                    Op.If when !Inputs.IsFixed(node.Operands[0]) => Max(x[1], x[2]),
                    Op.Lookup when !Inputs.IsFixed(node.Operands[0]) => node.Table!.Values.Max(),
                    Op.Exp or Op.Sin when atCrest && !Inputs.IsFixed(node.Operands[0]) => 1,
                    _ => Apply(node.Op, x, node.Table),
                }
        );
}
