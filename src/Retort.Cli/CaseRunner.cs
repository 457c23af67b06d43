using Retort.Reports;

namespace Retort.Cli;

/// <summary><c>retort run</c> and <c>retort check</c>.</summary>
internal sealed class CaseRunner(Terminal terminal, string file, string[] settings, bool asJson)
{
    public ExitStatus Check()
    {
        IReadOnlyList<Diagnostic> messages = [.. BadSettings(), .. Load().Check()];
        bool isWrong = messages.Any(message => message.IsError);
        if (!isWrong && !asJson)
            terminal.Output.WriteLine($"{Page.Printable(file)}: no errors");
        return Present(new Outcome(isWrong ? Status.InvalidInput : Status.Solved, messages));
    }

    public ExitStatus Solve(string? csvPath, ProfileTimes profiles, CancellationToken cancellation)
    {
        // An output that cannot be written is refused before the work, not after it.
        List<Diagnostic> problems =
        [
            .. BadSettings(),
            .. profiles.Objections(csvPath),
            .. csvPath is null
                ? []
                : Load().Files.Prepend(file).Select(input => OutputFile.Objection(csvPath, input)).OfType<Diagnostic>().Take(1),
        ];
        if (problems.Count > 0)
            return Present(new Outcome(Status.InvalidInput, problems));

        Outcome outcome = Solved(cancellation);
        if (csvPath is null || outcome.Solutions.Count == 0 || WriteCsv(csvPath, outcome, profiles) is not { } failure)
            return Present(outcome);

        Present(outcome);
        terminal.Report([failure]);
        return ExitStatus.WrongInput;
    }

    private static Diagnostic? WriteCsv(string path, Outcome outcome, ProfileTimes profiles)
    {
        if (!profiles.AreAsked)
            return OutputFile.Write(path, text => CsvReport.Write(outcome, text), overwrite: true);

        var (table, failure) = profiles.Of(outcome.Solutions[0]);
        return failure ?? OutputFile.Write(path, text => CsvReport.Write(table!, "unit", text), overwrite: true);
    }

    private Outcome Solved(CancellationToken cancellation)
    {
        using var progress = terminal.ShowsProgress ? new ProgressLine(terminal.Error) : null;
        return Load().Solve(progress, cancellation);
    }

    private Case Load() =>
        settings
            .Select(setting => setting.Split('=', 2))
            .Where(parts => parts.Length == 2)
            .Aggregate(Case.Load(file), (sofar, parts) => sofar.With(parts[0], parts[1]));

    private IEnumerable<Diagnostic> BadSettings() =>
        settings
            .Where(setting => !setting.Contains('=', StringComparison.Ordinal))
            .Select(setting =>
                Diagnostic.Error(
                    "usage",
                    null,
                    $"'--set {setting}' has no '='.",
                    "Write it in quotes, as in --set \"reactor.volume=20 L\"."
                )
            );

    private ExitStatus Present(Outcome outcome)
    {
        if (asJson)
            JsonReport.Write(outcome, terminal.OutputStream);
        else
            new TextReport(terminal.NewPage(), terminal.IsScreen).Write(outcome);
        if (!asJson && terminal.IsScreen && outcome.Solutions.Count > 0 && outcome.Warnings.Count + outcome.Errors.Count > 0)
            terminal.Output.WriteLine();
        terminal.Report(outcome.Warnings.Concat(outcome.Errors));
        return outcome.Status switch
        {
            Status.Solved => ExitStatus.Solved,
            Status.InvalidInput => ExitStatus.WrongInput,
            _ => ExitStatus.NoSolution,
        };
    }
}
