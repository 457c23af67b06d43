using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// The highest temperature that a semibatch would reach if, at the worst moment, cooling and feed both stopped and all
/// that it holds reacted: the maximum temperature of the synthesis reaction (MTSR).
/// </summary>
/// <remarks>After Stoessel, Thermal Safety of Chemical Processes (2008). Equilibrium is ignored, so it is a bound.</remarks>
internal sealed class CoolingFailure
{
    private readonly Model model;
    private readonly AdiabaticRise rise;

    public CoolingFailure(Model model)
    {
        this.model = model;
        rise = new AdiabaticRise(model.System, model.Sheet.Reactors[0].End, isSolved: true);
        Temperature = model.Inputs.Symbols.Setting("MTSR", Dimension.Temperature, double.NaN);
        Time = model.Inputs.Symbols.Setting("time of the MTSR", Dimension.Time, double.NaN);
    }

    public Symbol Temperature { get; }

    public Symbol Time { get; }

    public bool IsKnown => rise.IsKnown;

    public void Set(double[] frame, Trajectory path)
    {
        double[] work = [.. frame];
        var temperature = new Kernel(model.Sheet.Reactors[0].End.T);
        double Reached(Position place)
        {
            PathFrames.At(work, model.Sheet.InTime!.System.Variables, path, place);
            return temperature.Evaluate(work)[0] + Math.Max(0, rise.Compute(work));
        }

        Position? worst = TrajectorySearch.Maximum(path, Reached);
        frame[Temperature.Slot] = worst is { } place ? Reached(place) : double.NaN;
        frame[Time.Slot] = worst is { } when ? path.TimeAt(when) : double.NaN;
    }
}
