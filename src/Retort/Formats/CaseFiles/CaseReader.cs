using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads a case file's document into a <see cref="CaseDefinition"/>.</summary>
internal static class CaseReader
{
    /// <summary>
    /// Null if the case is too wrong to check further. An input that is varied need not be given a value of its own.
    /// </summary>
    public static CaseDefinition? Read(Node document, DiagnosticBag diagnostics)
    {
        var files = new DataFiles(document.Span.Source.Name);
        CaseDefinition? definition = ReadCompleted(document, diagnostics, files);
        if (definition?.Fit is not { } fit)
            return definition;

        if (definition.HasPoints || definition.Design is not null)
        {
            if (ReadCompleted(FitReader.Alone(document, diagnostics), diagnostics, files) is not { } alone)
                return null;
            fit = fit with { Experiments = alone };
        }

        var context = new ReadContext(diagnostics, files);
        List<Named<CaseDefinition?>> rivals = FitReader
            .Rivals((MapNode)document, context)
            .ConvertAll(rival => new Named<CaseDefinition?>(rival.Name, ReadCompleted(rival.Item, diagnostics, files)));
        return context.IsBroken || rivals.Exists(rival => rival.Item?.Fit is null)
            ? null
            : definition with
            {
                Fit = fit with { Rivals = rivals.ConvertAll(rival => new Named<CaseDefinition>(rival.Name, rival.Item!)) },
            };
    }

    private static CaseDefinition? ReadCompleted(Node document, DiagnosticBag diagnostics, DataFiles files)
    {
        CaseDefinition? draft = ReadAsIs(document, new DiagnosticBag(), files);
        var variations = (draft?.Sweep.Select(axis => new Named<Snippet>(axis.Input, axis.Values[0])) ?? [])
            .Concat(draft?.Design?.Vary.Select(range => new Named<Snippet>(range.Input, range.High)) ?? [])
            .Concat(draft?.Uncertainty?.Inputs.Select(drawn => new Named<Snippet>(drawn.Input, drawn.Values[^1])) ?? []);
        foreach (var (input, first) in variations.Where(variation => draft!.Inputs.Find(variation.Name.Text) is null))
            document = DocumentPatch.TrySet(document, input, new ScalarNode(first), diagnostics);
        foreach (var (input, first) in draft is null ? [] : FitReader.Unstated(draft))
            document = DocumentPatch.TrySet(document, input, new ScalarNode(first), diagnostics);
        foreach (var input in draft is null ? [] : TimeReader.Unstated(draft))
            document = DocumentPatch.TrySet(document, input, new ScalarNode(input with { Text = "0" }), diagnostics);
        return ReadAsIs(document, diagnostics, files);
    }

    private static CaseDefinition? ReadAsIs(Node document, DiagnosticBag diagnostics, DataFiles files)
    {
        var context = new ReadContext(diagnostics, files);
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
        var root = new Section(context, new Entry(new Snippet("the case", top), document), InputPath.Root, TopKeys.Case);
        CaseDefinition definition = Assemble(root);
        if (context.IsBroken)
            return null;
        if (definition.IsRegression)
        {
            root.Forbid(
                "a fit without a reactor is a plain regression",
                "feed",
                "feeds",
                "initial",
                "time",
                "until",
                "changes",
                "design",
                "sweep",
                "uncertainty",
                "reactions"
            );
            return definition;
        }

        CheckFeeds(root, definition);
        TimeReader.Check(root, definition);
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
        List<SweepAxis> sweep = QuestionReader.Sweep(root);
        return new CaseDefinition
        {
            Span = root.Span,
            Title = root["title"]?.Value is ScalarNode { IsEmpty: true } ? null : root.Text("title")?.Text,
            Fluid = chemistry.Fluid,
            Species = chemistry.Species,
            Reactions = chemistry.Reactions,
            HasMechanism = chemistry.HasMechanism,
            Parameters = root.NamedValues(root["parameters"], InputPath.Root, "k: 0.3 1/min"),
            Feeds = MixtureReader.Feeds(root),

            Units = EquipmentReader.Read(root),
            IsNetwork = root["network"] is not null,
            Time = root.Value("time"),
            Until = root.Text("until"),
            Changes = TimeReader.Changes(root),
            Sweep = sweep,
            Uncertainty = UncertaintyReader.Read(root, sweep),
            Design = QuestionReader.Design(root),
            Fit = FitReader.Read(root),
            Tolerance = root.Open("solver", QuestionKeys.Solver)?.Value("relative-tolerance"),
            Report = QuestionReader.Report(root),
            Sensitivity = QuestionReader.Sensitivity(root),
            Inputs = new InputIndex(root.Context.Values),
            Files = [.. root.Context.Files.Paths],
        };
    }

    private static void CheckFeeds(Section root, CaseDefinition definition)
    {
        ReactorDefinition? batch = definition.Reactors.FirstOrDefault(reactor => reactor.IsBatch);
        if (
            definition.IsNetwork
            && definition.Reactors.FirstOrDefault(reactor => reactor.Kind == ReactorKind.Pellet) is { } pellet
        )
        {
            root.Context.Break(
                "not-applicable",
                pellet.Name.Span,
                "A lone pellet does not change a stream, so it cannot be in a network.",
                "Give a packed-bed or a cstr a catalyst with its diffusivity."
            );
        }
        else if (batch is not null && definition.IsNetwork)
        {
            root.Context.Break(
                "not-applicable",
                batch.Name.Span,
                "Nothing flows out of a batch or semibatch reactor, so it cannot be in a network.",
                "Put it under 'reactor:'."
            );
        }
        else if (batch?.Kind == ReactorKind.Batch)
        {
            root.Forbid("nothing flows into a batch reactor (a semibatch has a feed)", "feed", "feeds");
        }
        else if (definition.Feeds.Count == 0)
        {
            root.Context.Break(
                "missing-key",
                definition.Units[0].Name.Span,
                batch is null ? "A flow reactor needs a feed." : "A semibatch reactor needs a feed.",
                "Add 'feed:' with its flow and composition."
            );
        }
    }
}
