using static Retort.Formats.Shape;

namespace Retort.Formats;

/// <summary>The keys of a reactor and its parts, and of the other units of a network.</summary>
internal static class EquipmentKeys
{
    private static readonly Shape Streams = Several(new TextShape(TextKind.Stream));
    private static readonly Key From = new("from", Streams, "The feeds and outlets that enter. The default is the unit before.");

    public static readonly KeySet Coolant = new(
        "coolant",
        new("temperature", Value("K"), "Held constant, or at the inlet if the coolant has a flow."),
        new("mass-flow", Value("kg/s"), "In total, over all tubes or tanks."),
        new("molar-flow", Value("mol/s"), "In total, over all tubes or tanks."),
        new("cp", Value(), "The coolant's heat capacity, per mass or per mole as its flow is."),
        new("direction", Word("co-current", "counter-current"), "Which way it flows along a tube."),
        new("mass", Value("kg"), "What a tank's jacket holds, for a transient."),
        new("initial-temperature", Value("K"), "Of the jacket at time zero. The default is that of its inlet.")
    );

    public static readonly KeySet Heat = new(
        "heat",
        new("U", Value("W/(m^2*K)"), "The heat-transfer coefficient, over a tank's area or a tube's inner wall."),
        new("area", Value("m^2"), "Of the jacket or coil of one tank."),
        new("UA", Value(), "U times the area: per tank, or as Ua per volume or catalyst mass."),
        new("coolant", Coolant, "The fluid on the other side of the wall."),
        new("duty", Value("W"), "Heat put in directly. Negative cools.")
    );

    public static readonly KeySet PressureDrop = new(
        "pressure-drop",
        new("alpha", Value("1/kg"), "The lumped parameter of a gas in a packed bed."),
        new("friction-factor", Value(""), "Fanning's, for an empty tube.")
    );

    public static readonly KeySet Catalyst = new(
        "catalyst",
        new("mass", Value("kg"), "In total for a bed, and per tank for tanks."),
        new("bulk-density", Value("kg/m^3"), "The mass of catalyst per volume of bed."),
        new("particle-density", Value("kg/m^3"), "The mass per volume of one particle."),
        new("void-fraction", Value(""), "The share of the bed that lies between the particles."),
        new("particle-diameter", Value("m"), "For a slab, its full thickness."),
        new("sphericity", Value(""), "It multiplies the particle diameter in Ergun's equation."),
        new("cp", Value("J/(kg*K)"), "The heat capacity of the solid, for a transient."),
        new("deactivation", Value("1/s"), "-d(activity)/dt, as any expression."),
        new("shape", Word("sphere", "cylinder", "slab"), "Of the particles. The default is sphere."),
        new("diffusivity", ForAllOrEach("m^2/s"), "The effective one in the pores. It turns on pore diffusion."),
        new("film-coefficient", ForAllOrEach("m/s"), "Of mass transfer to the outer surface."),
        new("conductivity", Value("W/(m*K)"), "Of heat in a particle, which is then not isothermal."),
        new("film-heat-coefficient", Value("W/(m^2*K)"), "Of heat transfer to the outer surface.")
    );

    public static readonly KeySet Distribution = new(
        "rtd",
        new("tanks", Value(""), "The number of tanks in series, which may be fractional."),
        new("mean", Value("s"), "The mean residence time of those tanks."),
        new("laminar", Value("s"), "The mean residence time of laminar flow in a tube."),
        new("E", Value("1/s"), "The distribution as a function of t. It is normalised."),
        new("end", Value("s"), "The time at which E ends."),
        new("data", new TextShape(TextKind.File), "The table of a tracer test."),
        new("input", Word("pulse", "step"), "How the tracer was fed."),
        new("time", Text, "The column of times. The default is the first."),
        new("signal", Text, "The column of readings. The default is the second."),
        new("sheet", Text, "The sheet of a workbook.")
    );

    public static readonly KeySet Reactor = new(
        "a reactor",
        Type([.. ReactorReader.Types]),
        From,
        new("volume", Value("L"), "Of one tank, or of all tubes together. Leave it out for 'until' to find."),
        new("length", Value("m"), "Of a tube."),
        new("diameter", Value("m"), "The inner diameter of a tube."),
        new("tubes", Value(""), "The number of tubes side by side."),
        new("series", Value(""), "The number of equal tanks in series."),
        new("parallel", Value(""), "The number of equal tanks side by side."),
        new("constant", Word("volume", "pressure"), "What a batch of gas keeps. The default is volume."),
        new("temperature", Value("K"), "Of an isothermal reactor. The default is that of its contents or its feed."),
        new("heat", Either(Word("isothermal", "adiabatic"), Heat), "Isothermal (the default), adiabatic, or an exchange."),
        new("pressure-drop", Either(Word("ergun", "none"), PressureDrop), "Along a tube. The default is none."),
        new("catalyst", Catalyst, "The solid, and transport into it."),
        new("recycle-ratio", Value(""), "The flow returned over the flow leaving."),
        ChemistryKeys.Initial,
        new("dispersion", Value("m^2/s"), "The axial dispersion coefficient, with closed ends."),
        new("peclet", Value(""), "uL/D, in place of dispersion."),
        new("rtd", Distribution, "The residence times of a segregated or maximum-mixedness reactor.")
    );

    public static readonly KeySet Splitter = new(
        "a splitter",
        Type("splitter"),
        From,
        new("fractions", Named(TextKind.Free, Value("")), "The share of each outlet, as in {back: 0.6, out: rest}.")
    );

    public static readonly KeySet Separator = new(
        "a separator",
        Type("separator"),
        From,
        new("fractions", Named(TextKind.Free, ForAllOrEach("")), "As in {top: {A: 0.99, B: 0.02}, bottom: rest}."),
        new("volume-fractions", Named(TextKind.Free, Value("")), "How the volume of a liquid splits among the outlets.")
    );

    public static readonly KeySet Heater = new(
        "a heater",
        Type("heater"),
        From,
        new("temperature", Value("K"), "At the outlet."),
        new("duty", Value("W"), "The heat put in. Negative cools.")
    );

    public static readonly KeySet Exchanger = new(
        "an exchanger",
        Type("exchanger"),
        new("hot", Streams, "What enters the hot side."),
        new("cold", Streams, "What enters the cold side, and flows the other way."),
        new("UA", Value("W/K"), "The heat-transfer coefficient times the area.")
    );

    public static readonly KeySet[] Units = [Reactor, Splitter, Separator, Heater, Exchanger];

    private static Key Type(params string[] types) => new("type", Word(types), "What kind of equipment this is.");

    private static ChoiceShape ForAllOrEach(string unit) => Either(Value(unit), ChemistryKeys.OfSpecies(unit));
}
