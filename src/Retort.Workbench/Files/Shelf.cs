using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Workbench;

/// <summary>All that can be opened: the files of the folder, unsaved drafts and the examples.</summary>
internal sealed class Shelf
{
    private static readonly string[] CaseExtensions = [".yaml", ".yml", ".pol"];
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".xls"];

    private readonly Lock saving = new();

    private Shelf(string root, string? first, IReadOnlyDictionary<string, string> examples)
    {
        Folder = new Folder(root, examples);
        Drafts = new Drafts(Folder);
        First = first;
        Examples = examples;
    }

    public Folder Folder { get; }

    public Drafts Drafts { get; }

    /// <summary>The file that was named on the command line.</summary>
    public string? First { get; }

    public IReadOnlyDictionary<string, string> Examples { get; }

    /// <param name="path">A folder, or a file in it.</param>
    /// <param name="examples">The built-in cases and their data, by the names of their files.</param>
    /// <exception cref="DiagnosticException">There is no such file, or it is a link that leads out of its folder.</exception>
    public static Shelf At(string path, IReadOnlyDictionary<string, string> examples)
    {
        if (Directory.Exists(path))
            return new Shelf(path, null, examples);
        if (!File.Exists(path))
            throw new DiagnosticException("unreadable", null, $"There is no file or folder '{path}'.", "Check its name.");

        var shelf = new Shelf(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(path), examples);
        shelf.Folder.Real(shelf.First!);
        return shelf;
    }

    public static bool IsCase(string name) => CaseExtensions.Contains(Path.GetExtension(name).ToLowerInvariant());

    public static bool IsTable(string name) => TableExtensions.Contains(Path.GetExtension(name).ToLowerInvariant());

    /// <summary>The cases and tables in the folder and in those just below it.</summary>
    public List<string> Files()
    {
        const int Most = 120;
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        options.AttributesToSkip |= FileAttributes.ReparsePoint;
        var paths = new FileSystemEnumerable<string>(Folder.Root, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
        };
        var names = paths.Select(path => Path.GetRelativePath(Folder.Root, path).Replace('\\', '/'));
        return [.. names.Where(name => IsCase(name) || IsTable(name)).Take(Most).Order(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The draft of that name, or else the file, or else the example.</summary>
    /// <exception cref="DiagnosticException">It cannot be read.</exception>
    public Document Open(string name) => Drafts.Find(name) ?? Read(name);

    /// <summary>The file, or else the example, whatever draft there is.</summary>
    public Document Read(string name)
    {
        if (Folder.Objection(name, null) is { } objection)
            throw new DiagnosticException(objection);
        var bytes = TextFile.Bytes(name, TextFile.LargestSize, "case");
        string text = TextFile.From(TextFile.Decode(bytes), name).Text;
        return new Document(name, text, Folder.Has(name) ? Hash(bytes) : null, text);
    }

    /// <summary>A document with this text, under a name that no other text has.</summary>
    public Document Add(string wanted, string text)
    {
        bool IsFree(string name) => Drafts.Find(name) is null && !Folder.Has(name);
        bool HasText(string name) => Studies.Attempt.Or(() => Open(name))?.Text == text;

        string name = Numbered(wanted).First(name => IsFree(name) || HasText(name));
        return HasText(name) ? Open(name) : new Document(name, text, null, null);
    }

    /// <summary>Copies a table into the folder, never over another file. Returns the name that it has there.</summary>
    public string Store(string wanted, byte[] content, Document? beside)
    {
        string folder = beside?.Name[..^Path.GetFileName(beside.Name).Length] ?? "";
        string name = Numbered(wanted)
            .Select(file => folder + file)
            .First(name => !Folder.Has(name) || StampOf(name) == Hash(content));
        if (!Folder.Has(name))
            Folder.Write(name, content, overwrite: false);
        return name;
    }

    /// <summary>Null if there is no such file.</summary>
    public string? StampOf(string name) => Folder.Has(name) ? Hash(Bytes(name)) : null;

    /// <summary>The document as it is once saved; null, with nothing written, if the file is not the one expected.</summary>
    /// <exception cref="DiagnosticException">It cannot be written.</exception>
    public Document? Save(Document document, string name, string? expected)
    {
        if (name != document.Name)
            CheckName(name);
        lock (saving)
        {
            if (StampOf(name) != expected)
                return null;
            bool isWindows = expected is not null && TextFile.Decode(Bytes(name)).Contains("\r\n", StringComparison.Ordinal);
            byte[] content = Encoding.UTF8.GetBytes(isWindows ? document.Text.ReplaceLineEndings("\r\n") : document.Text);
            Folder.Write(name, content, overwrite: expected is not null);
            Drafts.Drop(document.Name);
            WriteExampleData(Case.Parse(document.Text, name));
            return new Document(name, document.Text, Hash(content), document.Text);
        }
    }

    private static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private static ArraySegment<byte> Bytes(string name) => TextFile.Bytes(name, Routes.LargestUpload, "file");

    private static void CheckName(string name)
    {
        if (!IsCase(name) || name.Split('/', '\\').Any(part => part.StartsWith('.')))
        {
            throw new DiagnosticException(
                "cannot-write",
                null,
                $"A case cannot be saved as '{name}'.",
                "Give a name inside the folder that ends in .yaml, or in .pol for a Polymath program."
            );
        }
    }

    /// <summary>runs.csv, runs-2.csv and so on, with no folder, and never hidden.</summary>
    private static IEnumerable<string> Numbered(string wanted)
    {
        string name = string.Concat(
            wanted.Split('/', '\\')[^1].TrimStart('.').Select(c => char.IsControl(c) || c == ':' ? '-' : c)
        );
        (string stem, string extension) = (Path.GetFileNameWithoutExtension(name), Path.GetExtension(name));
        return Enumerable.InfiniteSequence(2, 1).Select(n => $"{stem}-{Prose.Count(n)}{extension}").Prepend(name);
    }

    // A saved example must run without the workbench too.
    private void WriteExampleData(Case saved)
    {
        foreach (string data in saved.Files.Where(data => Examples.ContainsKey(data) && !Folder.Has(data)))
            Folder.Write(data, Encoding.UTF8.GetBytes(Examples[data]), overwrite: false);
    }
}
