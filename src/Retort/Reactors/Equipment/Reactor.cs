using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A stretch of a reactor that has equations of its own: one stage of tanks, or a whole tube.</summary>
/// <param name="Unit">Its equations.</param>
/// <param name="Place">The mixture in it, with V, W, Q and the extents counted from the reactor's inlet.</param>
/// <param name="Portion">The size of the stage, or of a unit step of the integration.</param>
internal sealed record Stage(UnitModel Unit, Place Place, Portion Portion);

/// <summary>The size or the time that <c>until</c> is to find.</summary>
/// <param name="Symbol">Stands for it in the equations.</param>
/// <param name="Limit">What the case gives for it, if anything: the run stops there at the latest.</param>
/// <param name="Reactor">Whose it is; for the time of a network, its last reactor.</param>
internal sealed record OpenSize(Symbol Symbol, Expr? Limit, Reactor Reactor);

/// <summary>
/// What all reactors share: the chemistry, the way they handle heat, and how they present themselves to a network.
/// </summary>
internal abstract class Reactor
{
    protected Reactor(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
    {
        System = system;
        Definition = definition;
        Inlet = inlet;
        Wall = definition.Heat is { } heat ? new Wall(system, heat, definition.IsTube) : null;
        Catalyst = new Catalyst(system.Inputs, definition);
        Catalyst.WarnIfItCannotAge(system, Name);
    }

    public ReactorDefinition Definition { get; }

    public ProcessStream Inlet { get; }

    public List<Stage> Stages { get; } = [];

    public virtual Place End => Stages[^1].Place;

    /// <summary>Null unless the catalyst has gradients inside it.</summary>
    public Pellet? Pellet => field ??= Definition.Catalyst.HasGradients ? new Pellet(System, Definition, Catalyst, Bed) : null;

    public ProcessStream Outlet => Inlet.Leaving(End);

    public OpenSize? OpenSize { get; private set; }

    public bool HoldsCatalyst =>
        Definition.Kind == ReactorKind.PackedBed
        || (Catalyst.Mass ?? Catalyst.BulkDensity) is not null
        || OpenSize?.Symbol.Dimension == Dimension.Mass;

    /// <summary>The reactor as messages name it.</summary>
    public string Name => System.Inputs.Case.IsNetwork ? Definition.Name.Text : "the reactor";

    /// <summary>The heat that came in from outside, for the check that energy is conserved.</summary>
    public Expr HeatReceived { get; protected set; } = 0;

    /// <summary>The sensible heat that the reactions added, for the same check.</summary>
    public Expr HeatReleased { get; protected set; } = 0;

    protected ReactingSystem System { get; }

    /// <summary>The geometry of a packed bed.</summary>
    protected virtual TubeGeometry? Bed => null;

    protected Inputs Inputs => System.Inputs;

    protected Thermodynamics Thermodynamics => System.Thermodynamics;

    protected Catalyst Catalyst { get; }

    /// <summary>Null when isothermal.</summary>
    protected Wall? Wall { get; }

    protected SourceSpan Span => Definition.Name.Span;

    /// <summary>The heat that reaches a portion at a place through the wall; zero when isothermal.</summary>
    public Expr HeatThroughWall(Place place, Portion portion) => Wall is null ? 0 : place.Localise(Wall.HeatInto(portion));

    /// <summary>How long a transient runs, or a symbol for that where <c>until</c> is to find it.</summary>
    public Expr Duration()
    {
        Expr? given = Inputs.Fixed(Inputs.Case.Time, Dimension.Time, Bound.NonNegative);
        return Inputs.Case.Until is null ? given ?? 0 : Open(given, "t", Dimension.Time);
    }

    /// <summary>A stream at the reactor's door, where nothing has happened to it yet.</summary>
    public virtual Place Entrance(ProcessStream stream)
    {
        Place place = stream.At(System);
        foreach (
            var kind in new[]
            {
                VariableKind.Volume,
                VariableKind.CatalystMass,
                VariableKind.SpaceTime,
                VariableKind.Heat,
                VariableKind.Extent,
            }
        )
        {
            place.Define(kind, Zero);
        }

        place.Define(VariableKind.CatalystDensity, _ => End[VariableKind.CatalystDensity]);
        place.Define(VariableKind.Activity, One);
        HoldCatalyst(place);
        if (Wall?.Entering is { } coolant)
            place.Define(VariableKind.CoolantTemperature, _ => place.Localise(coolant));
        return place;
    }

    /// <summary>The same, but at the reactor's temperature if that is set: where the Damköhler number is taken.</summary>
    public Place AtOwnTemperature(ProcessStream stream)
    {
        Place place = Entrance(stream);
        HoldTemperature(place);
        return place;
    }

    /// <summary>Gives an isothermal reactor's place the temperature that the case sets, if it sets one.</summary>
    protected void HoldTemperature(Place place)
    {
        Value? initial = Wall is null && !Definition.IsBatch ? Definition.Start?.Contents?.Temperature : null;
        Expr? temperature = Inputs.Local(Definition.Temperature, Dimension.Temperature, Bound.Positive)
            ?? Inputs.At(Moment.Start).Timed(initial, Dimension.Temperature, Bound.Positive);
        if (temperature is not null)
            place.Define(VariableKind.Temperature, _ => place.Localise(temperature));
    }

    /// <summary>Lets the reactions at a place run on this reactor's catalyst.</summary>
    protected void HoldCatalyst(Place place)
    {
        place.IsPacked = Definition.Kind is ReactorKind.PackedBed or ReactorKind.Pellet;
        place.Particles = _ => null;
        Pellet?.Fill(place);
    }

    /// <summary>Gives a jacket that holds heat a temperature of its own, and returns it.</summary>
    protected Unknown? DefineJacket(Place contents, string suffix = "")
    {
        if (Wall?.JacketMass is null)
            return null;
        Unknown jacket = NewUnknown("T_coolant" + suffix, Dimension.Temperature);
        contents.Define(VariableKind.CoolantTemperature, jacket);
        return jacket;
    }

    protected Unknown[] NewAmounts(string suffix = "") => Array.ConvertAll(System.Names, name => System.IsIntensive
            && Thermodynamics.IsGas
                ? NewUnknown($"y_{name}{suffix}", Dimension.None)
            : System.IsIntensive ? NewUnknown($"C_{name}{suffix}", Dimension.Concentration)
            : Inlet.Flows ? NewUnknown($"F_{name}{suffix}", Dimension.MolarFlow)
            : NewUnknown($"N_{name}{suffix}", Dimension.Amount));

    protected Unknown NewUnknown(string name, Dimension dimension) =>
        Inputs.Symbols.Unknown(Inputs.Case.IsNetwork ? $"{Definition.Name}.{name}" : name, dimension);

    /// <summary>The size as given, or a symbol for it where <c>until</c> is to find it.</summary>
    protected Expr Size(Expr? given, string name, Dimension dimension, string keys)
    {
        if (Inputs.Case is { Until: not null, HasTime: false } && (given is null || !Inputs.Case.IsNetwork))
            return Open(given, name, dimension);
        return given
            ?? Inputs.Binder.Refuse(
                Diagnostic.Error(
                    "missing-data",
                    Span,
                    $"The size of {Name} is not given.",
                    Inputs.Case.HasTime
                        ? $"Give its {keys}: with 'initial', 'until' finds the time."
                        : $"Give its {keys}, or a target such as 'until: X_A = 0.9'."
                )
            );
    }

    /// <summary>G = Σⱼ (−ΔHⱼ) rⱼ, which is −Σᵢ hᵢ rᵢ, in a portion of the reactor.</summary>
    protected Expr HeatGenerated(Place place, Portion portion) =>
        System.IsDetailed
            ? -(System.Strength * portion.Volume * place.Enthalpy(i => place[VariableKind.SpeciesRate, i]))
            : -Sum(System.Stoichiometry.Reactions, j =>
                place.Localise(System.Reactions[j].Heat.At(Thermodynamics, Thermodynamics.T))
                * place.Turnover(j, portion.Volume, portion.Mass)
            );

    /// <summary>Gives a catalyst that ages an activity of its own, and returns it.</summary>
    protected Unknown? DefineActivity(Place place, string suffix = "")
    {
        Unknown? activity = Catalyst.Deactivation is null ? null : NewUnknown("activity" + suffix, Dimension.None);
        place.Define(VariableKind.Activity, activity is null ? One : Max(activity, 0));
        return activity;
    }

    protected State AmountState(Unknown symbol, int species, Expr initial, Expr derivative) =>
        new(symbol, initial, derivative, System.Scale(species), System.Resolution(species))
        {
            Purpose = $"the mole balance of {Name}",
            IsAmount = true,
            MattersAsTrace = !System.Traces[species].IsZero,
        };

    protected State Ageing(Unknown activity, Place place) =>
        new(activity, 1, -place.Localise(Catalyst.Deactivation!), 1, 1e-9) { Purpose = $"the deactivation of {Name}" };

    /// <summary>Where an energy balance stops making sense.</summary>
    protected Limit[] ThermalLimits(Unknown temperature, Expr capacity) =>
        [
            new(
                temperature - 1,
                "too-cold",
                "the temperature falls to absolute zero",
                "Check the heats and heat capacities.",
                Definition.Heat!.Span
            ),
            new(
                capacity,
                "heat-capacity",
                "the heat capacity is no longer positive",
                "Check the range in which its formula holds.",
                Definition.Heat.Span
            ),
        ];

    protected List<Purposed> Rates(Place place) =>
        [
            .. System.Reactions.Select(
                (reaction, j) => new Purposed($"the rate of {reaction.Name}", place[VariableKind.ReactionRate, j])
            ),
        ];

    private Symbol Open(Expr? limit, string name, Dimension dimension) =>
        (OpenSize = new OpenSize(Inputs.Symbols.Setting(name, dimension, 1), limit, this)).Symbol;
}
