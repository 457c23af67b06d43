namespace Retort.Tests;

/// <summary>A case in time, and how closely it must give what is expected of it.</summary>
internal sealed record Transient(string Text)
{
    public double Relative { get; init; } = 1e-6;

    public double Absolute { get; init; } = 1e-12;

    /// <summary>The code of the one warning that it must give; null for none.</summary>
    public string? Warning { get; init; }

    public Case Case => Case.Parse(Text);

    public static Transient Of(params string[] parts) => new(string.Join('\n', parts));

    /// <summary>Asserts the values, in SI, of some expressions of a report.</summary>
    public void Gives(params (string Expression, double Expected)[] lines)
    {
        string report = string.Concat(lines.Select(line => $"\n  \"{line.Expression}\": \"{line.Expression}\""));
        Outcome outcome = Solve.Fully($"{Text}\nreport:{report}");
        Solution solution = Assert.Single(outcome.Solutions);

        Assert.All(lines, line => Close.To(line.Expected, solution[line.Expression], Relative, Absolute));
        Assert.Equal(Warning is null ? [] : [Warning], outcome.Warnings.Select(warning => warning.Code));
    }
}
