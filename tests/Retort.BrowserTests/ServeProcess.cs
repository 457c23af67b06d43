using System.Diagnostics;

namespace Retort.Tests;

/// <summary><c>retort serve</c> as a process of its own.</summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly Process process;

    /// <param name="command">The program, and the arguments that make it the retort command.</param>
    /// <param name="path">What it serves.</param>
    public ServeProcess(string[] command, string path)
    {
        var start = new ProcessStartInfo(command[0], [.. command[1..], "serve", path, "--no-browser"])
        {
            RedirectStandardOutput = true,
        };
        process = Process.Start(start)!;
        Address = process.StandardOutput.ReadLine()!.Split(' ')[^1];
    }

    public string Address { get; }

    /// <summary>Gives it no chance to tidy up.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
