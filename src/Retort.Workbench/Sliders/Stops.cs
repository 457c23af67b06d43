using System.Globalization;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Workbench;

/// <summary>The round numbers at which a slider can stand.</summary>
internal static class Stops
{
    private const int EachWay = 60;

    private static readonly string[] Counts = [".tubes", ".series", ".parallel"];
    private static readonly string[] Shares = ["fraction", "sphericity", "(X_", "(y_"];

    /// <summary>Rising, round a value that is one of them.</summary>
    public static List<double> Around(double centre, Knob knob) =>
        [.. Spread(centre, knob).Where(double.IsFinite).Append(centre).Distinct().Order()];

    private static IEnumerable<double> Spread(double centre, Knob knob)
    {
        Unit unit = knob.Unit;
        double absolute = unit.ToSI(centre) / unit.Factor;
        double size = Math.Abs(absolute);
        bool isShare = unit.Dimension.IsNone && (unit.Factor != 1 || IsNamedShare(knob.Name));
        if (Array.Exists(Counts, end => knob.Name.EndsWith(end, StringComparison.Ordinal)))
            return Decades(centre).Select(count => Math.Max(1, Math.Round(count)));
        if (size < 1e-290)
            return Enumerable.Range(0, 101).Select(k => Rounded(centre + k / 100.0, 12));
        if (isShare && unit.ToSI(centre) is >= 0.01 and <= 1)
            return Enumerable.Range(1, 99).Select(k => Rounded(k / 100.0 / unit.Factor, 12));

        // Rates follow temperatures and energies exponentially, so those move little.
        if (unit.Dimension == Dimension.Temperature)
            return Steps(centre, 0.004 * size);
        if (unit.Dimension == Dimension.MolarEnergy || absolute < 0)
            return Steps(centre, 0.012 * size);
        return Decades(absolute).Select(value => Rounded(value - absolute + centre, 3));
    }

    private static bool IsNamedShare(string name) => Array.Exists(Shares, word => name.Contains(word, StringComparison.Ordinal));

    /// <summary>From a tenth to ten times.</summary>
    private static IEnumerable<double> Decades(double centre) =>
        Places().Where(k => k != 0).Select(k => centre * Math.Pow(10, (double)k / EachWay));

    private static IEnumerable<double> Steps(double centre, double longest)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        double step =
            decade
            * (
                longest >= 5 * decade ? 5
                : longest >= 2 * decade ? 2
                : 1
            );
        return Places().Select(k => Rounded((Math.Round(centre / step) + k) * step, 12));
    }

    private static IEnumerable<int> Places() => Enumerable.Range(-EachWay, 2 * EachWay + 1);

    private static double Rounded(double value, int digits) =>
        double.IsFinite(value) ? double.Parse(Prose.Number(value, digits), CultureInfo.InvariantCulture) : value;
}
