using static Retort.Formats.Shape;

namespace Retort.Formats;

/// <summary>The keys of the fluid, the species, the reactions, the feeds and the initial contents.</summary>
internal static class ChemistryKeys
{
    public static readonly WordShape Phase = Word("gas", "liquid");

    public static readonly KeySet Fluid = new(
        "fluid",
        new("phase", Phase, "A gas expands and contracts; a liquid has constant density."),
        new("density", Value("kg/m^3"), "The mass per volume of the mixture."),
        new("viscosity", Value("cP"), "The dynamic viscosity, for the pressure drop."),
        new("heat-capacity", Value(), "Of the whole mixture, per volume, mass or mole. It replaces the cp of the species."),
        new("compressibility", Value(""), "Z in PV = ZNRT. The default is 1.")
    );

    public static readonly KeySet Species = new(
        "a species",
        new("formula", Text, "Such as C2H6. It gives the molar mass, and has the elements checked."),
        new("molar-mass", Value("g/mol"), "The mass per mole."),
        new("enthalpy-of-formation", Value("J/mol"), "At 298.15 K."),
        new("entropy", Value("J/(mol*K)"), "The absolute entropy at 298.15 K and 1 bar."),
        new("cp", Value("J/(mol*K)"), "The heat capacity at constant pressure.")
    );

    public static readonly KeySet Mechanism = new(
        "mechanism",
        new("file", new TextShape(TextKind.File), "A Cantera or Chemkin file, with species and reactions."),
        new("thermo", new TextShape(TextKind.File), "The data of species. Alone, it serves those that the case names."),
        new("phase", Text, "Which phase of a Cantera file. The default is the first.")
    );

    public static readonly KeySet HeatOfReaction = new(
        "heat-of-reaction",
        new("value", Value("J/mol"), "Negative for a reaction that gives off heat."),
        new("per", new TextShape(TextKind.Species), "The species that it is per mole of, or the word reaction."),
        new("at", Value("K"), "The temperature at which it holds. It then follows the heat capacities.")
    );

    public static readonly KeySet Step = new(
        "a step",
        new("equation", new TextShape(TextKind.Species), "Such as A + * <=> A*, where * is a free site."),
        new("k", Value(), "The rate constant of the one step that limits the rate."),
        new("K", Value(), "The equilibrium constant: products over reactants, as written.")
    );

    public static readonly KeySet Reaction = new(
        "a reaction",
        new("equation", new TextShape(TextKind.Species), "Such as 2 A + B -> C, with <=> if it is reversible."),
        new("rate", Value(), "The rate of the reaction as written. Each species forms at its coefficient times this."),
        new("k", Value(), "The rate constant of mass action in concentrations, for the reaction as written."),
        new("k-reverse", Value(), "The rate constant of the reverse reaction."),
        new("K", Value(), "The equilibrium constant in concentrations."),
        new("Kp", Value(), "The equilibrium constant in partial pressures."),
        new("heat-of-reaction", Either(Value("J/mol"), HeatOfReaction), "Per mole of reaction as written."),
        new("steps", new ListShape(Step), "A surface mechanism, from which the rate law is derived.")
    )
    {
        TakesSpeciesRates = true,
    };

    private static readonly Key Temperature = new("temperature", Value("K"), "It may be left out if nothing needs it.");
    private static readonly Key Pressure = new("pressure", Value("Pa"), "Absolute, unless its unit is psig or barg.");
    private static readonly Key Concentrations = new("concentrations", OfSpecies("mol/L"), "Species by species.");
    private static readonly Key MoleFractions = new("mole-fractions", OfSpecies(""), "Species by species. They sum to 1.");

    public static readonly KeySet Feed = new(
        "a feed",
        Temperature,
        Pressure,
        new("volumetric-flow", Value("L/s"), "The volume per time. A liquid always needs it."),
        new("molar-flow", Value("mol/s"), "The total moles per time, beside mole-fractions."),
        new("mass-flow", Value("kg/s"), "The total mass per time, beside mole-fractions."),
        new("molar-flows", OfSpecies("mol/s"), "The moles per time, species by species."),
        Concentrations,
        MoleFractions
    );

    public static readonly KeySet Contents = new(
        "initial",
        Temperature,
        Pressure,
        Concentrations,
        new("moles", OfSpecies("mol"), "The amounts charged, species by species."),
        MoleFractions,
        new("partial-pressures", OfSpecies("Pa"), "Species by species."),
        new("steady", Text, "The number of the steady state to start from, counted from 1.")
    );

    public static readonly Key Initial = new(
        "initial",
        Either(Word("steady"), Contents),
        "What the reactor holds at time zero, or the word steady."
    );

    public static NamedShape OfSpecies(string unit) => Named(TextKind.Species, Value(unit));
}
