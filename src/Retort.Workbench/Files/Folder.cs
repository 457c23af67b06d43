using System.Text;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Reports;

namespace Retort.Workbench;

/// <summary>The folder that is served. Every name is relative to it, and none leads out of it, by dots or by links.</summary>
/// <param name="path">The folder.</param>
/// <param name="examples">Built-in files by name, which stand in for those that the folder lacks.</param>
internal sealed class Folder(string path, IReadOnlyDictionary<string, string> examples) : Disk
{
    public string Root { get; } = Path.TrimEndingDirectorySeparator(OutputFile.RealPath(Path.TrimEndingDirectorySeparator(path)));

    public override Diagnostic? Objection(string path, SourceSpan? namedAt) =>
        Inside(path) is not { } real ? Outside(path, namedAt)
        : File.Exists(real) || examples.ContainsKey(path) ? null
        : Absent(path, namedAt);

    public override bool IsFolder(string path) => Directory.Exists(Inside(path));

    public override Stream Open(string path) =>
        !Has(path) && examples.TryGetValue(path, out string? text)
            ? new MemoryStream(Encoding.UTF8.GetBytes(text))
            : File.OpenRead(Real(path));

    /// <summary>Whether a file is really there.</summary>
    public bool Has(string name) => File.Exists(Inside(name));

    /// <summary>Writes a file whole or not at all.</summary>
    /// <exception cref="DiagnosticException">It is not written.</exception>
    public void Write(string name, byte[] content, bool overwrite)
    {
        if (OutputFile.Write(Real(name), file => file.BaseStream.Write(content), overwrite) is { } failure)
            throw new DiagnosticException(failure);
    }

    /// <summary>The whole path, with every link followed.</summary>
    /// <exception cref="DiagnosticException">That lies outside.</exception>
    public string Real(string name) => Inside(name) ?? throw new DiagnosticException(Outside(name, null));

    private static Diagnostic Outside(string name, SourceSpan? namedAt) =>
        Diagnostic.Error(
            "outside-folder",
            namedAt,
            $"{name} is not inside the folder that the workbench serves.",
            "Copy the file there, or serve a folder that holds both."
        );

    private string? Inside(string name)
    {
        try
        {
            // Even to look at a path elsewhere may reach out to another computer.
            string full = Path.GetFullPath(name, Root);
            string? real = IsUnderRoot(full) ? OutputFile.RealPath(full) : null;
            return real is not null && IsUnderRoot(real) && !HasLink(real) ? real : null;
        }
        catch (Exception failure) when (failure is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private bool IsUnderRoot(string full) =>
        full.Length > Root.Length
        && full.StartsWith(
            Path.EndsInDirectorySeparator(Root) ? Root : Root + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );

    // A chain of links that is too long is followed only in part.
    private bool HasLink(string real) =>
        real.Length > Root.Length && (new FileInfo(real).LinkTarget is not null || HasLink(Path.GetDirectoryName(real)!));
}
