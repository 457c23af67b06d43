using Retort.Cases;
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
        HeatCapacity = inputs.Local(catalyst.HeatCapacity, Dimension.SpecificHeatCapacity, Bound.NonNegative) ?? 0;
        Diameter =
            (inputs.Fixed(catalyst.ParticleDiameter, Dimension.Length, Bound.Positive) ?? Absent("particle-diameter"))
            * (inputs.Fixed(catalyst.Sphericity, Dimension.None, Bound.Fraction) ?? 1);
    }

    public Expr? Mass { get; }

    public Expr? BulkDensity { get; }

    public Expr? ParticleDensity { get; }

    public Expr? VoidFraction { get; }

    /// <summary>Per mass; zero if it is not given.</summary>
    public Expr HeatCapacity { get; }

    /// <summary>The diameter of a sphere with the same surface per volume.</summary>
    public Expr Diameter { get; }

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
