using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads <c>feed</c>, <c>feeds</c> and the contents under <c>initial</c>.</summary>
internal static class MixtureReader
{
    private static readonly string[] FeedCompositions = ["molar-flows", "concentrations", "mole-fractions"];
    private static readonly string[] InitialCompositions = ["concentrations", "moles", "mole-fractions", "partial-pressures"];

    public static List<MixtureDefinition> Feeds(Section root)
    {
        root.OneOf("feed", "feeds");
        if (root.Open("feed", ChemistryKeys.Feed) is { } single)
            return [Read(single, FeedCompositions) with { Name = single.Name with { Text = "feed" } }];
        return
        [
            .. Section
                .NamedEntries(root["feeds"], root.Context, "first: {volumetric-flow: 1 L/s, concentrations: {A: 2 M}}")
                .Select(entry => new Section(
                    root.Context,
                    entry,
                    InputPath.Root.Key("feeds").Name(entry.Key.Text),
                    ChemistryKeys.Feed
                ))
                .Select(feed => Read(feed, FeedCompositions)),
        ];
    }

    public static MixtureDefinition Contents(Section initial) => Read(initial, InitialCompositions);

    private static MixtureDefinition Read(Section mixture, string[] compositions)
    {
        string? key = mixture.OneOf(compositions);
        List<Named<Value>> composition = key is null ? [] : mixture.NamedValues(key, $"{key}: {{A: ..., B: ...}}");
        if (composition.Count == 0 && !mixture.Context.IsBroken)
        {
            mixture.Context.Break(
                "missing-key",
                mixture.Span,
                $"{mixture.Name} does not say what it is made of.",
                $"Give its {Prose.List(compositions, "or")}, species by species."
            );
        }
        if (key is not (null or "mole-fractions"))
            mixture.Forbid($"the {key} already fix the amounts", "molar-flow", "mass-flow");
        mixture.OneOf("molar-flow", "mass-flow");
        CompositionKind kind = key switch
        {
            "concentrations" => CompositionKind.Concentrations,
            "mole-fractions" => CompositionKind.MoleFractions,
            "partial-pressures" => CompositionKind.PartialPressures,
            _ => CompositionKind.Amounts,
        };
        return new MixtureDefinition(mixture.Name, mixture.Path, kind, composition)
        {
            Temperature = mixture.Value("temperature"),
            Pressure = mixture.Value("pressure"),
            VolumetricFlow = mixture.Value("volumetric-flow"),
            MolarFlow = mixture.Value("molar-flow"),
            MassFlow = mixture.Value("mass-flow"),
        };
    }
}
