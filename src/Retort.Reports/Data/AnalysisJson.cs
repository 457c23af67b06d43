using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>Writes an analysis of data as the document of <c>--json</c>, in the shape that a solved case has.</summary>
internal static class AnalysisJson
{
    public static void Write(Analysis analysis, IReadOnlyList<Diagnostic> messages, Stream output)
    {
        var solution = new JsonObject { ["results"] = Results(analysis.Results), ["methods"] = List(analysis.Methods, Method) };
        if (analysis.Curve.Count > 0)
            solution["curve"] = Table(analysis.Curve);
        var document = new JsonObject
        {
            ["format"] = 1,
            ["title"] = analysis.Title,
            ["solutions"] = new JsonArray(solution),
            ["assumptions"] = List(analysis.Notes, note => note),
            ["warnings"] = List(messages.Where(message => !message.IsError), Message),
            ["errors"] = List(messages.Where(message => message.IsError), Message),
        };
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(output, options))
            document.WriteTo(json);
        output.Write("\n"u8);
    }

    private static JsonObject Method(Method method)
    {
        var json = new JsonObject
        {
            ["name"] = method.Name,
            ["plot"] = method.Plot,
            ["results"] = Results(method.Results),
        };
        if (method.Table.Count > 0)
            json["table"] = Table(method.Table);
        return json;
    }

    private static JsonObject Results(IReadOnlyList<Finding> results) =>
        new(results.Select(result => KeyValuePair.Create(result.Label, (JsonNode?)Result(result))));

    private static JsonObject Result(Finding result)
    {
        var json = new JsonObject { ["value"] = Number(result.Value), ["unit"] = result.Unit };
        if (result.Reason is not null)
            json["reason"] = result.Reason;
        if (result.StandardError is { } error)
            json["stderr"] = Number(error);
        if (result.Interval is var (low, high))
            json["interval"] = new JsonArray(Number(low), Number(high));
        return json;
    }

    private static JsonObject Table(IReadOnlyList<Series> columns) => new() { ["columns"] = List(columns, Column) };

    private static JsonObject Column(Series column) =>
        new()
        {
            ["name"] = column.Name,
            ["unit"] = column.Unit,
            ["values"] = List(column.Values, Number),
        };

    private static JsonObject Message(Diagnostic message) =>
        new()
        {
            ["code"] = message.Code,
            ["message"] = message.Message,
            ["file"] = message.File,
            ["line"] = message.Line,
            ["column"] = message.Column,
        };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);

    private static JsonNode? Number(double value) => double.IsFinite(value) ? value + 0.0 : null;
}
