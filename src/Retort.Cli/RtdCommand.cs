using System.CommandLine;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>retort rtd</c>.</summary>
internal sealed class RtdCommand(Terminal terminal, Option<bool> json, CancellationToken cancellation)
    : DataCommand(terminal, json)
{
    private readonly Option<string?> input = Named("--input", "pulse|step", "How the tracer was fed. Default: pulse.");
    private readonly Option<string?> start = Named(
        "--start",
        "NUMBER",
        "When the tracer was fed, on the scale of the time column."
    );
    private readonly Option<string?> baseline = Named("--baseline", "NUMBER", "The reading without tracer, if it is known.");
    private readonly Option<string?> volume = Named("--volume", "QUANTITY", "The vessel's volume, for dead volume and bypass.");
    private readonly Option<string?> flow = Named("--flow", "QUANTITY", "The volumetric flow through it.");

    public Command Build() =>
        Build("rtd", "Find the residence times and models of flow from a tracer test.", [input, start, baseline, volume, flow]);

    protected override ExitStatus Run(ParseResult parsed, DataRunner runner) =>
        runner.Run(table => new RtdAnalysis(table, Test(parsed), runner.Messages, cancellation).Run(Vessel(parsed)));

    private TracerTest Test(ParseResult parsed) =>
        new(Input(Text(parsed, input)))
        {
            Time = Text(parsed, Time),
            Signal = Text(parsed, Signal),
            Start = Number(parsed, start),
            Baseline = Number(parsed, baseline),
        };

    private static TracerInput Input(Snippet? word) =>
        Spelling.Fold(word?.Text ?? "pulse") switch
        {
            "pulse" => TracerInput.Pulse,
            "step" => TracerInput.Step,
            _ => throw new DiagnosticException("usage", word!.Span, $"'{word}' is not a kind of input.", "Write pulse or step."),
        };

    private (Snippet, Snippet)? Vessel(ParseResult parsed) =>
        (Text(parsed, volume), Text(parsed, flow)) switch
        {
            (null, null) => null,
            ({ } size, { } rate) => (size, rate),
            _ => throw new DiagnosticException(
                "usage",
                null,
                "Dead volume and bypass need both --volume and --flow.",
                "Give both, or neither."
            ),
        };
}
