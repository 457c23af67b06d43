using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>The sites of a flowsheet, by name.</summary>
internal sealed class Sites
{
    private readonly ReactingSystem system;
    private readonly Flowsheet sheet;
    private readonly Dictionary<string, Site> named = [];
    private readonly Dictionary<string, Reactor> reactors;
    private readonly Dictionary<(VariableKind, int), RunningTotal> runningTotals = [];
    private readonly Place origin;

    public Sites(ReactingSystem system, Flowsheet sheet)
    {
        this.system = system;
        this.sheet = sheet;
        reactors = sheet.Reactors.ToDictionary(reactor => reactor.Definition.Name.Text);
        Reactor? lone = system.Inputs.Case.IsNetwork ? null : sheet.Reactors[0];
        ProcessStream fresh = sheet.Layout is null ? lone!.Inlet : sheet.Streams[sheet.Layout.Fresh];
        Place entrance = lone?.Entrance(fresh) ?? fresh.At(system);
        origin = lone?.AtOwnTemperature(fresh) ?? entrance;
        foreach (var reactor in sheet.Reactors)
            named[reactor.Definition.Name.Text] = OfReactor(reactor);

        Place product = lone is { Definition.RecycleRatio: null } ? lone.End : sheet.Streams[sheet.Layout!.Product].At(system);
        Whole = new Site(
            new Viewpoint(system, entrance, origin, fresh.Amounts) { Totals = lone is null ? _ => 0 : null },
            new Viewpoint(system, product, origin, sheet.Layout is null ? product.Supplied : fresh.Amounts)
            {
                Equipment = lone?.End ?? product,
                Totals = lone is null ? v => Running(v).Whole : null,
            },
            [.. sheet.Reactors.SelectMany(reactor => named[reactor.Definition.Name.Text].Path)]
        );
    }

    public Site Whole { get; }

    /// <summary>The site that a variable belongs to.</summary>
    /// <exception cref="DiagnosticException">There is none of that name.</exception>
    public Site Of(Variable variable)
    {
        if (variable.Owner is not { } owner)
            return Whole;
        if (named.TryGetValue(owner, out var site))
            return site;
        var outlets = sheet.Layout?.Outlets ?? new Dictionary<string, Link>();
        return outlets.TryGetValue(owner, out var link)
            ? named[owner] = OfStream(link)
            : throw new DiagnosticException(
                "unknown-stream",
                variable.Text!.Span,
                $"There is no unit with one outlet, and no stream, called {owner}.",
                Spelling.Suggest(owner, outlets.Keys, $"Name {Prose.List(outlets.Keys.Union(named.Keys), "or")}.")
            );
    }

    public Site OfStream(Link link)
    {
        ProcessStream outlet = sheet.Streams[link];
        ProcessStream inlet = link.Sources.Count == 1 ? sheet.Streams[link.Sources[0]] : outlet;
        Place place = outlet.At(system);
        if (sheet.Duties.TryGetValue(link, out var duty))
            place.Define(VariableKind.Heat, duty);
        if (link is ExchangerLink)
            place.Define(VariableKind.Heat, _ => inlet.HeatTo(system, outlet.T));

        // Nothing reacts across such a unit, so the conversion of its outlet is counted from the feeds.
        Place before = inlet.At(system);
        return new Site(
            new Viewpoint(system, before, before, inlet.Supplied),
            new Viewpoint(system, place, before, outlet.Supplied),
            []
        );
    }

    private Site OfReactor(Reactor reactor)
    {
        Place ownOrigin = reactor.AtOwnTemperature(reactor.Inlet);
        Viewpoint Own(Place place) =>
            new(system, place, ownOrigin, sheet.Layout is null ? place.Supplied : reactor.Inlet.Amounts);
        Viewpoint Overall(Place place) =>
            new(system, place, origin, place.Supplied)
            {
                Totals = system.Inputs.Case.IsNetwork ? variable => SoFar(reactor, place, variable) : null,
            };

        return new Site(
            Own(reactor.Entrance(reactor.Inlet)),
            Own(reactor.End),
            [.. reactor.Stages.Select(s => new Leg(s, Own(s.Place), Overall(s.Place)))]
        );
    }

    private Expr SoFar(Reactor reactor, Place place, Variable variable) =>
        sheet.Layout!.IsChain
            ? Running(variable).Before[reactor] + Contribution(reactor, place, variable)
            : new Missing(variable.ToString(), user =>
                Diagnostic.Error(
                    "not-available",
                    variable.Text?.Span,
                    $"{variable} cannot be used along the way in {user}: this network is not one line of units.",
                    $"Name a unit, as in {reactor.Name}.{variable}."
                )
            );

    private RunningTotal Running(Variable variable)
    {
        if (runningTotals.TryGetValue((variable.Kind, variable.Index), out var known))
            return known;
        Dictionary<Reactor, Expr> before = [];
        Expr sum = 0;
        foreach (var link in sheet.Layout!.Order)
        {
            if (link is ReactorLink && reactors[link.Name] is var reactor)
            {
                before[reactor] = sum;
                sum += Contribution(reactor, reactor.End, variable);
            }
            else if (variable.Kind == VariableKind.Heat && sheet.Duties.TryGetValue(link, out var duty))
            {
                sum += duty;
            }
        }
        return runningTotals[(variable.Kind, variable.Index)] = new RunningTotal(before, sum);
    }

    // A reactor without catalyst adds none, where asking it alone would be an error.
    private static Expr Contribution(Reactor reactor, Place place, Variable variable) =>
        variable.Kind == VariableKind.CatalystMass && !reactor.HoldsCatalyst ? 0 : place.Lookup(variable);

    /// <summary>The sum of a variable over the units before each reactor, and over all of them.</summary>
    private sealed record RunningTotal(Dictionary<Reactor, Expr> Before, Expr Whole);
}
