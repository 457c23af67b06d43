using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Formats.MechanismEquation;

namespace Retort.Formats;

/// <summary>A Chemkin mechanism or file of thermodynamic data, cut into its sections.</summary>
/// <remarks>Kee, Rupley, Meeks and Miller (1996), CHEMKIN-III, SAND96-8216, chapter IV, define the format.</remarks>
internal sealed class ChemkinFile
{
    private static readonly string[] Keywords = ["ELEMENTS", "SPECIES", "THERMODYNAMICS", "REACTIONS", "TRANSPORT"];
    private static readonly string[] SurfaceKeywords = ["SITE", "BULK", "MATERIAL"];

    private readonly SourceSpan top;
    private readonly MechanismFiles files;
    private readonly List<ChemkinSection> sections = [];
    private readonly List<Snippet> outside = [];

    public ChemkinFile(SourceText source, MechanismFiles files)
    {
        this.files = files;
        top = new SourceSpan(source, 0, 0);
        ChemkinSection? open = null;
        foreach (var line in Lines(source))
            open = Sort(line, open);

        // A file of data alone may lack its heading.
        if (sections.Count == 0)
            sections.Add(new ChemkinSection("THER", new Snippet("", top), outside));
        Thermo = new ChemkinThermo(Sections("THER"), files);
    }

    public ChemkinThermo Thermo { get; }

    /// <param name="database">Has the data of the species for which this file has none.</param>
    /// <exception cref="DiagnosticException">It is not a mechanism.</exception>
    public Mechanism Read(ISpeciesSource? database)
    {
        List<Snippet> names = Declared();
        if (names.Count == 0)
        {
            throw Wrong(
                top,
                "This file has no SPECIES section.",
                "For the data of species alone, write 'mechanism: {thermo: FILE}'."
            );
        }

        if (database is null && !Thermo.Names.Any())
            throw Wrong(top, "This file has no thermodynamic data.", "Write 'mechanism: {file: ..., thermo: therm.dat}'.");
        foreach (var line in outside)
        {
            files.Warn(
                "ignored-line",
                line.Span,
                "This line is in no section, and is left out.",
                "Start it with ! if it is a comment."
            );
        }

        Dictionary<string, double> weights = AtomicWeights();
        List<SpeciesData> species = [];
        foreach (var name in names)
            files.Try(() => species.Add(DataOf(name, database) with { Name = name, AtomicWeights = weights }));
        var equations = new ChemkinEquations(names, files);
        List<ReactionDefinition> reactions = [];
        foreach (var section in Sections("REAC"))
            ReadReactions(section, equations, reactions);
        return new Mechanism(species, reactions);
    }

    private static string? KeywordOf(string word) =>
        word.Length >= 4
        && Array.Find(Keywords, keyword => keyword.StartsWith(word, StringComparison.OrdinalIgnoreCase)) is { } known
            ? known[..4]
            : null;

    private static bool IsEnd(string word) => word.ToUpperInvariant() is "END" or "ENDOFDATA";

    private static Snippet After(Snippet line, Snippet word) => line.Slice(word.Span.End - line.Span.Start, line.Text.Length);

    /// <summary>The lines that hold something, without their comments and with their columns as they are.</summary>
    private IEnumerable<Snippet> Lines(SourceText source)
    {
        int start = 0;
        foreach (string whole in source.Text.Split('\n'))
        {
            string text = whole.Split('!', 2)[0];
            var line = new Snippet(text, new SourceSpan(source, start, text.Length));
            start += whole.Length + 1;
            foreach (
                var stray in System.Text.Ascii.IsValid(text) ? [] : line.Words().FindAll(word => !word.Text.Any(char.IsAscii))
            )
            {
                files.Warn("stray-bytes", stray.Span, "These characters mean nothing here, and are left out.", "Remove them.");
                text = text.Remove(stray.Span.Start - line.Span.Start, stray.Text.Length)
                    .Insert(stray.Span.Start - line.Span.Start, new string(' ', stray.Text.Length));
            }

            if (text.TrimEnd() is { Length: > 0 } kept)
                yield return new Snippet(kept, line.Span with { Length = kept.Length });
        }
    }

    /// <summary>Puts a line where it belongs, and returns the section that is open after it. END may be left out.</summary>
    private ChemkinSection? Sort(Snippet line, ChemkinSection? open)
    {
        List<Snippet> words = line.Words();
        if (words.Count == 0)
            return open;
        if (
            open is null
            && Array.Find(SurfaceKeywords, word => words[0].Text.Split('/')[0].Equals(word, StringComparison.OrdinalIgnoreCase))
                is { } surface
        )
        {
            throw Unsupported(words[0].Span, $"{surface}, which belongs to the mechanism of a surface");
        }

        if (KeywordOf(words[0].Text) is { } keyword && !(open?.Kind == "REAC" && ChemkinReaction.StartsOn(line)))
        {
            sections.Add(open = new ChemkinSection(keyword, After(line, words[0]), []));
            return open.IsList ? Sort(open.Options, open) : open;
        }

        int end =
            open?.IsList == true ? words.FindIndex(word => IsEnd(word.Text))
            : IsEnd(words[0].Text) ? 0
            : -1;
        if (end != 0)
            (open?.Lines ?? outside).Add(end < 0 ? line : line.Slice(0, words[end].Span.Start - line.Span.Start));
        return end < 0 ? open
            : open?.IsList == true ? Sort(After(line, words[end]), null)
            : null;
    }

    private List<ChemkinSection> Sections(string kind) => sections.FindAll(section => section.Kind == kind);

    private List<Snippet> Declared()
    {
        OrderedDictionary<string, Snippet> names = [];
        foreach (var name in Sections("SPEC").SelectMany(section => section.Lines).SelectMany(line => line.Words()))
        {
            if (!names.TryAdd(name.Text, name))
                files.Warn("repeated-species", name.Span, $"{name} is listed twice, and counts once.", "Remove one.");
            MechanismChecks.Limit(names.Count, 0, name.Span);
        }

        return [.. names.Values];
    }

    private Dictionary<string, double> AtomicWeights()
    {
        Dictionary<string, double> weights = [];
        foreach (var item in Sections("ELEM").SelectMany(section => section.Lines).SelectMany(ChemkinItem.Of))
        {
            if (item.Values is not null)
                weights[SpeciesData.Element(item.Name.Text)] = item.Numbers(1)[0];
        }

        return weights;
    }

    private SpeciesData DataOf(Snippet name, ISpeciesSource? database)
    {
        if ((Thermo.Find(name.Text) ?? database?.Find(name.Text)) is { } exact)
            return exact;
        string[] alike =
        [
            .. Thermo
                .Names.Union(database?.Names ?? [])
                .Where(other => other.Equals(name.Text, StringComparison.OrdinalIgnoreCase)),
        ];
        if (alike is not [var spelt])
        {
            throw Wrong(
                name.Span,
                $"There are no thermodynamic data for {name}.",
                "Add them, or name the file that has them as 'thermo'."
            );
        }

        files.Warn("letter-case", name.Span, $"{name} is given the data of {spelt}.", "Spell the two alike.");
        return Thermo.Find(spelt) ?? database!.Find(spelt)!;
    }

    private void ReadReactions(ChemkinSection section, ChemkinEquations equations, List<ReactionDefinition> reactions)
    {
        ChemkinUnits units = ChemkinUnits.Default.With(section.Options);
        List<Snippet> lines = Continued(section.Lines);
        for (int first = 0, end; first < lines.Count; first = end)
        {
            end = lines.FindIndex(first + 1, ChemkinReaction.StartsOn) is >= 0 and var next ? next : lines.Count;
            List<Snippet> entry = lines[first..end];
            files.Try(() => reactions.Add(new ChemkinReaction(entry, units, equations, files).Read()));
            MechanismChecks.Limit(0, reactions.Count, entry[0].Span);
        }
    }

    /// <summary>Joins each line that ends in &amp; to the next. Blanks take the place of what lies between.</summary>
    private static List<Snippet> Continued(List<Snippet> lines)
    {
        List<Snippet> joined = [];
        foreach (var line in lines)
        {
            if (joined is [.., { Text: [.., '&'] } head])
            {
                joined[^1] = new Snippet(
                    head.Text[..^1].PadRight(line.Span.Start - head.Span.Start) + line.Text,
                    head.Span with
                    {
                        Length = line.Span.End - head.Span.Start,
                    }
                );
            }
            else
            {
                joined.Add(line);
            }
        }

        return joined;
    }
}

/// <param name="Kind">The first four letters of its keyword.</param>
/// <param name="Options">What follows the keyword on its line.</param>
/// <param name="Lines">Its content.</param>
internal sealed record ChemkinSection(string Kind, Snippet Options, List<Snippet> Lines)
{
    /// <summary>Whether it is a list of words, in which the ends of the lines mean nothing.</summary>
    public bool IsList => Kind is "ELEM" or "SPEC";
}
