using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>The packing of a reactor. Any two of its densities and its void fraction give the third.</summary>
internal sealed class Catalyst
{
    private readonly ReactorDefinition reactor;
    private readonly Dictionary<string, Missing> absent = [];

    public Catalyst(Inputs inputs, ReactorDefinition reactor)
    {
        this.reactor = reactor;
        CatalystDefinition catalyst = reactor.Catalyst;
        Expr? bulk = inputs.Fixed(catalyst.BulkDensity, Dimension.Density, Bound.Positive);
        Expr? voids = inputs.Fixed(catalyst.VoidFraction, Dimension.None, Bound.ProperFraction);
        ParticleDensity = inputs.Fixed(catalyst.ParticleDensity, Dimension.Density, Bound.Positive);
        Expr? packed = ParticleDensity is null || voids is null ? null : ParticleDensity * (1 - voids);
        if (bulk is not null && packed is not null)
        {
            inputs.RequireAgreement(bulk, packed, Dimension.Density, catalyst.BulkDensity!.Span, (given, implied) =>
                $"The bulk density is given as {given}, but the particle density and the void fraction make it {implied}."
            );
        }
        Mass = inputs.Fixed(catalyst.Mass, Dimension.Mass, Bound.NonNegative);
        BulkDensity = bulk ?? packed;
        VoidFraction = voids;
        Deactivation = inputs.Local(catalyst.Deactivation, Dimension.None / Dimension.Time);
        HeatCapacity = inputs.Local(catalyst.HeatCapacity, Dimension.SpecificHeatCapacity, Bound.NonNegative) ?? 0;
        Size = inputs.Fixed(catalyst.ParticleDiameter, Dimension.Length, Bound.Positive) ?? Absent("particle-diameter");
        Diameter = Size * (inputs.Fixed(catalyst.Sphericity, Dimension.None, Bound.Fraction) ?? 1);
    }

    public Expr? Mass { get; }

    public Expr? BulkDensity { get; }

    public Expr? ParticleDensity { get; }

    public Expr? VoidFraction { get; }

    /// <summary>Per mass; zero if it is not given.</summary>
    public Expr HeatCapacity { get; }

    /// <summary>The particle's diameter as given, or the thickness of a slab.</summary>
    public Expr Size { get; }

    /// <summary>The diameter of a sphere with the same surface per volume.</summary>
    public Expr Diameter { get; }

    /// <summary>−d(activity)/dt; null if the catalyst stays fresh.</summary>
    public Expr? Deactivation { get; }

    public void WarnIfItCannotAge(ReactingSystem system, string name)
    {
        string? reason =
            !system.Inputs.Case.HasTime ? "a steady state is solved with fresh catalyst"
            : reactor.Kind != ReactorKind.PackedBed && !system.Reactions.Any(reaction => reaction.Law.IsPerMass)
                ? $"in {name} it slows only rates per catalyst mass, and there are none"
            : null;
        if (reactor.Catalyst.Deactivation is { } given && reason is not null)
        {
            string remedy = system.Inputs.Case.HasTime
                ? "Give the rate per catalyst mass."
                : "Add 'time' and 'initial: steady' to let it age.";
            system.Inputs.Diagnostics.Warning("no-effect", given.Span, $"The deactivation has no effect: {reason}.", remedy);
        }
    }

    /// <summary>Stands for a property of the catalyst that is not given.</summary>
    public Missing Absent(string key, string alternative = "")
    {
        string remedy =
            reactor.Kind == ReactorKind.Pfr
                ? "A tube with catalyst is of type packed-bed."
                : $"Add '{key}' under catalyst{alternative}.";
        return absent.TryGetValue(key, out var missing)
            ? missing
            : absent[key] = Inputs.Absent($"{reactor.Path}.catalyst.{key}", reactor.Name.Span, remedy);
    }
}
