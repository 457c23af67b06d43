using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>The name of an input, such as <c>feed.concentrations.A</c>: Retort's own keys mixed with the user's names.</summary>
internal sealed class InputPath
{
    public static readonly InputPath Root = new("", []);

    private readonly Range[] names;

    private InputPath(string text, Range[] names)
    {
        Text = text;
        this.names = names;
    }

    public string Text { get; }

    /// <summary>Adds one of Retort's keys, which may be typed in any letter case.</summary>
    public InputPath Key(string key) => new(Join(key), names);

    /// <summary>Adds a name, which must be typed exactly.</summary>
    public InputPath Name(string name) => new(Join(name), [.. names, (Join(name).Length - name.Length)..Join(name).Length]);

    public bool Matches(string typed) =>
        Spelling.Fold(typed) == Spelling.Fold(Text)
        && names.All(name => typed[name] == Text[name] || typed[name] == Text[name].Replace('-', '_'));

    public override string ToString() => Text;

    private string Join(string segment) => Text.Length == 0 ? segment : $"{Text}.{segment}";
}

/// <summary>Finds the inputs of a case by path.</summary>
internal sealed class InputIndex(IReadOnlyList<Value> values)
{
    private static readonly string[] OptionalPrefixes = ["parameters.", "network."];

    private readonly ILookup<string, Value> byPath = values.ToLookup(value => Spelling.Fold(value.Path.Text));

    public IReadOnlyList<Value> All => values;

    public IEnumerable<string> Paths => values.Select(value => value.Path.Text);

    public Value? Find(string path)
    {
        string? prefix = Array.Find(OptionalPrefixes, p => path.StartsWith(p, StringComparison.OrdinalIgnoreCase));
        return Exactly(path) ?? Exactly(prefix is null ? "feeds." + path : path[prefix.Length..]);
    }

    private Value? Exactly(string path) => byPath[Spelling.Fold(path)].FirstOrDefault(value => value.Path.Matches(path));
}
