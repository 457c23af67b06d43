using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>Every shard of one study, each once and whole.</summary>
internal sealed class ShardSet(List<ShardFile> files)
{
    public ShardHead Head => files[0].Head;

    public IEnumerable<string> Paths => files.Select(file => file.Path);

    /// <summary>Null if anything is wrong with them, all of which is reported.</summary>
    public static ShardSet? Open(IEnumerable<string> paths, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        List<ShardFile> files = [];
        foreach (string path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Attempt.Or(() => ShardFile.Open(path), diagnostics.Add) is { } file && IsOfThisVersion(file, diagnostics))
                files.Add(file);
        }

        if (files.Count == 0)
            return null;
        files = [.. OfOneStudy(files, diagnostics).OrderBy(file => file.Head.Number)];
        ReportRepeated(files, diagnostics);
        ReportMissing(files, diagnostics);
        return diagnostics.HasErrors ? null : new ShardSet(files);
    }

    /// <summary>All points, in their order.</summary>
    public IEnumerable<Batch> Replay(PointSet points)
    {
        var reader = new ShardReader(points);
        return files.SelectMany(reader.Batches);
    }

    private static bool IsOfThisVersion(ShardFile file, DiagnosticBag diagnostics)
    {
        if (file.Head.Program == RunInputs.Program)
            return true;
        string problem = $"'{file.Path}' was written by {file.Head.Program}, and this is {RunInputs.Program}.";
        diagnostics.Error("foreign-shard", null, problem, "Run and merge all shards with one version.");
        return false;
    }

    /// <summary>The study that most belong to is taken to be the one that is meant.</summary>
    private static List<ShardFile> OfOneStudy(List<ShardFile> files, DiagnosticBag diagnostics)
    {
        List<ShardFile> most =
        [
            .. files.GroupBy(file => ShardFormat.Json(file.Head with { Number = 0, Case = "" })).MaxBy(same => same.Count())!,
        ];
        foreach (var stranger in files.Except(most))
        {
            diagnostics.Error(
                "foreign-shard",
                null,
                $"'{stranger.Path}' is not of the same study as '{most[0].Path}': {stranger.Head.DifferenceFrom(most[0].Head)}.",
                "Leave it out, or run it again like the others."
            );
        }

        return most;
    }

    private static void ReportRepeated(List<ShardFile> files, DiagnosticBag diagnostics)
    {
        foreach (var same in files.GroupBy(file => file.Head.Number).Where(same => same.Count() > 1))
        {
            string names = Prose.List(same.Select(file => $"'{file.Path}'"));
            diagnostics.Error(
                "repeated-shard",
                null,
                $"Shard {Prose.Count(same.Key)} is given more than once: {names}.",
                "Keep one."
            );
        }
    }

    private static void ReportMissing(List<ShardFile> files, DiagnosticBag diagnostics)
    {
        string all = Prose.Count(files[0].Head.Of);
        List<int> missing = [.. Enumerable.Range(1, files[0].Head.Of).Except(files.Select(file => file.Head.Number))];
        if (missing.Count == 0)
            return;
        string numbers = Prose.List(missing.Select(number => Prose.Count(number)));
        diagnostics.Error(
            "missing-shard",
            null,
            missing.Count == 1 ? $"Shard {numbers} of {all} is missing." : $"Shards {numbers} of {all} are missing.",
            $"Add what is missing, or run it, as with --shard {Prose.Count(missing[0])}/{all}."
        );
    }
}
