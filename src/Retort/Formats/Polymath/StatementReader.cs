using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads one line of a Polymath program, without its comment.</summary>
internal static partial class StatementReader
{
    private const string Name = ProgramLexer.NamePattern;
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Whether a line starts as a statement does.</summary>
    public static bool Recognises(string line) => Head().IsMatch(line) || Range().IsMatch(line);

    /// <exception cref="DiagnosticException">The line is wrong.</exception>
    public static List<Statement> Read(Snippet line, DiagnosticBag diagnostics)
    {
        if (Range().Match(line.Text) is { Success: true } range)
        {
            Statement End(StatementKind kind, string group) =>
                new(kind, Part(line, range, "name"), ProgramExpressionParser.Parse(Part(line, range, group), false, diagnostics));

            return [End(StatementKind.Start, "from"), End(StatementKind.End, "to")];
        }

        // Version 5.1 puts both ends of a bracket on one line.
        return SecondBound().Match(line.Text) is { Success: true } comma
            ? [One(line.Slice(0, comma.Index), diagnostics), One(line.Slice(comma.Index + 1, line.Text.Length), diagnostics)]
            : [One(line, diagnostics)];
    }

    /// <summary>What a statement is about, with its right side left empty; null if the line does not start as one.</summary>
    public static Statement? LeftSide(Snippet line)
    {
        Match head = Head().Match(line.Text);
        if (!head.Success)
            return null;

        Snippet name = Part(line, head, "name");
        if (head.Groups["by"].Success)
            return new Statement(StatementKind.Differential, name, []) { Independent = Part(line, head, "by") };
        if (head.Groups["prime"].Success)
            return new Statement(StatementKind.Differential, name, []);
        return head.Groups["of"].Success ? Qualified(name, Part(line, head, "of")) : new(StatementKind.Explicit, name, []);
    }

    private static Statement? Qualified(Snippet name, Snippet qualifier) =>
        qualifier.Text.ToLowerInvariant() switch
        {
            "0" => new(StatementKind.Start, name, []),
            "min" => new(StatementKind.Minimum, name, []),
            "max" => new(StatementKind.Maximum, name, []),
            "f" when name.Text != "f" || qualifier.Text == "f" => new(StatementKind.End, name, []),
            _ when name.Text is "f" or "F" => new(StatementKind.Nonlinear, qualifier, []),
            _ => null,
        };

    private static Statement One(Snippet line, DiagnosticBag diagnostics)
    {
        Statement left = LeftSide(line) ?? throw NoStatement(line);
        if (ProgramLexer.IsKeyword(left.Name.Text))
        {
            throw new DiagnosticException(
                "syntax",
                left.Name.Span,
                $"'{left.Name}' is a word of the language.",
                "Choose another name."
            );
        }

        Snippet right = line.Slice(line.Text.IndexOf('=', StringComparison.Ordinal) + 1, line.Text.Length);
        if (right.Text.Length == 0 && left.Kind == StatementKind.Start)
            return left;

        bool isResidual = left is { Kind: StatementKind.Nonlinear } or { Kind: StatementKind.End, Name.Text: "f" };
        return left with { Right = ProgramExpressionParser.Parse(right, isResidual, diagnostics) };
    }

    private static DiagnosticException NoStatement(Snippet line)
    {
        int equals = line.Text.IndexOf('=', StringComparison.Ordinal);
        if (equals < 0)
        {
            const string Remedy = "Start a title or a remark with #, and keep each equation on one line.";
            return new DiagnosticException("syntax", line.Span, "This line is no statement: it has no '='.", Remedy);
        }

        Snippet left = line.Slice(0, equals);
        return LinearSum().IsMatch(left.Text)
            ? new DiagnosticException(
                "unsupported",
                left.Span,
                "The left side is an expression, as in Polymath's linear-equation programs, which are not read.",
                "Write each equation as f(x) = left - (right), with a guess x(0) = 0."
            )
            : new DiagnosticException(
                "syntax",
                left.Span,
                "This is not the left side of a statement.",
                "Write y, d(y)/d(t), f(y), y(0), t(f), y(min) or y(max). A name is a letter, then letters, digits or _."
            );
    }

    private static Snippet Part(Snippet line, Match match, string group) =>
        line.Slice(match.Groups[group].Index, match.Groups[group].Index + match.Groups[group].Length);

    [GeneratedRegex(
        $@"^(d(\s*\(\s*(?<name>{Name})\s*\)|(?<name>{Name}))\s*/\s*d(\s*\(\s*(?<by>{Name})\s*\)|(?<by>{Name}))"
            + $@"|(?<name>{Name})(\s*(?<prime>['’′])|\s*\(\s*(?<of>0|{Name})\s*\))?)\s*=",
        Options
    )]
    private static partial Regex Head();

    [GeneratedRegex($@"^(?<name>{Name})\s*\|(?<from>[^:]*):(?<to>.*)$", Options)]
    private static partial Regex Range();

    [GeneratedRegex($@"[,;](?=\s*{Name}\s*\(\s*(min|max)\s*\)\s*=)", Options)]
    private static partial Regex SecondBound();

    [GeneratedRegex(@"^[\w.\s]*[-+*][-+*\w.\s]*$|^[0-9.]+\s*\p{L}\w*$", Options | RegexOptions.NonBacktracking)]
    private static partial Regex LinearSum();
}
