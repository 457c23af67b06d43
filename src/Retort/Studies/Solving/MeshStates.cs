using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Looks for every solution of a mesh problem, by following them round their folds from slow chemistry to fast.
/// </summary>
internal sealed class MeshStates : IEquations
{
    private const double Slowest = -18;
    private const double Fastest = 5;

    private readonly MeshKernel kernel;
    private readonly double[] frame;
    private readonly int strength;
    private readonly MeshKernel.Bound problem;
    private readonly CancellationToken cancellation;
    private Mesh mesh = new([], []);

    /// <param name="kernel">The problem.</param>
    /// <param name="solving">Its frame.</param>
    /// <param name="strength">The slot of what multiplies every rate.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MeshStates(MeshKernel kernel, double[] solving, int strength, CancellationToken cancellation)
    {
        (this.kernel, frame, this.strength, this.cancellation) = (kernel, [.. solving], strength, cancellation);
        problem = new MeshKernel.Bound(kernel, frame);
    }

    public IReadOnlyList<Coordinate> Coordinates { get; private set; } = [];

    public double Accuracy => 1e-8;

    /// <summary>The solutions, of which the first is the one that is reached from the guess.</summary>
    /// <param name="refine">Makes the solver that gives each its digits.</param>
    /// <param name="searches">Whether there may be more than one.</param>
    public List<MeshSolution> Find(Func<MeshKernel.Bound, MeshSolver> refine, bool searches)
    {
        var own = new MeshKernel.Bound(kernel, [.. frame]);
        List<MeshSolution> found = refine(own).Solve(own.Start(), mayDrift: true) is { } first ? [first] : [];
        List<Mesh> crossings = searches || found.Count == 0 ? Crossings(found.FirstOrDefault()?.Mesh) : [];
        foreach (var guess in crossings.Count + found.Count > 2 || found.Count == 0 ? crossings : [])
        {
            MeshSolution? solution = refine(own).Solve(guess, mayDrift: false) ?? refine(own).Solve(guess, mayDrift: true);
            if (solution is not null && !found.Exists(known => AreAlike(known.Sums, solution.Sums)))
                found.Add(solution);
        }

        return found;
    }

    public bool Residual(ReadOnlySpan<double> x, Span<double> residual)
    {
        Load(x);
        for (int node = 0; node < mesh.X.Length; node++)
            problem.At(mesh, node).AsSpan(0, kernel.Fields).CopyTo(residual[(node * kernel.Fields)..]);
        return true;
    }

    public bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian)
    {
        const double Step = 1e-6;
        (int m, int size) = (kernel.Fields, x.Length - 1);
        var beside = new double[size];
        Residual([.. x[..size], x[size] + Step], beside);
        Load(x);
        for (int node = 0, first = 0; first < size; node++, first += m)
        {
            double[] outputs = problem.At(mesh, node);
            for (int k = 0; k < m; k++)
                jacobian.Add(first + k, size, (beside[first + k] - outputs[k]) / Step);
            foreach (var (e, (row, column, _)) in kernel.Entries.Index())
            {
                if (first - m + column is >= 0 and var at && at < size && double.IsFinite(outputs[2 * m + e]))
                    jacobian.Add(first + row, at, outputs[2 * m + e]);
            }
        }

        return true;
    }

    private static bool AreAlike(double[] a, double[] b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-3 * Math.Abs(pair.First) + 1e-9 * a.Min(Math.Abs) + 1e-300);

    /// <summary>
    /// Roughly, the solutions on one curve, on a mesh that suits the known one and layers much thinner than that.
    /// </summary>
    private List<Mesh> Crossings(Mesh? known)
    {
        mesh = problem.Start(steeper: 100);
        if (mesh.X.Length > 1)
        {
            double[] even = [.. Enumerable.Range(0, 17).Select(i => i / 16.0)];
            double[] nodes = [.. mesh.X.Concat(even).Concat(known?.Adapted(kernel.Shaping).X ?? []).Order()];
            mesh = mesh.On([.. nodes.Where((x, i) => i + 1 == nodes.Length || nodes[i + 1] - x > 1e-3 * (1 - x))]).Divided(2);
        }

        double[] guess = problem.Guess;
        Coordinate Of(int k) =>
            CoordinateOf(
                kernel.Kinds[k],
                Math.Max(Math.Abs(guess[k]), known is null ? 0 : Math.Abs(known.Range(k).High)),
                problem.Resolutions[k]
            );
        Coordinate[] fields = [.. Enumerable.Range(0, kernel.Fields).Select(Of)];
        Coordinates = [.. mesh.X.SelectMany(_ => fields), new Coordinate(1, 1, CoordinateKind.Free)];

        var curve = new Continuation(this, Slowest, Fastest);
        if (new Newton(new Pinned(this, mesh.Values.Length, Slowest)).Solve([.. mesh.Values, Slowest]) is not { } start)
            return [];

        List<CurvePoint> points = [.. curve.Trace(start, 1).Take(400)];
        return
        [
            .. points
                .Zip(points.Skip(1))
                .Where(pair => pair.First.Parameter < 0 != pair.Second.Parameter < 0)
                .Select(pair => curve.Zero(pair.First, pair.Second, point => point.Parameter) ?? pair.Second)
                .Select(point => new Mesh(mesh.X, point.X[..^1])),
        ];
    }

    private static Coordinate CoordinateOf(FieldKind kind, double size, double resolution)
    {
        size = Math.Max(size, Math.Max(resolution, 1e-30));
        return kind switch
        {
            FieldKind.Amount => new(30 * size, resolution > 0 ? resolution : 1e-4 * size, CoordinateKind.Amount),
            FieldKind.Temperature => new(100, 1, CoordinateKind.Level),
            _ => new(1e3 * size, size, CoordinateKind.Free),
        };
    }

    private void Load(ReadOnlySpan<double> x)
    {
        cancellation.ThrowIfCancellationRequested();
        x[..^1].CopyTo(mesh.Values);
        frame[strength] = Math.Exp(x[^1]);
        problem.Reload();
    }
}
