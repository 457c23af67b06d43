namespace Retort.Numerics;

/// <summary>A point of a curve, whose last coordinate is the parameter, with the direction of travel there.</summary>
internal sealed record CurvePoint(double[] X, double[] Tangent)
{
    public double Parameter => X[^1];

    /// <summary>Whether the parameter turns back here.</summary>
    public bool IsFold { get; init; }
}

/// <summary>Follows a curve round its folds while its parameter lies between two bounds.</summary>
/// <remarks>
/// Each step holds the coordinate that changes fastest, which keeps the Jacobian sparse:
/// Rheinboldt and Burkardt (1983), ACM Trans. Math. Softw. 9, 215–235.
/// </remarks>
internal sealed class Continuation(IEquations curve, double low, double high)
{
    private const int MostPoints = 2000;
    private const double LongestStep = 0.3;
    private const double ShortestStep = 1e-9;

    // Below this step, a bend that is still sharp is a true corner, as where a reactant runs out.
    private const double CornerStep = 1e-7;

    private readonly int last = curve.Coordinates.Count - 1;

    /// <summary>The points from a start until the curve leaves the range, on whose edge the last point lies, or ends.</summary>
    public IEnumerable<CurvePoint> Trace(double[] start, int direction)
    {
        var heading = new double[start.Length];
        heading[last] = direction;
        if (WithTangent(start, last, heading) is not { } point)
            yield break;
        yield return point;

        double step = LongestStep / 2;
        for (int count = 0; count < MostPoints && Advance(point, ref step) is { } next; count++)
        {
            CurvePoint[] reached = Fold(point, next) is { } fold ? [fold, next] : [next];
            foreach (var ahead in reached)
            {
                if (ahead.Parameter <= low || ahead.Parameter >= high)
                {
                    if (Land(point, ahead, Math.Clamp(ahead.Parameter, low, high)) is { } edge)
                        yield return edge;
                    yield break;
                }
                yield return point = ahead;
            }
        }
    }

    /// <summary>The point of the curve a fraction of the way between two neighbours.</summary>
    public CurvePoint? Between(CurvePoint a, CurvePoint b, double fraction)
    {
        double[] chord = [.. b.X.Select((value, i) => value - a.X[i])];
        int held = Fastest(a.X, chord);
        return Correct(Move(a.X, chord, fraction), held) is { } x ? WithTangent(x, held, chord) : null;
    }

    /// <summary>Where a function that has opposite signs at two neighbours is zero.</summary>
    public CurvePoint? Zero(CurvePoint a, CurvePoint b, Func<CurvePoint, double> function)
    {
        double At(double fraction) => Between(a, b, fraction) is { } point ? function(point) : double.NaN;

        return Between(a, b, ScalarSearch.Root(At, 0, 1, function(a), function(b), Math.Max(1e-12, curve.Accuracy)));
    }

    private CurvePoint? Advance(CurvePoint from, ref double step)
    {
        int held = Fastest(from.X, from.Tangent);
        for (; step >= ShortestStep; step /= 3)
        {
            double[] predicted = Move(from.X, from.Tangent, step);
            double[]? corrected = Correct(predicted, held) ?? (step < CornerStep ? Correct(predicted, last) : null);
            if (
                corrected is null
                || (WithTangent(corrected, held, from.Tangent) ?? WithTangent(corrected, last, from.Tangent)) is not { } next
            )
            {
                continue;
            }

            double drift = Length(from.X, [.. corrected.Select((value, i) => value - predicted[i])]);
            if (step < CornerStep ? drift < 1e-4 : drift < 0.25 * step && IsGentle(from, next, step))
            {
                step = Math.Min(LongestStep, step * (drift < 0.05 * step ? 3 : 1.3));
                return next;
            }
        }
        return null;
    }

    // Two folds that lie close together show only as a dip in the speed of the parameter, so that may not change abruptly.
    private bool IsGentle(CurvePoint from, CurvePoint next, double step)
    {
        double turn = Length(from.X, [.. next.Tangent.Select((value, i) => value - from.Tangent[i])]);
        double before = from.Tangent[last];
        double after = next.Tangent[last];
        double mean = (next.Parameter - from.Parameter) / step;
        bool dips = before * after > 0 && mean / (Math.Abs(before) < Math.Abs(after) ? before : after) < 0.7;
        bool slumps = before * after > 0 && after / before < 0.25;
        return turn < 0.6 && (step < 1e-3 || !(dips || slumps));
    }

    private CurvePoint? Fold(CurvePoint a, CurvePoint b) =>
        a.Tangent[last] * b.Tangent[last] < 0 && Zero(a, b, point => point.Tangent[last]) is { } fold
            ? fold with
            {
                IsFold = true,
            }
            : null;

    private CurvePoint? Land(CurvePoint inside, CurvePoint outside, double edge)
    {
        CurvePoint near = Zero(inside, outside, point => point.Parameter - edge) ?? outside;
        double[] x = Correct([.. near.X[..last], edge], last) ?? near.X;
        x[last] = edge;
        return near with { X = x, IsFold = false };
    }

    private double[]? Correct(double[] guess, int held) => new Newton(new Pinned(curve, held, guess[held])).Solve(guess, 25);

    /// <summary>The point with its tangent, one stride long and pointing the way of <paramref name="heading"/>.</summary>
    private CurvePoint? WithTangent(double[] x, int held, double[] heading)
    {
        var unitChange = new double[x.Length];
        unitChange[last] = 1;
        double[]? tangent = new Newton(new Pinned(curve, held, x[held])).Factor(x)?.Solve(unitChange);
        if (tangent is null || !Array.TrueForAll(tangent, double.IsFinite))
            return null;
        double scale = Math.CopySign(1 / Length(x, tangent), heading[held]);
        return new CurvePoint(x, Array.ConvertAll(tangent, value => value * scale));
    }

    private int Fastest(double[] x, double[] change) =>
        Enumerable.Range(0, x.Length).MaxBy(i => Math.Abs(change[i]) / Stride(x, i));

    private double Length(double[] x, double[] change) =>
        Enumerable.Range(0, x.Length).Max(i => Math.Abs(change[i]) / Stride(x, i));

    private double Stride(double[] x, int i) => i == last ? high - low : curve.Coordinates[i].Stride(x[i]);

    private static double[] Move(double[] x, double[] direction, double step) =>
        [.. x.Select((value, i) => value + step * direction[i])];
}
