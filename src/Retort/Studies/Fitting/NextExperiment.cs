using MathNet.Numerics.LinearAlgebra;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// The conditions, within given ranges, at which one more experiment would most shrink the joint confidence region.
/// </summary>
/// <remarks>The sequential D-optimal design of Box and Hunter (1965), Technometrics 7, 23–42, at the present estimates.</remarks>
internal sealed class NextExperiment(
    FitProblem problem,
    IPredictor predictor,
    FitStatistics statistics,
    double[] frame,
    Effort effort
)
{
    private readonly int[] free = [.. Enumerable.Range(0, problem.Ranges.Length).Where(k => problem.Ranges[k] is not null)];

    /// <summary>The conditions, and the share of its volume that the region would keep; null if none can be predicted.</summary>
    public (List<Result> Conditions, double Shrinkage)? Suggest()
    {
        int samples = predictor.IsCostly ? 8 : 40 * free.Length;
        var corners = Enumerable
            .Range(0, 1 << Math.Min(free.Length, 6))
            .Select(bits => free.Select((_, d) => (double)(bits >> (d % 6) & 1)).ToArray());
        Candidate best = corners
            .Concat(Enumerable.Range(1, samples).Select(i => Halton.Point(i, free.Length)))
            .Select(Judge)
            .MaxBy(candidate => candidate.Gain)!;

        // A compass search from the best sample.
        for (double step = 0.1; step > (predictor.IsCostly ? 0.02 : 1e-4);)
        {
            var moves = free.SelectMany(
                (_, d) =>
                    new[] { -step, step }.Select(by =>
                        best.Position.Select((x, k) => k == d ? Math.Clamp(x + by, 0, 1) : x).ToArray()
                    )
            );
            Candidate next = moves.Select(Judge).MaxBy(candidate => candidate.Gain)!;
            (best, step) = next.Gain > best.Gain * (1 + 1e-9) ? (next, step) : (best, step / 2);
        }

        double[] conditions = ConditionsAt(best.Position);
        return best.Gain > 0
            ? ([.. free.Select(k => Result.Of(problem.Ranges[k]!.Input, conditions[k]))], 1 / Math.Sqrt(best.Gain))
            : null;
    }

    private double[] ConditionsAt(double[] position) =>
        [
            .. problem.Conditions.Select(
                (condition, k) =>
                    problem.Ranges[k]?.Value(position[Array.IndexOf(free, k)]) ?? frame[((Symbol)condition.Target).Slot]
            ),
        ];

    /// <summary>det(I + G C Gᵀ / s²): how many times the determinant of the information would grow.</summary>
    private Candidate Judge(double[] position)
    {
        var experiment = new Experiment(ConditionsAt(position), [], problem.Definition.Span);
        if (Attempt.Or(() => predictor.Over([experiment], effort)(statistics.Fit.X, withSlopes: true))?[0] is not { } row)
            return new Candidate(position, 0);

        int count = problem.Responses.Length;
        double[] Gradient(Response response, int r)
        {
            double sigma = response.Unit.Factor * (response.Sigma?.Of(response.Unit.FromSI(row[r]), response.Unit) ?? 1);
            return [.. statistics.Fit.X.Select((_, k) => row[(k + 1) * count + r] / sigma)];
        }

        double[][] gradients = [.. problem.Responses.Select(Gradient)];
        double gain = Matrix<double>
            .Build.Dense(count, count, (i, j) => (i == j ? 1 : 0) + statistics.Information(gradients[i], gradients[j]))
            .Determinant();
        return new Candidate(position, double.IsFinite(gain) ? gain : 0);
    }

    private sealed record Candidate(double[] Position, double Gain);
}
