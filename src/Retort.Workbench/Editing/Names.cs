using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Studies;

namespace Retort.Workbench;

/// <summary>The names that a half-typed case has brought in.</summary>
/// <param name="root">The text as it stands.</param>
/// <param name="known">The latest text that could be read, which also knows the species of other files.</param>
internal sealed class Names(Outline root, CaseDefinition? known)
{
    public IEnumerable<string> Species =>
        Equations
            .SelectMany(Participants)
            .Concat(root.Child("species")?.Children.Select(entry => entry.Key ?? entry.Value) ?? [])
            .Concat(root.Child("mechanism") is not null && known is not null ? known.Species.Select(s => s.Name.Text) : [])
            .Where(name => !name.Contains(Completion.Caret) && !name.EndsWith('*'))
            .Distinct();

    public IEnumerable<Suggestion> Parameters => Under("parameters").Select(p => new Suggestion(p.Key!, "parameter", p.Value));

    private IEnumerable<Outline> Equations => root.Descendants.Where(entry => entry.Key == "equation");

    /// <param name="kind">What is wanted.</param>
    /// <param name="files">The files beside the case.</param>
    public IEnumerable<Suggestion> For(TextKind kind, Func<IEnumerable<string>> files) =>
        kind switch
        {
            TextKind.Species => Species.Select(name => new Suggestion(name, "species")),
            TextKind.Expression => [.. Parameters, .. Variables(), .. Calls()],
            TextKind.Input => [.. Parameters, .. (known?.Inputs.Paths ?? []).Select(path => new Suggestion(path, "parameter"))],
            TextKind.Stream => Streams().Select(name => new Suggestion(name, "word")),
            TextKind.File => files().Select(name => new Suggestion(name, "file")),
            _ => [],
        };

    private static IEnumerable<string> Participants(Outline equation) =>
        Attempt
            .Or(() => EquationParser.Parse(Snippet.Detached(equation.Value.Trim(' ', '"', '\''), ""), name => name == "*"))
            ?.Participants.Select(participant => participant.Species.Text)
        ?? [];

    private static IEnumerable<Suggestion> Calls() =>
        Functions.Usages.Select(function => new Suggestion(function.Key, "function", function.Value));

    private IEnumerable<Outline> Under(string key) =>
        root.Child(key)?.Children.Where(entry => entry.Key?.Contains(Completion.Caret) == false) ?? [];

    private IEnumerable<Suggestion> Variables() =>
        Vocabulary
            .NamesWith(Species, root.Child("reactions")?.Children.Count ?? 0)
            .Select(name => new Suggestion(name, "variable"));

    private IEnumerable<string> Streams()
    {
        static IEnumerable<string> Outlets(Outline unit) =>
            unit.Child("hot") is not null
                ? [$"{unit.Key}.hot", $"{unit.Key}.cold"]
                : unit.Child("fractions")?.Children.Select(outlet => $"{unit.Key}.{outlet.Key}") ?? [unit.Key!];

        var feeds = root.Child("feeds") is null ? ["feed"] : Under("feeds").Select(feed => feed.Key!);
        return feeds.Concat(Under("network").SelectMany(Outlets));
    }
}
