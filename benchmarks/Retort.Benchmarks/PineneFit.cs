using System.Globalization;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Benchmarks;

/// <summary>The α-pinene fit in CPU time, which a shared machine disturbs less than it does the clock.</summary>
internal static class PineneFit
{
    private const double PublishedSumOfSquares = 19.8722;

    public static void Run()
    {
        string folder = Environment.GetEnvironmentVariable("RETORT_PUBLIC_DATA")
            ?? throw new InvalidOperationException("RETORT_PUBLIC_DATA must name the folder that holds classic/pinene.csv.");
        string data = Path.Combine(folder, "classic", "pinene.csv");
        Case pinene = Over(data);
        FitResult fit = pinene.Solve().Fit!;
        if (Math.Abs(fit.SumOfSquares - PublishedSumOfSquares) > 1e-4)
            throw new InvalidOperationException($"The sum of squares is {fit.SumOfSquares}.");

        Console.WriteLine($"k: {string.Join(' ', fit.Estimates.Select(estimate => estimate.Value.In("1/min")))}");

        // The runtime goes on optimising for thousands of calls.
        for (int batch = 0; batch < 30; batch++)
            Milliseconds(() => pinene.Solve());
        Show("the whole fit", () => pinene.Solve());
        Show("reading, checking and deriving", () => pinene.Check());
        Model model = pinene.Derive(new DiagnosticBag())!;
        var predictor = new ReactorPredictor(model);
        Show("the search and the standard errors, with the model compiled", () => Search(model, predictor));
        ShowGrowth(pinene, File.ReadAllLines(data));
    }

    private static void Search(Model model, ReactorPredictor predictor)
    {
        FitProblem problem = model.Fit!.Problem;
        var search = new FitSearch(problem, predictor, new Effort(model.Tolerance, model.Units, default));
        var statistics = new FitStatistics(problem, search.Run(_ => { }), predictor.Accuracy);
        double errors = problem.Parameters.Select((_, k) => statistics.ErrorOf(statistics.Unit(k))).Sum();
        if (Math.Abs(statistics.Fit.SumOfSquares - PublishedSumOfSquares) > 1e-4 || !(errors > 0))
            throw new InvalidOperationException($"The sum of squares is {statistics.Fit.SumOfSquares}.");
    }

    private static Case Over(string data)
    {
        using var text = new StreamReader(typeof(PineneFit).Assembly.GetManifestResourceStream("pinene.yaml")!);
        return Case.Parse(text.ReadToEnd()).With("fit.data", data);
    }

    /// <summary>Each copy of a row is a little later than the last, so that no two share their conditions.</summary>
    private static void ShowGrowth(Case pinene, string[] lines)
    {
        static string Later(string line, int copy)
        {
            string[] cells = line.Split(',', 2);
            return FormattableString.Invariant(
                $"{double.Parse(cells[0], CultureInfo.InvariantCulture) + 1e-3 * copy},{cells[1]}"
            );
        }

        string file = Path.GetTempFileName();
        foreach (int copies in new[] { 10, 100, 1000 })
        {
            var rows = Enumerable.Range(0, copies).SelectMany(copy => lines.Skip(1).Select(line => Later(line, copy)));
            File.WriteAllLines(file, rows.Prepend(lines[0]));
            Show($"{copies * (lines.Length - 1)} rows", () => pinene.With("fit.data", file).Solve());
        }

        File.Delete(file);
    }

    /// <summary>The median of five batches, after as many in which the runtime optimises the code.</summary>
    private static void Show(string name, Action work)
    {
        double[] batches = [.. Enumerable.Range(0, 10).Select(_ => Milliseconds(work))];
        Console.WriteLine($"{name}: {batches.Skip(5).Order().ElementAt(2):F3} ms");
    }

    private static double Milliseconds(Action work)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        int count = 0;
        for (; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 0.5; count++)
            work();
        return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / count;
    }
}
