using System.Net;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Retort.Workbench;

/// <summary>The answer to one request.</summary>
internal sealed record Reply(string Type, byte[] Body)
{
    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public HttpStatusCode Status { get; private init; } = HttpStatusCode.OK;

    /// <summary>The name of a download.</summary>
    public string? FileName { get; private init; }

    public static Reply Json<T>(T content) => new("application/json", JsonSerializer.SerializeToUtf8Bytes(content, Style));

    public static Reply File(string name, byte[] content) => new("application/octet-stream", content) { FileName = name };

    public static Reply Refusal(HttpStatusCode status, string reason) =>
        new("text/plain; charset=utf-8", Encoding.UTF8.GetBytes(reason)) { Status = status };
}
