namespace Retort.Diagnostics;

/// <summary>Collects messages, so that several mistakes in one file are reported together and each only once.</summary>
internal sealed class DiagnosticBag
{
    private const int MostMessages = 100;

    private readonly List<Diagnostic> messages = [];
    private readonly HashSet<(SourceSpan?, string)> seen = [];

    public bool HasErrors { get; private set; }

    /// <summary>Whether further errors would be dropped, so that no effort need go into their wording.</summary>
    public bool IsFull => HasErrors && messages.Count >= MostMessages;

    /// <summary>The messages in the order of the text; those without a place come last.</summary>
    public IReadOnlyList<Diagnostic> InOrder() => [.. messages.OrderBy(message => message.Span?.Start ?? int.MaxValue)];

    public void Add(Diagnostic message)
    {
        bool firstError = message.IsError && !HasErrors;
        HasErrors |= message.IsError;
        if ((messages.Count < MostMessages || firstError) && seen.Add((message.Span, message.Problem)))
            messages.Add(message);
    }

    public void AddRange(IEnumerable<Diagnostic> more)
    {
        foreach (var message in more)
            Add(message);
    }

    public void Error(string code, SourceSpan? span, string problem, string? remedy = null) =>
        Add(Diagnostic.Error(code, span, problem, remedy));

    public void Warning(string code, SourceSpan? span, string problem, string? remedy = null) =>
        Add(Diagnostic.Warning(code, span, problem, remedy));
}

/// <summary>Abandons one piece of work, such as parsing a value or solving one point. It never leaves the library.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public DiagnosticException(string code, SourceSpan? span, string problem, string? remedy = null)
        : this(Diagnostic.Error(code, span, problem, remedy)) { }

    public Diagnostic Diagnostic { get; } = diagnostic;
}
