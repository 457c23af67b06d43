using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Studies;
using Retort.Units;

namespace Retort.Workbench;

/// <summary>What a column may stand for in a fit.</summary>
/// <param name="IsMeasured">Whether it is a response, and not a condition.</param>
/// <param name="Name">The variable or the input.</param>
/// <param name="Dimension">That of the name.</param>
internal sealed record Role(bool IsMeasured, string Name, Dimension Dimension)
{
    public string Label => IsMeasured ? $"measures {Name}" : $"sets {Name}";
}

/// <summary>Makes the open case fit a table: gives its fit that table, or writes it a fit.</summary>
internal sealed class FitWriter
{
    private readonly DataWork data;
    private readonly Document document;
    private readonly SourceSpan? oldData;

    public FitWriter(DataWork data, Document document)
    {
        (this.data, this.document) = (data, document);
        var root = Attempt.Or(() => YamlReader.Read(TextFile.From(document.Text, document.Name))) as MapNode;
        oldData = ((root?.Find("fit")?.Value as MapNode)?.Find("data")?.Value as ScalarNode)?.Span;

        var parsed = Case.Parse(document.Text, document.Name);
        if (parsed.Definition is not { Fit: null } definition)
            return;
        List<Knob> inputs = Knobs.Of(parsed)!.FindAll(knob => knob.Input is not null);
        Estimable =
        [
            .. inputs
                .Select(knob => knob.Name)
                .Where(name => !name.Contains('.') || name.StartsWith("reactions.", StringComparison.Ordinal))
                .Except(["time"]),
        ];
        Roles =
        [
            .. definition.HasTime ? new Role[] { new(false, "t", Dimension.Time) } : [],
            .. Responses(definition),
            .. inputs.Where(knob => knob.Name != "time").Select(knob => new Role(false, knob.Name, knob.Unit.Dimension)),
            new(true, "T", Dimension.Temperature),
            new(true, "P", Dimension.Pressure),
        ];
    }

    /// <summary>Whether the case has a fit already, which only needs the name of the new table.</summary>
    public bool ReplacesData => oldData is not null;

    public List<Role> Roles { get; } = [];

    public List<string> Estimable { get; } = [];

    private string File =>
        Quoted(Path.GetRelativePath(Path.Join(".", Path.GetDirectoryName(document.Name)), data.Name).Replace('\\', '/'));

    /// <summary>The label of the role that is chosen for a column, or else of the likeliest; empty if it is not used.</summary>
    public string RoleOf(int column)
    {
        if (data.Choices.Has($"column-{column}"))
            return data.Choices[$"column-{column}"];
        DataColumn own = data.Table!.Columns[column];

        // A temperature or a pressure is nearly always set, and not measured.
        List<Role> alike = Roles.FindAll(role =>
            role.Name is not ("T" or "P") && (own.Unit is null || role.Dimension == own.Unit.Dimension)
        );
        string Bare(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
        Role? named = alike.Find(role => Bare(role.Name) == Bare(own.Name)) ?? alike.Find(role => role.Name == $"C_{own.Name}");
        bool isOnlyOne = own.Unit is not null && data.Table.Columns.Count(c => c.Unit?.Dimension == own.Unit.Dimension) == 1;
        return (named ?? (isOnlyOne ? alike.FirstOrDefault() : null))?.Label ?? "";
    }

    public bool IsEstimated(string input) =>
        data.Choices.Has("column-0") ? data.Choices.Has($"estimate-{input}") : input == Estimable[0];

    /// <exception cref="DiagnosticException">The choices make no fit.</exception>
    public string Text()
    {
        if (oldData is { Source.Text: var text })
        {
            int quotes = text[oldData.Start - 1] is '"' or '\'' ? 1 : 0;
            return text[..(oldData.Start - quotes)] + File + text[(oldData.End + quotes)..];
        }

        List<string> estimates = Estimable.FindAll(IsEstimated);
        if (estimates.Count == 0 || Entries(measured: true) == "")
        {
            throw new DiagnosticException(
                "usage",
                null,
                "A fit needs a column that measures something, and an input to estimate."
            );
        }

        string?[] lines =
        [
            document.Text.TrimEnd(),
            "fit:",
            $"  data: {File}",
            data.Choices["sheet"] == "" ? null : $"  sheet: {Quoted(data.Choices["sheet"])}",
            Entries(measured: false) == "" ? null : $"  conditions:{Entries(measured: false)}",
            $"  measured:{Entries(measured: true)}",
            $"  estimate: [{string.Join(", ", estimates.Select(Quoted))}]",
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    private static string Quoted(string text) => CaseForm.Scalar(text);

    private static IEnumerable<Role> Responses(CaseDefinition definition)
    {
        var vocabulary = new Vocabulary(definition);
        Role Of(string prefix, string species) =>
            new(true, Vocabulary.Spell(prefix, species), Vocabulary.DimensionOf(vocabulary.Find(prefix, species)!.Value.Kind));

        string[] prefixes = ["C", "X", "y", "P", "F", "N"];
        return prefixes.SelectMany(prefix => definition.Species.Select(species => Of(prefix, species.Name.Text)));
    }

    private string Entries(bool measured)
    {
        string Entry(DataColumn column, int k) =>
            Roles.Find(role => role.Label == RoleOf(k) && role.IsMeasured == measured) is { } role
                ? $"\n    {Quoted(role.Name)}: {Quoted(WithUnit(column, data.Choices[$"unit-{k}"].Trim()))}"
                : "";
        return string.Concat(data.Table!.Columns.Select(Entry));
    }

    private string WithUnit(DataColumn column, string unit) =>
        unit == "" ? data.Header(column) : $"{data.Header(column)} in {unit}";
}
