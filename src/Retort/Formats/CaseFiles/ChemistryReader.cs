using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads <c>fluid</c>, <c>species</c>, <c>mechanism</c> and <c>reactions</c>.</summary>
internal sealed class ChemistryReader
{
    public const int MostSpecies = 1000;
    public const int MostReactions = 5000;

    private readonly Section root;
    private readonly Dictionary<string, SpeciesDefinition> listed;

    public ChemistryReader(Section root)
    {
        this.root = root;
        Fluid = ReadFluid();
        listed = ListedSpecies().Select(ReadSpecies).DistinctBy(s => s.Name.Text).ToDictionary(s => s.Name.Text);
        MechanismReader? files = root["mechanism"] is null ? null : new MechanismReader(root);
        Mechanism? mechanism = files?.Whole();
        HasMechanism = mechanism is not null;
        foreach (var data in mechanism?.Species ?? [])
            Describe(data);

        List<ReactionDefinition> written = [.. ReactionNodes().Select(ReadReaction).OfType<ReactionDefinition>()];
        List<Snippet> names =
        [
            .. (mechanism?.Species.Select(data => data.Name) ?? [])
                .Concat(written.SelectMany(reaction => reaction.Equation.Participants).Select(term => term.Species))
                .Concat(listed.Values.Select(species => species.Name))
                .DistinctBy(name => name.Text),
        ];
        if (names.Count - (mechanism?.Species.Count ?? 0) > MostSpecies)
            Context.Break("limit", root.Span, $"A case may have {Prose.Count(MostSpecies)} species.", null);
        RefuseLookalikes(names);
        if (files is not null)
            TakeData(files, names);
        Reactions = [.. mechanism?.Reactions ?? [], .. written];
        Species = names.ConvertAll(name => listed.GetValueOrDefault(name.Text) ?? new SpeciesDefinition(name));
    }

    public bool HasMechanism { get; }

    public FluidDefinition Fluid { get; }

    public List<SpeciesDefinition> Species { get; }

    public List<ReactionDefinition> Reactions { get; }

    private ReadContext Context => root.Context;

    // H₂O pasted in one equation and H2O typed in the next would be two species.
    private void RefuseLookalikes(List<Snippet> names)
    {
        foreach (var alike in names.GroupBy(name => Typeset.Plain(name.Text)).Where(group => group.Count() > 1))
        {
            Context.Break(
                "repeated-key",
                alike.Last().Span,
                $"'{alike.First()}' and '{alike.Last()}' differ only in how they are typeset.",
                "Spell each species in one way."
            );
        }
    }

    private void Describe(SpeciesData data) =>
        listed[data.Name.Text] = (listed.GetValueOrDefault(data.Name.Text) ?? new SpeciesDefinition(data.Name)) with
        {
            Data = data,
        };

    private void TakeData(MechanismReader files, List<Snippet> names)
    {
        foreach (var data in files.DataOf(names))
            Describe(data);
        if (!Fluid.IsGas && !Context.IsBroken)
        {
            Context.Break(
                "not-applicable",
                files.Span,
                "The data of a mechanism file are those of ideal gases.",
                "Write 'fluid: gas'."
            );
        }

        if (HasMechanism && Fluid.HeatCapacity is { } whole)
        {
            Context.Break(
                "not-applicable",
                whole.Span,
                "A mechanism's equilibria follow from its own heat capacities, so one for the whole fluid cannot replace them.",
                "Remove it."
            );
        }
    }

    private FluidDefinition ReadFluid()
    {
        Section? fluid = root["fluid"]?.Value is MapNode ? root.Open("fluid", ChemistryKeys.Fluid) : null;
        Snippet? typed = fluid is null ? root.Text("fluid") : fluid.Text("phase");
        string? phase = typed is null ? null : root.Choose(typed, "the phase", ChemistryKeys.Phase.Words);
        SourceSpan span = root["fluid"]?.Key.Span ?? root.Span;
        if (phase is null && !FitReader.IsRegression(root))
        {
            Context.Break(
                "missing-key",
                span,
                "The case does not say whether the fluid is a gas or a liquid.",
                "Add 'fluid: gas' or 'fluid: liquid'."
            );
        }

        if (phase == "liquid")
            fluid?.Forbid("a liquid has constant density", "compressibility");
        return new FluidDefinition(span, phase == "gas")
        {
            Density = fluid?.Value("density"),
            Viscosity = fluid?.Value("viscosity"),
            HeatCapacity = fluid?.Value("heat-capacity"),
            Compressibility = fluid?.Value("compressibility"),
        };
    }

    // Inerts without data may be given as a plain list.
    private IEnumerable<Entry> ListedSpecies() =>
        root["species"]?.Value is ListNode
            ? root.Texts("species").Select(name => new Entry(name, new MapNode(name.Span, [])))
            : Section.NamedEntries(root["species"], Context, "N2: {}");

    private SpeciesDefinition ReadSpecies(Entry entry)
    {
        var species = new Section(Context, entry, InputPath.Root.Key("species").Name(entry.Key.Text), ChemistryKeys.Species);
        return new SpeciesDefinition(entry.Key)
        {
            Formula = species.Text("formula"),
            MolarMass = species.Value("molar-mass"),
            FormationEnthalpy = species.Value("enthalpy-of-formation"),
            Entropy = species.Value("entropy"),
            HeatCapacity = species.Value("cp"),
        };
    }

    private IReadOnlyList<Node> ReactionNodes()
    {
        switch (root["reactions"]?.Value)
        {
            case null or ScalarNode { IsEmpty: true }:
                return [];
            case ListNode { Items.Count: > MostReactions } list:
                Context.Break("limit", list.Span, $"A case may have {Prose.Count(MostReactions)} reactions.", null);
                return [];
            case ListNode list:
                return list.Items;
            case var single:
                return [single];
        }
    }

    private ReactionDefinition? ReadReaction(Node node, int index)
    {
        string number = Prose.Count(index + 1);
        if (node is not MapNode { Entries.Count: > 0 } map)
        {
            Context.Break(
                "wrong-shape",
                node.Span,
                $"Reaction {number} needs keys.",
                "Write '- equation: A -> B', and its rate under that."
            );
            return null;
        }
        List<Entry> speciesRates = [.. map.Entries.Where(entry => ParseSpeciesRate(entry.Key) is not null)];
        var owner = new Entry(
            new Snippet($"Reaction {number}", map.Entries[0].Key.Span),
            map with
            {
                Entries = [.. map.Entries.Except(speciesRates)],
            }
        );
        var reaction = new Section(Context, owner, InputPath.Root.Key("reactions").Name(number), ChemistryKeys.Reaction);
        if (ReadEquation(reaction, listed.ContainsKey) is not { } equation)
            return null;

        CheckRateKeys(reaction, speciesRates, equation);
        Entry? ofSpecies = speciesRates.FirstOrDefault();
        return new ReactionDefinition(equation)
        {
            Rate = ofSpecies is null
                ? reaction.Value("rate")
                : ValueReader.Read(ofSpecies, reaction.Path.Name(ofSpecies.Key.Text), Context),
            RateOf = ofSpecies is null ? null : ParseSpeciesRate(ofSpecies.Key),
            RateConstant = reaction.Value("k"),
            ReverseRateConstant = reaction.Value("k-reverse"),
            ConcentrationEquilibrium = reaction.Value("K"),
            PressureEquilibrium = reaction.Value("Kp"),
            Heat = ReadHeat(reaction),
            Steps = ReadSteps(reaction),
        };
    }

    private List<StepDefinition> ReadSteps(Section reaction)
    {
        const int MostSteps = 100;
        if (reaction["steps"] is not { } entry)
            return [];
        if (entry.Value is not ListNode { Items.Count: > 0 and <= MostSteps } list)
        {
            Context.Break(
                "wrong-shape",
                entry.Key.Span,
                $"'steps' needs a list of 1 to {Prose.Count(MostSteps)} steps.",
                "Write each as in '- {equation: A + * <=> A*, K: 2 1/bar}'."
            );
            return [];
        }

        return [.. list.Items.Select((node, i) => ReadStep(reaction, node, Prose.Count(i + 1))).OfType<StepDefinition>()];
    }

    private StepDefinition? ReadStep(Section reaction, Node node, string number)
    {
        var owner = new Entry(
            new Snippet($"Step {number}", node is MapNode { Entries: [var first, ..] } ? first.Key.Span : node.Span),
            node
        );
        var step = new Section(Context, owner, reaction.Path.Key("steps").Name(number), ChemistryKeys.Step);
        if (ReadEquation(step, name => name == "*" || listed.ContainsKey(name)) is not { } equation)
            return null;
        if (!equation.IsReversible)
            step.Forbid("the step is irreversible (<=> would make it reversible)", "K");
        return new StepDefinition(equation, step.Value("k"), equation.IsReversible ? step.RequiredValue("K") : null);
    }

    private static void CheckRateKeys(Section reaction, List<Entry> speciesRates, ChemicalEquation equation)
    {
        Entry[] laws = [.. speciesRates.Append(reaction["rate"]).Append(reaction["k"]).Append(reaction["steps"]).OfType<Entry>()];
        foreach (var extra in laws.Skip(1))
        {
            reaction.Error(
                "conflict",
                extra.Key.Span,
                $"{reaction.Name} has both '{laws[0].Key}' and '{extra.Key}'.",
                "Keep one rate. Name constants under parameters."
            );
        }

        if (laws.Length > 0 && reaction["k"] is null)
        {
            reaction.Forbid(
                "a rate law holds its own reverse term, with constants named under parameters",
                "k-reverse",
                "K",
                "Kp"
            );
        }

        if (!equation.IsReversible)
            reaction.Forbid("the equation is irreversible (<=> would make it reversible)", "k-reverse", "K", "Kp");
        reaction.OneOf("k-reverse", "K", "Kp");
    }

    private ChemicalEquation? ReadEquation(Section reaction, Func<string, bool> isListed)
    {
        try
        {
            Snippet text = reaction.Text("equation")
                ?? throw new DiagnosticException(
                    "missing-key",
                    reaction.Span,
                    $"{reaction.Name} has no equation.",
                    "Add 'equation: A -> B'. Only the first key of a reaction has a dash before it."
                );
            return EquationParser.Parse(text, isListed);
        }
        catch (DiagnosticException failure)
        {
            Context.Break(failure.Diagnostic);
            return null;
        }
    }

    private static SpeciesRate? ParseSpeciesRate(Snippet key)
    {
        string text = key.Text[(key.Text is [var sign, ..] && Typeset.Plain(sign) == '-' ? 1 : 0)..];
        string? species = text switch
        {
            ['r', '_', _, ..] => text[2..],
            ['r', '[', .., ']'] => text[2..^1].Trim('"', '\''),
            _ => null,
        };
        return species is null ? null : new SpeciesRate(key, species, text.Length < key.Text.Length ? -1 : 1);
    }

    private static HeatOfReactionDefinition? ReadHeat(Section reaction)
    {
        const string Key = "heat-of-reaction";
        if (reaction[Key]?.Value is not MapNode map || map.Find("of") is not null || map.Find("polynomial") is not null)
            return reaction.Value(Key) is { } value ? new HeatOfReactionDefinition(value, null, null) : null;
        Section heat = reaction.Open(Key, ChemistryKeys.HeatOfReaction)!;
        Value amount = heat["value"] is { } entry
            ? ValueReader.Read(entry, heat.Path, heat.Context)
            : heat.RequiredValue("value");
        return new HeatOfReactionDefinition(amount, heat.Text("per"), heat.Value("at"));
    }
}
