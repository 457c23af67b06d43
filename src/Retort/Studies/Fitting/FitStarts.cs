using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Points other than the guess from which a search may reach another optimum.</summary>
internal sealed class FitStarts(FitParameter[] parameters, IPredictor predictor, double[] guess, double[] lower, double[] upper)
{
    private const int MostExchanges = 3;

    /// <summary>All that has time in its unit is scaled together by powers of ten, and then each parameter by itself.</summary>
    public IEnumerable<double[]> Scattered()
    {
        var together = Enumerable
            .Range(-12, 25)
            .Where(decades => !predictor.IsCostly || decades % 3 == 0)
            .Select(Scaled)
            .Where(point => !point.SequenceEqual(guess));
        var apart = Enumerable
            .Range(1, predictor.IsCostly ? 8 : 16 + 8 * guess.Length)
            .Select(i => Halton.Point(i, guess.Length).Select(Moved).ToArray());
        return together.Concat(apart);
    }

    /// <summary>An optimum with two rate constants exchanged. B of A → B → C has the same shape either way.</summary>
    public IEnumerable<double[]> Exchanged(double[] best)
    {
        var pairs =
            from i in Enumerable.Range(0, best.Length)
            from j in Enumerable.Range(0, i)
            where HasTime(i, best[i]) && parameters[i].Symbol.Dimension == parameters[j].Symbol.Dimension
            select best.Select((_, k) => Within(k, best[k == i || k == j ? i + j - k : k])).ToArray();
        return pairs.Take(MostExchanges);
    }

    private bool HasTime(int k, double value) => parameters[k].IsScale(value) && !parameters[k].Symbol.Dimension.Second.IsZero;

    private double[] Scaled(int decades) =>
        [.. guess.Select((value, k) => HasTime(k, value) ? Within(k, value * Math.Pow(10, decades)) : value)];

    private double Moved(double position, int k)
    {
        if (double.IsFinite(upper[k] - lower[k]))
            return new DesignInput(parameters[k].Input, lower[k], upper[k]).Value(position);

        // A reactor's pure numbers, such as orders, are seldom decades off.
        Dimension dimension = parameters[k].Symbol.Dimension;
        bool isConstant = parameters[k].IsScale(guess[k]) && (predictor is Regression || !dimension.IsNone);
        return Within(k, guess[k] * Math.Pow(isConstant ? 1e3 : 2, 2 * position - 1));
    }

    private double Within(int k, double value) => Math.Clamp(value, lower[k], upper[k]);
}
