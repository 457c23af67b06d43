using Retort.Diagnostics;
using Retort.Studies;
using Retort.Units;

namespace Retort;

/// <summary>A labelled number with its unit.</summary>
public sealed class Result
{
    private readonly bool isDifference;

    private Result(string label, double value, Unit? asked, Unit habitual, bool isDifference)
    {
        this.isDifference = isDifference;
        Label = label;
        InSI = value;
        Given = Scale(asked ?? UnitSystem.SI.UnitFor(habitual.Dimension));
        Shown = Scale(asked ?? habitual);
    }

    private Result(Result like, string label, double value, bool asDifference)
    {
        isDifference = like.isDifference || asDifference;
        Label = label;
        InSI = value;
        Given = Scale(like.Given);
        Shown = Scale(like.Shown);
    }

    /// <summary>Its label in the report.</summary>
    public string Label { get; }

    /// <summary>The number in <see cref="Unit"/>; null if it is undefined.</summary>
    public double? Value => Reason is null ? Given.FromSI(InSI) + 0.0 : null;

    /// <summary>The unit that the report asks for, or else the SI unit; empty for a pure number.</summary>
    public string Unit => Given.Text;

    /// <summary>Why it is undefined, such as a condition that is never met; null if it has a value.</summary>
    public string? Reason { get; private init; }

    /// <summary>
    /// Under <c>uncertainty</c>, where <see cref="Value"/> is a mean or a chance, how the samples scatter; else null.
    /// </summary>
    public Spread? Spread { get; private init; }

    internal double InSI { get; }

    internal Unit Given { get; }

    /// <summary>The unit for a reader: the one asked for, or else one that the case uses.</summary>
    internal Unit Shown { get; }

    /// <summary>The number in any unit of its dimension, such as <c>degF</c> or <c>lbmol/h</c>.</summary>
    /// <exception cref="ArgumentException">The text is not a unit of that dimension.</exception>
    /// <exception cref="InvalidOperationException">The result is undefined.</exception>
    public double In(string unit) =>
        Reason is null
            ? Scale(Convert(unit, Given)).FromSI(InSI)
            : throw new InvalidOperationException($"'{Label}' has no value: {Reason}.");

    /// <summary>Six digits, in the case's own units.</summary>
    public override string ToString() => Reason is null ? Shown.Show(InSI) : $"undefined: {Reason}";

    internal static Result Of(ReportLine line, UnitSystem units, double value, string? reason) =>
        new(
            line.Label,
            reason is null ? value : double.NaN,
            line.Unit,
            line.Unit ?? line.Shown ?? units.UnitFor(line.Dimension),
            line.IsDifference
        )
        {
            Reason = reason,
        };

    internal static Result Of(Varied input, double value) => new(input.Name.Text, value, null, input.Unit, isDifference: false);

    /// <summary>A number in a given unit; NaN is undefined for the reason given.</summary>
    internal static Result Of(string label, double value, Unit unit, string reason, bool isDifference = false) =>
        new(label, value, null, unit, isDifference) { Reason = double.IsFinite(value) ? null : reason };

    /// <summary>Another number in the same units; NaN is undefined for the reason given.</summary>
    internal Result Like(string label, double value, string? reason, bool asDifference, Spread? spread = null) =>
        new(this, label, value, asDifference) { Reason = double.IsFinite(value) ? null : reason, Spread = spread };

    /// <summary>A caller's unit, which must measure the same as another.</summary>
    internal static Unit Convert(string unit, Unit like)
    {
        ArgumentNullException.ThrowIfNull(unit);
        Unit? parsed = unit.Length == 0 ? Units.Unit.One : UnitParser.TryParse(Snippet.Detached(unit.Trim(), "unit"));
        return parsed?.Dimension == like.Dimension
            ? parsed
            : throw new ArgumentException($"'{unit}' is not a unit of the same kind as '{like.Text}'.", nameof(unit));
    }

    private Unit Scale(Unit unit) => isDifference ? unit.AsDifference : unit;
}
