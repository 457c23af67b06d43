using Retort.Units;

namespace Retort.Studies;

/// <summary>How hard one solve is to try.</summary>
/// <param name="Tolerance">The relative error allowed in one step of an integration.</param>
/// <param name="Units">The units in which messages give numbers.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Effort(double Tolerance, UnitSystem Units, CancellationToken Cancellation)
{
    /// <summary>
    /// Three digits more than the six that are promised, since errors add up along the way and runaways magnify them.
    /// </summary>
    public const double DefaultTolerance = 1e-9;

    /// <summary>Whether trace amounts may be left inexact, as they may while a search looks for its way.</summary>
    public bool IsRough { get; init; }

    /// <summary>
    /// Whether the search for further steady states may be cut short, as it may for the many trials of a design.
    /// </summary>
    public bool IsBrief { get; init; }

    /// <summary>Told the share of a run in time that is done, where that run is all that is asked.</summary>
    public Action<double>? Progress { get; init; }

    public Effort Roughly => this with { Tolerance = Math.Max(Tolerance, 1e-7), IsRough = true };
}

/// <summary>How sure it is that no steady state was missed, from most to least.</summary>
internal enum Certainty
{
    /// <summary>The equations can have only one solution.</summary>
    Unique,

    /// <summary>Interval arithmetic has excluded any other.</summary>
    Proven,

    Searched,
}
