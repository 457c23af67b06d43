using OxyPlot;
using OxyPlot.Axes;
using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>Gives an axis its range, and ticks whose labels have room.</summary>
internal static class AxisScale
{
    private const double Padding = 0.04;

    // A range below this share of the values is the solver's noise, which must not be blown up into a curve.
    private const double Flat = 1e-6;

    private static readonly double[] RoundSteps = [1, 2, 5, 10, 20, 50];

    public static Axis Of(ChartAxis wanted, AxisPosition position, List<double> values, bool isPadded)
    {
        Axis axis = wanted.IsLogarithmic ? Logarithmic(wanted, values) : Linear(wanted, position, values, isPadded);
        axis.Position = position;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(230, 230, 230);
        axis.TicklineColor = OxyColors.Gray;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 0;
        axis.LabelFormatter = value => wanted.Categories?.ElementAtOrDefault((int)Math.Round(value)) ?? Label(value);
        return axis;
    }

    private static string Label(double value) => Prose.Number(value, Math.Abs(value) < 1e6 ? 10 : SignificantDigits(value));

    private static int SignificantDigits(double value) =>
        Math.Max(1, FormattableString.Invariant($"{Math.Abs(value):E9}").Split('E')[0].TrimEnd('0').Length - 1);

    private static LogarithmicAxis Logarithmic(ChartAxis wanted, List<double> values) =>
        new()
        {
            Minimum = wanted.Low > 0 ? wanted.Low.Value : values.Where(value => value > 0).Min() / 1.2,
            Maximum = wanted.High ?? values.Max() * 1.2,
        };

    private static LinearAxis Linear(ChartAxis wanted, AxisPosition position, List<double> values, bool isPadded)
    {
        (double low, double high) = Range(values.Min(), values.Max(), isPadded);
        low = wanted.Low ?? low;
        high = wanted.High ?? (wanted.Low is null ? high : high + Padding * (high - low));
        double step = wanted.Categories is not null ? 1 : Step(low, high, position == AxisPosition.Bottom);
        return new LinearAxis
        {
            Minimum = low,
            Maximum = high,
            MajorStep = step,
            MinorStep = step,
        };
    }

    private static (double Low, double High) Range(double low, double high, bool isPadded)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= Flat * size || size < 1e-290)
            return size < 1e-290 ? (-1, 1) : (low - 0.1 * size, high + 0.1 * size);

        // What starts near zero is shown from zero.
        double margin = isPadded ? Padding * (high - low) : 0;
        return (low >= 0 && low < 0.15 * high ? 0 : low - margin, high + margin);
    }

    /// <summary>The least round step that gives few enough ticks.</summary>
    private static double Step(double low, double high, bool isHorizontal)
    {
        const double Room = 360;
        double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 8)));
        bool HasRoom(double step)
        {
            double ticks = (high - low) / step;
            double first = Math.Ceiling(low / step);
            double widest = Enumerable.Range(0, (int)ticks + 1).Max(k => Lettering.Width(Label((first + k) * step)));
            return ticks <= 8 && (!isHorizontal || ticks * (widest + 12) <= Room);
        }

        return RoundSteps.Select(step => step * decade).FirstOrDefault(HasRoom, 50 * decade);
    }
}
