using MathNet.Numerics.Distributions;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Warns of whatever makes an estimate, or its interval, less than it seems.</summary>
internal sealed class FitCommentary(FitProblem problem, FitSearch search, FitStatistics statistics)
{
    private const double Significance = 0.01;

    private double[] Best => statistics.Fit.X;

    private IEnumerable<int> All => Enumerable.Range(0, Best.Length);

    public IEnumerable<Diagnostic> Warnings(LackOfFit? lack) => [.. OnSearch(), .. OnEstimates(), .. OnMisfit(lack)];

    /// <summary>What makes the sum of squares, or the count of parameters, a poor ground for ranking a model.</summary>
    public IEnumerable<Diagnostic> OnSearch()
    {
        if (statistics.Fit.Ending != FitEnding.Converged)
        {
            yield return Warning(
                "fit-not-converged",
                "The search stopped before it had settled, so the values may not be the best, and their errors mean little.",
                "Start from these values, give bounds, or estimate fewer parameters."
            );
        }

        if (statistics.Rank < Best.Length)
            yield return Unidentifiable();
    }

    /// <summary>Another optimum that the data do not reject, far outside the intervals of this one.</summary>
    public Diagnostic? SecondOptimum()
    {
        double allowed = statistics.Fit.SumOfSquares + statistics.Variance * statistics.Reach * statistics.Reach;
        bool IsFar(LeastSquaresFit other, int k) =>
            Math.Abs(other.X[k] - Best[k])
            > 2 * statistics.Reach * statistics.ErrorOf(statistics.Unit(k)) + 1e-3 * Math.Abs(Best[k]);
        bool IsRival(LeastSquaresFit other) =>
            other.Ending == FitEnding.Converged && other.SumOfSquares <= allowed && All.Any(k => IsFar(other, k));
        if (search.Optima.Find(IsRival) is not { } second)
            return null;

        var values = All.Select(k => $"{Name(k)} = {problem.Parameters[k].Input.Unit.Show(second.X[k], 4)}");
        return Warning(
            "second-optimum",
            $"The data fit about as well with {Prose.List(values)}, which the intervals do not show.",
            "Measure another species, or give bounds that rule one of the two out."
        );
    }

    private IEnumerable<Diagnostic> OnEstimates()
    {
        if (statistics.Rank == Best.Length && Weak() is { } weak)
            yield return weak;
        foreach (var (k, parameter) in problem.Parameters.Index())
        {
            if (Best[k] == search.Lower[k] || Best[k] == search.Upper[k])
            {
                yield return Warning(
                    "estimate-at-bound",
                    $"{Name(k)} is at its bound, where its standard error does not apply: the data would take it further.",
                    "Widen the bound, or reconsider the model."
                );
            }
            else if (Best[k] < 0 && parameter.Start > 0 && !parameter.Symbol.Dimension.IsNone)
            {
                yield return Warning(
                    "estimate-negative",
                    $"{Name(k)} has come out negative.",
                    "If it cannot be, give it bounds, and doubt the model."
                );
            }
        }

        if (statistics.Freedom == 0 && !statistics.IsAbsolute)
        {
            yield return Warning(
                "no-freedom",
                "There are only as many measured values as parameters, so the errors cannot be told.",
                "Measure more, or give sigma with 'sigma-is: absolute'."
            );
        }
    }

    private IEnumerable<Diagnostic> OnMisfit(LackOfFit? lack)
    {
        double sum = statistics.Fit.SumOfSquares;
        if (statistics.Freedom > 1 && search.Spread > 0 && sum > 0.5 * search.Spread)
        {
            yield return Warning(
                "poor-fit",
                "The model explains less than half of how the measurements differ from row to row.",
                "Check that 'conditions' names every column that was varied, and check the units, the guesses and the model."
            );
        }

        if (lack is { Probability: < Significance })
        {
            yield return Warning(
                "lack-of-fit",
                $"The model misses the data by more than the replicates scatter (p = {Prose.Number(lack.Probability, 2)}), "
                    + "so its intervals are too hopeful.",
                "Try another rate law; 'compare' ranks several."
            );
        }

        if (statistics is { IsAbsolute: true, Freedom: > 0 } && 1 - ChiSquared.CDF(statistics.Freedom, sum) < Significance)
        {
            string times = Prose.Number(Math.Sqrt(sum / statistics.Freedom), 2);
            yield return Warning(
                "lack-of-fit",
                $"The residuals are {times} times as large as the sigmas say, so the intervals are too narrow.",
                "Check the sigmas and the model, or remove 'sigma-is: absolute'."
            );
        }
    }

    private string Name(int k) => problem.Parameters[k].Name;

    private Diagnostic Warning(string code, string text, string remedy) =>
        Diagnostic.Warning(code, problem.Definition.Span, text, remedy);

    private Diagnostic Unidentifiable()
    {
        int[] lost = [.. All.Where(k => !statistics.Determines(k))];
        lost = lost.Length == 0 ? [.. All] : lost;
        List<string> combinations = Combinations(lost, [.. statistics.Blind]);
        string names = Prose.List(lost.Select(Name));
        return combinations.Count == 0
            ? Warning(
                "unidentifiable",
                $"The data cannot determine {names}: at these values, "
                    + $"the predictions do not depend on {(lost.Length == 1 ? "it" : "them")}.",
                "Fix it, measure something that it affects, or start nearer the truth."
            )
            : Warning(
                "unidentifiable",
                $"The data cannot determine {names} separately, only {Prose.List(combinations)}.",
                "Fix all but that, or add experiments in which they act differently."
            );
    }

    /// <summary>Where a standard error exceeds its estimate, the linearised interval says little.</summary>
    private Diagnostic? Weak()
    {
        int[] weak = [.. All.Where(k => Best[k] != 0 && statistics.ErrorOf(statistics.Unit(k)) > Math.Abs(Best[k]))];
        if (weak.Length == 0)
            return null;

        bool areTied = weak.Length > 1 && weak.All(k => Math.Abs(statistics.Correlation(k, weak[0])) > 0.95);
        string better = areTied
            ? $" They determine {Prose.List(Combinations(weak, [statistics.Weakest], 0.15))} much better."
            : "";
        return Warning(
            "weak-estimate",
            $"The data hardly determine {Prose.List(weak.Select(Name))}: the standard error is larger than the estimate.{better}",
            "Rely on the profile interval, and see 'next-experiment' for what would help."
        );
    }

    /// <summary>What stays the same along some directions: products of powers, or else sums, whichever is simple.</summary>
    private List<string> Combinations(int[] involved, List<double[]> directions, double rounding = 1e-3)
    {
        List<double[]> Invariants(Func<int, double> size)
        {
            var rows = directions
                .Select(direction => Array.ConvertAll(involved, k => direction[k] / size(k)))
                .Select(row => Array.ConvertAll(row, entry => entry / row.Max(Math.Abs)));
            var cleaned = rows.Select(row => Array.ConvertAll(row, entry => Math.Abs(entry) < 1e-6 ? 0 : entry));
            var basis = Echelon.Of(cleaned, involved.Length, Enumerable.Range(0, involved.Length).Reverse()).NullSpace();
            return basis.ConvertAll(vector => Array.ConvertAll(vector, ToHalves));
        }

        double ToHalves(double entry) =>
            Math.Abs(entry) < 1e-4 ? 0
            : Math.Abs(2 * entry - Math.Round(2 * entry)) < 2 * rounding ? Math.Round(2 * entry) / 2
            : entry;

        static bool AreSimple(List<double[]> vectors) =>
            vectors.TrueForAll(vector => vector.All(entry => double.IsInteger(2 * entry) && Math.Abs(entry) < 5));

        List<double[]> powers = Invariants(k => Best[k] == 0 ? 1 : Best[k]);
        bool areAlike = involved.All(k =>
            problem.Parameters[k].Symbol.Dimension == problem.Parameters[involved[0]].Symbol.Dimension
        );
        if (!AreSimple(powers) && areAlike && Invariants(_ => 1) is var sums && AreSimple(sums))
            return sums.ConvertAll(sum => Spell(involved, sum, " + ", " - ", (name, factor) => $"{factor} * {name}"));
        if (
            involved is [var a, var e]
            && powers is [var only]
            && problem.Parameters[e].Symbol.Dimension == Dimension.MolarEnergy
            && only[1] * only[0] < 0
        )
        {
            return
            [
                $"the rate constant at {Prose.Number(-Best[e] * only[0] / (Constants.GasConstant * only[1]), 4)} K, "
                    + $"{Name(a)} * exp(-{Name(e)} / (R T))",
            ];
        }

        return powers.ConvertAll(product =>
            Spell(involved, product, " * ", " / ", (name, power) => $"{name}^{power}")
            + (AreSimple([product]) ? "" : " (near these values)")
        );
    }

    private string Spell(int[] involved, double[] weights, string plus, string minus, Func<string, string, string> weighted)
    {
        string Term(int k, double weight) =>
            (weight > 0 ? plus : minus)
            + (Math.Abs(weight) == 1 ? Name(k) : weighted(Name(k), Prose.Number(Math.Abs(weight), 3)));
        return string.Concat(
            involved
                .Zip(weights)
                .Where(term => term.Second != 0)
                .OrderBy(term => term.Second < 0)
                .Select(term => Term(term.First, term.Second))
        )[plus.Length..];
    }
}
