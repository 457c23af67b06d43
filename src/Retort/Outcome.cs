namespace Retort;

/// <summary>How solving a case ended.</summary>
public enum Status
{
    /// <summary>There is at least one solution.</summary>
    Solved,

    /// <summary>The case is wrong, and nothing was solved.</summary>
    InvalidInput,

    /// <summary>The case is well formed, but it has no solution or none was found.</summary>
    NoSolution,
}

/// <summary>Everything that came of solving a case.</summary>
public sealed class Outcome
{
    internal Outcome(Status status, IReadOnlyList<Diagnostic> messages)
    {
        Status = status;
        Errors = [.. messages.Where(message => message.IsError)];
        Warnings = [.. messages.Where(message => !message.IsError)];
    }

    /// <summary>How it ended.</summary>
    public Status Status { get; }

    /// <summary>The case's title, if it has one and was solved.</summary>
    public string? Title { get; internal init; }

    /// <summary>One for each steady state, by rising temperature and then conversion, and for each point of a sweep.</summary>
    public IReadOnlyList<Solution> Solutions { get; internal init; } = [];

    /// <summary>Why there is no solution; empty if there is one.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>What should be read before the answer is trusted.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>What was decided for the user, in words.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>
    /// For a sweep over one input of stirred tanks, where their behaviour changes, by rising value of that input.
    /// </summary>
    public IReadOnlyList<Bifurcation> Bifurcations { get; internal init; } = [];

    /// <summary>For the same sweeps, the steady states in order along their curves, round every fold.</summary>
    public Table? Branches { get; internal init; }

    /// <summary>
    /// For one stirred tank with an energy balance, the heat <c>generated</c> and <c>removed</c> against <c>T</c>.
    /// </summary>
    public Table? HeatCurves => HeatCurveSource?.Value;

    /// <summary>What <c>fit</c> found; null without one. The solutions are those of the case with its estimates.</summary>
    public FitResult? Fit { get; internal init; }

    internal Lazy<Table?>? HeatCurveSource { get; init; }

    internal bool IsSweep => SweptInputs > 0;

    /// <summary>How the samples of an uncertainty study were drawn; null for any other.</summary>
    internal Studies.SamplePlan? Sampling { get; init; }

    /// <summary>Of all the points of a sweep, or all samples, however few of them <see cref="Solutions"/> holds.</summary>
    internal Studies.SweepTally? Tally { get; init; }

    /// <summary>Null where no reactor was solved.</summary>
    internal Func<Studies.Explanation>? ExplanationSource { get; init; }

    /// <summary>How many of the inputs of each solution are swept. Any after them were found by a design.</summary>
    internal int SweptInputs { get; init; }

    /// <summary>Whether nothing was solved after the fit.</summary>
    internal bool IsFitAlone { get; init; }

    /// <summary>Whether it comes of a Polymath program, which has no units, streams or balances.</summary>
    internal bool IsProgram { get; init; }

    internal bool IsNetwork { get; init; }

    internal bool HasTime { get; init; }
}

/// <summary>The ways in which the behaviour of a stirred tank can change.</summary>
public enum BifurcationKind
{
    /// <summary>A state ends, and the tank jumps to a hotter or more converted one.</summary>
    Ignition,

    /// <summary>A state ends, and the tank drops to a colder or less converted one.</summary>
    Extinction,

    /// <summary>An oscillation starts to grow, or to die away.</summary>
    Hopf,

    /// <summary>A state merges with the one in which the catalyst of an autocatalytic reaction is washed out.</summary>
    Washout,
}

/// <summary>A value of a swept input at which the number of steady states or their stability changes.</summary>
public sealed class Bifurcation
{
    internal Bifurcation(BifurcationKind kind, Solution solution)
    {
        Kind = kind;
        Solution = solution;
    }

    /// <summary>What changes.</summary>
    public BifurcationKind Kind { get; }

    /// <summary>The input and the results there.</summary>
    public Solution Solution { get; }
}
