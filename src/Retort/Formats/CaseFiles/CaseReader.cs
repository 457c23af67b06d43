using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads a case file's document into a <see cref="CaseDefinition"/>.</summary>
internal static class CaseReader
{
    public static readonly KeySet Keys = new(
        "a case",
        "format",
        "title",
        "fluid",
        "species",
        "parameters",
        "reactions",
        "feed",
        "feeds",
        "initial",
        "reactor",
        "network",
        "time",
        "until",
        "design",
        "sweep",
        "solver",
        "report"
    )
    {
        Unsupported = ["mechanism", "changes", "uncertainty", "fit"],
    };

    private static readonly KeySet SolverKeys = new("solver", "relative-tolerance");

    /// <summary>
    /// Null if the case is too wrong to check further. An input that is varied need not be given a value of its own.
    /// </summary>
    public static CaseDefinition? Read(Node document, DiagnosticBag diagnostics)
    {
        CaseDefinition? draft = ReadAsIs(document, new DiagnosticBag());
        var variations = (draft?.Sweep.Select(axis => new Named<Snippet>(axis.Input, axis.Values[0])) ?? []).Concat(
            draft?.Design?.Vary.Select(range => new Named<Snippet>(range.Input, range.High)) ?? []
        );
        foreach (var (input, first) in variations.Where(variation => draft!.Inputs.Find(variation.Name.Text) is null))
            document = DocumentPatch.TrySet(document, input, new ScalarNode(first), diagnostics);
        return ReadAsIs(document, diagnostics);
    }

    private static CaseDefinition? ReadAsIs(Node document, DiagnosticBag diagnostics)
    {
        var context = new ReadContext(diagnostics);
        var top = new SourceSpan(document.Span.Source, 0, 0);
        if (document is not MapNode { Entries.Count: > 0 })
        {
            diagnostics.Error(
                "wrong-shape",
                top,
                "This is not a case: it has no entries such as 'reactions:' and 'reactor:'.",
                "Start from an example; 'retort new' lists them."
            );
            return null;
        }
        var root = new Section(context, new Entry(new Snippet("the case", top), document), InputPath.Root, Keys);
        CaseDefinition definition = Assemble(root);
        if (context.IsBroken)
            return null;
        if (definition.Reactors.FirstOrDefault(reactor => reactor.Kind == ReactorKind.Batch) is { } batch)
            CheckBatch(root, definition, batch);
        else
            CheckFlow(root, definition);
        return context.IsBroken ? null : definition;
    }

    private static CaseDefinition Assemble(Section root)
    {
        if (root.Text("format") is { Text: not "1" } format)
        {
            root.Context.Break(
                "format",
                format.Span,
                $"This version of Retort reads format 1, not format {format}.",
                "Install a newer one."
            );
        }

        var chemistry = new ChemistryReader(root);
        return new CaseDefinition
        {
            Span = root.Span,
            Title = root["title"]?.Value is ScalarNode { IsEmpty: true } ? null : root.Text("title")?.Text,
            Fluid = chemistry.Fluid,
            Species = chemistry.Species,
            Reactions = chemistry.Reactions,
            Parameters = root.NamedValues(root["parameters"], InputPath.Root, "k: 0.3 1/min"),
            Feeds = MixtureReader.Feeds(root),
            Initial = MixtureReader.Initial(root),
            Units = EquipmentReader.Read(root),
            IsNetwork = root["network"] is not null,
            Time = root.Value("time"),
            Until = root.Text("until"),
            Sweep = QuestionReader.Sweep(root),
            Design = QuestionReader.Design(root),
            Tolerance = root.Open("solver", SolverKeys)?.Value("relative-tolerance"),
            Report = QuestionReader.Report(root),
            Inputs = new InputIndex(root.Context.Values),
        };
    }

    private static void CheckFlow(Section root, CaseDefinition definition)
    {
        if ((root["time"] ?? root["initial"]) is { } transient)
        {
            root.Context.Break(
                "unsupported",
                transient.Key.Span,
                $"'{transient.Key}' makes a flow reactor transient, which this version cannot solve.",
                "Remove it to get the steady state, or use a batch reactor."
            );
        }
        else if (definition.Feeds.Count == 0)
        {
            root.Context.Break(
                "missing-key",
                definition.Units[0].Name.Span,
                "A flow reactor needs a feed.",
                "Add 'feed:' with its flow and composition."
            );
        }
    }

    private static void CheckBatch(Section root, CaseDefinition definition, ReactorDefinition batch)
    {
        ReadContext context = root.Context;
        if (definition.IsNetwork)
        {
            context.Break(
                "not-applicable",
                batch.Name.Span,
                "A batch reactor has no streams, so it cannot be in a network.",
                "Put it under 'reactor:'."
            );
        }
        else if (definition.Initial is null)
        {
            context.Break(
                "missing-key",
                batch.Name.Span,
                "A batch reactor needs its contents at the start.",
                "Add 'initial:' with, say, its concentrations."
            );
        }

        root.Forbid("nothing flows into a batch reactor", "feed", "feeds");
        if (definition.Time is null && definition.Until is null)
        {
            root.Error(
                "missing-key",
                batch.Name.Span,
                "The batch has no end.",
                "Add 'time: 30 min', or a target such as 'until: X_A = 0.9'."
            );
        }
    }
}
