using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Retort.Formats;

namespace Retort.Reports;

/// <summary>The JSON Schema of case files, from the keys that the reader goes by.</summary>
/// <remarks>It never refuses what the reader takes. What keys mean for each other is left to <c>retort check</c>.</remarks>
internal sealed class CaseSchema
{
    private const string SpeciesRate = @"^[-−–]*r(_.+|\[.*\])$";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonObject definitions = [];

    public static string Text()
    {
        var writer = new CaseSchema();
        JsonObject schema = writer.Section(TopKeys.Case);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Retort case");
        schema["definitions"] = writer.definitions;
        return schema.ToJsonString(Layout);
    }

    /// <summary>Matches Retort's words in any letter case, with a blank or _ for a dash.</summary>
    private static string Loosely(string[] words, string dash)
    {
        string Letter(char c) =>
            c == '-' ? dash
            : char.IsLetter(c) ? $"[{char.ToLowerInvariant(c)}{char.ToUpperInvariant(c)}]"
            : c.ToString();
        return $"^({string.Join('|', words.Select(word => string.Concat(word.Select(Letter))))})$";
    }

    private static JsonArray Texts(params string[] texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject AnyOf(IEnumerable<JsonObject> choices) => new() { ["anyOf"] = new JsonArray([.. choices]) };

    private JsonObject Of(Shape shape) =>
        shape switch
        {
            // Other readers of YAML take 1 for a number and NO for a boolean.
            TextShape => new() { ["type"] = Texts("string", "number", "boolean", "null") },
            WordShape word => AnyOf([
                new() { ["enum"] = Texts(word.Words) },
                new()
                {
                    ["type"] = word.Words.Contains("true") ? Texts("string", "boolean") : "string",
                    ["pattern"] = Loosely(word.Words, "[-_ ]?"),
                    ["patternErrorMessage"] = $"Write one of: {string.Join(", ", word.Words)}.",
                },
            ]),
            ListShape list => new() { ["type"] = Texts("array", "null"), ["items"] = Of(list.Item) },
            NamedShape map => new() { ["type"] = Texts("object", "null"), ["additionalProperties"] = Of(map.Item) },
            ChoiceShape => AnyOf(shape.Forms().Select(Of)),
            KeySet keys => Reference(keys),
            _ => [],
        };

    private JsonObject Reference(KeySet keys)
    {
        string name = keys.Owner.Replace(' ', '-');
        definitions[name] ??= Section(keys);
        return new() { ["$ref"] = $"#/definitions/{name}" };
    }

    private JsonObject Section(KeySet keys)
    {
        JsonObject properties = [];
        foreach (var key in keys.Keys)
        {
            // Draft 7 ignores whatever stands beside a reference.
            JsonObject value = key.Holds is KeySet ? new() { ["allOf"] = new JsonArray(Of(key.Holds)) } : Of(key.Holds);
            value.Insert(0, "description", key.Help);
            properties[key.Name] = value;
        }

        JsonObject patterns = new() { [Loosely([.. keys.Known, "<<"], "[-_ ]")] = true };
        if (keys.TakesSpeciesRates)
            patterns[SpeciesRate] = Of(Shape.Value());
        return new()
        {
            ["type"] = Texts("object", "null"),
            ["properties"] = properties,
            ["patternProperties"] = patterns,
            ["additionalProperties"] = false,
        };
    }
}
