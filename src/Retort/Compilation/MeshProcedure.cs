using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>The sums of a mesh problem as a function of its parameters, whose slots are 0, 1, 2 and so on.</summary>
/// <remarks>
/// Every call starts afresh from the guess, so the result depends on the arguments alone. Of several solutions, it is the
/// one that is reached from there.
/// </remarks>
internal sealed class MeshProcedure(MeshProblem problem) : IProcedure
{
    private readonly Lazy<MeshKernel> kernel = new(() => new MeshKernel(problem));

    // Several kernels often ask at the same place, one after the other.
    private volatile Answer? last;

    public int Outputs => problem.Sums.Count;

    public double[] Run(double[] arguments, bool withGradient)
    {
        int count = Outputs * (withGradient ? 1 + arguments.Length : 1);
        if (last is { } known && known.Results.Length >= count && known.Arguments.AsSpan().SequenceEqual(arguments))
            return known.Results;

        var bound = new MeshKernel.Bound(kernel.Value, arguments);
        var solver = new MeshSolver(bound)
        {
            Tolerance = problem.HasKinks ? 1e-7 : 1e-8,
            MostNodes = problem.HasKinks ? 700 : 4000,
            WithGradient = withGradient,
        };
        double[]? results = Array.Exists(arguments, double.IsNaN) ? null : solver.Solve(bound.Start(), mayDrift: true)?.Sums;
        last = new Answer(arguments, results ??= [.. Enumerable.Repeat(double.NaN, count)]);
        return results;
    }

    private sealed record Answer(double[] Arguments, double[] Results);
}
