namespace Retort.Studies;

/// <summary>The points of a sweep or of an uncertainty study. They are solved here, or were solved before in shards.</summary>
internal sealed class PointSet(Model model, long size, PointSource source, Effort effort)
{
    private readonly Ensemble ensemble = new(model, model.PointInputs, size, source, effort);

    public long Size => size;

    public ScalarPoints Scalar => ensemble.Scalar;

    /// <summary>The inputs that differ from point to point, without values.</summary>
    public List<Result> Inputs => [.. model.PointInputs.Select(input => Result.Of(input, double.NaN))];

    /// <summary>The same for the inputs that a design finds.</summary>
    public List<Result> Designed => [.. model.Design?.Inputs.Select(range => Result.Of(range.Input, double.NaN)) ?? []];

    /// <summary>The same for the lines of the report.</summary>
    public List<Result> Results => [.. model.Report.Lines.Select(line => Result.Of(line, model.Units, double.NaN, null))];

    /// <summary>Hands over every point, as <see cref="Ensemble.Run"/> does.</summary>
    public void Run(Delivery delivery, Func<Batch, Action> digest, Action<double> progress)
    {
        delivery.Rows?.Begin([.. Inputs, .. Designed, .. Results], Stability.MayBeTold(model.Plant));
        if (delivery.Record is null)
        {
            ensemble.Run(0, size, digest, progress);
            return;
        }

        foreach (Batch batch in delivery.Record(this))
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            digest(batch)();
            progress((double)(batch.First + batch.Count) / size);
        }
    }

    /// <summary>Solves one shard's points, and only records them.</summary>
    public void Run(IShardSink sink, Action<double> progress)
    {
        var (first, count) = sink.Shard.PointsAmong(size);
        sink.Begin(this);
        if (count > 0)
            ensemble.Run(first, count, sink.Take, progress);
        sink.End();
    }

    /// <summary>Room for points that were solved elsewhere.</summary>
    public Batch Blank(long first, int count) => new(model, model.PointInputs, first, count, (_, _) => { });
}
