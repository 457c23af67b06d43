using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Some unknowns of a frame, seen as the vector that a solver works on.</summary>
internal abstract class UnknownVector(Symbol[] unknowns)
{
    public Symbol[] Unknowns { get; } = unknowns;

    public double[] Read(double[] frame) => Array.ConvertAll(Unknowns, unknown => frame[unknown.Slot]);

    public void Write(double[] frame, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < Unknowns.Length; i++)
            frame[Unknowns[i].Slot] = values[i];
    }
}
