using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Stirred tanks at steady state.</summary>
internal sealed class StirredTanks : TankTrain
{
    public StirredTanks(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        for (int n = 1; n <= Count; n++)
            Stages.Add(Tank(n, n == 1 ? inlet : Outlet));
    }

    private Stage Tank(int number, ProcessStream feed)
    {
        string suffix = Suffix(number);
        string name = NameOf(number);
        Unknown[] flows = NewAmounts(suffix);
        Place contents = feed.Becoming(System, [.. flows]);
        Unknown? temperature = DefineTemperatures(contents, Portion, suffix);
        Unknown? jacket = DefineJacket(contents, suffix);
        DefineSizes(contents, number);
        if (Count == 1)
            contents.Define(VariableKind.Moles, _ => ResidenceTime(contents));

        Expr[] extents = [.. System.Stoichiometry.Reactions.Select(j => contents.Turnover(j, Portion.Volume, Portion.Mass))];
        Expr generated = System.IsDetailed
            ? HeatFromEnthalpies(feed, contents)
            : HeatFromComposition(feed, contents, System.KeyReactions, j => System.Reactions[j].Heat)
                + CycleHeat(feed, contents, extents);
        Expr received = Account(feed, contents, Portion, generated);
        DefineTotals(contents, extents);

        TankEnergy? energy = temperature is null
            ? null
            : new(temperature, HeatGenerated(contents, Portion), feed.HeatTo(System, temperature) - received, Capacity(contents));
        Balance[] ofEnergy = energy is null ? [] : [EnergyBalance(feed, contents, energy)];
        Balance[] ofJacket = jacket is null ? [] : [JacketBalance(feed, contents, jacket)];
        Balance[] balances = [.. MoleBalances(feed, contents, flows), .. ofEnergy, .. ofJacket];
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
        return new Stage(unit, contents, Portion);
    }

    // dNᵢ/dt = Fᵢ₀ − Fᵢ + Σⱼ νᵢⱼ rⱼ V, where Nᵢ = τ Fᵢ.
    private IEnumerable<Balance> MoleBalances(ProcessStream feed, Place contents, Unknown[] flows) =>
        Sought
            .Flows(System, flows, feed.Amounts)
            .Select(
                (flow, i) =>
                    new Balance(
                        "mole balance",
                        flow,
                        feed.Amounts[i] - flows[i] + contents.Production(i, Portion.Volume, Portion.Mass),
                        ResidenceTime(contents)
                    )
            );

    // (Σ Nᵢ cpᵢ + W cp) dT/dt = G − R, where R = Σ Fᵢ₀ ∫cpᵢ dT − Q.
    private Balance EnergyBalance(ProcessStream feed, Place contents, TankEnergy energy)
    {
        Expr inertia = Capacity(contents) * ResidenceTime(contents) + Portion.Mass * contents.Localise(Catalyst.HeatCapacity);
        return new Balance(
            "energy balance",
            Sought.Temperature(energy.Temperature, feed.T),
            energy.Generation - energy.Removal,
            inertia
        );
    }

    private Balance JacketBalance(ProcessStream feed, Place contents, Unknown jacket)
    {
        Expr inertia = contents.Localise(Wall!.JacketCapacity(Portion));
        return new Balance(
            "jacket",
            Sought.Temperature(jacket, feed.T),
            contents.Localise(Wall.JacketBalance(Portion, jacket)),
            inertia
        );
    }

    private Expr ResidenceTime(Place contents) => Portion.Volume / contents.Space;

    private Expr Capacity(Place contents) => contents.Localise(Thermodynamics.HeatCapacity);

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
