using System.CommandLine;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>retort kinetics</c>.</summary>
internal sealed class KineticsCommand(Terminal terminal, Option<bool> json, CancellationToken cancellation)
    : DataCommand(terminal, json)
{
    private readonly Option<string?> temperature = Named(
        "--temperature",
        "COLUMN",
        "The column of temperatures, if it is not found."
    );
    private readonly Option<int?> run = new("--run") { HelpName = "N", Description = "Analyse only this run, counted from 1." };
    private readonly Option<string?> excess = Named("--excess", "NUMBER", "C_B - C_A, for A + B with unequal starts.");
    private readonly Option<string?> equilibrium = Named("--equilibrium", "NUMBER", "C_A at equilibrium, if it was measured.");
    private readonly Option<string?> expansion = Named(
        "--expansion",
        "NUMBER",
        "eps in V = V0 (1 + eps X), for a variable volume."
    );
    private readonly Option<string?> starter = Named("--case", "FILE", "Write a case that fits these data, to go on from.");

    public Command Build() =>
        Build(
            "kinetics",
            "Find the order and the rate constant from batch data.",
            [temperature, run, excess, equilibrium, expansion, starter]
        );

    protected override ExitStatus Run(ParseResult parsed, DataRunner runner)
    {
        string? casePath = parsed.GetValue(starter);
        string caseText = "";
        runner.Save(casePath, (_, output) => output.Write(caseText), overwrite: false);
        if (casePath is not null && parsed.GetValue(run) is not null)
            runner.Messages.Error("usage", null, "A case fits the whole table, not one run of it.", "Leave out --run or --case.");
        return runner.Run(table =>
        {
            KineticsRequest request = Request(parsed);
            var data = new BatchData(table, request, runner.Messages);
            var fit = new PowerLawFit(data, cancellation);
            if (casePath is not null)
                caseText = new StarterCase(data, fit).Text(SeenFrom(casePath, DataPath(parsed)), Sheet(parsed));
            return new KineticsAnalysis(data, fit, request, runner.Messages).Run();
        });
    }

    private static string SeenFrom(string casePath, string dataPath) =>
        Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(casePath))!, dataPath)
            .Replace(Path.DirectorySeparatorChar, '/');

    private KineticsRequest Request(ParseResult parsed) =>
        new()
        {
            Time = Text(parsed, Time),
            Signal = Text(parsed, Signal),
            Temperature = Text(parsed, temperature),
            Run = parsed.GetValue(run),
            Excess = Number(parsed, excess),
            Equilibrium = Number(parsed, equilibrium),
            Expansion = Number(parsed, expansion),
        };
}
