using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads <c>reactor</c> and the units of <c>network</c>.</summary>
internal static class EquipmentReader
{
    public const int MostUnits = 10_000;

    public static List<UnitDefinition> Read(Section root)
    {
        root.OneOf("reactor", "network");
        bool isNetwork = root["network"] is not null;
        List<Entry> entries =
            isNetwork ? Section.NamedEntries(root["network"], root.Context, "R1: {type: cstr, volume: 5 L}")
            : root["reactor"] is { } reactor ? [reactor with { Key = reactor.Key with { Text = "reactor" } }]
            : [];
        if (entries.Count == 0 && !root.Context.IsBroken && !FitReader.IsRegression(root))
        {
            root.Context.Break(
                "missing-key",
                root.Span,
                "The case has no reactor.",
                "Add one, such as 'reactor: {type: cstr, volume: 100 L}'."
            );
        }

        StartDefinition? start = TimeReader.Start(root);
        if (entries.Count <= MostUnits)
            return [.. entries.Select(entry => ReadUnit(root, entry, isNetwork, start)).OfType<UnitDefinition>()];
        root.Context.Break("limit", root["network"]!.Key.Span, $"A network may have {Prose.Count(MostUnits)} units.", null);
        return [];
    }

    private static UnitDefinition? ReadUnit(Section root, Entry entry, bool inNetwork, StartDefinition? start)
    {
        InputPath path = inNetwork ? InputPath.Root.Name(entry.Key.Text) : InputPath.Root.Key("reactor");
        Section Open(KeySet keys) => new(root.Context, entry, path, keys);

        KeySet[] kinds = inNetwork ? EquipmentKeys.Units : [EquipmentKeys.Reactor];
        string? type = TypeOf(root, entry, [.. kinds.SelectMany(keys => keys.Words("type"))]);
        return type switch
        {
            null => null,
            "splitter" => Divider(Open(EquipmentKeys.Splitter), separates: false),
            "separator" => Divider(Open(EquipmentKeys.Separator), separates: true),
            "heater" => Heater(Open(EquipmentKeys.Heater)),
            "exchanger" => Exchanger(Open(EquipmentKeys.Exchanger)),
            _ => ReactorReader.Read(Open(EquipmentKeys.Reactor), type, inNetwork, start),
        };
    }

    private static string? TypeOf(Section root, Entry unit, string[] types)
    {
        Snippet? typed = (unit.Value as MapNode)?.Find("type") is { } entry ? ValueReader.Text(entry, root.Context) : null;
        string? type = typed is null ? null : root.Choose(typed, "type", types);
        if (type is null)
        {
            root.Context.Break(
                "missing-key",
                unit.Key.Span,
                $"{unit.Key} needs a type.",
                $"Give it 'type:' with {Prose.List(types, "or")}."
            );
        }

        return type;
    }

    private static HeaterDefinition Heater(Section heater)
    {
        Value? temperature = heater.OneOf("temperature", "duty") == "duty" ? null : heater.RequiredValue("temperature");
        return new HeaterDefinition(heater.Name, heater.Path, temperature, heater.Value("duty")) { From = heater.Texts("from") };
    }

    private static ExchangerDefinition Exchanger(Section exchanger)
    {
        List<Snippet> hot = exchanger.Texts("hot");
        List<Snippet> cold = exchanger.Texts("cold");
        if (hot.Count == 0 || cold.Count == 0)
        {
            exchanger.Context.Break(
                "missing-key",
                exchanger.Span,
                $"{exchanger.Name} needs 'hot' and 'cold'.",
                "Name the stream on each side."
            );
        }

        return new ExchangerDefinition(exchanger.Name, exchanger.Path, exchanger.RequiredValue("UA")) { Hot = hot, Cold = cold };
    }

    private static DividerDefinition Divider(Section divider, bool separates)
    {
        string example = separates ? "fractions: {top: {A: 0.99}, bottom: rest}" : "fractions: {back: 0.6, out: rest}";
        List<OutletDefinition> outlets = [.. Section.NamedEntries(divider["fractions"], divider.Context, example).Select(Outlet)];
        if (outlets.Count < 2 || outlets.Count(outlet => outlet.TakesRest) > 1)
        {
            divider.Context.Break(
                "bad-fractions",
                divider.Span,
                $"{divider.Name} needs at least two outlets, and only one may take the rest.",
                $"Write it as in {example}."
            );
        }
        var volumes = Section.NamedEntries(
            divider["volume-fractions"],
            divider.Context,
            "volume-fractions: {top: 0.6, bottom: 0.4}"
        );
        return new DividerDefinition(divider.Name, divider.Path, outlets)
        {
            From = divider.Texts("from"),
            Separates = separates,
            VolumeFractions = [.. volumes.Select(entry => new Named<Value?>(entry.Key, Share(entry, "volume-fractions")))],
        };

        OutletDefinition Outlet(Entry entry) =>
            separates && entry.Value is MapNode
                ? new(
                    entry.Key,
                    SpeciesShares: divider.NamedValues(entry, divider.Path.Key("fractions").Name(entry.Key.Text), example)
                )
                : new(entry.Key, Share(entry, "fractions"));

        Value? Share(Entry entry, string key) =>
            entry.Value is ScalarNode word && Spelling.Fold(word.Text.Text) == "rest"
                ? null
                : ValueReader.Read(entry, divider.Path.Key(key).Name(entry.Key.Text), divider.Context);
    }
}
