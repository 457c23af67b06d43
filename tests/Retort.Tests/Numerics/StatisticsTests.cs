using Retort.Numerics;

namespace Retort.Tests;

public class StatisticsTests
{
    private static double[] Draws(int count, Func<Dice, double> draw, int seed = 1, int stream = 0) =>
        [.. Enumerable.Range(0, count).Select(place => draw(new Dice(seed, stream, place)))];

    private static RunningMoments MomentsOf(IEnumerable<double> values)
    {
        var moments = new RunningMoments();
        foreach (double value in values)
            moments.Add(value);
        return moments;
    }

    private static Quantiles QuantilesOf(double[] values, int mostKept = 100_000)
    {
        var quantiles = new Quantiles(mostKept);
        Array.ForEach(values, quantiles.Add);
        return quantiles;
    }

    [Fact]
    public void Normal_draws_pass_the_test_of_Kolmogorov()
    {
        double[] sorted = [.. Draws(100_000, dice => dice.Normal()).Order()];

        double gap = sorted
            .Select((x, i) => Math.Abs(MathNet.Numerics.Distributions.Normal.CDF(0, 1, x) - (i + 0.5) / 1e5))
            .Max();

        // The critical value at 1 %.
        Assert.InRange(gap * Math.Sqrt(1e5), 0, 1.63);
    }

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 0, 0)]
    [InlineData(1, 0, 1)]
    [InlineData(2, 0, 1)]
    [InlineData(0, 1, 0)]
    public void Neighbouring_seeds_streams_and_places_are_uncorrelated(int seed, int stream, int lag)
    {
        double[] one = Draws(40_001, dice => dice.Uniform());
        double[] other = Draws(40_000, dice => dice.Uniform(), seed, stream);

        double correlation = 12 * other.Select((x, i) => (x - 0.5) * (one[i + lag] - 0.5)).Average();

        Assert.InRange(correlation, -4 / 200.0, 4 / 200.0);
    }

    [Fact]
    public void A_large_mean_costs_the_deviation_no_digits()
    {
        RunningMoments moments = MomentsOf([1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16]);

        Close.To(1e9 + 10, moments.Mean, 1e-15);
        Close.To(Math.Sqrt(30), moments.Deviation, 1e-12);
    }

    [Fact]
    public void Stated_errors_are_the_scatter_from_seed_to_seed()
    {
        // An exponential distribution, for which formulas that assume a normal one are out by a factor of two.
        double[][] studies = [.. Enumerable.Range(0, 400).Select(seed => Draws(1000, dice => -Math.Log(dice.Uniform()), seed))];
        RunningMoments[] moments = [.. studies.Select(MomentsOf)];
        Quantiles[] quantiles = [.. studies.Select(values => QuantilesOf(values))];

        Close.To(MomentsOf(moments.Select(m => m.Mean)).Deviation, moments.Average(m => m.MeanError), 0.12);
        Close.To(MomentsOf(moments.Select(m => m.Deviation)).Deviation, moments.Average(m => m.DeviationError), 0.12);
        Close.To(MomentsOf(quantiles.Select(q => q.At(0.95))).Deviation, quantiles.Average(q => q.ErrorAt(0.95)), 0.12);
    }

    [Fact]
    public void Stated_errors_of_Sobol_indices_are_their_scatter_from_seed_to_seed()
    {
        // For x + 2y + xy with standard normal inputs the variance is 1 + 4 + 1.
        static double F(double x, double y) => 1e6 + x + 2 * y + x * y;
        static SobolSums Study(int seed)
        {
            var sums = new SobolSums(2);
            for (int sample = 0; sample < 500; sample++)
            {
                var dice = new Dice(seed, 0, sample);
                (double x, double y, double otherX, double otherY) = (dice.Normal(), dice.Normal(), dice.Normal(), dice.Normal());
                sums.Add([F(x, y), F(otherX, otherY), F(otherX, y), F(x, otherY)]);
            }

            return sums;
        }

        SobolSums[] studies = [.. Enumerable.Range(0, 400).Select(Study)];
        RunningMoments first = MomentsOf(studies.Select(s => s.FirstOrder(0).Value));
        RunningMoments total = MomentsOf(studies.Select(s => s.Total(1).Value));

        Close.To(1 / 6.0, first.Mean, 0, 4 * first.MeanError);
        Close.To(5 / 6.0, total.Mean, 0, 4 * total.MeanError);
        Close.To(first.Deviation, studies.Average(s => s.FirstOrder(0).Error), 0.12);
        Close.To(total.Deviation, studies.Average(s => s.Total(1).Error), 0.12);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.5, 3)]
    [InlineData(0.9, 6.8)]
    [InlineData(1, 8)]
    public void Quantiles_are_linear_between_the_sorted_values(double share, double expected) =>
        Close.To(expected, QuantilesOf([8, 1, 4, 2]).At(share), 1e-12);

    [Fact]
    public void Counting_in_bins_errs_by_a_small_part_of_the_sampling_error()
    {
        double[] values = Draws(200_000, dice => Math.Exp(2 * dice.Normal()));

        (Quantiles exact, Quantiles binned) = (QuantilesOf(values, values.Length), QuantilesOf(values, 20_000));

        Assert.All([0.001, 0.025, 0.5, 0.975, 0.999], p => Close.To(exact.At(p), binned.At(p), 0, 0.2 * exact.ErrorAt(p)));
    }

    [Fact]
    public void A_value_that_recurs_stays_exact_in_the_bins()
    {
        // Seven in ten are 0, as where a reactant runs out.
        Quantiles binned = QuantilesOf(Draws(20_000, dice => Math.Max(0, dice.Uniform() - 0.7)), mostKept: 100);

        Assert.Equal(0, binned.At(0.68));
        Close.To(0.2, binned.At(0.9), 0, 0.01);
    }
}
