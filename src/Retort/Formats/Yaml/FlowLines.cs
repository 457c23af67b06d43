using System.Text.RegularExpressions;

namespace Retort.Formats;

/// <summary>
/// Cantera's own writer breaks a long [ ] or { } after a comma and does not indent the rest, which YAML forbids.
/// </summary>
internal static partial class FlowLines
{
    [GeneratedRegex(@"^ *(- )*([\w-]+: +)?[\[{]")]
    private static partial Regex Opening { get; }

    [GeneratedRegex(@"^ *(- )*[\w-]+: +[|>]")]
    private static partial Regex Remark { get; }

    /// <summary>The text with a blank in place of each such break, so that everything keeps its position.</summary>
    public static string Joined(string text)
    {
        char[] joined = text.ToCharArray();
        int depth = 0;
        int remarkIndent = int.MaxValue;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> line = text.AsSpan(range).TrimEnd();
            if (line.IsEmpty || line.IndexOfAnyExcept(' ') > remarkIndent)
                continue;
            remarkIndent = Remark.IsMatch(line) ? line.IndexOfAnyExcept(" -") : int.MaxValue;
            bool goesOn =
                line[^1] == ',' && !line.Contains(" #", StringComparison.Ordinal) && (depth > 0 || Opening.IsMatch(line));
            depth = goesOn ? depth + line.Count('[') + line.Count('{') - line.Count(']') - line.Count('}') : 0;
            if (depth > 0 && range.End.Value < text.Length)
                joined[range.End.Value] = ' ';
        }

        return new string(joined);
    }
}
