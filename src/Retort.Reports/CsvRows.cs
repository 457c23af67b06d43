using System.Buffers;
using System.Text;
using Retort.Studies;
using Retort.Units;

namespace Retort.Reports;

/// <summary>Writes a row of CSV for each solution as it comes, so that a study of any length needs little memory.</summary>
/// <remarks>
/// There is a column for errors only if a point fails, and it is then added to the rows before. A pipe cannot be gone
/// over again, so it has that column from the start.
/// </remarks>
internal sealed class CsvRows(Stream output) : IRowSink
{
    private readonly bool isRewritable = output is { CanSeek: true, CanRead: true };
    private Unit[] units = [];
    private string headings = "";
    private bool hasStability;
    private bool hasErrors;

    /// <summary>How many points have their rows written.</summary>
    public long Points { get; private set; }

    public void Begin(IReadOnlyList<Result> columns, bool hasStability)
    {
        this.hasStability = hasStability;
        hasErrors = !isRewritable;
        units = [.. columns.Select(column => column.Shown)];
        headings = string.Join(',', columns.Select(c => CsvReport.Heading(c.Label, c.Shown))) + (hasStability ? ",stable" : "");
        output.Write(Header());
    }

    public Action Take(Batch batch)
    {
        bool fails = false;
        for (int point = 0; point < batch.Count; point++)
            fails |= batch.Solved(point) is [{ Error: not null }];

        var rows = new Text(this, batch.Count, withErrors: fails || hasErrors);
        for (int point = 0; point < batch.Count; point++)
        {
            if (batch.Solved(point) is { } solutions)
                solutions.ForEach(rows.Add);
            else
                rows.Add(batch.Inputs(point), batch.Results(point));
        }

        return () => Append(rows, batch.Count);
    }

    /// <summary>Writes solutions that are all at hand.</summary>
    public void Write(IReadOnlyList<Solution> solutions)
    {
        Solution full = solutions.FirstOrDefault(solution => solution.Error is null) ?? solutions[0];
        Begin([.. full.Inputs, .. full.Results], solutions.Any(solution => solution.IsStable is not null));
        var rows = new Text(this, solutions.Count, withErrors: hasErrors || solutions.Any(s => s.Error is not null));
        foreach (var solution in solutions)
            rows.Add(solution);
        Append(rows, solutions.Count);
    }

    private byte[] Header() => Encoding.UTF8.GetBytes(headings + (hasErrors ? ",error\r\n" : "\r\n"));

    private void Append(Text rows, int points)
    {
        if (rows.WithErrors && !hasErrors)
            AddErrorColumn();
        if (hasErrors && !rows.WithErrors)
            WriteWidened(rows.Bytes);
        else
            output.Write(rows.Bytes);
        rows.Release();
        Points += points;
    }

    private void AddErrorColumn()
    {
        using var before = new FileStream(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        );
        output.Position = Header().Length;
        output.CopyTo(before);
        hasErrors = true;
        (output.Position, before.Position) = (0, 0);
        output.Write(Header());
        var chunk = new byte[1 << 16];
        for (int length; (length = before.Read(chunk)) > 0;)
            WriteWidened(chunk.AsSpan(0, length));
    }

    // Rows without an error hold no text, so every carriage return ends one.
    private void WriteWidened(ReadOnlySpan<byte> rows) =>
        output.Write(Encoding.ASCII.GetBytes(Encoding.ASCII.GetString(rows).Replace("\r", ",\r", StringComparison.Ordinal)));

    /// <summary>The rows of one batch.</summary>
    private sealed class Text(CsvRows file, int rows, bool withErrors)
    {
        private readonly int longestRow = file.units.Length * (CsvNumber.MostBytes + 1) + 16;
        private byte[] buffer = ArrayPool<byte>.Shared.Rent(rows * (16 * file.units.Length + 4));
        private int length;

        public bool WithErrors => withErrors;

        public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, length);

        public void Add(ReadOnlySpan<double> inputs, ReadOnlySpan<double> results)
        {
            Reserve(longestRow);
            Numbers(inputs, 0);
            Numbers(results, inputs.Length);
            EndRow(null, null);
        }

        public void Add(Solution solution)
        {
            double[] cells = [.. solution.Inputs.Concat(solution.Results).Select(result => result.InSI)];
            string? error = solution.Error is null ? null : CsvReport.Text(solution.Error.Problem);
            Reserve(longestRow + 3 * (error?.Length ?? 0));
            Numbers([.. cells, .. Enumerable.Repeat(double.NaN, file.units.Length - cells.Length)], 0);
            EndRow(solution.IsStable, error);
        }

        public void Release() => ArrayPool<byte>.Shared.Return(buffer);

        private void Numbers(ReadOnlySpan<double> values, int firstColumn)
        {
            for (int k = 0; k < values.Length; k++)
            {
                if (firstColumn + k > 0)
                    buffer[length++] = (byte)',';
                length += CsvNumber.Write(file.units[firstColumn + k].FromSI(values[k]), buffer.AsSpan(length));
            }
        }

        private void EndRow(bool? isStable, string? error)
        {
            if (file.hasStability)
            {
                Cell(
                    isStable is null ? ""
                    : isStable.Value ? "true"
                    : "false"
                );
            }

            if (withErrors)
                Cell(error ?? "");
            buffer[length++] = (byte)'\r';
            buffer[length++] = (byte)'\n';
        }

        private void Cell(string text)
        {
            buffer[length++] = (byte)',';
            length += Encoding.UTF8.GetBytes(text, buffer.AsSpan(length));
        }

        private void Reserve(int bytes)
        {
            if (length + bytes <= buffer.Length)
                return;
            byte[] larger = ArrayPool<byte>.Shared.Rent(2 * (length + bytes));
            Bytes.CopyTo(larger);
            Release();
            buffer = larger;
        }
    }
}
