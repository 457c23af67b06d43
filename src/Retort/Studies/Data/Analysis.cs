using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>What is learnt from a table of data without a case. Every number is in the data's own units.</summary>
/// <param name="Title">What was analysed.</param>
/// <param name="Results">The answers.</param>
/// <param name="Methods">The other ways of looking at the data, for comparison.</param>
/// <param name="Notes">What was decided or done to the data, in words.</param>
internal sealed record Analysis(
    string Title,
    IReadOnlyList<Finding> Results,
    IReadOnlyList<Method> Methods,
    IReadOnlyList<string> Notes
)
{
    /// <summary>The one table of the analysis, where the methods do not each have their own.</summary>
    public IReadOnlyList<Series> Curve { get; init; } = [];

    /// <summary>For batch data, the fitted concentration of a run, counted from 0, at any time.</summary>
    public Func<int, double, double>? Fitted { get; init; }
}

/// <summary>A labelled number. Its unit is text, since a table may have none, or one that Retort does not know.</summary>
internal sealed record Finding(string Label, double Value, string Unit = "")
{
    /// <summary>Why the value is NaN.</summary>
    public string? Reason { get; init; }

    public double? StandardError { get; init; }

    /// <summary>The 95 % confidence interval.</summary>
    public (double Low, double High)? Interval { get; init; }

    /// <summary>The finding with the reason that applies if it has no value.</summary>
    public Finding Unless(string reason) => double.IsFinite(Value) ? this : new(Label, double.NaN, Unit) { Reason = reason };
}

/// <summary>One way of analysing the data.</summary>
/// <param name="Name">What it is known as.</param>
/// <param name="Plot">What it plots or fits, in words.</param>
/// <param name="Results">What it gives.</param>
/// <param name="Table">The points of its plot: abscissa, ordinate, and the line or curve through them.</param>
internal sealed record Method(string Name, string Plot, IReadOnlyList<Finding> Results, IReadOnlyList<Series> Table);

/// <summary>One column of a table. A value that is undefined is NaN.</summary>
internal sealed record Series(string Name, string Unit, double[] Values);

/// <summary>Units made of the units of columns, written so that a case file reads them.</summary>
internal static class UnitText
{
    /// <summary>The product of powers, which are written to four decimals; empty if any unit that matters is not given.</summary>
    public static string Of(params (string Unit, double Power)[] factors)
    {
        var used = factors
            .Select(f => (f.Unit, Power: Math.Round(f.Power, 4)))
            .Where(f => f.Power != 0 && f.Unit != "-")
            .ToList();
        if (used.Count == 0 || used.Exists(factor => factor.Unit.Length == 0 || double.IsNaN(factor.Power)))
            return "";
        string above = string.Join('*', used.Where(f => f.Power > 0).Select(f => Raised(f.Unit, f.Power)));
        string[] below = [.. used.Where(f => f.Power < 0).Select(f => Raised(f.Unit, -f.Power))];
        return below.Length == 0
            ? (used is [{ Power: 1 } only] ? only.Unit : above)
            : $"{(above.Length > 0 ? above : "1")}/{(below.Length > 1 ? $"({string.Join('*', below)})" : below[0])}";
    }

    private static string Raised(string unit, double power)
    {
        string factor = unit.All(char.IsLetter) ? unit : $"({unit})";
        return power == 1 ? factor : $"{factor}^{Prose.Number(power)}";
    }
}
