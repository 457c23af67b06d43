using Microsoft.Playwright;

namespace Retort.Tests;

/// <summary>The system's own browser, which Playwright drives without downloading one.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    /// <summary>What RETORT_CHROMIUM names, or else the first on the PATH; null if there is none.</summary>
    public static string? Program =>
        Environment.GetEnvironmentVariable("RETORT_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static Task<IBrowser> Launch(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Program,
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
            }
        );
}
