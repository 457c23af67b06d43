using System.Text;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The one place where bytes become text, however an editor saved them.</summary>
internal static class TextFile
{
    public const int LargestSize = 4 << 20;

    /// <exception cref="DiagnosticException">The file cannot be read, is too large or is not text.</exception>
    public static SourceText Read(string path) => From(Decode(Bytes(path, LargestSize, "case")), path);

    /// <summary>The content of a file that holds a <paramref name="noun"/>, such as a case or a table.</summary>
    /// <exception cref="DiagnosticException">The file cannot be read or is too large.</exception>
    public static ArraySegment<byte> Bytes(string path, int largestSize, string noun)
    {
        SourceSpan file = new(new SourceText(path, ""), 0, 0);
        try
        {
            if (Disk.Current.IsFolder(path))
                throw new DiagnosticException("unreadable", file, "This is a folder.", $"Name a {noun} file in it.");

            // Read as a stream, since a pipe or a device does not tell its length.
            using var stream = Disk.Current.Open(path);
            var bytes = new byte[
                stream.CanSeek && stream.Length > 0 ? Math.Min(stream.Length, largestSize + 1) : largestSize + 1
            ];
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= largestSize ? new(bytes, 0, length) : throw TooLarge(path, largestSize, noun);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new DiagnosticException("unreadable", file, "There is no such file.", "Check its name and the current folder.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new DiagnosticException("unreadable", file, $"The file cannot be read: {failure.Message}");
        }
    }

    /// <summary>The text of a case, made <see cref="Plain"/>.</summary>
    public static SourceText From(string text, string name) =>
        text.Length <= LargestSize ? Plain(text, name, "case") : throw TooLarge(name, LargestSize, "case");

    /// <summary>Text with plain line ends and blanks, and without the invisible marks that pasting brings along.</summary>
    public static SourceText Plain(string text, string name, string noun)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char c in text.ReplaceLineEndings("\n").TrimEnd('\u001a'))
        {
            if (c is not ('\ufeff' or '\u200b' or '\u200e' or '\u200f' or '\u2060' or '\u00ad'))
                plain.Append(char.IsWhiteSpace(c) && c > '\u007f' ? ' ' : c);
        }
        var source = new SourceText(name, plain.ToString());
        int control = source.Text.AsSpan().IndexOfAnyInRange('\0', '\b');
        return control < 0
            ? source
            : throw new DiagnosticException(
                "unreadable",
                new SourceSpan(source, control, 0),
                "This is not a text file.",
                $"Save the {noun} as plain text."
            );
    }

    private static DiagnosticException TooLarge(string name, int largestSize, string noun) =>
        new(
            "limit",
            new SourceSpan(new SourceText(name, ""), 0, 0),
            $"The {noun} is larger than {Prose.Count(largestSize >> 20)} MiB."
        );

    // Text that is not valid UTF-8 is taken as Western Windows text: a case needs little beyond °, µ, ² and ³.
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
            _ => Western(bytes),
        };

    private static string Western(ReadOnlySpan<byte> bytes) =>
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
}
