using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Stirred tanks in time. One of liquid stays full; one of gas follows the pressure of its feed.</summary>
internal sealed class TransientTanks : TankTrain
{
    public TransientTanks(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet, Filling filling)
        : base(system, definition, inlet)
    {
        filling.Fill(Portion.Volume / Portion.Vessels, inlet);
        for (int n = 1; n <= Count; n++)
            Stages.Add(Tank(n, n == 1 ? inlet : Outlet, filling.Of(n - 1)));
    }

    private Stage Tank(int number, ProcessStream feed, Filling.State start)
    {
        string suffix = Suffix(number);
        Unknown[] composition = NewAmounts(suffix);
        Unknown? temperature = Wall is null ? null : NewUnknown("T" + suffix, Dimension.Temperature);
        Unknown? pressure =
            Thermodynamics.IsGas && temperature is not null && !Inputs.IsFixed(feed.P)
                ? NewUnknown("P" + suffix, Dimension.Pressure)
                : null;
        Place contents = Contents(feed with { T = temperature ?? feed.T, P = pressure ?? feed.P }, composition);
        Unknown? jacket = DefineJacket(contents, suffix);
        Unknown? activity = DefineActivity(contents, suffix);
        DefineSizes(contents, number);

        Expr[] extents = [.. System.Stoichiometry.Reactions.Select(j => contents.Turnover(j, Portion.Volume, Portion.Mass))];
        Expr[] gains = [.. System.Species.Select(i => feed.Amounts[i] + contents.Production(i, Portion.Volume, Portion.Mass))];
        List<State> states = [.. MoleBalances(feed, contents, composition, gains, start)];
        if (activity is not null)
            states.Add(Ageing(activity, contents));
        if (jacket is not null)
            states.Add(Jacket(jacket, contents, start));
        if (pressure is not null)
            states.Add(new State(pressure, feed.P, Trend.Of(feed.P, []), feed.P, 1) { Purpose = $"the pressure of {Name}" });

        // (Σ Nᵢ cpᵢ + W cp) dT/dt = Q + Σⱼ (−ΔHⱼ) rⱼ V − Σ Fᵢ₀ ∫cpᵢ dT + V dP/dt.
        Expr capacity = contents.Localise(Thermodynamics.HeatCapacity) + Portion.Mass * contents.Localise(Catalyst.HeatCapacity);
        Expr work = Thermodynamics.IsGas ? Portion.Volume * Trend.Of(feed.P, []) : 0;
        Expr sources = HeatGenerated(contents, Portion) - feed.HeatTo(System, contents.T) + work;
        Expr received = Wall is null
            ? capacity * Trend.Of(contents.T, states) - sources
            : contents.Localise(Wall.HeatInto(Portion));
        if (temperature is not null)
            states.Add(Thermal(temperature, start.T, (received + sources) / capacity));

        HeatReceived += received;
        DefineTotals(contents, extents);
        var unit = new HoldupUnit
        {
            Name = NameOf(number),
            Span = Span,
            Unknowns = [],
            Terms = Rates(contents),
            States = states,
            Limits = temperature is null ? [] : ThermalLimits(temperature, capacity),
            Compression = pressure is null ? null : new Compression(pressure, feed.P, temperature!, Portion.Volume / capacity),
        };
        Expr outflow = Thermodynamics.IsGas ? Sum(gains) - Trend.Of(GasHeld(contents, composition), states) : feed.Bulk;
        return new Stage(unit, Leaving(feed, contents, Array.ConvertAll(composition, share => share * outflow)), Portion);
    }

    private Place Contents(ProcessStream conditions, Unknown[] composition)
    {
        Place sample = conditions.Becoming(System, [.. composition]);
        HoldTemperature(sample);
        Expr held = Thermodynamics.IsGas ? GasHeld(sample, composition) : Portion.Volume;
        Place contents = new ProcessStream(
            Array.ConvertAll(composition, share => share * held),
            conditions.T,
            conditions.P,
            Thermodynamics.IsGas
                ? Inputs.Absent("the molar masses", Span, "A transient gas needs each species' molar-mass.")
                : Portion.Volume,
            Array.ConvertAll(conditions.Supplied, flow => Thermodynamics.IsGas ? Zero : flow / conditions.Bulk * Portion.Volume)
        )
        {
            Flows = false,
        }.At(System);
        contents.Define(VariableKind.Space, Portion.Volume);
        HoldTemperature(contents);
        HoldCatalyst(contents);
        if (!Thermodynamics.IsGas)
            contents.Define(VariableKind.VolumetricFlow, conditions.Bulk);
        if (Wall?.Entering is not null)
            contents.Define(VariableKind.CoolantTemperature, _ => contents.Localise(Wall.SteadyJacket(Portion)));
        return contents;
    }

    // N = PV/ZRT, written so that it depends on the composition only where Z does.
    private Expr GasHeld(Place place, Unknown[] composition)
    {
        Place sample = new ProcessStream([.. composition], place.T, place.P, 0, [.. composition]).At(System);
        return place.P * Portion.Volume / (sample.Localise(Thermodynamics.Compressibility) * Constants.GasConstant * place.T);
    }

    // V dCᵢ/dt = gᵢ − v Cᵢ in a liquid, and N dyᵢ/dt = gᵢ − yᵢ Σg in a gas, where gᵢ = Fᵢ₀ + Σⱼ νᵢⱼ rⱼ V.
    private IEnumerable<State> MoleBalances(
        ProcessStream feed,
        Place contents,
        Unknown[] composition,
        Expr[] gains,
        Filling.State start
    )
    {
        Expr displacing = Thermodynamics.IsGas ? Sum(gains) / Sum(composition) : feed.Bulk;
        return composition.Select(
            (share, i) => AmountState(share, i, start.Composition[i], (gains[i] - share * displacing) / contents.Measure)
        );
    }

    private State Jacket(Unknown jacket, Place contents, Filling.State start) =>
        Thermal(
            jacket,
            start.Steady?[VariableKind.CoolantTemperature] ?? Wall!.JacketStart ?? contents.Localise(Wall.Entering!),
            contents.Localise(Wall!.JacketBalance(Portion, jacket) / Wall.JacketCapacity(Portion))
        );

    private State Thermal(Unknown symbol, Expr initial, Expr derivative) =>
        new(symbol, initial, derivative, 100, 1) { Purpose = $"the energy balance of {Name}" };

    private Place Leaving(ProcessStream feed, Place contents, Expr[] flows)
    {
        Place outlet = (feed with { T = contents.T }).Becoming(System, flows);
        outlet.Contents = contents;
        outlet.Held = [.. System.Species.Select(i => (Stages.Count == 0 ? 0 : End.Held![i]) + contents.Amounts[i])];
        return outlet;
    }
}
