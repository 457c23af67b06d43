using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads one reactor, with its heat exchange, catalyst and pressure drop.</summary>
internal static class ReactorReader
{
    private static readonly Dictionary<string, ReactorKind> Kinds = new()
    {
        ["batch"] = ReactorKind.Batch,
        ["semibatch"] = ReactorKind.Semibatch,
        ["cstr"] = ReactorKind.Cstr,
        ["pfr"] = ReactorKind.Pfr,
        ["packed-bed"] = ReactorKind.PackedBed,
        ["equilibrium"] = ReactorKind.Equilibrium,
        ["segregated"] = ReactorKind.Segregated,
        ["maximum-mixedness"] = ReactorKind.MaximumMixedness,
        ["pellet"] = ReactorKind.Pellet,
    };

    public static IEnumerable<string> Types => Kinds.Keys;

    public static string TypeOf(ReactorKind kind) => Kinds.First(type => type.Value == kind).Key;

    public static ReactorDefinition Read(Section reactor, string type, bool inNetwork, StartDefinition? start)
    {
        ReactorKind kind = Kinds[type];
        ForbidForeignKeys(reactor, kind);
        if (!inNetwork)
            reactor.Forbid("only the units of a network name their inlets", "from");
        if (!inNetwork && start is not null)
            reactor.Forbid("the case has 'initial' already", "initial");
        HeatDefinition? heat = Heat(reactor, kind);
        if (heat is not null)
        {
            reactor.Forbid(
                "only an isothermal reactor has a set temperature, and this one's follows from its energy balance",
                "temperature"
            );
        }

        return new ReactorDefinition(reactor.Name, reactor.Path, kind)
        {
            From = reactor.Texts("from"),
            Volume = reactor.Value("volume"),
            Length = reactor.Value("length"),
            Diameter = reactor.Value("diameter"),
            Parallel = reactor.Value("tubes") ?? reactor.Value("parallel"),
            Series = reactor.Value("series"),
            RecycleRatio = reactor.Value("recycle-ratio"),
            Temperature = reactor.Value("temperature"),
            HoldsPressure = reactor.Word("constant") == "pressure",
            Heat = heat,
            Start = TimeReader.Start(reactor) ?? start,
            PressureDrop = PressureDrop(reactor, kind),
            Catalyst = CatalystReader.Read(reactor, kind),
            Dispersion = reactor.OneOf("dispersion", "peclet") is null ? null : reactor.Value("dispersion"),
            Peclet = reactor.Value("peclet"),
            Distribution = kind is ReactorKind.Segregated or ReactorKind.MaximumMixedness ? Distribution(reactor) : null,
        };
    }

    private static void ForbidForeignKeys(Section reactor, ReactorKind kind)
    {
        if (kind is not (ReactorKind.Pfr or ReactorKind.PackedBed))
        {
            reactor.Forbid(
                "it belongs to a pfr or a packed-bed",
                "length",
                "diameter",
                "tubes",
                "pressure-drop",
                "dispersion",
                "peclet"
            );
        }

        if (kind != ReactorKind.Cstr)
            reactor.Forbid("it belongs to a cstr (tubes side by side are 'tubes')", "series", "parallel");
        if (kind is not (ReactorKind.Batch or ReactorKind.Semibatch))
            reactor.Forbid("it belongs to a batch of gas", "constant");
        if (kind is ReactorKind.Batch or ReactorKind.Semibatch)
            reactor.Forbid("nothing flows through a batch", "recycle-ratio");
        if (kind == ReactorKind.Pfr)
            reactor.Forbid("a tube with catalyst is of type packed-bed", "catalyst");
        if (kind is ReactorKind.Segregated or ReactorKind.MaximumMixedness)
            reactor.Forbid("the size follows from the flow and the mean residence time", "volume");
        else
            reactor.Forbid("it belongs to a segregated or maximum-mixedness reactor", "rtd");
        if (kind == ReactorKind.Pellet)
        {
            reactor.Forbid(
                "a pellet sits in the fluid that 'feed' describes, and its catalyst says the rest",
                "volume",
                "heat",
                "recycle-ratio"
            );
        }

        if (kind == ReactorKind.Equilibrium)
            reactor.Forbid("equilibrium does not depend on it", "volume", "catalyst");
    }

    private static HeatDefinition? Heat(Section reactor, ReactorKind kind)
    {
        if (reactor["heat"]?.Value is not MapNode)
        {
            return reactor.Word("heat") == "adiabatic" ? new HeatDefinition(reactor["heat"]!.Key.Span) : null;
        }

        Section heat = reactor.Open("heat", EquipmentKeys.Heat)!;
        bool isTube = kind is ReactorKind.Pfr or ReactorKind.PackedBed;
        string? transfer = heat.OneOf("U", "UA");
        if (transfer != "U" || isTube)
            heat.Forbid(isTube ? "a tube exchanges heat through its inner wall" : "it goes with U", "area");
        if (transfer is not null && heat["coolant"] is null)
            heat.Error("missing-key", heat.Span, "Heat exchange needs a coolant.", "Add 'coolant: {temperature: ...}'.");
        if (transfer is null && (heat["coolant"] is not null || heat["duty"] is null))
        {
            heat.Error(
                "missing-key",
                heat.Span,
                "This does not say how well heat is exchanged.",
                "Give U, UA or Ua with a coolant, or a duty."
            );
        }

        if (transfer == "U" && !isTube && heat["area"] is null)
            heat.Error("missing-key", heat.Span, "U needs the area of the jacket or coil.", "Add 'area', or give UA.");
        return new HeatDefinition(heat.Span)
        {
            Coefficient = heat.Value("U"),
            Area = heat.Value("area"),
            Conductance = heat.Value("UA"),
            Duty = heat.Value("duty"),
            Coolant = heat.Open("coolant", EquipmentKeys.Coolant) is { } coolant ? Coolant(coolant, isTube) : null,
        };
    }

    private static CoolantDefinition Coolant(Section coolant, bool isTube)
    {
        if (!isTube)
            coolant.Forbid("a tank's jacket is well mixed", "direction");
        if (isTube && coolant["mass"] is { } held)
        {
            coolant.Context.Diagnostics.Warning(
                "no-effect",
                held.Key.Span,
                "'mass' has no effect: the coolant beside a tube holds no heat.",
                "Remove it."
            );
        }

        bool flows = coolant.OneOf("mass-flow", "molar-flow") is not null;
        if (!flows && (coolant["cp"] ?? coolant["mass"]) is { } idle)
        {
            coolant.Context.Diagnostics.Warning(
                "no-effect",
                idle.Key.Span,
                $"'{idle.Key}' has no effect: a coolant without a flow is held at its temperature.",
                "Give its mass-flow, which may be 0 for a jacket that is shut off."
            );
        }
        if (coolant["mass"] is null)
            coolant.Forbid("a jacket without a mass follows the reactor at once", "initial-temperature");
        return new CoolantDefinition(coolant.Span, coolant.RequiredValue("temperature"))
        {
            MassFlow = coolant.Value("mass-flow"),
            MolarFlow = coolant.Value("molar-flow"),
            HeatCapacity = flows ? coolant.RequiredValue("cp") : null,
            Mass = coolant.Value("mass"),
            InitialTemperature = coolant.Value("initial-temperature"),
            IsCounterCurrent = coolant.Word("direction") == "counter-current",
        };
    }

    private static PressureDropDefinition? PressureDrop(Section reactor, ReactorKind kind)
    {
        if (reactor["pressure-drop"] is not { } entry)
            return null;
        Section? drop = entry.Value is MapNode ? reactor.Open("pressure-drop", EquipmentKeys.PressureDrop) : null;
        string? law = drop is null ? reactor.Word("pressure-drop") : drop.OneOf("alpha", "friction-factor");
        if (law is null or "none")
            return null;
        if ((law == "friction-factor") == (kind == ReactorKind.Pfr))
            return new PressureDropDefinition(entry.Key.Span, drop?.Value("alpha"), drop?.Value("friction-factor"));
        reactor.Error(
            "not-applicable",
            entry.Key.Span,
            $"{Prose.Capitalised(law)} does not suit this type of reactor.",
            "An empty pfr takes a friction-factor; a packed-bed takes ergun or alpha."
        );
        return null;
    }

    private static DistributionDefinition? Distribution(Section reactor)
    {
        Section? rtd = reactor.Open("rtd", EquipmentKeys.Distribution);
        if (rtd?.OneOf("tanks", "laminar", "E", "data") is not { } kind)
        {
            reactor.Context.Break(
                "missing-key",
                rtd?.Span ?? reactor.Span,
                $"{reactor.Name} needs its distribution of residence times.",
                "Give 'rtd:' as {tanks: 3, mean: 10 min}, {laminar: 10 min}, {E: ..., end: 60 min} or {data: tracer.csv, "
                    + "input: pulse}."
            );
            return null;
        }

        if (kind != "tanks")
            rtd.Forbid("it goes with tanks", "mean");
        if (kind != "E")
            rtd.Forbid("it goes with E", "end");
        if (kind != "data")
            rtd.Forbid("it goes with data", "input", "time", "signal", "sheet");

        DataTable? table = rtd.Text("data") is { } file ? rtd.Table(file) : null;
        return new DistributionDefinition(rtd.Span)
        {
            Tanks = rtd.Value("tanks"),
            Mean = kind == "tanks" ? rtd.RequiredValue("mean") : rtd.Value("laminar"),
            Density = rtd.Value("E"),
            End = kind == "E" && (rtd["end"] is not null || rtd["E"]!.Value is not MapNode) ? rtd.RequiredValue("end") : null,
            Tracer = table is null
                ? null
                : new TracerDefinition(table, rtd.Word("input") == "step", rtd.Text("time"), rtd.Text("signal")),
        };
    }
}
