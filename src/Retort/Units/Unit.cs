using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>A unit of measure: SI value = <see cref="Factor"/> × number + <see cref="Offset"/>.</summary>
/// <param name="Text">The unit as it was typed.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Factor">Its size in SI.</param>
/// <param name="Offset">Where its zero lies; only a lone degC, degF or gauge pressure has one.</param>
internal sealed record Unit(string Text, Dimension Dimension, double Factor, double Offset = 0)
{
    public static readonly Unit One = new("", Dimension.None, 1);

    /// <summary>The simple units that a compound one is made of, from which a case's habits are learnt.</summary>
    public IReadOnlyList<Unit> Parts { get; init; } = [];

    /// <summary>The same unit as it measures a rise or a drop.</summary>
    public Unit AsDifference => Offset == 0 ? this : this with { Offset = 0 };

    public double ToSI(double number) => number * Factor + Offset;

    public double FromSI(double value) => (value - Offset) / Factor;

    /// <summary>An SI value, written in this unit.</summary>
    public string Show(double value, int digits = 6) =>
        double.IsNaN(value) ? "undefined" : $"{Prose.Number(FromSI(value), digits)} {Text}".TrimEnd();
}

/// <summary>Physical constants, in SI.</summary>
internal static class Constants
{
    public const double GasConstant = 8.31446261815324;
    public const double Atmosphere = 101_325;

    /// <summary>The temperature of tabulated enthalpies of formation and entropies.</summary>
    public const double StandardTemperature = 298.15;

    /// <summary>The pressure of tabulated entropies.</summary>
    public const double StandardPressure = 1e5;
}
