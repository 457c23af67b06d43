using System.Text.RegularExpressions;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Explains a YAML error to someone who has never heard of YAML.</summary>
internal static partial class YamlMistakes
{
    /// <summary>Refuses indentation by tabs, whose width no two editors agree on.</summary>
    public static void CheckLines(SourceText source)
    {
        int start = 0;
        foreach (string line in source.Text.Split('\n'))
        {
            ReadOnlySpan<char> content = line.AsSpan().TrimStart();
            int tab = line.AsSpan(0, line.Length - content.Length).IndexOf('\t');
            if (tab >= 0 && content is not ([] or ['#', ..]))
            {
                throw new DiagnosticException(
                    "yaml",
                    new SourceSpan(source, start + tab, 1),
                    "This line is indented with a tab.",
                    "Indent with spaces."
                );
            }
            start += line.Length + 1;
        }
    }

    public static DiagnosticException Explain(SourceText source, int offset, string detail)
    {
        offset = Math.Clamp(offset, 0, source.Text.Length);
        if (UnclosedBracket(source.Text) is { } open && open <= offset)
        {
            return new(
                "yaml",
                new SourceSpan(source, open, 1),
                $"This {source.Text[open]} is never closed.",
                $"Add the missing {(source.Text[open] == '{' ? '}' : ']')}."
            );
        }
        if (Pasted().Match(source.Text) is { Success: true } pasted && source.LineOf(pasted.Index) <= source.LineOf(offset))
        {
            var span = new SourceSpan(source, pasted.Groups["sign"].Index, pasted.Groups["sign"].Length);
            return pasted.Groups["sign"].Value switch
            {
                "```" => new("yaml", span, "This line marks code on a page, and is no part of a case.", "Remove such lines."),
                "“" or "‘" => new("yaml", span, "Curly quotes do not protect a colon.", "Use straight quotes."),
                _ => new("yaml", span, "An item of a list starts with a bullet or a long dash.", "Type a plain - in its place."),
            };
        }

        string line = source.Line(source.LineOf(offset));
        string remedy =
            line.Split(": ").Length > 2 && !line.Contains('{', StringComparison.Ordinal)
                ? "Put text that holds a colon in quotes, and give each key a line of its own."
                : "Write each entry as 'key: value' with a blank after the colon, indent the entries of one section equally, "
                    + "and put quotes round text that starts with a special sign or that holds [ ] inside { }.";
        string cause = detail.Length > 0 ? $" ({detail.TrimEnd('.')})" : "";
        return new("yaml", new SourceSpan(source, offset, 1), $"The layout of the file cannot be read here{cause}.", remedy);
    }

    [GeneratedRegex(@"^ *(?:(?<sign>```|[–—−•\uf0b7](?=\s))|[\w-]+: (?<sign>[“‘])[^\n]*: )", RegexOptions.Multiline)]
    private static partial Regex Pasted();

    private static int? UnclosedBracket(string text)
    {
        Stack<int> open = [];
        bool inComment = false;
        for (int i = 0; i < text.Length; i++)
        {
            inComment = text[i] != '\n' && (inComment || (text[i] == '#' && (i == 0 || char.IsWhiteSpace(text[i - 1]))));
            if (!inComment && text[i] is '{' or '[')
            {
                open.Push(i);
            }
            else if (
                !inComment
                && text[i] is '}' or ']'
                && open.TryPop(out int match)
                && (text[match] == '{') != (text[i] == '}')
            )
            {
                return match;
            }
        }
        return open.Count > 0 ? open.Peek() : null;
    }
}
