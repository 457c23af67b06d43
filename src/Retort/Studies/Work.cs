using System.Runtime.ExceptionServices;

namespace Retort.Studies;

/// <summary>Spreads independent solves over the cores. The results do not depend on how many there are.</summary>
internal static class Work
{
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult> solve,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var results = new TResult[items.Count];
        int done = 0;
        try
        {
            var options = new ParallelOptions
            {
                CancellationToken = cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            Parallel.For(0, items.Count, options, i =>
            {
                results[i] = solve(items[i]);
                progress((double)Interlocked.Increment(ref done) / items.Count);
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return results;
    }
}
