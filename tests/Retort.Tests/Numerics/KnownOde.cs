using Retort.Numerics;

namespace Retort.Tests;

/// <summary>An initial-value problem with a known solution, which counts how often it is evaluated.</summary>
internal sealed class KnownOde(Func<double, double[], double[]> slopes, Func<double, double[], double[]> partials) : IOdeFunction
{
    public required Func<double, double[]> Exact { get; init; }

    public int Evaluations { get; private set; }

    /// <summary>Nonlinear, coupled and dependent on time, so that no term of a method's error vanishes by luck.</summary>
    public static KnownOde Smooth() =>
        new(
            (t, y) => [-2 * t * y[0] * y[0], y[1] * (Math.Cos(t) - 2 * t * y[0])],
            (t, y) => [-4 * t * y[0], 0, -2 * t * y[1], Math.Cos(t) - 2 * t * y[0]]
        )
        {
            Exact = t => [1 / (1 + t * t), Math.Exp(Math.Sin(t)) / (1 + t * t)],
        };

    /// <summary>Prothero and Robinson's problem: every solution falls onto 2 + cos t at the given rate.</summary>
    public static KnownOde Stiff(double rate) =>
        new((t, y) => [-rate * (y[0] - 2 - Math.Cos(t)) - Math.Sin(t)], (_, _) => [-rate])
        {
            Exact = t => [2 + Math.Cos(t) + Math.Exp(-rate * t)],
        };

    public void Derivatives(double t, ReadOnlySpan<double> y, Span<double> dydt)
    {
        Evaluations++;
        slopes(t, [.. y]).CopyTo(dydt);
    }

    public void Jacobian(double t, ReadOnlySpan<double> y, Span<double> jacobian) => partials(t, [.. y]).CopyTo(jacobian);

    public double ErrorAt(DenseStep step, double theta)
    {
        var y = new double[step.First.Length];
        step.Interpolate(theta, y);
        return Exact(step.Start + theta * step.Width).Zip(y, (exact, found) => Math.Abs(found / exact - 1)).Max();
    }
}
