using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Formats.CanteraMap;

namespace Retort.Formats;

/// <summary>Gathers the species and reactions that one phase of a Cantera file asks for.</summary>
internal sealed class CanteraPhase
{
    private readonly CanteraFile file;
    private readonly MechanismFiles files;
    private readonly CanteraMap phase;
    private readonly OrderedDictionary<string, SpeciesData?> species = [];
    private readonly List<ReactionDefinition> reactions = [];

    /// <param name="file">The file.</param>
    /// <param name="name">The phase; null for the first.</param>
    /// <param name="files">Opens the files that it refers to.</param>
    public CanteraPhase(CanteraFile file, Snippet? name, MechanismFiles files)
    {
        this.file = file;
        this.files = files;
        List<CanteraMap> phases = file.Section("phases");
        phase = phases.Find(entry => name is null || NameOf(entry) == name.Text)
            ?? throw new DiagnosticException(
                "unknown-phase",
                name?.Span ?? file.Root.Span,
                $"The file has no phase {name}".TrimEnd() + ".",
                phases.Count == 0 ? null : $"Its phases are {Prose.List(phases.Select(NameOf))}."
            );
        if (!IsIdealGas(phase))
        {
            List<string> ideal = [.. phases.Where(IsIdealGas).Select(NameOf)];
            throw MechanismEquation.Unsupported(
                phase.Required("thermo").Span,
                $"the phase '{NameOf(phase)}', which is {phase.Text("thermo")} and not an ideal gas",
                ideal.Count == 0 ? null : $"Choose another, as in 'mechanism: {{file: ..., phase: {ideal[0]}}}'."
            );
        }

        if (name is null && phases.Find(other => other.Text("kinetics")?.Text is "surface" or "edge") is { } surface)
        {
            files.Warn(
                "phase-left-out",
                surface.Span,
                $"Only the gas '{NameOf(phase)}' is used: Retort cannot use the surface '{NameOf(surface)}' or its reactions.",
                $"If the gas alone is meant, say so with 'phase: {NameOf(phase)}'."
            );
        }
    }

    public Mechanism Read()
    {
        ReadSpecies();
        if (species.Count == 0)
            throw MechanismEquation.Wrong(phase.Span, $"The phase '{NameOf(phase)}' has no species.", null);
        switch (phase.Text("kinetics"))
        {
            case { Text: "gas" or "bulk" }:
                ReadReactions();
                break;
            case { Text: not "none" } model:
                throw MechanismEquation.Unsupported(model.Span, $"kinetics of the kind '{model}'");
            case null when phase["reactions"] is { } listed and not ScalarNode { Text.Text: "none" }:
                throw MechanismEquation.Wrong(listed.Span, "This phase has reactions, but no kinetics.", "Add 'kinetics: gas'.");
            default:
                break;
        }

        return new Mechanism([.. species.Values.OfType<SpeciesData>()], reactions);
    }

    private static string NameOf(CanteraMap phase) => TextOf(phase.Required("name")).Text;

    private static bool IsIdealGas(CanteraMap phase) => TextOf(phase.Required("thermo")).Text == "ideal-gas";

    /// <summary>"section", or "other.yaml/section".</summary>
    private (CanteraFile File, string Section) Locate(Snippet source) =>
        source.Text.LastIndexOf('/') is >= 0 and var slash
            ? (files.Import(source.Slice(0, slash)), source.Text[(slash + 1)..])
            : (file, source.Text);

    private void ReadSpecies()
    {
        if (phase["species"] is not ListNode { Items: [MapNode, ..] } sources)
        {
            AddSpecies(file.Species("species"), phase["species"]);
            return;
        }

        foreach (var (source, names) in sources.Items.SelectMany(item => new CanteraMap(item, phase.Units).Entries))
        {
            var (holder, section) = Locate(source);
            AddSpecies(holder.Species(section), names);
        }
    }

    private void AddSpecies(CanteraSpecies section, Node? names)
    {
        List<Snippet> wanted = names is null or ScalarNode { Text.Text: "all" }
            ? [.. section.Names.Select(name => new Snippet(name, names?.Span ?? phase.Span))]
            : [.. ItemsOf(names).Select(TextOf)];
        foreach (var name in wanted)
        {
            if (!species.TryAdd(name.Text, null))
            {
                files.Warn("repeated-species", name.Span, $"{name} is listed twice, and counts once.", "Remove one.");
            }
            else
            {
                files.Try(() =>
                    Add(
                        section.Find(name.Text)
                            ?? throw MechanismEquation.Wrong(
                                name.Span,
                                $"There are no data for {name}.",
                                "Add them, or correct its name."
                            )
                    )
                );
            }

            MechanismChecks.Limit(species.Count, 0, name.Span);
        }
    }

    private void Add(SpeciesData data)
    {
        if (
            phase.Flag("skip-undeclared-elements")
            && phase["elements"] is { } listed
            && data.Atoms.Keys.Except(Elements(listed)).Any()
        )
        {
            species.Remove(data.Name.Text);
        }
        else
        {
            species[data.Name.Text] = data;
        }
    }

    private static IEnumerable<string> Elements(Node listed) =>
        ItemsOf(listed)
            .SelectMany(item => item is MapNode sources ? sources.Entries.SelectMany(source => ItemsOf(source.Value)) : [item])
            .Select(symbol => SpeciesData.Element(TextOf(symbol).Text));

    private void ReadReactions()
    {
        var all = new Snippet("all", phase.Span);
        if (phase["reactions"] is not ListNode sources)
        {
            AddReactions(new Snippet("reactions", phase.Span), phase.Text("reactions") ?? all);
            return;
        }

        foreach (var item in sources.Items)
        {
            foreach (var (source, rule) in item is MapNode map ? map.Entries : [new Entry(TextOf(item), new ScalarNode(all))])
                AddReactions(source, TextOf(rule));
        }
    }

    private void AddReactions(Snippet source, Snippet rule)
    {
        if (rule.Text is not ("all" or "none" or "declared-species"))
        {
            throw MechanismEquation.Wrong(
                rule.Span,
                $"'{rule}' does not choose reactions.",
                "Write all, declared-species or none."
            );
        }

        if (rule.Text == "none")
            return;
        var (holder, section) = Locate(source);
        List<CanteraMap> entries = holder.Section(section);
        var reader = new CanteraReactions(species.ContainsKey, files)
        {
            SkipsUndeclaredSpecies = rule.Text == "declared-species",
            SkipsUndeclaredColliders = rule.Text == "declared-species" || phase.Flag("skip-undeclared-third-bodies"),
        };
        foreach (var entry in entries)
        {
            files.Try(() => reactions.AddRange(reader.Read(entry) is { } reaction ? [reaction] : []));
            MechanismChecks.Limit(0, reactions.Count, entry.Span);
        }
    }
}
