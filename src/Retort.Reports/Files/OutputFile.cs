using System.Text;
using System.Text.RegularExpressions;

namespace Retort.Reports;

/// <summary>Writes a file whole or not at all, and never over the input.</summary>
internal static partial class OutputFile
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

    /// <summary>Returns why it is not written, if it is not.</summary>
    public static Diagnostic? Write(string path, Action<StreamWriter> content, bool overwrite) =>
        Guarded(path, overwrite, draft =>
        {
            using (var text = new StreamWriter(draft.Stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
                content(text);
            draft.KeepAs(path, overwrite);
        });

    /// <summary>The same for work that decides for itself whether to keep its draft.</summary>
    public static Diagnostic? Guarded(string path, bool overwrite, Action<Draft> write)
    {
        try
        {
            using var draft = new Draft(path, overwrite);
            write(draft);
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason = DraftSuffix().Replace(failure.Message, "").TrimEnd('.');
            return Refusal(path, !overwrite && File.Exists(path) ? "it exists already" : reason);
        }
    }

    [GeneratedRegex(@"\.\w{8}\.\w{3}\.tmp")]
    private static partial Regex DraftSuffix();

    private static Diagnostic Refusal(string path, string reason) =>
        Diagnostic.Error("cannot-write", null, $"'{path}' is not written: {reason}.", "Choose another name or folder.");

    /// <summary>The path with every link in it followed.</summary>
    public static string RealPath(string path, int links = 0)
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
