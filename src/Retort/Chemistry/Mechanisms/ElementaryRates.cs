using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>Makes the rate laws of a mechanism file's reactions. Whatever two of them have in common is one node.</summary>
internal sealed class ElementaryRates(Inputs inputs, Thermodynamics thermodynamics)
{
    private const int HighestPlainOrder = 4;

    private readonly RateCoefficients coefficients = new(thermodynamics.Terms);
    private readonly Variable total = new(VariableKind.TotalConcentration);
    private readonly Variable[] concentrations = [.. inputs.Case.Species.Select((_, i) => new Variable(VariableKind.Concentration, i))];
    private readonly Expr?[] potentials = new Expr?[inputs.Case.Species.Count];

    // The concentration of the standard state.
    private readonly Expr logStandard =
        Math.Log(Units.Constants.StandardPressure / Units.Constants.GasConstant) - thermodynamics.Terms.Log - Ln(thermodynamics.Compressibility);

    public RateLaw Law(ReactionDefinition reaction)
    {
        ElementaryRate rate = reaction.Elementary!;
        ChemicalEquation equation = reaction.Equation;
        Expr thirdBody = rate.Collider is null ? One : Concentration(rate.Collider);
        Expr common = rate.Constant is Falloff falloff ? coefficients.Of(falloff, thirdBody) : thirdBody;
        Func<Expr, Expr> constant = Constant(rate.Constant);
        Expr forward = constant(0) * Powers(rate.Orders);
        Expr backward = !equation.IsReversible
            ? Zero
            : (rate.Reverse is { } given ? coefficients.Of(given, 0) : constant(-LogEquilibrium(equation))) * Powers(rate.ReverseOrders);

        bool stopsByItself = IsPlain(rate.Orders, equation.Left) && (backward.IsZero || IsPlain(rate.ReverseOrders, equation.Right));
        Expr net = common * (forward - backward);
        var parts = new SignedParts(common * forward, common * backward);
        return stopsByItself
            ? new RateLaw(net, parts)
            : new RateLaw(net, parts, Indices(equation.Left), Indices(equation.Right), inputs.Symbols.Nominal);
    }

    private static bool IsPlain(IReadOnlyList<Participant> orders, IReadOnlyList<Participant> side) =>
        orders.All(IsPlain) && side.All(term => orders.Any(order => order.Species.Text == term.Species.Text));

    private static bool IsPlain(Participant order) => order.Coefficient is >= 1 and <= HighestPlainOrder && double.IsInteger(order.Coefficient);

    /// <summary>The part of a rate constant that needs no third body, times the exponential of its argument.</summary>
    private Func<Expr, Expr> Constant(RateCoefficient k) =>
        k switch
        {
            Arrhenius arrhenius => Shifted(arrhenius),
            PressureTable table => FromLog(coefficients.Log(table)),
            Chebyshev fit => FromLog(coefficients.Log(fit)),
            _ => Exp,
        };

    private Func<Expr, Expr> Shifted(Arrhenius k) => shift => coefficients.Of(k, shift);

    private static Func<Expr, Expr> FromLog(Expr log) => shift => Exp(log + shift);

    private Expr Concentration(ThirdBody body) =>
        body.DefaultEfficiency * total
        + Sum(body.Efficiencies, each => (each.Value - body.DefaultEfficiency) * concentrations[Index(each.Key)]);

    // In the order of the species, so that the channels of one pair of reactants share its product.
    private Expr Powers(IReadOnlyList<Participant> orders) =>
        Product(orders.OrderBy(order => Index(order.Species.Text)).Select(Power));

    private Expr Power(Participant order)
    {
        Expr concentration = concentrations[Index(order.Species.Text)];
        return IsPlain(order) ? Product(Enumerable.Repeat(concentration, (int)order.Coefficient)) : Pow(concentration, order.Coefficient);
    }

    /// <summary>ln Kc = −Σ νᵢ (gᵢ/RT − ln C°).</summary>
    private Expr LogEquilibrium(ChemicalEquation equation) => -(Potential(equation.Right) - Potential(equation.Left));

    private Expr Potential(IReadOnlyList<Participant> side) =>
        Sum(side, term =>
        {
            int i = Index(term.Species.Text);
            return term.Coefficient * (potentials[i] ??= thermodynamics.Gibbs(i) - logStandard);
        });

    private int[] Indices(IReadOnlyList<Participant> side) => [.. side.Select(term => Index(term.Species.Text))];

    private int Index(string species) => inputs.Binder.Vocabulary.SpeciesIndex(species, inputs.Case.Span);
}
