using Retort.Numerics;

namespace Retort.Studies;

/// <summary>
/// A plot that is straight if a rate law holds. Points that do not exist, such as ln 0, are counted and left out.
/// </summary>
internal sealed class LinearPlot
{
    private const int FewestPoints = 3;

    private readonly Series x;
    private readonly Series y;
    private readonly int used;

    public LinearPlot(Series x, Series y)
    {
        this.x = x;
        this.y = y;
        int[] points = [.. Enumerable.Range(0, x.Values.Length).Where(i => double.IsFinite(x.Values[i] + y.Values[i]))];
        used = points.Length;
        Line = new StraightLine([.. points.Select(i => x.Values[i])], [.. points.Select(i => y.Values[i])]);
    }

    public StraightLine Line { get; }

    /// <summary>Whether the line is worth drawing through two points, which cannot test it.</summary>
    public bool AllowsTwoPoints { get; init; }

    /// <summary>The method that reads its results off the line.</summary>
    /// <param name="name">What it is known as.</param>
    /// <param name="results">Those that are NaN contradict the rate law, as a negative constant does.</param>
    public Method As(string name, params Finding[] results)
    {
        bool isDrawn = used >= (AllowsTwoPoints ? 2 : FewestPoints) && double.IsFinite(Line.Slope);
        List<Finding> all = isDrawn
            ? [.. results.Select(result => result.Unless("the line gives constants that this rate law cannot have"))]
            :
            [
                .. results.Select(result =>
                    (result with { Value = double.NaN }).Unless("the data give too few points for this plot")
                ),
            ];

        // A level line has no variation to explain.
        if (isDrawn && used >= FewestPoints && double.IsFinite(Line.RSquared) && all.Exists(result => result.Reason is null))
            all.Add(new Finding("R²", Line.RSquared));
        if (isDrawn && used < x.Values.Length && all.Exists(result => result.Reason is null))
            all.Add(new Finding("points left out", x.Values.Length - used));
        Series line = new("line", y.Unit, Array.ConvertAll(x.Values, value => isDrawn ? Line.At(value) : double.NaN));
        return new Method(name, $"{y.Name} against {x.Name}", all, [x, y, line]);
    }

    /// <summary>The value if it is above zero, and else NaN.</summary>
    public static double Positive(double value) => value > 0 ? value : double.NaN;
}
