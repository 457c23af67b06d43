using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Workbench;

/// <summary>Unsaved texts, each in a hidden file of the folder, so that they outlast the page and the server.</summary>
/// <remarks>A browser's own storage would not do: it is lost when the port changes.</remarks>
internal sealed class Drafts(Folder folder)
{
    private const string Prefix = ".retort-draft-";
    private const string Extension = ".json";

    private readonly Lock gate = new();

    // For a folder that cannot be written.
    private readonly Dictionary<string, Document> unwritten = [];

    /// <summary>The latest first.</summary>
    public List<Document> All()
    {
        lock (gate)
        {
            var options = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
            var files = new DirectoryInfo(folder.Root).EnumerateFiles($"{Prefix}*{Extension}", options);
            var written = files.OrderByDescending(file => file.LastWriteTimeUtc).Select(file => Read(file.Name));
            return [.. unwritten.Values.Concat(written.OfType<Document>()).DistinctBy(draft => draft.Name)];
        }
    }

    public Document? Find(string name)
    {
        lock (gate)
            return unwritten.GetValueOrDefault(name) ?? Read(FileOf(name));
    }

    /// <summary>Returns whether it will outlast the server.</summary>
    public bool Keep(Document document)
    {
        lock (gate)
        {
            try
            {
                if (document.IsEdited)
                    folder.Write(FileOf(document.Name), JsonSerializer.SerializeToUtf8Bytes(document), overwrite: true);
                else
                    Drop(document.Name);
                unwritten.Remove(document.Name);
                return true;
            }
            catch (DiagnosticException)
            {
                unwritten[document.Name] = document;
                return false;
            }
        }
    }

    public void Drop(string name)
    {
        lock (gate)
        {
            unwritten.Remove(name);
            if (folder.Has(FileOf(name)))
                File.Delete(folder.Real(FileOf(name)));
        }
    }

    private static string FileOf(string name) =>
        Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 6) + Extension;

    private Document? Read(string file)
    {
        try
        {
            Document? draft = folder.Has(file)
                ? JsonSerializer.Deserialize<Document>(TextFile.Bytes(file, Routes.LargestUpload, "draft"))
                : null;
            return draft is { Name: not null, Text: not null } && FileOf(draft.Name) == file ? draft : null;
        }
        catch (Exception failure) when (failure is JsonException or DiagnosticException)
        {
            return null;
        }
    }
}
