using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Formats;

/// <summary>The units of bare numbers in a Cantera file, each as its size in SI with moles.</summary>
/// <remarks>Cantera's grammar is not that of a case: J/kmol*K there means J K/kmol, and every factor has its own sign.</remarks>
internal sealed record CanteraUnits(double Length, double Time, double Amount, double Pressure, double Energy, Unit? Activation)
{
    public const double ElectronVolt = 1.602176634e-19;
    public const double Avogadro = 6.02214076e23;

    public static readonly CanteraUnits Default = new(1, 1, 1000, 1, 1, null);

    private static readonly Unit[] OwnUnits =
    [
        new("molec", Dimension.Amount, 1 / Avogadro),
        new("eV", Dimension.Energy, ElectronVolt),
        new("erg", Dimension.Energy, 1e-7),
        new("dyn", Dimension.Force, 1e-5),
        new("1", Dimension.None, 1),
    ];

    public CanteraUnits With(CanteraMap units)
    {
        double Size(string key, Dimension dimension, double otherwise) =>
            units.Text(key) is { } text ? Checked(text, dimension).Factor : otherwise;

        if (Size("temperature", Dimension.Temperature, 1) != 1)
            throw MechanismEquation.Unsupported(units.Span, "temperatures in another unit than K", "Convert them.");
        return new(
            Size("length", Dimension.Length, Length),
            Size("time", Dimension.Time, Time),
            Size("quantity", Dimension.Amount, Amount),
            Size("pressure", Dimension.Pressure, Pressure),
            Size("energy", Dimension.Energy, Energy),
            units.Text("activation-energy") is { } activation ? Parse(activation) : Activation
        );
    }

    /// <summary>A temperature, a pressure, a molar energy or heat capacity, or a pure number.</summary>
    public double Quantity(Node node, Dimension dimension)
    {
        var (number, unit) = Split(node);
        return number
            * (
                unit is not null ? Checked(unit, dimension).Factor
                : dimension == Dimension.Pressure ? Pressure
                : dimension == Dimension.MolarEnergy || dimension == Dimension.MolarHeatCapacity ? Energy / Amount
                : 1
            );
    }

    /// <summary>The size of a bare rate constant of some order.</summary>
    public double OfRateConstant(double order) => Math.Pow(Amount / (Length * Length * Length), 1 - order) / Time;

    public double RateConstant(Node node, double order)
    {
        var (number, unit) = Split(node);
        return number
            * (
                unit is null
                    ? OfRateConstant(order)
                    : Checked(unit, Dimension.Concentration.Pow(Rational.Near(1 - order)) / Dimension.Time).Factor
            );
    }

    /// <summary>E/R, where E is per mole, per molecule, or already a temperature.</summary>
    public double ActivationTemperature(Node node)
    {
        var (number, text) = Split(node);
        Unit unit = text is null ? Activation ?? new Unit("", Dimension.MolarEnergy, Energy / Amount) : Parse(text);
        return number
            * unit.Factor
            * (
                unit.Dimension == Dimension.Temperature ? 1
                : unit.Dimension == Dimension.MolarEnergy ? 1 / Constants.GasConstant
                : unit.Dimension == Dimension.Energy ? Avogadro / Constants.GasConstant
                : throw MechanismEquation.Wrong(
                    node.Span,
                    $"{unit.Text} is no unit of an activation energy.",
                    "Use J/mol, K or eV."
                )
            );
    }

    private static (double Number, Snippet? Unit) Split(Node node)
    {
        Snippet text = CanteraMap.TextOf(node);
        int blank = text.Text.IndexOf(' ', StringComparison.Ordinal);
        return blank < 0
            ? (CanteraMap.NumberOf(text), null)
            : (CanteraMap.NumberOf(text.Slice(0, blank)), text.Slice(blank, text.Text.Length));
    }

    private static Unit Checked(Snippet text, Dimension dimension) =>
        Parse(text) is var unit && unit.Dimension == dimension
            ? unit
            : throw new DiagnosticException(
                "wrong-dimension",
                text.Span,
                dimension.IsNone ? "A pure number must stand here." : $"Units such as {dimension} must stand here, not {text}.",
                "Correct the unit."
            );

    private static Unit Parse(Snippet text)
    {
        Unit whole = Unit.One with { Text = text.Text };
        for (int start = 0, end; start <= text.Text.Length; start = end + 1)
        {
            end = text.Text.IndexOfAny(['*', '/'], start) is >= 0 and var next ? next : text.Text.Length;
            int caret = text.Text.IndexOf('^', start, end - start);
            Snippet name = text.Slice(start, caret < 0 ? end : caret);
            double power =
                (caret < 0 ? 1 : CanteraMap.NumberOf(text.Slice(caret + 1, end)))
                * (start > 0 && text.Text[start - 1] == '/' ? -1 : 1);
            Unit part = Array.Find(OwnUnits, unit => unit.Text == name.Text)
                ?? (UnitTable.Find(name.Text) is { Offset: 0 } known ? known : null)
                ?? throw new DiagnosticException(
                    "unknown-unit",
                    text.Span,
                    $"'{name}' is not a unit of a Cantera file.",
                    "Correct it."
                );
            whole = new Unit(
                text.Text,
                whole.Dimension * part.Dimension.Pow(Rational.Near(power)),
                whole.Factor * Math.Pow(part.Factor, power)
            );
        }

        return whole;
    }
}
