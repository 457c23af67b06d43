using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Changes one statement of a program, as <c>--set</c> asks.</summary>
internal static class ProgramPatch
{
    /// <summary>A copy with a statement replaced, added or, for an empty value, removed. The same if that is wrong.</summary>
    public static ProgramText TrySet(ProgramText program, string left, string value, DiagnosticBag diagnostics)
    {
        Snippet line = Snippet.Detached($"{left.Trim()}={value.Trim()}".ReplaceLineEndings(" "), "--set");
        try
        {
            if (line.Text.Length > ProgramReader.LongestLine)
                throw new DiagnosticException("limit", line.Span, "This setting is too long.", "Put it in the program.");

            List<Statement> statements = [.. program.Statements];
            if (string.IsNullOrWhiteSpace(value) && StatementReader.LeftSide(line) is { } removed)
                statements.RemoveAt(IndexOf(removed, statements) ?? throw Absent(removed, statements));
            else
                StatementReader.Read(line, diagnostics).ForEach(statement => Put(statement, statements));
            return program with { Statements = statements };
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
            return program;
        }
    }

    private static void Put(Statement statement, List<Statement> statements)
    {
        if (IndexOf(statement, statements) is { } index)
            statements[index] = statement;
        else if (FillsGap(statement, statements))
            statements.Add(statement);
        else
            throw Absent(statement, statements);
    }

    private static int? IndexOf(Statement statement, List<Statement> statements) =>
        statements.FindIndex(other => other.Kind == statement.Kind && other.Name.Text == statement.Name.Text)
            is >= 0
                and var index
            ? index
            : null;

    // A new name that nothing uses is a slip, and would leave the answer unchanged in silence.
    private static bool FillsGap(Statement statement, List<Statement> statements)
    {
        string name = statement.Name.Text;
        return statement.IsDefinition
            ? !IsSolvedFor(name, statements) && statements.Exists(other => other.Names.Any(use => use.Text == name))
            : IsSolvedFor(name, statements);
    }

    private static bool IsSolvedFor(string name, List<Statement> statements) =>
        statements.Exists(other =>
            other.Independent?.Text == name || (other.Name.Text == name && other.Kind != StatementKind.Explicit)
        );

    private static DiagnosticException Absent(Statement statement, List<Statement> statements)
    {
        string name = statement.Name.Text;
        List<string> own = [.. statements.Where(other => other.Name.Text == name).Select(other => other.Left)];
        string remedy =
            own.Count > 0
                ? $"Set {Prose.List(own, "or")} instead."
                : Spelling.Suggest(name, statements.Select(other => other.Name.Text), "Check the spelling: letter case matters.");
        return new DiagnosticException(
            "unknown-name",
            statement.Name.Span,
            $"The program has no line {statement.Left} = …",
            remedy
        );
    }
}
