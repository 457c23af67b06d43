using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>A whole case as equations: its units, and the streams between them as formulas in the units' unknowns.</summary>
internal sealed class Flowsheet
{
    private readonly ReactingSystem system;
    private readonly Dictionary<Link, Mixer> mixers = [];
    private readonly Dictionary<string, Exchanger> exchangers = [];
    private readonly Dictionary<Link, UnitModel[]> unitsOf = [];

    private readonly List<Filling> fillings = [];
    private Course? course;

    private Flowsheet(ReactingSystem system, Layout? layout)
    {
        this.system = system;
        Layout = layout;
    }

    /// <summary>Null for a batch.</summary>
    public Layout? Layout { get; }

    public Dictionary<Link, ProcessStream> Streams { get; } = [];

    /// <summary>In the order of the flow.</summary>
    public List<Reactor> Reactors { get; } = [];

    /// <summary>The heat that each heater gives.</summary>
    public Dictionary<Link, Expr> Duties { get; } = [];

    public List<UnitModel> Units { get; } = [];

    /// <summary>For a transient flow, the same network at steady state.</summary>
    public Flowsheet? Steady { get; private init; }

    /// <summary>The one system in time; null at steady state.</summary>
    public MarchingUnit? InTime => system.Inputs.IsTransient ? (MarchingUnit)Units[0] : null;

    /// <summary>The feeds, or the charge at the reactor's temperature.</summary>
    public IEnumerable<Place> Entering =>
        Layout?.Feeds.Select(feed => Streams[feed].At(system)) ?? [((BatchReactor)Reactors[0]).Start];

    /// <summary>The exits, or the contents at the end.</summary>
    public IEnumerable<Place> Leaving => Layout?.Exits.Select(exit => Streams[exit].At(system)) ?? [Reactors[0].End];

    /// <param name="system">The chemistry.</param>
    /// <param name="unstatedVolume">What stands for the vessel's volume if the case does not give it.</param>
    public static Flowsheet Batch(ReactingSystem system, Expr unstatedVolume)
    {
        Inputs inputs = system.Inputs;
        ReactorDefinition vessel = inputs.Case.Reactors.Single();
        var mixtures = new Mixtures(system);
        List<ProcessStream> feeds = vessel.Kind == ReactorKind.Semibatch ? [.. inputs.Case.Feeds.Select(mixtures.Feed)] : [];
        Expr? volume = inputs.Fixed(vessel.Volume, Dimension.Volume, feeds.Count > 0 ? Bound.NonNegative : Bound.Positive);

        // A semibatch may start empty; a drop gives it a composition.
        volume = volume is not null && feeds.Count > 0 ? Expr.Max(volume, 1e-18) : volume;
        ProcessStream charge = mixtures.Charge(
            vessel.Start!.Contents!,
            volume,
            unstatedVolume,
            feeds.Count > 0 ? Supplies.AtStart(inputs, feeds[0].T) : null
        );
        system.Receive(Supplies.OfSemibatch(system, charge, feeds), charge.T);

        var sheet = new Flowsheet(system, null);
        sheet.Reactors.Add(new BatchReactor(system, vessel, charge, feeds));
        sheet.Units.Add(sheet.Reactors[0].Stages[0].Unit);
        return sheet;
    }

    public static Flowsheet AtSteadyState(ReactingSystem system, Layout layout)
    {
        Dictionary<Link, ProcessStream> feeds = FeedsOf(system, layout);
        system.Receive(
            [.. system.Species.Select(i => Expr.Sum(feeds.Values, feed => feed.Amounts[i]))],
            feeds[layout.Feeds[0]].T
        );
        Expr fed = system.Thermodynamics.IsGas ? Expr.Sum(system.Supply) : Expr.Sum(feeds.Values, feed => feed.Bulk);
        system.Inputs.Require(Expr.Less(0, fed), _ =>
            Diagnostic.Error("no-flow", layout.Feeds[0].Span, "Nothing is fed.", "Give a flow greater than zero.")
        );
        return Connect(system, layout, feeds, null);
    }

    /// <param name="system">The chemistry.</param>
    /// <param name="layout">The network.</param>
    /// <param name="steady">The same at steady state, for the reactors that start from there.</param>
    public static Flowsheet Transient(ReactingSystem system, Layout layout, Flowsheet steady)
    {
        Dictionary<Link, ProcessStream> feeds = FeedsOf(system, layout);
        List<Place> fed = [.. feeds.Values.Select(feed => feed.At(system))];
        system.TypicalFlow = Expr.Sum(fed, feed => Supplies.Greatest(system.Inputs, feed.Measure));
        Flowsheet sheet = Connect(system, layout, feeds, steady);
        system.Receive(Supplies.OfFlow(system, fed, sheet.fillings), Supplies.AtStart(system.Inputs, fed[0].T));

        sheet.course = new Course(system, sheet);
        sheet.Units.Clear();
        sheet.Units.Add(sheet.course.Unit);
        return sheet;
    }

    /// <summary>An expression in what is solved for: in time, what holds nothing back is a formula in the states.</summary>
    public Expr Settle(Expr expr) => course?.Settle(expr) ?? expr;

    private static Dictionary<Link, ProcessStream> FeedsOf(ReactingSystem system, Layout layout)
    {
        var mixtures = new Mixtures(system);
        return layout.Feeds.ToDictionary(feed => feed, feed => mixtures.Feed(((FeedLink)feed).Feed));
    }

    /// <summary>A loop is first taken to be at one temperature, and is built again if what comes back says otherwise.</summary>
    private static Flowsheet Connect(
        ReactingSystem system,
        Layout layout,
        Dictionary<Link, ProcessStream> feeds,
        Flowsheet? steady
    )
    {
        var bulk = Tracer.Through(layout, feed => feeds[feed].Bulk, link => link.BulkShare);
        var supplied = system
            .Species.Select(i => Tracer.Through(layout, feed => feeds[feed].Amounts[i], link => link.Share(i)))
            .ToList();

        HashSet<Link> thermalLoops = [];
        while (true)
        {
            var sheet = new Flowsheet(system, layout) { Steady = steady };
            foreach (var link in layout.Order)
            {
                sheet.Streams[link] = feeds.GetValueOrDefault(link)
                    ?? sheet.Make(link, (bulk[link], [.. supplied.Select(s => s[link])]), thermalLoops);
            }

            int known = thermalLoops.Count;
            thermalLoops.UnionWith(sheet.mixers.Keys.Where(sheet.GetsBackAnotherTemperature));
            if (thermalLoops.Count == known)
                return sheet.Close();
        }
    }

    private ProcessStream Make(Link link, (Expr Bulk, Expr[] Supplied) carried, HashSet<Link> thermalLoops)
    {
        List<ProcessStream> upstream =
        [
            .. link.Sources.Where(source => !Layout!.IsRecycled(source, link)).Select(source => Streams[source]),
        ];
        ProcessStream inlet = upstream[0];
        return link switch
        {
            MixLink mix => (mixers[link] = new Mixer(system, mix, upstream, carried, thermalLoops.Contains(link))).Outlet,
            ReactorLink reactor => React(reactor, inlet),
            HeaterLink heater => Heat(heater, inlet),
            ExchangerLink side => inlet with { T = OutletTemperature(side) },
            _ => new ProcessStream(
                [.. system.Species.Select(i => link.Share(i) * inlet.Amounts[i])],
                inlet.T,
                inlet.P,
                carried.Bulk,
                carried.Supplied
            ),
        };
    }

    private ProcessStream React(ReactorLink link, ProcessStream inlet)
    {
        Reactor reactor = link.Reactor.Kind switch
        {
            ReactorKind.Cstr when Steady is not null => new TransientTanks(system, link.Reactor, inlet, FillingOf(link)),
            _ when Steady is not null => new TransientTube(system, link.Reactor, inlet, FillingOf(link)),
            ReactorKind.Cstr => new StirredTanks(system, link.Reactor, inlet),
            ReactorKind.Equilibrium => new EquilibriumReactor(system, link.Reactor, inlet),
            ReactorKind.Pellet => new PelletReactor(system, link.Reactor, inlet),
            ReactorKind.Segregated or ReactorKind.MaximumMixedness => new MixingLimit(system, link.Reactor, inlet),
            _ => new Tube(system, link.Reactor, inlet),
        };
        Expr throughput = system.Thermodynamics.IsGas ? Expr.Sum(inlet.Amounts) : inlet.Bulk;
        if (system.Inputs.Case.IsNetwork)
            reactor.Stages.ForEach(stage => stage.Unit.Throughput = throughput);
        Reactors.Add(reactor);
        unitsOf[link] = [.. reactor.Stages.Select(stage => stage.Unit)];
        return reactor.Outlet;
    }

    private Filling FillingOf(ReactorLink link)
    {
        Reactor steady = Steady!.Reactors.Find(reactor => ReferenceEquals(reactor.Definition, link.Reactor))!;
        fillings.Add(new Filling(system, steady, Supplies.AtStart(system.Inputs, Streams[Layout!.Feeds[0]].T)));
        return fillings[^1];
    }

    private ProcessStream Heat(HeaterLink link, ProcessStream inlet)
    {
        if (system.Inputs.Timed(link.Heater.Temperature, Dimension.Temperature, Bound.Positive) is { } target)
        {
            Duties[link] = inlet.HeatTo(system, target);
            return inlet with { T = target };
        }
        Unknown temperature = system.Inputs.Symbols.Unknown($"{link.Name}.T", Dimension.Temperature);
        Duties[link] = system.Inputs.Timed(link.Heater.Duty, Dimension.Power)!;
        Purposed balance = new($"the energy balance of {link.Name}", Duties[link] - inlet.HeatTo(system, temperature));
        unitsOf[link] =
        [
            new AlgebraicUnit
            {
                Name = link.Name,
                Span = link.Span,
                Unknowns = [Sought.Temperature(temperature, inlet.T)],
                Residuals = [balance],
            },
        ];
        return inlet with { T = temperature };
    }

    private Unknown OutletTemperature(ExchangerLink side)
    {
        string name = side.Exchanger.Name.Text;
        Exchanger exchanger = exchangers.GetValueOrDefault(name) ?? (exchangers[name] = new Exchanger(system, side.Exchanger));
        return side == Layout!.Outlets[$"{name}.hot"] ? exchanger.HotOutlet : exchanger.ColdOutlet;
    }

    private bool GetsBackAnotherTemperature(Link mixer) =>
        mixer.Sources.Exists(source => Layout!.IsRecycled(source, mixer) && !mixers[mixer].HasOutletTemperature(Streams[source]));

    /// <summary>Writes the balances that had to wait for streams from further on.</summary>
    private Flowsheet Close()
    {
        ProcessStream Inlet(string outlet) => Streams[Layout!.Outlets[outlet].Sources[0]];

        foreach (var link in Layout!.Order)
        {
            if (mixers.GetValueOrDefault(link)?.Balances(link.Sources.ConvertAll(source => Streams[source])) is { } mixing)
                Units.Add(mixing);
            if (link is ExchangerLink { Exchanger.Name.Text: var name } && exchangers.Remove(name, out var exchanger))
                Units.Add(exchanger.Between(Inlet($"{name}.hot"), Inlet($"{name}.cold")));
            Units.AddRange(unitsOf.GetValueOrDefault(link) ?? []);
        }
        return this;
    }
}
