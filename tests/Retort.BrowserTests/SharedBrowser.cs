[assembly: CollectionBehavior(DisableTestParallelization = true)]
[assembly: AssemblyFixture(typeof(Retort.Tests.SharedBrowser))]

namespace Retort.Tests;

/// <summary>One Chromium for all tests.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private IPlaywright? playwright;

    /// <summary>Null if this computer has none.</summary>
    public IBrowser? Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        if (Chromium.Program is null)
            return;
        SetDefaultExpectTimeout(30_000);
        playwright = await Playwright.CreateAsync();
        Browser = await Chromium.Launch(playwright);
    }

    public async ValueTask DisposeAsync()
    {
        await (Browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }
}
