using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>The two limits of mixing for a distribution of residence times: as late as possible, and as early.</summary>
/// <remarks>
/// Segregated: each parcel is a batch, and they mix as they leave. Maximum mixedness: fluid joins all that has the same time
/// left to stay, as soon as it enters; Zwietering (1959), Chem. Eng. Sci. 11, 1–15. Either way, the flows that are
/// integrated are those that the whole feed would have in that state.
/// </remarks>
internal sealed class MixingLimit : MarchingReactor
{
    // What is counted as having come before the oldest fluid, so that the first to join has something to join.
    private const double Seed = 1e-14;

    private readonly bool isSegregated;
    private readonly Expr density;
    private readonly Unknown covered;
    private readonly Place outlet;

    public MixingLimit(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        isSegregated = definition.Kind == ReactorKind.Segregated;
        var distribution = Distribution.Bind(Inputs, definition.Distribution!);
        Unknown x = NewUnknown("the share of the distribution", Dimension.None);
        Expr sigma = isSegregated ? x : 1 - x;
        Expr age = distribution.Age(sigma);
        Expr pace = (isSegregated ? 1 : -1) * age.Derivative(x);
        density = distribution.Weight(sigma) / distribution.Area;
        covered = NewUnknown("F", Dimension.None);
        Add(new State(covered, isSegregated ? 0 : Seed, density, 1, isSegregated ? 1e-3 : Seed) { Purpose = MolePurpose });
        Limits.Add(
            new Limit(
                density + 1e-9,
                "out-of-range",
                "E falls below zero",
                "Check its expression.",
                definition.Distribution!.Span
            )
        );

        Place parcel = Parcel(age);
        Expr volume = parcel.Space * pace;
        Expr share =
            volume
            / (
                inlet.At(system).Space
                * (distribution.Mean ?? Inputs.Absent("the volume", Span, "With E as a formula, give Ua per volume."))
            );
        var portion = new Portion(volume, volume * parcel[VariableKind.CatalystDensity], share, share);
        Expr joining = isSegregated ? 0 : density / covered;
        AddMoleBalances(parcel, portion, [.. system.Species.Select(i => joining * (inlet.Amounts[i] - parcel.Amounts[i]))]);
        OtherHeat = -joining * inlet.HeatTo(system, parcel.T);
        Expr heat = AddEnergyBalance(parcel, x, portion, solid: 0, workVolume: 0);

        outlet = Leaving(parcel);
        DefineTotals(parcel, portion, heat, distribution.Mean ?? Mean(age, "mean time", age.Substitute(x, 0.5)));
        Finish(parcel, x, 1, portion with { Volume = Undivided(), Mass = Undivided() });
    }

    public override Place End => outlet;

    private Missing Undivided() =>
        Inputs.Absent("a path through the reactor", Span, "A distribution of residence times does not say where the fluid is.");

    private Place Parcel(Expr age)
    {
        Place parcel = Inlet.Becoming(System, Amounts);
        Prepare(parcel);
        HoldCatalyst(parcel);
        parcel.Define(VariableKind.Time, age);
        parcel.Define(VariableKind.CatalystDensity, Catalyst.BulkDensity ?? Catalyst.Absent("bulk-density"));
        if (Wall?.Entering is { } coolant)
            parcel.Define(VariableKind.CoolantTemperature, _ => parcel.Localise(coolant));
        if (Wall?.Flow is not null)
        {
            Inputs.Diagnostics.Error(
                "not-applicable",
                Definition.Heat!.Coolant!.Span,
                "A distribution of residence times does not say where a coolant flows.",
                "Give the coolant's temperature alone."
            );
        }

        return parcel;
    }

    private Place Leaving(Place parcel)
    {
        Expr[] flows = isSegregated
            ?
            [
                .. System.Species.Select(i =>
                    Mean(parcel.Amounts[i], $"F_{System.Names[i]} mixed", System.Scale(i), System.Resolution(i))
                ),
            ]
            : parcel.Amounts;
        Place mixed = Inlet.Becoming(System, flows);
        HoldTemperature(mixed);
        HoldCatalyst(mixed);
        if (Temperature is null || !isSegregated)
        {
            mixed.Define(VariableKind.Temperature, _ =>
                Temperature is null && isSegregated ? AtOwnTemperature(Inlet).T : parcel.T
            );
            return mixed;
        }

        // The parcels mix adiabatically.
        Expr capacity = Inlet.At(System).Localise(Thermodynamics.HeatCapacity);
        Expr sensible = Mean(parcel.Localise(Thermodynamics.SensibleHeat(Inlet.T, Thermodynamics.T)), "sensible heat", capacity);
        ProcessStream unwarmed = Inlet with { Amounts = flows };
        mixed.Define(
            VariableKind.Temperature,
            Calculus.Root(t => unwarmed.HeatTo(System, t) - sensible, Inlet.T + sensible / capacity)
        );
        return mixed;
    }

    private void DefineTotals(Place parcel, Portion portion, Expr heat, Expr meanTime)
    {
        Expr volume = meanTime * Inlet.At(System).Space;
        outlet.Define(VariableKind.Volume, volume);
        outlet.Define(VariableKind.CatalystDensity, parcel[VariableKind.CatalystDensity]);
        outlet.Define(VariableKind.CatalystMass, volume * parcel[VariableKind.CatalystDensity]);
        if (Wall?.Entering is { } coolant)
            outlet.Define(VariableKind.CoolantTemperature, _ => outlet.Localise(coolant));

        Expr scale = System.Species.Select(System.Scale).Aggregate(Min);
        Expr preheating = Wall is null && isSegregated ? Inlet.HeatTo(System, AtOwnTemperature(Inlet).T) : 0;
        outlet.Define(VariableKind.Heat, preheating + (heat.IsKnown() ? Total(heat, "Q", 1e3 * scale) : heat));
        Expr[] extents =
        [
            .. System
                .Stoichiometry.Reactions.Where(_ => Inputs.Binder.Expressions.Names.UsesExtents)
                .Select(j => Total(parcel.Turnover(j, portion.Volume, portion.Mass), "extent", scale)),
        ];
        outlet.Define(VariableKind.Extent, j => extents[j]);
        HeatReleased = Undivided();
    }

    /// <summary>The mean over the distribution.</summary>
    private Expr Mean(Expr value, string name, Expr scale, Expr? resolution = null) =>
        Sum(density * value, name, scale, resolution) / covered;

    /// <summary>The total over the reactor of something that a parcel gains on its way.</summary>
    private Expr Total(Expr rate, string name, Expr scale) =>
        rate.IsZero ? rate
        : isSegregated ? Mean(Sum(rate, name, scale), name, scale)
        : Sum(covered * rate, name, scale) / covered;

    private Unknown Sum(Expr rate, string name, Expr scale, Expr? resolution = null)
    {
        Unknown sum = NewUnknown(name, Dimension.None);
        Add(
            new State(sum, 0, rate, scale, Max(resolution ?? 1e-3 * scale, 1e-12 * scale))
            {
                Purpose = MolePurpose,
                IsTally = true,
            }
        );
        return sum;
    }
}
