using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Chemistry;

/// <summary>One reaction as written: its coefficients, its rate and its heat.</summary>
/// <param name="Definition">What the case says of it.</param>
/// <param name="Number">Its number in the case, from 1.</param>
/// <param name="Nu">The stoichiometric number of each species.</param>
/// <param name="Law">Its rate.</param>
/// <param name="Heat">Its enthalpy change.</param>
internal sealed record Reaction(ReactionDefinition Definition, int Number, double[] Nu, RateLaw Law, HeatOfReaction Heat)
{
    public string Name => $"reaction {Prose.Count(Number)}";

    public SourceSpan Span => Definition.Equation.Text.Span;

    public static Reaction Bind(Inputs inputs, Thermodynamics thermodynamics, Lazy<ElementaryRates> elementary, int index)
    {
        ReactionDefinition definition = inputs.Case.Reactions[index];
        var nu = new double[inputs.Case.Species.Count];
        List<int> changing = [];
        foreach (var (species, _) in definition.Equation.Participants)
        {
            int i = inputs.Binder.Vocabulary.SpeciesIndex(species.Text, species.Span);
            if ((nu[i] = definition.Equation.Nu(species.Text)) != 0 && !changing.Contains(i))
                changing.Add(i);
        }

        if (changing.All(i => thermodynamics.Formulas[i] is not null))
            CheckElements(inputs, thermodynamics.Formulas, definition.Equation, nu, changing);
        else if (changing.All(i => Inputs.IsFixed(thermodynamics.MolarMasses[i])))
            CheckMass(inputs, thermodynamics.MolarMasses, definition.Equation, nu, changing);
        RateLaw law = definition.Elementary is null
            ? new RateLawBinder(inputs, thermodynamics, index, nu).Bind()
            : elementary.Value.Law(definition);
        return new Reaction(definition, index + 1, nu, law, HeatOfReaction.Bind(inputs, thermodynamics, index, nu));
    }

    private static void CheckElements(
        Inputs inputs,
        Formula?[] formulas,
        ChemicalEquation equation,
        double[] nu,
        List<int> changing
    )
    {
        string? Imbalance(string element)
        {
            var (left, right) = Sides(nu, changing, i => formulas[i]!.Atoms.GetValueOrDefault(element));

            // Coefficients such as 0.333 are allowed their rounding.
            return Math.Abs(right - left) > 1.5e-3 * Math.Abs(left)
                ? $"{element} is {Prose.Number(left)} on the left and {Prose.Number(right)} on the right"
                : null;
        }

        var elements = changing.SelectMany(i => formulas[i]!.Atoms.Keys).Distinct();
        if (string.Join("; ", elements.Select(Imbalance).OfType<string>()) is { Length: > 0 } imbalances)
        {
            inputs.Diagnostics.Error(
                "unbalanced",
                equation.Text.Span,
                $"The elements do not balance: {imbalances}.",
                "Correct the coefficients or the formulas."
            );
        }
    }

    private static void CheckMass(Inputs inputs, Expr[] molarMasses, ChemicalEquation equation, double[] nu, List<int> changing)
    {
        string Show(double mass) => inputs.Binder.Units.Show(mass, Dimension.MolarMass);

        var (left, right) = Sides(nu, changing, i => molarMasses[i].Evaluate(inputs.Symbols.Nominal));
        if (Math.Abs(right - left) > Inputs.Rounding * left)
        {
            inputs.Diagnostics.Warning(
                "mass-not-conserved",
                equation.Text.Span,
                $"This reaction turns {Show(left)} of reactants into {Show(right)} of products.",
                "Check the coefficients and the molar masses."
            );
        }
    }

    /// <summary>How much of something the reactants hold, and the products.</summary>
    private static (double Left, double Right) Sides(double[] nu, List<int> changing, Func<int, double> content) =>
        (changing.Sum(i => Math.Max(-nu[i], 0) * content(i)), changing.Sum(i => Math.Max(nu[i], 0) * content(i)));
}
