using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Chemistry;

/// <summary>The enthalpy change per mole of a reaction as written.</summary>
/// <param name="Nu">The reaction's stoichiometric numbers.</param>
/// <param name="Value">The change at <paramref name="Reference"/>.</param>
/// <param name="Reference">The temperature from which it follows the heat capacities; null if it holds everywhere.</param>
internal sealed record HeatOfReaction(double[] Nu, Expr Value, Expr? Reference)
{
    public static HeatOfReaction FromFormation(Thermodynamics thermodynamics, double[] nu) =>
        new(nu, thermodynamics.StandardEnthalpyChange(nu), Constants.StandardTemperature);

    public static HeatOfReaction Bind(Inputs inputs, Thermodynamics thermodynamics, int index, double[] nu)
    {
        ReactionDefinition reaction = inputs.Case.Reactions[index];
        if (reaction.Elementary is not null)
            return FromFormation(thermodynamics, nu);
        if (reaction.Heat is { } given)
        {
            // A heat per mass is that of the species named by "per".
            Expr? molarMass = thermodynamics
                .MolarMasses.Where((_, i) => inputs.Case.Species[i].Name.Text == given.Per?.Text)
                .FirstOrDefault();
            Dimension perMass = Dimension.Energy / Dimension.Mass;
            Expr molar =
                molarMass is not null && inputs.Choose(given.Value, Dimension.MolarEnergy, perMass) == perMass
                    ? inputs.Local(given.Value, perMass)! * molarMass
                    : inputs.Local(given.Value, Dimension.MolarEnergy)!;
            Expr value = molar * inputs.Binder.Recover(() => MolesPerReaction(reaction));
            return new HeatOfReaction(nu, value, inputs.Fixed(given.At, Dimension.Temperature, Bound.Positive));
        }

        // A user who gave some enthalpies of formation is told which are lacking; one who gave none is asked for the heat.
        if (
            inputs
                .Case.Species.Where((_, i) => nu[i] != 0)
                .Any(species => species.FormationEnthalpy is not null || species.Data is not null)
        )
        {
            return FromFormation(thermodynamics, nu);
        }

        string names = Prose.List(reaction.Equation.Participants.Select(p => p.Species.Text).Distinct());
        return new HeatOfReaction(
            nu,
            Inputs.Absent(
                $"the heat of reaction {Prose.Count(index + 1)}",
                reaction.Equation.Text.Span,
                $"Add 'heat-of-reaction: ... kJ/mol', or give the enthalpy-of-formation of {names}."
            ),
            null
        );
    }

    /// <summary>ΔH of a sum of reactions, built so that whatever cancels between them cancels exactly.</summary>
    public static Expr Combined(
        Thermodynamics thermodynamics,
        IEnumerable<(double Weight, HeatOfReaction Heat)> parts,
        Expr nearby
    )
    {
        Expr total = 0;
        double[]? following = null;
        foreach (var (weight, heat) in parts)
        {
            total += weight * heat.At(thermodynamics, nearby);
            following ??= new double[heat.Nu.Length];
            Numerics.Echelon.Subtract(following, heat.Reference is null ? 0 : -weight, heat.Nu);
        }
        return total + thermodynamics.Kirchhoff(following ?? [], nearby, Thermodynamics.T);
    }

    public Expr At(Thermodynamics thermodynamics, Expr temperature) =>
        Reference is null ? Value : Value + thermodynamics.Kirchhoff(Nu, Reference, temperature);

    private static double MolesPerReaction(ReactionDefinition reaction)
    {
        Snippet? per = reaction.Heat!.Per;
        if (per is null)
        {
            return reaction.RateOf is { } rate && Math.Abs(reaction.Equation.Nu(rate.Species)) is not (0 or 1)
                ? throw new DiagnosticException(
                    "heat-basis",
                    reaction.Heat.Value.Span,
                    $"It is not clear whether this heat is per mole of {rate.Species} or per mole of the reaction as written.",
                    $"Write {{value: ..., per: {rate.Species}}} or {{value: ..., per: reaction}}."
                )
                : 1;
        }
        double moles = Math.Abs(reaction.Equation.Nu(per.Text));
        return moles > 0 ? moles
            : Spelling.Fold(per.Text) == "reaction" ? 1
            : throw new DiagnosticException(
                "heat-basis",
                per.Span,
                $"{per} is neither used up nor made by this reaction.",
                "Name one of its reactants or products, or write 'per: reaction'."
            );
    }
}
