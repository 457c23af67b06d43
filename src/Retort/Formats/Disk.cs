using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The library's only way to files, so that a host can confine all that a case reads.</summary>
internal class Disk
{
    private static readonly Disk Whole = new();
    private static readonly AsyncLocal<Disk?> Confined = new();

    public static Disk Current => Confined.Value ?? Whole;

    /// <summary>Does some work, and all that it starts on other threads, with no files but those of this disk.</summary>
    public T Confining<T>(Func<T> work)
    {
        Disk? outer = Confined.Value;
        Confined.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Confined.Value = outer;
        }
    }

    /// <summary>Why a file that a case names cannot be had; null if it is there.</summary>
    public virtual Diagnostic? Objection(string path, SourceSpan? namedAt) => File.Exists(path) ? null : Absent(path, namedAt);

    public virtual bool IsFolder(string path) => Directory.Exists(path);

    public virtual Stream Open(string path) => File.OpenRead(path);

    protected static Diagnostic Absent(string path, SourceSpan? namedAt) =>
        Diagnostic.Error("unreadable", namedAt, $"There is no file {path}.", "Give its name relative to the folder of the case.");
}
