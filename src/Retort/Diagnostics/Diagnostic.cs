using System.Text;
using Retort.Diagnostics;

namespace Retort;

/// <summary>An error or a warning: where it is, what is wrong and how to mend it.</summary>
public sealed class Diagnostic
{
    private const int LongestExcerpt = 120;

    private Diagnostic(bool isError, string code, SourceSpan? span, string problem, string? remedy)
    {
        IsError = isError;
        Code = code;
        Span = span;
        Problem = problem;
        Remedy = remedy;
    }

    /// <summary>True for an error, false for a warning.</summary>
    public bool IsError { get; }

    /// <summary>A short, stable name for the kind of message, such as <c>unknown-key</c>.</summary>
    public string Code { get; }

    /// <summary>The cause, followed by the remedy where there is one.</summary>
    public string Message => Remedy is null ? Problem : $"{Problem} {Remedy}";

    /// <summary>The name of the input that the message is about, if any.</summary>
    public string? File => Span?.Source.Name;

    /// <summary>The line in <see cref="File"/>, counted from 1.</summary>
    public int? Line => Span?.Source.LineOf(Span.Start);

    /// <summary>The column in <see cref="Line"/>, counted from 1.</summary>
    public int? Column => Span?.Source.ColumnOf(Span.Start);

    internal SourceSpan? Span { get; }

    internal string Problem { get; }

    internal string? Remedy { get; }

    /// <summary>The message as the command line shows it, with the offending text underlined.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        if (Span is not null)
            text.Append(FormattableString.Invariant($"{File}:{Line}:{Column}: "));
        text.Append(IsError ? "error: " : "warning: ").Append(Problem);
        if (Span is { Length: > 0 })
            AppendExcerpt(text, Span);
        if (Remedy is not null)
            text.Append('\n').Append(Remedy);
        return text.ToString();
    }

    internal static Diagnostic Error(string code, SourceSpan? span, string problem, string? remedy = null) =>
        new(true, code, span, problem, remedy);

    internal static Diagnostic Warning(string code, SourceSpan? span, string problem, string? remedy = null) =>
        new(false, code, span, problem, remedy);

    private static void AppendExcerpt(StringBuilder text, SourceSpan span)
    {
        int number = span.Source.LineOf(span.Start);
        string line = span.Source.Line(number).Replace('\t', ' ');
        int column = span.Source.ColumnOf(span.Start) - 1;
        int skipped = line.Length > LongestExcerpt ? Math.Max(0, column - LongestExcerpt / 2) : 0;
        line = line[skipped..Math.Min(line.Length, skipped + LongestExcerpt)];
        column -= skipped;

        string margin = Prose.Count(number);
        text.Append('\n').Append(margin).Append(" | ").Append(line);
        text.Append('\n').Append(' ', margin.Length).Append(" | ").Append(' ', column);
        text.Append('^', Math.Max(1, Math.Min(span.Length, line.Length - column)));
    }
}
