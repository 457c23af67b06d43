using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Puts a place on a path into a frame.</summary>
internal static class PathFrames
{
    /// <summary>Writes into <paramref name="frame"/>, and returns it.</summary>
    public static double[] At(double[] frame, IReadOnlyList<Unknown> variables, Trajectory path, Position position)
    {
        var values = new double[variables.Count];
        path.Read(position, values);
        for (int i = 0; i < values.Length; i++)
            frame[variables[i].Slot] = values[i];
        return frame;
    }
}
