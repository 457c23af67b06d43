namespace Retort.Studies;

/// <summary>One input of a sweep, with its values in SI. Those of a range are worked out when they are wanted.</summary>
/// <param name="Input">The input.</param>
/// <param name="Given">A list of values, or the ends of a range.</param>
/// <param name="Points">How many values a range has; null for a list.</param>
/// <param name="IsLogarithmic">Whether a range goes by equal ratios.</param>
internal sealed record Axis(Varied Input, double[] Given, int? Points, bool IsLogarithmic)
{
    public int Count { get; } = Points ?? Given.Length;

    public double Low { get; } = Points == 1 ? Given[0] : Given.Min();

    public double High { get; } = Points == 1 ? Given[0] : Given.Max();

    public double this[int i] =>
        Points is null || i == 0 ? Given[i]
        : i == Count - 1 ? Given[1]
        : IsLogarithmic ? Given[0] * Math.Pow(Given[1] / Given[0], i / (Count - 1.0))
        : Given[0] + (Given[1] - Given[0]) * i / (Count - 1);
}
