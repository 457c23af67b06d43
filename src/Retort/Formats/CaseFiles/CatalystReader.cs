using Retort.Cases;

namespace Retort.Formats;

/// <summary>Reads the <c>catalyst</c> of a reactor.</summary>
internal static class CatalystReader
{
    private static readonly string[] TransportKeys = ["diffusivity", "film-coefficient", "conductivity", "film-heat-coefficient"];

    public static CatalystDefinition Read(Section reactor, ReactorKind kind)
    {
        Section? catalyst = reactor.Open("catalyst", EquipmentKeys.Catalyst);
        if (kind == ReactorKind.Pellet && !TransportKeys.Any(key => catalyst?[key] is not null))
        {
            reactor.Context.Break(
                "missing-key",
                catalyst?.Span ?? reactor.Span,
                "A pellet needs a catalyst that says how reactants get into it.",
                "Give 'catalyst:' with particle-diameter, and diffusivity or film-coefficient."
            );
        }

        if (catalyst is null)
            return new CatalystDefinition();
        if (kind is ReactorKind.Segregated or ReactorKind.MaximumMixedness or ReactorKind.Pellet)
        {
            catalyst.Forbid(
                kind == ReactorKind.Pellet ? "results are for one particle" : "give the bulk-density, the mass per volume",
                "mass"
            );
        }

        return new CatalystDefinition
        {
            Mass = catalyst.Value("mass"),
            BulkDensity = catalyst.Value("bulk-density"),
            ParticleDensity = catalyst.Value("particle-density"),
            VoidFraction = catalyst.Value("void-fraction"),
            ParticleDiameter = catalyst.Value("particle-diameter"),
            Sphericity = catalyst.Value("sphericity"),
            HeatCapacity = catalyst.Value("cp"),
            Deactivation = catalyst.Value("deactivation"),
            Curvature = catalyst.Word("shape") switch
            {
                "slab" => 0,
                "cylinder" => 1,
                _ => 2,
            },
            Diffusivity = OfSpecies(catalyst, "diffusivity"),
            FilmCoefficient = OfSpecies(catalyst, "film-coefficient"),
            Conductivity = catalyst.Value("conductivity"),
            FilmHeatCoefficient = catalyst.Value("film-heat-coefficient"),
        };
    }

    private static SpeciesValues? OfSpecies(Section catalyst, string key) =>
        catalyst[key] is not { } entry ? null
        : entry.Value is MapNode map && map.Find("of") is null && map.Find("polynomial") is null
            ? new SpeciesValues(entry.Key.Span, null, catalyst.NamedValues(key, $"{key}: {{A: ..., B: ...}}"))
        : new SpeciesValues(entry.Key.Span, catalyst.Value(key), []);
}
