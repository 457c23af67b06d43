using System.CommandLine;
using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Cli;

/// <summary><c>retort merge</c>: finishes a study from its shards, with the outputs of a run on one machine.</summary>
internal sealed class MergeCommand(Terminal terminal, Option<bool> json, CancellationToken cancellation)
{
    private readonly Argument<string[]> files = new("SHARD")
    {
        Description = "The files that 'retort run --shard' wrote, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> csv = new("--csv") { Description = "Write all the rows to a file.", HelpName = "FILE" };
    private readonly DocumentOptions documents = new();

    public Command Build()
    {
        var command = new Command("merge", "Join the shards of a sweep or an uncertainty study.") { files, json, csv };
        documents.AddTo(command);
        command.SetAction(parsed => (int)Merge(parsed));
        return command;
    }

    // The shells of Windows leave patterns to the program.
    private static IEnumerable<string> Expanded(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        bool isPattern = path.AsSpan().ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(folder);
        return isPattern
            ? Directory.GetFiles(folder, Path.GetFileName(path)).Order(StringComparer.Ordinal).DefaultIfEmpty(path)
            : [path];
    }

    private ExitStatus Merge(ParseResult parsed)
    {
        var problems = new DiagnosticBag();
        ShardSet? shards = ShardSet.Open(parsed.GetRequiredValue(files).SelectMany(Expanded), problems, cancellation);
        var runner = new CaseRunner(terminal, shards?.Head.Case ?? "", shards?.Head.Settings ?? [], parsed.GetValue(json))
        {
            Documents = documents.Read(parsed),
            Merged = shards,
        };
        if (shards is not null)
            CheckData(runner.Load(), shards.Head, problems);
        try
        {
            return problems.HasErrors
                ? runner.Present(new Outcome(Status.InvalidInput, problems.InOrder()))
                : runner.Solve(parsed.GetValue(csv), new ProfileTimes([]), casePath: null, cancellation);
        }
        catch (DiagnosticException failure)
        {
            return runner.Present(new Outcome(Status.InvalidInput, [failure.Diagnostic]));
        }
    }

    /// <summary>A shard holds its case, but not the files that the case reads.</summary>
    private static void CheckData(Case problem, ShardHead head, DiagnosticBag problems)
    {
        const string Remedy = "Merge in the folder where the shards were run, with the files as they were then.";
        if (problem.Check().FirstOrDefault(message => message.IsError) is { } error)
        {
            problems.Error(error.Code, error.Span, error.Problem, Remedy);
        }
        else if (ShardFormat.Digest(problem.Files) != head.Data)
        {
            problems.Error(
                "changed-data",
                null,
                $"The shards were run with other contents of {Prose.List(problem.Files, "or")}.",
                Remedy
            );
        }
    }
}
