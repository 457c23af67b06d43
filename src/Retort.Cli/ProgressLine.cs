using System.Diagnostics;

namespace Retort.Cli;

/// <summary>Shows on one line how far a long run is. A short run shows nothing.</summary>
internal sealed class ProgressLine(TextWriter screen) : IProgress<double>, IDisposable
{
    private const int Width = 40;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double nextUpdate = 0.7;
    private bool isShown;

    public void Report(double value)
    {
        lock (gate)
        {
            double elapsed = clock.Elapsed.TotalSeconds;
            if (elapsed < nextUpdate || value is <= 0 or >= 1)
                return;
            string line = FormattableString.Invariant(
                $"Solving: {Math.Floor(100 * value)} %, about {Span(elapsed / value - elapsed)} left"
            );
            screen.Write($"\r{line,-Width}");
            (nextUpdate, isShown) = (elapsed + 0.2, true);
        }
    }

    /// <summary>A time, no more exactly than it can be foretold.</summary>
    public static string Span(double seconds) =>
        seconds switch
        {
            < 100 => FormattableString.Invariant($"{Math.Ceiling(seconds)} s"),
            < 6000 => FormattableString.Invariant($"{seconds / 60:F0} min"),
            _ => FormattableString.Invariant($"{seconds / 3600:F1} h"),
        };

    public void Dispose()
    {
        if (isShown)
            screen.Write($"\r{new string(' ', Width)}\r");
    }
}
