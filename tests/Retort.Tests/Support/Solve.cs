namespace Retort.Tests;

/// <summary>
/// Solves the text of a case, and fails the test with Retort's own messages if that goes otherwise than expected.
/// </summary>
internal static class Solve
{
    public static Outcome Fully(Case problem)
    {
        Outcome outcome = problem.Solve();
        Assert.True(outcome.Status == Status.Solved, string.Join("\n", outcome.Errors));
        return outcome;
    }

    public static Outcome Fully(string text) => Fully(Case.Parse(text));

    public static Solution One(Case problem) => Assert.Single(Fully(problem).Solutions);

    public static Solution One(string text) => One(Case.Parse(text));

    /// <summary>The errors of a case that must end with a given status.</summary>
    public static IReadOnlyList<Diagnostic> Errors(Case problem, Status expected)
    {
        Outcome outcome = problem.Solve();
        Assert.True(outcome.Status == expected, $"{outcome.Status}, not {expected}: {string.Join("\n", outcome.Errors)}");
        return outcome.Errors;
    }

    public static IReadOnlyList<Diagnostic> Errors(string text, Status expected) => Errors(Case.Parse(text), expected);
}
