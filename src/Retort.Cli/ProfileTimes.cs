using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Cli;

/// <summary><c>--profile-at</c>: the times at which the inside of a transient is wanted.</summary>
internal sealed class ProfileTimes(string[] typed)
{
    private const string Remedy = "Write it as in --profile-at \"2 min\" --profile-at \"5 min\" --csv profiles.csv.";

    public bool AreAsked => typed.Length > 0;

    public IEnumerable<Diagnostic> Objections(string? csvPath)
    {
        if (AreAsked && csvPath is null)
            yield return Diagnostic.Error("usage", null, "--profile-at says what --csv writes, and there is no --csv.", Remedy);
        foreach (string text in typed.Where(text => Seconds(text) is null))
            yield return Diagnostic.Error("usage", null, $"'--profile-at {text}' is not a time with its unit.", Remedy);
    }

    public (Table? Profiles, Diagnostic? Failure) Of(Solution solution)
    {
        try
        {
            return (solution.ProfilesAt([.. typed.Select(text => Seconds(text)!.Value)]), null);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentOutOfRangeException)
        {
            return (null, Diagnostic.Error("usage", null, $"No profiles are written. {refusal.Message.Split(" (Parameter")[0]}"));
        }
    }

    private static double? Seconds(string text)
    {
        try
        {
            return
                ExpressionParser.Parse(Snippet.Detached(text.Trim(), "--profile-at"), _ => false) is QuantitySyntax time
                && (time.Unit.Dimension == Dimension.Time || time.Number == 0)
                ? time.Unit.ToSI(time.Number)
                : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }
}
