using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Equal stirred tanks in series. Tanks in parallel behave as one of their total size.</summary>
internal sealed class StirredTanks : SteadyVessel
{
    public const int MostInSeries = 10_000;

    private readonly Portion portion;
    private readonly int count;

    public StirredTanks(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        count = CountInSeries();
        Expr parallel = Inputs.Count(definition.Parallel);
        var (volume, mass) = SizeOfOne();
        portion = new Portion(parallel * volume, parallel * mass, parallel, 1.0 / count);
        for (int n = 1; n <= count; n++)
            Stages.Add(Tank(n, n == 1 ? inlet : Outlet));
    }

    private int CountInSeries()
    {
        if (Definition.Series is not { } series)
            return 1;
        Expr checkedCount = Inputs.Binder.Recover(() =>
        {
            double tanks = Inputs.Binder.Constant(Inputs.Count(series), series.Span, "The number of tanks in series");
            return tanks <= MostInSeries
                ? Math.Max(1, Math.Round(tanks))
                : throw new DiagnosticException(
                    "limit",
                    series.Span,
                    $"At most {Prose.Count(MostInSeries)} tanks may be in series.",
                    "So many are a pfr."
                );
        });
        return checkedCount.IsConstant ? (int)checkedCount.Value : 1;
    }

    /// <summary>A tank whose rates are all per catalyst mass is sized by that mass, unless the mass is what is given.</summary>
    private (Expr Volume, Expr Mass) SizeOfOne()
    {
        Expr? volume = Inputs.Fixed(Definition.Volume, Dimension.Volume, Bound.Positive);
        bool isCatalytic = System.Reactions.Count > 0 && System.Reactions.All(reaction => reaction.Law.IsPerMass);
        if (isCatalytic && (Catalyst.Mass is not null || Catalyst.BulkDensity is null))
        {
            Expr mass = Size(Catalyst.Mass, "W", Dimension.Mass, "catalyst.mass");
            Expr? implied = Catalyst.BulkDensity is { } density ? mass / density : null;
            return (volume ?? implied ?? Inputs.Absent($"{Definition.Path}.volume", Span, "Add 'volume'."), mass);
        }
        volume = Size(volume, "V", Dimension.Volume, "volume");
        return (volume, Catalyst.Mass ?? (Catalyst.BulkDensity is { } loading ? loading * volume : Catalyst.Absent("mass")));
    }

    private Stage Tank(int number, ProcessStream feed)
    {
        string suffix = count > 1 ? $"[{Prose.Count(number)}]" : "";
        string name = count > 1 ? $"tank {Prose.Count(number)} of {Name}" : Name;
        Unknown[] flows = NewAmounts(suffix);
        Place contents = feed.Becoming(System, [.. flows]);
        Unknown? temperature = DefineTemperatures(contents, portion, suffix);
        Unknown? jacket = DefineJacket(contents, suffix);
        DefineSizes(contents, number);

        Expr[] extents = [.. System.Stoichiometry.Reactions.Select(j => contents.Turnover(j, portion.Volume, portion.Mass))];
        Expr generated =
            HeatFromComposition(feed, contents, System.KeyReactions, j => System.Reactions[j].Heat)
            + CycleHeat(feed, contents, extents);
        Expr received = Account(feed, contents, portion, generated);
        DefineTotals(contents, extents);

        TankEnergy? energy = temperature is null
            ? null
            : new(temperature, HeatGenerated(contents, j => extents[j]), feed.HeatTo(System, temperature) - received);
        Balance[] ofEnergy = energy is null ? [] : [EnergyBalance(feed, contents, energy)];
        Balance[] ofJacket = jacket is null ? [] : [JacketBalance(feed, contents, jacket)];
        Balance[] balances = [.. MoleBalances(feed, contents, flows, extents), .. ofEnergy, .. ofJacket];
        Expr[] thermal = energy is null ? [] : [generated - energy.Removal, .. ofJacket.Select(balance => balance.Accumulation)];
        var unit = new TankUnit
        {
            Name = name,
            Span = Span,
            Unknowns = [.. balances.Select(balance => balance.Unknown)],
            Residuals = [.. balances.Select(balance => new Purposed($"the {balance.Kind} of {name}", balance.Accumulation))],
            Terms =
            [
                .. Rates(contents),
                .. ofEnergy.Select(balance => new Purposed($"the {balance.Kind} of {name}", Capacity(contents))),
            ],
            Inflows = feed.Amounts,
            Inertia = [.. balances.Select(balance => balance.Inertia)],
            Energy = energy,
            Decoupled = new(() => [.. DecoupledMoleBalances(feed, contents, extents), .. thermal]),
        };
        return new Stage(unit, contents, portion);
    }

    // dNᵢ/dt = Fᵢ₀ − Fᵢ + Σⱼ νᵢⱼ rⱼ V, where Nᵢ = τ Fᵢ.
    private IEnumerable<Balance> MoleBalances(ProcessStream feed, Place contents, Unknown[] flows, Expr[] extents) =>
        Sought
            .Flows(System, flows, feed.Amounts)
            .Select(
                (flow, i) =>
                    new Balance(
                        "mole balance",
                        flow,
                        feed.Amounts[i] - flows[i] + contents.Formation(i, j => extents[j]),
                        ResidenceTime(contents)
                    )
            );

    // (Σ Nᵢ cpᵢ + W cp) dT/dt = G − R, where R = Σ Fᵢ₀ ∫cpᵢ dT − Q.
    private Balance EnergyBalance(ProcessStream feed, Place contents, TankEnergy energy)
    {
        Expr inertia = Capacity(contents) * ResidenceTime(contents) + portion.Mass * contents.Localise(Catalyst.HeatCapacity);
        return new Balance(
            "energy balance",
            Sought.Temperature(energy.Temperature, feed.T),
            energy.Generation - energy.Removal,
            inertia
        );
    }

    // m cp dT_coolant/dt = ṁ ∫cp dT − UA (T_coolant − T).
    private Balance JacketBalance(ProcessStream feed, Place contents, Unknown jacket)
    {
        Expr inertia = portion.Vessels * Wall!.JacketMass! * contents.Localise(Wall.CoolantHeatCapacity);
        return new Balance(
            "jacket",
            Sought.Temperature(jacket, feed.T),
            contents.Localise(Wall.JacketBalance(portion, jacket)),
            inertia
        );
    }

    private Expr ResidenceTime(Place contents) => portion.Volume / contents.Space;

    private Expr Capacity(Place contents) => contents.Localise(Thermodynamics.HeatCapacity);

    private void DefineSizes(Place contents, int number)
    {
        contents.Define(VariableKind.Volume, number * portion.Volume);
        contents.Define(VariableKind.CatalystMass, number * portion.Mass);
        contents.Define(VariableKind.CatalystDensity, portion.Mass / portion.Volume);
        contents.Define(VariableKind.SpaceTime, _ => number * portion.Volume / Inlet.At(System).Space);
        if (count == 1)
            contents.Define(VariableKind.Moles, _ => ResidenceTime(contents));
    }

    private void DefineTotals(Place contents, Expr[] extents)
    {
        Expr[] totals = [.. extents.Select((extent, j) => Stages.Count == 0 ? extent : End[VariableKind.Extent, j] + extent)];
        contents.Define(VariableKind.Extent, j => totals[j]);
        contents.Define(VariableKind.Heat, HeatReceived);
    }

    /// <summary>One equation for each independent reaction, and one for each conserved quantity.</summary>
    private IEnumerable<Expr> DecoupledMoleBalances(ProcessStream feed, Place contents, Expr[] extents) =>
        System
            .KeyReactions.Select(key =>
                Sum(key.Shares.Select((share, j) => share * extents[j])) - key.Extent(feed.Amounts, contents.Amounts)
            )
            .Concat(
                System.Conserved.Select(weights => Sum(System.Species, i => weights[i] * (feed.Amounts[i] - contents.Amounts[i])))
            );

    /// <summary>The heat by which reactions that are sums of others break Hess's law. It is zero for consistent data.</summary>
    private Expr CycleHeat(ProcessStream feed, Place contents, Expr[] extents) =>
        -Sum(System.Stoichiometry.Reactions.Except(System.KeyReactions.Select(key => key.Index)), j =>
        {
            var cycle = System
                .KeyReactions.Select(key => (-key.Shares[j], System.Reactions[key.Index].Heat))
                .Append((1, System.Reactions[j].Heat));
            return extents[j] * contents.Localise(HeatOfReaction.Combined(Thermodynamics, cycle, feed.T));
        });

    /// <summary>A transient balance: Inertia × d(Unknown)/dt = Accumulation.</summary>
    private sealed record Balance(string Kind, Sought Unknown, Expr Accumulation, Expr Inertia);
}
