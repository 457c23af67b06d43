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

    public static Reaction Bind(Inputs inputs, Thermodynamics thermodynamics, int index)
    {
        ReactionDefinition definition = inputs.Case.Reactions[index];
        double[] nu = [.. inputs.Case.Species.Select(species => definition.Equation.Nu(species.Name.Text))];
        CheckBalance(inputs, thermodynamics, definition.Equation, nu);
        RateLaw law = new RateLawBinder(inputs, thermodynamics, index, nu).Bind();
        return new Reaction(definition, index + 1, nu, law, HeatOfReaction.Bind(inputs, thermodynamics, index, nu));
    }

    private static void CheckBalance(Inputs inputs, Thermodynamics thermodynamics, ChemicalEquation equation, double[] nu)
    {
        int[] involved = [.. Enumerable.Range(0, nu.Length).Where(i => nu[i] != 0)];
        double Side(int sign, Func<int, double> content) => involved.Sum(i => Math.Max(0, sign * nu[i]) * content(i));

        if (involved.All(i => thermodynamics.Formulas[i] is not null))
        {
            double Atoms(int sign, string element) => Side(sign, i => thermodynamics.Formulas[i]!.Atoms.GetValueOrDefault(element));

            // Coefficients such as 0.333 are allowed their rounding.
            string[] unbalanced =
            [
                .. involved.SelectMany(i => thermodynamics.Formulas[i]!.Atoms.Keys).Distinct()
                    .Where(element => Math.Abs(Atoms(1, element) - Atoms(-1, element)) > 1.5e-3 * Atoms(-1, element))
                    .Select(element => $"{element} is {Prose.Number(Atoms(-1, element))} on the left and {Prose.Number(Atoms(1, element))} on the right"),
            ];
            if (unbalanced.Length > 0)
            {
                inputs.Diagnostics.Error("unbalanced", equation.Text.Span, $"The elements do not balance: {string.Join("; ", unbalanced)}.",
                    "Correct the coefficients or the formulas.");
            }
        }
        else if (involved.All(i => Inputs.IsFixed(thermodynamics.MolarMasses[i])))
        {
            double Mass(int sign) => Side(sign, i => thermodynamics.MolarMasses[i].Evaluate(inputs.Symbols.Nominal));
            string Show(int sign) => inputs.Binder.Units.Show(Mass(sign), Dimension.MolarMass);

            if (Math.Abs(Mass(1) - Mass(-1)) > Inputs.Rounding * Mass(-1))
            {
                inputs.Diagnostics.Warning("mass-not-conserved", equation.Text.Span,
                    $"This reaction turns {Show(-1)} of reactants into {Show(1)} of products.", "Check the coefficients and the molar masses.");
            }
        }
    }
}
