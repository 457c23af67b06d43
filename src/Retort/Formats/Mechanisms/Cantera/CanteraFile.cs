using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>A file in Cantera's YAML format, whose sections hold phases, species or reactions.</summary>
internal sealed class CanteraFile(SourceText source, MechanismFiles files)
{
    private readonly Dictionary<string, CanteraSpecies> species = [];

    public CanteraMap Root { get; } = new(YamlReader.ReadData(source), CanteraUnits.Default);

    public CanteraSpecies Species(string section) =>
        species.TryGetValue(section, out var known) ? known : species[section] = new(Section(section), AtomicWeights(), files);

    public List<CanteraMap> Section(string name) =>
        Root[name] is not null
            ? Root.Maps(name)
            : throw MechanismEquation.Wrong(
                new SourceSpan(source, 0, 0),
                $"This file has no section '{name}'.",
                name == "phases" ? "For the data of species alone, write 'mechanism: {thermo: FILE}'." : null
            );

    private Dictionary<string, double> AtomicWeights()
    {
        Dictionary<string, double> weights = [];
        foreach (var element in Root["elements"] is null ? [] : Root.Maps("elements"))
            weights[SpeciesData.Element(CanteraMap.TextOf(element.Required("symbol")).Text)] = element.Number("atomic-weight");
        return weights;
    }
}
