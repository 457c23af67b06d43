using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>
/// A keyword or a species, with what follows it between slashes, as in <c>LOW / 6e20 -1.7 2 /</c> or <c>H2O/12/</c>.
/// </summary>
internal sealed record ChemkinItem(Snippet Name, Snippet? Values)
{
    /// <exception cref="DiagnosticException">Some values have no name.</exception>
    public static List<ChemkinItem> Of(Snippet line)
    {
        List<ChemkinItem> items = [];
        for (int start = 0; start < line.Text.Length;)
        {
            int open = line.Text.IndexOf('/', start);
            List<Snippet> names = line.Slice(start, open < 0 ? line.Text.Length : open).Words();
            items.AddRange(names.Select(name => new ChemkinItem(name, null)));
            // A slash too many at the end of a line, or one too few, leaves no doubt.
            if (open < 0 || (names.Count == 0 && line.Text.AsSpan(open).Trim("/ \t").IsEmpty))
                break;

            // The unit CAL/MOLE has a slash of its own.
            int close = line.Text.IndexOf('/', open + 1);
            if (
                close >= 0
                && names is [.., { Text: var name }]
                && name.Equals("UNITS", StringComparison.OrdinalIgnoreCase)
                && line.Text.AsSpan(close + 1).StartsWith("MOL", StringComparison.OrdinalIgnoreCase)
            )
            {
                close = line.Text.IndexOf('/', close + 1);
            }

            close = close < 0 ? line.Text.Length : close;
            if (names.Count == 0)
            {
                throw MechanismEquation.Wrong(
                    line.SpanOf(open, 1),
                    "This slash has no name before it.",
                    "Write it as in H2O/12.0/."
                );
            }

            items[^1] = items[^1] with { Values = line.Slice(open + 1, close) };
            start = close + 1;
        }

        return items;
    }

    /// <summary>Its numbers, of which there must be one of some counts, if any are given.</summary>
    /// <exception cref="DiagnosticException">There are not.</exception>
    public List<double> Numbers(params int[] counts) =>
        Values is not null
        && FortranNumbers.All(Values.Text) is { } numbers
        && (counts.Length == 0 || counts.Contains(numbers.Count))
            ? numbers
            : throw MechanismEquation.Wrong(
                (Values is { Text.Length: > 0 } ? Values : Name).Span,
                counts is [1] ? $"{Name} needs one number between slashes."
                    : counts is [] ? $"{Name} needs numbers between slashes."
                    : $"{Name} needs {Prose.List(counts.Select(count => Prose.Count(count)), "or")} numbers between slashes.",
                null
            );
}
