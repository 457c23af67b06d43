namespace Retort.Numerics;

/// <summary>Small linear programs whose origin is feasible, by the simplex method with Bland's rule.</summary>
internal static class Simplex
{
    private const double Negligible = 1e-11;

    /// <summary>
    /// The x ≥ 0 that maximises gain·x subject to rows·x ≤ limits, where limits ≥ 0; null if there is no bound.
    /// </summary>
    public static double[]? Maximise(double[] gain, IReadOnlyList<double[]> rows, double[] limits)
    {
        int n = gain.Length;
        int m = rows.Count;
        double[][] tableau = [.. rows.Select((row, i) => (double[])[.. row, .. Slack(i, m), limits[i]])];
        double largest = gain.Select(Math.Abs).DefaultIfEmpty().Max();
        double[] profit = [.. gain.Select(g => largest > 0 ? g / largest : 0), .. new double[m + 1]];
        int[] basis = [.. Enumerable.Range(n, m)];

        while (Array.FindIndex(profit, 0, n + m, p => p > Negligible) is >= 0 and int entering)
        {
            int[] blocking = [.. Enumerable.Range(0, m).Where(i => tableau[i][entering] > Negligible).OrderBy(i => basis[i])];
            if (blocking.Length == 0)
                return null;
            int leaving = blocking.MinBy(i => tableau[i][^1] / tableau[i][entering]);
            double pivot = tableau[leaving][entering];
            tableau[leaving] = Array.ConvertAll(tableau[leaving], entry => entry / pivot);
            foreach (var row in tableau.Where((_, i) => i != leaving).Append(profit))
                Echelon.Subtract(row, row[entering], tableau[leaving]);
            basis[leaving] = entering;
        }
        return [.. Enumerable.Range(0, n).Select(j => Array.IndexOf(basis, j) is >= 0 and int i ? tableau[i][^1] : 0)];
    }

    private static IEnumerable<double> Slack(int row, int count) => Enumerable.Range(0, count).Select(i => i == row ? 1.0 : 0);
}
