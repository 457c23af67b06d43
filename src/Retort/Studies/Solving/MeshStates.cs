using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Looks for every solution of a mesh problem, by following them round their folds from slow chemistry to fast.
/// </summary>
internal sealed class MeshStates : IEquations
{
    // Logarithms of what multiplies the rates. A state may ignite, or go out, very far from the case's own conditions.
    private const double Slowest = -25;
    private const double Fastest = 15;
    private const int MostPoints = 600;

    private static readonly double[] Lighting = [10, 5, 0];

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
        List<MeshSolution> found = [];
        bool Add(MeshSolution? solution)
        {
            if (solution is null || found.Exists(known => AreAlike(known.Sums, solution.Sums)))
                return false;
            found.Add(solution);
            return true;
        }

        void AddNear(List<Mesh> guesses)
        {
            foreach (var guess in guesses)
                Add(refine(own).Solve(guess, mayDrift: false) ?? refine(own).Solve(guess, mayDrift: true));
        }

        bool isReached = Add(refine(own).Solve(own.Start(), mayDrift: true));
        if (isReached && !searches)
            return found;

        Mesh? seeded = Seeded(own);
        List<Mesh> crossings = FromSlowChemistry(found.FirstOrDefault()?.Mesh);
        if (crossings.Count > 1 || !isReached)
            AddNear(crossings);
        if (seeded is not null && refine(own).Drift(seeded) is { } lit && Add(refine(own).Solve(lit, mayDrift: true)))
            AddNear(Around(found[^1].Mesh));
        return found;
    }

    /// <summary>
    /// Whether chemistry that was once very fast settles in another state than the guess does. This is far cheaper than
    /// <see cref="Find"/>, and sees any stable state that is more reactive.
    /// </summary>
    public bool StaysLit(Func<MeshKernel.Bound, MeshSolver> refine)
    {
        var own = new MeshKernel.Bound(kernel, [.. frame]);

        // A coarse mesh ignites a little too soon, and would hide the last of the cold branch.
        Mesh fresh = own.Start().Divided(4);
        if ((refine(own).Solve(fresh, mayDrift: false) ?? refine(own).Solve(own.Start(), mayDrift: true)) is not { } reached)
            return false;

        Mesh lit = Seeded(own) ?? own.Start();
        foreach (double speed in Lighting)
        {
            double[] hastened = [.. frame];
            hastened[strength] = Math.Exp(speed);
            var bound = new MeshKernel.Bound(kernel, hastened);
            lit = refine(bound).Drift(lit) is { } settled ? refine(bound).Fit(settled, mayDrift: true) : lit;
        }

        return refine(own).Solve(lit, mayDrift: true) is { } other && !AreAlike(reached.Sums, other.Sums);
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

    // What is left of a seed that has died out is no state of its own, so sums that are both next to nothing are alike.
    private static bool AreAlike(double[] a, double[] b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-3 * Math.Abs(pair.First) + 1e-9 * a.Min(Math.Abs) + 1e-30);

    /// <summary>
    /// A guess that is full of the species that are not supplied; null if all are. A product that speeds its own formation
    /// has states that no curve from slow chemistry leads to, since none of it is ever made along that curve.
    /// </summary>
    private Mesh? Seeded(MeshKernel.Bound own)
    {
        double[] guess = own.Guess;
        int[] amounts = [.. Enumerable.Range(0, kernel.Fields).Where(k => kernel.Kinds[k] == FieldKind.Amount)];
        int[] absent = Array.FindAll(amounts, k => guess[k] == 0);
        if (absent.Length == 0)
            return null;

        double seed = amounts.Max(k => guess[k]);
        foreach (int k in absent)
            guess[k] = seed;
        double[] nodes = own.Start().Divided(4).X;
        return new Mesh(nodes, [.. nodes.SelectMany(_ => guess)]);
    }

    /// <summary>Roughly, the solutions on the curve that starts where nothing reacts.</summary>
    private List<Mesh> FromSlowChemistry(Mesh? known)
    {
        Prepare(known);
        return Crossings(mesh.Values, Slowest, 1);
    }

    /// <summary>Roughly, the other solutions on the curve through a known one.</summary>
    private List<Mesh> Around(Mesh known)
    {
        Prepare(known);
        double[] values = known.On(mesh.X).Values;
        return [.. Crossings(values, 0, -1), .. Crossings(values, 0, 1)];
    }

    /// <summary>Lays out a mesh that suits a known solution, and layers much thinner than that.</summary>
    private void Prepare(Mesh? known)
    {
        mesh = problem.Start(steeper: 100);
        if (mesh.X.Length > 1)
        {
            double[] even = [.. Enumerable.Range(0, 17).Select(i => i / 16.0)];
            double[] suited = known?.Adapted(kernel.Shaping, _ => false).X ?? [];
            double[] nodes = [.. mesh.X.Concat(even).Concat(suited).Order()];
            mesh = mesh.On([.. nodes.Where((x, i) => i + 1 == nodes.Length || nodes[i + 1] - x > 1e-3 * (1 - x))]).Divided(2);
        }

        double[] guess = problem.Guess;
        double Size(int k) => Math.Max(Math.Abs(guess[k]), Math.Abs(known?.Range(k).High ?? 0));
        Coordinate[] fields = [.. kernel.Kinds.Select((kind, k) => CoordinateOf(kind, Size(k), problem.Resolutions[k]))];
        Coordinates = [.. mesh.X.SelectMany(_ => fields), new Coordinate(1, 1, CoordinateKind.Free)];
    }

    /// <summary>Where the curve from a start passes the case's own speed of chemistry.</summary>
    private List<Mesh> Crossings(double[] values, double speed, int direction)
    {
        if (new Newton(new Pinned(this, values.Length, speed)).Solve([.. values, speed]) is not { } start)
            return [];

        var curve = new Continuation(this, Slowest, Fastest);
        List<CurvePoint> points = [.. curve.Trace(start, direction).Take(MostPoints)];
        return
        [
            .. points
                .Zip(points.Skip(1))
                .Where(pair => pair.First.Parameter * pair.Second.Parameter < 0)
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
