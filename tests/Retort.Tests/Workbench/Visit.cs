using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Retort.Cli;
using Retort.Workbench;

namespace Retort.Tests;

/// <summary>A server of the test's own on loopback, and one page that talks to it as the browser does.</summary>
internal sealed partial class Visit : IDisposable
{
    private readonly Dictionary<string, string> parts = [];
    private readonly Server server;

    public Visit(string path)
    {
        server = new Server(Shelf.At(path, Examples.Texts()), port: 0);
        Client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(server.Address) };
    }

    public HttpClient Client { get; }

    /// <summary>What the server last put into the editor.</summary>
    public string Text { get; private set; } = "";

    public string Name { get; private set; } = "";

    public JsonElement Markers { get; private set; }

    public string Markup(string part) => parts.GetValueOrDefault(part, "");

    /// <summary>The words in a part of the page.</summary>
    public string this[string part] => WebUtility.HtmlDecode(Tags().Replace(Markup(part), " "));

    /// <summary>Sends an action, and solves if the answer asks for that.</summary>
    public async Task Do(string action, object? fields = null) => await Follow(await Post(action, fields));

    public async Task Upload(string name, string text) =>
        await Follow(await Client.PostAsync($"do/p/upload/{Uri.EscapeDataString(name)}", new StringContent(text)));

    public Task<HttpResponseMessage> Post(string action, object? fields = null) =>
        Client.PostAsync($"do/p/{action}", new StringContent(JsonSerializer.Serialize(fields ?? new { })));

    public Task<string> Download(string kind) => Client.GetStringAsync($"download/p/{kind}");

    public void Dispose()
    {
        Client.Dispose();
        server.Dispose();
    }

    [GeneratedRegex(@"(\s*<[^>]*>\s*)+")]
    private static partial Regex Tags();

    private async Task Follow(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        var update = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.False(update.TryGetProperty("refusal", out var refusal), $"{refusal}");
        foreach (var part in update.GetProperty("parts").EnumerateObject())
            parts[part.Name] = part.Value.GetString()!;
        Text = update.TryGetProperty("text", out var text) ? text.GetString()! : Text;
        Name = update.TryGetProperty("name", out var name) ? name.GetString()! : Name;
        Markers = update.TryGetProperty("markers", out var markers) ? markers : Markers;
        if (update.GetProperty("solves").GetBoolean())
            await Do("solve");
    }
}
