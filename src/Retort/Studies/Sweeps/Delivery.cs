namespace Retort.Studies;

/// <summary>Takes the rows of a study as they are solved.</summary>
internal interface IRowSink
{
    /// <param name="columns">Every input and result that a row can have, without values.</param>
    /// <param name="hasStability">Whether a row may say if its state is stable.</param>
    void Begin(IReadOnlyList<Result> columns, bool hasStability);

    /// <summary>
    /// Prepares the rows of a batch, on any thread. What it returns is called for one batch at a time, in order.
    /// </summary>
    Action Take(Batch batch);
}

/// <summary>Where the points of a study go.</summary>
internal sealed record Delivery
{
    /// <summary>The most points that an outcome holds.</summary>
    public const int MostKept = 1_000_000;

    public static Delivery Whole { get; } = new();

    public IRowSink? Rows { get; init; }

    /// <summary>Takes the one shard that is to be solved. The outcome then has no solutions.</summary>
    public IShardSink? Shard { get; init; }

    /// <summary>Gives all the points in order, where shards have solved them already.</summary>
    public Func<PointSet, IEnumerable<Batch>>? Record { get; init; }

    /// <summary>Whether the outcome needs only enough of them to show the trend, so that memory stays flat.</summary>
    public bool KeepsSample { get; init; }
}
