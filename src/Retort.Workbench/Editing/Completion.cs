using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Workbench;

/// <summary>Something that may be typed next.</summary>
/// <param name="Label">The text.</param>
/// <param name="Kind">A key, word, species, parameter, variable, function, unit or file.</param>
/// <param name="Help">What it means.</param>
internal sealed record Suggestion(string Label, string Kind, string? Help = null)
{
    public string Insert { get; init; } = Label;
}

/// <param name="Typed">How many characters before the caret a suggestion replaces.</param>
/// <param name="Items">The likeliest first.</param>
internal sealed record Suggestions(int Typed, List<Suggestion> Items)
{
    /// <summary>Whether nothing else could be meant. Else Enter must take none, or it would change a unit or a name.</summary>
    public bool IsClosed => Items.TrueForAll(item => item.Kind is "key" or "word");
}

/// <summary>What may be typed at one place in a case, from the keys that the reader goes by.</summary>
internal sealed partial class Completion(Names names, Func<IEnumerable<string>> files)
{
    /// <summary>Marks the place in the outline.</summary>
    public const char Caret = '\u0001';

    private const int Most = 300;

    /// <param name="before">The text up to the caret.</param>
    /// <param name="after">The rest.</param>
    /// <param name="known">The latest text that could be read.</param>
    /// <param name="files">The files beside the case.</param>
    public static Suggestions At(string before, string after, CaseDefinition? known, Func<IEnumerable<string>> files)
    {
        var root = Outline.Of(before + Caret + after);
        var completion = new Completion(new Names(root, known), files);
        return root.Descendants.FirstOrDefault(entry => $"{entry.Key}{entry.Value}".Contains(Caret)) switch
        {
            null => new Suggestions(0, []),
            { Key: { } key } entry when key.Contains(Caret) => Matching(
                key.Split(Caret)[0],
                completion.Keys(entry.Parent!, after.StartsWith(':') ? "" : ": ")
            ),
            var entry => completion.Values(entry, entry.Value.Split(Caret)[0].TrimStart('"', '\'')),
        };
    }

    private static Suggestions Matching(string typed, IEnumerable<Suggestion> all)
    {
        var matches = all.Where(item => Spelling.Fold(item.Label).StartsWith(Spelling.Fold(typed), StringComparison.Ordinal));
        return new(typed.Length, [.. matches.DistinctBy(item => item.Label).OrderBy(item => item.Label != typed).Take(Most)]);
    }

    /// <summary>What an entry may hold, given the keys that lead to it and the type that it states.</summary>
    private static List<Shape> FormsOf(Outline entry)
    {
        if (entry.Parent is null)
            return [TopKeys.Case];
        List<Shape> forms = [.. FormsOf(entry.Parent).SelectMany(outer => Inner(outer, entry.Key)?.Forms() ?? [])];
        string type = Spelling.Fold(entry.Child("type")?.Value.Trim() ?? "");
        return forms.Find(form => form is KeySet keys && keys.Words("type").Contains(type)) is { } typed ? [typed] : forms;
    }

    private static Shape? Inner(Shape outer, string? key) =>
        outer switch
        {
            ListShape list when key is null => list.Item,
            NamedShape map when key is not null => map.Item,
            KeySet keys when key is not null => Array.Find(keys.Keys, own => Spelling.Fold(own.Name) == Spelling.Fold(key))?.Holds
                ?? (keys.TakesSpeciesRates ? Shape.Value() : null),
            _ => null,
        };

    [GeneratedRegex(@"(?:^|[(,=<>]\s*)[-+]?[\d.]+(?:[eE][-+]?\d+)? +(?<unit>(?![-+*/^])[^\s,]*)$|\sin +(?<unit>\S*)$")]
    private static partial Regex UnitPlace();

    [GeneratedRegex(@"\w*$")]
    private static partial Regex LastWord();

    private static Suggestions Units(string typed, string? example)
    {
        static IEnumerable<Suggestion> Like(string? example) =>
            UnitHints.Like(example).Select(unit => new Suggestion(unit, "unit"));

        Suggestions whole = Matching(typed, Like(example));
        string factor = LastWord().Match(typed).Value;
        return whole.Items.Count > 0 || factor == typed || factor == "" ? whole : Matching(factor, Like(null));
    }

    private IEnumerable<Suggestion> Keys(Outline owner, string colon)
    {
        IEnumerable<Suggestion> Offered(Shape form) =>
            form switch
            {
                KeySet keys =>
                [
                    .. keys.Keys.Select(key => new Suggestion(key.Name, "key", key.Help)),
                    .. names.Species.Where(_ => keys.TakesSpeciesRates).SelectMany(RatesOf),
                ],
                NamedShape map => names.For(map.Names, files),
                _ => [],
            };
        static Suggestion[] RatesOf(string species) =>
            [
                new("-" + Vocabulary.Spell("r", species), "key", $"The rate at which this reaction uses {species}."),
                new(Vocabulary.Spell("r", species), "key", $"The rate at which this reaction forms {species}."),
            ];

        // A table or a polynomial is the rarer form wherever there is another.
        return FormsOf(owner)
            .OrderBy(form => form == ValueKeys.Table || form == ValueKeys.Polynomial)
            .SelectMany(Offered)
            .Where(item => !owner.Children.Any(present => present.Key == item.Label))
            .Select(item => item with { Insert = item.Label + colon });
    }

    private Suggestions Values(Outline entry, string typed)
    {
        List<Shape> forms = FormsOf(entry);
        TextShape? text = forms.OfType<TextShape>().FirstOrDefault();
        if (text?.Kind == TextKind.Unit)
            return Units(typed, null);
        if (text?.Kind == TextKind.Expression && UnitPlace().Match(typed) is { Success: true } place)
            return Units(place.Groups["unit"].Value, place.Index == 0 && typed[0] != '(' ? text.Unit : null);

        var words = forms.OfType<WordShape>().SelectMany(shape => shape.Words).Select(word => new Suggestion(word, "word"));
        var keys = entry.Key is null ? Keys(entry, ": ") : [];
        bool isFormula = text?.Kind is TextKind.Expression or TextKind.Species;
        return Matching(
            isFormula ? LastWord().Match(typed).Value : typed,
            [.. words, .. keys, .. names.For(text?.Kind ?? TextKind.Free, files)]
        );
    }
}
