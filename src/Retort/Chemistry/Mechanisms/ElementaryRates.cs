using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>Makes the rate laws of a mechanism file's reactions. Whatever two of them have in common is one node.</summary>
internal sealed class ElementaryRates(Inputs inputs, Thermodynamics thermodynamics)
{
    private const int HighestPlainOrder = 4;

    private readonly RateCoefficients coefficients = new(thermodynamics.Terms);
    private readonly ReverseFactors reverse = new(thermodynamics);
    private readonly Variable total = new(VariableKind.TotalConcentration);
    private readonly Dictionary<int, Variable> concentrations = [];

    public RateLaw Law(ReactionDefinition reaction)
    {
        ChemicalEquation equation = reaction.Equation;
        ElementaryRate rate = reaction.Elementary!;
        Expr thirdBody = rate.Collider is null ? One : Concentration(rate.Collider);
        var (constant, forward, backward) = Factors(rate, equation);
        Expr common = constant * (rate.Constant is Falloff falloff ? coefficients.Of(falloff, thirdBody) : thirdBody);

        Expr net = common * (forward - backward);
        var parts = new SignedParts(common * forward, common * backward);
        return IsPlain(rate.Orders, equation.Left) && (backward.IsZero || IsPlain(rate.ReverseOrders, equation.Right))
            ? new RateLaw(net, parts)
            : new RateLaw(net, parts, Indices(equation.Left), Indices(equation.Right), inputs.Symbols.Nominal);
    }

    /// <summary>Whether a rate in these orders stops by itself when one of the species on a side runs out.</summary>
    private static bool IsPlain(IReadOnlyList<Participant> orders, IReadOnlyList<Participant> side) =>
        orders.All(IsPlain) && side.All(term => orders.Any(order => order.Species.Text == term.Species.Text));

    private static bool IsPlain(Participant order) =>
        order.Coefficient is >= 1 and <= HighestPlainOrder && double.IsInteger(order.Coefficient);

    /// <summary>Apart from its third body, the rate is Common × (Forward − Backward).</summary>
    private (Expr Common, Expr Forward, Expr Backward) Factors(ElementaryRate rate, ChemicalEquation equation)
    {
        Expr k = coefficients.Of(rate.Constant);
        Expr forward = Powers(rate.Orders);
        if (!equation.IsReversible)
            return (k, forward, Zero);
        Expr backward = Powers(rate.ReverseOrders);
        if (rate.Reverse is { } given)
            return (One, k * forward, coefficients.Of(given) * backward);

        Side left = SideOf(equation.Left);
        Side right = SideOf(equation.Right);
        return equation.Participants.All(IsPlain) && reverse.Product(left, right) is { } factor
            ? (k, forward, factor * backward)
            : (One, k * forward, coefficients.Shifted(rate.Constant, reverse.Logarithm(left, right)) * backward);
    }

    private Expr Concentration(ThirdBody body) =>
        body.DefaultEfficiency * total
        + Sum(body.Efficiencies, each => (each.Value - body.DefaultEfficiency) * Concentration(each.Key));

    private Variable Concentration(string species) =>
        Index(species) is var i && concentrations.TryGetValue(i, out var known)
            ? known
            : concentrations[i] = new Variable(VariableKind.Concentration, i);

    // In the order of the species, so that the channels of one pair of reactants share its product.
    private Expr Powers(IReadOnlyList<Participant> orders) =>
        Product(orders.OrderBy(order => Index(order.Species.Text)).Select(Power));

    private Expr Power(Participant order) =>
        IsPlain(order)
            ? Product(Enumerable.Repeat<Expr>(Concentration(order.Species.Text), (int)order.Coefficient))
            : Pow(Concentration(order.Species.Text), order.Coefficient);

    private Side SideOf(IReadOnlyList<Participant> terms) =>
        new([.. terms.Select(term => new Side.Term(Index(term.Species.Text), term.Coefficient)).OrderBy(term => term.Species)]);

    private int[] Indices(IReadOnlyList<Participant> side) => [.. side.Select(term => Index(term.Species.Text))];

    private int Index(string species) => inputs.Binder.Vocabulary.SpeciesIndex(species, inputs.Case.Span);
}
