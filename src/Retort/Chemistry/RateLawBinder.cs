using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>Makes the rate of one reaction as written from whichever way the case gives it.</summary>
internal sealed class RateLawBinder(Inputs inputs, Thermodynamics thermodynamics, int index, double[] nu)
{
    private readonly ReactionDefinition reaction = inputs.Case.Reactions[index];
    private readonly string name = $"reaction {Prose.Count(index + 1)}";

    private Binder Binder => inputs.Binder;

    private ChemicalEquation Equation => reaction.Equation;

    public RateLaw Bind()
    {
        Dimension basis = Binder.Try(() => Binder.Expressions.Names.RateDimension(index)) ?? Dimension.RatePerVolume;
        Expr rate = Binder.Recover(() =>
            reaction.Rate is { } law ? Stated(law, basis)
            : reaction.Steps.Count > 0 ? new SurfaceMechanism(inputs, index, nu).Rate(basis)
            : MassAction(basis)
        );
        var bound = new RateLaw(
            rate,
            SignedParts.Of(rate, inputs.Symbols.Nominal),
            SpeciesOf(Equation.Left),
            SpeciesOf(Equation.Right),
            inputs.Symbols.Nominal
        )
        {
            IsPerMass = basis == Dimension.RatePerMass,
        };
        if (rate.Leaves<Variable>().FirstOrDefault(variable => variable.Kind == VariableKind.Activity) is { Text: { } activity })
        {
            inputs.Diagnostics.Warning(
                "activity-twice",
                activity.Span,
                $"The activity multiplies a catalyst's rates by itself, so it counts twice in {name}.",
                "Leave it out of the rate law, unless that is meant."
            );
        }

        if (Equation.IsReversible && bound.Backward.IsZero && rate.IsKnown())
        {
            inputs.Diagnostics.Warning(
                "no-reverse-rate",
                Equation.Text.Span,
                $"The equation of {name} is reversible, but its rate law has no reverse term, "
                    + "so it will not stop at equilibrium.",
                "Subtract the reverse rate, as in k * (C_A - C_B / K), or write ->."
            );
        }
        return bound;
    }

    private int[] SpeciesOf(IEnumerable<Participant> side) =>
        [.. side.Select(p => Binder.Vocabulary.SpeciesIndex(p.Species.Text, p.Species.Span)).Distinct()];

    private Expr Stated(Value law, Dimension basis)
    {
        Term term = Binder.Bind(law);
        if (!term.Fits(basis))
            throw WrongUnits(law, term);
        Expr rate = inputs.Local(law, basis)! / (reaction.RateOf is { } of ? Coefficient(of) : 1);
        if (SignedParts.Of(rate, inputs.Symbols.Nominal) is not { Positive.IsZero: true, Negative.IsZero: false })
            return rate;
        string meant = reaction.RateOf is { Species: var species }
            ? $"{(Equation.Nu(species) < 0 ? "-" : "")}r_{species}"
            : "rate";
        throw new DiagnosticException(
            "bad-rate",
            reaction.RateOf?.Key.Span ?? law.Span,
            $"With this sign, {name} would only ever run backward.",
            $"Give '{meant}' as a positive rate."
        );
    }

    /// <summary>A species' rate over the rate of the reaction as written.</summary>
    private double Coefficient(SpeciesRate of) =>
        Equation.Nu(of.Species) != 0
            ? of.Sign * Equation.Nu(of.Species)
            : throw new DiagnosticException(
                "bad-rate",
                of.Key.Span,
                $"{of.Species} is neither used up nor made by {name}.",
                "Name one of its reactants or products, or give 'rate'."
            );

    private Expr MassAction(Dimension basis)
    {
        Expr k = reaction.RateConstant is { } constant ? RateConstant(constant, Equation.Left, basis) : Unstated();
        if (!Equation.IsReversible)
            return k * Concentrations(Equation.Left);
        if (reaction.ReverseRateConstant is { } reverse)
        {
            return k * Concentrations(Equation.Left)
                - RateConstant(reverse, Equation.Right, basis) * Concentrations(Equation.Right);
        }

        return k * (Concentrations(Equation.Left) - Concentrations(Equation.Right) / ConcentrationEquilibrium());
    }

    // Equilibrium does not depend on the speed of getting there.
    private Expr Unstated() =>
        inputs.Case.Reactors.All(reactor => reactor.Kind == ReactorKind.Equilibrium)
            ? One
            : throw new DiagnosticException(
                "missing-key",
                Equation.Text.Span,
                $"{Prose.Capitalised(name)} has no rate.",
                "Give 'k' for mass action, 'rate' for the reaction as written, or one species' rate such as '-r_A'."
            );

    private Expr RateConstant(Value constant, IReadOnlyList<Participant> side, Dimension basis)
    {
        double order = side.Sum(participant => participant.Coefficient);
        Dimension concentrations = Dimension.Concentration.Pow(Rational.Near(order));
        Term term = Binder.Bind(constant);
        if (term.Fits(basis / concentrations))
            return inputs.Local(constant, basis / concentrations, Bound.NonNegative)!;
        Dimension needed = LikelyBasis(term.Dimension * concentrations) / concentrations;
        throw new DiagnosticException(
            "wrong-dimension",
            constant.Span,
            $"A rate of order {Prose.Number(order)} needs its constant in units of {Binder.Describe(needed)}, "
                + $"not {Spell(term.Dimension)}.",
            "'k' means mass action in concentrations, for the equation as written. For any other law, give 'rate' or '-r_A'."
        );
    }

    private Expr Concentrations(IReadOnlyList<Participant> side) =>
        Product(side.Select(p => Pow(new Variable(VariableKind.Concentration, SpeciesOf([p])[0], p.Species), p.Coefficient)));

    private Expr ConcentrationEquilibrium()
    {
        Rational change = Rational.Near(nu.Sum());
        Expr pressurePerConcentration = thermodynamics.Compressibility * Constants.GasConstant * Thermodynamics.T;
        if (reaction.ConcentrationEquilibrium is { } given)
        {
            Expr constant = inputs.Local(given, Dimension.Concentration.Pow(change), Bound.Positive)!;
            if (thermodynamics.IsGas && !change.IsZero && Binder.Expressions.VantHoffCalls.Any(constant.Contains))
            {
                inputs.Diagnostics.Warning(
                    "vant-hoff",
                    given.Span,
                    "The van 't Hoff equation holds for Kp, but K is in concentrations and the moles of gas change.",
                    "Give Kp."
                );
            }
            return constant;
        }
        if (!thermodynamics.IsGas)
        {
            throw new DiagnosticException(
                "missing-key",
                reaction.PressureEquilibrium?.Span ?? Equation.Text.Span,
                $"{Prose.Capitalised(name)} is reversible in a liquid, so it needs K (in concentrations) or k-reverse.",
                "Add one of them."
            );
        }
        Expr kp = inputs.Local(reaction.PressureEquilibrium, Dimension.Pressure.Pow(change), Bound.Positive) ?? FromSpeciesData();
        return kp / Pow(pressurePerConcentration, change.Value);
    }

    private Expr FromSpeciesData() =>
        inputs.Case.Species.Where((_, i) => nu[i] != 0).Any(species => species.Entropy is not null || species.Data is not null)
            ? Exp(thermodynamics.LogPressureEquilibrium(nu))
            : throw new DiagnosticException(
                "missing-key",
                Equation.Text.Span,
                $"{Prose.Capitalised(name)} is reversible, but has no equilibrium constant.",
                "Give K, Kp or k-reverse, or each species' enthalpy-of-formation, entropy and cp."
            );

    /// <summary>The basis that a rate of the wrong dimension was most likely meant to have.</summary>
    private Dimension LikelyBasis(Dimension found) =>
        found.Kilogram == -1 && inputs.Case.Reactors.Any(r => r.Kind == ReactorKind.PackedBed || r.Catalyst.Mass is not null)
            ? Dimension.RatePerMass
            : Dimension.RatePerVolume;

    private DiagnosticException WrongUnits(Value law, Term term)
    {
        Dimension basis = LikelyBasis(term.Dimension);
        string problem =
            $"The rate of {name} must have units of {Binder.Describe(basis)}, but it comes out in {Spell(term.Dimension)}.";
        if (term.Coefficient is not { } k)
            return new DiagnosticException("wrong-dimension", law.Span, problem, "A rate is per volume or per catalyst mass.");
        return new DiagnosticException(
            "wrong-dimension",
            k.Span,
            problem,
            $"With this rate law, {k.Name} needs units of {Binder.Describe(k.Dimension * basis / term.Dimension)}, "
                + $"not {Spell(k.Dimension)}."
        );
    }

    private string Spell(Dimension dimension) => dimension.IsNone ? "no unit" : Binder.Units.UnitFor(dimension).Text;
}
