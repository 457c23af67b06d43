using Retort.Cases;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>A feed or a piece of equipment. A mixer, and the splitter of a recycle, have no name.</summary>
internal sealed record FlowNode(string Name, string Kind, bool IsReactor = false)
{
    /// <summary>How far into the case it is written.</summary>
    public int Position { get; init; }
}

/// <summary>A stream from one node to another, by their places; <paramref name="To"/> is null if it leaves.</summary>
internal sealed record FlowEdge(int From, int? To, string Outlet);

/// <summary>What is joined to what in a network, with the nodes in the order of flow.</summary>
internal sealed record FlowGraph(List<FlowNode> Nodes, List<FlowEdge> Edges)
{
    public static FlowGraph Of(CaseDefinition definition, Layout layout)
    {
        List<Link> links = layout.Order.FindAll(link => link is not MixLink { IsNotional: true });
        List<Link> firsts = [.. links.DistinctBy(MakerOf)];
        var places = firsts.Index().ToDictionary(first => MakerOf(first.Item), first => first.Index);
        FlowEdge Edge(Link stream, int? to) => new(places[MakerOf(stream)], to, OutletOf(stream));

        var inner = links.SelectMany(link => link.Sources.Select(source => Edge(source, places[MakerOf(link)])));
        return new FlowGraph(
            firsts.ConvertAll(link => NodeOf(link, definition) with { Position = link.Span.Start }),
            [.. inner.Distinct(), .. layout.Exits.Select(exit => Edge(exit, null))]
        );
    }

    /// <summary>Something that is equal for all outlets of one unit.</summary>
    private static object MakerOf(Link link) =>
        link switch
        {
            ExchangerLink side => side.Exchanger,
            SplitLink => Tuple.Create(link.Sources[0]),
            _ => link,
        };

    private static string OutletOf(Link link) =>
        link is SplitLink or ExchangerLink ? link.Name[(link.Name.LastIndexOfAny(['.', ' ']) + 1)..] : "";

    private static FlowNode NodeOf(Link link, CaseDefinition definition) =>
        link switch
        {
            FeedLink => new(link.Name, "feed"),
            ReactorLink { Reactor: var reactor } => new(link.Name, KindOf(reactor), IsReactor: true),
            HeaterLink => new(link.Name, "heater"),
            ExchangerLink side => new(side.Exchanger.Name.Text, "exchanger"),
            SplitLink when DividerOf(link, definition) is { } unit => new(
                unit.Name.Text,
                unit.Separates ? "separator" : "splitter"
            ),
            SplitLink => new("", "splitter"),
            _ => new("", "mixer"),
        };

    private static DividerDefinition? DividerOf(Link link, CaseDefinition definition) =>
        definition
            .Units.OfType<DividerDefinition>()
            .FirstOrDefault(unit => unit.Outlets.Any(outlet => link.Name == $"{unit.Name}.{outlet.Name}"));

    private static string KindOf(ReactorDefinition reactor) =>
        reactor.Kind switch
        {
            ReactorKind.Cstr => reactor.Series is null ? "CSTR" : "CSTR train",
            ReactorKind.Pfr => "PFR",
            ReactorKind.PackedBed => "packed bed",
            ReactorKind.MaximumMixedness => "max. mixedness",
            var other => other.ToString().ToLowerInvariant(),
        };
}
