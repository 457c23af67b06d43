using System.Globalization;
using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>retort run --shard K/N</c>: solves a part of a study, into a file for <c>retort merge</c>.</summary>
internal sealed class ShardRun(string typed, string file, string[] settings)
{
    /// <summary>What was done, once it is.</summary>
    public string? Summary { get; private set; }

    private Shard? Asked =>
        typed.Split('/') is [var k, var n]
        && int.TryParse(k, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(n, CultureInfo.InvariantCulture, out int of)
        && number >= 1
        && number <= of
        && of <= Shard.Most
            ? new Shard(number, of)
            : null;

    public IEnumerable<Diagnostic> Objections(Case problem, string? csvPath, bool asksMore)
    {
        static Diagnostic Usage(string text, string remedy) => Diagnostic.Error("usage", null, text, remedy);

        if (Asked is null)
        {
            yield return Usage(
                $"'--shard {typed}' is no shard.",
                $"Write K/N, with K from 1 to N and N at most {Prose.Count(Shard.Most)}."
            );
        }

        if (csvPath is null)
            yield return Usage("A shard needs a file of its own.", "Add --csv FILE.");
        if (asksMore)
        {
            yield return Usage(
                "A shard is only a part of a study, and can write nothing but --csv.",
                "Ask 'retort merge' for the rest."
            );
        }

        if (!problem.HasRows && !problem.Check().Any(message => message.IsError))
            yield return Usage("Only a sweep or an uncertainty study can be run in shards.", "Leave out --shard.");
    }

    /// <summary>The file is written whole or not at all, so a shard that was stopped counts as missing.</summary>
    public Outcome Solve(string path, Case problem, Func<Delivery, Outcome> solve)
    {
        if (problem.Check() is var messages && messages.Any(message => message.IsError))
            return new Outcome(Status.InvalidInput, messages);

        Outcome? outcome = null;
        Diagnostic? failure = OutputFile.Guarded(path, overwrite: true, draft =>
        {
            using var writer = new ShardWriter(draft.Stream, HeadOf(problem));
            outcome = solve(new Delivery { Shard = writer });
            if (outcome.Status != Status.Solved)
                return;
            draft.KeepAs(path, overwrite: true);
            Summary = Describe(writer, path);
        });
        return failure is null ? outcome! : new Outcome(Status.InvalidInput, [failure]);
    }

    private static string Describe(ShardWriter writer, string path) =>
        $"Shard {Prose.Count(writer.Shard.Number)} of {Prose.Count(writer.Shard.Of)} is in '{path}': "
        + $"{Prose.Count(writer.Shard.PointsAmong(writer.Size).Count)} of the {Prose.Plural(writer.Size, "point")}"
        + (writer.Failed > 0 ? $", of which {Prose.Count(writer.Failed)} failed." : ".");

    private ShardHead HeadOf(Case problem) =>
        new(RunInputs.Program, Asked!.Number, Asked.Of, file, problem.Text!, settings, ShardFormat.Digest(problem.Files));
}
