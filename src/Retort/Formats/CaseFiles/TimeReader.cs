using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads what puts a case in time, <c>initial</c> and <c>changes</c>, and checks that it fits the reactors.</summary>
internal static class TimeReader
{
    public const int MostChanges = 200;

    /// <summary>The <c>initial</c> of the case, or of one reactor.</summary>
    public static StartDefinition? Start(Section owner)
    {
        if (owner["initial"] is not { } entry)
            return null;
        if (entry.Value is ScalarNode { IsEmpty: false })
        {
            if (owner.Word("initial") is null)
                owner.Context.Break("wrong-shape", entry.Key.Span, "'initial' needs the contents, or the word steady.", null);
            return new StartDefinition(entry.Key.Span, null);
        }

        Section initial = owner.Open("initial", ChemistryKeys.Contents)!;
        if (initial["steady"] is null)
            return new StartDefinition(entry.Key.Span, MixtureReader.Contents(initial));

        initial.Forbid("a steady state has its own", [.. ChemistryKeys.Contents.Known.Where(key => key != "steady")]);
        return new StartDefinition(entry.Key.Span, null) { SteadyState = initial.Count("steady", 1, 1000) };
    }

    public static List<ChangeDefinition> Changes(Section root)
    {
        IReadOnlyList<Node> nodes = root["changes"]?.Value switch
        {
            null or ScalarNode { IsEmpty: true } => [],
            ListNode list => list.Items,
            var single => [single],
        };
        if (nodes.Count <= MostChanges)
            return [.. nodes.Select((node, i) => Change(root, node, Prose.Count(i + 1)))];

        root.Context.Break(
            "limit",
            root["changes"]!.Key.Span,
            $"A case may have {Prose.Count(MostChanges)} changes.",
            "Give a long programme as a table of t."
        );
        return [];
    }

    /// <summary>The inputs that are zero until a change sets them, and so need not be written twice.</summary>
    public static IEnumerable<Snippet> Unstated(CaseDefinition draft) =>
        from change in draft.Changes
        from setting in change.Settings
        let keys = Spelling.Fold(setting.Name.Text).Split('.')
        where draft.Inputs.Find(setting.Name.Text) is null
        where keys is [.., "concentrations" or "molar-flows" or "mole-fractions", _] or [.., "heat", "duty"]
        select setting.Name;

    public static void Check(Section root, CaseDefinition definition)
    {
        Entry? timed = root["time"] ?? (definition.Changes.Count > 0 ? root["changes"] : null);
        if (!definition.HasTime && !definition.IsBatch && timed is null)
            return;

        foreach (var reactor in definition.Reactors)
            CheckStart(root.Context, reactor, timed);
        if (definition.Time is null && definition.Until is null)
        {
            root.Error(
                "missing-key",
                definition.Units[0].Name.Span,
                definition.IsBatch ? "The batch has no end." : "'initial' makes the case transient, but the run has no end.",
                "Add 'time: 30 min', or a target such as 'until: X_A = 0.9'."
            );
        }
    }

    private static void CheckStart(ReadContext context, ReactorDefinition reactor, Entry? timed)
    {
        if (reactor.Kind is not (ReactorKind.Batch or ReactorKind.Semibatch or ReactorKind.Cstr) && !reactor.IsTube)
        {
            context.Break(
                "not-applicable",
                timed?.Key.Span ?? reactor.Name.Span,
                $"A reactor of type {ReactorReader.TypeOf(reactor.Kind)} cannot be followed through time; tanks and tubes can.",
                "Remove time, initial and changes, or use a cstr or a pfr."
            );
        }
        else if (reactor.IsBatch && reactor.Start?.Contents is null)
        {
            context.Break(
                "missing-key",
                reactor.Start?.Span ?? reactor.Name.Span,
                "A batch or semibatch reactor needs its contents at the start.",
                "Add 'initial:' with, say, its concentrations."
            );
        }
        else if (reactor.Start is null)
        {
            context.Break(
                "missing-key",
                timed?.Key.Span ?? reactor.Name.Span,
                $"The case is transient, but does not say what {reactor.Name} holds at the start.",
                "Add 'initial:' with its contents, or 'initial: steady'. For the steady state alone, remove time and changes."
            );
        }
    }

    private static ChangeDefinition Change(Section root, Node node, string number)
    {
        const string Example = "{at: 10 min, set: {feed.temperature: 320 K}}";
        SourceSpan span = node is MapNode { Entries: [var first, ..] } ? first.Key.Span : node.Span;
        var owner = new Entry(new Snippet($"Change {number}", span), node);
        var change = new Section(root.Context, owner, InputPath.Root.Key("changes").Name(number), QuestionKeys.Change);
        List<Named<Value>> settings = change.NamedValues("set", Example);
        if (change.OneOf("at", "when") is null || settings.Count == 0)
        {
            root.Context.Break(
                "missing-key",
                span,
                $"Change {number} needs 'at' or 'when', and 'set'.",
                $"Write it as in {Example}."
            );
        }

        return new ChangeDefinition(span, change.Value("at"), change.Text("when"), settings);
    }
}
