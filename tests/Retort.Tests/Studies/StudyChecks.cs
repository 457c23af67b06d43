namespace Retort.Tests;

/// <summary>What the tests of studies ask of an outcome again and again.</summary>
internal static class StudyChecks
{
    /// <summary>Asserts that there is exactly one solution for each expected value of a result, in that order.</summary>
    public static void HasStates(this Outcome outcome, string label, IReadOnlyList<double> expected, double absolute = 0)
    {
        string found = string.Join(", ", outcome.Solutions.Select(solution => solution[label].Value));
        string wanted = string.Join(", ", expected);
        Assert.True(expected.Count == outcome.Solutions.Count, $"Expected {label} = {wanted}, but got {found}.");
        foreach (var (value, solution) in expected.Zip(outcome.Solutions))
            Close.To(value, solution[label], absolute: absolute);
    }

    public static void HasStability(this Outcome outcome, params bool?[] expected) =>
        Assert.Equal(expected, outcome.Solutions.Select(solution => solution.IsStable));

    public static void ClosesItsEnergyBalance(this Solution solution)
    {
        Assert.NotNull(solution.EnergyClosure);
        Assert.InRange(solution.EnergyClosure.Value, -1e-6, 1e-6);
    }

    /// <summary>Asserts that there is one message with a code, and that it holds each of some phrases.</summary>
    public static void Say(this IEnumerable<Diagnostic> messages, string code, params string[] phrases)
    {
        string message = Assert.Single(messages, candidate => candidate.Code == code).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }
}

/// <summary>Random inputs for a property test. The seed is in the test's name, so a failure can be run again.</summary>
internal sealed class SeededDraw(int seed)
{
    // Neighbouring seeds give System.Random nearly the same first numbers, so they are spread out.
    private readonly Random random = new(unchecked((int)((uint)seed * (uint)seed * 2654435761u >> 1)));

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    public double LogBetween(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public int Whole(int least, int most) => random.Next(least, most + 1);

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
