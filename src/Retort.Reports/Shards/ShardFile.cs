using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>The file of one shard, which has been found to be whole.</summary>
internal sealed record ShardFile(string Path, ShardHead Head, ShardChecks Checks)
{
    private const string Rerun = "Run that shard again, or copy it again.";

    /// <exception cref="DiagnosticException">It cannot be read, is no shard, or is not as it was written.</exception>
    public static ShardFile Open(string path)
    {
        try
        {
            using StreamReader reader = Reader(path);
            return Verified(path, reader);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason =
                Directory.Exists(path) ? "it is a folder"
                : !File.Exists(path) ? "there is no such file"
                : failure.Message.TrimEnd('.');
            throw new DiagnosticException("unreadable", null, $"'{path}' cannot be read: {reason}.");
        }
        catch (JsonException)
        {
            throw Damaged(path);
        }
    }

    public static DiagnosticException Damaged(string path) =>
        new("damaged-shard", null, $"'{path}' has been changed since it was written.", Rerun);

    /// <summary>All that follows the head and the headings.</summary>
    public IEnumerable<string> Lines() => File.ReadLines(Path).Skip(2);

    // A shard is read twice, so that nothing is written before all are known to be sound.
    private static StreamReader Reader(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        if (stream.CanSeek)
            return new StreamReader(stream);
        stream.Dispose();
        throw new IOException("a shard must be a file, and not a pipe");
    }

    private static ShardFile Verified(string path, StreamReader reader)
    {
        var start = new char[ShardFormat.Head.Length];
        if (new string(start, 0, reader.ReadBlock(start)) != ShardFormat.Head)
        {
            throw new DiagnosticException(
                "not-a-shard",
                null,
                $"'{path}' is {(reader.BaseStream.Length == 0 ? "empty" : "not a shard")}.",
                "Name only the files that 'retort run --shard' wrote. They hold their case."
            );
        }

        string head = reader.ReadLine() ?? "";
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var pending = new StringBuilder();
        (string last, string? line) = ("", ShardFormat.Head + head);
        for (; line?.StartsWith(ShardFormat.End, StringComparison.Ordinal) == false; (last, line) = (line, reader.ReadLine()))
        {
            if (pending.Append(line).Append('\n').Length > 1 << 14)
                Absorb(hash, pending);
        }

        Absorb(hash, pending);
        if (line is null || line.Length < ShardFormat.End.Length + 2 * SHA256.HashSizeInBytes)
            throw new DiagnosticException("cut-off-shard", null, $"'{path}' is cut off before its end.", Rerun);
        bool isAsWritten =
            line == ShardFormat.End + Convert.ToHexStringLower(hash.GetCurrentHash())
            && last.StartsWith(ShardFormat.Checks, StringComparison.Ordinal)
            && reader.ReadLine() is null;
        return isAsWritten
            ? new ShardFile(
                path,
                ShardFormat.Read<ShardHead>(head),
                ShardFormat.Read<ShardChecks>(last[ShardFormat.Checks.Length..])
            )
            : throw Damaged(path);
    }

    private static void Absorb(IncrementalHash hash, StringBuilder text)
    {
        hash.AppendData(Encoding.UTF8.GetBytes(text.ToString()));
        text.Clear();
    }
}
