using Retort.Cases;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>The volume, length and catalyst mass of a bank of tubes, from whichever of them the case gives.</summary>
internal sealed class TubeGeometry
{
    public TubeGeometry(Inputs inputs, ReactorDefinition tube, Catalyst catalyst, bool needsMass)
    {
        Expr tubes = inputs.Count(tube.Parallel);
        Expr? diameter = inputs.Fixed(tube.Diameter, Dimension.Length, Bound.Positive);
        Expr? length = inputs.Fixed(tube.Length, Dimension.Length, Bound.Positive);
        Expr? stated = inputs.Fixed(tube.Volume, Dimension.Volume, Bound.NonNegative);
        Expr? area = diameter is null ? null : tubes * Math.PI / 4 * diameter * diameter;
        Expr? measured = area is null || length is null ? null : area * length;
        Expr? filled = catalyst.Mass is null || catalyst.BulkDensity is null ? null : catalyst.Mass / catalyst.BulkDensity;
        Expr? volume = stated ?? measured ?? filled;
        if (stated is not null && measured is not null)
            RequireOneVolume(inputs, tube, stated, measured);
        if (filled is not null && volume != filled)
            RequireOneMass(inputs, tube, catalyst, volume!);

        Missing noDiameter = Inputs.Absent(
            $"{tube.Path}.diameter",
            tube.Name.Span,
            "Add 'diameter', the inner diameter of one tube."
        );
        Area = area ?? (volume is null || length is null ? noDiameter : volume / length);
        Diameter = diameter ?? (Area is Missing ? noDiameter : Expr.Sqrt(4 / Math.PI * Area / tubes));
        Expr? density = catalyst.BulkDensity ?? (catalyst.Mass is null || volume is null ? null : catalyst.Mass / volume);
        BulkDensity = density ?? catalyst.Absent("bulk-density", ", or particle-density with void-fraction");
        VoidFraction = catalyst.VoidFraction
            ?? (
                density is null || catalyst.ParticleDensity is null
                    ? catalyst.Absent("void-fraction")
                    : 1 - density / catalyst.ParticleDensity
            );
        IsMeasuredByMass =
            tube.Kind == ReactorKind.PackedBed && density is null && (catalyst.Mass is not null || (volume is null && needsMass));
        Size = IsMeasuredByMass ? catalyst.Mass : volume;
        if (Size is null && length is not null)
        {
            Size = inputs.Binder.Refuse(
                Diagnostic.Error(
                    "missing-data",
                    tube.Length!.Span,
                    "A length alone does not give the size of a tube.",
                    "Add 'diameter'."
                )
            );
        }
    }

    /// <summary>Whether the balances are written over the catalyst mass, because the volume is not known.</summary>
    public bool IsMeasuredByMass { get; }

    /// <summary>The whole catalyst mass or volume; null if the case leaves it open.</summary>
    public Expr? Size { get; }

    /// <summary>The cross-section of all tubes together.</summary>
    public Expr Area { get; }

    public Expr Diameter { get; }

    public Expr BulkDensity { get; }

    public Expr VoidFraction { get; }

    /// <summary>dV/dx, where x is what the tube is measured by.</summary>
    public Expr VolumePerStep => IsMeasuredByMass ? 1 / BulkDensity : 1;

    /// <summary>dW/dx.</summary>
    public Expr MassPerStep => IsMeasuredByMass ? 1 : BulkDensity;

    /// <summary>dz/dx.</summary>
    public Expr LengthPerStep => VolumePerStep / Area;

    private static void RequireOneVolume(Inputs inputs, ReactorDefinition tube, Expr stated, Expr measured) =>
        inputs.RequireAgreement(stated, measured, Dimension.Volume, tube.Volume!.Span, (given, implied) =>
            $"The volume is given as {given}, but the length, the diameter and the number of tubes make it {implied}."
        );

    private static void RequireOneMass(Inputs inputs, ReactorDefinition tube, Catalyst catalyst, Expr volume) =>
        inputs.RequireAgreement(
            catalyst.Mass!,
            volume * catalyst.BulkDensity!,
            Dimension.Mass,
            tube.Catalyst.Mass!.Span,
            (given, implied) => $"The catalyst mass is given as {given}, but the volume and the bulk density make it {implied}."
        );
}
