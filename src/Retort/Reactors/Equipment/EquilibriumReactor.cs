using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>
/// Brings a stream to rest: each reversible reaction's net rate is zero, or, without reactions, Gibbs energy is least.
/// </summary>
internal sealed class EquilibriumReactor : MixedVessel
{
    public EquilibriumReactor(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        bool isDetailed = Inputs.Case.HasMechanism;
        bool isWritten = system.Reactions.Count > 0 && !isDetailed;
        List<Balance> balances = isWritten ? Written() : FromElements();
        List<KeyReaction> keys = Reversible(balances).KeyReactions(system.NominalReach);
        List<Balance> independent = [.. keys.Select(key => balances[key.Index])];

        Missing Sizeless(string what) => Inputs.Absent(what, Span, "An equilibrium reactor has no size.");

        var portion = new Portion(Sizeless("a volume"), Sizeless("a catalyst mass"), 1, 1);
        Unknown[] flows = NewAmounts();
        Place contents = inlet.Becoming(system, [.. flows], noise: 1e-100);
        Unknown? temperature = DefineTemperatures(contents, portion, "");
        Expr generated = isDetailed
            ? HeatFromEnthalpies(inlet, contents)
            : HeatFromComposition(inlet, contents, keys, j => balances[j].Heat);
        Expr received = Account(inlet, contents, portion, generated);
        contents.Define(VariableKind.Heat, received);
        contents.Define(VariableKind.Volume, Inputs.Case.IsNetwork ? Zero : portion.Volume);
        contents.Define(VariableKind.CatalystMass, Inputs.Case.IsNetwork ? Zero : portion.Mass);
        contents.Define(VariableKind.Extent, j =>
            Sum(keys.Where(key => balances[key.Index].Reaction == j), key => key.Extent(inlet.Amounts, contents.Amounts))
        );

        var unit = new EquilibriumUnit
        {
            Name = Name,
            Span = Span,
            Unknowns =
            [
                .. Sought.Flows(system, flows, inlet.Amounts),
                .. temperature is null ? [] : new[] { Sought.Temperature(temperature, inlet.T) },
            ],
            Inflows = inlet.Amounts,
            Reactions = Reversible(independent),
            Affinities = [.. independent.Union(balances).Select(b => new Purposed(b.Purpose, contents.Localise(b.Affinity)))],
            Gibbs = isWritten ? null : Least(contents),
            EnergyBalance = temperature is null ? null : generated + received - inlet.HeatTo(system, temperature),
        };
        Stages.Add(new Stage(unit, contents, portion with { Volume = 0, Mass = 0 }));
    }

    /// <summary>Null where a case leaves out the data of an inert, which its affinities can do without.</summary>
    private LeastGibbs? Least(Place contents)
    {
        Expr pressure = Ln(contents.P / Units.Constants.StandardPressure);
        Expr[] potentials = [.. System.Species.Select(i => contents.LocaliseShared(Thermodynamics.Gibbs(i)) + pressure)];
        return
            Inputs.Case.HasMechanism
            || (potentials.Lacking().Count == 0 && !potentials.Leaves<Unknown>().Intersect(contents.Amounts).Any())
            ? new LeastGibbs(Thermodynamics.Elements, potentials)
            : null;
    }

    private Stoichiometry Reversible(List<Balance> balances) =>
        new([.. balances.Select(balance => balance.Heat.Nu)], [.. balances.Select(_ => true)], System.Names.Length);

    private List<Balance> Written()
    {
        List<Balance> balances = [];
        foreach (var (j, reaction) in System.Reactions.Index())
        {
            RateLaw law = reaction.Law;
            if (reaction.Definition.Equation.IsReversible && !law.Backward.IsZero && !law.Forward.IsZero)
            {
                Expr affinity = SignedParts.Logarithm(law.Forward) - SignedParts.Logarithm(law.Backward);
                balances.Add(new Balance($"the equilibrium of {reaction.Name}", affinity, reaction.Heat, j));
            }
            else if (law.Formula.IsKnown())
            {
                Inputs.Diagnostics.Warning(
                    "left-out",
                    reaction.Span,
                    $"{Prose.Capitalised(reaction.Name)} is irreversible, so {Name} leaves it out.",
                    "To include it, write <=> and give K."
                );
            }
        }
        return balances;
    }

    /// <summary>Gibbs energy is least where every change that conserves the elements is at equilibrium.</summary>
    private List<Balance> FromElements()
    {
        string[] lacking =
        [
            .. Inputs
                .Case.Species.Where(species => species is { Formula: null, Data: null })
                .Select(species => species.Name.Text),
        ];
        if (!Thermodynamics.IsGas || lacking.Length > 0)
        {
            Inputs.Diagnostics.Error(
                "missing-data",
                Span,
                "Without reactions, equilibrium is found from the data of gaseous species.",
                Thermodynamics.IsGas
                    ? $"Give the formula of {Prose.List(lacking)}."
                    : "Write the reversible reactions of the liquid, each with its K."
            );
        }
        // A mechanism has too many species to write such a change for each. It is solved for the potentials of its elements.
        if (!Thermodynamics.IsGas || Thermodynamics.Formulas.Contains(null) || Inputs.Case.HasMechanism)
            return [];
        return [.. Echelon.Of(Thermodynamics.Elements, System.Names.Length).NullSpace().Select(Change)];

        Balance Change(double[] nu)
        {
            Expr quotient = Sum(System.Species, i => nu[i] * Ln(new Variable(VariableKind.PartialPressure, i)));
            return new Balance(
                "the Gibbs energy",
                Thermodynamics.LogPressureEquilibrium(nu) - quotient,
                HeatOfReaction.FromFormation(Thermodynamics, nu),
                -1
            );
        }
    }

    private sealed record Balance(string Purpose, Expr Affinity, HeatOfReaction Heat, int Reaction);
}
