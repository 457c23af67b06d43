using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>For the trials of a search, where a point that has no solution is only one to pass over.</summary>
internal static class Attempt
{
    public static T? Or<T>(Func<T?> work, Action<Diagnostic>? onFailure = null)
        where T : class
    {
        try
        {
            return work();
        }
        catch (DiagnosticException failure)
        {
            onFailure?.Invoke(failure.Diagnostic);
            return null;
        }
    }
}
