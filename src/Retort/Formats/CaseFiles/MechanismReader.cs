using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads the key <c>mechanism</c>, and the files that it names.</summary>
internal sealed class MechanismReader
{
    // A case is read several times on its way to a solution, and a large mechanism takes far longer than the rest of it.
    private static Loaded? last;

    private readonly Section root;
    private readonly Snippet? file;
    private readonly Snippet? thermo;
    private readonly Snippet? phase;

    public MechanismReader(Section root)
    {
        this.root = root;
        Section? keys = root["mechanism"]!.Value is MapNode ? root.Open("mechanism", ChemistryKeys.Mechanism) : null;
        file = keys is null ? root.Text("mechanism") : keys.Text("file");
        thermo = keys?.Text("thermo");
        if (file is null)
            keys?.Forbid("only a mechanism's 'file' has phases", "phase");
        phase = keys?.Text("phase");
        if ((file ?? thermo) is null)
            root.Context.Break("missing-key", Span, "The mechanism names no file.", "Write 'mechanism: gri30.yaml'.");
    }

    public SourceSpan Span => root["mechanism"]!.Key.Span;

    /// <summary>The species and reactions of the file; null if there is none, or after an error.</summary>
    public Mechanism? Whole() => file is null ? null : Load([]);

    /// <summary>What a file of species data alone has for the species that the case names.</summary>
    public IReadOnlyList<SpeciesData> DataOf(List<Snippet> names) =>
        (file is null && thermo is not null ? Load(names) : null)?.Species ?? [];

    private Mechanism? Load(List<Snippet> names)
    {
        Snippet?[] request = [file, thermo, phase, .. names];
        if (
            last is not { } loaded
            || !loaded.Request.SequenceEqual(request)
            || loaded.Mechanism is null
            || !loaded.Files.AreUnchanged
        )
        {
            var messages = new DiagnosticBag();
            var files = new MechanismFiles(messages);
            Mechanism? mechanism = files.Read(file, thermo, phase, names, root.Context.Files.Folder);
            last = loaded = new Loaded(request, files, mechanism, messages.InOrder());
        }

        root.Context.Files.Note(loaded.Files.Paths);
        root.Context.Diagnostics.AddRange(loaded.Messages);
        if (loaded.Mechanism is null)
            root.Context.Break(loaded.Messages.First(message => message.IsError));
        return loaded.Mechanism;
    }

    private sealed record Loaded(
        Snippet?[] Request,
        MechanismFiles Files,
        Mechanism? Mechanism,
        IReadOnlyList<Diagnostic> Messages
    );
}
