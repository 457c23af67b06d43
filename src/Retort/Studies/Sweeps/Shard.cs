namespace Retort.Studies;

/// <summary>One of some equal stretches of the points of a study.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Of">How many there are.</param>
internal sealed record Shard(int Number, int Of)
{
    public const int Most = 100_000;

    public (long First, long Count) PointsAmong(long size)
    {
        long first = size * (Number - 1) / Of;
        return (first, size * Number / Of - first);
    }
}

/// <summary>Records all there is to know of the points of a shard, so that the study can be finished from the records.</summary>
internal interface IShardSink
{
    Shard Shard { get; }

    void Begin(PointSet points);

    /// <inheritdoc cref="IRowSink.Take"/>
    Action Take(Batch batch);

    void End();
}
