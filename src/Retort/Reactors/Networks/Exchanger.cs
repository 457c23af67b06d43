using Retort.Cases;
using Retort.Chemistry;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>A counter-current heat exchanger between two streams.</summary>
internal sealed class Exchanger(ReactingSystem system, ExchangerDefinition definition)
{
    private readonly Expr conductance = system.Inputs.Timed(definition.Conductance, Dimension.Conductance, Bound.NonNegative)!;
    private readonly string purpose = $"the energy balance of {definition.Name}";

    public Unknown HotOutlet { get; } = system.Inputs.Symbols.Unknown($"{definition.Name}.hot.T", Dimension.Temperature);

    public Unknown ColdOutlet { get; } = system.Inputs.Symbols.Unknown($"{definition.Name}.cold.T", Dimension.Temperature);

    public UnitModel Between(ProcessStream hot, ProcessStream cold) =>
        system.Thermodynamics.HeatCapacity.Leaves<Variable>().Any(variable => variable.Kind == VariableKind.Temperature)
            ? Integrated(hot, cold)
            : InClosedForm(hot, cold);

    // The effectiveness–NTU relation, written so that it stays finite for equal heat capacity rates.
    private AlgebraicUnit InClosedForm(ProcessStream hot, ProcessStream cold)
    {
        Expr hotRate = Capacity(hot, hot.T);
        Expr coldRate = Capacity(cold, cold.T);
        Expr a = conductance * (1 / hotRate - 1 / coldRate);
        Expr bernoulli = If(Less(Abs(a), 1e-4), 1 - a / 2 + a * a / 12, a / (Exp(Min(a, 300)) - 1));
        Expr duty = conductance * (hot.T - cold.T) / (conductance / hotRate + bernoulli);
        return new AlgebraicUnit
        {
            Name = definition.Name.Text,
            Span = definition.Name.Span,
            Unknowns = [Sought.Temperature(HotOutlet, system.Datum), Sought.Temperature(ColdOutlet, system.Datum)],
            Residuals = [new(purpose, hot.T - duty / hotRate - HotOutlet), new(purpose, cold.T + duty / coldRate - ColdOutlet)],
        };
    }

    // Where heat capacities vary there is no closed form, and both temperatures are followed over the share x of the area.
    private MarchingUnit Integrated(ProcessStream hot, ProcessStream cold)
    {
        Unknown x = system.Inputs.Symbols.Unknown("the share of the area", Dimension.None);
        Unknown coldSide = system.Inputs.Symbols.Unknown($"{definition.Name} cold side", Dimension.Temperature);
        Expr flux = conductance * (HotOutlet - coldSide);
        State[] states =
        [
            new(HotOutlet, hot.T, -flux / Capacity(hot, HotOutlet), 100, 1) { Purpose = purpose },
            new(coldSide, ColdOutlet, -flux / Capacity(cold, coldSide), 100, 1) { Purpose = purpose },
        ];
        return new MarchingUnit
        {
            Name = definition.Name.Text,
            Span = definition.Name.Span,
            Unknowns =
            [
                new(x, 1, 1, 1, CoordinateKind.Free),
                .. new[] { HotOutlet, coldSide, ColdOutlet }.Select(t => Sought.Temperature(t, system.Datum)),
            ],
            System = new OdeSystem(x, states, []),
            End = 1,
            CounterFlow = new CounterFlow(coldSide, ColdOutlet, cold.T, hot.T),
        };
    }

    private Expr Capacity(ProcessStream stream, Expr temperature) =>
        stream.At(system).Localise(Thermodynamics.At(system.Thermodynamics.HeatCapacity, temperature));
}
