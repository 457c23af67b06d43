using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>The sums of a mesh problem as a function of its parameters, whose slots are 0, 1, 2 and so on.</summary>
/// <remarks>
/// Every call starts afresh from the guess, so the result depends on the arguments alone. Of several solutions, it is the
/// one that is reached from there. The first parameter multiplies every rate.
/// </remarks>
internal sealed class MeshProcedure(MeshProblem problem) : IProcedure
{
    private const double Haste = 1.2;

    private readonly Lazy<MeshKernel> kernel = new(() => new MeshKernel(problem));

    // Several kernels often ask at the same place, one after the other.
    private volatile Answer? last;

    public int Outputs => problem.Sums.Count;

    public double[] Run(double[] arguments, bool withGradient)
    {
        int count = Outputs * (withGradient ? 1 + arguments.Length : 1);
        if (last is { } known && known.Results.Length >= count && known.Arguments.AsSpan().SequenceEqual(arguments))
            return known.Results;

        double[]? results = Array.Exists(arguments, double.IsNaN) ? null : Solve(arguments, withGradient)?.Sums;
        results ??= [.. Enumerable.Repeat(double.NaN, count)];
        last = new Answer(arguments, results);
        return results;
    }

    /// <summary>
    /// Next to a fold, a solution exists on some meshes and not on others. The branch that lies beyond is then found with
    /// faster chemistry, and followed back.
    /// </summary>
    private MeshSolution? Solve(double[] arguments, bool withGradient)
    {
        if (SolveFrom(null, arguments, withGradient) is { } solution)
            return solution;

        double[] hastened = [Haste * arguments[0], .. arguments[1..]];
        return SolveFrom(null, hastened, withGradient: false) is { } beyond
            ? SolveFrom(beyond.Mesh, arguments, withGradient)
            : null;
    }

    private MeshSolution? SolveFrom(Mesh? guess, double[] arguments, bool withGradient)
    {
        var bound = new MeshKernel.Bound(kernel.Value, arguments);
        var solver = new MeshSolver(bound)
        {
            Tolerance = problem.HasKinks ? 1e-7 : 1e-8,
            MostNodes = problem.HasKinks ? 1500 : 4000,
            WithGradient = withGradient,
            DriftsOnFineMeshes = false,
        };
        return solver.Solve(
            guess is null ? bound.Start()
                : guess.X.Length > 1 ? bound.Adapt(guess)
                : guess,
            mayDrift: true
        );
    }

    private sealed record Answer(double[] Arguments, double[] Results);
}
