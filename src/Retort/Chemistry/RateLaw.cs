using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>The rate of a reaction as written, and what makes it stop when a reactant runs out.</summary>
/// <remarks>
/// A law of order one or more in a reactant stops by itself. Any other is given a valve for that reactant: below a
/// trace amount, far under anything reported, the rate falls in proportion to what is left. A reactant that is still
/// being supplied then settles inside that trace, where it is used exactly as fast as it arrives.
/// </remarks>
internal sealed class RateLaw
{
    private readonly Expr guarded;
    private readonly int[] forwardValves = [];
    private readonly int[] backwardValves = [];

    /// <summary>A law in whole powers of its reactants, which needs neither guards nor valves.</summary>
    public RateLaw(Expr formula, SignedParts parts)
    {
        Formula = guarded = formula;
        (Forward, Backward) = parts;
    }

    public RateLaw(Expr formula, SignedParts parts, int[] reactants, int[] products, double[] nominal)
        : this(formula, parts)
    {
        guarded = Guard(formula);
        forwardValves = Array.FindAll(reactants, species => NeedsValve(Forward, species, nominal));
        backwardValves = Array.FindAll(products, species => NeedsValve(Backward, species, nominal));
    }

    public Expr Formula { get; }

    public Expr Forward { get; }

    public Expr Backward { get; }

    /// <summary>Per catalyst mass, or else per volume.</summary>
    public bool IsPerMass { get; init; }

    /// <summary>The species that this reaction can use up completely, with its order in each.</summary>
    public Dictionary<int, double> Exhausts { get; } = [];

    /// <param name="place">Where the rate is wanted.</param>
    /// <param name="trace">For each species, the amount below which its valve closes.</param>
    public Expr At(Place place, Func<int, Expr> trace)
    {
        Expr Valve(int[] species) => species.Aggregate(One, (opening, i) => Min(opening, place.Amounts[i] / trace(i)));

        if (Exhausts.Count == 0)
            return place.LocaliseShared(guarded);
        Expr rate = place.Localise(guarded, i => Exhausts.ContainsKey(i) ? Max(place.Amounts[i], trace(i)) : place.Amounts[i]);
        return Backward.IsZero
            ? rate * Valve(forwardValves)
            : Max(rate, 0) * Valve(forwardValves) + Min(rate, 0) * Valve(backwardValves);
    }

    private bool NeedsValve(Expr rate, int species, double[] nominal)
    {
        double order = Order(rate, species, nominal);
        if (order > 1 - 1e-9)
            return false;
        Exhausts[species] = order;
        return true;
    }

    /// <summary>The power of its amount with which a rate vanishes as a species runs out; 0 where that is not certain.</summary>
    private static double Order(Expr rate, int species, double[] nominal) =>
        rate.Fold<double>(
            (node, orders) =>
                node.Op switch
                {
                    Op.Constant => node.IsZero ? double.PositiveInfinity : 0,
                    Op.Leaf => node is Variable { IsAmount: true, Owner: null } amount && amount.Index == species ? 1 : 0,
                    Op.Add or Op.Subtract or Op.Max or Op.Negate or Op.Abs => orders.Min(),
                    Op.Min => orders.Max(),
                    Op.Multiply => orders[0] + orders[1],
                    Op.Divide => orders[0] - orders[1],
                    Op.Sqrt => orders[0] / 2,
                    Op.Power when node.Operands[1] is { IsConstant: true } or Input { IsVaried: false } => orders[0]
                        * node.Operands[1].Evaluate(nominal),
                    Op.If => Math.Min(orders[1], orders[2]),
                    _ => 0,
                }
        );

    /// <summary>
    /// Keeps a solver's trial amounts from going negative inside roots and denominators, where that would mislead it.
    /// </summary>
    private static Expr Guard(Expr formula) =>
        formula
            .Fold<(Expr Guarded, Expr Clamped)>(
                (node, x) =>
                {
                    if (x.Length == 0)
                        return (node, node is Variable { IsAmount: true } ? Max(node, 0) : node);
                    bool IsDelicate(int operand) =>
                        node.Op switch
                        {
                            Op.Sqrt or Op.Ln => true,
                            Op.Divide => operand == 1,
                            Op.Power => !(
                                node.Operands[1] is { IsConstant: true, Value: > 0 } power && double.IsInteger(power.Value)
                            ),
                            _ => false,
                        };

                    return (
                        Apply(node.Op, [.. x.Select((forms, k) => IsDelicate(k) ? forms.Clamped : forms.Guarded)], node.Table),
                        Apply(node.Op, [.. x.Select(forms => forms.Clamped)], node.Table)
                    );
                }
            )
            .Guarded;
}
