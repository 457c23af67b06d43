using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>A tube at steady state: in plug flow, or with axial dispersion.</summary>
internal sealed class Tube : TubularReactor
{
    private readonly CounterFlow? counterFlow;

    public Tube(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        if (Wall is { IsCounterCurrent: true })
        {
            counterFlow = new CounterFlow(
                Coolant!,
                NewUnknown("T_coolant leaving", Dimension.Temperature),
                CoolantEntering,
                inlet.T
            );
        }

        Place fluid = Fluid(Amounts);
        AddMoleBalances(fluid, Step);
        AddSurroundings(fluid, counterFlow?.Leaving);
        AddHeat(fluid);
        Expr? length = MixingLength(fluid);
        Finish(
            fluid,
            X,
            Whole,
            Step,
            counterFlow,
            length is null ? null : ode => new AxialDispersion(system, ode, fluid, Whole, length, counterFlow).Problem
        );
    }

    public override Place Entrance(ProcessStream stream)
    {
        Place place = base.Entrance(stream);
        if (counterFlow is not null)
            place.Define(VariableKind.CoolantTemperature, counterFlow.Leaving);
        return place;
    }
}
