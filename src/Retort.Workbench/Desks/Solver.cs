using Retort.Diagnostics;

namespace Retort.Workbench;

/// <summary>What came of a solve.</summary>
/// <param name="Showing">Null if there is no answer.</param>
/// <param name="Messages">Its errors and warnings.</param>
internal sealed record Solved(Showing? Showing, IReadOnlyList<Diagnostic> Messages)
{
    /// <summary>Whether it was solved with the model of an earlier value, to whose text the messages point.</summary>
    public bool IsReused { get; init; }
}

/// <summary>Work that no longer depends on the desk, and so can go on beside it.</summary>
internal delegate Solved Question(Solver.Run run);

/// <summary>Runs the solves of one page. Each cancels the one before.</summary>
internal sealed class Solver
{
    private Run? current;

    /// <summary>The share of the latest solve that is done.</summary>
    public double Progress => current?.Share ?? 0;

    public static Diagnostic Fault(Exception fault) =>
        Diagnostic.Error("internal", null, $"Retort itself has failed: {fault.Message}", "Please report this with the case.");

    public Run Begin()
    {
        var run = new Run();
        Interlocked.Exchange(ref current, run)?.Cancel();
        return run;
    }

    public void Cancel() => current?.Cancel();

    /// <summary>One solve.</summary>
    internal sealed class Run : IProgress<double>
    {
        public Run()
        {
            // Without a timer it holds nothing to dispose of, and results that are computed later still use its token.
            var source = new CancellationTokenSource();
            (Token, Cancel) = (source.Token, source.Cancel);
        }

        public CancellationToken Token { get; }

        public Action Cancel { get; }

        public double Share { get; private set; }

        public void Report(double value) => Share = value;

        /// <summary>Null if it was cancelled.</summary>
        public Solved? Answer(Question question)
        {
            try
            {
                return question(this);
            }
            catch (Exception) when (Token.IsCancellationRequested)
            {
                return null;
            }
            catch (Exception failure)
            {
                return new Solved(null, [(failure as DiagnosticException)?.Diagnostic ?? Fault(failure)]);
            }
        }
    }
}
