using System.Globalization;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>The names of the variables that a case has.</summary>
internal sealed class Vocabulary(CaseDefinition definition)
{
    private static readonly Dictionary<string, VariableKind> Plain = new()
    {
        ["F_total"] = VariableKind.TotalFlow,
        ["N_total"] = VariableKind.TotalMoles,
        ["T"] = VariableKind.Temperature,
        ["P"] = VariableKind.Pressure,
        ["T_coolant"] = VariableKind.CoolantTemperature,
        ["t"] = VariableKind.Time,
        ["V"] = VariableKind.Volume,
        ["W"] = VariableKind.CatalystMass,
        ["z"] = VariableKind.Length,
        ["v"] = VariableKind.VolumetricFlow,
        ["tau"] = VariableKind.SpaceTime,
        ["Q"] = VariableKind.Heat,
        ["Da"] = VariableKind.Damkohler,
        ["activity"] = VariableKind.Activity,
    };

    private static readonly Dictionary<string, VariableKind> OfSpecies = new()
    {
        ["C"] = VariableKind.Concentration,
        ["y"] = VariableKind.MoleFraction,
        ["P"] = VariableKind.PartialPressure,
        ["F"] = VariableKind.MolarFlow,
        ["N"] = VariableKind.Moles,
        ["X"] = VariableKind.Conversion,
        ["r"] = VariableKind.SpeciesRate,
    };

    private static readonly Dictionary<string, VariableKind> OfReaction = new()
    {
        ["r"] = VariableKind.ReactionRate,
        ["extent"] = VariableKind.Extent,
        ["eta"] = VariableKind.Effectiveness,
        ["Thiele"] = VariableKind.Thiele,
        ["WeiszPrater"] = VariableKind.WeiszPrater,
        ["Mears"] = VariableKind.Mears,
    };

    private readonly Dictionary<string, int> species = new(
        definition.Species.Select((s, i) => KeyValuePair.Create(s.Name.Text, i))
    );

    public IEnumerable<string> Names => NamesWith(species.Keys, definition.Reactions.Count);

    public static IEnumerable<string> NamesWith(IEnumerable<string> species, int reactions) =>
        Plain
            .Keys.Concat(OfSpecies.Keys.SelectMany(prefix => species.Select(name => Spell(prefix, name))))
            .Concat(Enumerable.Range(1, reactions).SelectMany(j => new[] { $"r_{j}", $"extent_{j}", $"eta_{j}" }));

    /// <summary>How a species' variable is typed: <c>C_A</c>, or <c>C["CH2(S)"]</c>.</summary>
    public static string Spell(string prefix, string species) =>
        species.All(TextCursor.IsNamePart) ? $"{prefix}_{species}"
        : species.Contains('"', StringComparison.Ordinal) ? $"{prefix}['{species}']"
        : $"{prefix}[\"{species}\"]";

    /// <summary>The dimension of a variable that has the same in every case.</summary>
    public static Dimension DimensionOf(VariableKind kind) =>
        kind switch
        {
            VariableKind.Concentration => Dimension.Concentration,
            VariableKind.PartialPressure or VariableKind.Pressure => Dimension.Pressure,
            VariableKind.MolarFlow or VariableKind.TotalFlow => Dimension.MolarFlow,
            VariableKind.Moles or VariableKind.TotalMoles => Dimension.Amount,
            VariableKind.Temperature or VariableKind.CoolantTemperature => Dimension.Temperature,
            VariableKind.Time or VariableKind.SpaceTime => Dimension.Time,
            VariableKind.Volume => Dimension.Volume,
            VariableKind.CatalystMass => Dimension.Mass,
            VariableKind.Length => Dimension.Length,
            VariableKind.VolumetricFlow => Dimension.VolumetricFlow,
            VariableKind.Heat => Dimension.Power,
            _ => Dimension.None,
        };

    /// <summary>How a variable of the mixture or of a species is typed.</summary>
    public string NameOf(Variable variable) =>
        Plain.Keys.FirstOrDefault(name => Plain[name] == variable.Kind)
        ?? Spell(
            OfSpecies.Keys.First(prefix => OfSpecies[prefix] == variable.Kind),
            definition.Species[variable.Index].Name.Text
        );

    /// <summary>Whether no parameter may have a name. That list never grows: a parameter shadows any later variable.</summary>
    public bool IsReserved(string name) =>
        Find(name) is { Kind: not (VariableKind.Thiele or VariableKind.WeiszPrater or VariableKind.Mears) };

    public (VariableKind Kind, int Index)? Find(string name, string? subscript = null)
    {
        if (subscript is null && Plain.TryGetValue(name, out var kind))
            return (kind, 0);
        string[] parts = subscript is null ? name.Split('_', 2) : [name, subscript];
        if (parts.Length < 2)
            return null;
        if (OfSpecies.TryGetValue(parts[0], out kind) && species.TryGetValue(parts[1], out int i))
            return (kind, i);
        bool numbered = int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out int j);
        return numbered && j >= 1 && j <= definition.Reactions.Count && OfReaction.TryGetValue(parts[0], out kind)
            ? (kind, j - 1)
            : null;
    }

    /// <exception cref="DiagnosticException">The case has no such species.</exception>
    public int SpeciesIndex(string name, SourceSpan span) =>
        species.TryGetValue(name, out int index)
            ? index
            : throw new DiagnosticException(
                "unknown-species",
                span,
                $"'{name}' is in no reaction and is not listed under species.",
                $"{Spelling.Suggest(name, species.Keys, $"The species are {Prose.List(species.Keys)}.")} "
                    + $"If it is an inert, list it: species: {{{name}: {{}}}}."
            );
}
