using Retort.Diagnostics;
using Retort.Studies;

namespace Retort;

/// <summary>
/// One answer to a case: a steady state, the end of a run in time, one point of a sweep, or the means of samples.
/// </summary>
public sealed class Solution
{
    internal Solution() { }

    /// <summary>The values of the inputs that a sweep or a design varies.</summary>
    public IReadOnlyList<Result> Inputs { get; internal init; } = [];

    /// <summary>The lines of the case's report, or of the summary if it has none.</summary>
    public IReadOnlyList<Result> Results { get; internal init; } = [];

    /// <summary>Why this point of a sweep has no results; null if it has.</summary>
    public Diagnostic? Error { get; internal init; }

    /// <summary>Whether small upsets die away; null where that is not known, as for a tube.</summary>
    /// <remarks>Under <c>uncertainty</c>, whether that is so for every sample.</remarks>
    public bool? IsStable
    {
        get => field ?? Dynamics?.IsStable;
        internal init;
    }

    /// <summary>The kind of steady state in words, such as "stable node", "saddle" or "unstable focus".</summary>
    public string? Kind
    {
        get => field ?? Dynamics?.Kind;
        internal init;
    }

    /// <summary>
    /// The variables along a tube, from tank to tank, or at the outlet over time. The points of a sweep have none.
    /// </summary>
    public Table? Profile => ProfileSource?.Value;

    /// <summary>From the centre of a catalyst particle to its surface: a lone pellet, or one at the outlet. Else null.</summary>
    public Table? PelletProfile => PelletSource?.Value;

    /// <summary>Inlet and outlet, or every stream of a network, one in each row. The points of a sweep have none.</summary>
    public Table? Streams => StreamSource?.Value;

    /// <summary>
    /// d ln y / d ln k, with a column for each result y that the case names under <c>sensitivity</c> and a row for each
    /// reaction, in their order and labelled by their equations. Null if it names none.
    /// </summary>
    public Table? Sensitivities { get; internal set; }

    /// <summary>
    /// For a transient with tubes, the estimated error of their outlets as a share of each quantity's size; else null.
    /// </summary>
    public double? ErrorEstimate { get; internal init; }

    /// <summary>What happened in a run in time, and what controls the rate of a catalyst.</summary>
    internal IReadOnlyList<string> Remarks { get; init; } = [];

    internal Func<IReadOnlyList<double>, Table>? SnapshotSource { get; init; }

    internal IReadOnlyList<Result> Highlights { get; init; } = [];

    /// <summary>For a program's differential equations: each variable's initial, minimal, maximal and final value.</summary>
    internal Table? Extremes { get; init; }

    internal Stability? Dynamics { get; init; }

    internal Certainty Certainty { get; init; }

    /// <summary>NaN for a pellet, which has no balance over a stream.</summary>
    internal double MoleClosure { get; init; }

    internal double? EnergyClosure { get; init; }

    /// <summary>What a design has to say of its answer.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    internal IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    internal double[]? Frame { get; init; }

    internal Lazy<Table?>? ProfileSource { get; init; }

    internal Lazy<Table?>? PelletSource { get; init; }

    internal Lazy<Table>? StreamSource { get; init; }

    /// <summary>Null for a point of a sweep, and where no reactor was solved.</summary>
    internal Diagrams? Diagrams { get; init; }

    /// <summary>The result, or else the input, with a label.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Result this[string label] =>
        Results.Concat(Inputs).FirstOrDefault(result => result.Label == label)
        ?? throw new KeyNotFoundException(
            Error?.Message ?? $"There is no result '{label}', only {Prose.List(Results.Select(r => $"'{r.Label}'"))}."
        );

    /// <summary>For a transient flow, the variables along its tubes and tanks at some times, one profile after another.</summary>
    /// <param name="seconds">The times, within the run.</param>
    /// <exception cref="InvalidOperationException">It is no transient flow, or it is a point of a sweep.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A time lies outside the run.</exception>
    public Table ProfilesAt(IReadOnlyList<double> seconds)
    {
        ArgumentNullException.ThrowIfNull(seconds);
        ArgumentOutOfRangeException.ThrowIfZero(seconds.Count);
        return SnapshotSource?.Invoke(seconds)
            ?? throw new InvalidOperationException("Only one run of a transient flow has profiles at chosen times.");
    }
}
