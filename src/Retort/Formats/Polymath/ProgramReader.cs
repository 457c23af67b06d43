using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads a Polymath program: an optional header, then one statement a line in any order.</summary>
internal static partial class ProgramReader
{
    public const int MostStatements = 3000;
    public const int LongestLine = 10_000;
    public const int MostCharacters = 500_000;

    private const string Tag = "|POLVER";

    /// <summary>Whether a text is a program and not a case: by the extension of its name, or else by what it holds.</summary>
    public static bool Recognises(SourceText source)
    {
        string extension = Path.GetExtension(source.Name).ToLowerInvariant();
        if (extension is ".pol" or ".yaml" or ".yml")
            return extension == ".pol";
        if (Header(source) is not null)
            return true;

        var lines = Lines(source, 0).Take(MostStatements).Select(line => line.Text).Where(line => line.Length <= LongestLine);
        return !lines.Any(YamlKey().IsMatch) && lines.Any(StatementReader.Recognises);
    }

    /// <summary>Null if a line is wrong.</summary>
    /// <exception cref="DiagnosticException">It is too large, or a kind of program that is not read.</exception>
    public static ProgramText? Read(SourceText source, DiagnosticBag diagnostics)
    {
        Snippet? header = Header(source);
        List<Snippet> lines = [.. Lines(source, header?.Span.End ?? 0).Take(MostStatements + 1)];
        RefuseOtherKinds(lines);
        CheckSize(lines);

        List<Statement> statements = [];
        foreach (var line in lines)
        {
            try
            {
                statements.AddRange(StatementReader.Read(line, diagnostics));
            }
            catch (DiagnosticException failure)
            {
                diagnostics.Add(failure.Diagnostic);
            }
        }

        return diagnostics.HasErrors ? null : new ProgramText(source, Title(header), statements);
    }

    /// <summary>The first line with anything on it, if it carries the tag of a saved file.</summary>
    private static Snippet? Header(SourceText source)
    {
        int start = source.Text.Length - source.Text.AsSpan().TrimStart().Length;
        string line = source.Text[start..EndOfLine(source.Text, start)];
        return line.Contains(Tag, StringComparison.OrdinalIgnoreCase) ? new(line, new(source, start, line.Length)) : null;
    }

    private static string? Title(Snippet? header)
    {
        string? title = header?.Text[..header.Text.IndexOf(Tag, StringComparison.OrdinalIgnoreCase)].Trim();
        return title is "" or "No Title" ? null : title;
    }

    /// <summary>The lines that hold more than a comment, without it.</summary>
    private static IEnumerable<Snippet> Lines(SourceText source, int from)
    {
        for (int start = from, end; start < source.Text.Length; start = end + 1)
        {
            end = EndOfLine(source.Text, start);
            int comment = source.Text.IndexOf('#', start, end - start);
            string text = source.Text[start..(comment < 0 ? end : comment)];
            if (!string.IsNullOrWhiteSpace(text))
                yield return new Snippet(text, new SourceSpan(source, start, text.Length)).Slice(0, text.Length);
        }
    }

    private static int EndOfLine(string text, int start) => text.IndexOf('\n', start) is >= 0 and var end ? end : text.Length;

    private static void RefuseOtherKinds(List<Snippet> lines)
    {
        List<Snippet> rows = lines.FindAll(line => RowOfNumbers().IsMatch(line.Text));
        if ((lines.Find(line => Regression().IsMatch(line.Text)) ?? (rows.Count > 1 ? rows[0] : null)) is { } sign)
        {
            throw new DiagnosticException(
                "unsupported",
                sign.Span,
                "This looks like one of Polymath's regression or linear-equation files, which are not read.",
                "Fit data with 'fit' in a case file, and write linear equations as f(x) = … with guesses."
            );
        }
    }

    private static void CheckSize(List<Snippet> lines)
    {
        static DiagnosticException Limit(Snippet line, string whole, int most, string parts) =>
            new("limit", line.Span, $"The {whole} has more than {Prose.Count(most)} {parts}.", "Split it into smaller ones.");

        if (lines.Count > MostStatements)
            throw Limit(lines[^1], "program", MostStatements, "statements");
        if (lines.Find(line => line.Text.Length > LongestLine) is { } longest)
            throw Limit(longest, "statement", LongestLine, "characters");
        if (lines.Sum(line => line.Text.Length) > MostCharacters)
            throw Limit(lines[^1], "program", MostCharacters, "characters outside its comments");
    }

    [GeneratedRegex(@"^(- |\{|""?[\w-]+""?\s*:(\s|$))")]
    private static partial Regex YamlKey();

    [GeneratedRegex(@"^[-+.0-9][-+.0-9eE]*[\s,;|][-+.0-9eE\s,;|]*$")]
    private static partial Regex RowOfNumbers();

    [GeneratedRegex(@"^(polyfit|mlinfit|nlinfit)\s+\w", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Regression();
}
