namespace Retort.Numerics;

/// <summary>Extrapolates numbers that are computed on meshes each twice as fine as the last, with errors in h², h⁴, ….</summary>
/// <remarks>Where a kink spoils that series, the lower orders agree better with the last round, and are used instead.</remarks>
internal sealed class Romberg(int judged)
{
    private const int MostOrders = 4;

    private List<double[]> last = [];

    public double[] Best { get; private set; } = [];

    /// <summary>The relative error of the first so many of <see cref="Best"/>.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    /// <param name="values">The numbers on the next mesh.</param>
    /// <param name="sizes">For those that are judged, what an error is a share of.</param>
    public void Add(double[] values, double[] sizes)
    {
        List<double[]> row = [values];
        (Best, Error) = (values, double.PositiveInfinity);
        for (int order = 0; order < Math.Min(last.Count, MostOrders); order++)
        {
            double factor = Math.Pow(4, order + 1) - 1;
            var next = new double[values.Length];
            double change = 0;
            for (int i = 0; i < next.Length; i++)
            {
                double difference = row[order][i] - last[order][i];
                next[i] = row[order][i] + difference / factor;
                change = i < judged && difference != 0 ? Math.Max(change, Math.Abs(difference) / sizes[i]) : change;
            }

            row.Add(next);
            if (change / Math.Min(factor, 15) < Error)
                (Best, Error) = (next, change / Math.Min(factor, 15));
        }

        last = row;
    }
}
