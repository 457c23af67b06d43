using System.Globalization;
using System.Text.RegularExpressions;

namespace Retort.Tests;

/// <summary>Other people's data: against NIST's certified values, and against SciPy on closed forms.</summary>
public partial class PublicFitTests
{
    private const string Peaks = "b1 * exp(-b2 * x) + b3 * exp(-(x - b4)^2 / b5^2) + b6 * exp(-(x - b7)^2 / b8^2)";

    [Theory]
    [InlineData("Bennett5", "b1 * (b2 + x)^(-1 / b3)")]
    [InlineData("BoxBOD", "b1 * (1 - exp(-b2 * x))")]
    [InlineData("Chwirut1", "exp(-b1 * x) / (b2 + b3 * x)")]
    [InlineData("DanWood", "b1 * x^b2")]
    [InlineData("Eckerle4", "b1 / b2 * exp(-0.5 * ((x - b3) / b2)^2)")]
    [InlineData("Gauss2", Peaks)]
    [InlineData("Hahn1", "(b1 + b2 * x + b3 * x^2 + b4 * x^3) / (1 + b5 * x + b6 * x^2 + b7 * x^3)")]
    [InlineData("Lanczos3", "b1 * exp(-b2 * x) + b3 * exp(-b4 * x) + b5 * exp(-b6 * x)")]
    [InlineData("MGH10", "b1 * exp(b2 / (x + b3))")]
    [InlineData("MGH17", "b1 + b2 * exp(-x * b4) + b3 * exp(-x * b5)")]
    [InlineData("Misra1c", "b1 * (1 - (1 + 2 * b2 * x)^(-0.5))")]
    [InlineData("Rat42", "b1 / (1 + exp(b2 - b3 * x))")]
    public void Certified_values_are_reached_from_both_starts(string name, string formula)
    {
        List<string[]> rows =
        [
            .. Certified()
                .Matches(File.ReadAllText(LabData.Public($"nist/{name}.dat")))
                .Select(row => row.Groups.Values.Skip(1).Select(group => group.Value).ToArray()),
        ];
        Case problem = Case.Parse($"fit: {{conditions: {{x: x}}, measured: {{'{formula}': y}}}}")
            .With("fit.data", LabData.Public($"nist/{name}.csv"))
            .With("fit.estimate", $"[{string.Join(", ", rows.Select(row => row[0]))}]");

        foreach (int start in new[] { 1, 2 })
        {
            Case started = rows.Aggregate(problem, (sofar, row) => sofar.With($"parameters.{row[0]}", row[start]));
            foreach (var (row, estimate) in rows.Zip(Solve.Fully(started).Fit!.Estimates))
            {
                Close.To(double.Parse(row[3], CultureInfo.InvariantCulture), estimate.Value);
                Close.To(double.Parse(row[4], CultureInfo.InvariantCulture), estimate.StandardError);
            }
        }
    }

    [Fact]
    public void Order_of_the_oxidation_of_HMF_has_a_lopsided_interval()
    {
        Case batch = Case.Parse(
            """
            fluid: liquid
            parameters: {k: 1 mmol/(L*h), n: 1}
            reactions: [{equation: HMF -> P, rate: k * (C_HMF / (1 mmol/L))^n}]
            initial: {concentrations: {HMF: 4881.128355 umol/L}}
            reactor: {type: batch}
            fit: {conditions: {t: t in h}, measured: {C_HMF: HMF in umol/L}, estimate: [n, k]}
            """
        );

        Estimate order = Solve.Fully(batch.With("fit.data", LabData.Public("lab/hmf_oxidation_run1.csv"))).Fit!.Estimates[0];

        Close.To(0.550891, order.Value, 1e-5);
        Close.To(0.0342888, order.StandardError, 1e-5);
        Close.To(0.392627, order.ProfileLow, 1e-3);
        Close.To(0.638594, order.ProfileHigh, 1e-3);
    }

    [Fact]
    public void Stacked_series_of_a_workbook_give_one_activation_energy()
    {
        Case reforming = Case.Parse(
            """
            parameters: {k: 1, E: 10 kJ/mol}
            fit:
              conditions: {w: W/FA0, T: T in K}
              measured: {'exp(-w * arrhenius(k, E, 823 K))': naphtha}
              estimate: [k, E]
            """
        );

        Solution fit = Solve.One(reforming.With("fit.data", LabData.Public("lab/mure_steam_reforming.xlsx")));

        Close.To(0.2623368, fit["k"], 1e-5);
        Close.To(47898.27, fit["E"], 1e-5);
        Close.To(3922.109, fit["E error"], 1e-5);
    }

    [GeneratedRegex(@"(b\d+) =\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)")]
    private static partial Regex Certified();
}
