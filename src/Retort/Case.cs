using System.Globalization;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Studies;

namespace Retort;

/// <summary>A reactor problem: what reacts, what is fed, in which reactor, and what is asked.</summary>
/// <remarks>
/// A case is immutable and may be solved on several threads at once. Bad input never throws:
/// it comes back as the errors of <see cref="Check"/> and <see cref="Solve(IProgress{double}, CancellationToken)"/>.
/// </remarks>
public sealed class Case
{
    private readonly Node? document;
    private readonly ProgramText? program;
    private readonly IReadOnlyList<Diagnostic> errors;

    private Case(Node? document, IReadOnlyList<Diagnostic> errors, ProgramText? program = null)
    {
        this.program = program;
        this.document = document;
        this.errors = errors;
    }

    /// <summary>A case with nothing in it, to be built up by <see cref="With(string, string)"/>.</summary>
    public static Case Empty => Parse("");

    /// <summary>Reads a case file or a Polymath program.</summary>
    public static Case Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(() => TextFile.Read(path));
    }

    /// <summary>Reads the text of a case file.</summary>
    /// <param name="text">The case, in YAML, or a Polymath program.</param>
    /// <param name="name">What messages call it.</param>
    public static Case Parse(string text, string name)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return Read(() => TextFile.From(text, name));
    }

    /// <summary>Reads the text of a case file, which messages call "case".</summary>
    public static Case Parse(string text) => Parse(text, "case");

    /// <summary>A copy with one entry set, added or, for an empty value, removed.</summary>
    /// <param name="path">A parameter's name, or a path such as <c>reactor.volume</c> or <c>reactions.1.k</c>.</param>
    /// <param name="value">As in a case file: <c>2.5 L</c>, an expression, or a list or map in brackets.</param>
    public Case With(string path, string value)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(value);
        var problems = new DiagnosticBag();
        if (program is not null)
        {
            ProgramText changed = ProgramPatch.TrySet(program, path, value, problems);
            return new Case(null, [.. errors, .. problems.InOrder()], changed);
        }

        return document is null
            ? this
            : new Case(DocumentPatch.TrySet(document, path, value, problems), [.. errors, .. problems.InOrder()]);
    }

    /// <summary>A copy with one input set to a number in a unit, whatever the culture of the caller.</summary>
    public Case With(string path, double number, string unit) =>
        With(path, $"{number.ToString("R", CultureInfo.InvariantCulture)} {unit}");

    /// <summary>Every error and warning that can be found without solving.</summary>
    public IReadOnlyList<Diagnostic> Check()
    {
        var diagnostics = new DiagnosticBag();
        if (program is null)
            Prepare(diagnostics);
        else
            PrepareProgram(diagnostics);
        return diagnostics.InOrder();
    }

    /// <summary>Solves the case.</summary>
    /// <param name="progress">Told the share of a long run that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Outcome Solve(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Solve(Delivery.Whole, progress, cancellation);

    internal Outcome Solve(Delivery delivery, IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var diagnostics = new DiagnosticBag();
        if (PrepareProgram(diagnostics) is { } model)
            return new ProgramRun(model, diagnostics, cancellation).Solve(progress);
        return Prepare(diagnostics)?.Run(delivery, share => progress?.Report(share), cancellation)
            ?? new Outcome(Status.InvalidInput, diagnostics.InOrder());
    }

    /// <summary>
    /// The case with a solution, to be explained; null if it is wrong or has no reactor, which is then reported.
    /// </summary>
    internal Explanation? Explain(DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        if (Derive(diagnostics) is { } model)
            return Explanation.Of(model, diagnostics, cancellation);
        if (!diagnostics.HasErrors)
        {
            diagnostics.Error(
                "not-applicable",
                null,
                "There is no reactor here, and so nothing to derive: the file already states its equations.",
                "Solve it with 'retort run'."
            );
        }

        return null;
    }

    /// <summary>The data files that it reads, which no output may replace.</summary>
    internal IReadOnlyList<string> Files => Definition?.Files ?? [];

    /// <summary>The text that it was read from, without later changes; null for a program or a file that is no YAML.</summary>
    internal string? Text => document?.Span.Source.Text;

    /// <summary>Whether it is solved at many points, whose rows can be taken as they come.</summary>
    internal bool HasRows => Definition?.HasPoints == true;

    /// <summary>Null for a program, and for a case that is too wrong to be read.</summary>
    internal CaseDefinition? Definition => field ??= document is null ? null : CaseReader.Read(document, new DiagnosticBag());

    internal ProgramText? Program => program;

    internal Model? Derive(DiagnosticBag diagnostics) => Prepare(diagnostics)?.Model;

    private ProgramModel? PrepareProgram(DiagnosticBag diagnostics)
    {
        diagnostics.AddRange(errors);
        return program is null ? null : ProgramModel.Derive(program, diagnostics);
    }

    private Job? Prepare(DiagnosticBag diagnostics)
    {
        diagnostics.AddRange(errors);
        return document is not null && CaseReader.Read(document, diagnostics) is { } definition
            ? Job.Prepare(definition, diagnostics)
            : null;
    }

    private static Case Read(Func<SourceText> source)
    {
        try
        {
            SourceText text = source();
            var problems = new DiagnosticBag();
            if (!ProgramReader.Recognises(text))
                return new Case(YamlReader.Read(text, problems), problems.InOrder());
            ProgramText? program = ProgramReader.Read(text, problems);
            return new Case(null, problems.InOrder(), program);
        }
        catch (DiagnosticException failure)
        {
            return new Case(null, [failure.Diagnostic]);
        }
    }
}
