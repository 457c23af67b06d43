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

    /// <summary>Solves numbered parts, and calls what each returns for one at a time, in order.</summary>
    /// <remarks>No thread gets far ahead of the slowest, so that the parts which wait take little memory.</remarks>
    public static void InOrder(long count, Func<long, Action> solve, CancellationToken cancellation)
    {
        var queue = new Queue(count, solve, cancellation);
        int threads = (int)Math.Min(count, Environment.ProcessorCount);
        Thread[] others =
        [
            .. Enumerable.Range(1, Math.Max(0, threads - 1)).Select(_ => new Thread(queue.Serve) { IsBackground = true }),
        ];
        Array.ForEach(others, thread => thread.Start());
        queue.Serve();
        Array.ForEach(others, thread => thread.Join());
        queue.Failure?.Throw();
    }

    private sealed class Queue(long count, Func<long, Action> solve, CancellationToken cancellation)
    {
        private readonly Action?[] waiting = new Action?[16 * Environment.ProcessorCount];
        private long taken;
        private long delivered;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Serve()
        {
            try
            {
                while (Take() is { } number)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Deliver(number, solve(number));
                }
            }
            catch (Exception failure)
            {
                lock (waiting)
                {
                    Failure ??= ExceptionDispatchInfo.Capture(failure);
                    Monitor.PulseAll(waiting);
                }
            }
        }

        private long? Take()
        {
            lock (waiting)
            {
                while (Failure is null && taken - delivered == waiting.Length)
                    Monitor.Wait(waiting);
                return Failure is null && taken < count ? taken++ : null;
            }
        }

        private void Deliver(long number, Action delivery)
        {
            lock (waiting)
            {
                waiting[number % waiting.Length] = delivery;
                for (; waiting[delivered % waiting.Length] is { } next; delivered++)
                {
                    waiting[delivered % waiting.Length] = null;
                    next();
                }

                Monitor.PulseAll(waiting);
            }
        }
    }
}
