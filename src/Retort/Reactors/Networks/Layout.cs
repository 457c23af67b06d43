using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>
/// Which stream goes where. A lone reactor is a network of one, and its recycle a mixer and a splitter round it.
/// </summary>
internal sealed class Layout
{
    private readonly Inputs inputs;
    private readonly List<Link> links = [];
    private readonly Dictionary<string, Link> outlets = [];
    private readonly Dictionary<Link, Snippet> takenBy = [];
    private readonly Dictionary<string, string> entryBefore = [];
    private readonly Dictionary<Link, int> rank;

    public Layout(Inputs inputs)
    {
        this.inputs = inputs;
        for (int i = 1; i < inputs.Case.Units.Count; i++)
            entryBefore[inputs.Case.Units[i].Name.Text] = inputs.Case.Units[i - 1].Name.Text;
        Feeds = [.. inputs.Case.Feeds.Select(feed => Offer(new FeedLink(feed)))];
        List<Door> doors = [.. inputs.Case.Units.SelectMany(Install)];
        doors.FindAll(door => door.From.Count > 0).ForEach(Connect);
        doors.FindAll(door => door.From.Count == 0).ForEach(Connect);
        Exits = [.. outlets.Values.Where(link => !takenBy.ContainsKey(link))];
        Fresh =
            inputs.Case.IsNetwork || doors[0].Links[0].Sources.Count == 0
                ? Gather("the feeds", Feeds)
                : doors[0].Links[0].Sources[0];
        Product = Gather("what leaves", Exits);

        Next = Digraph.Reversed(links, link => link.Sources);
        Order = Digraph.Downstream(Feeds, Next);
        rank = Digraph.Ranks(Order);
        if (IsSound)
            CheckEnds();
    }

    public bool IsSound { get; private set; } = true;

    public List<Link> Feeds { get; }

    /// <summary>The outlets that no unit takes.</summary>
    public List<Link> Exits { get; }

    /// <summary>All the feeds together.</summary>
    public Link Fresh { get; }

    /// <summary>All the exits together.</summary>
    public Link Product { get; }

    /// <summary>Every stream after its sources, except those that come back to it.</summary>
    public List<Link> Order { get; }

    /// <summary>The streams that are made from a stream.</summary>
    public Func<Link, IEnumerable<Link>> Next { get; }

    /// <summary>The streams that a case can name.</summary>
    public IReadOnlyDictionary<string, Link> Outlets => outlets;

    /// <summary>Whether the units form one line, so that "so far" has one meaning.</summary>
    public bool IsChain => !inputs.Case.Units.Any(unit => unit is DividerDefinition or ExchangerDefinition) && Exits.Count == 1;

    public bool HasLoop => Order.Exists(link => link.Sources.Exists(source => IsRecycled(source, link)));

    public bool IsRecycled(Link source, Link target) => rank[source] >= rank[target];

    private Link Offer(Link link, string? name = null)
    {
        if (!outlets.TryAdd(name ?? link.Name, link))
        {
            Fail(
                "repeated-key",
                link.Span,
                $"Two streams are called {link.Name}.",
                "Give the feed and the unit different names."
            );
        }

        links.Add(link);
        return link;
    }

    private Door[] Install(UnitDefinition unit)
    {
        if (unit is ReactorDefinition { RecycleRatio: { } ratio } looped)
            return [Recycle(looped, inputs.Timed(ratio, Dimension.None, Bound.NonNegative)!)];
        List<Link> made = unit switch
        {
            ReactorDefinition reactor => [new ReactorLink(reactor)],
            HeaterDefinition heater => [new HeaterLink(heater)],
            ExchangerDefinition sides => [new ExchangerLink(sides, "hot"), new ExchangerLink(sides, "cold")],
            _ => [.. new Divider(inputs, (DividerDefinition)unit).Outlets()],
        };
        made.ForEach(link => Offer(link));
        return unit is ExchangerDefinition exchanger
            ? [new Door(unit, exchanger.Hot, [made[0]]), new Door(unit, exchanger.Cold, [made[1]])]
            : [new Door(unit, unit.From, made)];
    }

    private Door Recycle(ReactorDefinition definition, Expr ratio)
    {
        SourceSpan span = definition.RecycleRatio!.Span;
        Expr leaving = 1 / (1 + ratio);
        Expr returned = ratio / (1 + ratio);
        var mixer = new MixLink($"{definition.Name} inlet", span);
        var reactor = new ReactorLink(definition) { Sources = { mixer } };
        var back = new SplitLink($"{definition.Name} recycle", span, _ => returned, returned) { Sources = { reactor } };
        var onward = new SplitLink($"{definition.Name} product", span, _ => leaving, leaving) { Sources = { reactor } };
        mixer.Sources.Add(back);
        links.AddRange([mixer, reactor, back]);
        Offer(onward, definition.Name.Text);
        return new Door(definition, definition.From, [mixer]);
    }

    private void Connect(Door door)
    {
        List<Link> sources = [];
        foreach (var name in door.From.Count > 0 ? door.From : Implied(door.Unit))
        {
            if (Find(name) is not { } source)
                continue;
            if (!takenBy.TryAdd(source, door.Unit.Name))
            {
                Fail(
                    "stream-used-twice",
                    name.Span,
                    $"The stream {name} is used twice: by {takenBy[source]} and by {door.Unit.Name}.",
                    "A stream goes to one place. Divide it with a splitter, and give each unit its 'from'."
                );
            }
            sources.Add(source);
        }
        if (sources.Count == 0)
            return;
        Link inlet = sources.Count == 1 ? sources[0] : Mix(new MixLink($"{door.Unit.Name} feed", door.Unit.Name.Span), sources);
        foreach (var link in door.Links)
            link.Sources.Insert(0, inlet);
    }

    /// <summary>
    /// Without <c>from</c>, the first unit takes the feeds that no other names, and any other the entry before it.
    /// </summary>
    private IEnumerable<Snippet> Implied(UnitDefinition unit)
    {
        if (entryBefore.TryGetValue(unit.Name.Text, out string? before))
            return [unit.Name with { Text = before }];
        List<Link> free = Feeds.FindAll(feed => !takenBy.ContainsKey(feed));
        return (free.Count > 0 ? free : Feeds.Take(1)).Select(feed => unit.Name with { Text = feed.Name });
    }

    private Link? Find(Snippet name)
    {
        if (outlets.TryGetValue(name.Text, out var link))
            return link;
        List<string> own = [.. outlets.Keys.Where(outlet => outlet.StartsWith(name.Text + ".", StringComparison.Ordinal))];
        if (own.Count > 0)
        {
            Fail(
                "unknown-stream",
                name.Span,
                $"{name} has several outlets, and it is not said which is meant.",
                $"Write 'from:' with {Prose.List(own, "or")}."
            );
        }
        else
        {
            Fail(
                "unknown-stream",
                name.Span,
                $"There is no stream called {name}.",
                Spelling.Suggest(name.Text, outlets.Keys, $"The streams are {Prose.List(outlets.Keys)}.")
            );
        }

        return null;
    }

    private Link Gather(string name, List<Link> streams) =>
        streams.Count == 1 ? streams[0] : Mix(new MixLink(name, inputs.Case.Span) { IsNotional = true }, streams);

    private MixLink Mix(MixLink mixer, List<Link> sources)
    {
        mixer.Sources.AddRange(sources);
        links.Add(mixer);
        return mixer;
    }

    private void CheckEnds()
    {
        foreach (var feed in Feeds.Where(feed => !takenBy.ContainsKey(feed)))
            Fail("unused-feed", feed.Span, $"No unit takes the feed {feed.Name}.", "Name it in a unit's 'from', or remove it.");
        if (outlets.Values.FirstOrDefault(link => !rank.ContainsKey(link)) is { } dry)
        {
            Fail("no-feed", dry.Span, $"No feed reaches {dry.Name}.", "Check the 'from' of the units before it.");
        }
        else if (Exits.Count == 0)
        {
            Fail(
                "no-exit",
                inputs.Case.Units[^1].Name.Span,
                "Nothing leaves the network: there is no way out of its loop.",
                "Add a splitter with an outlet that no unit takes."
            );
        }
    }

    private void Fail(string code, SourceSpan span, string problem, string remedy)
    {
        inputs.Diagnostics.Error(code, span, problem, remedy);
        IsSound = false;
    }

    /// <summary>An inlet of a unit: the streams named for it, and the links that it feeds.</summary>
    private sealed record Door(UnitDefinition Unit, IReadOnlyList<Snippet> From, List<Link> Links);
}
