namespace Retort.Numerics;

/// <summary>A smooth curve through values at nodes, so that a peak or a crossing can lie between them.</summary>
internal static class NodalCurve
{
    /// <summary>Cubic pieces, whose slope at each node is that of the parabola through it and its neighbours.</summary>
    /// <param name="x">The nodes: three or more.</param>
    /// <param name="rows">The values at each.</param>
    /// <param name="areAmounts">Which of the values must not dip below zero between the nodes.</param>
    public static IEnumerable<DenseStep> Through(double[] x, List<double[]> rows, bool[] areAmounts)
    {
        for (int node = 0; node + 1 < x.Length; node++)
        {
            double width = x[node + 1] - x[node];
            (double[] first, double[] last) = (rows[node], rows[node + 1]);
            var bulge = new double[3 * first.Length];
            for (int i = 0; i < first.Length && width > 0; i++)
            {
                double leaving = width * Slope(x, rows, node, i);
                double arriving = width * Slope(x, rows, node + 1, i);
                if (areAmounts[i])
                {
                    leaving = Math.Clamp(leaving, -3 * first[i], 3 * last[i]);
                    arriving = Math.Clamp(arriving, -3 * first[i], 3 * last[i]);
                }

                double rise = last[i] - first[i];
                bulge[3 * i] = leaving - rise;
                bulge[3 * i + 1] = 2 * rise - leaving - arriving;
            }

            yield return new DenseStep(x[node], width, first, last, bulge);
        }
    }

    private static double Slope(double[] x, List<double[]> rows, int node, int i)
    {
        int middle = Math.Clamp(node, 1, x.Length - 2);
        double before = (rows[middle][i] - rows[middle - 1][i]) / (x[middle] - x[middle - 1]);
        double after = (rows[middle + 1][i] - rows[middle][i]) / (x[middle + 1] - x[middle]);
        return before + (after - before) * (2 * x[node] - x[middle - 1] - x[middle]) / (x[middle + 1] - x[middle - 1]);
    }
}
