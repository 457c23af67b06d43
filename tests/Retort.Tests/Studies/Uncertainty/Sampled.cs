namespace Retort.Tests;

internal static class Sampled
{
    /// <summary>A first-order reaction with k·τ = 1, so that X = 1 − exp(−k·s) in a tube.</summary>
    public static Case Reactor(string type, string inputs, int samples = 4000) =>
        Ideal
            .Liquid(type, 1, "{equation: A -> B, k: k}")
            .With("parameters", "{k: 1 1/s, a: 0, b: 0, c: 0}")
            .With("uncertainty", FormattableString.Invariant($"{{samples: {samples}, inputs: {{{inputs}}}}}"));

    /// <summary>Within four of its stated errors, which must themselves be small enough to mean something.</summary>
    public static void Agrees(double expected, Result value, Result error, double largestError)
    {
        Assert.InRange(error.Value!.Value, 0, largestError);
        Close.To(expected, value, 1e-6, 4 * error.Value.Value);
    }

    public static void HasMoments(double mean, double deviation, Result result)
    {
        Agrees(mean, result, result.Spread!.MeanError, deviation / 10);
        Agrees(deviation, result.Spread.Deviation, result.Spread.DeviationError, deviation / 10);
    }
}
