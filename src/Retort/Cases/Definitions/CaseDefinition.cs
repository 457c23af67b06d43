using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>A problem as the user stated it, with the place of every part. Nothing here is evaluated.</summary>
internal sealed record CaseDefinition
{
    /// <summary>The top of the file, for messages about what it lacks.</summary>
    public required SourceSpan Span { get; init; }

    public string? Title { get; init; }

    public required FluidDefinition Fluid { get; init; }

    /// <summary>Every species: those of a mechanism file, then those of the equations in their order, then the inerts.</summary>
    public required IReadOnlyList<SpeciesDefinition> Species { get; init; }

    public required IReadOnlyList<Named<Value>> Parameters { get; init; }

    public required IReadOnlyList<ReactionDefinition> Reactions { get; init; }

    /// <summary>The labels of the results whose sensitivity to every rate constant is asked for.</summary>
    public IReadOnlyList<Snippet> Sensitivity { get; init; } = [];

    /// <summary>Whether its first species and reactions are those of a mechanism file.</summary>
    public bool HasMechanism { get; init; }

    public required IReadOnlyList<MixtureDefinition> Feeds { get; init; }

    /// <summary>The one reactor, or the units of the network.</summary>
    public required IReadOnlyList<UnitDefinition> Units { get; init; }

    public bool IsNetwork { get; init; }

    public Value? Time { get; init; }

    public Snippet? Until { get; init; }

    public IReadOnlyList<ChangeDefinition> Changes { get; init; } = [];

    public IReadOnlyList<SweepAxis> Sweep { get; init; } = [];

    public UncertaintyDefinition? Uncertainty { get; init; }

    public DesignDefinition? Design { get; init; }

    public FitDefinition? Fit { get; init; }

    public Value? Tolerance { get; init; }

    public IReadOnlyList<Named<Snippet>> Report { get; init; } = [];

    public required InputIndex Inputs { get; init; }

    /// <summary>The data files that it reads.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>An input that takes other values after the equations are derived, as a swept one does.</summary>
    public TextValue? Slid { get; init; }

    public IEnumerable<ReactorDefinition> Reactors => Units.OfType<ReactorDefinition>();

    /// <summary>Whether nothing flows out: a batch or a semibatch.</summary>
    public bool IsBatch => Units is [ReactorDefinition { IsBatch: true }];

    /// <summary>Whether it is solved for many values of its inputs: those of a sweep, or samples.</summary>
    public bool HasPoints => Sweep.Count > 0 || Uncertainty is not null;

    /// <summary>Whether it is a fit without a reactor.</summary>
    public bool IsRegression => Units.Count == 0;

    public bool IsPellet => Units is [ReactorDefinition { Kind: ReactorKind.Pellet }];

    /// <summary>Whether it is followed through time, and not solved for its steady states.</summary>
    public bool HasTime => Reactors.Any(reactor => reactor.Start is not null);
}

/// <summary>An entry of a map whose keys the user chooses.</summary>
internal sealed record Named<T>(Snippet Name, T Item);

/// <summary>One input of a sweep: its listed values, or the two ends of a range of <see cref="Points"/>.</summary>
internal sealed record SweepAxis(Snippet Input, IReadOnlyList<Snippet> Values)
{
    public int? Points { get; init; }

    public bool IsLogarithmic { get; init; }
}

internal sealed record DesignRange(Snippet Input, Snippet Low, Snippet High);

internal sealed record DesignDefinition(SourceSpan Span, IReadOnlyList<DesignRange> Vary, IReadOnlyList<Snippet> SuchThat)
{
    public Snippet? Objective { get; init; }

    public bool Maximises { get; init; }
}

/// <summary>Something that happens once: at a time, or when a condition first holds.</summary>
/// <param name="Span">Where it is written.</param>
/// <param name="At">Its time, if that is given.</param>
/// <param name="When">Its condition otherwise.</param>
/// <param name="Settings">The new value of each input, by its path.</param>
internal sealed record ChangeDefinition(SourceSpan Span, Value? At, Snippet? When, IReadOnlyList<Named<Value>> Settings);
