namespace Retort.Studies;

/// <summary>One model at many values of some inputs, solved in batches on all cores and handed over in order.</summary>
/// <remarks>A point's answer depends neither on the number of threads nor on which part of the ensemble is asked for.</remarks>
/// <param name="model">The model. The lines of its report are the results.</param>
/// <param name="varied">The inputs that differ from point to point.</param>
/// <param name="size">How many points the whole ensemble has.</param>
/// <param name="source">Gives the inputs of each.</param>
/// <param name="effort">The effort.</param>
internal sealed class Ensemble(Model model, IReadOnlyList<Varied> varied, long size, PointSource source, Effort effort)
{
    public long Size => size;

    public ScalarPoints Scalar { get; } = new(model, varied, effort);

    /// <param name="first">The first point to solve.</param>
    /// <param name="count">How many to solve.</param>
    /// <param name="digest">Works on a batch, on any thread. What it returns is called for one batch at a time, in order.</param>
    /// <param name="progress">Told the share that is done.</param>
    public void Run(long first, long count, Func<Batch, Action> digest, Action<double> progress)
    {
        long each = Math.Clamp(count / (64 * Environment.ProcessorCount), 1, 64);
        Action Solve(long number)
        {
            long start = first + number * each;
            var batch = new Batch(model, varied, start, (int)Math.Min(each, first + count - start), source);
            for (int point = 0; point < batch.Count; point++)
                batch.Record(point, Scalar.Solve(batch.Inputs(point).ToArray()));
            return digest(batch) + (() => progress((double)(start + batch.Count - first) / count));
        }

        Work.InOrder((count + each - 1) / each, Solve, effort.Cancellation);
    }
}
