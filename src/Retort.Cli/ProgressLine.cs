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
            screen.Write(
                "\r"
                    + FormattableString
                        .Invariant($"Solving: {100 * value:F0} %, about {elapsed / value - elapsed:F0} s left")
                        .PadRight(Width)
            );
            (nextUpdate, isShown) = (elapsed + 0.2, true);
        }
    }

    public void Dispose()
    {
        if (isShown)
            screen.Write($"\r{new string(' ', Width)}\r");
    }
}
