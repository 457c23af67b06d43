namespace Retort.Studies;

/// <summary>The derivatives of a run by central differences, or one-sided ones where the case allows only one side.</summary>
/// <param name="parameters">What they are taken by.</param>
/// <param name="solve">The responses of each row of the run, at some values of the parameters.</param>
/// <param name="share">The step, as a share of a parameter's size.</param>
internal sealed class Differences(FitParameter[] parameters, Func<double[], double[][]> solve, double share)
{
    /// <summary>For each row its responses, and then their derivatives by each parameter in turn.</summary>
    public double[][] At(double[] values)
    {
        double[][] here = solve(values);
        double[][][] slopes = [.. values.Select((_, k) => By(k, values, here))];
        return [.. here.Select(double[] (row, i) => [.. row, .. slopes.SelectMany(slope => slope[i])])];
    }

    // A value near zero is no measure of a step, so the step grows towards that of the guess until it shows.
    private double[][] By(int k, double[] values, double[][] here)
    {
        double usual = share * (parameters[k].Start == 0 ? 1e-3 : Math.Abs(parameters[k].Start));
        double step = Math.Max(share * Math.Abs(values[k]), 1e-12 * usual);
        double[][] slopes = Across(k, step, values, here);
        while (step < usual / 2 && !Shows(slopes, step, here))
        {
            step = Math.Min(100 * step, usual);
            slopes = Across(k, step, values, here);
        }

        return slopes;
    }

    private bool Shows(double[][] slopes, double step, double[][] here) =>
        slopes
            .SelectMany(row => row)
            .Zip(here.SelectMany(row => row), (slope, value) => Math.Abs(slope) * step > 1e-3 * share * Math.Abs(value))
            .Contains(true);

    private double[][] Across(int k, double step, double[] values, double[][] here)
    {
        double[][]? Beside(double by) => Attempt.Or(() => solve([.. values.Select((value, j) => j == k ? value + by : value)]));

        double[][]? below = Beside(-step);
        double[][]? above = Beside(step);
        double span = (below is null ? 0 : step) + (above is null ? 0 : step);
        return [.. (above ?? here).Zip(below ?? here, double[] (high, low) => [.. high.Zip(low, (a, b) => (a - b) / span)])];
    }
}
