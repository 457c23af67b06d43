using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>What a run was given, for the record.</summary>
/// <param name="Name">The file's name, without its folder.</param>
/// <param name="Text">The case as written, or the command that analysed a table.</param>
/// <param name="Settings">Each <c>--set</c>, as path=value.</param>
internal sealed record RunInputs(string Name, string Text, IReadOnlyList<string> Settings)
{
    public static string Program => $"Retort {typeof(Case).Assembly.GetName().Version!.ToString(3)}";

    /// <summary>A file that cannot be read is reported when it is solved, and then nothing is written.</summary>
    public static RunInputs OfCase(string path, IReadOnlyList<string> settings) =>
        new(Path.GetFileName(path), Attempt.Or(() => TextFile.Read(path))?.Text.ReplaceLineEndings("\n") ?? "", settings);

    public static RunInputs OfData(string path, IEnumerable<string> arguments) =>
        new(Path.GetFileName(path), string.Join(' ', arguments.Select(Quoted).Prepend("retort")), []);

    /// <summary>A message with the file and the line that it is about.</summary>
    public static string Located(Diagnostic message) =>
        message.Line is { } line ? $"{Path.GetFileName(message.File)}:{Prose.Count(line)}: {message.Message}" : message.Message;

    /// <summary>Every value of a case by its path, with the settings applied; of any other text, the lines.</summary>
    public IEnumerable<StatedInput> Entries()
    {
        if (Attempt.Or(() => YamlReader.Read(TextFile.From(Text, Name))) is not MapNode { Entries.Count: > 1 } map)
        {
            var lines = Text.TrimEnd().Split('\n').Select((line, n) => new StatedInput($"line {Prose.Count(n + 1)}", line, null));
            return lines.Concat(Settings.Select(setting => new StatedInput("--set", setting, null)));
        }

        Node document = map;
        foreach (string[] setting in Settings.Select(setting => setting.Split('=', 2)))
            document = DocumentPatch.TrySet(document, setting[0], setting[1], new DiagnosticBag()) ?? document;
        return Flattened(document, "");
    }

    private static string Quoted(string argument) =>
        argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument;

    private static IEnumerable<StatedInput> Flattened(Node node, string path) =>
        node switch
        {
            MapNode map => map.Entries.SelectMany(entry => Flattened(entry.Value, $"{path}.{entry.Key.Text}")),
            ListNode list => list.Items.SelectMany((item, n) => Flattened(item, $"{path}.{Prose.Count(n + 1)}")),
            ScalarNode { Text: var text } => [new StatedInput(path[1..], text.Text, path == ".title" ? null : Quantity(text))],
            _ => [],
        };

    private static QuantitySyntax? Quantity(Snippet text) =>
        Attempt.Or(() => ExpressionParser.Parse(text, _ => false)) as QuantitySyntax;
}

/// <summary>One input as it is written, and as a number with a unit if it is one.</summary>
internal sealed record StatedInput(string Path, string Text, QuantitySyntax? Quantity);
