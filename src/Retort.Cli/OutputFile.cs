using System.Text;

namespace Retort.Cli;

/// <summary>Writes a file whole or not at all, and never over the input.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Why a path must not or cannot be written; null if nothing speaks against it.</summary>
    public static Diagnostic? Objection(string path, string input)
    {
        if (path is "" or "-")
            return Refusal(path, "it is not the name of a file");
        try
        {
            string target = RealPath(path);
            bool isCase = Path.GetExtension(target).ToUpperInvariant() is ".YAML" or ".YML";
            return string.Equals(target, RealPath(input), StringComparison.OrdinalIgnoreCase) ? Refusal(path, "it is the input")
                : isCase && File.Exists(target) ? Refusal(path, "it is a case file")
                : Directory.Exists(target) ? Refusal(path, "it is a folder")
                : !Directory.Exists(Path.GetDirectoryName(target)) ? Refusal(path, "its folder does not exist")
                : null;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return Refusal(path, failure.Message.TrimEnd('.'));
        }
    }

    /// <summary>A refusal for each file that several paths lead to. Each has passed <see cref="Objection"/>.</summary>
    public static IEnumerable<Diagnostic> Clashes(IEnumerable<string?> paths) =>
        paths
            .OfType<string>()
            .GroupBy(path => RealPath(path), StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1)
            .Select(same => Refusal(same.First(), "two options name it"));

    /// <summary>
    /// Writes beside the target and then renames, so that an old file survives any failure. Returns that failure.
    /// </summary>
    public static Diagnostic? Write(string path, Action<StreamWriter> content, bool overwrite)
    {
        string? draft = null;
        try
        {
            if (OpenIfNoPlainFile(path, overwrite) is { } device)
            {
                WriteTo(device, content);
                return null;
            }
            string target = RealPath(path);
            draft = $"{target}.{Path.GetRandomFileName()}.tmp";
            WriteTo(File.Create(draft), content);
            File.Move(draft, target, overwrite);
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Refusal(
                path,
                !overwrite && File.Exists(path)
                    ? "it exists already"
                    : failure.Message.Replace(draft ?? path, path, StringComparison.Ordinal).TrimEnd('.')
            );
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>
    /// A pipe or a device can only be written to, never replaced. Opening a plain file shows that it may be written.
    /// </summary>
    private static FileStream? OpenIfNoPlainFile(string path, bool overwrite)
    {
        if (!overwrite || !File.Exists(path))
            return null;
        var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (
            !existing.CanSeek
            || Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev"
            || Path.GetDirectoryName(RealPath(path)) == "/dev"
        )
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }

    private static void WriteTo(FileStream stream, Action<StreamWriter> content)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        content(text);
    }

    private static Diagnostic Refusal(string path, string reason) =>
        Diagnostic.Error("cannot-write", null, $"'{path}' is not written: {reason}.", "Choose another name or folder.");

    /// <summary>The path with every link in it followed.</summary>
    private static string RealPath(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        folder = RealPath(folder, links);
        string resolved = Path.Combine(folder, Path.GetFileName(full));
        return links < MostLinks && new FileInfo(resolved).LinkTarget is { } target
            ? RealPath(Path.Combine(folder, target), links + 1)
            : resolved;
    }
}
