using System.Text;
using Retort.Diagnostics;

namespace Retort.Workbench;

/// <summary>The files of the page, which are built into the assembly.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static Reply? Find(string name) =>
        Types.TryGetValue(Path.GetExtension(name), out string? type) && Bytes(name) is { } bytes ? new Reply(type, bytes) : null;

    public static string? Text(string name) => Bytes(name) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    /// <summary>The page, which is told the limit on uploads and the name of Monaco's module, which holds a hash.</summary>
    public static Reply Page()
    {
        string monaco = typeof(Assets)
            .Assembly.GetManifestResourceNames()
            .Single(name => name.StartsWith("vs/editor.api-", StringComparison.Ordinal));
        string page = Text("index.html")!.Replace("{monaco}", monaco[..^".js".Length], StringComparison.Ordinal);
        page = page.Replace("{largest}", Prose.Count(Routes.LargestUpload), StringComparison.Ordinal);
        return new Reply(Types[".html"], Encoding.UTF8.GetBytes(page));
    }

    private static byte[]? Bytes(string name)
    {
        using Stream? stream = typeof(Assets).Assembly.GetManifestResourceStream(name);
        if (stream is null)
            return null;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
