using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>retort run</c> and <c>retort check</c>.</summary>
internal sealed class CaseRunner(Terminal terminal, string file, string[] settings, bool asJson)
{
    private Case? loaded;

    public Documents Documents { get; init; } = Documents.None;

    /// <summary>Null unless only a part of the study is to be solved.</summary>
    public ShardRun? Shard { get; init; }

    /// <summary>For a merge, what holds the case and its solved points.</summary>
    public ShardSet? Merged { get; init; }

    public ExitStatus Check()
    {
        IReadOnlyList<Diagnostic> messages = [.. BadSettings(), .. Load().Check()];
        bool isWrong = messages.Any(message => message.IsError);
        if (!isWrong && !asJson)
            terminal.Output.WriteLine($"{Page.Printable(file)}: no errors");
        return Present(new Outcome(isWrong ? Status.InvalidInput : Status.Solved, messages));
    }

    public ExitStatus Solve(string? csvPath, ProfileTimes profiles, string? casePath, CancellationToken cancellation)
    {
        // An output that cannot be written is refused before the work, not after it.
        List<Diagnostic> problems =
        [
            .. BadSettings(),
            .. profiles.Objections(csvPath),
            .. Objections(csvPath),
            .. Objections(casePath),
            .. Documents.Paths.SelectMany(Objections),
            .. Shard?.Objections(Load(), csvPath, Documents.AreAsked || profiles.AreAsked || casePath is not null) ?? [],
        ];
        if (problems.Count == 0)
            problems.AddRange(OutputFile.Clashes([csvPath, casePath, .. Documents.Paths]));
        if (casePath is not null && File.Exists(casePath) && problems.Count == 0)
        {
            problems.Add(
                Diagnostic.Error("cannot-write", null, $"'{casePath}' is not written: it exists already.", "Choose another name.")
            );
        }

        if (casePath is not null && settings.Length > 0)
        {
            const string Problem = "The case that --write-case writes would lack what --set changes, and so give another fit.";
            problems.Add(Diagnostic.Error("usage", null, Problem, "Make those changes in the file."));
        }

        if (problems.Count > 0)
            return Present(new Outcome(Status.InvalidInput, problems));

        if (Shard is not null)
        {
            Outcome part = Shard.Solve(csvPath!, Load(), shard => Solved(shard, cancellation));
            if (Shard.Summary is not null && !asJson)
                terminal.Output.WriteLine(Page.Printable(Shard.Summary));
            return Present(part);
        }

        RunInputs? inputs =
            !Documents.AreAsked ? null
            : Merged is null ? RunInputs.OfCase(file, settings)
            : new RunInputs(Path.GetFileName(file), Merged.Head.Text, settings);
        var delivery = new Delivery
        {
            KeepsSample = !asJson && !Documents.AreAsked,
            Record = Merged is null ? null : Merged.Replay,
        };
        bool streams = csvPath is not null && !profiles.AreAsked && Load().HasRows;
        Outcome outcome = streams
            ? StreamedRun.Solve(csvPath!, rows => Solved(delivery with { Rows = rows }, cancellation))
            : Solved(delivery, cancellation);
        Diagnostic?[] written =
            outcome.Solutions.Count == 0
                ? []
                :
                [
                    csvPath is null || streams ? null : WriteCsv(csvPath, outcome, profiles),
                    casePath is null ? null : WriteCase(casePath, outcome),
                    .. inputs is null ? [] : Documents.Write(outcome, inputs),
                ];
        ExitStatus status = Present(outcome);
        terminal.Report(written.OfType<Diagnostic>());
        return written.Any(failure => failure is not null) ? ExitStatus.WrongInput : status;
    }

    private IEnumerable<Diagnostic> Objections(string? output) =>
        output is null
            ? []
            : Load()
                .Files.Prepend(file)
                .Concat(Merged?.Paths ?? [])
                .Select(input => OutputFile.Objection(output, input))
                .OfType<Diagnostic>()
                .Take(1);

    private Diagnostic? WriteCase(string path, Outcome outcome)
    {
        if (outcome.Fit is not { } fit)
            return Diagnostic.Error("usage", null, $"'{path}' is not written: the case has no fit.", "Leave out --write-case.");
        try
        {
            string fitted = FittedCase.Text(fit, file, path);
            return OutputFile.Write(path, text => text.Write(fitted), overwrite: false);
        }
        catch (DiagnosticException failure)
        {
            return failure.Diagnostic;
        }
    }

    private static Diagnostic? WriteCsv(string path, Outcome outcome, ProfileTimes profiles)
    {
        if (!profiles.AreAsked)
            return OutputFile.Write(path, text => CsvReport.Write(outcome, text), overwrite: true);

        var (table, failure) = profiles.Of(outcome.Solutions[0]);
        return failure ?? OutputFile.Write(path, text => CsvReport.Write(table!, "unit", text), overwrite: true);
    }

    private Outcome Solved(Delivery delivery, CancellationToken cancellation)
    {
        using var progress = terminal.ShowsProgress ? new ProgressLine(terminal.Error) : null;
        Outcome outcome = Load().Solve(delivery, progress, cancellation);

        // The profile intervals take fits of their own, which must be over, or stopped, before anything is written.
        IReadOnlyList<Estimate> estimates = outcome.Fit?.Estimates ?? [];
        foreach (var (k, estimate) in estimates.Index())
        {
            progress?.Report((double)k / estimates.Count);
            _ = (estimate.ProfileLow, estimate.ProfileHigh);
        }

        return outcome;
    }

    public Case Load() =>
        loaded ??= settings
            .Select(setting => setting.Split('=', 2))
            .Where(parts => parts.Length == 2)
            .Aggregate(Merged is null ? Case.Load(file) : Case.Parse(Merged.Head.Text, file), (sofar, parts) =>
                sofar.With(parts[0], parts[1])
            );

    public IEnumerable<Diagnostic> BadSettings() =>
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

    public ExitStatus Present(Outcome outcome)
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
