using Retort.Diagnostics;

namespace Retort.Reactors;

/// <summary>How the tracer was fed.</summary>
internal enum TracerInput
{
    Pulse,
    Step,
}

/// <summary>What the user says of a tracer test. Whatever is left out is found from the table.</summary>
internal sealed record TracerTest(TracerInput Input)
{
    /// <summary>The column of times, as <c>NAME</c> or <c>NAME in UNIT</c>; by default the first.</summary>
    public Snippet? Time { get; init; }

    /// <summary>The column of readings at the outlet; by default the second.</summary>
    public Snippet? Signal { get; init; }

    /// <summary>When the tracer was fed, in the numbers of the time column.</summary>
    public double? Start { get; init; }

    /// <summary>The reading without tracer, which is then known not to drift.</summary>
    public double? Baseline { get; init; }
}

/// <summary>Where the cleaning of a record says what it did, and what it doubts.</summary>
internal sealed class TracerLog(SourceSpan file, DiagnosticBag messages)
{
    public List<string> Notes { get; } = [];

    public void Warn(string code, string problem, string? remedy = null) => messages.Warning(code, file, problem, remedy);

    public DiagnosticException Refusal(string problem, string remedy) => new("bad-tracer-data", file, problem, remedy);
}
