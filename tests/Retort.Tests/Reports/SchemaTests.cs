using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using Json.Schema;
using Retort.Formats;

namespace Retort.Tests;

/// <summary>The schema that the command prints, as an independent validator reads it.</summary>
public class SchemaTests
{
    private static readonly string Printed = CommandRun.Of("schema").Output;
    private static readonly JsonSchema Schema = JsonSchema.FromText(Printed);

    [Fact]
    public void It_is_a_schema_of_draft_7() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Printed)).IsValid);

    [Theory]
    [MemberData(nameof(DocumentedCaseTests.Examples), MemberType = typeof(DocumentedCaseTests))]
    public void Every_example_is_valid(string file) =>
        Assert.True(IsValid(File.ReadAllText(Repository.PathOf($"examples/{file}"))));

    [Theory]
    [InlineData("volumetric-flow", "Volumetric Flow", true)]
    [InlineData("cstr", "Packed_Bed", true)]
    [InlineData("k: k", "-r_A: k * C_A", true)]
    [InlineData("100 L", "{of: t, at: [0, 1], values: [1, 2], unit: L}", true)]
    [InlineData("report", "reprot", false)]
    [InlineData("volume:", "volum:", false)]
    [InlineData("cstr", "tank", false)]
    [InlineData("k: k", "speed: k", false)]
    [InlineData("100 L", "[1 L, 2 L]", false)]
    public void It_takes_the_spellings_that_the_reader_takes_and_no_others(string old, string changed, bool isValid)
    {
        string text = SampleCases.Tank.Replace(old, changed);

        Assert.Equal(isValid, IsValid(text));
        Assert.Equal(
            isValid,
            !Case.Parse(text).Check().Any(error => error.Code is "unknown-key" or "unknown-word" or "wrong-shape")
        );
    }

    [Fact]
    public void Every_set_of_keys_of_the_reader_is_in_it()
    {
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var fields = typeof(Case).Assembly.GetTypes().SelectMany(type => type.GetFields(Static));
        var sets = fields.Where(field => field.FieldType == typeof(KeySet)).Select(field => (KeySet)field.GetValue(null)!);

        Assert.Equal(
            sets.Where(keys => keys != TopKeys.Case).Select(keys => keys.Owner.Replace(' ', '-')).Order(),
            JsonNode.Parse(Printed)!["definitions"]!.AsObject().Select(definition => definition.Key).Order()
        );
    }

    private static bool IsValid(string text) => Schema.Evaluate(AsJson(YamlReader.Read(TextFile.From(text, "case")))).IsValid;

    private static JsonNode? AsJson(Node node) =>
        node switch
        {
            MapNode map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, AsJson(entry.Value)))),
            ListNode list => new JsonArray([.. list.Items.Select(AsJson)]),
            ScalarNode { IsEmpty: false, Text.Text: var text } => int.TryParse(text, CultureInfo.InvariantCulture, out int number)
                ? (JsonNode)number
                : text,
            _ => null,
        };
}
