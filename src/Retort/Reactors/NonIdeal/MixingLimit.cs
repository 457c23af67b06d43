using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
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
    private const double Seed = 1e-20;

    // The share of the integration in which the tank at the far end of a tail settles, and for how many residence times.
    private const double LeadIn = 1e-3;
    private const double Settling = 1000;

    private readonly bool isSegregated;
    private readonly Distribution distribution;
    private readonly Unknown passed;
    private readonly Progress progress;
    private readonly Place outlet;

    public MixingLimit(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        isSegregated = definition.Kind == ReactorKind.Segregated;
        distribution = Distribution.Bind(Inputs, definition.Distribution!);
        Unknown x = NewUnknown("the share of the distribution", Dimension.None);
        passed = NewUnknown("F", Dimension.None);
        bool hasTail = !isSegregated && distribution.TailTime is not null;
        progress =
            isSegregated ? Ageing(x)
            : hasTail ? FromTail(x)
            : FromEnd(x);
        AddCoverage();

        Place parcel = Parcel(progress.Age);
        Portion portion = PortionOf(parcel);
        Expr Joining(int i) => progress.Joining * (inlet.Amounts[i] - parcel.Amounts[i]);
        AddMoleBalances(parcel, portion, [.. system.Species.Select(Joining)]);
        OtherHeat = -progress.Joining * inlet.HeatTo(system, parcel.T);
        Expr heat = AddEnergyBalance(parcel, x, portion, solid: 0, workVolume: 0);

        outlet = Leaving(parcel);
        DefineTotals(parcel, portion, heat, Volume(parcel, x));
        Finish(parcel, x, 1, portion with { Volume = Undivided(), Mass = Undivided() });
        var unit = (MarchingUnit)Stages[^1].Unit;
        unit.Age = progress.Age;
        unit.LeadIn = hasTail ? LeadIn : 0;
    }

    public override Place End => outlet;

    private Expr Covered => passed + progress.Before;

    private Expr Density(Expr sigma) => distribution.Weight(sigma) / distribution.Area;

    private Progress Ageing(Unknown x) => new(distribution.Age(x), distribution.Age(x).Derivative(x), Density(x), 0, 0);

    // The seed does not react: it would be a batch that could ignite, and then light all that joins it.
    private Progress FromEnd(Unknown x)
    {
        Expr age = distribution.Age(1 - x);
        Expr density = Density(1 - x);
        return new(age, -age.Derivative(x) * passed / (passed + Seed), density, density / (passed + Seed), Seed);
    }

    // Zwietering's condition at the far end of an exponential tail is the steady state of a stirred tank, so that comes first.
    private Progress FromTail(Unknown x)
    {
        Expr sigma = Min((1 - x) / (1 - LeadIn), 1);
        Expr isLeading = Less(x, LeadIn);
        Expr age = distribution.Age(sigma);
        Expr density = If(isLeading, 0, Density(sigma) / (1 - LeadIn));
        Expr pace = If(isLeading, distribution.TailTime! * Settling / LeadIn, -age.Derivative(x));

        // An exponential tail holds its height over its logarithmic slope.
        Expr height = Density(x);
        Expr beyond = (-height / Ln(height).Derivative(x)).Substitute(x, 1);
        return new(age, pace, density, If(isLeading, Settling / LeadIn, density / (passed + beyond)), beyond);
    }

    private void AddCoverage()
    {
        Expr resolution = isSegregated ? 1e-3 : 1e-14;
        Add(new State(passed, 0, progress.Density, 1, resolution) { Purpose = MolePurpose });
        SourceSpan span = Definition.Distribution!.Span;
        Limits.Add(new Limit(progress.Density + 1e-9, "out-of-range", "E falls below zero", "Check its expression.", span));
    }

    /// <summary>What is spread over the reactor, such as UA, is shared out by the mass of fluid that is held.</summary>
    private Portion PortionOf(Place parcel)
    {
        Expr volume = parcel.Space * progress.Pace;
        Expr mean = distribution.Mean ?? Inputs.Absent("the volume", Span, "With E as a formula, give Ua per volume.");
        return new Portion(volume, volume * parcel[VariableKind.CatalystDensity], progress.Pace / mean, progress.Pace / mean);
    }

    /// <summary>The times are those that the fluid really stays, so a gas that swells on its way needs more room.</summary>
    private Expr Volume(Place parcel, Unknown x)
    {
        Expr typical = progress.Age.Substitute(x, 0.5);
        Expr fed = Inlet.At(System).Space;
        Expr mean = distribution.Mean ?? Mean(progress.Age, "mean time", typical);
        Expr swelling = parcel.Space / fed;
        if (!Thermodynamics.IsGas || !swelling.IsKnown())
            return mean * fed;

        Inputs.Assume("Residence times are those of the gas as it reacts, and the volume is what holds it for so long.");
        Expr scale = distribution.Mean ?? typical;
        return mean * fed * Total(swelling * progress.Pace, "room", scale) / Total(progress.Pace, "time held", scale);
    }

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

    private void DefineTotals(Place parcel, Portion portion, Expr heat, Expr volume)
    {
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
        Sum(progress.Density * value, name, scale, resolution) / Covered;

    /// <summary>The total over the reactor of something that a parcel gains on its way.</summary>
    private Expr Total(Expr rate, string name, Expr scale) =>
        rate.IsZero ? rate
        : isSegregated ? Mean(Sum(rate, name, scale), name, scale)
        : Sum(Covered * rate, name, scale) / Covered;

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

    /// <summary>What happens as the integration goes on. The rates are for a unit of its variable.</summary>
    /// <param name="Age">The time that a parcel has stayed, or has left to stay.</param>
    /// <param name="Pace">The time for which it reacts.</param>
    /// <param name="Density">The part of the distribution that is passed.</param>
    /// <param name="Joining">The feed that joins the parcel, as a share of it.</param>
    /// <param name="Before">The part of the distribution that lies before the start.</param>
    private sealed record Progress(Expr Age, Expr Pace, Expr Density, Expr Joining, Expr Before);
}
