using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The 95 % interval of a parameter as the values that, with all others fitted again, the data do not reject.</summary>
/// <remarks>
/// Bates and Watts, Nonlinear Regression Analysis and Its Applications (1988), 6.1. No linear model is assumed.
/// </remarks>
internal sealed class ProfileLikelihood(FitSearch search, FitStatistics statistics)
{
    private const int MostTrials = 40;

    /// <summary>
    /// One end: a bound of the parameter if the data allow that, infinite if they set none, and NaN if it is not found.
    /// </summary>
    public double End(int k, int side)
    {
        double error = statistics.ErrorOf(statistics.Unit(k));
        double best = statistics.Fit.X[k];
        double room = side > 0 ? search.Upper[k] - best : best - search.Lower[k];
        if (!(error > 1e-9 * Math.Abs(best)) || room == 0)
            return best + side * Math.Min(room, statistics.Reach * error);

        // The root of the rise in the sum of squares is linear in the distance for a linear model, so secants suit it.
        var inside = new Trial(0, 0, statistics.Fit.X);
        Trial? outside = null;

        // A model is often quite another beyond zero, so the way there is halved until the data have let it come close.
        double Allowed(double wish) =>
            Math.Min(
                Math.Min(wish, room),
                side * best < 0 && inside.Distance < 0.98 * Math.Abs(best) ? (inside.Distance + Math.Abs(best)) / 2 : wish
            );

        double distance = Allowed(statistics.Reach * error);
        for (int trial = 0; trial < MostTrials; trial++)
        {
            Trial next = Try(k, side, distance, inside);
            if (Math.Abs(next.Root / statistics.Reach - 1) < 2e-4 || outside?.Distance - inside.Distance < 1e-5 * distance)
                return best + side * distance;
            if (next.Root < statistics.Reach && distance == room)
                return best + side * room;

            (inside, outside) = next.Root < statistics.Reach ? (next, outside) : (inside, next);
            if (outside is null && distance > 1e5 * Math.Max(error, Math.Abs(best)))
                return side * double.PositiveInfinity;
            distance = Allowed(Next(inside, outside, trial, error));
        }

        return outside is null ? side * double.PositiveInfinity
            : outside.Distance - inside.Distance < 0.01 * distance ? best + side * distance
            : double.NaN;
    }

    private double Next(Trial inside, Trial? outside, int trial, double error)
    {
        if (outside is null)
        {
            return inside.Distance
                * Math.Min(
                    Math.Max(4, statistics.Reach * error / inside.Distance),
                    Math.Pow(statistics.Reach / inside.Root, 1 + trial)
                );
        }

        double share = (statistics.Reach - inside.Root) / (outside.Root - inside.Root);
        return inside.Distance + (outside.Distance - inside.Distance) * (!(share > 0) || trial % 4 == 3 ? 0.5 : share);
    }

    private Trial Try(int k, int side, double distance, Trial near)
    {
        double[] best = statistics.Fit.X;
        double[] unit = statistics.Unit(k);
        double target = best[k] + side * distance;

        // The others start where the last trial, or else the linear model, points.
        double Lean(int j) =>
            near.Distance > 0
                ? (near.X[j] - best[j]) / near.Distance
                : side * statistics.Covariance(statistics.Unit(j), unit) / statistics.Covariance(unit, unit);
        double Ahead(int j) => best[j] + Lean(j) * distance is var linear && linear * best[j] > 0 ? linear : near.X[j] / 2;
        LeastSquaresFit fit = search.Holding(k, [.. best.Select((_, j) => j == k ? target : Ahead(j))]);
        double Root(LeastSquaresFit held) =>
            Math.Sqrt(Math.Max(0, held.SumOfSquares - statistics.Fit.SumOfSquares) / statistics.Variance);

        // Only a search that has failed can overstate the rise, so one that seems far too great gets a second start.
        if (
            Root(fit) > 1.5 * statistics.Reach
            && search.Holding(k, [.. near.X.Select((value, j) => j == k ? target : value)]) is var other
            && other.SumOfSquares < fit.SumOfSquares
        )
        {
            fit = other;
        }

        return new Trial(distance, Root(fit), fit.X);
    }

    private sealed record Trial(double Distance, double Root, double[] X);
}
