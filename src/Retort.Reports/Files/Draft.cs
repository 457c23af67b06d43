namespace Retort.Reports;

/// <summary>A file that is written beside its target and then renamed, so that an old file survives any failure.</summary>
internal sealed class Draft : IDisposable
{
    private readonly string? temporary;

    public Draft(string path, bool overwrite)
    {
        FileStream? device = overwrite ? OpenIfNoPlainFile(path) : null;
        temporary = device is null ? $"{OutputFile.RealPath(path)}.{Path.GetRandomFileName()}.tmp" : null;
        Stream = device ?? File.Create(temporary!);
    }

    public FileStream Stream { get; }

    /// <summary>Whether it is a pipe or a device, which has had everything as it was written.</summary>
    public bool IsDirect => temporary is null;

    public void KeepAs(string path, bool overwrite)
    {
        Stream.Dispose();
        if (temporary is null)
            return;
        if (!OperatingSystem.IsWindows() && File.Exists(path))
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
        File.Move(temporary, OutputFile.RealPath(path), overwrite);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>
    /// A pipe or a device can only be written to, never replaced. Opening a plain file shows that it may be written.
    /// </summary>
    private static FileStream? OpenIfNoPlainFile(string path)
    {
        if (!File.Exists(path))
            return null;
        var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (
            !existing.CanSeek
            || Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev"
            || Path.GetDirectoryName(OutputFile.RealPath(path)) == "/dev"
        )
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }
}
