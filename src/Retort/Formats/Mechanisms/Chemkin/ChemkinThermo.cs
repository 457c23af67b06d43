using System.Text;
using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Formats.MechanismEquation;

namespace Retort.Formats;

/// <summary>
/// The THERMO sections of a Chemkin file: NASA's cards with seven coefficients, or under THERMO NASA9 with nine.
/// </summary>
internal sealed partial class ChemkinThermo : ISpeciesSource
{
    private const int PhaseColumn = 44;

    private readonly MechanismFiles files;
    private readonly ILookup<string, Cards> entries;

    public ChemkinThermo(List<ChemkinSection> sections, MechanismFiles files)
    {
        this.files = files;
        entries = sections.SelectMany(Entries).ToLookup(entry => entry.Name.Text);
    }

    public IEnumerable<string> Names => entries.Select(same => same.Key);

    public SpeciesData? Find(string name)
    {
        if (Named(name) is not [var entry, .. var others])
            return null;
        if (others is [var second, ..])
            files.Warn("repeated-thermo", second.Name.Span, $"{name} has data already, and the first entry counts.", "Keep one.");
        return entry.HasNine ? Nasa9(entry) : Nasa7(entry);
    }

    /// <summary>An entry starts at a line with a name, and takes all lines of numbers that follow.</summary>
    private static List<Cards> Entries(ChemkinSection section)
    {
        bool hasNine = section.Options.Text.Contains("NASA9", StringComparison.OrdinalIgnoreCase);
        double common =
            section.Lines.Count > 0 && FortranNumbers.All(section.Lines[0].Text) is [_, var middle, _, ..] ? middle : 1000;
        List<Cards> found = [];
        foreach (var line in section.Lines)
        {
            List<Snippet>? open = found.Count > 0 ? found[^1].Lines : null;
            if (IsNumeric(line) || open is [.., { Text: [.., '&'] }] || (hasNine && open is [_]))
                open?.Add(line);
            else
                found.Add(new Cards(NameOn(line), [line], common, hasNine));
        }

        return found;
    }

    private static bool IsNumeric(Snippet line) =>
        line.Words() is [{ Text: var first }, ..] && FortranNumbers.All(first.TrimEnd('E', 'e', 'D', 'd')) is [_, ..];

    // The elements start in column 25.
    private static Snippet NameOn(Snippet line) =>
        line.Words()[0] is var word && word.Text.Length > 24 ? word.Slice(0, 24) : word;

    // A name that fills its 16 or 18 columns may touch the date that follows.
    private List<Cards> Named(string name) =>
        entries.Contains(name) || name.Length is not (16 or 18)
            ? [.. entries[name]]
            :
            [
                .. entries
                    .Where(same => same.Key.StartsWith(name, StringComparison.Ordinal))
                    .SelectMany(same => same)
                    .Select(entry => entry with { Name = entry.Name.Slice(0, name.Length) }),
            ];

    private static string Columns(string line, int start, int width) =>
        start >= line.Length ? "" : line.Substring(start, Math.Min(width, line.Length - start));

    private static string WithoutTabs(string line)
    {
        var text = new StringBuilder();
        foreach (char c in line)
            text.Append(c == '\t' ? ' ' : c, c == '\t' ? 8 - text.Length % 8 : 1);
        return text.ToString();
    }

    /// <summary>Fields that each hold a symbol in two columns and then a count. Unused ones are blank, or hold zeros.</summary>
    private static void AddAtoms(Dictionary<string, double> atoms, string fields, int width, Cards entry)
    {
        for (int start = 0; start < fields.Length; start += width)
        {
            string symbol = Columns(fields, start, 2).Trim();
            double? count = FortranNumbers.Parse(Columns(fields, start + 2, width - 2));
            if (symbol.Length == 0 || !char.IsAsciiLetter(symbol[0]) || count == 0)
                continue;
            if (count is null || !symbol.All(char.IsAsciiLetter))
                throw Unreadable(entry, 0, "elements");
            atoms[SpeciesData.Element(symbol)] = atoms.GetValueOrDefault(SpeciesData.Element(symbol)) + count.Value;
        }
    }

    private static DiagnosticException Unreadable(Cards entry, int line, string what) =>
        Wrong(
            entry.Lines[Math.Min(line, entry.Lines.Count - 1)].Span,
            $"The {what} of {entry.Name} cannot be read.",
            "Check this entry against the columns of the others."
        );

    /// <summary>The first numbers on a line. A bare number of the card at its end is none of them.</summary>
    private static List<double> Coefficients(Cards entry, int line, int count)
    {
        string text = line < entry.Lines.Count ? entry.Lines[line].Text : "";
        if (text is [.., ' ' or '\t', >= '1' and <= '9'])
            text = text[..^1];
        List<double>? numbers = FortranNumbers.All(text) ?? FortranNumbers.All(Columns(text, 0, 15 * count));
        return numbers?.Count >= count ? numbers[..count] : throw Unreadable(entry, line, "coefficients");
    }

    private static SpeciesData Nasa9(Cards entry)
    {
        string head = entry.Lines.Count > 1 ? entry.Lines[1].Text : "";
        if (FortranNumbers.Parse(Columns(head, 0, 2)) is not { } count || entry.Lines.Count != 2 + 3 * count)
            throw Unreadable(entry, 1, "ranges");
        Dictionary<string, double> atoms = [];
        AddAtoms(atoms, Columns(head, 10, 40), 8, entry);
        double Field(int line, int start, int width) =>
            FortranNumbers.Parse(Columns(entry.Lines[line].Text, start, width)) ?? throw Unreadable(entry, line, "coefficients");

        List<ThermoRange> ranges = [];
        for (int line = 2; line < entry.Lines.Count; line += 3)
        {
            double[] a = [.. Enumerable.Range(0, 10).Where(k => k != 7).Select(k => Field(line + 1 + k / 5, 16 * (k % 5), 16))];
            ranges.Add(new ThermoRange(Field(line, 0, 11), Field(line, 11, 11), a));
        }

        return new SpeciesData(entry.Name, atoms, MechanismChecks.Rising(ranges, entry.Name));
    }

    // The letter of the phase and the two ends of the range, by which the columns of a shifted card are found again.
    [GeneratedRegex(@"(?<=[\d. ])[GLSCglsc](?= *(\d+\.?\d*) +(\d+\.?\d{0,3})(?: *(\d+\.?\d*))?)", RegexOptions.RightToLeft)]
    private static partial Regex Phase { get; }

    // Remarks stand in the same columns as these two.
    [GeneratedRegex(@"^[A-Za-z][A-Za-z ] *\d+\.? *$")]
    private static partial Regex FifthElement { get; }

    [GeneratedRegex(@"^([A-Za-z][A-Za-z ][ \d]{7}\d)+$")]
    private static partial Regex WideElements { get; }

    private SpeciesData Nasa7(Cards entry)
    {
        string head = WithoutTabs(entry.Lines[0].Text.TrimEnd('&'));
        var (phaseAt, low, high, middle) = Limits(head, entry);
        if (head[phaseAt] is not ('G' or 'g' or ' '))
        {
            files.Warn(
                "not-a-gas",
                entry.Name.Span,
                $"These data of {entry.Name} are of a liquid or a solid, but it is treated as a gas.",
                "Leave it out, unless that is meant."
            );
        }

        int extra = entry.Lines.TakeWhile(line => line.Text.EndsWith('&')).Count();
        if (entry.Lines.Count > 4 + extra)
        {
            // Cards whose own heading was made a comment are numbered from 2 again.
            if (!entry.Lines[3 + extra].Text.EndsWith(" 4", StringComparison.Ordinal))
                throw Unreadable(entry, 4 + extra, "further lines");
            files.Warn(
                "ignored-line",
                entry.Lines[4 + extra].Span,
                "These numbers belong to no species, and are left out.",
                "Start them with !."
            );
        }
        List<double> a =
        [
            .. Coefficients(entry, extra + 1, 5),
            .. Coefficients(entry, extra + 2, 5),
            .. Coefficients(entry, extra + 3, 4),
        ];
        Dictionary<string, double> atoms = extra > 0 ? ListedAtoms(entry, extra) : Atoms(head, phaseAt, entry);
        if (atoms.Count == 0)
            throw Unreadable(entry, 0, "elements");
        return new SpeciesData(
            entry.Name,
            atoms,
            MechanismChecks.Rising(Ranges(low, middle ?? entry.Common, high, [.. a[7..]], [.. a[..7]]), entry.Name)
        );
    }

    // Data for one range have the middle at an end, and often zeros for the other range.
    private static List<ThermoRange> Ranges(double low, double middle, double high, double[] below, double[] above) =>
        middle >= high && below.Any(a => a != 0) && above.All(a => a == 0) ? [ThermoRange.Nasa7(low, high, below)]
        : middle <= low && below.All(a => a == 0) ? [ThermoRange.Nasa7(low, high, above)]
        : [ThermoRange.Nasa7(Math.Min(low, middle), middle, below), ThermoRange.Nasa7(middle, Math.Max(middle, high), above)];

    private static (int PhaseAt, double Low, double High, double? Middle) Limits(string head, Cards entry)
    {
        bool hasFifthElement = Columns(head, 73, 1) is [var c] && char.IsAsciiLetter(c);
        string middle = Columns(head, 65, hasFifthElement ? 8 : 10);
        if (
            head.Length > 55
            && (
                head[PhaseColumn] == ' ' ? !Phase.IsMatch(head, Math.Min(head.Length, 60)) : char.IsAsciiLetter(head[PhaseColumn])
            )
            && FortranNumbers.Parse(Columns(head, 45, 10)) is { } low
            && FortranNumbers.Parse(Columns(head, 55, 10)) is { } high
            && (FortranNumbers.Parse(middle) is not { } common || common >= low)
            && (FortranNumbers.Parse(middle) is not null || middle.Trim() is [] or [>= 'A' and <= 'Z' or '?', ..])
        )
        {
            return (PhaseColumn, low, high, FortranNumbers.Parse(middle));
        }

        Match match = Phase.Match(head);
        double? Number(int group) => FortranNumbers.Parse(match.Groups[group].ValueSpan);
        return match is { Success: true, Index: > 20 } && Number(2) > Number(1)
            ? (match.Index, Number(1)!.Value, Number(2)!.Value, Number(3) >= Number(1) ? Number(3) : null)
            : throw Unreadable(entry, 0, "temperatures");
    }

    private static Dictionary<string, double> Atoms(string head, int phaseAt, Cards entry)
    {
        Dictionary<string, double> atoms = [];
        AddAtoms(atoms, head[(phaseAt - 20)..phaseAt], 5, entry);
        if (phaseAt == PhaseColumn)
        {
            AddAtoms(atoms, FifthElement.Match(Columns(head, 73, 5)).Value, 5, entry);
            AddAtoms(atoms, WideElements.Match(Columns(head, 80, head.Length)).Value, 10, entry);
        }

        return atoms;
    }

    /// <summary>After an &amp;, any number of elements follow, parted by blanks.</summary>
    private static Dictionary<string, double> ListedAtoms(Cards entry, int lines)
    {
        Dictionary<string, double> atoms = [];
        foreach (
            var pair in entry
                .Lines[1..(lines + 1)]
                .SelectMany(line => line.Text.TrimEnd('&').Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                .Chunk(2)
        )
        {
            atoms[SpeciesData.Element(pair[0])] = (pair.Length == 2 ? FortranNumbers.Parse(pair[1]) : null)
                ?? throw Unreadable(entry, 1, "elements");
        }

        return atoms;
    }

    /// <summary>The lines of one species, and the temperature at which ranges meet unless a species says otherwise.</summary>
    private sealed record Cards(Snippet Name, List<Snippet> Lines, double Common, bool HasNine);
}
