using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary>The run was stopped, and the message says what became of its rows.</summary>
internal sealed class StoppedException(string message) : OperationCanceledException(message);

/// <summary>Runs a study whose rows go to <c>--csv</c> as they are solved.</summary>
internal static class StreamedRun
{
    /// <summary>The outcome, or why the file cannot be written.</summary>
    /// <exception cref="OperationCanceledException">It was stopped. The rows that were finished are kept.</exception>
    public static Outcome Solve(string path, Func<IRowSink, Outcome> solve)
    {
        Outcome? outcome = null;
        Diagnostic? failure = OutputFile.Guarded(path, overwrite: true, draft =>
        {
            var rows = new CsvRows(draft.Stream);
            try
            {
                outcome = solve(rows);
            }
            catch (OperationCanceledException) when (rows.Points > 0)
            {
                throw KeepFinished(draft, path, rows.Points);
            }

            if (rows.Points > 0)
                draft.KeepAs(path, overwrite: true);
        });
        return failure is null ? outcome! : new Outcome(Status.InvalidInput, [failure]);
    }

    /// <summary>Part of a study never replaces a file, which may hold the whole of it.</summary>
    private static StoppedException KeepFinished(Draft draft, string path, long points)
    {
        string kept = path;
        for (int n = 1; !draft.IsDirect && File.Exists(kept); n++)
            kept = Path.ChangeExtension(path, $"partial{(n > 1 ? Prose.Count(n) : "")}{Path.GetExtension(path)}");
        draft.KeepAs(kept, overwrite: false);
        return new StoppedException($"The run was stopped. '{kept}' has the rows of the first {Prose.Count(points)} points.");
    }
}
