using Deque.AxeCore.Playwright;

namespace Retort.Tests;

/// <summary>A user in an empty folder. An error in the console or an outside request fails the test.</summary>
internal sealed class Sitting : IAsyncDisposable
{
    private static readonly string[] Command = ["dotnet", Path.Combine(AppContext.BaseDirectory, "Retort.Cli.dll")];

    private readonly List<string> faults = [];
    private ServeProcess server;

    private Sitting(IPage page)
    {
        Page = page;
        server = new ServeProcess(Command, Folder.Root);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Context.Request += (_, request) =>
            Note(!request.Url.StartsWith(server.Address, StringComparison.Ordinal), request.Url);
    }

    public ScratchFolder Folder { get; } = new();

    public IPage Page { get; }

    public ILocator Answers => Page.GetByRole(AriaRole.Group, new() { Name = "Answers", Exact = true });

    public ILocator Editor => Page.Locator(".view-lines");

    public static async Task<Sitting> Begin(SharedBrowser shared, int width = 1440, ColorScheme colours = ColorScheme.Light)
    {
        Assert.SkipWhen(shared.Browser is null, "There is no Chromium on the PATH, and RETORT_CHROMIUM names none.");
        var size = new ViewportSize { Width = width, Height = 900 };
        var sitting = new Sitting(await shared.Browser.NewPageAsync(new() { ViewportSize = size, ColorScheme = colours }));
        await sitting.Page.GotoAsync(sitting.server.Address);
        await sitting.Settle();
        return sitting;
    }

    public Task Settle() => Expect(Page.Locator("body")).ToHaveAttributeAsync("data-busy", "false");

    public async Task Press(string button)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = button }).First.ClickAsync();
        await Settle();
    }

    /// <summary>Drags a file from the desktop onto the page.</summary>
    public async Task Drop(string name, string text)
    {
        const string Script =
            "([name, text]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); return d; }";
        IJSHandle dataTransfer = await Page.EvaluateHandleAsync(Script, new[] { name, text });
        await Page.DispatchEventAsync("main", "drop", new { dataTransfer });
    }

    /// <summary>Puts the caret at the end of the line that holds a text.</summary>
    public async Task GoToEndOf(string line)
    {
        await Editor.Locator(".view-line", new() { HasText = line }).ClickAsync();
        await Page.Keyboard.PressAsync("End");
    }

    public async Task Keys(params string[] keys)
    {
        foreach (string key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    /// <summary>Presses Tab until a control has the focus.</summary>
    public async Task TabTo(ILocator control, string key = "Tab")
    {
        for (int presses = 0; presses < 60 && !await control.EvaluateAsync<bool>("e => e === document.activeElement"); presses++)
            await Keys(key);
        await Expect(control).ToBeFocusedAsync();
    }

    public async Task Restart()
    {
        await Page.GotoAsync("about:blank");
        server.Dispose();
        server = new ServeProcess(Command, Folder.Root);
        await Page.GotoAsync(server.Address);
    }

    /// <summary>Nothing serious for axe, and no page that scrolls sideways.</summary>
    public async Task Audit()
    {
        await Settle();
        var findings = (await Page.RunAxe()).Violations.Where(finding => finding.Impact is "serious" or "critical");
        Assert.True(!findings.Any(), string.Join('\n', findings.Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}")));
        Assert.True(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        server.Dispose();
        Folder.Dispose();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
            faults.Add(what);
    }
}
