using Retort.Numerics;

namespace Retort.Reactors;

/// <summary>The end of a record as level + gap·exp(−rate·(t − last time)), which is how a vessel's response dies away.</summary>
internal sealed record Approach(double Level, double Gap, double Rate, double SumOfSquares)
{
    /// <summary>The best such curve towards a known level, or towards any if that is null.</summary>
    public static Approach Fit(Samples end, double? level)
    {
        Samples few = end.Thinned(500);

        // The level and the gap enter linearly, so only the rate is searched for: as e-foldings in the time covered.
        Approach For(double foldings)
        {
            double rate = foldings / end.Duration;
            double[] decay = Array.ConvertAll(few.Times, t => Math.Exp(rate * (end.Times[^1] - t)));
            double limit = level ?? new StraightLine(decay, few.Values).Intercept;
            double gap = decay.Zip(few.Values, (d, y) => d * (y - limit)).Sum() / decay.Sum(d => d * d);
            double squares = decay.Zip(few.Values, (d, y) => Math.Pow(y - limit - gap * d, 2)).Sum();
            return new Approach(limit, gap, rate, squares * end.Count / few.Count);
        }

        double Merit(double logarithm) => -For(Math.Exp(logarithm)).SumOfSquares;

        double coarse = Enumerable.Range(-12, 19).Select(k => k / 2.0).MaxBy(Merit);
        return For(Math.Exp(ScalarSearch.Maximum(Merit, coarse - 0.5, coarse + 0.5)));
    }

    /// <summary>height·exp(−rate·(t − from)) after a time, in steps that widen, down to 10⁻⁷ of the height.</summary>
    public Samples Tail(double from, double height)
    {
        const int Steps = 100;
        double[] foldings = [.. Enumerable.Range(1, Steps).Select(k => 16.0 * k * k / (Steps * Steps))];
        return new([.. foldings.Select(x => from + x / Rate)], [.. foldings.Select(x => x < 16 ? height * Math.Exp(-x) : 0)]);
    }
}
