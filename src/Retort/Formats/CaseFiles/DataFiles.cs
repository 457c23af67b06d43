using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The data files of one case. Each is read once, though the case is read twice.</summary>
/// <param name="casePath">The case file, to which their names are relative.</param>
internal sealed class DataFiles(string casePath)
{
    private readonly Dictionary<string, Loaded> loaded = [];
    private readonly HashSet<string> others = [];

    public IEnumerable<string> Paths => loaded.Values.Select(file => file.Path).Concat(others);

    public string Folder => Path.GetDirectoryName(casePath) ?? "";

    /// <summary>The path of a file. A name that was typed on Windows is found elsewhere too.</summary>
    /// <exception cref="DiagnosticException">There is no such file.</exception>
    public static string Locate(Snippet name, string folder)
    {
        string path = Path.Combine(folder, name.Text.Replace('\\', '/'));
        return Disk.Current.Objection(path, name.Span) is { } objection ? throw new DiagnosticException(objection) : path;
    }

    /// <summary>Counts files that another reader has opened among those of the case.</summary>
    public void Note(IEnumerable<string> paths) => others.UnionWith(paths);

    /// <summary>Null if it cannot be read, which has been reported.</summary>
    public DataTable? Read(Snippet name, string? sheet, ReadContext context)
    {
        string path;
        try
        {
            path = Locate(name, Folder);
        }
        catch (DiagnosticException failure)
        {
            context.Break(failure.Diagnostic);
            return null;
        }

        if (!loaded.TryGetValue($"{path}\n{sheet}", out var file))
        {
            var messages = new DiagnosticBag();
            loaded[$"{path}\n{sheet}"] = file = new Loaded(path, DataTableReader.Read(path, sheet, messages), messages);
        }

        context.Diagnostics.AddRange(file.Messages.InOrder());
        if (file.Table is null)
            context.Break(file.Messages.InOrder().First(message => message.IsError));
        return file.Table;
    }

    private sealed record Loaded(string Path, DataTable? Table, DiagnosticBag Messages);
}
