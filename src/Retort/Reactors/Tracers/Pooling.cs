namespace Retort.Reactors;

/// <summary>Removes what noise makes impossible, such as a falling F, by pooling adjacent samples. The area is kept.</summary>
internal static class Pooling
{
    /// <summary>The values after runs of samples have been replaced by their means, until no two runs must be joined.</summary>
    /// <param name="curve">The samples.</param>
    /// <param name="mustJoin">Takes the means of a run and of the next.</param>
    public static double[] Means(Samples curve, Func<double, double, bool> mustJoin)
    {
        List<Run> runs = [];
        for (int i = 0; i < curve.Count; i++)
        {
            var run = new Run(curve.Values[i], curve.Weight(i), 1);
            while (runs.Count > 0 && mustJoin(runs[^1].Mean, run.Mean))
            {
                Run earlier = runs[^1];
                runs.RemoveAt(runs.Count - 1);
                double weight = earlier.Weight + run.Weight;
                run = new Run(double.Lerp(earlier.Mean, run.Mean, run.Weight / weight), weight, earlier.Count + run.Count);
            }
            runs.Add(run);
        }
        return [.. runs.SelectMany(run => Enumerable.Repeat(run.Mean, run.Count))];
    }

    private sealed record Run(double Mean, double Weight, int Count);
}
