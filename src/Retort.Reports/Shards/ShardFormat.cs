using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>
/// The file of a shard: CSV with exact numbers in SI, between comment lines that say whose it is and that it is whole.
/// </summary>
/// <remarks>
/// <code>
/// # retort shard HEAD
/// point,INPUTS,RESULTS,details
/// 1251,0.02,0.731,               a point that is bare numbers
/// # source SOURCE                a text that later messages point into
/// 1252,0.03,0.802,"DETAILS"      one of the solutions of a point
/// # checks CHECKS
/// # end SHA-256 of all the lines above, with line feeds
/// </code>
/// The words in capitals are JSON. Only the version of Retort that wrote a shard reads it.
/// </remarks>
internal static class ShardFormat
{
    public const string Head = "# retort shard ";
    public const string Source = "# source ";
    public const string Checks = "# checks ";
    public const string End = "# end ";

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static string Digest(IEnumerable<string> files) =>
        string.Join(' ', files.Select(path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))));
}

/// <summary>All that decides the points of a study, so that a merge needs nothing else and can tell a stranger.</summary>
/// <param name="Program">Retort and its version.</param>
/// <param name="Number">Which shard it is, from 1.</param>
/// <param name="Of">How many there are.</param>
/// <param name="Case">The name of the case file, as it was typed.</param>
/// <param name="Text">Its text.</param>
/// <param name="Settings">Each <c>--set</c>.</param>
/// <param name="Data">The digests of the files that it reads.</param>
internal sealed record ShardHead(string Program, int Number, int Of, string Case, string Text, string[] Settings, string Data)
{
    /// <summary>How its study differs from that of another; null if it does not.</summary>
    public string? DifferenceFrom(ShardHead other) =>
        Text != other.Text ? "the text of its case differs"
        : !Settings.SequenceEqual(other.Settings) ? "it was run with other --set options"
        : Data != other.Data ? "its data files differ"
        : Of != other.Of ? $"it is one of {Prose.Count(Of)} shards, and not of {Prose.Count(other.Of)}"
        : null;
}

/// <summary>The worst checks of the points that are bare numbers.</summary>
internal sealed record ShardChecks(double MoleClosure, double? AuditedError);

internal sealed record ShardSource(string Key, string Name, string Text);

internal sealed record ShardMessage(string Code, string Problem, string? Remedy, string? Source, int Start, int Length);

/// <summary>What a solution has besides its numbers.</summary>
internal sealed record ShardDetails(
    bool? Stable,
    string? Kind,
    Certainty Certainty,
    double Moles,
    double? Energy,
    double? Estimate
)
{
    /// <summary>For each result, why it is undefined.</summary>
    public string?[]? Reasons { get; init; }

    public string[]? Notes { get; init; }

    public string[]? Remarks { get; init; }

    public ShardMessage[]? Warnings { get; init; }

    public ShardMessage? Error { get; init; }
}
