using Retort.Cases;
using Retort.Chemistry;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>Steady plug flow.</summary>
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
        Finish(fluid, X, Whole, Step, counterFlow);
    }

    public override Place Entrance(ProcessStream stream)
    {
        Place place = base.Entrance(stream);
        if (counterFlow is not null)
            place.Define(VariableKind.CoolantTemperature, counterFlow.Leaving);
        return place;
    }
}
