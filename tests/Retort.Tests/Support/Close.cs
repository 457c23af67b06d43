namespace Retort.Tests;

internal static class Close
{
    /// <summary>Asserts agreement to a relative tolerance, which by default is the six digits that Retort promises.</summary>
    public static void To(double expected, double actual, double relative = 1e-6, double absolute = 0) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected) + absolute,
            FormattableString.Invariant($"Expected {expected:R}, but got {actual:R}.")
        );

    /// <summary>The same for a result, in the unit that its report line asks for, or else in SI.</summary>
    public static void To(double expected, Result actual, double relative = 1e-6, double absolute = 0)
    {
        Assert.True(actual.Value is not null, $"'{actual.Label}' has no value: {actual.Reason}.");
        To(expected, actual.Value.Value, relative, absolute);
    }
}
