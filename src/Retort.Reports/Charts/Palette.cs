namespace Retort.Reports;

/// <summary>Colours that colour-blind readers can tell apart.</summary>
internal static class Palette
{
    /// <summary>The place of black, for marks that belong to no one trace.</summary>
    public const int Black = 6;

    // Okabe and Ito's set, with grey for their yellow, which is too faint on white.
    private static readonly string[] Distinct =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
        "#888888",
    ];

    // From dark to light, so that the order survives in grey too.
    private static readonly string[] Ordered =
    [
        "#440154",
        "#46327e",
        "#365c8d",
        "#277f8e",
        "#1fa187",
        "#4ac16d",
        "#a0da39",
        "#d8c800",
    ];

    public static string Of(int place, bool isOrdered) => (isOrdered ? Ordered : Distinct)[place % Chart.MostColours];
}
