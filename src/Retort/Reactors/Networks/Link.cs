using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>A stream of a flowsheet, known by what makes it from the streams before it.</summary>
internal abstract class Link(string name, SourceSpan span)
{
    public string Name { get; } = name;

    public SourceSpan Span { get; } = span;

    public List<Link> Sources { get; } = [];

    /// <summary>The share of a species in its sources that it would carry if nothing reacted.</summary>
    public virtual Expr Share(int species) => 1;

    /// <summary>The same for <see cref="ProcessStream.Bulk"/>.</summary>
    public virtual Expr BulkShare => 1;
}

internal sealed class FeedLink(MixtureDefinition feed) : Link(feed.Name.Text, feed.Name.Span)
{
    public MixtureDefinition Feed { get; } = feed;
}

internal sealed class MixLink(string name, SourceSpan span) : Link(name, span)
{
    /// <summary>Whether it only sums up, for the report, streams that never meet.</summary>
    public bool IsNotional { get; init; }
}

internal sealed class ReactorLink(ReactorDefinition reactor) : Link(reactor.Name.Text, reactor.Name.Span)
{
    public ReactorDefinition Reactor { get; } = reactor;
}

internal sealed class HeaterLink(HeaterDefinition heater) : Link(heater.Name.Text, heater.Name.Span)
{
    public HeaterDefinition Heater { get; } = heater;
}

internal sealed class ExchangerLink(ExchangerDefinition exchanger, string side)
    : Link($"{exchanger.Name}.{side}", exchanger.Name.Span)
{
    public ExchangerDefinition Exchanger { get; } = exchanger;
}

/// <summary>One outlet of a splitter or a separator.</summary>
internal sealed class SplitLink(string name, SourceSpan span, Func<int, Expr> share, Expr bulkShare) : Link(name, span)
{
    public override Expr BulkShare => bulkShare;

    public override Expr Share(int species) => share(species);
}
