using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>A piece of equipment. The lone <c>reactor</c> of a case is a unit of that name.</summary>
internal abstract record UnitDefinition(Snippet Name, InputPath Path)
{
    /// <summary>The streams that mix at its inlet; empty for "the entry before".</summary>
    public IReadOnlyList<Snippet> From { get; init; } = [];
}

internal enum ReactorKind
{
    Batch,
    Semibatch,
    Cstr,
    Pfr,
    PackedBed,
    Equilibrium,
    Segregated,
    MaximumMixedness,
    Pellet,
}

internal sealed record ReactorDefinition(Snippet Name, InputPath Path, ReactorKind Kind) : UnitDefinition(Name, Path)
{
    public Value? Volume { get; init; }

    public Value? Length { get; init; }

    public Value? Diameter { get; init; }

    /// <summary>The number of tubes, or of tanks in parallel.</summary>
    public Value? Parallel { get; init; }

    public Value? Series { get; init; }

    public Value? RecycleRatio { get; init; }

    public Value? Temperature { get; init; }

    public bool HoldsPressure { get; init; }

    /// <summary>Null when isothermal.</summary>
    public HeatDefinition? Heat { get; init; }

    public PressureDropDefinition? PressureDrop { get; init; }

    public CatalystDefinition Catalyst { get; init; } = new();

    public Value? Dispersion { get; init; }

    public Value? Peclet { get; init; }

    public DistributionDefinition? Distribution { get; init; }

    /// <summary>Its own <c>initial</c>, or else that of the case; null at steady state.</summary>
    public StartDefinition? Start { get; init; }

    public bool IsTube => Kind is ReactorKind.Pfr or ReactorKind.PackedBed;

    public bool IsBatch => Kind is ReactorKind.Batch or ReactorKind.Semibatch;
}

/// <summary>What a reactor holds at time zero: given contents, or else a steady state.</summary>
internal sealed record StartDefinition(SourceSpan Span, MixtureDefinition? Contents)
{
    /// <summary>Which of several steady states, counted from 1.</summary>
    public int? SteadyState { get; init; }
}

/// <summary>How heat crosses the wall. With nothing set, the reactor is adiabatic.</summary>
internal sealed record HeatDefinition(SourceSpan Span)
{
    public Value? Coefficient { get; init; }

    public Value? Area { get; init; }

    /// <summary><c>UA</c> or <c>Ua</c>, which only their dimension tells apart.</summary>
    public Value? Conductance { get; init; }

    public Value? Duty { get; init; }

    public CoolantDefinition? Coolant { get; init; }
}

internal sealed record CoolantDefinition(SourceSpan Span, Value Temperature)
{
    public Value? MassFlow { get; init; }

    public Value? MolarFlow { get; init; }

    public Value? HeatCapacity { get; init; }

    public Value? Mass { get; init; }

    public Value? InitialTemperature { get; init; }

    public bool IsCounterCurrent { get; init; }
}

/// <summary>With neither <see cref="Alpha"/> nor <see cref="FrictionFactor"/>, the Ergun equation.</summary>
internal sealed record PressureDropDefinition(SourceSpan Span, Value? Alpha = null, Value? FrictionFactor = null);

internal sealed record CatalystDefinition
{
    public Value? Mass { get; init; }

    public Value? BulkDensity { get; init; }

    public Value? ParticleDensity { get; init; }

    public Value? VoidFraction { get; init; }

    public Value? ParticleDiameter { get; init; }

    public Value? Sphericity { get; init; }

    public Value? Deactivation { get; init; }

    /// <summary>The power of the radius with which the area grows: 2 for a sphere, 1 for a cylinder, 0 for a slab.</summary>
    public int Curvature { get; init; } = 2;

    public SpeciesValues? Diffusivity { get; init; }

    public SpeciesValues? FilmCoefficient { get; init; }

    public Value? Conductivity { get; init; }

    public Value? FilmHeatCoefficient { get; init; }

    /// <summary>Whether the inside of a particle differs from the fluid round it.</summary>
    public bool HasGradients => (Diffusivity ?? FilmCoefficient) is not null || (Conductivity ?? FilmHeatCoefficient) is not null;

    public Value? HeatCapacity { get; init; }
}

internal sealed record HeaterDefinition(Snippet Name, InputPath Path, Value? Temperature, Value? Duty)
    : UnitDefinition(Name, Path);

internal sealed record ExchangerDefinition(Snippet Name, InputPath Path, Value Conductance) : UnitDefinition(Name, Path)
{
    public required IReadOnlyList<Snippet> Hot { get; init; }

    public required IReadOnlyList<Snippet> Cold { get; init; }
}

/// <summary>A splitter, or a separator.</summary>
internal sealed record DividerDefinition(Snippet Name, InputPath Path, IReadOnlyList<OutletDefinition> Outlets)
    : UnitDefinition(Name, Path)
{
    public bool Separates { get; init; }

    /// <summary>A separator's share of the volume for each outlet; a null value takes the rest.</summary>
    public IReadOnlyList<Named<Value?>> VolumeFractions { get; init; } = [];
}

/// <summary>One outlet: its share of everything, or of each species; with neither, it takes the rest.</summary>
internal sealed record OutletDefinition(Snippet Name, Value? Share = null, IReadOnlyList<Named<Value>>? SpeciesShares = null)
{
    public bool TakesRest => Share is null && SpeciesShares is null;
}

/// <summary>One value for all species, or one for each.</summary>
internal sealed record SpeciesValues(SourceSpan Span, Value? Common, IReadOnlyList<Named<Value>> Each);

/// <summary>A distribution of residence times: of tanks, of laminar flow, as a formula, or from a tracer test.</summary>
internal sealed record DistributionDefinition(SourceSpan Span)
{
    public Value? Tanks { get; init; }

    /// <summary>The mean time of the tanks, or else of laminar flow.</summary>
    public Value? Mean { get; init; }

    public Value? Density { get; init; }

    public Value? End { get; init; }

    public TracerDefinition? Tracer { get; init; }
}

/// <summary>A tracer test, and which of its columns to read if not the first two.</summary>
internal sealed record TracerDefinition(DataTable Table, bool IsStep, Snippet? Time, Snippet? Signal);
