using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Says what was decided for the user, and warns where a decision may not be the one they meant.</summary>
internal static class Assumptions
{
    private const int MostReactionsSpelledOut = 8;

    public static void State(ReactingSystem system, Flowsheet sheet)
    {
        Inputs inputs = system.Inputs;
        FluidDefinition fluid = inputs.Case.Fluid;
        inputs.Assume(
            !fluid.IsGas ? "The liquid has constant density."
            : fluid.Compressibility is null ? "The gas is ideal."
            : "The gas obeys PV = ZNRT."
        );
        OfReactors(inputs, sheet);
        OfRates(system);
        if (inputs.Case.Reactors.Any(reactor => reactor.Heat is not null))
            WarnOfConstantHeats(system, sheet.Entering.First());
    }

    private static void OfReactors(Inputs inputs, Flowsheet sheet)
    {
        void Assume(Func<ReactorDefinition, bool> applies, string sentence)
        {
            List<string> names =
            [
                .. sheet.Reactors.Where(reactor => applies(reactor.Definition)).Select(reactor => reactor.Name),
            ];
            if (names.Count > 0)
                inputs.Assume(inputs.Case.IsNetwork ? $"{sentence}: {Prose.List(names)}." : $"{sentence}.");
        }

        string source =
            inputs.Case.IsBatch ? "charge"
            : inputs.Case.IsNetwork ? "inlet"
            : "feed";
        static bool KeepsItsStart(ReactorDefinition r) => r is { IsBatch: false, Start.Contents.Temperature: not null };
        Assume(
            r => r is { Heat: null, Temperature: null, Kind: not ReactorKind.Pellet } && !KeepsItsStart(r),
            $"Isothermal, at the temperature of the {source}"
        );
        Assume(r => r is { Heat: null, Temperature: null } && KeepsItsStart(r), "Isothermal, at the temperature of the start");
        Assume(r => r is { Heat: null, Temperature: not null }, "Isothermal, at the temperature that is set");
        Assume(r => r.Heat is { Coolant: null, Duty: null }, "Adiabatic");
        Assume(r => r.Heat?.Coolant is { MassFlow: null, MolarFlow: null }, "The coolant stays at its temperature");
        Assume(r => r is { IsTube: true, PressureDrop: null }, "No pressure drop");
        Assume(r => r.Kind == ReactorKind.Segregated, "Parcels mix only as they leave; the profile follows one as it ages");
        Assume(
            r => r.Kind == ReactorKind.MaximumMixedness,
            "Fluid mixes as early as it can; in the profile, t is the time that it has left to stay"
        );
        Assume(r => (r.Dispersion ?? r.Peclet) is not null, "Both ends are closed to dispersion (Danckwerts)");
        Assume(r => (r.Dispersion ?? r.Peclet) is not null && r.Heat is not null, "Heat disperses as the species do");
        Assume(r => r.Peclet is not null && inputs.Case.HasTime, "The Péclet number stays the same when the flow changes");
        Assume(
            r => r.Catalyst is { HasGradients: true, Conductivity: null, FilmHeatCoefficient: null },
            "The particles are at the temperature of the fluid"
        );
        Assume(r => r.Catalyst is { Diffusivity: not null, FilmCoefficient: null }, "The particles have no film");
        Assume(r => r.Catalyst.HasGradients && inputs.Case.HasTime, "The inside of a particle is at steady state at each moment");
        if (inputs.Case is { IsBatch: true, Fluid.IsGas: true })
            inputs.Assume(inputs.Case.Reactors.Single().HoldsPressure ? "The pressure is constant." : "The vessel is rigid.");
        if (inputs.Case is { HasTime: true, IsBatch: false })
        {
            bool isGas = inputs.Case.Fluid.IsGas;
            Assume(r => isGas, "The pressure follows that of the feed at once");
            Assume(r => isGas && r.PressureDrop is not null, "Changes of the pressure drop itself store no gas and do no work");
            Assume(r => !isGas && !r.IsTube, "The tank stays full");
            Assume(
                r => r is { Kind: ReactorKind.PackedBed, Heat: not null, Catalyst.HeatCapacity: null },
                "The catalyst holds no heat, since it has no cp"
            );
            Assume(
                r => r is { IsTube: true, Heat.Coolant: { MassFlow: not null } or { MolarFlow: not null } },
                "The coolant beside a tube holds no heat"
            );
        }

        if (sheet.Layout?.HasLoop == true && inputs.Case.Reactors.Any(reactor => reactor.PressureDrop is not null))
            inputs.Assume("What is recycled is brought back to the pressure of the stream that it joins, without being warmed.");
    }

    private static void OfRates(ReactingSystem system)
    {
        if (system.Inputs.Case.Reactors.All(reactor => reactor.Kind == ReactorKind.Equilibrium))
            return;
        void AssumeBasis(bool perMass, string basis)
        {
            List<string> names = [.. system.Reactions.Where(reaction => reaction.Law.IsPerMass == perMass).Select(r => r.Name)];
            if (names.Count > 0)
            {
                system.Inputs.Assume(
                    names.Count == system.Reactions.Count
                        ? $"Rates are per {basis}."
                        : $"The rate of {Prose.List(names)} is per {basis}."
                );
            }
        }

        AssumeBasis(perMass: true, "catalyst mass");
        AssumeBasis(
            perMass: false,
            system.Inputs.Case.Reactors.Any(r => r.Kind == ReactorKind.PackedBed) ? "volume of bed"
                : system.Inputs.Case.IsPellet ? "volume of pellet"
                : "volume"
        );
        foreach (var reaction in system.Reactions.Where(r => r.Definition.RateConstant is not null).Take(MostReactionsSpelledOut))
            system.Inputs.Assume($"{Prose.Capitalised(reaction.Name)} follows mass action: {MassAction(reaction.Definition)}.");
    }

    /// <summary>The rate of the first species that changes, so that the factor 2 of 2 A → B is plain to see.</summary>
    private static string MassAction(ReactionDefinition reaction)
    {
        static string Concentrations(IEnumerable<Participant> side) =>
            string.Join(
                ' ',
                side.Select(p =>
                    Vocabulary.Spell("C", p.Species.Text) + (p.Coefficient == 1 ? "" : $"^{Prose.Number(p.Coefficient)}")
                )
            );

        ChemicalEquation equation = reaction.Equation;
        string species = equation.Participants.First(p => equation.Nu(p.Species.Text) != 0).Species.Text;
        double nu = equation.Nu(species);
        string factor = Math.Abs(nu) == 1 ? "" : $"{Prose.Number(Math.Abs(nu))} ";
        string law =
            !equation.IsReversible ? $"k {Concentrations(equation.Left)}"
            : reaction.ReverseRateConstant is null
                ? $"k ({Concentrations(equation.Left)} - {Concentrations(equation.Right)} / Kc)"
            : $"(k {Concentrations(equation.Left)} - k_reverse {Concentrations(equation.Right)})";
        return $"{(nu < 0 ? "-" : "")}{Vocabulary.Spell("r", species)} = {factor}{law}";
    }

    private static void WarnOfConstantHeats(ReactingSystem system, Place feed)
    {
        foreach (var reaction in system.Reactions.Where(r => r.Definition.Heat is { At: null } && Inputs.IsFixed(r.Heat.Value)))
        {
            Expr change = feed.Localise(system.Thermodynamics.HeatCapacityChange(reaction.Nu));
            double value = Inputs.IsFixed(change) ? change.Evaluate(system.Inputs.Symbols.Nominal) : 0;
            if (Math.Abs(value) > 1e-6)
            {
                system.Inputs.Diagnostics.Warning(
                    "constant-heat",
                    reaction.Definition.Heat!.Value.Span,
                    $"The heat of {reaction.Name} is held constant, though the heat capacities would change it by "
                        + $"{system.Inputs.Binder.Units.Show(value, Dimension.MolarHeatCapacity)}.",
                    "To let it follow them, say at which temperature it holds: {value: ..., at: 298.15 K}."
                );
            }
        }
    }
}
