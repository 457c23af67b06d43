using System.Text.RegularExpressions;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Workbench;

/// <summary>Writes a case from the form of the first screen. Its mistakes are then underlined in the editor.</summary>
internal static partial class CaseForm
{
    /// <exception cref="DiagnosticException">The equation cannot be read, or a list is not of the form name = value.</exception>
    public static string Text(Fields form)
    {
        Snippet equation = Snippet.Detached(form["equation"].Trim(), "reaction");
        List<string> species = [.. EquationParser.Parse(equation, _ => false).Participants.Select(p => p.Species.Text)];
        var contents = Pairs(form["concentrations"], "A = 2 mol/L");
        var constants = Pairs(form["constants"], "k = 0.3 1/min");
        List<string> inerts = [.. contents.Select(pair => pair.Name).Except(species)];
        (string type, bool isSized) = (form["reactor"], form["question"] == "size");
        string conversion = Vocabulary.Spell("X", species[0]);
        string?[] lines =
        [
            $"title: {Scalar($"{equation} in {Vessel(type)}")}",
            $"fluid: {Scalar(form["phase"])}",
            inerts.Count == 0 ? null : $"species: [{string.Join(", ", inerts.Select(Scalar))}]   # taken to be inert",
            constants.Count == 0 ? null : "parameters:",
            .. constants.Select(pair => $"  {Scalar(pair.Name)}: {Scalar(pair.Value)}"),
            "reactions:",
            $"  - equation: {Scalar(equation.Text)}",
            $"    {Scalar("-" + Vocabulary.Spell("r", species[0]))}: {Scalar(form["rate"])}",
            type == "batch" ? "initial:" : "feed:",
            Entry("  temperature", form["temperature"]),
            type == "batch" ? null : Entry("  volumetric-flow", form["flow"]),
            "  concentrations:",
            .. contents.Select(pair => $"    {Scalar(pair.Name)}: {Scalar(pair.Value)}"),
            "reactor:",
            $"  type: {Scalar(type)}",
            isSized ? Entry("until", $"{conversion} = {form["conversion"].Trim()}")
            : type == "batch" ? Entry("time", form["time"])
            : Entry("  volume", form["volume"]),
            "report:",
            !isSized ? null
            : type == "batch" ? "  time: t"
            : "  volume: V",
            $"  conversion: {Scalar(conversion)}",
            type == "batch" ? null : "  space time: tau",
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    /// <summary>A text that YAML reads back as it is, in a block or in brackets.</summary>
    public static string Scalar(string text) => Plain().IsMatch(text.Trim()) ? text.Trim() : StarterCase.Quoted(text.Trim());

    [GeneratedRegex(@"^-?[\w(°.][-\w ()°./*^+=<>%]*\z")]
    private static partial Regex Plain();

    // A comma inside brackets belongs to a call, and one between digits to a number, which the reader then refuses.
    [GeneratedRegex(@";|,(?!\d)(?![^(]*\))")]
    private static partial Regex Separator();

    private static string? Entry(string key, string value) => value.Trim() == "" ? null : $"{key}: {Scalar(value)}";

    private static string Vessel(string type) =>
        type switch
        {
            "batch" => "a batch reactor",
            "cstr" => "a stirred tank",
            _ => "a plug-flow reactor",
        };

    private static List<(string Name, string Value)> Pairs(string list, string example) =>
        [
            .. Separator()
                .Split(list)
                .Where(item => item.Trim() != "")
                .Select(item =>
                    item.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var name, var value]
                        ? (name, value)
                        : throw new DiagnosticException(
                            "usage",
                            null,
                            $"'{item.Trim()}' has no name.",
                            $"Write it as in {example}, with a comma before the next."
                        )
                ),
        ];
}
