using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A well-mixed vessel whose outlet has the state of its contents.</summary>
internal abstract class MixedVessel(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
    : Reactor(system, definition, inlet)
{
    /// <summary>
    /// Gives the contents their temperature and their coolant's, and returns the unknown temperature if there is one.
    /// </summary>
    protected Unknown? DefineTemperatures(Place contents, Portion portion, string suffix)
    {
        HoldTemperature(contents);
        HoldCatalyst(contents);
        if (Wall is null)
            return null;
        Unknown temperature = NewUnknown("T" + suffix, Units.Dimension.Temperature);
        contents.Define(VariableKind.Temperature, temperature);
        if (Wall.Entering is not null)
            contents.Define(VariableKind.CoolantTemperature, _ => contents.Localise(Wall.SteadyJacket(portion)));
        return temperature;
    }

    /// <summary>
    /// The heat that the reactions give, with the extents read from the change of composition and not from the rates.
    /// </summary>
    protected Expr HeatFromComposition(
        ProcessStream feed,
        Place contents,
        IReadOnlyList<KeyReaction> keys,
        Func<int, HeatOfReaction> heats
    ) =>
        -Sum(keys, key =>
            key.Extent(feed.Amounts, contents.Amounts) * contents.Localise(heats(key.Index).At(Thermodynamics, Thermodynamics.T))
        );

    /// <summary>The same where every heat is a difference of the species' enthalpies.</summary>
    protected static Expr HeatFromEnthalpies(ProcessStream feed, Place contents) =>
        contents.Enthalpy(i => feed.Amounts[i] - contents.Amounts[i]);

    /// <summary>Adds a steady vessel to the reactor's energy account, and returns the heat that flows into it.</summary>
    protected Expr Account(ProcessStream feed, Place contents, Portion portion, Expr generated)
    {
        Expr received = Wall is null ? feed.HeatTo(System, contents.T) - generated : contents.Localise(Wall.HeatInto(portion));
        Expr sensible = Thermodynamics.SensibleHeat(System.Datum, contents.T);
        HeatReceived += received;
        HeatReleased += generated + contents.Localise(sensible) - feed.At(System).Localise(sensible);
        return received;
    }
}
