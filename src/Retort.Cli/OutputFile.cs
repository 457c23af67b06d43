using System.Text;

namespace Retort.Cli;

/// <summary>Writes a file whole or not at all, and never over the input.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Why a path must not or cannot be written; null if nothing speaks against it.</summary>
    public static Diagnostic? Objection(string path, string input)
    {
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

    /// <summary>Writes beside the target and then renames, so that an old file survives any failure. Returns that failure.</summary>
    public static Diagnostic? Write(string path, Action<TextWriter> content, bool overwrite)
    {
        string? draft = null;
        try
        {
            // A device such as /dev/stdout can only be written to, never replaced.
            string target = path.StartsWith("/dev/", StringComparison.Ordinal) ? path : RealPath(path);
            draft = target.StartsWith("/dev/", StringComparison.Ordinal) ? null : $"{target}.{Path.GetRandomFileName()}.tmp";
            using (var text = new StreamWriter(draft ?? target, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
                content(text);
            if (draft is not null)
                File.Move(draft, target, overwrite);
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Refusal(path, !overwrite && File.Exists(path) ? "it exists already" : failure.Message.TrimEnd('.'));
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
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
        return links < MostLinks && new FileInfo(resolved).LinkTarget is { } target ? RealPath(Path.Combine(folder, target), links + 1) : resolved;
    }
}
