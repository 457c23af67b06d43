using Retort.Cases;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The symbols that textbooks use for the inputs of a case and for its unknowns.</summary>
internal static class Spellings
{
    private static readonly Dictionary<string, string> OfKeys = new()
    {
        ["concentrations"] = "C",
        ["molar-flows"] = "F",
        ["moles"] = "N",
        ["mole-fractions"] = "y",
        ["partial-pressures"] = "P",
        ["temperature"] = "T",
        ["pressure"] = "P",
        ["volumetric-flow"] = "v",
        ["molar-flow"] = "F",
        ["mass-flow"] = "m",
        ["volume"] = "V_R",
        ["length"] = "L",
        ["diameter"] = "d_t",
        ["tubes"] = "n_tubes",
        ["parallel"] = "n_parallel",
        ["recycle-ratio"] = "R_recycle",
        ["mass"] = "W_R",
        ["bulk-density"] = "rho_b",
        ["particle-density"] = "rho_p",
        ["void-fraction"] = "phi",
        ["particle-diameter"] = "d_p",
        ["sphericity"] = "psi",
        ["density"] = "rho",
        ["viscosity"] = "mu",
        ["heat-capacity"] = "cp",
        ["compressibility"] = "Z",
        ["molar-mass"] = "M",
        ["enthalpy-of-formation"] = "Hf",
        ["entropy"] = "S",
        ["heat-of-reaction"] = "ΔH",
        ["k-reverse"] = "kr",
        ["area"] = "A_wall",
        ["duty"] = "Q_duty",
        ["friction-factor"] = "f",
        ["diffusivity"] = "D",
        ["dispersion"] = "D_axial",
        ["peclet"] = "Pe",
        ["time"] = "t_end",
        ["fractions"] = "f",
        ["at"] = "T_ref",
    };

    public static Glyph Of(Symbol symbol, CaseDefinition definition) =>
        symbol switch
        {
            Input => OfPath(symbol.Name, definition),
            Unknown { Name: var name } => OfUnknown(name, definition),
            Reactors.Probe => new Glyph("found"),
            { Name: Timeline.TriggerName } => new Glyph("t", "change"),
            _ => new Glyph(symbol.Name, "end"),
        };

    /// <summary>The subscript of a species in the feed or the charge: A0, but SO2_0, which is not to be read as SO20.</summary>
    public static string Supplied(string species, string mark = "0") =>
        species is [.., >= '0' and <= '9'] ? $"{species}_{mark}" : species + mark;

    /// <summary>A name with what tells it from the same in other units or tanks.</summary>
    public static Glyph Qualified(string name, params string?[] qualifiers)
    {
        var plain = Glyph.Named(name);
        return new Glyph(
            plain.Stem,
            string.Join('_', qualifiers.Prepend(plain.Subscript).Where(part => !string.IsNullOrEmpty(part)))
        );
    }

    public static Glyph OfPath(string path, CaseDefinition definition)
    {
        static string Key(string key) => OfKeys.GetValueOrDefault(key) ?? key.Replace('-', '_');
        string[] parts = path.Split('.');
        string? unit =
            definition.IsNetwork && parts.Length > 1 && definition.Units.Any(other => other.Name.Text == parts[0])
                ? parts[0]
                : null;
        string start = definition.Feeds.Count == 0 ? "0" : "i";
        return parts switch
        {
            [var name] => Glyph.Named(name == "time" && definition.Time?.Path.Text == path ? Key(name) : name),
            ["feed", var key, .. var species] => new Glyph(Key(key), Supplied(string.Join('.', species))),
            ["feeds", var feed, var key, .. var species] => Qualified(Key(key), string.Join('.', species), feed),
            ["initial", var key, .. var species] => new Glyph(Key(key), Supplied(string.Join('.', species), start)),
            [_, "initial", var key, .. var species] => Qualified(Key(key), Supplied(string.Join('.', species), start), unit),
            ["species", .. var species, var key] => new Glyph(Key(key), string.Join('.', species)),
            ["reactions", var number, "steps", var step, var key] => Qualified(
                key,
                step,
                definition.Reactions.Count > 1 ? number : null
            ),
            ["reactions", var number, .., var key] => Qualified(
                Key(key),
                key == "heat-of-reaction" ? "0" : null,
                definition.Reactions.Count > 1 ? number : null
            ),
            ["changes", var number, "at"] => new Glyph("t", number),
            ["changes", var number, "set", .. var input] => Qualified(
                OfPath(string.Join('.', input), definition).ToString(),
                $"after{number}"
            ),
            [.., "coolant", "mass"] => Qualified("m_jacket", unit),
            [.., "coolant", var key] => Qualified(Key(key), key == "temperature" ? "c0" : "c", unit),
            [.., "catalyst", "cp"] => Qualified("cp_catalyst", unit),
            [_, "temperature"] => Qualified("T_set", unit),
            [_, "fractions", .. var outlet] => Qualified("f", [.. outlet, unit]),
            _ => Qualified(Key(parts[^1]), unit),
        };
    }

    // The unknowns are named as messages name them: R1.F_A[2], or F_A of R1 feed.
    private static Glyph OfUnknown(string name, CaseDefinition definition)
    {
        string? unit = definition
            .Units.Select(other => other.Name.Text)
            .FirstOrDefault(other => definition.IsNetwork && name.StartsWith(other + ".", StringComparison.Ordinal));
        string own = (unit is null ? name : name[(unit.Length + 1)..]) switch
        {
            "(P/P0)^2" => "y2",
            "P/P0" => "y",
            "the share of the area" or "the share of the distribution" => "s",
            "hot.T" => "T_hot",
            "cold.T" => "T_cold",
            var other => other.Replace(" of ", "_", StringComparison.Ordinal).Replace(' ', '_'),
        };
        return own.EndsWith(']') && own.LastIndexOf('[') is > 0 and var open
            ? Qualified(own[..open], own[(open + 1)..^1], unit)
            : Qualified(own, unit);
    }
}
