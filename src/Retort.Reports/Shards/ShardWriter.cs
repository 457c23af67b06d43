using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>Writes the points of one shard as they are solved, in the <see cref="ShardFormat"/>.</summary>
internal sealed class ShardWriter(Stream output, ShardHead head) : IShardSink, IDisposable
{
    private const int LongestNumber = 32;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly ConditionalWeakTable<SourceText, ShardSource> sources = [];
    private readonly HashSet<string> written = [];
    private ShardChecks checks = new(double.NaN, null);
    private int inputs;
    private int designed;
    private int results;

    public Shard Shard { get; } = new(head.Number, head.Of);

    /// <summary>How many points the whole study has.</summary>
    public long Size { get; private set; }

    /// <summary>How many of the shard's points have no solution.</summary>
    public long Failed { get; private set; }

    public void Begin(PointSet points)
    {
        (Size, inputs, designed, results) = (points.Size, points.Inputs.Count, points.Designed.Count, points.Results.Count);
        var headings = points
            .Inputs.Concat(points.Designed)
            .Concat(points.Results)
            .Select(column => CsvReport.Heading(Page.Printable(column.Label).Replace('\n', ' '), InSI(column)));
        WriteLine(ShardFormat.Head + ShardFormat.Json(head));
        WriteLine($"point,{string.Join(',', headings)},details");
    }

    public Action Take(Batch batch)
    {
        var rows = new ArrayBufferWriter<byte>(batch.Count * 20 * (1 + inputs + results));
        List<ShardSource> cited = [];
        int failed = 0;
        for (int point = 0; point < batch.Count; point++)
        {
            long number = batch.First + point + 1;
            if (batch.Solved(point) is not { } solutions)
            {
                Row(rows, number, batch.Inputs(point), batch.Results(point), "");
                continue;
            }

            failed += solutions[0].Error is null ? 0 : 1;
            foreach (var solution in solutions)
            {
                string details = CsvReport.Text(ShardFormat.Json(Details(solution, cited)));
                Row(rows, number, Padded(solution.Inputs, inputs + designed), Padded(solution.Results, results), details);
            }
        }

        return () => Append(batch, rows, cited, failed);
    }

    public void End()
    {
        WriteLine(ShardFormat.Checks + ShardFormat.Json(checks));
        WriteLine(ShardFormat.End + Convert.ToHexStringLower(hash.GetCurrentHash()));
    }

    public void Dispose() => hash.Dispose();

    private static Units.Unit InSI(Result column) => Units.UnitSystem.SI.UnitFor(column.Given.Dimension);

    private static double[] Padded(IReadOnlyList<Result> cells, int count) =>
        [.. cells.Select(cell => cell.InSI), .. Enumerable.Repeat(double.NaN, count - cells.Count)];

    private static T[]? UnlessEmpty<T>(IEnumerable<T> items) => items.ToArray() is [_, ..] some ? some : null;

    private static void Row(ArrayBufferWriter<byte> rows, long point, Span<double> given, Span<double> found, string details)
    {
        Span<byte> text = rows.GetSpan(LongestNumber * (2 + given.Length + found.Length) + 3 * details.Length);
        point.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        for (int k = 0; k < given.Length + found.Length; k++)
        {
            double value = k < given.Length ? given[k] : found[k - given.Length];
            text[length++] = (byte)',';
            value.TryFormat(text[length..], out int digits, default, CultureInfo.InvariantCulture);
            length += digits;
        }

        text[length++] = (byte)',';
        length += Encoding.UTF8.GetBytes(details, text[length..]);
        text[length++] = (byte)'\n';
        rows.Advance(length);
    }

    private ShardDetails Details(Solution s, List<ShardSource> cited) =>
        new(s.IsStable, s.Kind, s.Certainty, s.MoleClosure, s.EnergyClosure, s.ErrorEstimate)
        {
            Reasons = s.Results.Any(result => result.Reason is not null) ? [.. s.Results.Select(result => result.Reason)] : null,
            Notes = UnlessEmpty(s.Notes),
            Remarks = UnlessEmpty(s.Remarks),
            Warnings = UnlessEmpty(s.Warnings.Select(warning => Message(warning, cited))),
            Error = s.Error is null ? null : Message(s.Error, cited),
        };

    private ShardMessage Message(Diagnostic message, List<ShardSource> cited)
    {
        static ShardSource Keyed(SourceText source) =>
            new(
                Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Name}\n{source.Text}")), 0, 8),
                source.Name,
                source.Text
            );

        if (message.Span is not { } span)
            return new ShardMessage(message.Code, message.Problem, message.Remedy, null, 0, 0);
        cited.Add(sources.GetValue(span.Source, Keyed));
        return new ShardMessage(message.Code, message.Problem, message.Remedy, cited[^1].Key, span.Start, span.Length);
    }

    private void Append(Batch batch, ArrayBufferWriter<byte> rows, List<ShardSource> cited, int failed)
    {
        foreach (var source in cited.Where(source => written.Add(source.Key)))
            WriteLine(ShardFormat.Source + ShardFormat.Json(source));
        Write(rows.WrittenSpan);
        Failed += failed;
        checks = new ShardChecks(
            double.MaxNumber(checks.MoleClosure, batch.MoleClosure),
            checks.AuditedError is null || batch.AuditedError > checks.AuditedError ? batch.AuditedError : checks.AuditedError
        );
    }

    private void WriteLine(string line) => Write(Encoding.UTF8.GetBytes(line + "\n"));

    private void Write(ReadOnlySpan<byte> bytes)
    {
        hash.AppendData(bytes);
        output.Write(bytes);
    }
}
