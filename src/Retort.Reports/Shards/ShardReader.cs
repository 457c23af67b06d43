using System.Globalization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>Turns the rows of shards back into the batches that a run on one machine would have had.</summary>
internal sealed class ShardReader(PointSet points)
{
    private const int BatchSize = 512;

    private readonly Dictionary<string, SourceText> sources = [];
    private readonly List<Result> inputs = [.. points.Inputs, .. points.Designed];
    private readonly List<Result> results = points.Results;

    /// <exception cref="DiagnosticException">The rows are not those of the shard's points.</exception>
    public IEnumerable<Batch> Batches(ShardFile file)
    {
        var (first, count) = new Shard(file.Head.Number, file.Head.Of).PointsAmong(points.Size);
        var cells = new double[inputs.Count + results.Count];
        Batch? batch = null;
        long reached = first;
        foreach (string row in file.Lines().Where(IsRow))
        {
            if (
                !TryRead(row, cells, out long number, out string details)
                || number - reached is not (0 or 1)
                || number > first + count
            )
            {
                throw ShardFile.Damaged(file.Path);
            }

            reached = number;
            if (batch is null || number > batch.First + batch.Count)
            {
                if (batch is not null)
                    yield return batch;
                batch = points.Blank(number - 1, (int)Math.Min(BatchSize, first + count - number + 1));
                (batch.MoleClosure, batch.AuditedError) = file.Checks;
            }

            Fill(batch, (int)(number - 1 - batch.First), cells, details);
        }

        if (reached != first + count)
            throw ShardFile.Damaged(file.Path);
        if (batch is not null)
            yield return batch;
    }

    private static bool TryRead(ReadOnlySpan<char> row, double[] cells, out long number, out string details)
    {
        var parts = row.Split(',');
        (number, details) = (0, "");
        bool isSound = parts.MoveNext() && long.TryParse(row[parts.Current], CultureInfo.InvariantCulture, out number);
        for (int k = 0; isSound && k < cells.Length; k++)
            isSound = parts.MoveNext() && double.TryParse(row[parts.Current], CultureInfo.InvariantCulture, out cells[k]);
        if (!isSound || !parts.MoveNext())
            return false;
        details = row[parts.Current.Start..].ToString();
        return details is "" or ['"', .., '"'];
    }

    /// <summary>Notes a source on the way.</summary>
    private bool IsRow(string line)
    {
        if (line.StartsWith(ShardFormat.Source, StringComparison.Ordinal))
        {
            ShardSource source = ShardFormat.Read<ShardSource>(line[ShardFormat.Source.Length..]);
            sources.TryAdd(source.Key, new SourceText(source.Name, source.Text));
        }

        return !line.StartsWith('#');
    }

    private void Fill(Batch batch, int point, double[] cells, string details)
    {
        cells.AsSpan(0, batch.InputCount).CopyTo(batch.Inputs(point));
        if (details.Length == 0)
        {
            cells.AsSpan(inputs.Count).CopyTo(batch.Results(point));
            return;
        }

        var read = ShardFormat.Read<ShardDetails>(details[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal));
        batch.Record(point, [.. batch.Solved(point) ?? [], SolutionOf(read, cells, batch.InputCount)]);
    }

    private Solution SolutionOf(ShardDetails details, double[] cells, int varied)
    {
        Result Cell(Result blank, int column, string? reason) =>
            blank.Like(blank.Label, cells[column], reason, asDifference: false);

        bool isSolved = details.Error is null;
        return new Solution
        {
            Inputs = [.. inputs.Take(isSolved ? inputs.Count : varied).Select((blank, k) => Cell(blank, k, null))],
            Results = isSolved ? [.. results.Select((blank, k) => Cell(blank, inputs.Count + k, details.Reasons?[k]))] : [],
            IsStable = details.Stable,
            Kind = details.Kind,
            Certainty = details.Certainty,
            MoleClosure = details.Moles,
            EnergyClosure = details.Energy,
            ErrorEstimate = details.Estimate,
            Notes = details.Notes ?? [],
            Remarks = details.Remarks ?? [],
            Warnings = [.. details.Warnings?.Select(m => Diagnostic.Warning(m.Code, SpanOf(m), m.Problem, m.Remedy)) ?? []],
            Error = details.Error is { } e ? Diagnostic.Error(e.Code, SpanOf(e), e.Problem, e.Remedy) : null,
        };
    }

    private SourceSpan? SpanOf(ShardMessage message) =>
        message.Source is null ? null : new SourceSpan(sources[message.Source], message.Start, message.Length);
}
