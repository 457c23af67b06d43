using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Takes the gas in a tank through a step of its pressure, which is too quick for any heat to be exchanged.</summary>
internal sealed class PressureStep(Compression compression, OdeSystem system)
{
    private const int Substeps = 400;

    private readonly Kernel kernel = new(system.Variables, [compression.Target, compression.Slope]);
    private readonly int pressure = 1 + system.IndexOf(compression.Pressure);
    private readonly int temperature = 1 + system.IndexOf(compression.Temperature);

    /// <summary>The states just after a time; the same array if the pressure has not jumped.</summary>
    public double[] After(double time, double[] state, double[] frame)
    {
        Kernel.Bound bound = kernel.Bind(frame);
        bound.Arguments[0] = time + Breakpoint.Margin(time);
        state.CopyTo(bound.Arguments[1..]);
        (double p, double t, double target) = (bound.Arguments[pressure], bound.Arguments[temperature], bound.Evaluate(0));
        if (Math.Abs(target - p) < 1e-7 * p)
            return state;

        // d ln T / d ln P, which is R/cp for a gas alone, and nearly constant otherwise.
        double Exponent(double atPressure, double atTemperature)
        {
            (bound.Arguments[pressure], bound.Arguments[temperature]) = (atPressure, atTemperature);
            return bound.Evaluate(1) * atPressure / atTemperature;
        }

        double ratio = Math.Pow(target / p, 1.0 / Substeps);
        for (int step = 0; step < Substeps; step++, p *= ratio)
            t *= Math.Pow(ratio, Exponent(p * Math.Sqrt(ratio), t * Math.Pow(ratio, Exponent(p, t) / 2)));

        double[] after = [.. state];
        (after[pressure - 1], after[temperature - 1]) = (target, t);
        return after;
    }
}
