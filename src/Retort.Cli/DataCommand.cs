using System.CommandLine;
using System.Globalization;
using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Cli;

/// <summary>What the commands that analyse a table of data have in common.</summary>
internal abstract class DataCommand(Terminal terminal, Option<bool> json)
{
    private readonly Argument<string> data = new("DATA") { Description = "The table: CSV, other text or an Excel workbook." };
    private readonly Option<string?> sheet = Named(
        "--sheet",
        "NAME",
        "The sheet of a workbook. Default: the first with numbers."
    );
    private readonly Option<string?> csv = Named("--csv", "FILE", "Write the points of the curves to a file.");
    private readonly DocumentOptions documents = new();

    protected Option<string?> Time { get; } =
        Named("--time", "COLUMN", "The column of times, as NAME or \"NAME in UNIT\". Default: the first.");

    protected Option<string?> Signal { get; } = Named("--signal", "COLUMN", "The column of readings. Default: the second.");

    protected static Option<string?> Named(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>An option's text, which a message can underline.</summary>
    protected static Snippet? Text(ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is { } text ? Snippet.Detached(text, option.Name) : null;

    /// <exception cref="DiagnosticException">The option's text is not a number.</exception>
    protected static double? Number(ParseResult parsed, Option<string?> option) =>
        Text(parsed, option) is not { } text ? null
        : double.TryParse(text.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
        : throw new DiagnosticException(
            "usage",
            text.Span,
            $"'{text}' is not a plain number.",
            "Write it with a decimal point and no unit; it is in the unit of its column."
        );

    protected string DataPath(ParseResult parsed) => parsed.GetRequiredValue(data);

    protected string? Sheet(ParseResult parsed) => parsed.GetValue(sheet);

    protected Command Build(string name, string description, Option[] own)
    {
        var command = new Command(name, description) { data };
        foreach (var option in (Option[])[Time, Signal, sheet, .. own, json, csv])
            command.Add(option);
        documents.AddTo(command);
        command.SetAction(parsed =>
        {
            var runner = new DataRunner(terminal, DataPath(parsed), Sheet(parsed), parsed.GetValue(json));
            runner.Save(parsed.GetValue(csv), AnalysisCsv.Write, overwrite: true);
            runner.Save(documents.Read(parsed), RunInputs.OfData(DataPath(parsed), parsed.Tokens.Select(token => token.Value)));
            return (int)Run(parsed, runner);
        });
        return command;
    }

    protected abstract ExitStatus Run(ParseResult parsed, DataRunner runner);
}
