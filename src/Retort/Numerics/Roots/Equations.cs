namespace Retort.Numerics;

/// <summary>What a solver needs to know of one unknown.</summary>
/// <param name="Scale">Its natural size.</param>
/// <param name="Resolution">The size below which its digits no longer matter.</param>
/// <param name="Kind">The values that it may take.</param>
internal readonly record struct Coordinate(double Scale, double Resolution, CoordinateKind Kind)
{
    /// <summary>A change that is a fair stride from <paramref name="x"/>, when following a curve or comparing points.</summary>
    public double Stride(double x) =>
        Kind switch
        {
            CoordinateKind.Level => 0.1 * Math.Abs(x),
            CoordinateKind.Amount => Math.Abs(x) + 0.01 * Scale,
            _ => Math.Abs(x) + Scale,
        };

    /// <summary>How far two points are apart, in strides.</summary>
    public static double Distance(IReadOnlyList<Coordinate> coordinates, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double distance = 0;
        for (int i = 0; i < coordinates.Count; i++)
            distance = Math.Max(distance, Math.Abs(a[i] - b[i]) / coordinates[i].Stride(a[i]));
        return distance;
    }
}

internal enum CoordinateKind
{
    Free,

    /// <summary>May reach zero but not pass it.</summary>
    Amount,

    /// <summary>Stays positive and sits inside exponentials, so it moves with care: a temperature.</summary>
    Level,
}

/// <summary>Equations f(x) = 0. With one equation fewer than unknowns they describe a curve.</summary>
internal interface IEquations
{
    IReadOnlyList<Coordinate> Coordinates { get; }

    /// <summary>The relative change of x that can still be told from noise.</summary>
    double Accuracy { get; }

    /// <summary>False where the equations have no value.</summary>
    bool Residual(ReadOnlySpan<double> x, Span<double> residual);

    bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian);
}

/// <summary>A curve made into a square system by a last equation that holds one unknown at a value.</summary>
internal sealed class Pinned(IEquations curve, int held, double value) : IEquations
{
    public IReadOnlyList<Coordinate> Coordinates => curve.Coordinates;

    public double Accuracy => curve.Accuracy;

    public bool Residual(ReadOnlySpan<double> x, Span<double> residual)
    {
        residual[^1] = x[held] - value;
        return curve.Residual(x, residual[..^1]);
    }

    public bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian)
    {
        jacobian.Add(x.Length - 1, held, 1);
        return curve.Jacobian(x, jacobian);
    }
}
