using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>What a transient flow reactor holds at time zero: the contents that the case gives, or its steady state.</summary>
/// <param name="system">The chemistry.</param>
/// <param name="steady">The same reactor at steady state.</param>
/// <param name="feedTemperature">That of the first feed at time zero, for contents that have none.</param>
internal sealed class Filling(ReactingSystem system, Reactor steady, Expr feedTemperature)
{
    private ProcessStream? charge;

    /// <summary>Null if it starts from given contents.</summary>
    public Reactor? Steady => Given is null ? steady : null;

    private MixtureDefinition? Given => steady.Definition.Start!.Contents;

    /// <summary>Puts the given contents into a vessel, or into the voids of a tube.</summary>
    public void Fill(Expr volume, ProcessStream inlet)
    {
        if (Given is null)
            return;

        Inputs inputs = system.Inputs;
        charge = new Mixtures(system).Charge(
            Given,
            volume,
            volume,
            steady.Definition.Temperature is null ? feedTemperature : null
        );
        if (Given.Temperature is null && steady.Definition.Heat is not null)
            inputs.Assume($"At the start, {steady.Name} is at the temperature of the feed.");
        if (!system.Thermodynamics.IsGas)
            return;

        Expr pressure = Supplies.AtStart(inputs, inlet.P);
        inputs.RequireAgreement(charge.P, pressure, Dimension.Pressure, Given.Name.Span, (given, fed) =>
            $"The gas in {steady.Name} starts at {given}, but it follows the pressure of its feed, which is {fed}."
        );
    }

    /// <summary>What is in one stage.</summary>
    public State Of(int stage)
    {
        Place place = charge?.At(system) ?? steady.Stages[stage].Place;
        Expr measure = system.Thermodynamics.IsGas ? place.Total : place.Space;
        return new State(Array.ConvertAll(place.Amounts, amount => amount / measure), place.T, charge is null ? place : null);
    }

    /// <summary>
    /// The composition of the given contents; zero for a steady start, which holds only what comes of the feeds.
    /// </summary>
    public Expr Supplied(int species) => charge is null ? 0 : Of(0).Composition[species];

    /// <param name="Composition">Concentrations, or a gas's mole fractions.</param>
    /// <param name="T">The temperature.</param>
    /// <param name="Steady">All else that is known of a steady state.</param>
    internal sealed record State(Expr[] Composition, Expr T, Place? Steady);
}
