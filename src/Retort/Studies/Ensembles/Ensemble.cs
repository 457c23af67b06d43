using Retort.Compilation;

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
    // Fewer points than this are solved before lanes could be compiled.
    private const int FewestForLanes = 40;
    private const int FewestOfMechanism = 4;

    public long Size => size;

    /// <summary>The numbers in one vector of the lanes; null to do without them.</summary>
    public int? Width { get; init; } =
        size >= (model.Case.HasMechanism ? FewestOfMechanism : FewestForLanes) ? LaneProgram.NativeWidth : null;

    public ScalarPoints Scalar { get; } = new(model, varied, effort);

    /// <param name="first">The first point to solve.</param>
    /// <param name="count">How many to solve.</param>
    /// <param name="digest">Works on a batch, on any thread. What it returns is called for one batch at a time, in order.</param>
    /// <param name="progress">Told the share that is done.</param>
    public void Run(long first, long count, Func<Batch, Action> digest, Action<double> progress)
    {
        LanePoints? lanes = Width is { } width ? LanePoints.For(model, varied, size, source, width, effort) : null;
        long each = lanes?.BatchSize ?? Math.Clamp(count / (64 * Environment.ProcessorCount), 1, 64);
        Action Solve(long number)
        {
            long start = (first / each + number) * each;
            (long from, long to) = (Math.Max(start, first), Math.Min(start + each, first + count));
            var batch = new Batch(model, varied, from, (int)(to - from), source);
            foreach (
                int point in lanes?.Solve(batch, start, (int)Math.Min(each, size - start)) ?? Enumerable.Range(0, batch.Count)
            )
            {
                batch.Record(point, Scalar.Solve(batch.Inputs(point).ToArray()));
            }

            return digest(batch) + (() => progress((double)(to - first) / count));
        }

        Work.InOrder(count == 0 ? 0 : (first + count - 1) / each - first / each + 1, Solve, effort.Cancellation);
    }
}
