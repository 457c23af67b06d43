using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Reports;

/// <summary>The text of a case with its estimates in place of their guesses. All else stays as the user wrote it.</summary>
internal static class FittedCase
{
    /// <param name="fit">The fit.</param>
    /// <param name="source">The file of the case.</param>
    /// <param name="target">The new file, from whose folder the data must still be found.</param>
    /// <exception cref="DiagnosticException">An estimate is not a value that stands in the file.</exception>
    public static string Text(FitResult fit, string source, string target)
    {
        List<Edit> edits = [.. fit.Estimates.Select(estimate => Replacement(estimate, source))];
        SourceText text = edits[0].Span.Source;
        string from = Path.GetDirectoryName(Path.GetFullPath(source))!;
        string to = Path.GetDirectoryName(Path.GetFullPath(target))!;
        foreach (var name in fit.DataNames.Where(name => from != to && name.Span.Source == text && !Path.IsPathRooted(name.Text)))
        {
            string path = Path.GetRelativePath(to, Path.Combine(from, name.Text.Replace('\\', '/'))).Replace('\\', '/');
            edits.Add(new Edit(WithQuotes(name.Span), $"'{path.Replace("'", "''", StringComparison.Ordinal)}'"));
        }

        string edited = text.Text;
        foreach (var (span, replacement) in edits.DistinctBy(edit => edit.Span).OrderByDescending(edit => edit.Span.Start))
            edited = edited[..span.Start] + replacement + edited[span.End..];
        return HasWindowsLineEnds(source) ? edited.ReplaceLineEndings("\r\n") : edited;
    }

    // The text that was parsed has plain line ends, whatever the file has.
    private static bool HasWindowsLineEnds(string file) =>
        TextFile.Decode(TextFile.Bytes(file, TextFile.LargestSize, "case")).Contains("\r\n", StringComparison.Ordinal);

    private static Edit Replacement(Estimate estimate, string source)
    {
        const int Digits = 9;
        SourceSpan span = estimate.Source.Span;
        return span.Source.Name == source && span.Source.Text.AsSpan(span.Start, span.Length).IndexOfAny('&', '\n') < 0
            ? new Edit(span, estimate.Value.Shown.Show(estimate.Value.InSI, Digits))
            : throw new DiagnosticException(
                "cannot-write",
                span,
                $"The fitted case is not written: {estimate.Value.Label} is not a plain value on one line of {source}.",
                "Write its guess on one line, and not as an anchor."
            );
    }

    private static SourceSpan WithQuotes(SourceSpan span) =>
        span.Start > 0 && span.Source.Text[span.Start - 1] is '"' or '\''
            ? span with
            {
                Start = span.Start - 1,
                Length = span.Length + 2,
            }
            : span;

    private sealed record Edit(SourceSpan Span, string Text);
}
