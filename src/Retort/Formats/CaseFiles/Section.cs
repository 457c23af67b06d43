using System.Globalization;
using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>What the readers of one case share.</summary>
internal sealed record ReadContext(DiagnosticBag Diagnostics, DataFiles Files)
{
    /// <summary>Every numeric input met so far.</summary>
    public List<Value> Values { get; } = [];

    /// <summary>Whether something was so wrong that checking the rest would only give false errors.</summary>
    public bool IsBroken { get; private set; }

    public void Break(string code, SourceSpan span, string problem, string? remedy) =>
        Break(Diagnostic.Error(code, span, problem, remedy));

    public void Break(Diagnostic error)
    {
        Diagnostics.Add(error);
        IsBroken = true;
    }
}

/// <summary>A map whose keys Retort fixes. Opening it reports every key that is unknown or repeated.</summary>
internal sealed class Section
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly KeySet keys;

    /// <param name="context">The case being read.</param>
    /// <param name="owner">The entry whose value is the map.</param>
    /// <param name="path">The path of its inputs.</param>
    /// <param name="keys">The keys that it may have.</param>
    public Section(ReadContext context, Entry owner, InputPath path, KeySet keys)
    {
        this.keys = keys;
        Context = context;
        Name = owner.Key;
        Path = path;
        foreach (var entry in EntriesOf(owner, context, $"Its keys are {Prose.List(keys.Known)}."))
        {
            if (keys.Recognise(entry.Key, context) is { } key && !entries.TryAdd(key, entry))
                Repeated(entry.Key, entries[key].Key, context);
        }
    }

    public ReadContext Context { get; }

    public Snippet Name { get; }

    public SourceSpan Span => Name.Span;

    public InputPath Path { get; }

    public Entry? this[string key] => entries.GetValueOrDefault(key);

    /// <summary>The entries of a map whose keys the user chooses; repeated ones are reported and left out.</summary>
    public static List<Entry> NamedEntries(Entry? owner, ReadContext context, string example)
    {
        Dictionary<string, Entry> seen = [];
        foreach (var entry in owner is null ? [] : EntriesOf(owner, context, $"Write it as in {example}."))
        {
            if (!seen.TryAdd(entry.Key.Text, entry))
                Repeated(entry.Key, seen[entry.Key.Text].Key, context);
        }
        return [.. seen.Values];
    }

    public Section? Open(string key, KeySet keys) =>
        this[key] is { } entry ? new Section(Context, entry, Path.Key(key), keys) : null;

    public Value? Value(string key) =>
        this[key] is { } entry ? ValueReader.Read(entry, key is "k" or "K" ? Path.Name(key) : Path.Key(key), Context) : null;

    public Value RequiredValue(string key) =>
        Value(key) ?? new BrokenValue(Path.Key(key), Span, Error("missing-key", Span, $"{Name} needs '{key}'.", "Add it."));

    public List<Named<Value>> NamedValues(string key, string example) => NamedValues(this[key], Path.Key(key), example);

    public List<Named<Value>> NamedValues(Entry? owner, InputPath path, string example) =>
        [
            .. NamedEntries(owner, Context, example)
                .Select(e => new Named<Value>(e.Key, ValueReader.Read(e, path.Name(e.Key.Text), Context))),
        ];

    /// <summary>The table in the file that an entry names, with the sheet that this section names.</summary>
    public DataTable? Table(Snippet file) => Context.Files.Read(file, Text("sheet")?.Text, Context);

    public Snippet? Text(string key) => this[key] is { } entry ? ValueReader.Text(entry, Context) : null;

    /// <summary>A list of texts; a single text counts as a list of one.</summary>
    public List<Snippet> Texts(string key) => this[key] is { } entry ? ValueReader.Texts(entry, Context) : [];

    /// <summary>One of Retort's own words, in its standard spelling.</summary>
    public string? Word(string key) => Text(key) is { } text ? Choose(text, key, keys.Words(key)) : null;

    public string? Choose(Snippet text, string key, params string[] words)
    {
        string typed = Spelling.Fold(text.Text);
        if (Array.Find(words, word => word == typed || word.Replace("-", "", StringComparison.Ordinal) == typed) is { } exact)
            return exact;
        Error(
            "unknown-word",
            text.Span,
            $"'{text}' is not a choice for {key}.",
            Spelling.Suggest(typed, words, $"Write {Prose.List(words, "or")}.")
        );
        return Spelling.Nearest(typed, words);
    }

    public int? Count(string key, int least, int most)
    {
        if (Text(key) is not { } text)
            return null;
        if (
            double.TryParse(text.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double n)
            && double.IsInteger(n)
            && n >= least
            && n <= most
        )
        {
            return (int)n;
        }

        Error("out-of-range", text.Span, $"{key} must be a whole number from {Prose.Count(least)} to {Prose.Count(most)}.", null);
        return null;
    }

    /// <summary>The one key of a group that is present; any more are reported.</summary>
    public string? OneOf(params string[] keys)
    {
        string[] present = Array.FindAll(keys, entries.ContainsKey);
        foreach (string extra in present.Skip(1))
        {
            Error(
                "conflict",
                entries[extra].Key.Span,
                $"'{present[0]}' and '{extra}' cannot both be given.",
                "Keep one of them."
            );
        }

        return present.FirstOrDefault();
    }

    /// <summary>Reports those of some keys that are present, where they could have no effect.</summary>
    public void Forbid(string reason, params string[] keys)
    {
        foreach (string key in keys.Where(entries.ContainsKey))
        {
            Error("not-applicable", entries[key].Key.Span, $"'{key}' does not apply here: {reason}.", "Remove it.");
            entries.Remove(key);
        }
    }

    public Diagnostic Error(string code, SourceSpan span, string problem, string? remedy)
    {
        var error = Diagnostic.Error(code, span, problem, remedy);
        Context.Diagnostics.Add(error);
        return error;
    }

    private static IReadOnlyList<Entry> EntriesOf(Entry owner, ReadContext context, string remedy)
    {
        if (owner.Value is MapNode map)
            return map.Entries;
        if (owner.Value is not ScalarNode { IsEmpty: true })
        {
            bool lacksBlank = owner.Value is ScalarNode scalar && scalar.Text.Text.Contains(':', StringComparison.Ordinal);
            context.Break(
                "wrong-shape",
                owner.Value.Span,
                $"{owner.Key} must hold entries of the form 'key: value'.",
                lacksBlank ? "Put a blank after the colon." : remedy
            );
        }
        return [];
    }

    private static void Repeated(Snippet key, Snippet first, ReadContext context) =>
        context.Diagnostics.Error(
            "repeated-key",
            key.Span,
            $"'{key}' is given twice; the first is on line {Prose.Count(first.Span.Source.LineOf(first.Span.Start))}.",
            "Keep one of them."
        );
}
