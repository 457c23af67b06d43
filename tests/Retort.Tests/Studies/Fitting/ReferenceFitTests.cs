using System.Globalization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Tests;

/// <summary>The cases in tests/reference/fits, each headed by what SciPy finds with equations that were derived apart.</summary>
public class ReferenceFitTests
{
    private const string Mark = "# SciPy: ";

    private static readonly string Folder = Repository.PathOf("tests/reference/fits");

    private static readonly Dictionary<string, string> Warned = new()
    {
        ["active-bound"] = "estimate-at-bound",
        ["regression-negative-offset"] = "estimate-negative",
        ["tube-by-tau-and-flow"] = "idle-condition",
    };

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.yaml").Select(file => Path.GetFileNameWithoutExtension(file))];

    [Theory]
    [MemberData(nameof(Names))]
    public void Estimates_and_statistics_agree_with_SciPy(string name)
    {
        Outcome outcome = Solve.Fully(Case.Load(PathOf(name)));

        Assert.Equal(Warned.GetValueOrDefault(name), outcome.Warnings.SingleOrDefault()?.Code);
        FitResult fit = outcome.Fit!;

        // A transient tube is solved to four digits.
        double slack = name == "transient-tube" ? 10 : 1;
        foreach (var (expected, estimate) in Lines(name, "estimate").Zip(fit.Estimates))
        {
            string unit = expected.ElementAtOrDefault(3) ?? "";
            double error = Number(expected[2]);
            Close.To(Number(expected[1]), In(estimate.Value, unit), 0, 1e-3 * slack * error);
            Close.To(error, In(estimate.StandardError, unit), 1e-3 * slack);
        }

        Close.To(Number(Lines(name, "ssr").Single()[0]), fit.SumOfSquares, 1e-4 * slack);
        Close.To(Number(Lines(name, "aicc").Single()[0]), fit.Aicc!.Value, 1e-4 * slack);
        Close.To(Number(Lines(name, "lack-of-fit").SingleOrDefault()?[0] ?? "0"), fit.LackOfFitProbability ?? 0, 1e-4);
        if (name is not ("transient-tube" or "dispersion" or "active-bound"))
            CheckProfile(name, fit.Estimates[0]);
    }

    [Theory]
    [InlineData("gaps-and-replicates")]
    [InlineData("order-half")]
    [InlineData("initial-value")]
    [InlineData("jacket-celsius")]
    [InlineData("semibatch")]
    [InlineData("stiff")]
    [InlineData("packed-bed")]
    [InlineData("network")]
    [InlineData("tanks-in-series")]
    [InlineData("tank-volume")]
    [InlineData("tank-with-a-change")]
    [InlineData("surface-steps")]
    public void Forward_sensitivities_agree_with_differences(string name)
    {
        Model model = Case.Load(PathOf(name)).Derive(new DiagnosticBag())!;
        FitProblem problem = model.Fit!.Problem;
        var predictor = new ReactorPredictor(model);
        Prediction predict = predictor.Over(problem.Experiments, new Effort(1e-11, model.Units, CancellationToken.None));
        double[] guess = Array.ConvertAll(problem.Parameters, parameter => parameter.Start);

        double[][] exact = predict(guess, withSlopes: true);
        double[][] differences = new Differences(problem.Parameters, point => predict(point, withSlopes: false), 1e-4).At(guess);

        Assert.True(predictor.IsExact);
        int responses = problem.Responses.Length;
        for (int j = responses; j < exact[0].Length; j++)
        {
            // Where a derivative is zero, the differences hold only the noise of the response.
            double noise = 1e-3 * exact.Max(row => Math.Abs(row[j % responses] / guess[j / responses - 1]));
            double size = noise + differences.Max(row => Math.Abs(row[j]));
            Assert.All(differences.Zip(exact), rows => Close.To(rows.First[j], rows.Second[j], 0, 1e-5 * size));
        }
    }

    private static void CheckProfile(string name, Estimate first)
    {
        string unit = Lines(name, "estimate").First().ElementAtOrDefault(3) ?? "";
        string[] ends = Lines(name, "profile").Single();
        Close.To(Number(ends[0]), In(first.ProfileLow, unit), 0, 3e-3 * In(first.StandardError, unit));
        Close.To(Number(ends[1]), In(first.ProfileHigh, unit), 0, 3e-3 * In(first.StandardError, unit));
    }

    private static string PathOf(string name) => Path.Combine(Folder, $"{name}.yaml");

    private static IEnumerable<string[]> Lines(string name, string kind) =>
        File.ReadLines(PathOf(name))
            .Where(line => line.StartsWith($"{Mark}{kind} ", StringComparison.Ordinal))
            .Select(line => line[Mark.Length..].Split(' ')[1..]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double In(Result result, string unit) => unit == "" ? result.Value!.Value : result.In(unit);
}
